import fs from 'node:fs';
import { validateBytes } from 'gltf-validator';
import { describe, expect, test } from 'vitest';
import { folderWith, voxlens } from '../../support/cli';
import { coloursOf } from '../support/pixels';
import { openPreview, textOf } from '../support/preview-page';
import { cube, fillCells } from '../support/scripts';

/** A model file with the terrain that a script makes. */
function modelOf(script: string) {
  const folder = folderWith({ 'make.luau': script });
  voxlens(folder, ['run', 'make.luau', '--out', 'made.rbxmx', '--as', 'terrain']);
  return fs.readFileSync(`${folder}/made.rbxmx`);
}

describe('real files', () => {
  test('the terrain, its mesh and the picture can be exported', async () => {
    const preview = await openPreview(cube(5), { webGl: true });
    await preview.click('Export');
    const save = (name: RegExp) =>
      preview.download(() => preview.region('Export').getByRole('button', { name }).click());

    for (const [button, name, className] of [
      [/PasteRegion/, 'main.rbxmx', 'TerrainRegion'],
      [/Rojo/, 'main-terrain.rbxmx', 'Terrain'],
    ] as const) {
      const model = await save(button);
      expect(model.name).toBe(name);
      expect(String(model.bytes)).toContain(`class="${className}"`);
      const { stdout } = voxlens(folderWith({ [name]: model.bytes }), ['inspect', name, '--json']);
      expect(JSON.parse(stdout).terrain.materials).toEqual({ Grass: 125 });
    }

    const report = await validateBytes(new Uint8Array((await save(/Mesh/)).bytes));
    expect(report.issues.numErrors).toBe(0);
    expect(report.info.totalTriangleCount).toBe(Number(await preview.state('triangles')));

    const picture = await save(/Picture/);
    expect(picture.name).toBe('main.png');
    expect((await coloursOf(preview, picture.bytes)).green).toBeGreaterThan(0.1);
  });

  test('a run can start from a place, which the timeline starts from too', async () => {
    const files = { 'start.rbxmx': modelOf(cube(3, 'Rock')), 'bad.rbxl': 'no place' };
    const args = ['main.luau', '--place', 'start.rbxmx'];
    const preview = await openPreview(fillCells([0, 3, 0], [1, 4, 1]), { files, args });
    expect(await preview.voxels()).toBe(28);
    await preview.click('Timeline');
    await preview.click('Previous call');
    expect(await preview.voxels()).toBe(27);

    await preview.click('Run options');
    await preview.click('Remove the place');
    expect(await preview.voxels()).toBe(1);
    const choose = async (button: string, name: string) => {
      const chooser = preview.page.waitForEvent('filechooser');
      await preview.button(button).click();
      await (await chooser).setFiles(`${preview.folder}/${name}`);
      await preview.button(name).waitFor();
      await preview.settled();
    };
    await choose('Choose a file…', 'bad.rbxl');
    await textOf(preview.notices).toContain('Cannot read bad.rbxl: ');
    await choose('bad.rbxl', 'start.rbxmx');
    expect([await preview.state('status'), await preview.voxels()]).toEqual(['finished', 28]);
  });

  test('a place can be looked at by itself, and is followed on disk', async () => {
    const files = { 'map.rbxmx': modelOf(cube(3)) };
    const preview = await openPreview('', { files, args: ['map.rbxmx'] });
    expect(await preview.voxels()).toBe(27);
    expect(await preview.button('Run options').count()).toBe(0);
    preview.write(String(modelOf('')), 'map.rbxmx');
    await textOf(preview.region('No terrain')).toContain('This file holds no terrain');
  });
});
