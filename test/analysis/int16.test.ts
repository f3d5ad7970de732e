import { describe, expect, test } from 'vitest';
import { finding, fixed, marked, markedProject } from './terrain-script';

describe('int16-conversion', () => {
  const ERROR = '--> error int16-conversion';

  test('reports the slip between any two vector types', () => {
    const types = ['Vector3', 'Vector2', 'Vector3int16', 'Vector2int16'];
    const calls = types.flatMap((to) =>
      types.map((from) => `print(${to}.new(${from}.new(1, 2))) ${ERROR} "${from}"`),
    );
    for (const found of marked(calls.join('\n'))) found.fixed();
  });

  test('sees vectors in annotations, fields, elements and results', () => {
    marked(`type Cell = Vector3int16
      type Chunk = { corner: Cell, cells: { Cell } }
      local function find(): Vector3int16? return _G.cell end
      return function(chunk: Chunk, area: Region3int16, any, part: BasePart)
        print(V(chunk.corner)) ${ERROR}
        for _, cell in chunk.cells do print(V(cell)) end ${ERROR}
        print(V(area.Max)) ${ERROR}
        print(V(any :: Vector3int16)) ${ERROR}
        print(V(find())) ${ERROR}
        print(I(terrain:WorldToCell(any))) ${ERROR}
        print(V(part.Position, 0, 0)) ${ERROR}
        print(V(any), V(any.X), V(chunk.size), V(unpack(any)))
      end`);
  });

  test('reports in the constructor when the vector comes through a parameter', () => {
    const [{ related }] = marked(
      `local function toWorld(cell) return V(cell) * 4 end ${ERROR}\ntoWorld(I(1, 2, 3))`,
    );
    expect(related.map(({ text }) => text)).toEqual(['I(1, 2, 3)', 'toWorld(I(1, 2, 3))']);
  });

  test('does so across files', () => {
    markedProject({
      'Grid.luau': `return { toWorld = function(cell) return Vector3.new(cell) end } ${ERROR}`,
      'main.server.luau': 'print(require("./Grid").toWorld(Vector3int16.new(1, 2, 3)))',
    });
  });

  test.each([
    'if typeof(v) == "number" then return V(v, v, v) end return V(v.X, v.Y, v.Z)',
    'if typeof(v) == "Vector3int16" then return V(v.X, v.Y, v.Z) end return V(v, v, v)',
    'if type(v) ~= "number" then v = v.X end return V(v, v, v)',
    'return if typeof(v) == "number" then V(v, 0, 0) else v',
    'return typeof(v) == "number" and V(v, 0, 0) or v',
    'local kind = typeof(v) if kind == "number" then return V(v, v, v) end return v',
    'assert(typeof(v) == "number") return V(v, v, v)',
  ])('is silent behind a test of the type: %s', (body) => {
    marked(`local function make(v) ${body} end\nmake(1) make(I(1, 2, 3))`);
    marked(`return function(v: number | Vector3int16) ${body} end`);
  });

  test('causes no finding further on', () => {
    marked(`local cell = I(1, 2, 3)
      local high = V(cell) * 4 ${ERROR}
      terrain:ReadVoxels(Region3.new(Vector3.zero, high), 4)`);
  });

  test.each([
    ['local c = I(1, 2, 3)\nprint(V(c --[[cell]]))', 'print(V(c.X, c.Y, c.Z --[[cell]]))'],
    ['local c = Vector2.one\nprint(V(c))', 'print(V(c.X, c.Y, 0))'],
    ['local c = Vector2.one\nprint(V(c, 5))', 'print(V(c.X, c.Y, 5))'],
    ['local c = Vector3.one\nprint(V(c, c + c, 0))', 'print(V(c.X, (c + c).Y, 0))'],
    [
      'local c = I()\ndo\n\tprint(V(c + c))\nend',
      '\tlocal cell = c + c\n\tprint(V(cell.X, cell.Y, cell.Z))',
    ],
    [
      'local cell = I()\nlocal p = V(-cell)',
      'local cell2 = -cell\nlocal p = V(cell2.X, cell2.Y, cell2.Z)',
    ],
  ])('fixes %j', (source, expected) => {
    expect(fixed(source)).toContain(expected);
    expect(finding(source).fixes[0].safe).toBe(true);
  });

  test.each([
    'print(_G.ready and V(next()))',
    'print(_G.first(), V(next()))',
    'print(count, V(next()))',
    'while V(next()).X > 0 do end',
    'if _G.a then elseif V(next()).X > 0 then end',
  ])('fixes %s with a function, since a local would run too soon', (statement) => {
    const source = `local count = 0\nlocal function next() count += 1 return I(count, 0, 0) end\n${statement}`;
    expect(fixed(source)).toContain('V(components(next()))');
  });

  test('is not safe to fix when another caller passes a number', () => {
    expect(finding('local function f(v) return V(v) end\nf(1) f(I())').fixes[0].safe).toBe(false);
  });
});

describe('int16-overflow', () => {
  const WARNING = '--> warning int16-overflow';

  test('finds values that are reached', () => {
    marked(`local Config = { HALF = 20000 }
      print(I(Config.HALF * 2, 0, 0)) ${WARNING} "-25536"
      print(I(_G.far and 40000 or 0, 0, 0)) ${WARNING}
      print(I(math.random(-50000, 0), 0, 0)) ${WARNING} "15536"
      print(-I(-32768, 0, 0)) ${WARNING}
      print(terrain.MaxExtents.Max - terrain.MaxExtents.Min) ${WARNING} "-1536"
      for i = 0, 10 do print(I(i * 4096, 0, 0)) end ${WARNING} "reaches 40960"
      for x = 0, -40000, -1000 do print(I(0, 0, x)) end ${WARNING} "Z reaches -40000"
      for x = 40000, _G.last do print(I(x, 0, 0)) end ${WARNING}
      for x = 0, 200 do for z = 0, 200 do print(I(x * z, 0, 0)) end end ${WARNING}
      for x = 0, 200 do print(I(x, 0, 0) * 200) end ${WARNING}
      print(I(tonumber("40000"), bit32.lshift(1, 16), 0)) ${WARNING} "Y is 65536"
      local n = 0 while n < 40000 do print(I(n, 0, 0)) n += 1000 end ${WARNING} "reaches 39000"
      local cell = I(30000, 0, 0)
      cell += cell ${WARNING}
      local function at(x) return I(x, 0, 0) end ${WARNING}
      at(1) at(70000)`);
  });

  test('is silent on values that are not', () => {
    marked(`print(I(32767.5 // 1, _G.x, _G.y * 1000), I(math.huge // _G.n, 0, 0))
      for x = 0, 33000, 4000 do print(I(x, 0, 0)) end
      for x = 0, 40000 do
        if x <= 32767 then print(I(x, 0, 0)) end
        if x < 32768 and x > 5 then print(I(x, 0, 0)) end
        if math.abs(x) < 30000 then print(I(x, 0, 0)) end
        if _G.fits(x) then print(I(x, 0, 0)) end
        print(I(x % 32768, math.min(x, 100), x - x), I(x // 2, x - 20000, x - x // 2))
        local y = x
        if y > 32767 then y = 32767 end
        print(I(y, 0, 0))
        if x > 32767 then break end
        print(I(x, 0, 0))
      end
      local function safe(x) if x > 32767 then return nil end return I(x, 0, 0) end
      safe(70000)
      local n = 0 while n < 33000 do print(I(n, 0, 0)) n += 1000 end
      local best = math.huge
      for _, each in _G.list do best = math.min(best, each) end
      print(I(best, 0, 0))`);
  });

  test('reports a wrap once', () => {
    marked(`local far = I(60000, 0, 0) ${WARNING}
      print(far * 10, terrain:CopyRegion(Region3int16.new(I(0, 0, 0), far)))`);
  });

  test.each([
    ['print(I(40000, -40000, 5))', 0, 'print(I(32767, -32768, 5))'],
    ['print(I(2 ^ 15, 0, 0))', 0, 'print(I(math.clamp(2 ^ 15, -32768, 32767), 0, 0))'],
    ['print(Vector2int16.new(40000, 0))', 1, 'print(Vector2.new(40000, 0))'],
    ['local a = I(20000, 0, 0) print(a * 2)', 1, 'print(Vector3.new(a.X * 2, a.Y * 2, a.Z * 2))'],
    [
      'local a = I(20000, 0, 0) a += a',
      0,
      'a = Vector3int16.new(math.clamp(a.X + a.X, -32768, 32767), ',
    ],
    [
      'print(I(20000, 0, 0) + -- twice\nI(20000, 0, 0))',
      0,
      'print(clamped(I(20000, 0, 0), -- twice\nI(20000, 0, 0)))',
    ],
  ])('fixes %j', (source, choice, expected) => expect(fixed(source, choice)).toContain(expected));
});

describe('int16-misuse', () => {
  const ERROR = '--> error int16-misuse';

  test('reports what raises an error', () => {
    marked(`local cell, tile = I(1, 2, 3), Vector2int16.new(1, 2)
      print(tile.Z) ${ERROR} "only X and Y"
      print((cell - cell).Unit) ${ERROR}
      print(Vector3.one - cell) ${ERROR}
      print(cell * Vector3.one) ${ERROR}
      print(cell + tile) ${ERROR}
      print(cell % 2) ${ERROR}
      print(cell / I(1, 0, 1)) ${ERROR} "Divide by zero"
      print(100 / I(_G.x, 0, 1)) ${ERROR}
      cell.y += 1 ${ERROR}
      local function length(v) return v.Magnitude end ${ERROR}
      length(cell)`);
  });

  test('sees into a list that ends with a call, unless the call may give more', () => {
    marked(`for _, cell in { I(1, 2, 3), I(4, 5, 6) } do print(cell.Magnitude) end ${ERROR}
      local function pair() return I(1, 2, 3), _G.other end
      for _, cell in { pair() } do print(cell.Magnitude) end`);
  });

  test('leaves alone what works', () => {
    marked(`local cell = I(1, 2, 3)
      print(cell / 0, cell / 0.5, 100 / cell, cell * cell, cell == cell, cell + _G.other, cell * _G.n)
      local function length(v)
        if typeof(v) == "Vector3int16" then v = V(v.X, v.Y, v.Z) end
        return v.Magnitude
      end
      print(length(cell), length(Vector3.one))
      cell = V(cell.X, cell.Y, cell.Z)
      print(cell.Magnitude, cell + Vector3.one)`);
  });

  test.each([
    ['print(c.Magnitude)', 'print(Vector3.new(c.X, c.Y, c.Z).Magnitude)'],
    ['print(c:Dot(c))', 'print(Vector3.new(c.X, c.Y, c.Z):Dot(Vector3.new(c.X, c.Y, c.Z)))'],
    [
      'print((c - c).Magnitude)',
      'local cell = (c - c)\nprint(Vector3.new(cell.X, cell.Y, cell.Z).Magnitude)',
    ],
    ['print(c + Vector3.one)', 'print(Vector3.new(c.X, c.Y, c.Z) + Vector3.one)'],
    ['print(c + 1)', 'print(c + Vector3int16.new(1, 1, 1))'],
    ['c += V(1, 0, 0)', 'c += Vector3int16.new(1, 0, 0)'],
    ['print(c % 2)', 'print(Vector3int16.new(c.X % 2, c.Y % 2, c.Z % 2))'],
    ['c.Y = 5 -- up', 'c = Vector3int16.new(c.X, 5, c.Z) -- up'],
    ['c.X *= 1 + 1', 'c = Vector3int16.new(c.X * (1 + 1), c.Y, c.Z)'],
  ])('fixes %s', (statement, expected) =>
    expect(fixed(`local c = I(1, 2, 3)\n${statement}`)).toContain(expected),
  );
});

describe('int16-truncation', () => {
  const WARNING = '--> warning int16-truncation';

  test('reports fractional constants only', () => {
    marked(`local cell, SIZE = I(4, 4, 4), 15
      print(I(SIZE / 2, 0, 0)) ${WARNING} "7.5 to 7"
      print(Vector2int16.new(0, -1.5)) ${WARNING} "-1.5 to -1"
      print(1.5 * cell) ${WARNING} "1.5 to 1"
      print(I(SIZE // 2, _G.x / 2, 16 / 4), cell * 2.0, cell / 1.5)
      for x = 0, 9 do print(I(x / 2, 0, 0)) end`);
  });

  test.each([
    ['print(c * 0.25)', 'print(c / 4)'],
    ['print(0.5 * c)', 'print(c / 2)'],
    ['c *= 0.5', 'c /= 2'],
    [
      'print(c * 1.5)',
      'Vector3int16.new(math.round(c.X * 1.5), math.round(c.Y * 1.5), math.round(c.Z * 1.5))',
    ],
    ['print(I(1.5, 15 / 2, 0))', 'print(I(2, math.round(15 / 2), 0))'],
  ])('fixes %s', (statement, expected) =>
    expect(fixed(`local c = I(1, 2, 3)\n${statement}`)).toContain(expected),
  );
});
