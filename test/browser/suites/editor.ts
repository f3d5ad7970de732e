import { describe, expect, test } from 'vitest';
import { ENTRY, openInEditor } from '../support/editor';
import { textOf } from '../support/preview-page';
import { cube, row } from '../support/scripts';

describe('in an editor', () => {
  test('the empty panel offers an example, and the lock follows the host', async () => {
    const editor = await openInEditor();
    const { preview } = editor;
    expect(await editor.received('ready')).toHaveLength(1);
    await editor.send({ type: 'empty' });
    await preview.click('Open an example');
    expect(await editor.received('openExample')).toHaveLength(1);

    await editor.show(cube(2));
    await preview.click('Lock to this file');
    expect(await editor.received('lock')).toEqual([{ type: 'lock', isLocked: true }]);
    await editor.send({ type: 'locked', isLocked: true });
    await preview.page.getByRole('button', { name: 'Lock to this file', pressed: true }).waitFor();

    await editor.send({ type: 'empty', reason: 'The file was closed.' });
    await textOf(preview.page.getByRole('main')).toContain('The file was closed.');
    expect([await preview.state('status'), await preview.voxels()]).toEqual(['empty', 0]);
  });

  test('what a run finds goes to the host, with the revision of its text', async () => {
    const editor = await openInEditor();
    await editor.show(`local terrain = workspace.Terrain
      for i = 1, 3 do terrain:ReadVoxels(Region3.new(Vector3.one, Vector3.one * 9), 4) end
      local wrapped = Vector3int16.new(30000, 0, 0) * 2
      local zero = Vector3.new(wrapped)
      pcall(terrain.FillBall, terrain)
      error("the end")`);
    await editor.show('(');
    const found = (kind: string, line: number, count = 1) => ({ kind, file: ENTRY, line, count });
    expect(await editor.received('findings')).toMatchObject([
      {
        revision: 1,
        findings: [
          found('unaligned', 2, 3),
          found('int16-wrap', 3),
          found('int16-as-zero', 4),
          found('swallowed-error', 5),
          found('error', 6),
        ],
      },
      { revision: 2, findings: [] },
    ]);
  });

  test('each script has its own ways in, and none inherits a stale picture', async () => {
    const editor = await openInEditor();
    const { preview } = editor;
    const module = `return function(length) ${row('length')} end`;
    await editor.show(module, { options: { calls: ['module(5)'] } });
    expect(await preview.voxels()).toBe(5);
    await editor.show('(', { entry: '/project/other.luau' });
    expect([await preview.voxels(), await preview.state('triangles')]).toEqual([0, '0']);
    await editor.show(module, { entry: '/project/other.luau' });
    expect(await preview.voxels()).toBe(0);

    await preview.page.reload();
    await preview.reaches('status', 'empty');
    await editor.show(module);
    expect(await preview.voxels()).toBe(5);
  });

  test("the editor's theme decides the colours", async () => {
    const { preview } = await openInEditor();
    await preview.page.evaluate(() => {
      document.body.className = 'vscode-high-contrast vscode-high-contrast-light';
      document.documentElement.style.setProperty('--vscode-foreground', '#010203');
    });
    await preview.page.locator('html[data-theme=high-contrast-light]').waitFor();
    const colour = await preview.page.evaluate(() => getComputedStyle(document.body).color);
    expect(colour).toBe('rgb(1, 2, 3)');
  });
});
