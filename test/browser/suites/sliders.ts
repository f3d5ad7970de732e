import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ENTRY, openInEditor } from '../support/editor';
import { PATIENCE, openPreview, textOf, type PreviewPage } from '../support/preview-page';
import { row } from '../support/scripts';

const scriptWith = (length: number) =>
  `local LENGTH = ${length} -- voxlens-slider: 2, 100, 2\r\n${row('LENGTH')}`;

/** Presses in the middle of a slider and moves to its end, without letting go. */
async function dragToEnd({ page }: PreviewPage, name: string) {
  const box = await page.getByRole('slider', { name }).boundingBox();
  if (!box) throw new Error(`There is no slider ${name}.`);
  await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width + 10, box.y + box.height / 2, { steps: 5 });
}

describe('sliders', () => {
  test('dragging reruns, and letting go changes only the number in the file', async () => {
    const preview = await openPreview(`\ufeff${scriptWith(8)}`);
    await dragToEnd(preview, 'LENGTH');
    await preview.reaches('voxels', 100);
    expect(preview.read()).toBe(`\ufeff${scriptWith(8)}`);
    await preview.rerunBy(() => preview.page.mouse.up());
    expect(preview.read()).toBe(`\ufeff${scriptWith(100)}`);

    await preview.save(scriptWith(30));
    expect(await preview.page.getByRole('slider').inputValue()).toBe('30');
    await preview.click('Sliders');
    expect(await preview.page.getByRole('slider').count()).toBe(0);
  });

  test('quick key presses all count, though the number grows longer', async () => {
    const preview = await openPreview(scriptWith(6));
    await preview.page.getByRole('slider').focus();
    for (let press = 0; press < 6; press++) await preview.page.keyboard.press('ArrowRight');
    await expect.poll(() => preview.read(), PATIENCE).toBe(scriptWith(18));
    await preview.reaches('voxels', 18);
  });

  test('a required module has sliders too, and a broken comment says why', async () => {
    const files = {
      'Config.luau': 'return { length = 4 } -- voxlens-slider: 1, 12',
      'Unused.luau': 'local UNUSED = 4 -- voxlens-slider: 1, 12',
    };
    const script = `local A = 1 -- voxlens-slider: 5, 1\n${row('require("./Config").length')}`;
    const preview = await openPreview(script, { files });
    await textOf(preview.region('Sliders')).toMatch(/^length 4 main\.luau:1 A slider's least/);
    await dragToEnd(preview, 'length');
    await preview.rerunBy(() => preview.page.mouse.up());
    expect(preview.read('Config.luau')).toBe('return { length = 12 } -- voxlens-slider: 1, 12');
    expect(await preview.voxels()).toBe(12);
  });

  test('a drag that ends where it began leaves nothing held', async () => {
    const preview = await openPreview(scriptWith(100));
    await dragToEnd(preview, 'LENGTH');
    await preview.page.mouse.up();
    await preview.save(scriptWith(10));
    expect(await preview.voxels()).toBe(10);
  });

  test('a number that cannot be written goes back, with the reason', async () => {
    const preview = await openPreview(scriptWith(8));
    await preview.server.stop();
    await dragToEnd(preview, 'LENGTH');
    await preview.reaches('voxels', 100);
    await preview.page.mouse.up();
    await preview.reaches('voxels', 8);
    await textOf(preview.notices).toContain('voxlens preview has stopped');
    expect(fs.readdirSync(preview.folder)).toEqual(['main.luau']);
  });

  test('an editor gets one edit for a whole drag, and a selection keeps its place', async () => {
    const editor = await openInEditor();
    const text = `${scriptWith(8)}error("not selected")`;
    const selection = { start: text.indexOf('workspace'), end: text.indexOf('error') };
    await editor.show(text, { selection });
    await dragToEnd(editor.preview, 'LENGTH');
    await editor.preview.reaches('voxels', 100);
    await editor.preview.page.mouse.up();
    await editor.preview.settled();
    expect(await editor.preview.state('status')).toBe('finished');
    expect(await editor.received('edit')).toEqual([
      { type: 'edit', file: ENTRY, start: 15, end: 16, expected: '8', text: '100' },
    ]);
  });
});
