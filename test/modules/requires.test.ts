import { describe, expect, test } from 'vitest';
import { lint } from '../support/lint';
import { GAME, plain, testMarked } from './sources';

const required = (module: string) => ({
  'Mod.luau': module,
  'main.server.luau': 'require(script.Parent.Mod)',
});

describe('module-return', () => {
  testMarked('module-return', {
    'several values, though nothing requires it': 'return 1, 2 --> error "2 values"',
    'several values from a local function':
      'local function f() return 1, 2 end\nreturn f() --> error',
    'no return': required('local M = {}\nfunction M.f() --> error "in main"\nend'),
    'an empty file': required('--> error'),
    'an early return': required('if workspace.Done then\n  return --> error\nend\nreturn {}'),
    'a branch with no return': required('if workspace.Done then --> error\n  return {}\nend'),
    'a function that returns nothing': required('local function f() end\nreturn f() --> error'),
    'a loop that breaks': required('while true do --> error\n  if wait() then break end\nend'),
    'nothing requires it': 'print("a test")',
    'a script': { 'a.server.luau': 'return 1, 2' },
    nil: required('return nil'),
    'every branch returns or fails': required(
      'if a then return 1 elseif b then error("no") else do return 2 end end',
    ),
    'one branch for each side': required(`
      local RunService = game:GetService("RunService")
      if RunService:IsServer() then return 1 elseif RunService:IsClient() then return 2 end`),
    'a loop that only returns': required('while true do for _ in x do break end return 1 end'),
    'returns inside functions': required('return function() if x then return end return 1, 2 end'),
    'a call that is out of sight': required('return require(script.Other)'),
    'half-typed': required('local M = {\nreturn M'),
  });
});

describe('require-cycle', () => {
  const needs = (name: string) => `require(script.Parent.${name})`;
  testMarked('require-cycle', {
    'three modules, and one that only leads to them': {
      'A.luau': `return ${needs('B')} --> error "A → B → C → A"`,
      'B.luau': `local d = ${needs('D')}\nreturn ${needs('C')} --> error`,
      'C.luau': 'return require("./A") --> error',
      'D.luau': 'return 1',
      'E.luau': `return ${needs('A')}`,
    },
    itself: 'return require(script) --> error "main → main"',
    'in a function that the top level calls': {
      'A.luau': `local function load()\n  return ${needs('B')} --> error\nend\nreturn load()`,
      'B.luau': `return ${needs('A')} --> error`,
    },
    'in a function that runs later': {
      'A.luau': `return function() return ${needs('B')} end`,
      'B.luau': `return ${needs('A')}`,
    },
    'in another thread': {
      'A.luau': `task.defer(function() ${needs('B')} end) return 1`,
      'B.luau': `return ${needs('A')}`,
    },
    'in a type': {
      'A.luau': `type B = typeof(${needs('B')})\nreturn 1`,
      'B.luau': `return ${needs('A')}`,
    },
    'one half on each side': {
      'A.luau': `if game:GetService("RunService"):IsServer() then ${needs('B')} end return 1`,
      'B.luau': `if game:GetService("RunService"):IsClient() then ${needs('A')} end return 1`,
    },
  });

  test('a long ring is found, and named in short', () => {
    const size = 150;
    const ring = Array.from({ length: size }, (_, n) => [
      `M${n}.luau`,
      `return ${needs(`M${(n + 1) % size}`)}`,
    ]);
    const findings = lint(Object.fromEntries(ring), { only: 'require-cycle' });
    expect(findings).toHaveLength(size);
    expect(findings[0].message).toContain('M8 → … → M0');
  });
});

describe('cross-boundary-state', () => {
  const ROUND = 'local Round = require(game.ReplicatedStorage.Round)\n';
  const game = (round: string, server: string, client: string) => ({
    'default.project.json': GAME,
    'shared/Round.luau': round,
    'server/Rounds.server.luau': ROUND + server,
    'client/Hud.client.luau': ROUND + client,
  });
  const FIELDS = 'return { number = 0, scores = {}, part = workspace.Part, limits = { time = 9 } }';
  const METHODS = plain(`
    M.number = 0
    function M.advance() M.number += 1 end
    function M.get() return M.number end`);

  testMarked('cross-boundary-state', {
    'the server writes': game(
      FIELDS,
      'Round.number = 3',
      'print(Round.number) --> warning "in Rounds"',
    ),
    'the client writes': game(
      FIELDS,
      'print(Round.number) --> warning "Only the client"',
      'Round.number += 1',
    ),
    'entries of a table': game(
      FIELDS,
      'table.insert(Round.scores, 1)',
      'print(Round.scores[1]) --> warning',
    ),
    'a nested field, through an alias': game(
      FIELDS,
      'Round.limits.time = 3',
      'local limits = Round.limits\nprint(limits.time) --> warning',
    ),
    'through a setter and a getter': game(
      METHODS,
      'Round.advance()',
      'print(Round.number) --> warning\nprint(Round.get()) --> warning',
    ),
    'behind IsServer in the module': game(
      plain(`
        M.number = 0
        if game:GetService("RunService"):IsServer() then
          game.Players.PlayerAdded:Connect(function() M.number += 1 end)
        end`),
      '',
      'print(Round.number) --> warning',
    ),
    'in a module that only the client loads': {
      ...game(FIELDS, 'Round.number = 3', 'require(game.ReplicatedStorage.View)'),
      'shared/View.luau': `${ROUND}return function()\n  return Round.number --> warning\nend`,
    },
    'both sides write': game(FIELDS, 'Round.number = 3', 'Round.number = 3 print(Round.number)'),
    'a constant that the server puts in a message': game(
      FIELDS,
      'local event = {} event.time = Round.limits.time event.number = Round.number',
      'print(Round.limits.time, Round.number)',
    ),
    'another field': game(FIELDS, 'Round.number = 3', 'print(Round.limits.time)'),
    'a property of an instance, which replicates': game(
      FIELDS,
      'Round.part.Name = "a"',
      'print(Round.part.Name)',
    ),
    'the client connects the setter': game(
      METHODS,
      'Round.advance()',
      'remote.OnClientEvent:Connect(Round.advance) print(Round.number)',
    ),
    'the client copies what it is sent': game(
      FIELDS,
      'Round.number = 3',
      'remote.OnClientEvent:Connect(function(k, v) Round[k] = v end) print(Round.number)',
    ),
    'the client hands the module to a replicator': game(
      FIELDS,
      'Round.number = 3',
      'Replicator.bind(Round) print(Round.number)',
    ),
    'the module listens on the client': game(
      plain('M.number = 0\nremote.OnClientEvent:Connect(function(n) M.number = n end)'),
      'Round.number = 3',
      'print(Round.number)',
    ),
  });
});
