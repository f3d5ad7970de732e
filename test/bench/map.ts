import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Page } from 'playwright-core';
import { absolutePath, disk } from '../../disk/disk';
import { runScript } from '../../engine/roblox/run';
import { SETTINGS } from '../browser/support/stand-in';
import type { Benchmark } from './benchmark';
import { closeAll, openPage, timeOfRun, timeToLastMesh } from './preview-session';

const ENTRY = absolutePath(path.join(import.meta.dirname, 'map.server.luau'));
const VOXELS = 1024 * 64 * 1024;

export default {
  title: 'A map of 4096 x 256 x 4096 studs, to its last mesh in a new preview',
  isOneSize: true,
  prepare() {
    const { grid, status } = runScript(disk, { entry: ENTRY, budgets: { realSeconds: 600 } });
    assert.equal(status, 'finished');
    console.log(`    the grid: ${(grid.byteSize / VOXELS).toFixed(2)} bytes a voxel`);

    const files = { [ENTRY]: fs.readFileSync(ENTRY, 'utf8') };
    const settings = { ...SETTINGS, timeoutSeconds: 600 };
    let page: Page;
    const ours = async () => {
      // A page that has seen the map would keep its meshes.
      await closeAll();
      page = await openPage(path.dirname(ENTRY), ENTRY);
      const built = timeToLastMesh(page, {
        type: 'script',
        entry: ENTRY,
        settings,
        revision: 0,
        files,
      });
      await orbitWhileItBuilds(page);
      return built;
    };
    const baseline = () => timeOfRun(page, ENTRY);
    return [{ name: 'while orbiting', baselineName: '`voxlens run`', ours, baseline }];
  },
  dispose: closeAll,
} satisfies Benchmark;

/** A press returns once the page has handled it. */
async function orbitWhileItBuilds(page: Page) {
  await page.locator('#preview[data-status="running"] .scene').focus();
  const waits = [];
  let isBuilt = false;
  void page
    .locator('#preview[data-built="true"]')
    .waitFor()
    .then(() => (isBuilt = true));
  while (!isBuilt) {
    const start = performance.now();
    await page.keyboard.press('ArrowLeft');
    waits.push(Math.round(performance.now() - start));
    await setTimeout(250);
  }
  waits.sort((a, b) => a - b);
  const figures = `${waits[waits.length >> 1]} ms, the slowest in ${waits.at(-1)} ms`;
  console.log(`    ${waits.length} key presses: the median handled in ${figures}`);
}
