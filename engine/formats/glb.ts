/** The terrain's surface as binary glTF. One unit is one stud, and Y is up, as in Roblox. */
import { Document, WebIO, type Material, type Primitive } from '@gltf-transform/core';
import { MATERIALS, WATER } from '../datatypes/materials';
import type { Surface } from '../mesh/mesh';
import { meshGrid } from '../mesh/mesher';
import { VoxelGrid } from '../voxels/grid';
import type { PlaceTerrain } from './place';

const INDICES_PER_QUAD = 6;

/** One node for each material that shows, named after it. */
export async function writeGlb(terrain: PlaceTerrain): Promise<Uint8Array> {
  const piecesByMaterial = MATERIALS.map((): Piece[] => []);
  for (const { solid, water } of meshGrid(VoxelGrid.fromChunks(terrain.chunks))) {
    if (water) piecesByMaterial[WATER].push(pieceOf(water, () => true));
    if (!solid) continue;
    for (const material of new Set(solid.quadMaterials)) {
      const piece = pieceOf(solid, (quad) => solid.quadMaterials[quad] === material);
      piecesByMaterial[material].push(piece);
    }
  }

  const document = new Document();
  // A scene may not be empty, so the materials hang from a node that is always there.
  const parent = document.createNode('Terrain');
  const scene = document.createScene().addChild(parent);
  document.getRoot().setDefaultScene(scene).getAsset().generator = 'voxlens';
  for (const { index, name, isFlatShaded } of MATERIALS) {
    if (piecesByMaterial[index].length === 0) continue;
    const primitive = createPrimitive(document, piecesByMaterial[index], isFlatShaded);
    primitive.setMaterial(createMaterial(document, terrain, index));
    const mesh = document.createMesh(name).addPrimitive(primitive);
    parent.addChild(document.createNode(name).setMesh(mesh));
  }
  return new WebIO().writeBinary(document);
}

/** Some of a surface's quads, with only the vertices that they use. */
interface Piece {
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  readonly indices: Uint32Array;
}

function pieceOf(surface: Surface, isWanted: (quad: number) => boolean): Piece {
  const newIndices = new Int32Array(surface.positions.length / 3).fill(-1);
  const positions: number[] = [];
  const normals: number[] = [];
  const indices: number[] = [];
  for (let at = 0; at < surface.levelEnds[0]; at++) {
    if (!isWanted(Math.floor(at / INDICES_PER_QUAD))) continue;
    const vertex = surface.indices[at];
    if (newIndices[vertex] < 0) {
      newIndices[vertex] = positions.length / 3;
      positions.push(...surface.positions.subarray(vertex * 3, vertex * 3 + 3));
      normals.push(...unitNormalOf(surface, vertex));
    }
    indices.push(newIndices[vertex]);
  }
  return {
    positions: Float32Array.from(positions),
    normals: Float32Array.from(normals),
    indices: Uint32Array.from(indices),
  };
}

/** glTF demands unit length, even where opposite faces cancel out. */
function unitNormalOf({ normals }: Surface, vertex: number): number[] {
  const [x, y, z] = [normals[vertex * 4], normals[vertex * 4 + 1], normals[vertex * 4 + 2]];
  const length = Math.hypot(x, y, z);
  return length === 0 ? [0, 1, 0] : [x / length, y / length, z / length];
}

/** A primitive with no normals is shaded flat, by glTF's own rule. */
function createPrimitive(document: Document, pieces: Piece[], isFlatShaded: boolean): Primitive {
  const total = (part: keyof Piece): number =>
    pieces.reduce((sum, piece) => sum + piece[part].length, 0);
  const positions = new Float32Array(total('positions'));
  const normals = new Float32Array(total('normals'));
  const indices = new Uint32Array(total('indices'));
  let [vertexCount, indexCount] = [0, 0];
  for (const piece of pieces) {
    positions.set(piece.positions, vertexCount * 3);
    normals.set(piece.normals, vertexCount * 3);
    for (const index of piece.indices) indices[indexCount++] = vertexCount + index;
    vertexCount += piece.positions.length / 3;
  }

  const buffer = document.getRoot().listBuffers().at(0) ?? document.createBuffer();
  const primitive = document
    .createPrimitive()
    .setIndices(document.createAccessor('', buffer).setArray(indices));
  const addVectors = (semantic: string, array: Float32Array<ArrayBuffer>): void => {
    const accessor = document.createAccessor('', buffer).setType('VEC3').setArray(array);
    primitive.setAttribute(semantic, accessor);
  };
  addVectors('POSITION', positions);
  if (!isFlatShaded) addVectors('NORMAL', normals);
  return primitive;
}

function createMaterial(document: Document, terrain: PlaceTerrain, index: number): Material {
  const { materialColors, water } = terrain;
  const material = document.createMaterial(MATERIALS[index].name).setMetallicFactor(0);
  if (index !== WATER) {
    const bytes = materialColors.subarray(index * 3, index * 3 + 3);
    const [red, green, blue] = Array.from(bytes, (byte) => toLinear(byte / 255));
    return material.setBaseColorFactor([red, green, blue, 1]);
  }
  const [red, green, blue] = water.color.map(toLinear);
  return material
    .setBaseColorFactor([red, green, blue, 1 - toShare(water.transparency)])
    .setAlphaMode('BLEND')
    .setRoughnessFactor(0.1)
    .setDoubleSided(true);
}

/** Roblox's colours are sRGB, and glTF's factors are linear. */
function toLinear(component: number): number {
  const share = toShare(component);
  return share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4;
}

function toShare(value: number): number {
  return value > 0 ? Math.min(value, 1) : 0;
}
