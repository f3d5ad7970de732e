import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Page } from 'playwright-core';
import { absolutePath, disk } from '../../disk/disk';
import { snapshotProject } from '../../engine/project/snapshot';
import { launchChromium } from '../../scripts/chromium';
import type { HostMessage } from '../../webview/protocol';
import { startPreview } from '../browser/support/server';
import { SETTINGS, standInForVsCode } from '../browser/support/stand-in';
import { CLI, ROOT } from '../support/dist';
import type { Benchmark } from './benchmark';

const ISLAND = 'src/server/Island.server.luau';
const RADIUS = /(?<=^local RADIUS\b[^=]*= )\d+/m;
const SEED = /(?<=^local SEED = )\d+/m;

const closers: (() => unknown)[] = [];

export default {
  title: "Keystroke to the island's last mesh reaching the scene, debounce aside",
  reach: 2,
  aim: 1.2,
  async prepare(scale) {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'voxlens-bench-'));
    closers.push(() => fs.rmSync(folder, { recursive: true }));
    fs.cpSync(path.join(ROOT, 'examples'), folder, { recursive: true });
    const entry = absolutePath(path.join(folder, ISLAND));
    const widened = (studs: string) => String(64 * Math.round((+studs * Math.sqrt(scale)) / 64));
    const island = replaced(fs.readFileSync(entry, 'utf8'), RADIUS, widened);
    fs.writeFileSync(entry, island);

    const page = await openPage(folder);
    const script = { type: 'script', entry, settings: SETTINGS } as const;
    const project = Object.fromEntries(snapshotProject(disk, entry));
    await timeToLastMesh(page, { ...script, revision: 0, files: project });

    // Each edit is to the seed, so that no mesh of the island can be kept.
    let revision = 0;
    let previewVoxels = 0;
    const ours = async () => {
      const text = replaced(island, SEED, () => String(100 + ++revision));
      fs.writeFileSync(entry, text);
      const milliseconds = await timeToLastMesh(page, {
        ...script,
        revision,
        files: { [entry]: text },
      });
      previewVoxels = Number(await page.locator('#preview').getAttribute('data-voxels'));
      return milliseconds;
    };
    const baseline = () => {
      const json = execFileSync(process.execPath, [CLI, 'run', entry, '--json']);
      const { terrain, milliseconds } = JSON.parse(String(json));
      assert.equal(previewVoxels, terrain.voxels);
      return milliseconds.compile + milliseconds.run;
    };
    return [{ name: 'a new seed', baselineName: '`voxlens run`', ours, baseline }];
  },
  async dispose() {
    for (const close of closers.splice(0).reverse()) await close();
  },
} satisfies Benchmark;

function replaced(text: string, pattern: RegExp, replace: (found: string) => string) {
  assert.match(text, pattern);
  return text.replace(pattern, replace);
}

async function openPage(folder: string) {
  const server = await startPreview(CLI, folder, [ISLAND]);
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
async function timeToLastMesh(page: Page, message: HostMessage) {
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
