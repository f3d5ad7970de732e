import fs from 'node:fs';
import path from 'node:path';
import type { Browser, BrowserContextOptions, Locator, Page } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { launchChromium } from '../../../scripts/chromium';
import { folderWith } from '../../support/cli';
import { CLI } from '../../support/dist';
import { startPreview } from './server';

/** It only catches hangs, so it is far above what a loaded machine needs. */
export const PATIENCE = { timeout: 90_000 };

export interface Setup {
  /** More files of the project, beside main.luau. */
  readonly files?: Record<string, string | Uint8Array>;
  readonly args?: string[];
  /** WebGL is drawn in software and is slow, so only tests that look at the picture have it. */
  readonly webGl?: boolean;
  readonly context?: BrowserContextOptions;
  /** Runs in the page before its own script. */
  readonly before?: () => void;
  /** Wait for this status, and not for the page to settle. */
  readonly until?: string;
}

let browser: Promise<Browser> | undefined;

export async function closeBrowser() {
  await (await browser)?.close();
}

/** Opens `voxlens preview main.luau` on that text, until the test ends. */
export async function openPreview(script: string, setup: Setup = {}) {
  const folder = folderWith({ 'main.luau': script, ...setup.files });
  const server = await startPreview(CLI, folder, setup.args ?? ['main.luau']);
  onTestFinished(() => void server.stop());
  const viewport = { width: 480, height: 400 };
  const context = await (
    await (browser ??= launchChromium())
  ).newContext({
    viewport,
    colorScheme: 'dark',
    reducedMotion: 'reduce',
    ...setup.context,
  });
  context.setDefaultTimeout(PATIENCE.timeout);
  const page = await context.newPage();
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => {
    if (message.text().includes('Content Security Policy')) errors.push(message.text());
  });
  onTestFinished(async () => {
    await context.close();
    expect(errors.filter((error) => !error.includes('on purpose'))).toEqual([]);
  });
  if (!setup.webGl) await page.addInitScript(refuseWebGl);
  if (setup.before) await page.addInitScript(setup.before);
  await page.goto(server.url);
  const preview = new PreviewPage(page, folder, server);
  await (setup.until ? preview.reaches('status', setup.until) : preview.settled());
  return preview;
}

function refuseWebGl() {
  HTMLCanvasElement.prototype.getContext = () => null;
}

export class PreviewPage {
  constructor(
    readonly page: Page,
    readonly folder: string,
    readonly server: Awaited<ReturnType<typeof startPreview>>,
  ) {}

  state(name: string) {
    return this.page.locator('#preview').getAttribute(`data-${name}`);
  }

  async voxels() {
    return Number(await this.state('voxels'));
  }

  reaches(name: string, value: string | number) {
    return this.page.locator(`#preview[data-${name}="${value}"]`).waitFor();
  }

  settled() {
    return this.reaches('settled', 'true');
  }

  button(name: string) {
    return this.page.getByRole('button', { name, exact: true });
  }

  region(name: string) {
    return this.page.getByRole('region', { name, exact: true });
  }

  get notices() {
    return this.page.locator('.notices');
  }

  async click(target: string | Locator) {
    await (typeof target === 'string' ? this.button(target) : target).click();
    await this.settled();
  }

  async press(key: string) {
    await this.page.keyboard.press(key);
    await this.settled();
  }

  read(name = 'main.luau') {
    return fs.readFileSync(path.join(this.folder, name), 'utf8');
  }

  /** Writes as editors do, by a rename, so that the server never sees half a file. */
  write(text: string, name = 'main.luau') {
    const file = path.join(this.folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(`${file}.tmp`, text);
    fs.renameSync(`${file}.tmp`, file);
  }

  /** Writes a file, and waits for the run that follows. */
  save(text: string, name?: string) {
    return this.rerunBy(() => this.write(text, name));
  }

  /** Waits for the run of the new text that the action leads to. */
  async rerunBy(action: () => unknown) {
    const before = await this.state('revision');
    await action();
    await this.page.locator(`#preview:not([data-revision="${before}"])`).waitFor();
    await this.settled();
  }

  /** The point at those shares of the picture's width and height. */
  async pointAt(across = 0.5, down = 0.5) {
    const box = await this.page.locator('.scene').boundingBox();
    if (!box) throw new Error('There is no picture.');
    return [box.x + box.width * across, box.y + box.height * down] as const;
  }

  /** Returns the readout, or undefined over the sky. */
  async hover(across?: number, down?: number) {
    await this.page.mouse.move(...(await this.pointAt(across, down)));
    await this.settled();
    const [readout] = await this.page.getByLabel('Under the pointer').allTextContents();
    return readout;
  }

  async clickPicture(across?: number, down?: number) {
    await this.page.mouse.click(...(await this.pointAt(across, down)));
    await this.settled();
  }

  async download(action: () => Promise<unknown>) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), action()]);
    return { name: download.suggestedFilename(), bytes: fs.readFileSync(await download.path()) };
  }
}

export function textOf(locator: Locator) {
  return expect.poll(async () => (await locator.innerText()).replace(/\s+/g, ' '), PATIENCE);
}
