import { alignmentOfAll } from './numbers/alignment';
import { summary } from './numbers/choices';
import type { Quantity } from './numbers/quantity';
import type {
  BooleanValue,
  NilValue,
  NumberValue,
  SingleValue,
  StringValue,
  UnknownValue,
  Value,
} from './value-types';

export type * from './value-types';

export const NIL: NilValue = { kind: 'nil' };
const TRUE: BooleanValue = { kind: 'boolean', constant: true };
const FALSE: BooleanValue = { kind: 'boolean', constant: false };
export const ANY_BOOLEAN: BooleanValue = { kind: 'boolean', constant: undefined };
export const ANY_STRING: StringValue = { kind: 'string', constant: undefined };

/** Past this many, the rest of a union's options count as unknown. */
const MAX_OPTIONS = 24;

export function unknown(): UnknownValue {
  return { kind: 'unknown' };
}

export function lost(): UnknownValue {
  return { kind: 'unknown', isLost: true };
}

export function numberValue(quantity: Quantity): NumberValue {
  return { kind: 'number', quantity, mayBeVector: false };
}

export function booleanValue(constant: boolean | undefined): BooleanValue {
  if (constant === undefined) return ANY_BOOLEAN;
  return constant ? TRUE : FALSE;
}

/** The number, when the value is one constant. */
export function constantOf(value: Value): number | undefined {
  return value.kind === 'number' ? value.quantity.constant : undefined;
}

/** The value with each of its options changed. */
export function mapOptions(value: Value, change: (option: SingleValue) => Value): Value {
  if (value.kind !== 'union') return change(value);
  const changed = value.options.map(change);
  return changed.every((option, index) => option === value.options[index]) ? value : join(changed);
}

export function optionsOf(value: Value): readonly SingleValue[] {
  return value.kind === 'union' ? value.options : [value];
}

/** The options of one kind. */
export function optionsOfKind<Kind extends SingleValue['kind']>(
  value: Value,
  kind: Kind,
): Extract<SingleValue, { kind: Kind }>[] {
  const isOfKind = (option: SingleValue): option is Extract<SingleValue, { kind: Kind }> =>
    option.kind === kind;
  if (value.kind === 'union') return value.options.filter(isOfKind);
  return isOfKind(value) ? [value] : [];
}

/** The value that may be any of these. With none, it is unknown. */
export function join(values: readonly Value[]): Value {
  if (values.length > 0 && values.every((value) => value === values[0])) return values[0];
  const options: SingleValue[] = [];
  for (const value of values) {
    for (const option of optionsOf(value)) {
      if (options.some((other) => isSame(option, other))) continue;
      if (options.length === MAX_OPTIONS) return overflowed(values, options);
      options.push(option);
    }
  }
  if (options.length === 0) return unknown();
  return options.length === 1 ? options[0] : { kind: 'union', options };
}

/** The value without nil and false: what is left to index, call or compute with. */
export function present(value: Value): Value {
  if (value.kind !== 'union') return value;
  const options = value.options.filter((option) => truthOf(option) !== false);
  if (options.length === value.options.length) return value;
  return options.length === 0 ? NIL : join(options);
}

/** Whether the value passes an `if`, or undefined when it may go either way. */
export function truthOf(value: Value): boolean | undefined {
  switch (value.kind) {
    case 'nil':
      return false;
    case 'boolean':
      return value.constant;
    // A search for an instance may find none, and an unassigned global may be a misspelling.
    case 'object':
    case 'builtin':
    case 'unknown':
      return undefined;
    case 'union': {
      const truth = truthOf(value.options[0]);
      return value.options.every((option) => truthOf(option) === truth) ? truth : undefined;
    }
    default:
      return true;
  }
}

/** The Roblox class of the value, when all that is known of it agrees on one. */
export function classOf(value: Value): string | undefined {
  if (value.kind === 'object') return value.className;
  if (value.kind !== 'union') return undefined;
  const classes = new Set(optionsOfKind(value, 'object').map((object) => object.className));
  return classes.size === 1 ? [...classes][0] : undefined;
}

/** Of many numbers, one that is off the grid and a summary of all are enough. */
function overflowed(values: readonly Value[], first: readonly SingleValue[]): Value {
  const options = values.flatMap(optionsOf);
  if (!options.every((option) => option.kind === 'number')) {
    return { kind: 'union', options: [...first.slice(0, -1), lost()] };
  }
  const all = numberValue(summary(options.map(({ quantity }) => quantity)));
  const off = options.find(({ quantity }) => alignmentOfAll([quantity]).kind === 'off');
  return off ? { kind: 'union', options: [off, all] } : all;
}

function isSame(a: SingleValue, b: SingleValue): boolean {
  if (a === b) return true;
  if (a.kind !== b.kind) return false;
  if (a.kind === 'unknown' && b.kind === 'unknown') return !!a.isLost && !!b.isLost;
  if (a.kind === 'number' && b.kind === 'number') return a.quantity.equals(b.quantity);
  if (a.kind === 'string' && b.kind === 'string') return a.constant === b.constant;
  if (a.kind === 'builtin' && b.kind === 'builtin') return a.name === b.name;
  if (a.kind === 'enum' && b.kind === 'enum') return a.type === b.type && a.name === b.name;
  if (a.kind === 'function' && b.kind === 'function') {
    return a.node === b.node && a.closure === b.closure;
  }
  if (a.kind === 'table' && b.kind === 'table') return a.contents === b.contents;
  if (a.kind === 'object' && b.kind === 'object') {
    return a.className === b.className && a.name === b.name;
  }
  return false;
}
