import { describe, expect, test } from 'vitest';
import { openInEditor } from '../support/editor';
import { openPreview, textOf } from '../support/preview-page';
import { ENDLESS, cube } from '../support/scripts';
import { workersNamed } from '../support/workers';

/** Each is run under a short time budget, and must end by it. */
const SLOW = [
  ENDLESS,
  'while true do pcall(function() while true do end end) end',
  'string.find(string.rep("a", 400), string.rep("a*", 30) .. "b")',
];

/** Each is run with time to spare, and must end by another budget. */
const GREEDY = [
  ['while true do task.wait(1) end', /virtual time budget/],
  ['local function f() task.defer(f) task.defer(f) task.wait(1) end f()', /waiting threads/],
  ['local t = {} while true do t[#t + 1] = table.create(1000, 0) end', /memory/],
  ['local s = "x" while true do s ..= s end', /memory|too large/],
  ['local t = {} while true do t[#t + 1] = buffer.create(1e6) end', /memory/],
  ['for i = 1, math.huge do print(i) end', /output budget/],
] as const;

describe('runaway scripts', () => {
  test('one that never ends is stopped, and says where', async () => {
    const preview = await openPreview('', { args: ['main.luau', '--timeout', '1'] });
    for (const script of SLOW) {
      await preview.save(cube(2) + script);
      expect([await preview.state('status'), await preview.voxels()]).toEqual(['stopped', 8]);
      await textOf(preview.notices).toMatch(/time budget of 1 s\. main\.luau:2$/);
    }
  });

  test('one that takes too much is stopped, and the next edit runs', async () => {
    const args = ['main.luau', '--timeout', '80', '--memory', '64', '--max-threads', '5000'];
    const preview = await openPreview('', { args });
    for (const [script, budget] of GREEDY) {
      await preview.save(cube(2) + script);
      expect(await preview.voxels(), script).toBe(8);
      await textOf(preview.notices).toMatch(budget);
      await textOf(preview.notices).toMatch(/main\.luau:2$/);
    }
    await preview.click('Output');
    expect(await preview.region('Output').getByRole('listitem').count()).toBeLessThan(1000);
    await preview.click(preview.page.getByRole('button', { name: /^Show more of the 99,/ }));
    await preview.page.getByText('1200', { exact: true }).waitFor();

    await preview.save(cube(3));
    expect([await preview.state('status'), await preview.voxels()]).toEqual(['finished', 27]);
  });

  test('the watchdog ends a worker that is stuck where no budget can stop it', async () => {
    const editor = await openInEditor();
    const { preview } = editor;
    await editor.show(cube(2));
    const [runner] = await workersNamed(preview.page, 'runner');
    await runner.evaluate(() => void (self.onmessage = () => undefined));
    await preview.page.clock.install();
    await editor.type(cube(3));
    await preview.page.clock.fastForward(3_600_000);
    await preview.reaches('status', 'stopped');
    await textOf(preview.notices).toContain('time budget of 80 s');
    await editor.show(cube(4));
    expect([await preview.state('status'), await preview.voxels()]).toEqual(['finished', 64]);
  });
});
