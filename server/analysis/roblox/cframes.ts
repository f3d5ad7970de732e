import { CFrame } from '../../../engine/datatypes/cframe';
import { fromAnglesXYZ, fromEulerAngles } from '../../../engine/datatypes/rotation';
import type { ArithmeticOperator } from '../../../engine/syntax/ast';
import { argumentOf, type Invocation } from '../invocation';
import { derivedFrom } from '../numbers/arithmetic';
import { constantsOf, Quantity, type UnknownFacts } from '../numbers/quantity';
import { anyVector, axisNamed, componentsOf, quantityOf, vectorValue } from '../numeric';
import { float32 } from '../operators';
import { numberValue, unknown, type CFrameValue, type Value } from '../values';

const ORIGIN = [Quantity.ZERO, Quantity.ZERO, Quantity.ZERO];

export function cframeValue(
  rotation: CFrame | undefined,
  position: readonly Quantity[] = ORIGIN,
): CFrameValue {
  return { kind: 'cframe', position, rotation };
}

export function anyCFrame(facts?: UnknownFacts): CFrameValue {
  return cframeValue(undefined, anyVector('Vector3', facts).components);
}

/** `CFrame.new`, `CFrame.Angles` and the others. */
export function constructedCFrame(name: string, call: Invocation): Value {
  const numbers = (): Quantity[] =>
    [0, 1, 2].map((position) => quantityOf(argumentOf(call, position)));
  const count = call.args.length;
  if (name === 'new' && count === 0) return cframeValue(CFrame.IDENTITY);
  if (name === 'new' && count >= 3)
    return cframeValue(count === 3 ? CFrame.IDENTITY : undefined, numbers());
  if (name === 'new' || name.startsWith('look') || name === 'fromMatrix') {
    return cframeValue(
      count === 1 ? CFrame.IDENTITY : undefined,
      componentsOf(argumentOf(call, 0)),
    );
  }
  const angles = count === 3 ? constantsOf(numbers()) : undefined;
  if (!angles) return cframeValue(undefined);
  const [x, y, z] = angles;
  const isYxz = name === 'fromOrientation' || name === 'fromEulerAnglesYXZ';
  return cframeValue(isYxz ? fromEulerAngles([x, y, z], 'YXZ') : fromAnglesXYZ(x, y, z));
}

export function memberOfCFrame(frame: CFrameValue, name: string): Value {
  if (name === 'Position' || name === 'p') return vectorValue('Vector3', frame.position);
  if (name === 'Rotation') return cframeValue(frame.rotation);
  if (axisNamed(name) >= 0) return numberValue(frame.position[axisNamed(name)]);
  if (name.endsWith('Vector'))
    return vectorValue(
      'Vector3',
      frame.position.map((each) => derivedFrom(each, {})),
    );
  return unknown();
}

export function resultOfCFrameMethod(
  frame: CFrameValue,
  name: string,
  call: Invocation,
  position: number,
): Value {
  if (/^(GetC|c)omponents$/.test(name) && position < 3)
    return numberValue(frame.position[position]);
  if (position > 0) return unknown();
  if (name === 'ToWorldSpace') return cframeArithmetic('*', frame, argumentOf(call, 1));
  if (name !== 'PointToWorldSpace') return unknown();
  return vectorValue('Vector3', toWorldSpace(frame, componentsOf(argumentOf(call, 1))));
}

export function cframeArithmetic(
  operator: ArithmeticOperator,
  frame: CFrameValue,
  other: Value,
): Value {
  if (operator === '+' || operator === '-') {
    const offset = componentsOf(other).map((each) => each.times(operator === '+' ? 1 : -1));
    return cframeValue(
      frame.rotation,
      frame.position.map((each, axis) => each.plus(offset[axis])),
    );
  }
  if (other.kind === 'vector') return vectorValue('Vector3', toWorldSpace(frame, other.components));
  if (other.kind !== 'cframe') return unknown();
  const rotation = frame.rotation && other.rotation && frame.rotation.multiply(other.rotation);
  return cframeValue(rotation, toWorldSpace(frame, other.position));
}

/** The rows of the rotation matrix. */
export function rowsOf({ components }: CFrame): number[][] {
  return [3, 6, 9].map((start) => components.slice(start, start + 3));
}

function toWorldSpace(
  { position, rotation }: CFrameValue,
  point: readonly Quantity[],
): readonly Quantity[] {
  if (point.every(({ constant }) => constant === 0)) return position;
  if (!rotation || point.length !== 3) return position.map((each) => derivedFrom(each, {}));
  // A quarter turn leaves a speck in the matrix, which must not push a corner off the grid.
  const snapped = (entry: number): number => (Math.abs(entry) < 1e-6 ? 0 : entry);
  return rowsOf(rotation).map((row, axis) =>
    float32(
      row.reduce(
        (sum, entry, column) => sum.plus(point[column].times(snapped(entry))),
        position[axis],
      ),
    ),
  );
}
