import { describe, expect, test } from 'vitest';
import { finding, fixed, marked } from './terrain-script';

const STUDS = 'Region3.new(V(0, 0, 0), V(8, 8, 8))';
const CELLS = 'Region3int16.new(I(0, 0, 0), I(1, 1, 1))';

describe('region-type', () => {
  const ERROR = '--> error region-type';

  test('reports each mix of studs and cells once, and each fix removes it', () => {
    const found = marked(`local low, high, cell = V(0, 0, 0), V(8, 8, 8), I(1, 1, 1)
      terrain:ReadVoxels(${CELLS}, 4) ${ERROR}
      terrain:ReadVoxels(terrain.MaxExtents, 4) ${ERROR}
      terrain:CopyRegion(${STUDS}) ${ERROR}
      terrain:FillBall(cell, 4, ROCK) ${ERROR}
      terrain:PasteRegion(_G.copy, low + high, true) ${ERROR}
      terrain:PasteRegion(${CELLS}, cell, true) ${ERROR} "CopyRegion returns"
      terrain:ReadVoxels(Region3.new(cell, cell + cell), 4) ${ERROR}
      terrain:CopyRegion(Region3int16.new(low, high)) ${ERROR}
      terrain:CopyRegion(Region3int16.new(cell, high)) ${ERROR}
      terrain:ReadVoxels(Region3.new(0, 0, 0, 8, 8, 8), 4) ${ERROR} "two Vector3s"
      print(Region3.new(0, 8)) ${ERROR}
      local function copy(area) return terrain:CopyRegion(area) end
      copy(${STUDS}) ${ERROR}`);
    for (const each of found)
      each.fixes.forEach((_, index) => each.rule === 'region-type' && each.fixed(index));
  });

  test('leaves unknown arguments alone', () => {
    marked(`return function(a, b)
      terrain:CopyRegion(Region3int16.new(a, b))
      terrain:PasteRegion(a, b, true)
      print(Region3.new(a * 4, b - a), Region3.new(), Region3.new(a.x, a.y))
    end`);
  });

  test('scales by 4, except for what is in cells already', () => {
    const paste = (corner: string) =>
      fixed(`local p = ${corner}\nterrain:PasteRegion(_G.copy, p, true)`);
    expect(paste('V(8, 0, 0)')).toContain('Vector3int16.new(p.X // 4, p.Y // 4, p.Z // 4)');
    expect(paste('terrain:WorldToCell(_G.p)')).toContain('Vector3int16.new(p.X, p.Y, p.Z)');
  });

  test('includes the last cell', () => {
    expect(fixed(`\nterrain:FillRegion(${CELLS}, 4, ROCK)`)).toBe(`
local function toRegion3(region)
	local low, high = region.Min, region.Max
	return Region3.new(
		Vector3.new(low.X * 4, low.Y * 4, low.Z * 4),
		Vector3.new((high.X + 1) * 4, (high.Y + 1) * 4, (high.Z + 1) * 4)
	)
end
terrain:FillRegion(toRegion3(${CELLS}), 4, ROCK)`);
  });
});

describe('empty-region', () => {
  const WARNING = '--> warning empty-region';

  test('reports regions that are inside out or flat', () => {
    marked(`terrain:ReadVoxels(Region3.new(V(0, 8, 0), V(8, 0, 8)), 4) ${WARNING} "on Y"
      terrain:ReadVoxels(Region3.new(V(0, 0, 0), V(8, 0, 8)), 4) ${WARNING} "no size on Y"
      terrain:ReadVoxels(Region3.new(V(9, 9, 9), V(1, 1, 1)), 4) ${WARNING}
      terrain:CopyRegion(Region3int16.new(I(1, 0, 0), I(0, 0, 0))) ${WARNING} "inverted"
      return function(p, part: BasePart)
        terrain:ReadVoxels(Region3.new(p, p), 4) ${WARNING}
        terrain:ReadVoxels(Region3.new(p + V(8, 8, 8), p - V(8, 8, 8)):ExpandToGrid(4), 4) ${WARNING}
        terrain:ReadVoxels(Region3.new(part.Position + part.Size, part.Position), 4) ${WARNING}
      end`);
  });

  test('leaves alone what may hold voxels, or is not given to Terrain', () => {
    marked(`terrain:CopyRegion(Region3int16.new(I(0, 0, 0), I(0, 0, 0)))
      print(Region3.new(V(8, 8, 8), V(0, 0, 0)))
      terrain:ReadVoxels(Region3.new(V(1, 1, 1), V(1, 1, 1)):ExpandToGrid(4), 4)
      local function column(height)
        if height <= 0 then return end
        terrain:FillRegion(Region3.new(V(0, 0, 0), V(4, height, 4)), 4, ROCK)
      end
      column(0) column(8)
      local current = Region3.new()
      if _G.ready then current = Region3.new(V(0, 0, 0), V(4, 4, 4)) end
      terrain:ReadVoxels(current, 4)
      local previous = V(0, 0, 0)
      for i = 1, 9 do
        local current = V(i * 4, i * 4, i * 4)
        terrain:ReadVoxels(Region3.new(previous, current), 4)
        previous = current
      end
      return function(p)
        terrain:ReadVoxels(Region3.new(p, p):ExpandToGrid(4), 4)
        local x = p.far and 16 or 0
        terrain:ReadVoxels(Region3.new(V(x, 0, 0), V(x + 16, 4, 4)), 4)
      end`);
  });

  test.each([
    ['Region3.new(V(8, 8, 8), Vector3.zero)', 'Region3.new(Vector3.zero, V(8, 8, 8))'],
    ['Region3.new(V(0, 8, 0), V(8, -8, 8))', 'Region3.new(V(0, -8, 0), V(8, 8, 8))'],
    ['Region3.new(a, b)', 'Region3.new(a:Min(b), a:Max(b))'],
    ['Region3.new(a * 2, b)', 'regionBetween(a * 2, b)'],
  ])('orders the corners of %s', (region, expected) => {
    expect(
      fixed(`local a, b = V(0, 8, 0), V(8, 0, 8)\nterrain:ReadVoxels(${region}, 4)`),
    ).toContain(expected);
  });
});

describe('region-too-large', () => {
  const ERROR = '--> error region-too-large';

  test('holds each call to its own limit', () => {
    marked(`local big = Region3.new(V(0, 0, 0), V(2048, 1024, 2048))
      terrain:FillRegion(big, 4, ROCK)
      terrain:ReadVoxelChannels(big, 4, {}) ${ERROR} "67,108,864 voxels (512×256×512) and ReadVoxelChannels takes 4,194,304"
      terrain:ReplaceMaterial(Region3.new(V(0, 0, 0), V(2048, 1028, 2048)), 4, ROCK, ROCK) ${ERROR}
      terrain:FillBlock(CFrame.new(), V(2048, 1024, 2048), ROCK)
      terrain:FillBlock(CFrame.new(1, 0, 0), V(2048, 1024, 2048), ROCK) ${ERROR} "513×256×512"
      terrain:FillBlock(CFrame.Angles(0, math.rad(90), 0), V(2000, 1000, 2000), ROCK)
      terrain:FillBlock(CFrame.Angles(0, math.rad(45), 0), V(2000, 1000, 2000), ROCK) ${ERROR}
      terrain:FillBall(_G.center, 800, ROCK)
      terrain:FillBall(_G.center, 1000, ROCK) ${ERROR} "at least 125,000,000"
      terrain:FillCylinder(CFrame.identity, 400, 2000, ROCK) ${ERROR}
      terrain:FillWedge(_G.frame, V(4000, 4000, 4000), ROCK) ${ERROR}
      for radius = 100, 1000, 100 do terrain:FillBall(Vector3.zero, radius, ROCK) end ${ERROR}
      terrain:FillBlock(_G.frame, _G.size, ROCK)
      terrain:CopyRegion(terrain.MaxExtents)
      local low = _G.cell * 4
      terrain:ReadVoxels(Region3.new(low, low + Vector3.one * 1024), 4) ${ERROR}
      terrain:ReadVoxels(Region3.new(_G.p - V(512, 512, 512), _G.p + V(512, 512, 512)):ExpandToGrid(4), 4)`);
  });

  test('loops over chunks, evaluating each argument once', () => {
    const source = `
local sea = Region3.new(V(0, 0, 0), V(8192, 128, 8192))
terrain:FillRegion(sea, 4, _G.pick()) -- all of it`;
    expect(fixed(source)).toContain(`do
	local material = _G.pick()
	local low = sea.CFrame.Position - sea.Size / 2
	local high = low + sea.Size
	for x = low.X, high.X - 1, 1024 do
		for y = low.Y, high.Y - 1, 1024 do
			for z = low.Z, high.Z - 1, 1024 do
				local corner = Vector3.new(x, y, z)
				local chunk = Region3.new(corner, high:Min(corner + Vector3.one * 1024))
				terrain:FillRegion(chunk, 4, material)
			end
		end
	end
end -- all of it`);
    marked(fixed(source));
  });
});

describe('voxel-resolution', () => {
  const ERROR = '--> error voxel-resolution';

  test('reports any resolution but 4', () => {
    marked(`local RESOLUTION = 2
      terrain:ReadVoxels(Region3.new(V(1, 1, 1), V(9, 9, 9)):ExpandToGrid(RESOLUTION), RESOLUTION) ${ERROR}
      terrain:FillRegion(${STUDS}, _G.fine and 1 or 4, ROCK) ${ERROR} "of 1"
      terrain:WriteVoxels(${STUDS}, 8, { { { ROCK } } }, { { { 1 } } }) ${ERROR}
      terrain:ReadVoxels(${STUDS}, _G.resolution)
      terrain:ReadVoxels(_G.arguments())
      local function read(resolution) return terrain:ReadVoxels(${STUDS}, resolution or 4) end
      read() read(4)`);
  });

  test.each([
    [`terrain:ReadVoxels(${STUDS}, 2)`, `terrain:ReadVoxels(${STUDS}, 4)`],
    [`terrain:ReadVoxels(${STUDS})`, `terrain:ReadVoxels(${STUDS}, 4)`],
    [`terrain:FillRegion(${STUDS}, ROCK)`, `terrain:FillRegion(${STUDS}, 4, ROCK)`],
  ])('fixes %s safely', (source, expected) => {
    expect(fixed(source)).toBe(expected);
    expect(finding(source).fixes[0].safe).toBe(true);
  });
});
