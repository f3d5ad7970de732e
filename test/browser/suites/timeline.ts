import { describe, expect, test } from 'vitest';
import { coloursOf } from '../support/pixels';
import { openPreview, textOf } from '../support/preview-page';
import { cube, fillCells } from '../support/scripts';

describe('the timeline', () => {
  test('shows the pass that erased an earlier one', async () => {
    const script = cube(4, 'CrackedLava') + cube(4) + fillCells([0, 3, 0], [4, 4, 4], 'Air');
    const preview = await openPreview(script, { webGl: true });
    const timeline = preview.region('Timeline');
    await preview.click('Timeline');
    await textOf(timeline).toContain('3 of 3 calls');

    await preview.click('Show the terrain after main.luau:1');
    expect(await preview.voxels()).toBe(64);
    expect((await coloursOf(preview)).orange).toBeGreaterThan(0.02);
    expect(await preview.hover()).toContain('CrackedLava FillRegion at main.luau:1');
    await textOf(preview.region('Outlined')).toBe('FillRegion main.luau:1');

    await preview.click('Next call');
    expect(await preview.hover()).toContain('Grass FillRegion at main.luau:2');
    await preview.click('Previous call');
    await preview.click('Previous call');
    expect([await preview.voxels(), await preview.state('triangles')]).toEqual([0, '0']);

    await preview.click('Play');
    await textOf(timeline).toContain('3 of 3 calls');
    await preview.button('Play').waitFor();
    await preview.settled();
    expect(await preview.voxels()).toBe(48);

    await preview.click('Previous call');
    await preview.click('Timeline');
    expect(await preview.voxels()).toBe(48);
  });

  test('copes with 250,000 calls, and a new run shows its end', async () => {
    const script = `local terrain, size = workspace.Terrain, Vector3.one * 4
      for x = 0, 499 do
        for z = 0, 499 do
          local corner = Vector3.new(x, 0, z) * 4
          terrain:FillRegion(Region3.new(corner, corner + size), 4, Enum.Material.Sand)
        end
      end\n`;
    const preview = await openPreview(script, { args: ['main.luau', '--timeout', '80'] });
    await preview.click('Timeline');
    const timeline = preview.region('Timeline');
    await textOf(timeline.getByRole('listitem')).toBe('Line 5 FillRegion 250,000');

    const scrubber = timeline.getByRole('slider');
    await preview.click(scrubber);
    const step = Number(await scrubber.inputValue());
    expect(step).toBeGreaterThan(100_000);
    expect(step).toBeLessThan(150_000);
    expect(await preview.voxels()).toBe(step);
    await preview.press('ArrowLeft');
    expect(await preview.voxels()).toBe(step - 1);

    await preview.save(cube(2));
    await textOf(timeline).toContain('1 of 1 call');
    expect(await preview.voxels()).toBe(8);
  });
});
