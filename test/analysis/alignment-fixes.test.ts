import { describe, expect, test } from 'vitest';
import { finding, fixed, markedProject } from './terrain-script';
import { CROOKED, inFunction, WARNING } from './alignment-sources';

describe('fixes', () => {
  test('expand where the region is made', () => {
    expect(fixed(`local area = ${CROOKED} -- here\nterrain:ReadVoxels(area, 4)`)).toBe(
      `local area = ${CROOKED}:ExpandToGrid(4) -- here\nterrain:ReadVoxels(area, 4)`,
    );
  });

  test('expand every branch', () => {
    const source = `terrain:ReadVoxels(if _G.a then ${CROOKED} else Region3.new(V(0, 0, 0), V(5, 8, 8)), 4)`;
    expect(fixed(source).match(/:ExpandToGrid\(4\)/g)).toHaveLength(2);
  });

  test('correct the resolution of an expansion', () => {
    expect(fixed(`terrain:ReadVoxels(${CROOKED}:ExpandToGrid(2), 4)`)).toBe(
      `terrain:ReadVoxels(${CROOKED}:ExpandToGrid(4), 4)`,
    );
  });

  test('expand at the call when a module makes the region', () => {
    const [found] = markedProject({
      'Areas.luau': 'return { lake = Region3.new(Vector3.zero, Vector3.one * 9) }',
      'main.server.luau': `workspace.Terrain:ReadVoxels(require("./Areas").lake :: Region3, 4) ${WARNING}`,
    });
    expect(found.fixed()).toContain('(require("./Areas").lake :: Region3):ExpandToGrid(4), 4)');
    expect(found.related).toMatchObject([
      { file: 'Areas.luau', message: 'The region is made here.' },
    ]);
  });

  test('assign an expansion that was thrown away', () => {
    const source = `local box = { area = ${CROOKED} }\nbox.area:ExpandToGrid(4)\nterrain:ReadVoxels(box.area, 4)`;
    expect(fixed(source)).toContain('\nbox.area = box.area:ExpandToGrid(4)\n');
  });

  test('move a region whose arrays would stop fitting, and say so', () => {
    const source = `local low = V(-2, 0, 0)
local area = Region3.new(low, low + V(8, 4, 4))
terrain:WriteVoxels(area, 4, { { { ROCK } }, { { ROCK } } }, { { { 1 } }, { { 1 } } })`;
    expect(finding(source).message).toContain('larger than its 2×1×1 arrays');
    expect(fixed(source)).toContain(
      'Region3.new(low // 4 * 4, low // 4 * 4 + Vector3.new(8, 4, 4))',
    );
    expect(fixed(source.replace('(low, low', '(low, -- corner\nlow'))).toContain(
      'movedOntoGrid(Region3.new(low, -- corner',
    );
  });

  test('expand a region whose arrays are sized from it', () => {
    const source = `local area = Region3.new(V(-2, 0, 0), V(6, 4, 4))
local size = area.Size / 4
local materials = table.create(size.X, table.create(size.Y, table.create(size.Z, ROCK)))
terrain:WriteVoxels(area, 4, materials, _G.occupancies)`;
    expect(finding(source).fixes[0].title).toBe('Add :ExpandToGrid(4)');
    expect(fixed(source)).toContain(':ExpandToGrid(4)');
  });

  test('offer the one voxel of a probe', () => {
    const probe = (point: string) =>
      inFunction(
        `terrain:ReadVoxels(Region3.new(${point} - V(2, 2, 2), ${point} + V(2, 2, 2)), 4)`,
      );
    expect(fixed(probe('point'), 'one voxel')).toContain(
      'Region3.new(point // 4 * 4, point // 4 * 4 + Vector3.one * 4)',
    );
    expect(fixed(probe('(point + point)'), 'one voxel')).toContain(
      'local low = region.CFrame.Position // 4 * 4',
    );
    expect(finding(probe('point')).fixes.map(({ safe }) => safe)).toEqual([false, false]);
  });
});
