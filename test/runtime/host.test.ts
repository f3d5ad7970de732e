import { expect, test } from 'vitest';
import { NONE, type LuauFunction, type Value } from '../../engine/runtime';
import { createRuntime } from './luau';

class Length {
  constructor(readonly studs: number) {}
}

test('a class becomes a type with members and operators', () => {
  const { runtime, run, output } = createRuntime();
  runtime.defineType(Length, {
    name: 'Length',
    properties: { Studs: ({ studs }) => studs },
    methods: { Times: ({ studs }, factor) => new Length(studs * Number(factor)) },
    operators: {
      add: (a, b) =>
        a instanceof Length && b instanceof Length ? new Length(a.studs + b.studs) : undefined,
    },
    equals: (a, b) => a.studs === b.studs,
    toText: ({ studs }) => `${studs} studs`,
  });
  run(
    `print(type(four), typeof(four), four.Studs, four + four, four:Times(2) == four + four)
    for _, mistake in {
      function() return four + 1 end,
      function() return four.Cells end,
      function() four.Studs = 1 end,
      function() return four.Times(2) end,
    } do print(select(2, pcall(mistake))) end`,
    { four: new Length(4) },
  );
  expect(output).toEqual([
    'userdata Length 4 8 studs true',
    'test:3: attempt to perform arithmetic (add) on Length and number',
    'Cells is not a valid member of Length',
    'Studs cannot be assigned to',
    "Expected ':' not '.' calling member function Times",
  ]);
});

test('a host function can yield, and call a function that does', () => {
  const { runtime, load, output } = createRuntime();
  const wait: LuauFunction = (seconds) => runtime.yield([seconds], ([time]) => `at ${time}`);
  const wrap: LuauFunction = (body) =>
    runtime.callThen(body, NONE, (results) => ['<', ...results, '>']);
  const thread = runtime.createThread(
    load('print(wrap(function() return wait(2) end)) print(pcall(wait))', { wait, wrap }),
  );
  expect(runtime.resume(thread)).toEqual({ status: 'yielded', values: [2] });
  runtime.resume(thread, [5]);
  expect(runtime.resume(thread, [6]).status).toBe('returned');
  expect(output).toEqual(['< at 5 >', 'true at 6']);
});

test('the host learns the running line, caught errors and the stack of a fatal one', () => {
  const lines: Value[] = [];
  const caught: Value[] = [];
  const { runtime, run } = createRuntime({ onCaughtError: ({ value }) => caught.push(value) });
  const outcome = run(
    `here()
    pcall(here)
    pcall(error, "swallowed")
    local function dig()
      coroutine.yield() here() error("fatal")
    end
    dig()`,
    { here: () => lines.push(runtime.location()?.line) },
  );
  expect(lines).toEqual([1, 2, 5]);
  expect(caught).toEqual(['swallowed']);
  expect(outcome.status === 'failed' && outcome.error.stack).toMatchObject([
    { file: 'test.luau', line: 5, functionName: 'dig' },
    { file: 'test.luau', line: 7 },
  ]);
});

test('each script has its own globals', () => {
  const { run, output } = createRuntime();
  run('height = 1 print(script, height)', { script: 'first' });
  run('print(script, height)', { script: 'second' });
  expect(output).toEqual(['first 1', 'second nil']);
});
