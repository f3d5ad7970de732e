import { WebIO } from '@gltf-transform/core';
import { validateBytes } from 'gltf-validator';
import { expect, test } from 'vitest';
import { defaultMaterialColors } from '../../engine/datatypes/materials';
import { DEFAULT_WATER } from '../../engine/datatypes/water';
import { writeGlb } from '../../engine/formats/glb';
import { readPlace } from '../../engine/formats/read-place';
import { writeRbxmx } from '../../engine/formats/rbxmx';
import { trianglesOf } from '../../engine/mesh/mesh';
import { meshGrid } from '../../engine/mesh/mesher';
import { PLACE_XML, pond } from './fixtures';

const { terrain } = readPlace(Buffer.from(PLACE_XML));

test('a Terrain model keeps the voxels, colours and water', () => {
  const place = readPlace(Buffer.from(writeRbxmx(terrain, 'terrain')));
  expect(place.roots.map(({ className }) => className)).toEqual(['Terrain']);
  expect(place.terrain).toEqual(terrain);
});

test('a TerrainRegion model spans MaxExtents and keeps the world cells', () => {
  const [region] = readPlace(Buffer.from(writeRbxmx(terrain, 'region'))).roots;
  expect(region.className).toBe('TerrainRegion');
  expect(region.chunks).toEqual(terrain.chunks);
  expect(Object.fromEntries(region.properties)).toEqual({
    ExtentsMin: { type: 'Vector3int16', components: [-32000, -32000, -32000] },
    ExtentsMax: { type: 'Vector3int16', components: [32000, 32000, 32000] },
  });
});

test.each([
  ['a pond', terrain],
  ['no voxels', { ...terrain, chunks: [] }],
  [
    'colours out of range',
    { ...terrain, water: { ...DEFAULT_WATER, color: [9, -1, NaN] as const } },
  ],
])('the .glb of %s passes gltf-validator', async (_, exported) => {
  const { issues } = await validateBytes(await writeGlb(exported));
  expect(issues.messages.filter(({ severity }) => severity <= 1)).toEqual([]);
});

test('the .glb has every triangle, in studs, under the node of its material', async () => {
  const glb = await writeGlb({ ...terrain, materialColors: defaultMaterialColors() });
  const meshes = (await new WebIO().readBinary(glb)).getRoot().listMeshes();
  expect(meshes.map((mesh) => mesh.getName())).toEqual(['Water', 'Sand', 'Rock']);

  const [water, sand, rock] = meshes.map((mesh) => mesh.listPrimitives()[0]);
  const corners = [water, sand, rock].map((part) => part.getIndices()?.getCount() ?? 0);
  const sum = (counts: number[]) => counts.reduce((a, b) => a + b);
  expect(sum(corners) / 3).toBe(sum([...meshGrid(pond())].map(trianglesOf)));
  expect(rock.getAttribute('POSITION')?.getMin([])[0]).toBeCloseTo(-21, -1);
  expect([sand, rock].map((part) => part.listSemantics().length)).toEqual([2, 1]);
  expect(water.getMaterial()?.getAlpha()).toBeCloseTo(0.7);
  // Sand's red, 143, in linear light.
  expect(sand.getMaterial()?.getBaseColorFactor()[0]).toBeCloseTo(0.2747, 3);
});
