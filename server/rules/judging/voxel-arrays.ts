import { CHANNELS } from '../../../engine/datatypes/terrain-members';
import { memberOf } from '../../analysis/members';
import { unwrapped } from '../../analysis/syntax-queries';
import { shapeOf, type ArrayShape } from '../../analysis/tables/array-shape';
import { namedFieldsOf } from '../../analysis/tables/fields';
import type { TerrainCall } from '../../analysis/terrain-calls';
import { optionsOfKind, type Origin, type TableValue, type Value } from '../../analysis/values';
import { blamedArgument } from './blame';

/** An `[x][y][z]` array that a call writes to Terrain. */
export interface WrittenArray {
  /** The parameter's or the channel's name. */
  readonly name: string;
  readonly at: Origin;
  readonly table: TableValue;
  readonly shape: ArrayShape;
}

/** In the order of the call's arguments, and one for each table that an argument may be. */
export function arraysWrittenBy(call: TerrainCall): WrittenArray[] {
  const arrays = (name: string, at: Origin, value: Value): WrittenArray[] =>
    optionsOfKind(value, 'table')
      .map((table) => ({ name, at, table, shape: shapeOf(table, call.frame) }))
      // Among several tables, an empty one is usually a placeholder that is replaced before use.
      .filter(
        ({ shape }) => value.kind !== 'union' || shape.lengths[0].at(0)?.count.constant !== 0,
      );
  if (call.method.name === 'WriteVoxels') {
    return call.args.flatMap(({ value }, position) =>
      position < 2
        ? []
        : arrays(call.method.parameters[position].name, blamedArgument(call, position), value),
    );
  }
  if (call.method.name !== 'WriteVoxelChannels' || call.args.length < 3) return [];
  const at = blamedArgument(call, 2);
  const written = unwrapped(at.node);
  const channels = CHANNELS.flatMap(({ name }) => {
    const node = written.kind === 'Table' ? namedFieldsOf(written).get(name) : undefined;
    const value = memberOf(call.args[2].value, name, call);
    return arrays(name, node ? { node, frame: at.frame } : at, value);
  });
  return channels.sort((a, b) => a.at.node.start - b.at.node.start);
}
