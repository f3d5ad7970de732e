import { boxAt, cornersOf, indexInBox, volumeOf, type Point } from './box';
import { Column } from './column';
import { byteSizeOfCopy, type VoxelCopy } from './copy';
import type { Edit } from './edit';
import { packRuns, unpackRuns, voxelInRuns, type Runs } from './runs';
import type { Frame } from './shapes';
import type { Voxel } from './voxel';

/** How much of each list a store held at some time. */
export interface EditMark {
  readonly numbers: number;
  readonly runs: number;
  readonly copies: number;
}

export interface EditSlice {
  readonly numbers: Float64Array;
  readonly runs: Uint32Array;
  readonly copies: readonly VoxelCopy[];
}

const KINDS: readonly Edit['kind'][] = [
  'block',
  'wedge',
  'ball',
  'cylinder',
  'region',
  'replace',
  'write',
  'paste',
  'clear',
];

/** Edits as numbers: an edit's kind, then its fields in the order of `fieldsOf`. */
export class EditStore {
  private readonly numbers = new Column(Float64Array);
  private readonly runs = new Column(Uint32Array);
  private readonly copies: VoxelCopy[] = [];
  private readonly copyIndices = new Map<VoxelCopy, number>();
  private copyBytes = 0;

  get byteSize(): number {
    return this.numbers.byteSize + this.runs.byteSize + this.copyBytes;
  }

  /** Returns the offset at which the edit is found again. */
  add(edit: Edit): number {
    const offset = this.numbers.extend(1);
    this.numbers.values[offset] = KINDS.indexOf(edit.kind);
    this.numbers.append(this.fieldsOf(edit));
    return offset;
  }

  kindAt(offset: number): Edit['kind'] {
    return KINDS[this.numbers.values[offset]];
  }

  editAt(offset: number): Edit {
    const kind = this.kindAt(offset);
    const n = this.numbers.values;
    const at = offset + 1;
    switch (kind) {
      case 'block':
      case 'wedge':
        return { kind, material: n[at], size: pointAt(n, at + 1), frame: frameAt(n, at + 4) };
      case 'ball':
        return { kind, material: n[at], radius: n[at + 1], center: pointAt(n, at + 2) };
      case 'cylinder': {
        const frame = frameAt(n, at + 3);
        return { kind, material: n[at], radius: n[at + 1], height: n[at + 2], frame };
      }
      case 'region':
        return { kind, material: n[at], box: boxAt(n, at + 1) };
      case 'replace':
        return { kind, from: n[at], to: n[at + 1], box: boxAt(n, at + 2) };
      case 'write': {
        const box = boxAt(n, at + 2);
        const voxels = new Uint32Array(volumeOf(box));
        if (voxels.length > 0) unpackRuns(this.runsAt(offset), voxels);
        return { kind, box, voxels };
      }
      case 'paste': {
        const copy = this.copies[n[at]];
        return { kind, copy, pastesEmptyCells: n[at + 1] === 1, corner: pointAt(n, at + 2) };
      }
      case 'clear':
        return { kind };
    }
  }

  writtenVoxel(offset: number, { x, y, z }: Point): Voxel {
    const box = boxAt(this.numbers.values, offset + 3);
    return voxelInRuns(this.runsAt(offset), indexInBox(box, x, y, z));
  }

  mark(): EditMark {
    return { numbers: this.numbers.length, runs: this.runs.length, copies: this.copies.length };
  }

  since(mark: EditMark = { numbers: 0, runs: 0, copies: 0 }): EditSlice {
    return {
      numbers: this.numbers.copyFrom(mark.numbers),
      runs: this.runs.copyFrom(mark.runs),
      copies: this.copies.slice(mark.copies),
    };
  }

  append(slice: EditSlice): void {
    this.numbers.append(slice.numbers);
    this.runs.append(slice.runs);
    for (const copy of slice.copies) this.indexOfCopy(copy);
  }

  private fieldsOf(edit: Edit): number[] {
    switch (edit.kind) {
      case 'block':
      case 'wedge':
        return withFrame([edit.material, edit.size.x, edit.size.y, edit.size.z], edit.frame);
      case 'ball':
        return [edit.material, edit.radius, edit.center.x, edit.center.y, edit.center.z];
      case 'cylinder':
        return withFrame([edit.material, edit.radius, edit.height], edit.frame);
      case 'region':
        return [edit.material, ...cornersOf(edit.box)];
      case 'replace':
        return [edit.from, edit.to, ...cornersOf(edit.box)];
      case 'write': {
        const start = this.runs.length;
        const volume = volumeOf(edit.box);
        if (volume > 0) this.runs.append(packRuns(edit.voxels, volume));
        return [start, this.runs.length, ...cornersOf(edit.box)];
      }
      case 'paste': {
        const { x, y, z } = edit.corner;
        return [this.indexOfCopy(edit.copy), edit.pastesEmptyCells ? 1 : 0, x, y, z];
      }
      case 'clear':
        return [];
    }
  }

  private runsAt(offset: number): Runs {
    const { values } = this.numbers;
    return this.runs.values.subarray(values[offset + 1], values[offset + 2]);
  }

  private indexOfCopy(copy: VoxelCopy): number {
    let index = this.copyIndices.get(copy);
    if (index === undefined) {
      this.copyIndices.set(copy, (index = this.copies.push(copy) - 1));
      this.copyBytes += byteSizeOfCopy(copy);
    }
    return index;
  }
}

function withFrame(fields: number[], f: Frame): number[] {
  fields.push(f.x, f.y, f.z, f.r00, f.r01, f.r02, f.r10, f.r11, f.r12, f.r20, f.r21, f.r22);
  return fields;
}

function frameAt(numbers: Float64Array, at: number): Frame {
  const [x, y, z, r00, r01, r02, r10, r11, r12, r20, r21, r22] = numbers.subarray(at, at + 12);
  return { x, y, z, r00, r01, r02, r10, r11, r12, r20, r21, r22 };
}

function pointAt(numbers: Float64Array, at: number): Point {
  return { x: numbers[at], y: numbers[at + 1], z: numbers[at + 2] };
}
