import { STUDS_PER_CELL } from '../../../engine/datatypes/cells';
import {
  CHANNELS,
  MAX_EXTENT_CELLS,
  TERRAIN_MEMBERS,
} from '../../../engine/datatypes/terrain-members';
import { valueOfTypeNamed } from '../annotations';
import { rounded } from '../numbers/arithmetic';
import { Quantity } from '../numbers/quantity';
import { anyVector, AXES, componentsOf, quantityOf, vectorValue } from '../numeric';
import type { TerrainCall } from '../terrain-calls';
import { lost, present, unknown, type Contents, type TableValue, type Value } from '../values';
import { roundHalfAway } from './math';
import { extentInCellsOf } from './regions';

export function memberOfTerrain(name: string): Value {
  const member = TERRAIN_MEMBERS.get(name);
  if (member?.kind === 'method') return { kind: 'method', className: 'Terrain', name };
  // Reading `Size` has its own finding, and must cause no other.
  if (member?.access === 'constant')
    return { ...anyVector('Vector3', { isLost: true }), isSpoilt: true };
  if (name !== 'MaxExtents') return member ? valueOfTypeNamed(member.type) : unknown();
  const corner = (cells: number): Quantity[] => AXES.map(() => Quantity.of(cells));
  const [min, max] = [corner(-MAX_EXTENT_CELLS), corner(MAX_EXTENT_CELLS)];
  return { kind: 'region', type: 'Region3int16', min, max, origin: undefined };
}

/** `skipped` counts the results that come before Terrain's own, as the first of `pcall` does. */
export function resultOfTerrainCall(call: TerrainCall, position: number, skipped: number): Value {
  const { name, returns } = call.method;
  if (position >= returns.length) return unknown();
  const values = call.args.map(({ value }) => value);
  if (name === 'ReadVoxels') {
    return tableFrom(call, {
      kind: 'voxels',
      cells: cellsRead(call),
      position: position + skipped,
      channel: undefined,
    });
  }
  if (name === 'ReadVoxelChannels') return channelsRead(call);
  if (name.endsWith('ToWorld')) {
    const offset = name === 'CellCenterToWorld' ? STUDS_PER_CELL / 2 : 0;
    const cells = AXES.map((_, axis) =>
      rounded(quantityOf(values.at(axis) ?? lost()), roundHalfAway),
    );
    return vectorValue(
      'Vector3',
      cells.map((cell) => cell.times(STUDS_PER_CELL).shifted(offset)),
    );
  }
  if (name === 'WorldToCell') {
    const studs = componentsOf(values.at(0) ?? lost());
    const cells = studs.map((each) => rounded(each.over(STUDS_PER_CELL), Math.floor));
    return { ...vectorValue('Vector3', cells), origin: call };
  }
  if (name.startsWith('WorldToCell'))
    return { ...anyVector('Vector3', { isInteger: true }), origin: call };
  return valueOfTypeNamed(returns[position]);
}

function channelsRead(call: TerrainCall): Value {
  const cells = cellsRead(call);
  const arrays = new Map<string, TableValue>(
    CHANNELS.map(({ name }) => [
      name,
      tableFrom(call, { kind: 'voxels', cells, position: 0, channel: name }),
    ]),
  );
  return tableFrom(call, { kind: 'channels', arrays, size: vectorValue('Vector3', cells) });
}

function cellsRead({ args }: TerrainCall): Quantity[] {
  const region = present(args.at(0)?.value ?? lost());
  if (region.kind === 'region' && region.type === 'Region3') return extentInCellsOf(region);
  return AXES.map(() => Quantity.unknown({ isInteger: true }));
}

function tableFrom({ node, frame }: TerrainCall, contents: Contents): TableValue {
  return { kind: 'table', node, file: frame.file, frame, contents, isOneOfMany: false };
}
