import { once } from 'node:events';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { MAX_TEXT_BYTES } from '../../disk/disk';
import { LUAU_LSP_NOTIFICATION } from '../../server/protocol';
import { fileOfUri } from '../../server/lsp/uris';
import { eventually, startEditor } from '../support/lsp';

const SIZE = 'print(workspace.Terrain.Size)';
const USER = 'print(Vector3int16.new(require(script.Parent.Far)))';

describe('diagnostics', () => {
  test('count UTF-16 units, follow incremental edits, and link to their rule', async () => {
    const editor = await startEditor();
    await editor.write('a.luau', '\r\nprint("🌋", ypcall)');
    const [diagnostic] = await editor.diagnosticsOf('a.luau');
    const range = { start: { line: 1, character: 12 }, end: { line: 1, character: 18 } };
    expect(diagnostic).toMatchObject({
      range,
      source: 'voxlens',
      code: 'deprecated-api',
      severity: 4,
      tags: [2],
    });
    const page = fileURLToPath(diagnostic.codeDescription?.href ?? '');
    expect(fs.readFileSync(page, 'utf8')).toContain('# deprecated-api');

    await editor.notify('textDocument/didChange', {
      textDocument: { uri: editor.uriOf('a.luau'), version: 2 },
      contentChanges: [{ range, text: 'workspace.Terrain.Size' }],
    });
    await eventually(() => editor.rulesOf('a.luau')).toEqual(['terrain-size']);
  });

  test('come for .lua, untitled, remote and Windows documents, and go when they close', async () => {
    const editor = await startEditor({ roots: [] });
    const names = [
      'é b.LUA',
      'no-extension',
      'untitled:Untitled-1',
      'vscode-remote://ssh%2Bhost/game/a.luau',
      'file:///C:/My%20Game/a.luau',
    ];
    for (const name of names) {
      await editor.write(name, SIZE, 'lua');
      expect(await editor.diagnosticsOf(name), name).toMatchObject([{ code: 'terrain-size' }]);
      await editor.write(name, `${SIZE}\n${SIZE}`);
      expect(await editor.diagnosticsOf(name), name).toHaveLength(2);
      await editor.close(name);
      await eventually(() => editor.shown(name)).toEqual([]);
    }
  });

  test('follow unsaved text across files, and the disk again once it is closed', async () => {
    const editor = await startEditor({ files: { 'Far.luau': 'return 4', 'user.luau': USER } });
    await editor.write('Far.luau', 'return 40000');
    await eventually(() => editor.rulesOf('user.luau')).toEqual(['int16-overflow']);
    await editor.close('Far.luau');
    await eventually(() => editor.rulesOf('user.luau')).toEqual([]);
  });

  test('point to where a value came from, in a remote project too', async () => {
    const editor = await startEditor();
    const [cell, user] = ['Cell', 'user'].map((name) => `vscode-vfs://github/game/${name}.luau`);
    await editor.write(cell, 'return Vector3int16.new(1, 2, 3)');
    await editor.write(user, 'print(Vector3.new(require("./Cell")))');
    const [{ relatedInformation }] = await editor.diagnosticsOf(user);
    expect(relatedInformation?.map(({ location }) => location.uri)).toContain(cell);
  });

  test('leave syntax errors to luau-lsp, but for pasted punctuation', async () => {
    const editor = await startEditor({ initializationOptions: { isLuauLspActive: true } });
    await editor.write('a.luau', 'print(“hi”)\nlocal = 1');
    expect(await editor.diagnosticsOf('a.luau')).toMatchObject([{ range: { start: { line: 0 } } }]);
    await editor.notify(LUAU_LSP_NOTIFICATION, { isActive: false });
    await eventually(() => editor.rulesOf('a.luau')).toEqual(['syntax', 'syntax']);
    editor.settings = { syntaxErrors: 'never' };
    await editor.notify('workspace/didChangeConfiguration', { settings: null });
    await eventually(() => editor.rulesOf('a.luau')).toEqual([]);
  });

  test('say when a limit is passed', async () => {
    const editor = await startEditor({ files: { 'huge.luau': '' }, roots: [] });
    await editor.write('many.luau', `${SIZE}\n`.repeat(1001));
    const many = await editor.diagnosticsOf('many.luau');
    expect([many.length, many[0].message]).toEqual([
      1001,
      expect.stringContaining('1,001 findings'),
    ]);
    await editor.write('huge.luau', ' '.repeat(MAX_TEXT_BYTES + 1));
    expect(await editor.diagnosticsOf('huge.luau')).toMatchObject([
      { message: 'This file is not checked: it is over the limit of 32 MiB.' },
    ]);
  });
});

describe('the workspace', () => {
  test('is checked with progress, open files first, without what is ignored', async () => {
    const scripts = Array.from({ length: 200 }, (_, index) => [`src/${index + 100}.luau`, SIZE]);
    const skipped = { '.gitignore': 'out', 'out/a.luau': SIZE, 'Packages/_Index/b.luau': SIZE };
    const editor = await startEditor({ files: { ...Object.fromEntries(scripts), ...skipped } });
    await editor.write('src/299.luau', SIZE);
    await eventually(() => editor.paramsOf('$/progress').at(-1)?.value.kind).toBe('end');

    const published = editor.paramsOf('textDocument/publishDiagnostics').map(({ uri }) => uri);
    expect(published.toSorted()).toEqual(scripts.map(([name]) => editor.uriOf(name)));
    expect(published.indexOf(editor.uriOf('src/299.luau'))).toBeLessThan(199);
    const progress = editor.paramsOf('$/progress').map(({ value }) => value);
    expect(progress[0]).toMatchObject({ kind: 'begin', title: 'Checking Luau files' });
    expect(progress.at(-2)).toMatchObject({ kind: 'report', percentage: 100 });

    await editor.write('out/a.luau', SIZE);
    expect(await editor.diagnosticsOf('out/a.luau')).toEqual([]);
  });

  test('is left alone when the setting says open files only', async () => {
    const editor = await startEditor({ files: { 'a.luau': SIZE } });
    await eventually(() => editor.rulesOf('a.luau')).toEqual(['terrain-size']);
    editor.settings = { checkScope: 'openFiles' };
    await editor.notify('workspace/didChangeConfiguration', { settings: null });
    await eventually(() => editor.rulesOf('a.luau')).toEqual([]);
  });

  test('has several roots, which come and go', async () => {
    const files = { 'one/a.luau': SIZE, 'two/a.luau': SIZE, 'three/a.luau': SIZE };
    const editor = await startEditor({ files, roots: ['one', 'two'] });
    const checked = () => Object.keys(files).filter((name) => editor.shown(name).length > 0);
    await eventually(checked).toEqual(['one/a.luau', 'two/a.luau']);
    const [added, removed] = ['three', 'one'].map((name) => [{ name, uri: editor.uriOf(name) }]);
    await editor.notify('workspace/didChangeWorkspaceFolders', { event: { added, removed } });
    await eventually(checked).toEqual(['two/a.luau', 'three/a.luau']);
  });

  test('follows files and folders that are made, changed, renamed and deleted', async () => {
    const editor = await startEditor({ files: { 'src/user.luau': `${SIZE}\n${USER}` } });
    const pathOf = (name: string) => editor.pathOf(name);
    const shows = (name: string, ...rules: string[]) =>
      eventually(() => editor.rulesOf(name)).toEqual(rules);
    await shows('src/user.luau', 'terrain-size');
    expect(JSON.stringify(editor.paramsOf('client/registerCapability'))).toContain(
      'didChangeWatchedFiles',
    );

    fs.writeFileSync(pathOf('src/Far.luau'), 'return 40000');
    await editor.announce('src/Far.luau');
    await shows('src/user.luau', 'terrain-size', 'int16-overflow');

    fs.renameSync(pathOf('src'), pathOf('lib'));
    await editor.announce('src', 'lib');
    await shows('lib/user.luau', 'terrain-size', 'int16-overflow');
    await shows('src/user.luau');

    fs.writeFileSync(pathOf('lib/user.luau'), USER);
    await editor.announce('lib/user.luau');
    await shows('lib/user.luau', 'int16-overflow');

    fs.rmSync(pathOf('lib/Far.luau'));
    await editor.announce('lib/Far.luau');
    await shows('lib/user.luau');
  });

  test('follows the project file, and shows what is wrong in it', async () => {
    const project = (far: string) =>
      `{ "tree": { "$path": "src",\n"Far": { "$path": "${far}" } } }`;
    const editor = await startEditor({
      files: {
        'default.project.json': project('none.luau'),
        'far.luau': 'return 40000',
        'src/user.luau': USER,
      },
    });
    await eventually(() => editor.shown('default.project.json')).toMatchObject([
      { range: { start: { line: 1 } } },
    ]);
    fs.writeFileSync(editor.pathOf('default.project.json'), project('far.luau'));
    await editor.announce('default.project.json');
    await eventually(() => editor.rulesOf('src/user.luau')).toEqual(['int16-overflow']);
    await eventually(() => editor.shown('default.project.json')).toEqual([]);
  });

  test('follows voxlens.json and .gitignore', async () => {
    const editor = await startEditor({
      files: { 'a.luau': SIZE, 'voxlens.json': '{\n"rules": 4 }' },
    });
    const save = (name: string, text: string) => {
      fs.writeFileSync(editor.pathOf(name), text);
      return editor.announce(name);
    };
    await eventually(() => editor.shown('voxlens.json')).toMatchObject([
      { range: { start: { line: 1 } } },
    ]);
    expect(editor.shown('a.luau')).toMatchObject([{ severity: 2 }]);
    await save('voxlens.json', '{ "rules": { "terrain-size": "error" } }');
    await eventually(() => editor.shown('voxlens.json')).toEqual([]);
    expect(editor.shown('a.luau')).toMatchObject([{ severity: 1 }]);
    await save('.gitignore', 'a.luau');
    await eventually(() => editor.shown('a.luau')).toEqual([]);
  });
});

test('`voxlens lsp` serves a client with no capabilities, from initialize to exit', async () => {
  const editor = await startEditor({ usesCli: true, capabilities: {}, files: { 'a.luau': SIZE } });
  await eventually(() => editor.rulesOf('a.luau')).toEqual(['terrain-size']);
  const settings = { voxlens: { checkScope: 'openFiles' } };
  await editor.notify('workspace/didChangeConfiguration', { settings });
  await eventually(() => editor.rulesOf('a.luau')).toEqual([]);
  expect(new Set(editor.received.map(({ method }) => method))).toEqual(
    new Set(['textDocument/publishDiagnostics']),
  );

  await editor.connection.sendRequest('shutdown');
  await expect(editor.askAt('hover', '‸')).rejects.toMatchObject({ code: -32600 });
  await editor.notify('exit', {});
  expect(await once(editor.process, 'exit')).toEqual([0, null]);
});

test('a request that is cancelled while it waits is answered as cancelled', async () => {
  const editor = await startEditor();
  await editor.write('a.luau', SIZE);
  await editor.diagnosticsOf('a.luau');
  const params = {
    textDocument: { uri: editor.uriOf('a.luau') },
    position: { line: 0, character: 25 },
  };
  const frames = [
    { id: 'late', method: 'textDocument/hover', params },
    { method: '$/cancelRequest', params: { id: 'late' } },
  ].map((message) => JSON.stringify({ jsonrpc: '2.0', ...message }));
  let output = '';
  editor.process.stdout.on('data', (bytes) => (output += bytes));
  // One write, so that the cancellation is there before the request is taken up.
  editor.process.stdin.write(
    frames.map((json) => `Content-Length: ${json.length}\r\n\r\n${json}`).join(''),
  );
  await eventually(() => output).toContain('"id":"late","error":{"code":-32800');
});

test.each([
  ['file:///C:/My%20Game/a.luau', 'c:/My Game/a.luau'],
  ['file:///c%3A/My%20Game/a.luau', 'c:/My Game/a.luau'],
  ['file://server/share/a.luau', '//server/share/a.luau'],
  ['file:///home/caf%C3%A9/', '/home/café'],
])('%s is %s', (uri, file) => {
  expect(fileOfUri(uri)).toBe(file);
});
