import { describe, expect, test } from 'vitest';
import { loadProject } from '../../engine/project/load';
import { MemoryFileSystem } from '../../engine/project/memory-file-system';
import { ProjectAnalysis } from '../../server/analysis/project-analysis';
import { constantOf } from '../../server/analysis/values';
import { int16Conversion } from '../../server/rules/int16-conversion';
import { markedProject } from './terrain-script';

function projectOf(sources: Record<string, string>) {
  const disk = new MemoryFileSystem();
  const write = (name: string, text: string) => disk.write(`/p/${name}.luau`, text);
  for (const [name, text] of Object.entries(sources)) write(name, text);
  const project = new ProjectAnalysis(loadProject(disk, '/p'), disk);
  return {
    file: (name: string) => project.file(`/p/${name}.luau`),
    edit(name: string, text: string) {
      write(name, text);
      return project
        .invalidate(`/p/${name}.luau`)
        .map((path) => path.slice(3, -5))
        .sort();
    },
  };
}

describe('an edit', () => {
  const sources = {
    Base: 'return 4',
    Middle: 'return require("./Base") * 2',
    Top: 'return require("./Middle") + 1',
    Other: 'return 7',
  };

  test('drops the file and what depends on it, and nothing more', () => {
    const { file, edit } = projectOf(sources);
    const [base, top, other] = [file('Base'), file('Top'), file('Other')];
    expect(constantOf(top.moduleValue)).toBe(9);
    expect(edit('Middle', 'return require("./Base") * 3')).toEqual(['Middle', 'Top']);
    expect(constantOf(file('Top').moduleValue)).toBe(13);
    expect(file('Base')).toBe(base);
    expect(file('Other')).toBe(other);
    expect(file('Top').chunk).toBe(top.chunk);
  });

  test('follows a require that comes or goes', () => {
    const { file, edit } = projectOf(sources);
    expect(constantOf(file('Top').moduleValue)).toBe(9);
    edit('Middle', 'return require("./Other")');
    expect(constantOf(file('Top').moduleValue)).toBe(8);
    expect(edit('Base', 'return 5')).toEqual(['Base']);
    expect(edit('Other', 'return 5')).toEqual(['Middle', 'Other', 'Top']);
  });

  test('reaches a module whose finding rests on its caller', () => {
    const { file, edit } = projectOf({
      Grid: 'return function(cell) return Vector3.new(cell) end',
      Main: '',
    });
    const count = () => [...int16Conversion.check(file('Grid'), undefined)].length;
    expect(count()).toBe(0);
    expect(edit('Main', 'require("./Grid")(Vector3int16.new())')).toContain('Grid');
    expect(count()).toBe(1);
  });
});

describe('modules', () => {
  const OVERFLOW = '--> warning int16-overflow';

  test('give constants, functions, types and JSON', () => {
    markedProject({
      'Config.luau': `local Config = {}
        Config.World = { chunks = 100 }
        Config.width = Config.World.chunks * 512
        function Config.cell(x) return Vector3int16.new(x, 0, 0) end
        export type Cell = Vector3int16
        return Config`,
      'Limits.json': '{ "far": [1, 70000], "name": "é\\"" }',
      'main.server.luau': `local Config, Limits = require(script.Parent.Config), require(script.Parent.Limits)
        print(Vector3int16.new(Config.width, 0, 0)) ${OVERFLOW}
        print(Vector3int16.new(Limits.far[2], Limits.far[1], 0)) ${OVERFLOW}
        print(Config.cell(5))
        print(Config.cell(50000)) ${OVERFLOW}
        print(Config.cell(5).Magnitude) --> error int16-misuse
        local function show(cell: Config.Cell) print(Vector3.new(cell)) end --> error int16-conversion
        Config.width = 64
        print(Vector3int16.new(Config.width, 0, 0))`,
    });
  });

  test.each([
    ['a declaration', 'local M = {} function M:cell(x) BODY end return M'],
    ['an assignment', 'local M = {} M.cell = function(_, x) BODY end return M'],
    ['a key in brackets', 'local M = {} M["cell"] = function(_, x) BODY end return M'],
    ['a literal', 'return { cell = function(_, x) BODY end }'],
    ['a metatable', 'return setmetatable({}, { __index = { cell = function(_, x) BODY end } })'],
  ])('give a method from %s, two requires away', (_, source) => {
    markedProject({
      'Grid.luau': source.replace('BODY', 'print(Vector3int16.new(x, 0, 0))'),
      'Tools.luau': 'return { grid = require("./Grid") }',
      'main.server.luau': `local grid = require("./Tools").grid
        grid:cell(5)
        grid:cell(50000) ${OVERFLOW}`,
    });
  });

  test.each([
    ['the constructor', 'return { make = Vector3.new }', 'make'],
    ['its type', 'return { Point = Vector3 }', 'Point.new'],
  ])('give another name to %s', (_, source, callee) => {
    markedProject({
      'Names.luau': source,
      'main.server.luau': `local Names, cell = require("./Names"), Vector3int16.new(1, 2, 3)
        print(Names.${callee}(cell.X, cell.Y, cell.Z), Vector3.new(1, 2, 3))
        print(Names.${callee}(cell)) --> error int16-conversion`,
    });
  });

  test('give a base class', () => {
    markedProject({
      'Base.luau': `local Base = {}
        Base.__index = Base
        function Base.new(size) return setmetatable({ size = size, terrain = workspace.Terrain }, Base) end
        function Base:area() return Region3.new(Vector3.zero, Vector3.one * self.size) end
        return Base`,
      'Lake.luau': `local Base = require("./Base")
        local Lake = setmetatable({}, Base)
        Lake.__index = Lake
        function Lake.new()
          local self = Base.new(30)
          setmetatable(self, Lake)
          return self
        end
        function Lake:fill()
          self.terrain:FillRegion(self:area(), 4, Enum.Material.Water) --> warning unaligned-region "(28, 28, 28)"
        end
        return Lake`,
    });
  });

  test('that require each other end in unknown', () => {
    const { file } = projectOf({
      Hen: 'return require("./Egg") + 1',
      Egg: 'return require("./Hen") + 1',
    });
    expect(constantOf(file('Hen').moduleValue)).toBeUndefined();
  });
});
