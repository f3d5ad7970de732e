import { Vector2int16, Vector3int16 } from '../../datatypes/int16';
import { Vector2 } from '../../datatypes/vector2';
import { Vector3 } from '../../datatypes/vector3';
import type { Runtime, Value } from '../../runtime';
import { numberOrZero } from './define';
import type { DatatypeHost } from './host';

/** Makes the reader of a vector constructor's arguments. It reports a vector, which is read as 0. */
export function componentReader(
  runtime: Runtime,
  host: DatatypeHost,
  typeName: string,
): (argument: Value) => number {
  return (argument) => {
    if (typeof argument === 'number') return argument;
    const is3d = argument instanceof Vector3 || argument instanceof Vector3int16;
    if (is3d || argument instanceof Vector2 || argument instanceof Vector2int16) {
      const given = `the ${runtime.typeOf(argument)} (${runtime.toText(argument)})`;
      const advice = `Pass its ${is3d ? 'X, Y and Z' : 'X and Y'}.`;
      host.reportFinding('int16-as-zero', `${typeName}.new reads ${given} as 0. ${advice}`);
    }
    return numberOrZero(argument);
  };
}
