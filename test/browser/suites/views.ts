import { describe, expect, test } from 'vitest';
import { coloursOf, pictureOf } from '../support/pixels';
import { openPreview, textOf } from '../support/preview-page';
import { cube, fillCells } from '../support/scripts';

describe('views and figures', () => {
  test('a cut along each axis shows the inside, smooth or in blocks', async () => {
    const script = cube(10) + fillCells([2, 2, 2], [8, 8, 8], 'CrackedLava');
    const context = { viewport: { width: 700, height: 300 } };
    const preview = await openPreview(script, { webGl: true, context });
    const { page } = preview;
    const lava = async () => (await coloursOf(preview)).orange;
    expect(await lava()).toBeLessThan(0.002);

    await preview.click('View');
    for (const axis of ['X', 'Y', 'Z']) {
      await preview.click(page.getByRole('radio', { name: axis, exact: true }));
      expect(await lava(), axis).toBeGreaterThan(0.008);
    }
    await preview.click(page.getByLabel('Front'));
    await preview.click(page.getByLabel('Blocks'));
    expect(await preview.hover()).toMatch(/^CrackedLava.+, 20 Occupancy 1 Cell \d, \d, 4/);
    await page.getByLabel('Cut position').focus();
    await preview.press('ArrowLeft');
    expect(await preview.hover()).toMatch(/^CrackedLava.+, 16 Occupancy 1 Cell \d, \d, 3/);
    await preview.click('Keep the other side');
    expect(await preview.hover()).toMatch(/^Grass.+, 40 Occupancy/);
    await preview.click(page.getByLabel('Smooth'));
    await preview.click(page.getByLabel('Off'));
    expect(await preview.hover()).toMatch(/^Grass.+, 42 Occupancy/);
    expect(await preview.state('triangles')).toBe('1200');
  });

  test('water and parts can be hidden, and the cameras look along the axes', async () => {
    const part = `local part = Instance.new("Part", workspace)
      part.Size, part.Position = Vector3.new(8, 2, 8), Vector3.new(10, 26, 10)`;
    const script = cube(5, 'Water') + fillCells([0, 0, 0], [5, 3, 5]) + part;
    const preview = await openPreview(script, { webGl: true });
    const choose = async (label: string) => {
      await preview.click('View');
      await preview.click(preview.page.getByLabel(label, { exact: true }));
      await preview.click('View');
      return preview.hover();
    };
    expect(await choose('Top')).toMatch(/^Part/);
    expect(await choose('Parts')).toMatch(/^Water/);
    const withWater = await coloursOf(preview);
    expect(await choose('Water')).toMatch(/^Grass.+Cell 2, 2, 2/);
    expect((await coloursOf(preview)).green).toBeGreaterThan(withWater.green);
    expect(await choose('Front')).toMatch(/Cell 2, \d, 4/);
    expect(await choose('Side')).toMatch(/Cell 4, \d, 2/);
  });

  test('the keyboard works, and a reload brings back the camera and the choices', async () => {
    const preview = await openPreview(cube(6), { webGl: true });
    const { page } = preview;
    const first = await pictureOf(preview);
    await page.locator('.scene').focus();
    await preview.press('ArrowLeft');
    await preview.press('+');
    await page.locator('.scene').blur();
    expect((await pictureOf(preview)).equals(first)).toBe(false);
    for (const key of ['b', 'c', ']', 'i']) await preview.press(key);
    await textOf(preview.region('Figures')).toContain('Voxels 216');
    await preview.press('Escape');
    expect(await preview.region('Figures').count()).toBe(0);
    const readout = await preview.hover(0.4, 0.6);
    expect(readout).toContain('Grass');

    await page.reload();
    await preview.settled();
    await page.mouse.move(0, 0);
    expect(await preview.hover(0.4, 0.6)).toBe(readout);
    await preview.press('v');
    expect(await page.getByLabel('Blocks').isChecked()).toBe(true);
    await textOf(preview.region('View')).toContain('X 16');
  });

  test('figures give the true bounds, and a legend in the colours that the script set', async () => {
    const script =
      fillCells([-2, 0, 1], [3, 2, 4]) +
      fillCells([-2, 2, 1], [3, 3, 3], 'Snow') +
      'workspace.Terrain:SetMaterialColor(Enum.Material.Snow, Color3.fromRGB(1, 2, 3))';
    const preview = await openPreview(script);
    await preview.click('Figures');
    const figures = preview.region('Figures');
    await textOf(figures).toMatch(/Voxels 40 Triangles 152 Run time [\d.]+ m?s/);
    await textOf(figures.getByLabel('Bounds')).toContain(
      'Min -8, 0, 4 -2, 0, 1 Max 12, 12, 16 2, 2, 3 Size 20 × 12 × 12 5 × 3 × 3',
    );
    await textOf(figures.getByLabel('Voxels by material')).toBe('Grass 30 75.0% Snow 10 25.0%');
    const swatch = figures.getByRole('row', { name: 'Snow' }).locator('.swatch');
    expect(await swatch.evaluate((element) => element.style.background)).toBe('rgb(1, 2, 3)');
  });

  test('every control has a name and fits in 400 pixels, and the theme is followed', async () => {
    const script = `local HEIGHT = 4 -- voxlens-slider: 1, 9\n${cube(4)}print("hello")`;
    const context = { viewport: { width: 400, height: 480 } };
    const preview = await openPreview(script, { webGl: true, context });
    const { page } = preview;
    for (const name of ['Run options', 'View', 'Timeline', 'Figures', 'Output', 'Export']) {
      await preview.click(name);
      const outline = await page.locator('#preview').ariaSnapshot();
      expect(outline, name).not.toMatch(/- (button|slider|textbox|checkbox|radio)(?! ")\b/);
      const overflowing = await page.locator('button, input, textarea, .card').evaluateAll((all) =>
        all.filter((one) => {
          const { left, right } = one.getBoundingClientRect();
          return left < 0 || right > innerWidth;
        }),
      );
      expect(overflowing, name).toEqual([]);
    }
    expect((await coloursOf(preview)).bright).toBeLessThan(0.05);
    await page.emulateMedia({ colorScheme: 'light' });
    await page.locator('html[data-theme=light]').waitFor();
    await preview.settled();
    expect((await coloursOf(preview)).bright).toBeGreaterThan(0.4);
  });
});
