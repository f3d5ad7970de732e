// The packaged .vsix, installed in a real VS Code and used with a mouse and a keyboard.
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { startBrowserHost } from '../../scripts/browser-host';
import { launchChromium } from '../../scripts/chromium';
import { VSIX } from '../../scripts/programs';
import { Workbench } from '../../scripts/workbench';
import { coloursOf } from '../browser/support/pixels';
import { folderWith, voxlens } from '../support/cli';
import { ROOT } from '../support/dist';

const SLOW = 300_000;
// Nothing is saved, so whatever the preview shows of an edit came from the editor.
const SETTINGS = {
  'files.autoSave': 'off',
  'editor.quickSuggestions': { other: 'off' },
  'editor.suggestOnTriggerCharacters': false,
  'editor.parameterHints.enabled': false,
  'security.workspace.trust.startupPrompt': 'never',
};

const BALL = `local RADIUS = 12 -- voxlens-slider: 4, 40, 4
local terrain = workspace.Terrain
terrain:FillBall(Vector3.zero, RADIUS, Enum.Material.Grass)
print(Vector3int16.new(#string.rep("x", 40000), 0, 0))
`;

let browser;
let host;

beforeAll(async () => {
  browser = await launchChromium();
  host = await startBrowserHost({ vsix: VSIX, settings: SETTINGS });
});

afterAll(async () => {
  await browser?.close();
  await host?.stop();
});

async function open(folder, file, on = host) {
  const workbench = await Workbench.open(browser, on, folder, file, { width: 1100, height: 600 });
  onTestFinished(async ({ task }) => {
    const picture = path.join(ROOT, 'test-results', `${task.name.replace(/\W+/g, '-')}.png`);
    if (task.result?.state === 'fail') await workbench.page.screenshot({ path: picture });
    await workbench.page.close();
  });
  return workbench;
}

const voxelsOf = (script) =>
  JSON.parse(voxlens(folderWith({ 'a.luau': script }), ['run', 'a.luau', '--json']).stdout).terrain
    .voxels;

test(
  'squiggle, quick fix, preview, and a picture that follows the typing',
  { timeout: SLOW },
  async () => {
    const script = fs.readFileSync(
      path.join(ROOT, 'examples/pitfalls/unaligned-region.server.luau'),
    );
    const workbench = await open(folderWith({ 'slab.server.luau': script }), 'slab.server.luau');
    const { page, preview } = workbench;
    const colours = async () => coloursOf(workbench, await preview.locator('.scene').screenshot());

    await page.locator('.squiggly-warning').waitFor();
    await workbench.moveCursor(6, 21);
    await workbench.quickFix('Add :ExpandToGrid(4)');
    await page.keyboard.press('Enter');
    await workbench.line('22)):ExpandToGrid(4)').waitFor();
    await page.locator('.squiggly-warning').waitFor({ state: 'detached' });

    await workbench.openPreview();
    await workbench.previewSettled({ status: 'finished', voxels: 12 * 2 * 12 });
    const grass = await colours();
    expect(grass.green).toBeGreaterThan(0.05);

    await workbench.moveCursor(7, 1);
    await page.keyboard.type('terrain:FillBall');
    await workbench.previewSettled({ status: 'stale', voxels: 12 * 2 * 12 });
    const ball = '(Vector3.new(0, 12, 0), 18, Enum.Material.CrackedLava)';
    await page.keyboard.type(ball);
    const edited = `${String(script).replace('22))\n', '22)):ExpandToGrid(4)\n')}terrain:FillBall${ball}`;
    await workbench.previewSettled({ status: 'finished', voxels: voxelsOf(edited) });
    await expect.poll(async () => (await colours()).orange).toBeGreaterThan(grass.orange + 0.03);
    expect((await colours()).green).toBeLessThan(grass.green);
  },
);

test("picture to code, a slider, a run's diagnostic, and a reload", { timeout: SLOW }, async () => {
  const folder = folderWith({ 'ball.server.luau': BALL });
  const workbench = await open(folder, 'ball.server.luau');
  const { page, preview } = workbench;
  await workbench.openPreview();
  await workbench.previewSettled({ voxels: voxelsOf(BALL) });

  await preview.locator('.scene').click();
  await page.locator('#status\\.editor\\.selection', { hasText: 'Ln 3,' }).waitFor();

  const slider = preview.getByRole('slider', { name: 'RADIUS' });
  const { x, y, width, height } = await slider.boundingBox();
  await page.mouse.move(x + width / 4, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width + 20, y + height / 2, { steps: 4 });
  await workbench.previewSettled({ voxels: voxelsOf(BALL.replace('12', '40')) });
  expect(await workbench.line('RADIUS = 12').count()).toBe(1);
  await page.mouse.up();
  await workbench.line('RADIUS = 40').waitFor();
  await workbench.line('local terrain').click();
  await page.keyboard.press('ControlOrMeta+z');
  await workbench.line('RADIUS = 12').waitFor();
  await workbench.previewSettled({ voxels: voxelsOf(BALL) });

  await workbench.runCommand('Problems: Focus on Problems View');
  const problem = page.locator('.markers-panel .monaco-list-row', { hasText: 'voxlens preview' });
  expect(await problem.innerText()).toMatch(/25536[^]*Ln 4/);

  await workbench.reload();
  await workbench.previewSettled({ status: 'finished', voxels: voxelsOf(BALL) });
});

test('an exported model opens by itself', { timeout: SLOW }, async () => {
  const folder = folderWith({ 'ball.server.luau': BALL });
  voxlens(folder, ['run', 'ball.server.luau', '--out', 'ball.rbxmx']);
  const workbench = await open(folder, 'ball.rbxmx');
  await workbench.reopenWith('Terrain (voxlens)');
  await workbench.previewSettled({ voxels: voxelsOf(BALL) });
});

test(
  'Restricted Mode lints, and runs only the script that the preview was opened on',
  { timeout: SLOW },
  async () => {
    const restricted = await startBrowserHost({
      vsix: VSIX,
      settings: SETTINGS,
      isUntrusted: true,
    });
    onTestFinished(() => restricted.stop());
    const folder = folderWith({
      'ball.server.luau': BALL,
      'other.luau': 'print(Vector3.new(Vector3int16.new()))',
    });
    const workbench = await open(folder, 'ball.server.luau', restricted);
    const { page } = workbench;
    await page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).waitFor();
    await workbench.openPreview();
    await workbench.previewSettled({ voxels: voxelsOf(BALL) });
    await workbench.openFile('other.luau');
    await page.locator('.squiggly-error').waitFor();
    expect(await page.locator('.tab', { hasText: /^Preview/ }).innerText()).toContain(
      'ball.server.luau',
    );
  },
);
