import { expect, test } from 'vitest';
import { FIX_ALL_COMMAND, FIX_ALL_KIND } from '../../server/protocol';
import { startEditor } from '../support/lsp';

const CROOKED =
  'local area = Region3.new(Vector3.zero, Vector3.one * 6)\r\nworkspace.Terrain:ReadVoxels(‸area, 4)';
const MIXED =
  'local cell = Vector3int16.new(40000, 0, 0)\nprint(“🌋”, Vector3.new(‸cell), Vector3.new(cell))';
const MIXED_FIXED = MIXED.replace(/[“”]/g, '"').replace(/\(‸?cell\)/g, '(cell.X, cell.Y, cell.Z)');

test('quick fixes come preferred first and ignore comments last, and each ends the finding', async () => {
  const editor = await startEditor();
  const position = await editor.write('a.luau', CROOKED);
  const diagnostics = await editor.diagnosticsOf('a.luau');
  const actions = await editor.actionsAt('a.luau', position);
  expect(actions[0]).toMatchObject({
    title: 'Add :ExpandToGrid(4)',
    kind: 'quickfix',
    diagnostics,
  });
  expect(actions[0].edit?.documentChanges).toMatchObject([{ textDocument: { version: 1 } }]);
  expect(actions.filter(({ isPreferred }) => isPreferred)).toEqual([actions[0]]);
  expect(actions.slice(-2).map(({ title }) => title)).toEqual([
    'Ignore unaligned-region here',
    'Ignore unaligned-region in this file',
  ]);
  for (const { edit } of actions) {
    await editor.write('a.luau', CROOKED);
    await editor.apply(edit);
    expect(await editor.diagnosticsOf('a.luau')).toEqual([]);
    expect(editor.textOf('a.luau')).not.toMatch(/[^\r]\n/);
  }
  expect(await editor.actionsAt('a.luau', position)).toEqual([]);
});

test.each([FIX_ALL_KIND, 'source.fixAll', 'source'])(
  '%s applies the safe fixes alone',
  async (kind) => {
    const editor = await startEditor({ capabilities: {} });
    const actions = await editor.actionsAt('a.luau', await editor.write('a.luau', MIXED), [kind]);
    expect(actions).toMatchObject([{ kind: FIX_ALL_KIND, edit: { changes: {} } }]);
    await editor.apply(actions[0].edit);
    expect(editor.textOf('a.luau')).toBe(MIXED_FIXED);
    expect(await editor.actionsAt('a.luau', { line: 0, character: 0 }, [kind])).toEqual([]);
  },
);

test('fix-all is also among the quick fixes, as a command', async () => {
  const editor = await startEditor();
  const actions = await editor.actionsAt('untitled:1', await editor.write('untitled:1', MIXED));
  const command = actions.find(({ command }) => command?.command === FIX_ALL_COMMAND)?.command;
  await editor.connection.sendRequest('workspace/executeCommand', command);
  expect(editor.textOf('untitled:1')).toBe(MIXED_FIXED);
});

test('a fix can edit the scripts that require a module, though they are closed', async () => {
  const user = (damage: number) =>
    `local Blade = require(script.Parent.Blade)\nBlade.set(${damage})\nprint(Blade.get())`;
  const editor = await startEditor({
    files: { 'a.server.luau': user(1), 'b.server.luau': user(2) },
  });
  const position = await editor.write(
    'Blade.luau',
    `local Blade = {}
local ‸damage = 0
function Blade.set(value) damage = value end
function Blade.get() return damage end
return Blade`,
  );
  const actions = await editor.actionsAt('Blade.luau', position);
  const { edit } = actions.find(({ title }) => title.includes('factory')) ?? {};
  const edited = edit?.documentChanges?.map((change) => 'edits' in change && change.textDocument);
  expect(edited).toContainEqual({ uri: editor.uriOf('Blade.luau'), version: 1 });
  expect(edited).toContainEqual({ uri: editor.uriOf('b.server.luau'), version: null });
});
