// Runs inside VS Code's extension host, on a copy of examples/. See scripts/extension-suite.ts.
import assert from 'node:assert/strict';
import * as vscode from 'vscode';

const { executeCommand } = vscode.commands;
const inWorkspace = (name) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name);
const open = async (name) =>
  (await vscode.window.showTextDocument(inWorkspace(name), { viewColumn: 1 })).document;
const tabs = () => vscode.window.tabGroups.all.flatMap((group) => group.tabs);
const previewTitle = () =>
  tabs().find(({ input }) => input instanceof vscode.TabInputWebview)?.label;

async function openUntitled(content) {
  const document = await vscode.workspace.openTextDocument({ language: 'luau', content });
  return vscode.window.showTextDocument(document, { viewColumn: 1 });
}

function findings({ uri }, source = 'voxlens') {
  return vscode.languages.getDiagnostics(uri).filter((diagnostic) => diagnostic.source === source);
}

const rulesOf = (document) => findings(document).map(({ code }) => code.value ?? code);
const runFindings = (document) =>
  findings(document, 'voxlens preview').map(
    ({ range, message }) => `${range.start.line + 1}: ${message}`,
  );

/** Waits until the assertion holds. The limit only catches a hang. */
async function eventually(check) {
  for (const end = Date.now() + 90_000; ; await new Promise((resolve) => setTimeout(resolve, 50))) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

async function replace(document, from, to) {
  const at = document.getText().indexOf(from);
  const edit = new vscode.WorkspaceEdit();
  edit.replace(
    document.uri,
    new vscode.Range(document.positionAt(at), document.positionAt(at + from.length)),
    to,
  );
  assert.ok(at >= 0 && (await vscode.workspace.applyEdit(edit)));
}

const TESTS = {
  async 'the extension sleeps until a Luau file opens'() {
    const extension = vscode.extensions.getExtension('voxlens.voxlens');
    assert.equal(extension.isActive, false);
    assert.equal((await open('pitfalls/int16-overflow.server.luau')).languageId, 'luau');
    await eventually(() => assert.ok(extension.isActive));
  },

  async 'the workspace is checked: each pitfall has its finding, and the island none'() {
    const files = await vscode.workspace.findFiles('**/*.luau');
    await eventually(() => {
      const found = files.flatMap((uri) =>
        rulesOf({ uri }).map((rule) => [uri.path.match(/([\w-]+)[.\w]*$/)[1], rule]),
      );
      const rules = [
        'int16-conversion',
        'int16-overflow',
        'shared-module-state',
        'unaligned-region',
      ];
      assert.deepEqual(
        found.sort(),
        rules.map((rule) => [rule, rule]),
      );
    });
  },

  async 'the safe fixes apply to an untitled document'() {
    const { document } = await openUntitled(
      'local c = Vector3int16.new(1, 2, 3)\nprint(Vector3.new(c))\n',
    );
    await eventually(() => assert.deepEqual(rulesOf(document), ['int16-conversion']));
    await executeCommand('voxlens.fixAll');
    await eventually(() => assert.match(document.getText(), /Vector3\.new\(c\.X, c\.Y, c\.Z\)/));
  },

  async 'a run shows only what no rule has said, counted, until the next edit'() {
    const { document } = await openUntitled(
      'print(Vector3int16.new(40000, 0, 0))\nfor _ = 1, 3 do print(Vector3int16.new(#string.rep("x", 40000), 0, 0)) end\n',
    );
    await executeCommand('voxlens.openPreview');
    await eventually(() => {
      assert.deepEqual(rulesOf(document), ['int16-overflow']);
      assert.match(runFindings(document).join('\n'), /^2: .*\(3 times\)$/);
    });
    await replace(document, 'print', 'while true do end print');
    await eventually(() => assert.deepEqual(runFindings(document), []));
  },

  async 'the preview follows the editor unless it is locked'() {
    await open('pitfalls/int16-conversion.server.luau');
    await eventually(() => assert.equal(previewTitle(), 'Preview int16-conversion.server.luau'));
    await executeCommand('voxlens.togglePreviewLock');
    const document = await open('pitfalls/unaligned-region.server.luau');
    await executeCommand('vscode.executeCodeLensProvider', document.uri);
    assert.equal(previewTitle(), 'Preview int16-conversion.server.luau');
    await executeCommand('voxlens.togglePreviewLock');
  },

  async 'an unsaved edit to a required module runs the script again'() {
    await open('src/server/Island.server.luau');
    await eventually(() => assert.equal(previewTitle(), 'Preview Island.server.luau'));
    const module = await open('src/shared/Forest.luau');
    await replace(module, 'local Forest = {}', 'local Forest = error("unsaved")');
    await eventually(() => assert.match(runFindings(module).join(), /^2: .*unsaved/));
    assert.equal(previewTitle(), 'Preview Island.server.luau');
    await executeCommand('workbench.action.files.revert');
  },

  async 'a selection runs alone'() {
    const editor = await openUntitled('error("above")\nerror("selected")\n');
    editor.selection = new vscode.Selection(1, 0, 2, 0);
    await executeCommand('voxlens.previewSelection');
    await eventually(() => assert.match(runFindings(editor.document).join(), /^2: .*selected$/));
    await replace(editor.document, 'error("above")', 'error("above")\n');
    await eventually(() => assert.match(runFindings(editor.document).join(), /^3: .*selected$/));
  },

  async "a code lens runs a module's function"() {
    const { document } = await openUntitled(
      'local M = {}\nfunction M.build()\n\tworkspace.Terrain:Clear()\n\terror("called")\nend\nreturn M\n',
    );
    const { command } = await eventually(async () => {
      const [lens] = await executeCommand('vscode.executeCodeLensProvider', document.uri);
      assert.ok(lens?.command);
      return lens;
    });
    await executeCommand(command.command, ...command.arguments);
    await eventually(() => assert.match(runFindings(document).join(), /^4: .*called/));
  },
};

export async function run() {
  let failed = 0;
  for (const [name, test] of Object.entries(TESTS)) {
    try {
      await test();
      console.log(`suite: ok    ${name}`);
    } catch (error) {
      failed++;
      console.log(`suite: FAIL  ${name}\n${error.stack}`);
    }
  }
  console.log(`suite: ${Object.keys(TESTS).length - failed} passed, ${failed} failed`);
  if (failed > 0) throw new Error('The extension suite failed.');
}
