import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { coloursOf, pictureOf } from '../support/pixels';
import { openPreview, textOf } from '../support/preview-page';
import { ENDLESS, cube, row } from '../support/scripts';

describe('running', () => {
  test('a save changes the pixels, and the camera stays put', async () => {
    const preview = await openPreview(cube(8), { webGl: true });
    const grass = await coloursOf(preview);
    expect(grass.green).toBeGreaterThan(0.1);

    await preview.save(cube(8, 'CrackedLava'));
    const lava = await coloursOf(preview);
    expect(lava.green).toBeLessThan(0.01);
    expect(lava.orange).toBeGreaterThan(0.05);

    await preview.save(cube(3));
    expect((await coloursOf(preview)).green).toBeLessThan(grass.green / 3);
    await preview.click('Frame all');
    expect((await coloursOf(preview)).green).toBeGreaterThan(grass.green / 2);
  });

  test('text that does not parse leaves the last picture, marked stale', async () => {
    const preview = await openPreview(cube(4), { webGl: true });
    const picture = await pictureOf(preview);
    await preview.save(`${cube(2)}local x = \n)`);
    expect(await preview.state('status')).toBe('stale');
    expect(await preview.voxels()).toBe(64);
    await textOf(preview.notices).toMatch(/^Stale: the last good picture\. .+ main\.luau:3$/);
    expect(await preview.hover()).toContain('FillRegion at main.luau:1');

    await preview.page.mouse.move(0, 0);
    await preview.save(cube(4));
    expect(await preview.state('status')).toBe('finished');
    expect(await preview.notices.innerText()).toBe('');
    expect((await pictureOf(preview)).equals(picture)).toBe(true);
  });

  test('required modules are followed: edited, broken, added and deleted', async () => {
    const files = { 'Size.luau': 'return 3' };
    const preview = await openPreview(row('require("./Size")'), { files });
    expect(await preview.voxels()).toBe(3);
    await preview.save('return 5', 'Size.luau');
    expect(await preview.voxels()).toBe(5);

    await preview.save('return (', 'Size.luau');
    expect([await preview.state('status'), await preview.voxels()]).toEqual(['stale', 5]);

    await preview.save('return 7', 'new folder/Größe.luau');
    await preview.save('return require("./new folder/Größe")', 'Size.luau');
    expect(await preview.voxels()).toBe(7);

    await preview.rerunBy(() => fs.rmSync(`${preview.folder}/Size.luau`));
    expect([await preview.state('status'), await preview.voxels()]).toEqual(['error', 0]);
  });

  test('the entry may go and come back', async () => {
    const preview = await openPreview(cube(2));
    fs.rmSync(`${preview.folder}/main.luau`);
    await preview.page.getByText('main.luau is gone or cannot be read').waitFor();
    await preview.save(cube(3));
    expect(await preview.voxels()).toBe(27);
  });

  test('output and errors are listed, and a click shows the line', async () => {
    const script = [
      'for _ = 1, 3 do print("again") end',
      'warn("careful")',
      'local function fail() error("broken") end',
      'fail()',
    ];
    const preview = await openPreview(script.join('\n'));
    expect(await preview.state('status')).toBe('error');
    await textOf(preview.notices).toMatch(/broken main\.luau:3$/);
    await preview.click('Output');
    const rows = preview.region('Output').getByRole('listitem');
    await textOf(rows.nth(0)).toBe('again ×3 main.luau:1');
    await textOf(rows.nth(1)).toBe('careful main.luau:2');
    await textOf(rows.nth(2)).toMatch(/broken main\.luau:3 fail main\.luau:4/);

    await preview.click(preview.page.getByText('careful'));
    await textOf(preview.region('main.luau:2').locator('[aria-current=true]')).toBe(script[1]);
  });

  test('a long run shows its terrain and its line as it goes, and Stop keeps it', async () => {
    const args = ['main.luau', '--timeout', '100'];
    const preview = await openPreview(`${cube(3)}print("begun")\n${ENDLESS}`, {
      args,
      until: 'running',
    });
    await preview.page.locator('#preview[data-voxels="27"]:not([data-triangles="0"])').waitFor();
    await preview.page.getByText(/^Running for .+ · main\.luau:3$/).waitFor();
    await preview.page.getByRole('progressbar').waitFor();

    await preview.click('Stop');
    expect([await preview.state('status'), await preview.voxels()]).toEqual(['stopped', 27]);
    await textOf(preview.notices).toMatch(/You stopped the script\..+main\.luau:3$/);
    await preview.click('Output');
    await textOf(preview.region('Output')).toContain('begun');
    await preview.click('Timeline');
    await textOf(preview.region('Timeline')).toContain('1 of 1 call');
  });

  test('a newer edit cancels the older run', async () => {
    const args = ['main.luau', '--timeout', '1000'];
    const preview = await openPreview(cube(3) + ENDLESS, { args, until: 'running' });
    await preview.reaches('voxels', 27);
    preview.write(cube(2));
    await preview.reaches('status', 'finished');
    await preview.settled();
    expect(await preview.voxels()).toBe(8);
  });

  test("users' text stays text", async () => {
    const markup = '<img src=x onerror=alert(1)><b>';
    const name = `${markup.replace(/[<>]/g, process.platform === 'win32' ? '' : '$&')}.luau`;
    const script = `local t = { ["${markup}"] = 1 -- voxlens-slider: 0, 9
      }
      print("${markup}</script>") error("${markup}")`;
    const preview = await openPreview('', { files: { [name]: script }, args: [name] });
    await preview.click('Output');
    await preview.click(preview.region('Output').getByRole('listitem').first());
    expect(await preview.page.getByRole('heading', { level: 1 }).innerText()).toBe(name);
    await textOf(preview.region('Output')).toContain(`${markup}</script>`);
    await textOf(preview.region('Sliders')).toContain(markup);
    await textOf(preview.notices).toContain(markup);
    expect(await preview.page.locator('img, b').count()).toBe(0);
  });

  test('the page says when its server has gone', async () => {
    const preview = await openPreview(cube(2));
    await preview.server.stop();
    await textOf(preview.notices).toContain('voxlens preview has stopped');
    await preview.click('Run again');
    expect([await preview.state('status'), await preview.voxels()]).toEqual(['finished', 8]);
  });
});
