import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MATERIALS } from '../../engine/datatypes/materials';
import { TERRAIN_MEMBERS } from '../../engine/datatypes/terrain-members';
import { readPlace } from '../../engine/formats/read-place';
import { writeRbxmx } from '../../engine/formats/rbxmx';
import { makeBox } from '../../engine/voxels/box';
import { measureGrid } from '../../engine/voxels/figures';
import { Journal } from '../../engine/voxels/journal';
import { PLACE_XML, pond } from '../formats/fixtures';
import { printed, run } from './script';

const SAMPLES: Record<string, string> = {
  number: '4',
  boolean: 'true',
  Vector3: 'V(4, 4, 4)',
  Vector3int16: 'Vector3int16.new()',
  CFrame: 'CFrame.identity',
  Color3: 'Color3.new()',
  'Enum.Material': 'M.Rock',
  Region3: 'box(0, 0, 0, 4, 4, 4)',
  Region3int16: 'Region3int16.new()',
  TerrainRegion: 'Instance.new("TerrainRegion")',
  '{{{Enum.Material}}}': '{{{M.Rock}}}',
  '{{{number}}}': '{{{1}}}',
};

test.each([...TERRAIN_MEMBERS.values()])('$name is as the table of members says', (member) => {
  if (member.kind === 'property') {
    const type = member.access === 'not-scriptable' ? 'false' : `true ${member.type}`;
    const read = `pcall(function() return typeof(terrain.${member.name}) end)`;
    expect(printed(`print(${read})`)[0]).toMatch(new RegExp(`^${type}`));
    return;
  }
  const args = member.parameters.map(
    ({ type }) => SAMPLES[type] ?? (type.startsWith('Enum') ? `${type}:GetEnumItems()[2]` : '{}'),
  );
  const call = `terrain:${member.name}(${args.join(', ')})`;
  const { prints, errors, notSimulated } = run(`print(select("#", ${call}))`);
  expect([prints, errors, notSimulated]).toEqual([[String(member.returns.length)], [], []]);
});

describe('an unaligned region', () => {
  test.each([
    'ReadVoxels(region, 4)',
    'WriteVoxels(region, 4, {{{M.Rock}}}, {{{1}}})',
    'ReadVoxelChannels(region, 4, {})',
    'WriteVoxelChannels(region, 4, {})',
    'ReplaceMaterial(region, 4, M.Air, M.Rock)',
    'FillRegion(region, 4, M.Rock)',
  ])('is cut toward zero by %s, with one warning for its line', (call) => {
    const journal = new Journal();
    const { warnings, findings } = run(
      `local region = box(14, -18, 0, 18, -14, 4.5)\nfor _ = 1, 3 do terrain:${call} end`,
      { journal },
    );
    const method = call.split('(')[0];
    expect(warnings).toEqual([
      `Region has to be aligned to the grid: ${method} was given (14, -18, 0) to (18, -14, 4.5), ` +
        'and used (12, -16, 0) to (16, -12, 4). Add :ExpandToGrid(4).',
    ]);
    expect(findings).toMatchObject([{ kind: 'unaligned', line: 2, count: 3 }]);
    expect(journal.callAt(0)).toMatchObject({
      method,
      line: 2,
      asked: makeBox(14, -18, 0, 18, -14, 4.5),
      bounds: makeBox(3, -4, 0, 4, -3, 1),
    });
  });

  test('may become nothing, and the call goes on', () => {
    const { prints, warnings } = run(`terrain:FillRegion(box(-2, -2, -2, 2, 2, 2), 4, M.Rock)
      local materials = terrain:ReadVoxels(box(-2, -2, -2, 2, 2, 2), 4)
      print(materials.Size, #materials, terrain:CountCells())`);
    expect(prints).toEqual(['0, 0, 0 0 0']);
    expect(warnings[0]).toContain('which holds no voxel');
  });
});

const PAIR = 'box(0, 0, 0, 4, 8, 4), 4';

test.each([
  ['FillBall()', 'Argument 1 missing or nil'],
  ['FillBall(1, 2, M.Rock)', 'Unable to cast double to Vector3'],
  ['FillBlock(V(), V(), M.Rock)', 'Unable to cast Vector3 to CoordinateFrame'],
  ['FillBall(V(), 4, "Lava")', 'Invalid value "Lava" for enum Material'],
  ['FillBall(V(), -1, M.Rock)', 'Extents cannot be empty'],
  ['FillBall(V(), math.huge, M.Rock)', 'Extents are too large'],
  ['FillBall(V(0/0), 4, M.Rock)', 'Extents are too large'],
  ['FillCylinder(CFrame.new(), 0/0, 4, M.Rock)', 'Extents cannot be empty'],
  ['FillRegion(box(8, 0, 0, 0, 4, 4), 4, M.Rock)', 'Extents cannot be empty'],
  ['FillRegion(box(0, 0, 0, 4096, 256, 4097), 4, M.Rock)', 'Extents are too large'],
  ['FillRegion(box(math.huge, 0, 0, math.huge, 4, 4), 4, M.Rock)', 'Extents are too large'],
  ['ReplaceMaterial(box(0, 0, 0, 4, 4, 4), 2, M.Air, M.Rock)', 'Resolution has to be 4'],
  ['ReadVoxels(terrain.MaxExtents, 4)', 'Unable to cast Region3int16 to Region3'],
  ['ReadVoxels(box(8, 0, 0, 0, 4, 4), 4)', 'Region cannot be empty'],
  ['ReadVoxels(box(0, 0, 0, 1e6, 1e6, 0), 4)', 'Region is too large'],
  [
    `WriteVoxels(${PAIR}, {{{M.Rock}}}, {})`,
    "Bad argument materials[1] to 'WriteVoxels' (2x1 array expected)",
  ],
  [
    `WriteVoxels(${PAIR}, {{{M.Rock}, {M.Rock}}}, {})`,
    "Bad argument occupancy to 'WriteVoxels' (1x2x1 array expected)",
  ],
  [
    `WriteVoxels(${PAIR}, {{{M.Rock}, {true}}}, {{{1}, {1}}})`,
    "Bad argument materials[1][2][1] to 'WriteVoxels' (Enum.Material expected, got boolean)",
  ],
  [
    `WriteVoxels(${PAIR}, {{{M.Rock}, {M.Rock}}}, {{{1}, {M.Rock}}})`,
    "Bad argument occupancy[1][2][1] to 'WriteVoxels' (number expected, got EnumItem)",
  ],
  [
    `ReadVoxelChannels(${PAIR}, {"Solid"})`,
    'Unknown channel id "Solid" (one of SolidMaterial, SolidOccupancy, LiquidOccupancy expected)',
  ],
  ['CopyRegion(box(0, 0, 0, 4, 4, 4))', 'Unable to cast Region3 to Region3int16'],
  [
    'PasteRegion(terrain:CopyRegion(terrain.MaxExtents), V(), true)',
    'Unable to cast Vector3 to Vector3int16',
  ],
  ['SetMaterialColor(M.Air, Color3.new())', 'Unsupported terrain material'],
  [
    'MaxExtents = terrain.MaxExtents',
    'Unable to assign property MaxExtents. Property is read only',
  ],
])('%s fails, and changes nothing', (use, message) => {
  const { errors, grid } = run(`terrain${use.includes(' = ') ? '.' : ':'}${use}`);
  expect([errors, measureGrid(grid).voxels]).toEqual([[message], 0]);
});

test('a fill of exactly the limit is allowed', () => {
  expect(
    printed(`terrain:FillRegion(box(0, 0, 0, 4096, 256, 4096), 4, M.Rock)
    print(terrain:CountCells())`),
  ).toEqual(['67108864']);
});

test('an error that pcall swallows is still shown, on the line of the call', () => {
  const { status, findings } = run(`pcall(error, "not about terrain")
    pcall(function()
      terrain:FillBall(1, 2, M.Rock)
    end)`);
  expect(status).toBe('finished');
  expect(findings).toMatchObject([
    { kind: 'swallowed-error', line: 3, message: expect.stringContaining('Unable to cast double') },
  ]);
});

test('a material may be a name or a number, and one that terrain lacks is Grass', () => {
  expect(
    printed(`terrain:FillRegion(box(0, 0, 0, 4, 4, 4), 4, "Mud")
    terrain:FillBlock(CFrame.new(6, 2, 2), V(4, 4, 4), 896)
    terrain:WriteVoxels(box(8, 0, 0, 12, 4, 8), 4, {{{M.Neon, M.Snow}}}, {{{1, 0/0}}})
    print(cell(0, 0, 0), cell(1, 0, 0), cell(2, 0, 0), cell(2, 0, 1))`),
  ).toEqual(['Mud:255 Rock:255 Grass:255 Air:-1']);
});

test('colours and water reach the result, clamped, and the size never changes', () => {
  const { prints, water, materialColors } =
    run(`print(terrain.WaterColor, terrain:GetMaterialColor(M.Grass):ToHex())
    terrain:SetMaterialColor(M.Grass, Color3.new(2, 0.5, 0))
    terrain.WaterColor = Color3.new(0, 1, 0)
    terrain.WaterWaveSize, terrain.WaterWaveSpeed, terrain.WaterTransparency = 3, -1, 0.5
    terrain.Size = V(1, 1, 1)
    print(terrain.WaterWaveSize, terrain.Size, terrain.ExtentsSize, terrain.MaxExtents)`);
  expect(prints).toEqual([
    '0.05, 0.33, 0.36 6a7f3f',
    '1 2044, 252, 2044 2044, 252, 2044 -32000, -32000, -32000; 32000, 32000, 32000',
  ]);
  expect(water).toEqual({
    color: [0, 1, 0],
    reflectance: 1,
    transparency: 0.5,
    waveSize: 1,
    waveSpeed: 0,
  });
  expect([...materialColors.subarray(6, 9)]).toEqual([255, 128, 0]);
});

test('cells round halves away from zero, and a face belongs to the side preferred', () => {
  expect(
    printed(`print(terrain:CellCornerToWorld(0.5, -0.5, -0.4))
    terrain:FillRegion(box(0, -4, 0, 4, 0, 4), 4, M.Rock)
    for _, y in { 0, -4, 1 } do
      print(terrain:WorldToCellPreferSolid(V(2, y, 2)).Y, terrain:WorldToCellPreferEmpty(V(2, y, 2)).Y)
    end`),
  ).toEqual(['4, -4, 0', '-1 0', '-1 -2', '0 0']);
});

test('legacy cells map to voxels and back', () => {
  expect(
    printed(`for x, pair in {
      { "Granite", "Solid" }, { "Gold", "HorizontalWedge" }, { "WoodLog", "CornerWedge" },
      { "BluePlastic", "InverseCornerWedge" }, { "Empty", "Solid" },
    } do
      terrain:SetCell(x, 0, 0, Enum.CellMaterial[pair[1]], Enum.CellBlock[pair[2]], 0)
      local material, block, orientation = terrain:GetCell(x, 0, 0)
      print(cell(x, 0, 0), material.Name, block.Name, orientation.Name)
    end
    terrain:Clear()
    terrain:SetCells(Region3int16.new(Vector3int16.new(), Vector3int16.new(1, 1, 2)), 2, 1, 0)
    terrain:SetWaterCell(0, 0, 0, 0, 0)
    terrain:ReplaceMaterial(box(4, 0, 0, 8, 4, 4), 4, M.Sand, M.Snow)
    print(terrain:CountCells(), cell(1, 1, 2), (terrain:GetWaterCell(0, 0, 0)), (terrain:GetCell(1, 0, 0)))`),
  ).toEqual([
    'Slate:255 Granite Solid NegZ',
    'Concrete:127 Cement VerticalWedge NegZ',
    'WoodPlanks:85 WoodPlank VerticalWedge NegZ',
    'Ice:170 BluePlastic InverseCornerWedge NegZ',
    'Air:-1 Empty Solid NegZ',
    '12 Sand:127 true Enum.CellMaterial.Grass',
  ]);
});

test('an exported TerrainRegion pastes back where it was, from a clone too', () => {
  const { terrain } = readPlace(Buffer.from(PLACE_XML));
  const inStorage = writeRbxmx(terrain, 'region').replace(
    /<Item.*<\/Item>/s,
    '<Item class="Workspace"><Item class="Terrain"/></Item><Item class="ServerStorage">$&</Item>',
  );
  const { prints, grid } = run(
    `local region = game.ServerStorage.TerrainRegion:Clone()
    print(terrain:CountCells(), region.SizeInCells)
    terrain:PasteRegion(region, terrain.MaxExtents.Min, true)`,
    { place: readPlace(Buffer.from(inStorage)) },
  );
  expect(prints).toEqual(['0 64001, 64001, 64001']);
  expect(measureGrid(grid)).toEqual(measureGrid(pond()));
});

test('reading without end is stopped by the memory budget', () => {
  const { stop } = run(
    'local kept = {} while true do table.insert(kept, (terrain:ReadVoxels(box(0, 0, 0, 256, 256, 256), 4))) end',
    { budgets: { memoryMegabytes: 32 } },
  );
  expect(stop?.budget).toBe('memoryMegabytes');
});

describe('for any voxels', () => {
  const corner = fc.tuple(...Array(3).fill(fc.integer({ min: -34, max: 34 })));
  const side = fc.integer({ min: 1, max: 3 });
  const voxel = fc.record({
    material: fc.constantFrom(...MATERIALS.map(({ name }) => name)),
    solid: fc.oneof(fc.constantFrom(0, 255), fc.nat(255)),
    liquid: fc.oneof(fc.constant(0), fc.nat(255)),
  });
  const blocks = fc.record({
    corner,
    size: fc.tuple(side, side, side),
    voxels: fc.array(voxel, { minLength: 27, maxLength: 27 }),
  });
  type Block = typeof blocks extends fc.Arbitrary<infer T> ? T : never;
  type Voxel = Block['voxels'][number];

  const regionOf = (at: number[], size: number[]) =>
    `box(${[...at, ...at.map((cells, axis) => cells + size[axis])].map((cells) => cells * 4)}), 4`;
  const used = ({ size: [x, y, z], voxels }: Block) => voxels.slice(0, x * y * z);
  const arrayOf = (block: Block, item: (voxel: Voxel) => string) => {
    const items = used(block).map(item);
    const nest = ([length, ...rest]: number[]): string =>
      length ? `{${Array.from({ length }, () => nest(rest))}}` : String(items.shift());
    return nest(block.size);
  };
  const solidOf = ({ material }: Voxel) => (material === 'Water' ? 'Air' : material);
  const writeChannels = (
    block: Block,
  ) => `terrain:WriteVoxelChannels(${regionOf(block.corner, block.size)}, {
    SolidMaterial = ${arrayOf(block, (one) => `M.${solidOf(one)}`)},
    SolidOccupancy = ${arrayOf(block, ({ solid }) => `${solid}/255`)},
    LiquidOccupancy = ${arrayOf(block, ({ liquid }) => `${liquid}/255`)} })`;
  const forEach = (size: number[], body: string) =>
    `for x = 1, ${size[0]} do for y = 1, ${size[1]} do for z = 1, ${size[2]} do ${body} end end end`;
  const printChannels = (at: number[], size: number[]) =>
    `local c = terrain:ReadVoxelChannels(${regionOf(at, size)}, { "SolidMaterial", "SolidOccupancy", "LiquidOccupancy" })
    ${forEach(size, 'print(c.SolidMaterial[x][y][z].Name, math.round(c.SolidOccupancy[x][y][z] * 255), math.round(c.LiquidOccupancy[x][y][z] * 255))')}`;
  const expectedChannels = (block: Block) =>
    used(block).map((one) =>
      solidOf(one) === 'Air' || one.solid === 0
        ? `Air 0 ${one.liquid}`
        : `${one.material} ${one.solid} ${one.solid === 255 ? 0 : one.liquid}`,
    );
  const RUNS = { numRuns: 40 };

  test('ReadVoxels gives what WriteVoxels took', () => {
    const property = fc.property(blocks, (block) => {
      const region = regionOf(block.corner, block.size);
      const materials = arrayOf(block, ({ material }) => `M.${material}`);
      const occupancies = arrayOf(block, ({ solid }) => `${solid + 1}/256`);
      expect(
        printed(`terrain:WriteVoxels(${region}, ${materials}, ${occupancies})
          local m, o = terrain:ReadVoxels(${region})
          ${forEach(block.size, 'print(m[x][y][z].Name, o[x][y][z] * 256)')}`),
      ).toEqual(
        used(block).map(
          ({ material, solid }) => `${material} ${material === 'Air' ? 0 : solid + 1}`,
        ),
      );
    });
    fc.assert(property, RUNS);
  });

  test('channels read as they were written, and a read can be written back', () => {
    const property = fc.property(blocks, (block) => {
      const print = printChannels(block.corner, block.size);
      expect(
        printed(`${writeChannels(block)} ${print}
          terrain:Clear() terrain:WriteVoxelChannels(${regionOf(block.corner, block.size)}, c) ${print}`),
      ).toEqual([...expectedChannels(block), ...expectedChannels(block)]);
    });
    fc.assert(property, RUNS);
  });

  test('a copy pastes the same voxels anywhere, over anything', () => {
    const property = fc.property(blocks, corner, (block, target) => {
      const last = block.corner.map((cells, axis) => cells + block.size[axis] - 1);
      expect(
        printed(`${writeChannels(block)}
          local copy = terrain:CopyRegion(Region3int16.new(Vector3int16.new(${block.corner}), Vector3int16.new(${last})))
          terrain:FillRegion(box(-160, -160, -160, 160, 160, 160), 4, M.Brick)
          terrain:PasteRegion(copy, Vector3int16.new(${target}), true)
          ${printChannels(target, block.size)}`),
      ).toEqual(expectedChannels(block));
    });
    fc.assert(property, RUNS);
  });
});
