import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith, linesInOnePipe, voxlens } from '../support/cli';
import { CLI } from '../support/dist';

const FILL = 'workspace.Terrain:FillRegion(Region3.new(Vector3.zero, Vector3.one * 8), 4, "Rock")';

const runFile = (source: string, ...args: string[]) =>
  voxlens(folderWith({ 'a.luau': source }), ['run', 'a.luau', ...args]);

describe('voxlens run', () => {
  it('prints to standard output, and all else to standard error', () => {
    const { status, stdout, stderr } = runFile(`print("é", 1, nil) warn("careful") ${FILL}
      local function fail() error("boom") end
      fail()`);
    expect({ status, stdout }).toEqual({ status: 1, stdout: 'é 1 nil\n' });
    expect(stderr.replace(/\d+ ms/, 'N ms').split('\n')).toEqual([
      'a.luau:1: warning: careful',
      'a.luau:2: error: boom',
      '    at a.luau:2 in fail',
      '    at a.luau:3',
      'Failed after N ms: 8 voxels.',
      '',
    ]);
  });

  it.skipIf(process.platform === 'win32')('keeps its order when both streams share a pipe', () => {
    const source = `for i = 1, 500 do print(string.rep("x", 999)) end warn("late") ${FILL}`;
    expect(linesInOnePipe(folderWith({ 'a.luau': source }), ['run', 'a.luau'])).toEqual([
      ...Array(500).fill('x'.repeat(999)),
      'a.luau:1: warning: late',
      expect.stringMatching(/^Finished/),
    ]);
  });

  it('ends well when its reader has gone', async () => {
    const cwd = folderWith({ 'a.luau': `print("a") warn("b") ${FILL}` });
    const child = spawn(process.execPath, [CLI, 'run', 'a.luau'], { cwd });
    child.stdout.destroy();
    child.stderr.destroy();
    expect(await once(child, 'exit')).toEqual([0, null]);
  });

  it('gives only JSON with --json, naming files from the working folder', () => {
    const folder = folderWith({ 'src/a b.luau': `\nprint("hi") ${FILL}` });
    const { status, stdout, stderr } = voxlens(folder, ['run', 'src/a b.luau', '--json']);
    expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringMatching(/^Finished/) });
    expect(JSON.parse(stdout)).toMatchObject({
      status: 'finished',
      output: [{ level: 'print', text: 'hi', file: 'src/a b.luau', line: 2 }],
      terrain: { voxels: 8, byteSum: 2040, materials: { Rock: 8 }, min: [0, 0, 0], max: [1, 1, 1] },
      milliseconds: { compile: expect.any(Number), run: expect.any(Number) },
    });
  });

  it('offers a way in', () => {
    const { stderr } = runFile('return { generate = function() end, clear = function() end }');
    expect(stderr).toContain('This module returns generate and clear. Preview generate()?');
    expect(stderr).toContain('--call "module.generate()"');
  });

  it('keeps control characters from the terminal', () => {
    const source = String.raw`local s = "\27[2J\r\u{9b}\u{202e}" print(s, "a\tb\nc") warn(s) error(s)`;
    const text = runFile(source);
    expect(text.stdout).toBe('\\x1b[2J\\x0d\\u{9b}\\u{202e} a\tb\nc\n');
    const json = runFile(source, '--json');
    expect(JSON.parse(json.stdout).output[1].text).toBe('\x1b[2J\r\x9b\u202e');
    expect(text.stderr + json.stdout).toMatch(/^[\n -~]*$/);
  });

  it('exports terrain that a later run can start from', () => {
    const folder = folderWith({
      'a.luau': FILL,
      'count.luau': 'print(workspace.Terrain:CountCells())',
    });
    voxlens(folder, ['run', 'a.luau', '--out', 'a.rbxmx', '--as', 'terrain', '--out', 'a.glb']);
    const read = (name: string) => fs.readFileSync(path.join(folder, name), 'latin1');
    expect(read('a.glb')).toMatch(/^glTF/);
    expect(read('a.rbxmx')).toContain('class="Terrain"');
    expect(voxlens(folder, ['run', 'count.luau', '--place', 'a.rbxmx']).stdout).toBe('8\n');
  });

  it('leaves an export alone when the script fails before making terrain', () => {
    const folder = folderWith({ 'a.luau': 'local x =', 'a.rbxmx': 'good' });
    expect(voxlens(folder, ['run', 'a.luau', '--out', 'a.rbxmx']).status).toBe(1);
    expect(fs.readFileSync(path.join(folder, 'a.rbxmx'), 'utf8')).toBe('good');
  });

  it.each([
    [['gone.luau'], 'cannot run gone.luau: there is no such file'],
    [['a.luau', '--timeout', 'soon'], '--timeout takes a number above 0, not "soon"'],
    [['a.luau', '--call', 'module.'], 'is not Luau'],
    [['a.luau', '--out', 'a.png'], 'must end in .glb or .rbxmx'],
    [['a.luau', '--place', 'a.luau'], 'cannot read a.luau'],
    [['broken/b.luau'], 'broken/default.project.json:1: This is not valid JSON'],
  ])('refuses %j before running anything', (args, message) => {
    const folder = folderWith({
      'a.luau': 'print(1)',
      'broken/b.luau': '',
      'broken/default.project.json': '{',
    });
    const result = voxlens(folder, ['run', ...args]);
    expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  });
});

describe('a runaway script', () => {
  const MEMORY = ['--memory', '32'];

  it.each([
    ['while true do pcall(function() while true do end end) end', 'timeout', ['--timeout', '0.3']],
    ['string.find(("a"):rep(200), ("a*"):rep(30) .. "b")', 'timeout', ['--timeout', '0.3']],
    ['while true do pcall(task.wait) end', 'virtual-time', []],
    ['while true do game.RunService.Heartbeat:Wait() end', 'virtual-time', []],
    ['task.wait(math.huge)', 'virtual-time', []],
    [
      'local function f() task.wait() task.spawn(f) task.spawn(f) end f()',
      'max-threads',
      ['--max-threads', '5000'],
    ],
    [
      'while true do Instance.new("Part", workspace) end',
      'max-instances',
      ['--max-instances', '5000'],
    ],
    ['local f = Instance.new("Folder") while true do f:Clone().Parent = f end', 'memory', MEMORY],
    ['while true do workspace.Changed:Connect(function() end) end', 'memory', MEMORY],
    ['local t = {} while true do t[#t + 1] = {} end', 'memory', MEMORY],
    ['local t = {} while true do t[#t + 1] = buffer.create(1e6) end', 'memory', MEMORY],
    ['while true do pcall(print, "again") end', 'max-output', []],
    ['while true do warn(("x"):rep(1e6)) end', 'max-output', []],
  ])('%s is stopped by --%s, on its line, with its terrain', (source, budget, flags) => {
    const { status, stdout } = runFile(`${FILL}\n${source}`, '--json', ...flags);
    const report = JSON.parse(stdout);
    expect(status).toBe(3);
    expect(report).toMatchObject({
      status: 'stopped',
      stop: { budget, line: 2 },
      terrain: { voxels: 8 },
    });
    expect(report.output.at(-1)).toMatchObject({
      level: 'error',
      text: expect.stringContaining('budget'),
    });
  });

  it.each([
    ['for (;;);', 'timeout'],
    ['for (const kept = []; ; ) kept.push(new Array(1e6).fill(0.5));', 'memory'],
  ])('is ended by a hard cap when the engine itself does %s', (fault, budget) => {
    // The fault is put into the child's `Math.cosh`, where no budget of the engine can see it.
    const folder = folderWith({
      'a.luau': `${FILL}\nfor i = 1, 1e6 do math.noise(i / 7) end\nmath.cosh(#workspace:GetChildren())`,
      'fault.cjs': `Math.cosh = () => { ${fault} };`,
    });
    const env = { NODE_OPTIONS: '--require ./fault.cjs' };
    const flags = budget === 'timeout' ? ['--timeout', '1'] : ['--memory', '16'];
    const { status, stdout } = voxlens(folder, ['run', 'a.luau', '--json', ...flags], { env });
    expect(status).toBe(3);
    expect(JSON.parse(stdout)).toMatchObject({ stop: { budget }, terrain: { voxels: 8 } });
  });
});
