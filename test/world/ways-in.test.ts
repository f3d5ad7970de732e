import { describe, expect, it } from 'vitest';
import { prints, run } from './run';

const FILL = 'workspace.Terrain:FillBall(Vector3.zero, 8, Enum.Material.Rock)';

/** Runs what stands between « and ». */
function runSelection(marked: string) {
  const selection = { start: marked.indexOf('«'), end: marked.indexOf('»') - 1 };
  return run(marked.replace(/[«»]/g, ''), { selection });
}

describe('calls', () => {
  const MODULE = `
    -- voxlens-preview: local twice = module.size * 2
    -- voxlens-preview: print(twice)
    local function hidden() return "local" end
    function exposed() return "global" end
    return { size = 4 }`;

  it('run in order, share their locals, and keep their lines', () => {
    expect(run(MODULE).output).toMatchObject([{ text: '8', line: 3 }]);
  });

  it('replace the comments, and see the script’s top-level names', () => {
    const { output } = run(MODULE, { calls: ['print(hidden(), exposed(), module.size)'] });
    expect(output).toMatchObject([{ text: 'local global 4', line: 6 }]);
  });

  it('do not run after the script has failed', () => {
    expect(run('error("boom")', { calls: ['print(1)'] })).toMatchObject({
      status: 'error',
      prints: [],
    });
  });

  it('report a comment that does not parse on its line', () => {
    const { syntaxError } = run('\n-- voxlens-preview: module.generate(\nreturn {}');
    expect(syntaxError).toMatchObject({ line: 2 });
  });
});

describe('the seed', () => {
  it.each(['math.random()', 'Random.new():NextNumber()', 'os.time()', 'tick()'])(
    'decides %s',
    (code) => {
      const value = (seed: number) => prints(`print(${code})`, { seed })[0];
      expect([value(1) === value(1), value(1) === value(2)]).toEqual([true, false]);
    },
  );
});

describe('a selection', () => {
  it('runs on its own lines, with the definitions that it needs and no others', () => {
    const { output, grid } = runSelection(`local unused = print("no")
      local sizes = {}
      for i = 1, 3 do table.insert(sizes, i * 4) end
      local Shapes = {}
      function Shapes.last() return sizes[#sizes] end
      function double(n) return n * 2 end
      for i = 1, 3 do sizes.seen = i ${FILL} end
      «print(double(Shapes.last()))»
      local half = (`);
    expect(output).toMatchObject([{ text: '24', line: 8 }]);
    expect(grid.chunks()).toEqual([]);
  });

  it('may lie inside a function, whose parameters are then nil', () => {
    const result = runSelection(`local base = 1
      local function build(size)
        local top = base + 1
      «  print(top, size)
      »end`);
    expect(result.prints).toEqual(['2 nil']);
    expect(result.warnings).toEqual([expect.stringMatching(/nil: size$/)]);
  });
});

describe('a run that makes no terrain', () => {
  it.each([
    {
      source: `local M = {} function M.generate(seed) assert(seed) ${FILL} end function M.clear() end return M`,
      reason: 'This module returns generate and clear.',
      way: { label: 'Preview generate()', call: 'module.generate(1)' },
    },
    {
      source: `local C = {} C.__index = C
        function C.new(config) return setmetatable({ size = config.size }, C) end
        function C:Destroy() end
        function C:Build() ${FILL} end
        return C`,
      reason: 'This module returns new, Destroy and Build.',
      way: { call: 'module.new({}):Build()' },
    },
    {
      source: `return function(centre: Vector3, radius: number?) ${FILL} end`,
      reason: 'This module returns a function.',
      way: { call: 'module(Vector3.zero)' },
    },
    {
      source: `local function generate() ${FILL} end Instance.new("RemoteEvent").OnServerEvent:Connect(generate)`,
      reason: 'This script waits for RemoteEvent.OnServerEvent, which never fires here.',
      way: { call: 'generate()' },
    },
    {
      source: `local function hill() ${FILL} end
        local function createLabel() end
        function generate() hill() end
        return { On = createLabel }`,
      reason: 'This module returns On.',
      way: { call: 'generate()' },
    },
    {
      source: `while task.wait(1) do for _ in game.Players:GetPlayers() do ${FILL} end end`,
      reason: 'This script follows a player, and there is none.',
      way: { kind: 'player' },
    },
    {
      source: `workspace.Baseplate:Destroy() ${FILL}`,
      reason: 'This script looks for the baseplate.',
      way: { kind: 'baseplate' },
    },
    {
      source: `if workspace:Raycast(Vector3.yAxis, Vector3.yAxis * -9) then ${FILL} end`,
      reason: "This script's rays hit nothing.",
      way: { kind: 'baseplate' },
    },
  ])('says: $reason And its way in works', ({ source, reason, way }) => {
    const { noTerrain } = run(source);
    expect(noTerrain?.reason).toBe(reason);
    const first = noTerrain?.waysIn[0];
    expect(first).toMatchObject(way);
    const change = first?.kind === 'call' ? { calls: [first.call] } : { [`${first?.kind}`]: true };
    expect(run(source, change).noTerrain).toBeUndefined();
  });

  it.each([
    ['local map = workspace.Map', 'This script looks for Workspace.Map, which is not there.'],
    ['workspace:WaitForChild("Map")', 'This script never gets past Workspace:WaitForChild("Map").'],
    ['game.CollectionService:GetTagged("Lake")', 'This script reads the parts of a place.'],
    [
      'workspace:FindFirstChild("Old") error("boom")',
      'The script failed before it made any terrain.',
    ],
    ['pcall(workspace.Terrain.FillBall, workspace.Terrain)', 'A Terrain call failed inside pcall.'],
    [`${FILL} workspace.Terrain:Clear()`, "This script's Terrain calls leave only air."],
    ['Instance.new("Part", workspace)', 'This script makes parts, but writes no voxels.'],
    ['print(1)', 'This script writes no voxels.'],
    ['local x =', 'A script does not parse.'],
  ])('explains %s', (source, reason) => expect(run(source).noTerrain?.reason).toBe(reason));
});

describe('findings', () => {
  it('come once for each line, with a count', () => {
    const { findings, warnings } = run(`for _ = 1, 3 do
      workspace.Terrain:ReadVoxels(Region3.new(Vector3.one, Vector3.one * 9), 4)
      pcall(function() workspace.Terrain:ReadVoxels(Region3.new(), 8) end)
      local wrapped = Vector3int16.new(40000, 0, 0)
      local zero = Vector3.new(wrapped)
      task.spawn(function() error("boom") end)
      pcall(error, "not of Terrain")
    end`);
    expect(findings.map(({ kind, line, count }) => `${line} ${kind} ${count}`)).toEqual([
      '2 unaligned 3',
      '3 swallowed-error 3',
      '4 int16-wrap 3',
      '5 int16-as-zero 3',
      '6 error 3',
    ]);
    expect(warnings).toHaveLength(2);
  });
});
