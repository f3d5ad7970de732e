/** What the rows that drive the preview in a browser share. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import type { Page } from 'playwright-core';
import { launchChromium } from '../../scripts/chromium';
import type { HostMessage } from '../../webview/protocol';
import { startPreview } from '../browser/support/server';
import { standInForVsCode } from '../browser/support/stand-in';
import { CLI } from '../support/dist';

export const closers: (() => unknown)[] = [];

export async function closeAll() {
  for (const close of closers.splice(0).reverse()) await close();
}

/** The script's time in `voxlens run`, which must make the voxels that the page shows. */
export async function timeOfRun(page: Page, entry: string) {
  const json = execFileSync(process.execPath, [CLI, 'run', entry, '--json'], { stdio: 'pipe' });
  const { terrain, milliseconds } = JSON.parse(String(json));
  assert.equal(Number(await page.locator('#preview').getAttribute('data-voxels')), terrain.voxels);
  return milliseconds.compile + milliseconds.run;
}

export async function openPage(folder: string, entry: string) {
  const server = await startPreview(CLI, folder, [entry]);
  closers.push(server.stop);
  const browser = await launchChromium();
  closers.push(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 640, height: 480 } });
  page.setDefaultTimeout(300_000);
  await page.addInitScript(standInForVsCode);
  await page.goto(server.url);
  return page;
}

/** Returns once the picture is also drawn, so that the drawing slows no later measurement. */
export async function timeToLastMesh(page: Page, message: HostMessage) {
  const milliseconds = await page.locator('#preview').evaluate((root, data) => {
    const start = performance.now();
    window.dispatchEvent(new MessageEvent('message', { data, origin: window.origin }));
    return new Promise<number>((resolve) => {
      new MutationObserver((_, observer) => {
        if (root.dataset.built !== 'true') return;
        observer.disconnect();
        resolve(performance.now() - start);
      }).observe(root, { attributeFilter: ['data-built'] });
    });
  }, message);
  await page.locator('#preview[data-settled="true"]').waitFor();
  assert.equal(await page.locator('#preview').getAttribute('data-status'), 'finished');
  assert.ok(Number(await page.locator('#preview').getAttribute('data-triangles')) > 10_000);
  return milliseconds;
}
