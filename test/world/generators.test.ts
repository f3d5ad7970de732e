import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { absolutePath, disk } from '../../disk/disk';
import { runScript } from '../../engine/roblox/run';
import type { RunRequest } from '../../engine/roblox/run-types';
import { measureGrid } from '../../engine/voxels/figures';

function generate(file: string, request: Partial<RunRequest> = {}) {
  const entry = absolutePath(path.join(import.meta.dirname, '../fixtures/generators', file));
  const output: string[] = [];
  const result = runScript(
    disk,
    { entry, ...request },
    { onOutput: ({ text }) => output.push(text) },
  );
  expect(result.status, output.join('\n')).toBe('finished');
  return { ...result, output, terrain: measureGrid(result.grid) };
}

describe('generators run unedited', () => {
  it('chunked WriteVoxels in a module with a config', () => {
    const file = 'chunked/src/shared/Highlands/init.luau';
    expect(generate(file).noTerrain?.waysIn).toMatchObject([{ call: 'module.generate(1)' }]);
    const { terrain, virtualSeconds } = generate(file, { calls: ['module.generate(1)'] });
    expect(terrain).toMatchObject({ min: [0, 0, 0], max: [47, expect.any(Number), 47] });
    expect(Object.keys(terrain.materials).sort()).toEqual(['Grass', 'Rock', 'Snow', 'Water']);
    expect(virtualSeconds).toBe(9 / 60);
  });

  it('FillBlock columns, in the old style', () => {
    const [first, again, other] = [1, 1, 2].map((seed) =>
      generate('columns/Mesa.server.lua', { seed }),
    );
    expect(first.output).toEqual(['Done!']);
    expect(first.terrain).toMatchObject({ min: [0, 0, 0], max: [19, expect.any(Number), 19] });
    expect(first.terrain.byteSum).toBe(first.terrain.voxels * 255);
    expect(again.terrain).toEqual(first.terrain);
    expect(other.terrain).not.toEqual(first.terrain);
  });

  it('a class whose props are placed by ray casts', () => {
    const { parts, notSimulated } = generate('grove/Grove.luau');
    const trunks = parts.filter(({ name }) => name === 'Trunk');
    expect([trunks.length, parts.length, notSimulated]).toEqual([25, 50, []]);
    // Each foot stands on the ball of radius 60, whose surface lies up to a voxel beyond it.
    for (const { cframe } of trunks) {
      const beyond = Math.hypot(cframe[0], cframe[1] - 4 + 40, cframe[2]) - 60;
      expect(Math.abs(beyond - 2)).toBeLessThan(2.5);
    }
  });

  it('endless chunks around a player', () => {
    const file = 'endless/src/server/Chunks.server.luau';
    expect(generate(file).noTerrain?.waysIn).toMatchObject([{ kind: 'player' }]);
    const { terrain } = generate(file, { player: true });
    expect(terrain).toMatchObject({ min: [-16, -4, -16], max: [23, expect.any(Number), 23] });
  });

  it('save and restore through a data store that fails now and then', () => {
    const file = 'saved/Backup.server.luau';
    const dug = generate(file, { calls: ['terrain:Clear() dig()'] });
    const restored = generate(file, { dataStoreFailureRate: 0.4 });
    expect(restored.output[0]).toMatch(/^attempt 1 failed: 502/);
    expect(dug.terrain.voxels).toBeGreaterThan(1000);
    expect(restored.grid.chunks()).toEqual(dug.grid.chunks());
  });
});
