import type * as ast from '../../syntax/ast';
import { emitWrite, environment, read, readVariable } from './access';
import { pending, type Builder, type Operand } from './builder';
import { compileAtom, compileExpression, compilePair, isReadLate } from './expressions';
import { compileExactly } from './lists';
import { arithmetic } from './operations';

/** A target whose object and key have been worked out. */
type Place =
  | { readonly variable: ast.Variable }
  | { readonly object: Operand; readonly key: Operand; readonly offset: number };

export function compileAssignment(
  builder: Builder,
  targets: readonly ast.Target[],
  values: readonly ast.Expression[],
): void {
  const places = targets.map((target) => compilePlace(builder, target));
  if (targets.length === 1 && values.length === 1) {
    return emitStore(builder, places[0], compileExpression(builder, values[0]));
  }
  const operands = compileExactly(builder, values, targets.length);
  // Fields come first, since their objects and keys may be among the locals that change.
  places.forEach((place, index) => {
    if ('variable' in place) return;
    const isLate = index < values.length && isReadLate(builder, values[index]);
    emitStore(builder, place, isLate ? compileExpression(builder, values[index]) : operands[index]);
  });
  places.forEach((place, index) => {
    if ('variable' in place) emitStore(builder, place, operands[index]);
  });
}

export function compileCompoundAssignment(
  builder: Builder,
  { operator, target, value }: ast.CompoundAssignment,
): void {
  const place = compilePlace(builder, target);
  const [left, right] =
    'variable' in place
      ? compilePair(builder, target, value)
      : [
          builder.store(pending(read(builder, place.object, place.key))),
          compileAtom(builder, value),
        ];
  const result =
    operator === '..'
      ? pending(builder.supportCall('concat', `[${left.code},${right.code}]`))
      : arithmetic(builder, operator, left, right);
  emitStore(builder, place, result);
}

function compilePlace(builder: Builder, target: ast.Target): Place {
  const offset = target.end - 1;
  switch (target.kind) {
    case 'LocalName':
      return { variable: target.variable };
    case 'GlobalName':
      return { object: environment(builder), key: builder.constant(target.name), offset };
    case 'Member': {
      const object = compileAtom(builder, target.object);
      return { object, key: builder.constant(target.name.name), offset };
    }
    case 'Index': {
      const [object, key] = compilePair(builder, target.object, target.key);
      return { object, key, offset };
    }
  }
}

function emitStore(builder: Builder, place: Place, value: Operand): void {
  if ('variable' in place) {
    return builder.emit(`${readVariable(builder, place.variable).code}=${value.code};`);
  }
  const atom = builder.atom(value);
  builder.offset = place.offset;
  emitWrite(builder, place.object, place.key, atom);
}
