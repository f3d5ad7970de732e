/** The blocks view: a whole cube for every voxel, however full, with like faces joined in strips. */
import { STUDS_PER_CELL } from '../datatypes/cells';
import { WATER } from '../datatypes/materials';
import { CHUNK_CELLS } from '../voxels/chunk';
import { isSolid, materialOf } from '../voxels/voxel';
import type { SurfaceBuilder } from './builder';
import { AXIS_INDEX } from './cut';
import { AXIS_STEPS, BORDER_CELLS } from './field';
import { fieldOf, type MeshJob } from './job';
import { FACE_BLOCK, FACE_CUT } from './mesh';
import { voxelAt } from './open-field';
import { isInside } from './vertex';

const FIRST = BORDER_CELLS;
const END = BORDER_CELLS + CHUNK_CELLS;
/** A corner's openness, by how many of the three voxels that touch it in front are solid. */
const OPENNESS = [255, 190, 150, 120];
/** A face's corners on its two axes, counter-clockwise when it faces along the third. */
const CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/** The faces of one layer of voxels that look one way. Strips run along the second of its axes. */
interface Sheet {
  readonly axis: number;
  readonly facing: number;
  readonly layer: number;
}

export function buildCubes(job: MeshJob, isWater: boolean, builder: SurfaceBuilder): void {
  for (let axis = 0; axis < 3; axis++) {
    for (const facing of [-1, 1]) {
      for (let layer = FIRST; layer < END; layer++) {
        buildSheet(job, { axis, facing, layer }, isWater, builder);
      }
    }
  }
}

function buildSheet(job: MeshJob, sheet: Sheet, isWater: boolean, builder: SurfaceBuilder): void {
  const step = AXIS_STEPS[sheet.axis];
  const stepU = AXIS_STEPS[(sheet.axis + 1) % 3];
  const stepV = AXIS_STEPS[(sheet.axis + 2) % 3];
  const addStrip = stripAdder(job, sheet, builder);
  for (let u = FIRST; u < END; u++) {
    let start = FIRST;
    let strip = 0;
    for (let v = FIRST; v <= END; v++) {
      const at = sheet.layer * step + u * stepU + v * stepV;
      const front = at + sheet.facing * step;
      if (strip === 0 && voxelAt(at) === voxelAt(front)) continue;
      const isOwn = isWater ? materialOf(voxelAt(at)) === WATER : isSolid(voxelAt(at));
      // A face is its material, and above that two bits of shade for each corner.
      let face = 0;
      if (v < END && isOwn && !isInside(voxelAt(front), isWater)) {
        face = materialOf(voxelAt(at)) | (isWater ? 0 : shadesOf(front, stepU, stepV) << 8);
      }
      if (face === strip && isEvenAlongStrip(face >> 8)) continue;
      if (strip !== 0) addStrip(strip, u, start, v);
      strip = face;
      start = v;
    }
  }
}

function shadesOf(front: number, stepU: number, stepV: number): number {
  let shades = 0;
  for (let corner = 0; corner < 4; corner++) {
    const toU = CORNERS[corner][0] ? stepU : -stepU;
    const toV = CORNERS[corner][1] ? stepV : -stepV;
    const sides = Number(isSolid(voxelAt(front + toU))) + Number(isSolid(voxelAt(front + toV)));
    const shade = sides === 2 ? 3 : sides + Number(isSolid(voxelAt(front + toU + toV)));
    shades |= shade << (2 * corner);
  }
  return shades;
}

function isEvenAlongStrip(shades: number): boolean {
  return (shades & 3) === shades >> 6 && ((shades >> 2) & 3) === ((shades >> 4) & 3);
}

function stripAdder(
  job: MeshJob,
  { axis, facing, layer }: Sheet,
  builder: SurfaceBuilder,
): (face: number, u: number, startV: number, endV: number) => void {
  const { minX, minY, minZ } = fieldOf(job);
  const origin = [minX, minY, minZ];
  const [axisU, axisV] = [(axis + 1) % 3, (axis + 2) % 3];
  const plane = origin[axis] + layer + (facing > 0 ? 1 : 0);
  const { cut } = job.view;
  const kind = cut && AXIS_INDEX[cut.axis] === axis && cut.cell === plane ? FACE_CUT : FACE_BLOCK;
  const normal = origin.map((_, index) => (index === axis ? facing : 0));
  const studs = origin.map(() => plane * STUDS_PER_CELL);

  return (face, u, startV, endV) => {
    const first = builder.vertexCount;
    const material = face & 255;
    for (let corner = 0; corner < 4; corner++) {
      studs[axisU] = (origin[axisU] + u + CORNERS[corner][0]) * STUDS_PER_CELL;
      studs[axisV] = (origin[axisV] + (CORNERS[corner][1] ? endV : startV)) * STUDS_PER_CELL;
      const vertex = builder.addVertex();
      builder.setPosition(vertex, studs[0], studs[1], studs[2]);
      builder.setNormal(vertex, normal[0], normal[1], normal[2]);
      builder.setTraits(vertex, material, corner, OPENNESS[(face >> (8 + 2 * corner)) & 3], kind);
    }
    builder.addQuad(first, first + 2 - facing, first + 2, first + 2 + facing, material);
  };
}
