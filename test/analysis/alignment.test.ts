import { describe, expect, test } from 'vitest';
import { finding, fixed, marked, markedProject } from './terrain-script';

const WARNING = '--> warning unaligned-region';
const INFO = '--> info unaligned-region';
const read = (x: string) =>
  `terrain:ReadVoxels(Region3.new(V(${x}, 0, 0), V(${x}, 0, 0) + V(8, 8, 8)), 4)`;
const inFunction = (body: string) =>
  `return function(u, v, part: BasePart, point: Vector3)\n${body}\nend`;

describe('a corner', () => {
  test.each([
    'math.floor(u / 4) * 4',
    'u // 4 * 4',
    'u - u % 4',
    'u + (4 - u % 4)',
    'u + (-u) % 4',
    'u - u % 16 + 8',
    'u * 64',
    '(u - 1) * 4',
    '(u + 0.5) * 8',
    'u * 4 * v',
    'u * v * 4',
    'math.round(part.Position.X / 4) * 4',
    'part.Position.Y - part.Position.Y % 4',
    'math.ceil(math.noise(u) * 10) * 4',
    'math.random(1, 10) * 4',
    'math.clamp(u * 4, -64, 64)',
    'math.abs(u * 4)',
    'math.max(u * 4, v * 8)',
    'terrain:CellCornerToWorld(u, v, 0).X',
    'terrain:CellCenterToWorld(u, v, 0).X - 2',
    '(terrain:WorldToCell(part.Position) * 4).Z',
    '(terrain:WorldToCellPreferSolid(point) * 4).Z',
    '((point / 4):Floor() * 4).X',
    '(point // 4 * 4).X',
    '(if u then 4 else 8)',
    '(u and 16 or 32)',
    '2 ^ 4',
    '0.1 * 3 * 40',
    '(u * 4) % 64',
    '#u * 4',
    '(CFrame.new(4, 0, 0) * CFrame.Angles(0, math.pi / 2, 0) * V(0, 0, 8)).X',
    '(u :: number) * 4',
    'bit32.lshift(bit32.rshift(u, 2), 2)',
    'bit32.band(part.Position.X, bit32.bnot(3))',
  ])('%s is on the grid', (x) => marked(inFunction(`local x = ${x}\n${read('x')}`)));

  test.each([
    'u + 2',
    'u * 4 + 1',
    'u * 4 - 0.5',
    'part.Position.X',
    'part.Size.Y / 2',
    'part.CFrame.Position.Z',
    'part:GetPivot().X',
    'part.CFrame:GetComponents()',
    'unpack({ 6, 8 })',
    'part.Position.X * 4',
    'math.floor(part.Position.X)',
    'workspace.Marker.Position.X',
    'workspace:Raycast(point, point).Position.Y',
    'game.Players.LocalPlayer:GetMouse().Hit.Position.Y',
    'math.noise(u, v) * 40',
    'math.floor(math.noise(u, v) * 40)',
    'math.random(1, 100)',
    'math.random() * 64',
    'Random.new(u):NextInteger(0, 64)',
    'terrain:CellCenterToWorld(u, v, 0).X',
    '(if u then 4 else 6)',
    '(u or 10)',
    'math.min(u * 4, 250)',
  ])('%s is off the grid', (x) => marked(inFunction(`local x = ${x}\n${read('x')} ${WARNING}`)));

  test.each([
    'u',
    'u + 4',
    'u * v',
    'u * 2',
    'u / 2',
    'math.floor(u)',
    'point.X',
    'u.Position.X',
    'u - u % v',
    'v()',
  ])('%s is unknown', (x) => marked(inFunction(`local x = ${x}\n${read('x')} ${INFO}`)));
});

describe('loops', () => {
  test.each([
    `for x = 0, 256, 16 do ${read('x')} end`,
    `for x = 256, -256, -4 do ${read('x')} end`,
    `for i = 1, u do ${read('(i - 1) * 32')} end`,
    `for i = u, v do ${read('i * 4')} end`,
    `for x = 0, u, v * 4 do ${read('x')} end`,
    `for x = 0, 5, 10 do ${read('x')} end`,
    `for x = 0, 100 do if x % 4 == 0 then ${read('x')} end end`,
    `for x = 0, 100 do if x % 4 ~= 0 then continue end ${read('x')} end`,
    `for x = 0, 100, 10 do x -= x % 4 ${read('x')} end`,
    `local x = 0 while x < u do ${read('x')} x += 16 end`,
    `local x = 0 repeat ${read('x')} x = x + 2 x = x + 2 until x > u`,
    `local x = 0 while u do ${read('x')} x += 16 if x > 100 then x = 0 end end`,
    `local x = 1 while x % 4 ~= 0 do x += 1 end ${read('x')}`,
    `for _, x in { 0, 16, 64 } do ${read('x')} end`,
    `for i in ipairs(u) do ${read('i * 8')} end`,
    `local x = 4 for _ = 1, 5 do ${read('x')} x *= 4 end`,
  ])('%s stays on the grid', (loop) => marked(inFunction(loop)));

  test.each([
    `for x = 0, 100, 10 do ${read('x')} end`,
    `for x = 1, 100, 4 do ${read('x')} end`,
    `for x = 0, u do ${read('x')} end`,
    `for i = 0, 8 do ${read('i * 50')} end`,
    `local x = 0 while x < u do ${read('x')} x += 10 end`,
    `local x = 0 for _ = 1, u do x -= 3 end ${read('x')}`,
    `for _, x in { 0, 16, 30 } do ${read('x')} end`,
    `local x = 0 for _ = 1, 3 do ${read('x')} x = 6 end`,
  ])('%s leaves the grid', (loop) => marked(inFunction(`${loop} ${WARNING}`)));

  test('give the first pass that is off the grid', () => {
    expect(finding(`for x = 0, 100, 10 do ${read('x')} end`).message).toContain(
      'can be (10, 0, 0) to (18, 8, 8), off the 4-stud grid, so Roblox uses (8, 0, 0) to (16, 8, 8)',
    );
  });

  test('that feed on themselves end in unknown', () => {
    marked(
      inFunction(
        `local x = 4\nwhile u do\nlocal next = x * v - 2\n${read('x')} ${INFO}\nx = next + 2\nend`,
      ),
    );
  });
});

const CROOKED = 'Region3.new(V(1, 0, 0), V(9, 8, 8))';
const STRAIGHT = 'Region3.new(V(0, 0, 0), V(8, 8, 8))';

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
