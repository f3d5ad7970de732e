import { describe, expect, it } from 'vitest';
import { readPlace } from '../../engine/formats/read-place';
import { writeRbxmx } from '../../engine/formats/rbxmx';
import { failure, prints, rojo, run } from './run';

const xml = (items: string) => `<roblox version="4">${items}</roblox>`;
const item = (className: string, name: string, properties = '', children = '', id = name) =>
  `<Item class="${className}" referent="${id}"><Properties><string name="Name">${name}</string>${properties}</Properties>${children}</Item>`;
const TRUNK = item('Part', 'Trunk', '<Vector3 name="size"><X>1</X><Y>8</Y><Z>1</Z></Vector3>');
const TREE = item('Model', 'Oak', '<Ref name="PrimaryPart">Trunk</Ref>', TRUNK);

function savedTerrain(kind: 'region' | 'terrain') {
  const made = run('workspace.Terrain:FillBlock(CFrame.identity, Vector3.one * 8, "Rock")');
  return writeRbxmx({ ...made, chunks: made.grid.chunks() }, kind);
}

describe('require', () => {
  it('runs a module once, though two threads ask while it yields', () => {
    const files = {
      'main.server.luau': `
        task.spawn(function() print(require("./Slow").name) end)
        print(require(script.Parent.Slow).name)`,
      'Slow.luau': 'print("loading") task.wait(1) return { name = script.Name }',
    };
    expect(prints(files)).toEqual(['loading', 'Slow', 'Slow']);
  });

  it('shows a module’s own error, then fails each require of it', () => {
    const result = run({
      'main.server.luau': 'for _ = 1, 2 do print(pcall(require, script.Parent.Broken)) end',
      'Broken.luau': '\nerror("boom")',
    });
    expect(result.prints).toEqual(
      Array(2).fill('false Requested module experienced an error while loading'),
    );
    expect(result).toMatchObject({ status: 'finished', errors: ['Broken.luau:2: boom'] });
    expect(result.findings).toMatchObject([{ file: '/game/Broken.luau', line: 2, count: 1 }]);
  });

  it('names a required file that does not parse', () => {
    const result = run({ 'main.server.luau': 'require("./Half")', 'Half.luau': '\n\nlocal x =' });
    expect(result.syntaxError).toMatchObject({ file: '/game/Half.luau', line: 3 });
    expect(result.output[0]).toMatchObject({ level: 'error', file: '/game/Half.luau', line: 3 });
    expect(result.files).toEqual(['/game/main.server.luau', '/game/Half.luau']);
  });

  it('finds a cycle, also one that passes through two threads', () => {
    const { errors } = run({
      'main.server.luau': 'task.spawn(function() require("./Egg") end) require("./Hen")',
      'Egg.luau': 'task.wait() return require("./Hen")',
      'Hen.luau': 'task.wait() return require("./Egg")',
    });
    expect(errors[0]).toBe('Requested module was required recursively');
  });

  it.each([
    ['require(workspace)', 'Attempted to call require with invalid argument(s).'],
    ['require(script)', 'Attempted to call require with invalid argument(s).'],
    ['require(Instance.new("ModuleScript"))', 'Module code did not return exactly one value'],
    ['require("./Nowhere")', 'could not resolve "./Nowhere"'],
    ['require(1234)', 'never uses the network'],
  ])('refuses %s', (statement, message) => expect(failure(statement)).toContain(message));

  it('shares _G and shared, but not other globals', () => {
    const files = {
      'main.server.luau': 'require("./Setter") print(_G.a, shared.b, c)',
      'Setter.luau': '_G.a, shared.b, c = 1, 2, 3 return nil',
    };
    expect(prints(files)).toEqual(['1 2 nil']);
  });

  it('gives an entry that is a module to those who require it', () => {
    const files = {
      'Main.luau':
        '-- voxlens-preview: print(require("./User") == module)\nprint("once") return {}',
      'User.luau': 'return require("./Main")',
    };
    expect(prints(files)).toEqual(['once', 'true']);
  });

  it('follows Wally’s links and .luaurc aliases', () => {
    const index = 'Packages/_Index/me_noise@1.0.0/noise';
    const files = {
      'main.server.luau':
        'print(require(game.ReplicatedStorage.Packages.Noise), require("@pkg/Noise"))',
      '.luaurc': '{ "aliases": { "pkg": "Packages" } }',
      'default.project.json': rojo({ ReplicatedStorage: { Packages: { $path: 'Packages' } } }),
      'Packages/Noise.lua': 'return require(script.Parent._Index["me_noise@1.0.0"]["noise"])',
      [`${index}/default.project.json`]: '{ "name": "noise", "tree": { "$path": "src" } }',
      [`${index}/src/init.lua`]: 'return script.Name',
    };
    expect(prints(files)).toEqual(['noise noise']);
  });
});

describe('a Rojo tree', () => {
  it('has the properties and attributes of the project file', () => {
    const Lake = {
      $className: 'Part',
      $properties: {
        Size: [8, 4, 8],
        Material: 'Sand',
        Position: { Vector3: [1, 2, 3] },
        Tags: ['Wet'],
      },
      $attributes: { Depth: 12, Tint: { Color3: [1, 0, 0] } },
    };
    const Terrain = {
      $properties: { WaterWaveSpeed: 3, MaterialColors: { MaterialColors: { Rock: [255, 0, 0] } } },
    };
    const files = {
      'main.server.luau': `
        local lake, terrain = workspace.Lake, workspace.Terrain
        print(lake.Size, lake.Material, lake.Position, lake:HasTag("Wet"))
        print(lake:GetAttribute("Depth"), lake:GetAttribute("Tint"), game.ServerStorage.Note.Value)
        print(terrain.WaterWaveSpeed, terrain:GetMaterialColor("Rock"))`,
      'note.txt': 'héllo',
      'default.project.json': rojo({
        Workspace: { Lake, Terrain },
        ServerStorage: { Note: { $path: 'note.txt' } },
      }),
    };
    expect(prints(files)).toEqual([
      '8, 4, 8 Enum.Material.Sand 1, 2, 3 true',
      '12 1, 0, 0 héllo',
      '3 1, 0, 0',
    ]);
  });

  it('defers signals where the workspace says so', () => {
    const files = {
      'main.server.luau':
        'workspace.ChildAdded:Connect(print) Instance.new("Part", workspace) print("first")',
      'default.project.json': rojo({ Workspace: { $properties: { SignalBehavior: 'Deferred' } } }),
    };
    expect(prints(files)).toEqual(['first', 'Part']);
  });

  it('loads the models that it names, with their modules', () => {
    const settings = item(
      'ModuleScript',
      'Settings',
      '<ProtectedString name="Source">return 7</ProtectedString>',
    );
    const files = {
      'main.server.luau': `
        local assets = game.ServerStorage
        print(assets.Tree.PrimaryPart.Size, require(assets.Config))
        workspace.Terrain:PasteRegion(assets.Hill, workspace.Terrain.MaxExtents.Min, true)
        print(workspace.Terrain:CountCells())`,
      'assets/Tree.rbxmx': xml(TREE),
      'assets/Config.rbxmx': xml(settings),
      'assets/Hill.rbxmx': savedTerrain('region'),
      'default.project.json': rojo({ ServerStorage: { $path: 'assets' } }),
    };
    expect(prints(files)).toEqual(['1, 8, 1 7', '8']);
  });

  it('starts from a Terrain model in the workspace', () => {
    const files = {
      'main.server.luau': 'print(workspace.Terrain:CountCells())',
      'map.rbxmx': savedTerrain('terrain'),
      'default.project.json': rojo({ Workspace: { Terrain: { $path: 'map.rbxmx' } } }),
    };
    expect(prints(files)).toEqual(['8']);
  });

  it('warns of a broken model, and goes on', () => {
    const result = run({
      'main.server.luau': 'print(script.Parent:FindFirstChild("Bad"))',
      'Bad.rbxm': 'nonsense',
    });
    expect(result.prints).toEqual(['nil']);
    expect(result.warnings).toEqual([expect.stringContaining('Bad.rbxm cannot be read: ')]);
  });
});

describe('a script that the tree leaves out', () => {
  it.each([
    ['demo/main.server.luau', 'script.Parent.Config'],
    ['demo/init.server.luau', 'script.Config'],
  ])('%s brings its folder', (entry, path) => {
    const files = {
      [entry]: `print(require(${path}), require(game.ReplicatedStorage.Library))`,
      'demo/Config.luau': 'return "near"',
      'Library.luau': 'return "far"',
      'default.project.json': rojo({ ReplicatedStorage: { Library: { $path: 'Library.luau' } } }),
    };
    expect(prints(files)).toEqual(['near far']);
  });
});

describe('a plain folder', () => {
  const files = {
    'main.server.luau': `
      for _ = 1, 2 do print(require(game.ReplicatedStorage:WaitForChild("Modules").Noise)) end
      print(game.ReplicatedStorage:FindFirstChild("Modules"))`,
    'Modules/Noise.luau': 'return 5',
  };

  it('stands in for the services that its scripts look in', () => {
    expect(run(files)).toMatchObject({
      prints: ['5', '5', 'nil'],
      warnings: [expect.stringContaining("ReplicatedStorage.Modules is taken from this script's")],
    });
  });

  it('does not, once a project file describes the tree', () => {
    const project = rojo({ ServerScriptService: { $path: '.' } });
    expect(run({ ...files, 'default.project.json': project }).prints).toEqual([]);
  });
});

describe('a place', () => {
  it('lends a loose script the position of its namesake', () => {
    const pond = item('Part', 'Pond', '', item('Script', 'Fill'));
    const place = readPlace(
      new TextEncoder().encode(xml(item('Workspace', 'Workspace', '', pond))),
    );
    expect(prints({ 'Fill.lua': 'print(script:GetFullName())' }, { place })).toEqual([
      'Workspace.Pond.Fill',
    ]);
  });

  it('gives its instances, under the project’s', () => {
    const stale = item(
      'ModuleScript',
      'Config',
      '<ProtectedString name="Source">return "old"</ProtectedString>',
    );
    const text = xml(
      item('Workspace', 'Workspace', '', TREE) + item('ServerStorage', 'ServerStorage', '', stale),
    );
    const files = {
      'main.server.luau': `
        print(workspace:Raycast(Vector3.yAxis * 10, Vector3.yAxis * -20).Instance, require(game.ServerStorage.Config))
        workspace.Oak:Destroy()`,
      'Config.luau': 'return "new"',
      'default.project.json': rojo({ ServerStorage: { Config: { $path: 'Config.luau' } } }),
    };
    const place = readPlace(new TextEncoder().encode(text));
    for (let round = 0; round < 2; round++) expect(prints(files, { place })).toEqual(['Trunk new']);
  });
});
