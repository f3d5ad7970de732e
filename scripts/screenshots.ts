// Takes the pictures in media/ from the packaged extension, in a real VS Code.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { startBrowserHost } from './browser-host';
import { launchChromium } from './chromium';
import { ROOT, VSIX } from './programs';
import { Workbench } from './workbench';

const SETTINGS = {
  'editor.minimap.enabled': false,
  'editor.cursorBlinking': 'solid',
  'editor.wordWrap': 'on',
  'editor.fontSize': 13,
  'files.autoSave': 'off',
  'breadcrumbs.enabled': false,
  'workbench.activityBar.location': 'hidden',
};

const QUARRY = `
local quarry = Region3.new(Vector3.new(70, 14, 70), Vector3.new(150, 70, 150))
terrain:FillRegion(quarry, 4, Enum.Material.Air)
`;

const media = (name: string): string => path.join(ROOT, 'media', `${name}.png`);

async function takePictures(workbench: Workbench): Promise<void> {
  const { page, preview } = workbench;
  await workbench.runCommand('View: Toggle Primary Side Bar Visibility');
  await page.locator('.squiggly-warning').waitFor();
  await workbench.moveCursor(6, 21);
  await workbench.quickFix('ExpandToGrid');
  await page.screenshot({
    path: media('quick-fix'),
    clip: { x: 0, y: 35, width: 860, height: 330 },
  });
  await page.keyboard.press('Escape');
  await workbench.runCommand('View: Close All Editors');

  await workbench.openFile('Island.server.luau');
  await workbench.openPreview();
  await workbench.previewSettled({ status: 'finished' });
  await workbench.moveCursor(29, 1);
  await page.keyboard.insertText(QUARRY);
  await page.locator('.squiggly-warning').waitFor();
  await workbench.moveCursor(31, 22);
  await preview.getByText('Asked for').waitFor();
  await workbench.previewSettled({ status: 'finished' });
  await page.mouse.move(0, 0);
  await workbench.quickFix('ExpandToGrid');
  await page.screenshot({ path: media('editor') });
  await page.keyboard.press('Escape');
  await workbench.runCommand('File: Revert File');

  await preview.getByText('Asked for').waitFor({ state: 'detached' });
  await preview.getByRole('button', { name: 'Sliders' }).click();
  await workbench.runCommand('View: Focus Last Editor Group');
  await workbench.runCommand('View: Toggle Maximize Editor Group');
  await preview.getByRole('button', { name: 'View', exact: true }).click();
  await preview.getByRole('radiogroup', { name: 'Cut' }).getByText('Z').click();
  await preview.getByRole('button', { name: 'Timeline' }).click();
  await workbench.previewSettled();
  await preview.getByRole('button', { name: 'Frame all' }).click();
  await page.mouse.move(0, 0);
  await workbench.previewSettled();
  await preview.locator('#preview').screenshot({ path: media('cut') });
}

const folder = path.join(fs.mkdtempSync(path.join(os.tmpdir(), 'voxlens-')), 'island');
fs.cpSync(path.join(ROOT, 'examples'), folder, { recursive: true });
const browser = await launchChromium();
const host = await startBrowserHost({ vsix: VSIX, settings: SETTINGS });
try {
  const first = 'pitfalls/unaligned-region.server.luau';
  await takePictures(
    await Workbench.open(browser, host, folder, first, { width: 1440, height: 810 }),
  );
} finally {
  await browser.close();
  await host.stop();
  fs.rmSync(path.dirname(folder), { recursive: true });
}
