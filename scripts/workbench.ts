/** Drives VS Code in a browser as a person would, for the tests and for the manual's pictures. */
import type { Browser, FrameLocator, Locator, Page } from 'playwright-core';
import type { BrowserHost } from './browser-host';

/** Only catches a hang: the workbench is slow to start on a loaded machine. */
const TIME_LIMIT_MILLISECONDS = 90_000;

export class Workbench {
  static async open(
    browser: Browser,
    host: BrowserHost,
    folder: string,
    file: string,
    viewport = { width: 1280, height: 720 },
  ): Promise<Workbench> {
    const page = await browser.newPage({ viewport });
    page.setDefaultTimeout(TIME_LIMIT_MILLISECONDS);
    await page.goto(host.addressOf(folder, { openFile: `${folder}/${file}` }));
    await page.locator('.editor-instance .view-line').first().waitFor();
    return new Workbench(page);
  }

  private constructor(readonly page: Page) {}

  /** The page in the webview that is on show. */
  get preview(): FrameLocator {
    return this.page
      .frameLocator('iframe.webview.ready:visible')
      .frameLocator('iframe#active-frame');
  }

  /** The editor's line that holds the text. */
  line(text: string): Locator {
    return this.page.locator('.editor-instance .view-line', { hasText: text });
  }

  async runCommand(title: string): Promise<void> {
    await this.pick(`>${title}`, title);
  }

  async openFile(name: string): Promise<void> {
    await this.pick(name, name);
    await this.page.locator('.tab.active', { hasText: name }).first().waitFor();
  }

  async reopenWith(editor: string): Promise<void> {
    const row = this.quickPickRow(editor);
    // The list lacks an extension's editors until the extensions have loaded.
    await this.retry(row, () => this.runCommand('View: Reopen Editor With...'));
    await row.click();
  }

  async reload(): Promise<void> {
    await Promise.all([
      this.page.waitForEvent('load'),
      this.runCommand('Developer: Reload Window'),
    ]);
  }

  async moveCursor(line: number, column: number): Promise<void> {
    await this.pick(`:${line}:${column}`, `line ${line}`);
  }

  /** Opens the quick fixes at the cursor, and gives the one with that title. */
  async quickFix(title: string): Promise<Locator> {
    const row = this.page.locator('.action-widget .monaco-list-row', { hasText: title }).first();
    // The first press after start-up is sometimes lost.
    await this.retry(row, () => this.page.keyboard.press('ControlOrMeta+.'));
    return row;
  }

  async openPreview(): Promise<void> {
    await this.page
      .getByRole('button', { name: 'Open Terrain Preview to the Side' })
      .first()
      .click();
  }

  /** Waits until the preview has drawn a run whose `data-` attributes are these. */
  async previewSettled(state: Readonly<Record<string, string | number>> = {}): Promise<void> {
    const attributes = Object.entries({ settled: true, ...state }).map(
      ([name, value]) => `[data-${name}="${value}"]`,
    );
    await this.preview.locator(`#preview${attributes.join('')}`).waitFor();
  }

  private quickPickRow(title: string): Locator {
    return this.page.locator('.quick-input-list .monaco-list-row', { hasText: title }).first();
  }

  private async pick(query: string, title: string): Promise<void> {
    const row = this.quickPickRow(title);
    await this.retry(row, async () => {
      await this.page.locator('.command-center-center').click();
      await this.page.locator('.quick-input-box input').fill(query);
    });
    await row.click();
  }

  private async retry(wanted: Locator, act: () => Promise<void>): Promise<void> {
    for (let attempt = 1; attempt < 15; attempt++) {
      await act();
      await wanted.waitFor({ timeout: 4000 }).catch(() => undefined);
      if (await wanted.isVisible()) return;
      await this.page.keyboard.press('Escape');
    }
    throw new Error(`${wanted.toString()} never appeared.`);
  }
}
