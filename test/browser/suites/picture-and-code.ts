import { describe, expect, test } from 'vitest';
import { ENTRY, openInEditor } from '../support/editor';
import { coloursOf } from '../support/pixels';
import { PATIENCE, textOf } from '../support/preview-page';
import { fillCells } from '../support/scripts';

describe('from picture to code and back', () => {
  test('the pointer reads a voxel or a part, and a click goes to its line', async () => {
    const editor = await openInEditor({ webGl: true });
    const { preview } = editor;
    await editor.show(
      fillCells([-7, 0, -7], [8, 2, 8]) +
        fillCells([-1, 1, -1], [2, 2, 2], 'Snow') +
        fillCells([4, 2, -7], [8, 4, 8], 'Water') +
        'local part = Instance.new("Part", workspace)\n' +
        'part.Name, part.Size, part.Position = "Hut", Vector3.new(12, 4, 60), Vector3.new(-20, 12, 2)',
    );
    await preview.click('View');
    await preview.click(preview.page.getByLabel('Top'));
    await preview.click('View');

    // The fill ends at y = 8, and its surface lies 2 studs higher.
    expect(await preview.hover()).toMatch(
      /^Snow FillRegion at main\.luau:2 ?Position [\d.]+, 10, [\d.]+ Occupancy 1 Cell 0, 1, 0 Water 0/,
    );
    expect(await preview.hover(0.78, 0.5)).toMatch(/^Water FillRegion at main\.luau:3.+Water 1/);
    expect(await preview.hover(0.25, 0.5)).toMatch(/^Hut made at main\.luau:4.+Size 12, 4, 60/);
    expect(await preview.hover(0.01, 0.5)).toBeUndefined();

    await preview.clickPicture(0.01, 0.5);
    await preview.clickPicture(0.5, 0.2);
    await preview.clickPicture(0.25, 0.5);
    await preview.press('Enter');
    // A drag turns the camera, and is no click.
    await preview.page.mouse.move(...(await preview.pointAt()));
    await preview.page.mouse.down();
    await preview.page.mouse.move(...(await preview.pointAt(0.53, 0.5)));
    await preview.page.mouse.up();
    await preview.settled();
    await expect
      .poll(() => editor.received('reveal'), PATIENCE)
      .toEqual([1, 4, 2].map((line) => ({ type: 'reveal', file: ENTRY, line })));
  });

  test('the cursor outlines what its call touched, and an unaligned call both regions', async () => {
    const editor = await openInEditor({ webGl: true });
    const { preview } = editor;
    const caption = preview.region('Outlined');
    const balls = `for x = 0, 40, 20 do
      workspace.Terrain:FillBall(
        Vector3.new(x, 0, 0), 8, Enum.Material.Basalt
      )
    end\n`;
    await editor.show(balls);
    expect((await coloursOf(preview)).yellow).toBe(0);
    await editor.moveCursor(3);
    await textOf(caption).toBe('FillBall main.luau:2 3 calls');
    expect((await coloursOf(preview)).yellow).toBeGreaterThan(0.001);
    await editor.moveCursor(5);
    expect(await caption.count()).toBe(0);
    expect((await coloursOf(preview)).yellow).toBe(0);

    const region = 'Region3.new(Vector3.new(14, -2, -10), Vector3.new(30, 11, 6))';
    await editor.show(`${balls}workspace.Terrain:FillRegion(${region}, 4, Enum.Material.Basalt)`);
    await textOf(caption).toBe(
      'FillRegion main.luau:6 Asked for (14, -2, -10) to (30, 11, 6) Used (12, 0, -8) to (28, 8, 4)',
    );
    const { pink, cyan } = await coloursOf(preview);
    expect(Math.min(pink, cyan)).toBeGreaterThan(0.0005);

    await preview.click('View');
    await preview.click(preview.page.getByLabel('Unaligned'));
    expect(await caption.count()).toBe(0);
    await editor.moveCursor(6);
    await textOf(caption).toContain('Asked for');
  });
});
