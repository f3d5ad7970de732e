import { describe, expect, test } from 'vitest';
import { marked, markedProject } from './terrain-script';
import { CROOKED, INFO, read, STRAIGHT, WARNING } from './alignment-sources';

describe('a region', () => {
  test('follows reassignment and branches', () => {
    marked(`return function(u)
      local area = ${CROOKED}
      if u then area = area:ExpandToGrid(4) end
      terrain:ReadVoxels(area, 4) ${WARNING}
      if u then area = ${STRAIGHT} else area = area:ExpandToGrid(8) end
      terrain:ReadVoxels(area, 4)
      if u.big then area = ${CROOKED} return end
      terrain:ReadVoxels(area, 4)
      if u.bad then area = ${CROOKED} error("bad") end
      terrain:ReadVoxels(area, 4)
      do area = ${CROOKED} end
      terrain:ReadVoxels(area :: Region3, 4) ${WARNING}
    end`);
  });

  test('follows fields, in the order of their assignments', () => {
    marked(`local chunk = { area = ${CROOKED} }
      terrain:ReadVoxels(chunk.area, 4) ${WARNING}
      chunk.area = chunk.area:ExpandToGrid(4)
      terrain:ReadVoxels(chunk.area, 4)
      terrain:ReadVoxels(chunk["area"], 4)
      return function(other)
        other.area = ${CROOKED}
        terrain:ReadVoxels(other.area, 4) ${WARNING}
        other.area = other.area:ExpandToGrid(4)
        terrain:ReadVoxels(other.area, 4)
      end`);
  });

  test('follows elements', () => {
    marked(`local areas = { ${STRAIGHT}, ${CROOKED} }
      terrain:ReadVoxels(areas[1], 4)
      terrain:ReadVoxels(areas[2], 4) ${WARNING}
      local queue = {}
      for x = 0, 50, 10 do table.insert(queue, Region3.new(V(x, 0, 0), V(x + 8, 8, 8))) end
      for _, area in ipairs(queue) do
        terrain:ReadVoxels(area, 4) ${WARNING}
      end
      local points = {}
      for i = 1, 9 do points[i] = V(i * 8, i * 8, i * 8) end
      for i = 1, 8 do terrain:ReadVoxels(Region3.new(points[i], points[i + 1]), 4) end`);
  });

  test('follows closures', () => {
    marked(`local area = ${CROOKED}
      area = area:ExpandToGrid(4)
      task.spawn(function() terrain:ReadVoxels(area, 4) end)
      local reused = ${STRAIGHT}
      pcall(function() terrain:ReadVoxels(reused, 4) end)
      reused = ${CROOKED}
      pcall(function() terrain:ReadVoxels(reused, 4) end) ${WARNING}
      local late
      local function prepare() late = ${CROOKED} end
      script.Changed:Connect(prepare)
      script.Changed:Connect(function() terrain:ReadVoxels(late, 4) end) ${WARNING}`);
  });

  test('sees what the top level leaves for its functions', () => {
    marked(`local size = 10
      if size % 4 ~= 0 then size += 4 - size % 4 end
      local area = ${CROOKED}
      for _ = 1, 2 do area = area:ExpandToGrid(4) end
      return function() terrain:ReadVoxels(area, 4) ${read('size')} end`);
  });

  test('around parts is off the grid', () => {
    marked(`local low, high = Vector3.one * math.huge, -Vector3.one * math.huge
      for _, part in workspace:GetChildren() do low, high = low:Min(part.Position), high:Max(part.Position) end
      terrain:ReadVoxels(Region3.new(low, high), 4) ${WARNING} "a part's"`);
  });

  test('follows a setter', () => {
    marked(`local size = 6
      local function resize(to) size = to end
      local function build() terrain:FillRegion(Region3.new(Vector3.zero, Vector3.one * size), 4, ROCK) end
      resize(8)
      build()`);
  });

  test('follows self, from the constructor to the methods', () => {
    marked(`local Chunk = {}
      Chunk.__index = Chunk
      function Chunk.new(cx, cz)
        local self = setmetatable({}, Chunk)
        self.terrain = workspace.Terrain
        self.low = V(cx * 64, 0, cz * 64)
        self.area = Region3.new(self.low, self.low + V(64, 64, 64))
        self.border = Region3.new(self.low - V(2, 2, 2), self.low + V(66, 66, 66))
        self.wide = self.border
        self.wide = self.wide:ExpandToGrid(4)
        return self
      end
      function Chunk:fill()
        self.terrain:FillRegion(self.area, 4, ROCK)
        self.terrain:FillRegion(self.wide, 4, ROCK)
        self.terrain:FillRegion(self.border, 4, ROCK) ${WARNING}
      end
      return Chunk`);
  });

  test('follows the arguments of a constructor, object by object', () => {
    const brush = `local Brush = {}
      Brush.__index = Brush
      function Brush:new(size) return setmetatable({ size = size }, self) end
      function Brush:paint() terrain:FillRegion(Region3.new(Vector3.zero, Vector3.one * self.size), 4, ROCK) end`;
    marked(`${brush}\nBrush:new(8):paint()\nlocal other = Brush:new(6)`);
    marked(`${brush} ${WARNING}\nlocal brush = Brush:new(6)\nbrush:paint()`);
  });

  test('from out of sight is trusted', () => {
    marked(`return function(area, typed: Region3, owner)
      terrain:ReadVoxels(area, 4)
      terrain:ReadVoxels(owner:getRegion(), 4)
      terrain:ReadVoxels(area:ExpandToGrid(4), 4)
      terrain:ReadVoxels(${CROOKED}:ExpandToGrid(owner.resolution), 4)
      local low = typed.CFrame.Position - typed.Size / 2
      terrain:ReadVoxels(Region3.new(low, low + typed.Size), 4)
    end`);
  });

  test('that is checked before use is trusted', () => {
    marked(`local function isAligned(p) return p.X % 4 == 0 and p.Y % 4 == 0 and p.Z % 4 == 0 end
      return function(part: BasePart, size: number)
        assert(size % 4 == 0, "size")
        local p = part.Position
        if p.X % 4 ~= 0 or p.Y % 4 ~= 0 or p.Z % 4 ~= 0 then return end
        terrain:ReadVoxels(Region3.new(p, p + Vector3.one * size), 4)
      end`);
  });
});

describe('a helper', () => {
  test('that passes its parameter on is reported where it is called', () => {
    marked(`local function inner(area) return pcall(function() return terrain:ReadVoxels(area, 4) end) end
      local function outer(name, area)
        local copy = area
        inner(copy)
        terrain:FillRegion(area, 4, ROCK)
      end
      outer("a", ${STRAIGHT})
      outer("b", ${CROOKED}) ${WARNING}
      pcall(outer, "c", ${CROOKED}) ${WARNING}
      task.spawn(outer, "d", ${CROOKED}) ${WARNING}`);
  });

  test('that aligns its parameter is silent', () => {
    marked(`local function read(area) area = area:ExpandToGrid(4) return terrain:ReadVoxels(area, 4) end
      local function maybe(area, expand)
        if expand then area = area:ExpandToGrid(4) end
        return terrain:ReadVoxels(area, 4)
      end
      read(${CROOKED})
      maybe(${CROOKED}, true)
      maybe(${CROOKED}, false) ${WARNING}`);
  });

  test('that makes the region is judged by all its callers', () => {
    const box =
      'local function box(low, high) terrain:FillRegion(Region3.new(low, high), 4, ROCK) end';
    marked(`${box}\nbox(V(0, 0, 0), V(8, 8, 8))`);
    marked(`${box} ${INFO}\nbox(V(0, 0, 0), V(8, 8, 8))\nreturn box`);
    const [{ related }] = marked(
      `${box} ${WARNING}\nbox(V(0, 0, 0), V(8, 8, 8))\nbox(V(0, 0, 0), V(9, 8, 8))`,
    );
    expect(related.map(({ line }) => line)).toEqual([3]);
  });

  test('that returns a region or snaps a number is seen through', () => {
    marked(`local function snap(n, step) step = step or 4 return math.floor(n / step) * step end
      local function around(p, r) return Region3.new(p - Vector3.one * r, p + Vector3.one * r) end
      local function corners() return V(0, 0, 0), V(6, 4, 4) end
      return function(part: BasePart)
        local p = V(snap(part.Position.X), snap(part.Position.Y, 8), 0)
        terrain:ReadVoxels(around(p, 8), 4)
        terrain:ReadVoxels(around(p, 6), 4) ${WARNING}
        terrain:ReadVoxels(Region3.new(corners()), 4) ${WARNING}
      end`);
  });

  test('that takes a callback passes it its values', () => {
    marked(`local function each(count, visit) for i = 0, count do visit(i * 16, i * 10) end end
      each(4, function(a, b)
        ${read('a')}
        ${read('b')} ${WARNING}
      end)`);
  });

  test('that takes `...` is reported where it is called', () => {
    marked(
      `local function read(...) return terrain:ReadVoxels(...) end\nread(${CROOKED}, 4) ${WARNING}`,
    );
  });

  test('that merges options over its defaults proves nothing by them', () => {
    marked(`local function merged(options)
        local config = table.clone({ size = 30 })
        for key, value in options do config[key] = value end
        return config
      end
      ${read('merged({ size = 32 }).size')} ${INFO}`);
  });

  test('that calls itself ends in unknown', () => {
    marked(`local function split(low, size)
        if size <= 16 then return terrain:ReadVoxels(Region3.new(low, low + Vector3.one * size), 4) end ${INFO}
        split(low, size / 2)
      end
      split(Vector3.zero, 64)`);
  });

  test('in a module is reported at the call, and its own mistakes in the module', () => {
    markedProject({
      'Voxels.luau': `local Voxels = {}
        function Voxels.read(area) return workspace.Terrain:ReadVoxels(area, 4) end
        function Voxels.probe(p)
          return Voxels.read(Region3.new(p - Vector3.one, p + Vector3.one)) ${WARNING}
        end
        function Voxels.cube(size)
          return Voxels.read(Region3.new(Vector3.zero, Vector3.one * size)) ${INFO}
        end
        return Voxels`,
      'main.server.luau': `local Voxels = require(script.Parent.Voxels)
        Voxels.read(Region3.new(Vector3.zero, Vector3.one * 8))
        Voxels.read(Region3.new(Vector3.zero, Vector3.one * 9)) ${WARNING}
        Voxels.probe(Vector3.zero)
        Voxels.cube(8)
        Voxels.cube(_G.size)
        Voxels.cube(10) ${WARNING}`,
    });
  });
});

describe('Terrain', () => {
  test.each([
    'game.Workspace.Terrain',
    'game.Workspace["Terrain"]',
    'Workspace.Terrain',
    'game:GetService("Workspace").Terrain',
    'workspace:WaitForChild("Terrain")',
    'workspace:FindFirstChild("Terrain") :: Terrain',
    'workspace:FindFirstChildOfClass("Terrain")',
    'workspace:FindFirstChildWhichIsA("Terrain")',
    'assert(workspace.Terrain)',
    '_G.terrain or workspace.Terrain',
    '_G.terrain :: Terrain',
    '({ land = workspace.Terrain }).land',
  ])('is reached by %s', (path) =>
    marked(`local land = ${path}\nland:FillRegion(${CROOKED}, 4, ROCK) ${WARNING}`),
  );

  test('is reached by annotations, aliases and arguments', () => {
    marked(`type World = { land: Terrain? }
      local fill = terrain.FillRegion
      fill(terrain, ${CROOKED}, 4, ROCK) ${WARNING}
      xpcall(terrain.FillRegion, warn, terrain, ${CROOKED}, 4, ROCK) ${WARNING}
      local function paint(land) land:FillRegion(${CROOKED}, 4, ROCK) end ${WARNING}
      paint(terrain)
      return function(world: World, land: Terrain)
        world.land:FillRegion(${CROOKED}, 4, ROCK) ${WARNING}
        land:FillRegion(${CROOKED}, 4, ROCK) ${WARNING}
      end`);
  });

  test('is assumed of an unknown receiver only for its voxel methods', () => {
    marked(`return function(thing, area)
      thing:ReadVoxels(${CROOKED}, 4) ${WARNING}
      thing:ReplaceMaterial(${CROOKED}, 4, ROCK, ROCK) ${WARNING}
      thing:FillRegion(${CROOKED}, 4, ROCK)
      thing:ReplaceMaterial(area, 2)
      thing:ReadVoxels("file.vox", 2)
    end`);
  });

  test('is not a shadowed global or a class of the script', () => {
    marked(`local Mock = {}
      Mock.__index = Mock
      function Mock:ReadVoxels() end
      function Mock:probe() self:ReadVoxels(${CROOKED}, 2) end
      local workspace = { Terrain = setmetatable({}, Mock) }
      workspace.Terrain:ReadVoxels(${CROOKED}, 4)`);
  });
});
