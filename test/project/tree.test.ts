import { describe, expect, test } from 'vitest';
import { findProjectRoot, loadProject } from '../../engine/project/load';
import { MemoryFileSystem } from '../../engine/project/memory-file-system';
import { requiresOf } from '../../engine/project/requires';
import { snapshotProject } from '../../engine/project/snapshot';
import { nodesFrom } from '../../engine/project/tree';
import { parse } from '../../engine/syntax/parser';

function filesOf(contents) {
  const entries = Object.entries(contents).map(([name, content]) => [
    `/p/${name}`,
    typeof content === 'string' ? content : JSON.stringify(content),
  ]);
  return new MemoryFileSystem(Object.fromEntries(entries));
}

const fullName = (node) =>
  node.parent?.parent ? `${fullName(node.parent)}.${node.name}` : node.name;
const outline = ({ tree }) =>
  nodesFrom(tree)
    .slice(1)
    .map((node) => `${fullName(node)} ${node.className}`)
    .sort();
const load = (contents) => loadProject(filesOf(contents), '/p');
const place = (tree) => ({ name: 'game', tree: { $className: 'DataModel', ...tree } });

describe('the tree', () => {
  test('follows Rojo for files, init scripts, metadata and nested projects', () => {
    const project = load({
      'default.project.jsonc': `// a comment
        { "globIgnorePaths": ["**/*.spec.luau"], "tree": { "$className": "DataModel",
          "Workspace": { "$path": "src", "$properties": { "Gravity": 9 }, "Terrain": {}, }, } }`,
      'src/A.server.LUA': '',
      'src/B/init.client.luau': '',
      'src/B/C.json': '{}',
      'src/B/C.spec.luau': '',
      'src/D/init.meta.json': { className: 'Model', attributes: { Depth: 3 } },
      'src/E.model.json': { ClassName: 'Part', Children: [{ Name: 'F', ClassName: 'Decal' }] },
      'src/lib/default.project.json': { name: 'G', tree: { $path: 'code' } },
      'src/lib/code/init.luau': '',
      'src/notes.md': '',
    });
    expect(outline(project)).toEqual([
      'Workspace Workspace',
      'Workspace.A Script',
      'Workspace.B LocalScript',
      'Workspace.B.C ModuleScript',
      'Workspace.D Model',
      'Workspace.E Part',
      'Workspace.E.F Decal',
      'Workspace.G ModuleScript',
      'Workspace.Terrain Terrain',
    ]);
    const [workspace] = project.tree.children;
    expect(workspace.properties).toEqual({ Gravity: 9 });
    expect(workspace.children.find(({ name }) => name === 'D').attributes).toEqual({ Depth: 3 });
  });

  test('a stale sourcemap loses deleted files and gains new ones', () => {
    const script = (name) => ({
      name,
      className: 'ModuleScript',
      filePaths: [`src\\${name}.luau`],
    });
    const storage = {
      name: 'ServerStorage',
      className: 'ServerStorage',
      children: [script('Kept'), script('Gone')],
    };
    const project = load({
      'sourcemap.json': { name: 'game', className: 'DataModel', children: [storage] },
      'default.project.json': place({ ServerStorage: { $path: 'src' } }),
      'src/Kept.luau': '',
      'src/New.luau': '',
    });
    expect(outline(project)).toEqual([
      'ServerStorage ServerStorage',
      'ServerStorage.Kept ModuleScript',
      'ServerStorage.New ModuleScript',
    ]);
  });

  test('a library has its packages beside it', () => {
    const project = load({
      'default.project.json': { name: 'Lib', tree: { $path: 'src' } },
      'src/init.luau': '',
      'Packages/Signal.lua': '',
    });
    expect(project.nodeOf('/p/Packages/Signal.lua').parent).toBe(
      project.nodeOf('/p/src/init.luau').parent,
    );
  });

  test('plain folders named after services are those services', () => {
    const files = filesOf({
      'ServerScriptService/A.server.luau': '',
      'ReplicatedStorage/B.luau': '',
    });
    const project = loadProject(
      files,
      findProjectRoot(files, '/p/ServerScriptService/A.server.luau'),
    );
    expect(fullName(project.nodeOf('/p/ReplicatedStorage/B.luau'))).toBe('ReplicatedStorage.B');
  });

  test('a project that includes itself ends', () => {
    const project = load({
      'default.project.json': place({ ServerStorage: { $path: '.' } }),
      'A.luau': '',
    });
    expect(outline(project)).toEqual([
      'ServerStorage ServerStorage',
      'ServerStorage.A ModuleScript',
    ]);
  });

  test.each([
    ['{\n"tree": {\n"a" 1 } }', 3, /not valid JSON: colon expected/],
    ['{ "name": "x" }', 1, /needs a "tree"/],
    ['{ "tree": {\n"$path": "Packages" } }', 2, /does not exist. Run `wally install`/],
    ['['.repeat(200_000), 1, /nested too deeply/],
  ])('a broken project file names its line (%#)', (text, line, message) => {
    const { problems } = load({ 'default.project.json': text });
    expect(problems).toMatchObject([
      { file: '/p/default.project.json', line, message: expect.stringMatching(message) },
    ]);
  });
});

describe('requires', () => {
  const contents = {
    'default.project.json': place({
      ReplicatedStorage: { Shared: { $path: 'shared' }, Main: { $path: 'main' } },
    }),
    '.luaurc':
      '{ /* both */ "aliases": { "Tools": "./tools", "again": "@tools", "loop": "@loop" } }',
    'main/init.luau': '',
    'main/Child.luau': '',
    'shared/World.luau': '',
    'tools/Outside/init.lua': '',
    'tools/secret.json': '{}',
  };

  function targetOf(code) {
    return requiresOf(load(contents), '/p/main/init.luau', parse(code)).at(-1).target?.file;
  }

  test.each([
    ['require(script.Child)', 'main/Child.luau'],
    [
      'local s = game:GetService("ReplicatedStorage") require(s:WaitForChild("Shared")["World"] :: any)',
      'shared/World.luau',
    ],
    ['require(script:FindFirstAncestor("ReplicatedStorage").Shared.World)', 'shared/World.luau'],
    ['require("./Shared/World")', 'shared/World.luau'],
    ['require("@self/Child")', 'main/Child.luau'],
    ['local load = require local again = load print(1) again(script.Child)', 'main/Child.luau'],
    ['require("@game/ReplicatedStorage/Main")', 'main/init.luau'],
    ['require("./tools/Outside")', 'tools/Outside/init.lua'],
    ['require("@TOOLS/Outside")', 'tools/Outside/init.lua'],
    ['require("@again/Outside")', 'tools/Outside/init.lua'],
  ])('%s', (code, file) => expect(targetOf(code)).toBe(`/p/${file}`));

  test.each([
    'require(script.Child:Clone())',
    'require(script.Parent.Shared)',
    'local s = script s = nil require(s.Child)',
    'require("Child")',
    'require("@loop/x")',
    'require("@tools/secret")',
  ])('%s leads nowhere', (code) => expect(targetOf(code)).toBeUndefined());

  test('a snapshot holds the project and what the entry requires, and nothing else', () => {
    const files = filesOf({
      ...contents,
      'main/init.luau': 'require("@tools/Outside")',
      'tools/Unused.luau': '',
    });
    const expected = Object.keys(contents).filter((name) => !name.includes('secret'));
    expect([...snapshotProject(files, '/p/main/init.luau').keys()].sort()).toEqual(
      expected.map((name) => `/p/${name}`).sort(),
    );
  });
});
