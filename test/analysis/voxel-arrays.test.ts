import { describe, expect, test } from 'vitest';
import { finding, fixed, marked } from './terrain-script';

/** 2×3×4 voxels. */
const AREA = 'local area = Region3.new(V(0, 0, 0), V(8, 12, 16))\n';
const WRITE = 'terrain:WriteVoxels(area, 4, m, _G.occupancies)';

/** Ways to build `m`, given its three lengths as source. */
const BUILDERS: Record<string, (x: string, y: string, z: string) => string> = {
  paths: (x, y, z) =>
    `local m = {} for x = 1, ${x} do m[x] = {} for y = 1, ${y} do m[x][y] = {} for z = 1, ${z} do m[x][y][z] = ROCK end end end`,
  locals: (x, y, z) =>
    `local m = table.create(${x}) for x = 1, ${x} do local slab = table.create(${y}) m[x] = slab for y = 1, ${y} do local row = {} for z = 1, ${z} do if z > y then row[z] = ROCK else row[z] = Enum.Material.Air end end slab[y] = row end end`,
  inserts: (x, y, z) =>
    `local m = {} for _ = 1, ${x} do local slab = {} for _ = 1, ${y} do local row = {} for _ = 1, ${z} do row[#row + 1] = ROCK end table.insert(slab, row) end table.insert(m, slab) end`,
  offsets: (x, y, z) =>
    `local m = {} for x = 0, ${x} - 1 do m[x + 1] = {} for y = ${y}, 1, -1 do m[x + 1][y] = table.create(${z}, ROCK) end end`,
  helper: (x, y, z) =>
    `local function grid(a, b, c, value) local t = {} for x = 1, a do t[x] = {} for y = 1, b do t[x][y] = table.create(c, value) end end return t end local m = grid(${x}, ${y}, ${z}, ROCK)`,
  filler: (x, y, z) =>
    `local function fill(t) for x = 1, ${x} do t[x] = {} for y = 1, ${y} do t[x][y] = table.create(${z}, ROCK) end end end local m = {} fill(m)`,
  results: (x, y, z) =>
    `local function both() local a, b = {}, {} for x = 1, ${x} do b[x] = table.create(${y}, table.create(${z}, ROCK)) end return a, b end local _, m = both()`,
  lazily: (x, y, z) =>
    `local m = {} for z = 1, ${z} do for y = 1, ${y} do for x = 1, ${x} do m[x] = m[x] or {} m[x][y] = m[x][y] or {} m[x][y][z] = ROCK end end end`,
  field: (x, y, z) =>
    `local data = { m = {} } for x = 1, ${x} do data.m[x] = table.create(${y}, table.create(${z}, ROCK)) end local m = data.m`,
  read: (x, y, z) =>
    `local m = terrain:ReadVoxels(Region3.new(Vector3.zero, V(${x}, ${y}, ${z}) * 4), 4)`,
};

describe('voxel-array-shape', () => {
  const ERROR = '--> error voxel-array-shape';

  describe.each(Object.entries(BUILDERS))('arrays built with %s', (_, build) => {
    test('fit', () => marked(`${AREA}${build('2', '3', '4')}\n${WRITE}`));
    test('are too short', () =>
      marked(`${AREA}${build('2', '3', '3')}\n${WRITE} ${ERROR} "2×3×3, but the region is 2×3×4"`));
    test('are too long', () => marked(`${AREA}${build('3', '3', '4')}\n${WRITE} ${ERROR} "3×3×4"`));
    test('are swapped', () =>
      marked(`${AREA}${build('4', '3', '2')}\n${WRITE} ${ERROR} "[z][y][x]"`));
    test('may fit', () => marked(`${AREA}${build('_G.x', '_G.y', '4')}\n${WRITE}`));

    const sized = (...axes: [string, string, string]) =>
      `return function(area: Region3) local s = area.Size / 4 ${build(...axes)}\n${WRITE}`;
    test('fit an unknown region', () => marked(`${sized('s.X', 's.Y', 's.Z')}\nend`));
    test('are swapped for an unknown region', () =>
      marked(`${sized('s.X', 's.Z', 's.Y')} ${ERROR} "[x][z][y]"\nend`));
  });

  test('reports arrays that are flat, shallow, deep or ragged', () => {
    marked(`local one = Region3.new(V(0, 0, 0), V(4, 4, 4))
      terrain:WriteVoxels(one, 4, { ROCK }, { 1 }) ${ERROR} "a flat list of 1"
      terrain:WriteVoxels(one, 4, { { { ROCK } } }, { { 1 } }) ${ERROR} "occupancy array is 1×1, two levels deep"
      terrain:WriteVoxels(one, 4, { { { { ROCK } } } }, { { { 1 } } }) ${ERROR} "more than three"
      terrain:WriteVoxels(one, 4, {}, {}) ${ERROR}
      terrain:WriteVoxels(_G.area, 4, table.create(8, ROCK), table.create(8, 1)) ${ERROR}
      terrain:WriteVoxelChannels(one, 4, {
        SolidMaterial = { { { ROCK } } },
        SolidOccupancy = { { { 1, 1 } } }, ${ERROR}
      })
      terrain:WriteVoxels(Region3.new(V(0, 0, 0), V(8, 4, 4)), 4, { { { ROCK } }, { { ROCK, ROCK } } }, _G.o) ${ERROR}`);
  });

  test('names indices that start at 0', () => {
    const build = 'local m = {} for x = 0, 1 do m[x] = table.create(3, table.create(4, ROCK)) end';
    marked(`${AREA}${build}\n${WRITE} ${ERROR} "from 1, not from 0"`);
  });

  test('counts a loop over studs that runs one step too far', () => {
    const build =
      'local m = {} for x = 0, 8, 4 do m[x / 4 + 1] = table.create(3, table.create(4, ROCK)) end';
    marked(`${AREA}${build}\n${WRITE} ${ERROR} "3×3×4"`);
  });

  test.each([
    'local m = {} _G.fill(m)',
    'local m = {} for x = 1, 2 do m[x] = {} _G.fill(m[x]) end',
    'local m = {} for x = 1, 2 do m[x] = { {}, {}, {} } end _G.fill(m)',
    'local m = {} for x = 0, 3 do if x >= 1 and x <= 2 then m[x] = _G.slab end end',
    'local m = {} for x = 1, 9 do if _G.done(x) then break end m[x] = _G.slab end',
    'local m = {} for x, slab in _G.saved do m[x] = slab end',
    'local m = {} local x = 1 while x <= 2 do m[x] = _G.slab x += 1 end',
    'local m = {} local n = 0 for _ = 1, 2 do n += 1 m[n] = _G.slab end',
    'local m = {} m[1] = _G.slab m[2] = _G.slab',
    'local m = { _G.slab } table.insert(m, _G.slab)',
    'local m = { unpack(_G.slabs) }',
    'local m = {} local function set(x) m[x] = _G.slab end set(1) set(2)',
    'local m = {} m = _G.load()',
    'local m = setmetatable({}, _G.lazy)',
    'local m = terrain:ReadVoxels(area, 4) for x = 1, #m do m[x][1][_G.z] = ROCK end',
    'local m = {} for x = 1, 2 do m[x] = { {}, {}, {} } end for _, slab in m do for _, row in slab do for z = 1, 4 do row[z] = ROCK end end end',
  ])('does not guess at %s', (build) => marked(`${AREA}${build}\n${WRITE}`));

  test('allows an array to grow between two writes', () => {
    marked(`local m = { { { ROCK } } }
      terrain:WriteVoxels(Region3.new(V(0, 0, 0), V(4, 4, 4)), 4, m, _G.o)
      m[2] = { { ROCK } }
      terrain:WriteVoxels(Region3.new(V(0, 0, 0), V(8, 4, 4)), 4, m, _G.o)`);
  });

  test('leaves arrays that fit an unaligned region to that rule', () => {
    marked(
      `terrain:WriteVoxels(Region3.new(V(-2, 0, 0), V(2, 4, 4)), 4, { { { ROCK } } }, { { { 1 } } }) --> warning unaligned-region`,
    );
  });
});

describe('voxel-size-key', () => {
  const READ = `${AREA}local m, o = terrain:ReadVoxels(area, 4)\n`;

  test.each([
    ['for _, slab in m do print(#slab) end', 'ipairs(m)'],
    ['for x in pairs(o) do print(x + 1) end', 'in ipairs(o) do'],
    ['for x, slab in next, m do print(#slab) end', 'in ipairs(m) do'],
    ['local function each(t) for _, slab in t do print(#slab) end end each(m)', 'ipairs(t)'],
    [
      'local _, p = pcall(terrain.ReadVoxels, terrain, area, 4) for _, slab in p do print(#slab) end',
      'ipairs(p)',
    ],
  ])('reports and fixes %s', (loop, expected) => {
    expect(finding(READ + loop).rule).toBe('voxel-size-key');
    expect(fixed(READ + loop)).toContain(expected);
  });

  test.each([
    'for _, row in m[1] do print(#row) end',
    'for x, slab in m do if x == "Size" then continue end print(#slab) end',
    'for x, slab in pairs(m) do if type(slab) == "table" then print(#slab) end end',
    'm.Size = nil for _, slab in m do print(#slab) end',
    'local copy = {} for key, value in m do copy[key] = value end',
    'for _, slab in terrain:ReadVoxelChannels(area, 4, { "SolidMaterial" }).SolidMaterial do print(#slab) end',
  ])('leaves alone %s', (loop) => marked(READ + loop));
});

describe('voxel-channel', () => {
  const ERROR = '--> error voxel-channel';
  const ONE = 'local one = Region3.new(V(0, 0, 0), V(4, 4, 4))\n';

  test('reports misspellings wherever a name is written, and fixes them', () => {
    const found = marked(`${ONE}local NAMES = { "SolidMaterial", 'liquidOccupancy' }
      terrain:ReadVoxelChannels(one, 4, NAMES) ${ERROR} "LiquidOccupancy"
      terrain:WriteVoxelChannels(one, 4, { SolidMaterials = _G.m }) ${ERROR} "SolidMaterial"
      local channels = {}
      channels.SolidOcupancy = _G.o
      terrain:WriteVoxelChannels(one, 4, channels) ${ERROR}
      local read = terrain:ReadVoxelChannels(one, 4, { "SolidMaterial", "Temperature" })
      print(read.Size, read.SolidMaterial)
      print(read.SolidMateral) ${ERROR}
      terrain:WriteVoxelChannels(one, 4, read)`);
    expect(found[0].fixed()).toContain("'LiquidOccupancy' }");
    for (const each of found) each.fixed();
  });

  test('reports Water among the solids, unless a branch keeps it out', () => {
    marked(`${ONE}local WATER, AIR = Enum.Material.Water, Enum.Material.Air
      local read = terrain:ReadVoxelChannels(one, 4, { "SolidMaterial" })
      read.SolidMaterial[1][1][1] = WATER
      terrain:WriteVoxelChannels(one, 4, read) ${ERROR}
      local material = if _G.wet then WATER else ROCK
      terrain:WriteVoxelChannels(one, 4, { SolidMaterial = { { { material } } } }) ${ERROR}
      terrain:WriteVoxelChannels(one, 4, { SolidMaterial = { { { if material == WATER then AIR else material } } } })
      terrain:WriteVoxels(one, 4, { { { WATER } } }, { { { 1 } } })`);
  });
});
