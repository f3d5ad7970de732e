import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { absolutePath, disk } from '../../disk/disk';
import { snapshotProject } from '../../engine/project/snapshot';
import { SETTINGS } from '../browser/support/stand-in';
import { ROOT } from '../support/dist';
import type { Benchmark } from './benchmark';
import { closeAll, closers, openPage, timeOfRun, timeToLastMesh } from './preview-session';

const ISLAND = 'src/server/Island.server.luau';
const RADIUS = /(?<=^local RADIUS\b[^=]*= )\d+/m;
const SEED = /(?<=^local SEED = )\d+/m;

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

    const page = await openPage(folder, ISLAND);
    const script = { type: 'script', entry, settings: SETTINGS } as const;
    const project = Object.fromEntries(snapshotProject(disk, entry));
    await timeToLastMesh(page, { ...script, revision: 0, files: project });

    // Each edit is to the seed, so that no mesh of the island can be kept.
    let revision = 0;
    const ours = () => {
      const text = replaced(island, SEED, () => String(100 + ++revision));
      fs.writeFileSync(entry, text);
      return timeToLastMesh(page, { ...script, revision, files: { [entry]: text } });
    };
    const baseline = () => timeOfRun(page, entry);
    return [{ name: 'a new seed', baselineName: '`voxlens run`', ours, baseline }];
  },
  dispose: closeAll,
} satisfies Benchmark;

function replaced(text: string, pattern: RegExp, replace: (found: string) => string) {
  assert.match(text, pattern);
  return text.replace(pattern, replace);
}
