/** Runs in the page: a scene, with the engine's mesher and counts of what WebGL is asked to do. */
import { defaultMaterialColors } from '../../engine/datatypes/materials';
import { DEFAULT_WATER, type WaterProperties } from '../../engine/datatypes/water';
import { meshJob } from '../../engine/mesh/job';
import { WHOLE_SMOOTH_VIEW, type MeshView } from '../../engine/mesh/mesh';
import { meshChunk } from '../../engine/mesh/mesher';
import { castRay } from '../../engine/mesh/raycast';
import { applyEdit, type Edit } from '../../engine/voxels/edit';
import { VoxelGrid } from '../../engine/voxels/grid';
import { TerrainScene } from '../../webview/scene/scene';

const calls = { draws: 0, liveObjects: 0 };

function count(method: string, tally: () => void) {
  const gl = WebGL2RenderingContext.prototype as unknown as Record<string, () => unknown>;
  const original = gl[method];
  gl[method] = function (this: unknown, ...args) {
    tally();
    return original.apply(this, args);
  };
}

count('drawElements', () => calls.draws++);
for (const kind of ['Buffer', 'VertexArray', 'Texture', 'Program', 'Framebuffer']) {
  count(`create${kind}`, () => calls.liveObjects++);
  count(`delete${kind}`, () => calls.liveObjects--);
}

const contextChanges: boolean[] = [];
const scene = TerrainScene.create(document.body, {
  onContextChange: (isLost) => contextChanges.push(isLost),
});
const grid = new VoxelGrid();

const nextFrame = () => new Promise(requestAnimationFrame);

async function settled() {
  do await nextFrame();
  while (scene.isDrawPending);
}

const harness = {
  scene,
  calls,
  contextChanges,
  settled,

  async frames(count: number) {
    for (let frame = 0; frame < count; frame++) await nextFrame();
  },

  show(edits: Edit[], view: MeshView = WHOLE_SMOOTH_VIEW) {
    for (const at of grid.chunks()) scene.removeChunk(at);
    grid.clear();
    for (const edit of edits) applyEdit(grid, edit);
    for (const at of grid.chunks()) scene.setChunk(meshChunk(meshJob(grid, at, view)));
    scene.setCut(view.cut);
  },

  look(water: Partial<WaterProperties>, grass?: number[]) {
    const materialColors = defaultMaterialColors();
    if (grass) materialColors.set(grass, 6);
    scene.setLook({ materialColors, water: { ...DEFAULT_WATER, ...water } });
  },

  hitAt(x: number, y: number) {
    const { origin, direction } = scene.rayAt(x, y);
    return castRay(grid, origin, direction);
  },

  async pixelOf(png: number[], x: number, y: number) {
    const image = await createImageBitmap(new Blob([Uint8Array.from(png)]));
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    return [...context.getImageData(x, y, 1, 1).data.subarray(0, 3)];
  },
};

declare global {
  var h: typeof harness;
}

globalThis.h = harness;
