import { describe, expect, test } from 'vitest';
import { MATERIALS } from '../../engine/datatypes/materials';
import { SNIPPETS, withDefaults } from '../../server/help/snippets';
import { OPEN_PREVIEW_COMMAND } from '../../server/protocol';
import { folderWith, voxlens } from '../support/cli';
import { lint } from '../support/lint';
import { eventually, startEditor, type TestEditor } from '../support/lsp';

const TERRAIN = 'local terrain = workspace.Terrain\n';
const BESIDE_LUAU_LSP = { initializationOptions: { isLuauLspActive: true } };
const WHOLE_FILE = { range: { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } } };

const hover = async (editor: TestEditor, marked: string, name?: string) =>
  (await editor.askAt('hover', marked, name))?.contents.value;

describe('hover', () => {
  test('on a region gives its corners, grid, voxels, array shape and share of the limits', async () => {
    const editor = await startEditor();
    const made = 'Region3.new(Vector3.new(14, 0, -2.5), Vector3.new(526, 256, 512))';
    const expected = `**Region3** from (14, 0, -2.5) to (526, 256, 512), in studs

- **Off the 4-stud grid.** Roblox uses (12, 0, 0) to (524, 256, 512).
- 128 × 64 × 128 = 1,048,576 voxels.
- \`WriteVoxels\` needs arrays of \`[128][64][128]\`, indexed \`[x][y][z]\`.
- 25% of the limit of 4,194,304 voxels for a read or write.
- 1.5% of the limit of 67,108,864 voxels for a fill.`;
    for (const marked of [
      `local a‸rea = ${made}`,
      `local area = ‸${made}`,
      `local area = ${made}\nprint(‸area)`,
      `local t = { ‸area = ${made} }`,
      `local t = {}\nt.‸area = ${made}`,
    ]) {
      expect(await hover(editor, marked), marked).toBe(expected);
    }
  });

  test('says only what is known of a value', async () => {
    const editor = await startEditor();
    for (const [marked, ...phrases] of [
      [
        'return function(c) local ‸r = Region3.new(c * 64, c * 64 + Vector3.one * 64) end',
        'On the 4-stud grid',
        '[16][16][16]',
      ],
      ['return function(a, b) local ‸r = Region3.new(a, b) end', 'shows only when it runs'],
      ['return function(‸r: Region3) end', 'out of sight'],
      [
        'return function(p: BasePart) local ‸r = Region3.new(p.Position, p.Position + p.Size) end',
        'comes from a part',
      ],
      [
        'print(Region3.new(Vector3.zero, Vector3.one * 1022):‸ExpandToGrid(4))',
        '**Too large:** 400%',
      ],
      ['print(‸Region3.new(Vector3.one * -2, Vector3.one * 2))', 'holds no voxels'],
      [
        'print(‸Region3int16.new(Vector3int16.new(), Vector3int16.new(1, 2, 3)))',
        '2 × 3 × 4 = 24 voxels',
        '(0, 0, 0) to (8, 12, 16) in studs',
      ],
      [
        'print(Vector3int16.new(‸40000, 0, 1))',
        '**Vector3int16** (-25536, 0, 1)',
        'Wrapped from (40000, 0, 1)',
      ],
      [
        'print(Vector2int16.new(10, -10) ‸* 4000)',
        '(-25536, 25536)',
        'Wrapped from (40000, -40000)',
      ],
      ['print(‸Vector2int16.new(1.5, x))', '(1, ?)', 'Cut toward zero from (1.5, ?)'],
    ]) {
      const text = await hover(editor, marked);
      for (const phrase of phrases) expect(text, marked).toContain(phrase);
    }
  });

  test("gives a reference for Terrain's members, materials and channels, and for nothing else", async () => {
    const editor = await startEditor();
    for (const [marked, phrase] of [
      [
        'terrain:‸FillBall()',
        'Terrain:FillBall(center: Vector3, radius: number, material: Enum.Material)',
      ],
      ['pcall(terrain.‸ReadVoxels, terrain)', 'At most 4,194,304 voxels'],
      ['terrain.‸WaterWaveSpeed = 1', 'From 0 to 100.'],
      ['terrain:‸GetCell(0, 0, 0)', '**Deprecated.** Use ReadVoxels.'],
      ['print(Enum.Material.‸Rock)', 'Color3.fromRGB(102, 108, 111)'],
      ['terrain:FillBall(a, 1, Enum.Material.‸Neon)', 'fills with Grass'],
      ['terrain:ReadVoxelChannels(r, 4, { "‸SolidMaterial" })', 'Never Water'],
    ]) {
      expect(await hover(editor, TERRAIN + marked), marked).toContain(phrase);
    }
    for (const marked of [
      'queue:‸Clear()',
      'part.Material = Enum.Material.‸Neon',
      'print(‸1)',
      '-- ‸terrain',
      '‸',
    ]) {
      expect(await hover(editor, TERRAIN + marked), marked).toBeUndefined();
    }
  });

  test('on module state lists who writes and who reads it, with file names as text', async () => {
    const user = 'local Weather = require(script.Parent.Weather)\n';
    const editor = await startEditor({
      files: {
        '[a](b)<i>.server.luau': `${user}Weather.set(4)`,
        'hud.client.luau': `${user}print(Weather.wind)`,
      },
    });
    const module =
      'local Weather = { wind = 0 }\nfunction Weather.set(speed)\nWeather.wind = speed\nend\nreturn Weather';
    const text = await hover(editor, module.replace('wind', '‸wind'), 'Weather.luau');
    const [, written, read] = text.split(/Written at:|Read at:/);
    expect(written).toContain('- \\[a\\]\\(b\\)\\<i\\>\\.server\\.luau:2, through set (server)');
    expect(read).toContain('- hud\\.client\\.luau:2 (client)');
    expect(await hover(editor, `${user}print(Weather.‸wind)`, 'hud.client.luau')).toBe(text);
  });

  test('is plain text for a client that prefers it, and has no signature beside luau-lsp', async () => {
    const capabilities = { textDocument: { hover: { contentFormat: ['plaintext' as const] } } };
    const editor = await startEditor({ capabilities, ...BESIDE_LUAU_LSP });
    const { contents, range } = await editor.askAt('hover', 'workspace.Terrain:‸GetCell()');
    expect(contents).toEqual({
      kind: 'plaintext',
      value: expect.stringMatching(/^Deprecated\. Use/),
    });
    expect([range.start.character, range.end.character]).toEqual([18, 25]);
  });
});

test('an inlay hint follows each region of known size, and is refreshed when a module changes', async () => {
  const editor = await startEditor({ files: { 'Size.luau': 'return 16' } });
  const lines = [
    'local a = Region3.new(Vector3.zero, Vector3.one * require("./Size"))',
    'local b = Region3.new(Vector3.zero, Vector3.new(6, 4, 9)):ExpandToGrid(4)',
    'local c = Region3.new(low, high)',
  ];
  await editor.write('a.luau', lines.join('\n'));
  await editor.diagnosticsOf('a.luau');
  expect(await editor.ask('inlayHint', 'a.luau', WHOLE_FILE)).toMatchObject([
    { label: '4×4×4 voxels', position: { line: 0, character: lines[0].length } },
    { label: '2×1×3 voxels', position: { line: 1, character: lines[1].length } },
  ]);
  await editor.write('Size.luau', 'return 32');
  await eventually(() => editor.paramsOf('workspace/inlayHint/refresh')).toHaveLength(1);
  expect((await editor.ask('inlayHint', 'a.luau', WHOLE_FILE))[0].label).toBe('8×8×8 voxels');

  editor.settings = { inlayHints: false };
  await editor.notify('workspace/didChangeConfiguration', { settings: null });
  await eventually(() => editor.ask('inlayHint', 'a.luau', WHOLE_FILE)).toEqual([]);
});

describe('completion', () => {
  const CHANNELS = ['SolidMaterial', 'SolidOccupancy', 'LiquidOccupancy'];
  const including = (...labels: string[]) => expect.arrayContaining(labels);
  const OURS = [
    ['terrain:ReadVoxelChannels(r, 4, { "‸" })', CHANNELS],
    ['terrain:ReadVoxelChannels(r, 4, { "SolidMaterial", "So‸\nprint(1)', CHANNELS],
    ['terrain:WriteVoxelChannels(r, 4, {\n\tSo‸\n})', CHANNELS],
    ['local read = terrain:ReadVoxelChannels(r, 4, {})\nprint(read.‸)', CHANNELS],
    ['-- vox‸', ['voxlens-ignore', 'voxlens-ignore-file', 'voxlens-preview', 'voxlens-slider']],
    ['print(1) -- voxlens-ignore terrain-size, int‸', including('int16-overflow')],
    ['do\n\twri‸\nend', ['writevoxels']],
    ['‸', SNIPPETS.map(({ prefix }) => prefix)],
  ] as const;
  const ROBLOX = [
    ['terrain:‸\nprint(1)', including('FillBall', 'ReadVoxels')],
    ['game.Workspace.Terrain:Fi‸', including('FillBall')],
    ['local x = terrain.‸', including('WaterColor', 'MaxExtents')],
    ['print(Enum.Material.‸)', MATERIALS.map(({ name }) => name)],
    ['terrain:FillBall(Vector3.zero, 4, ‸)', including('Enum.Material.Rock')],
  ] as const;

  async function labels(editor: TestEditor, marked: string) {
    const items: { label: string }[] = await editor.askAt('completion', TERRAIN + marked);
    return items.map(({ label }) => label);
  }

  test('offers what fits the place', async () => {
    const editor = await startEditor();
    for (const [marked, expected] of [...OURS, ...ROBLOX]) {
      expect(await labels(editor, marked), marked).toEqual(expected);
    }
    expect(await labels(editor, 'print(terrain.‸)')).not.toContain('Decoration');
    for (const marked of [
      'part:‸',
      'print("‸")',
      '--‸',
      '-- a note‸',
      'x = 1 -‸',
      'x = {\n\tcl‸\n}',
      '-- voxlens-ignore a: wh‸',
    ]) {
      expect(await labels(editor, marked), marked).toEqual([]);
    }
  });

  test('does not repeat luau-lsp, and nor does signature help', async () => {
    const editor = await startEditor(BESIDE_LUAU_LSP);
    for (const [marked, expected] of OURS) expect(await labels(editor, marked)).toEqual(expected);
    for (const [marked] of ROBLOX) expect(await labels(editor, marked)).toEqual([]);
    expect(await editor.askAt('signatureHelp', `${TERRAIN}terrain:FillBall(‸)`)).toBeNull();
  });

  test('replaces what is typed, with tab stops only for a client that has them', async () => {
    const typed = '-- voxlens-sl‸';
    const range = { start: { line: 0, character: 3 }, end: { line: 0, character: 13 } };
    expect(await (await startEditor()).askAt('completion', typed)).toMatchObject([
      {
        insertTextFormat: 2,
        textEdit: { range, newText: 'voxlens-slider: ${1:0}, ${2:100}, ${3:1}' },
      },
    ]);
    expect(
      await (await startEditor({ capabilities: {} })).askAt('completion', typed),
    ).toMatchObject([
      { insertTextFormat: 1, textEdit: { range, newText: 'voxlens-slider: 0, 100, 1' } },
    ]);
  });

  test.each(SNIPPETS)('the snippet $prefix has no finding, and runs', ({ body }) => {
    const files = { 'a.luau': withDefaults(body) };
    expect(lint(files).map(({ message }) => message)).toEqual([]);
    const { status, output } = JSON.parse(
      voxlens(folderWith(files), ['run', 'a.luau', '--json']).stdout,
    );
    expect([status, output]).toEqual(['finished', []]);
  });
});

test('signature help marks the parameter being typed', async () => {
  const editor = await startEditor();
  for (const [marked, parameter] of [
    ['terrain:FillBall(‸', 0],
    ['terrain:FillBall(Vector3.new(1, 2‸, 3), 4)', 0],
    ['terrain:FillBall(Vector3.new(1, 2, 3)‸\nprint(1)', 0],
    ['terrain:FillBall(center, ‸\nlocal x', 1],
    ['terrain:FillBall(center, 4,‸)', 2],
    ['pcall(terrain.FillBall, terrain, center, ‸4)', 1],
    ['pcall(terrain.FillBall‸, terrain)', undefined],
    ['terrain:FillBall(center)‸', undefined],
    ['other:FillBall(‸)', undefined],
  ] as const) {
    const help = await editor.askAt('signatureHelp', TERRAIN + marked);
    expect(help?.activeParameter, marked).toBe(parameter);
    if (help) expect(help.signatures[0].parameters[1]).toEqual({ label: 'radius: number' });
  }
});

describe('the Preview code lens', () => {
  const FILL = 'workspace.Terrain:FillBall(Vector3.zero, 8, Enum.Material.Rock)';

  test('stands on exported functions that reach Terrain, with the call that runs each', async () => {
    const editor = await startEditor({
      initializationOptions: { canPreview: true },
      files: { 'Brush.luau': `return function() ${FILL} end` },
    });
    const lensesIn = async (...lines: string[]) => {
      await editor.write('a.luau', lines.join('\n'));
      const lenses: { range: typeof WHOLE_FILE.range; command: { arguments: string[] } }[] =
        await editor.ask('codeLens', 'a.luau');
      for (const { command } of lenses) {
        const uri = editor.uriOf('a.luau');
        expect(command).toEqual({
          title: 'Preview',
          command: OPEN_PREVIEW_COMMAND,
          arguments: [uri, expect.any(String)],
        });
      }
      return lenses.map(({ range, command }) => `${range.start.line}: ${command.arguments[1]}`);
    };
    expect(
      await lensesIn(
        '-- voxlens-preview: module.sized(64)',
        'local M = {}',
        `local function hidden() ${FILL} end`,
        'function M.generate() hidden() end',
        'function M:paint() require("./Brush")() end',
        'function M.sized(size) hidden() end',
        'function M.height() return 1 end',
        'return M',
      ),
    ).toEqual(['3: module.generate()', '4: module:paint()', '5: module.sized(64)']);
    expect(await lensesIn(`local function a() ${FILL} end`, 'return { build = a }')).toEqual([
      '0: module.build()',
    ]);
    expect(await lensesIn(`return function() ${FILL} end`)).toEqual(['0: module()']);
    expect(
      await lensesIn(
        'local C = {}',
        'C.__index = C',
        'function C.new() return setmetatable({}, C) end',
        `function C:build() ${FILL} end`,
        'return C',
      ),
    ).toEqual(['3: module.new():build()']);
  });

  test('is not offered to a client without a preview', async () => {
    const editor = await startEditor();
    await editor.write('a.luau', `return function() ${FILL} end`);
    expect(await editor.ask('codeLens', 'a.luau')).toEqual([]);
  });
});
