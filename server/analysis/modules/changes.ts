import type { Expression, Node } from '../../../engine/syntax/ast';
import type { FileAnalysis } from '../file-analysis';
import { wrapped } from '../syntax-queries';
import { accessOn, ANY_KEY, keyOf, writeTo } from './access';
import { builtinCalled } from './bindings';

/** Something that alters a table in place. */
export interface Change {
  /** The assigned field, or the call. */
  readonly node: Expression;
  readonly statement: Node;
  readonly key: string;
  /** The expression of a computed key. */
  readonly index: Expression | undefined;
  readonly value: Expression | undefined;
}

/** The builtins that alter a table, with the position of that argument. */
export const MUTATORS: ReadonlyMap<string | undefined, number> = new Map([
  ['table.insert', 0],
  ['table.remove', 0],
  ['table.clear', 0],
  ['table.sort', 0],
  ['table.move', 4],
  ['rawset', 0],
]);

/** The change that is made to the table right where this expression names it. */
export function changeTo(file: FileAnalysis, table: Expression): Change | undefined {
  const access = accessOn(file, table);
  if (access) {
    const write = writeTo(file, access);
    const index = access.kind === 'Index' ? access.key : undefined;
    if (!write) return undefined;
    return {
      node: access,
      statement: write.statement,
      key: keyOf(access),
      index,
      value: write.value,
    };
  }
  const argument = wrapped(file, table);
  const call = file.parentOf(argument);
  if (call?.kind !== 'Call') return undefined;
  const builtin = builtinCalled(file, call);
  const position = MUTATORS.get(builtin);
  if (position === undefined || (call.args.at(position) ?? call.args[0]) !== argument) {
    return undefined;
  }
  const value = builtin === 'table.insert' || builtin === 'rawset' ? call.args.at(-1) : undefined;
  return { node: call, statement: call, key: ANY_KEY, index: undefined, value };
}
