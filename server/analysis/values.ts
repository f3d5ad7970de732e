import type { CFrame } from '../../engine/datatypes/cframe';
import type {
  Call,
  Expression,
  FunctionExpression,
  MethodCall,
  Table,
  Type,
} from '../../engine/syntax/ast';
import type { FileAnalysis } from './file-analysis';
import type { Frame } from './frame';
import { alignmentOfAll } from './numbers/alignment';
import { summary } from './numbers/choices';
import type { Quantity } from './numbers/quantity';

/** What is known of an expression without running the script. */
export type Value = SingleValue | UnionValue;

export type SingleValue =
  | UnknownValue
  | NilValue
  | BooleanValue
  | NumberValue
  | StringValue
  | VectorValue
  | RegionValue
  | CFrameValue
  | EnumValue
  | TableValue
  | FunctionValue
  | BuiltinValue
  | ObjectValue
  | MethodValue;

/** One object stands for one value, so that `point - point` is zero though `point` is unknown. */
export interface UnknownValue {
  readonly kind: 'unknown';
  readonly annotation?: Annotation;
  /** True where the analysis gave up: in a cycle, or past its limits. */
  readonly isLost?: boolean;
}

/** A table or function type, and the file whose aliases it uses. */
export interface Annotation {
  readonly type: Type;
  readonly file: FileAnalysis;
}

/** One of several values, by the branch taken. */
export interface UnionValue {
  readonly kind: 'union';
  readonly options: readonly SingleValue[];
}

export interface NilValue {
  readonly kind: 'nil';
}

export interface BooleanValue {
  readonly kind: 'boolean';
  readonly constant: boolean | undefined;
}

export interface NumberValue {
  readonly kind: 'number';
  readonly quantity: Quantity;
  /** True for arithmetic on an unknown value: `size * 4` scales a vector as well as a number. */
  readonly mayBeVector: boolean;
}

export interface StringValue {
  readonly kind: 'string';
  readonly constant: string | undefined;
  /** The literal that spelt it. */
  readonly origin?: Origin;
}

export type VectorType = 'Vector3' | 'Vector2' | 'Vector3int16' | 'Vector2int16';

export interface VectorValue {
  readonly kind: 'vector';
  readonly type: VectorType;
  readonly components: readonly Quantity[];
  readonly origin?: Origin;
  /** True after a mistake that has its own finding, such as a wrap. It must cause no other. */
  readonly isSpoilt?: boolean;
}

export interface RegionValue {
  readonly kind: 'region';
  readonly type: 'Region3' | 'Region3int16';
  /** In studs for a Region3, in cells for a Region3int16. */
  readonly min: readonly Quantity[];
  readonly max: readonly Quantity[];
  /** The `new` or `ExpandToGrid` that made it. A region from out of sight has none. */
  readonly origin: Origin<Call | MethodCall> | undefined;
  /** The region that `ExpandToGrid` made this one from. */
  readonly unexpanded?: RegionValue;
}

export interface CFrameValue {
  readonly kind: 'cframe';
  readonly position: readonly Quantity[];
  /** Undefined when it is not known which way the frame faces. */
  readonly rotation: CFrame | undefined;
}

/** `Enum.Material.Rock` */
export interface EnumValue {
  readonly kind: 'enum';
  readonly type: string;
  readonly name: string;
  readonly origin: Origin;
}

/** Two of them may be one table if they share their `node`, and are if they share `contents`. */
export interface TableValue {
  readonly kind: 'table';
  /** The literal, or the call that made it: `table.create`, `table.clone`, `ReadVoxels`. */
  readonly node: Table | Call | MethodCall;
  readonly file: FileAnalysis;
  readonly frame: Frame;
  readonly contents: Contents;
  /** True for one of the many tables that `node` makes, such as an element of a list. */
  readonly isOneOfMany: boolean;
  readonly annotation?: Annotation;
}

/** What a table holds when it is made. */
export type Contents =
  | { readonly kind: 'literal'; readonly node: Table }
  | { readonly kind: 'filled'; readonly count: Quantity; readonly element: Value | undefined }
  | { readonly kind: 'clone'; readonly source: TableValue }
  | VoxelContents
  | {
      readonly kind: 'channels';
      readonly arrays: ReadonlyMap<string, TableValue>;
      readonly size: Value;
    };

/** An array from a read of Terrain, or a slab or row of one. */
export interface VoxelContents {
  readonly kind: 'voxels';
  /** The length at each level, so three for an outer array. */
  readonly cells: readonly Quantity[];
  /** Which of the call's results it is in. */
  readonly position: number;
  readonly channel: string | undefined;
}

export interface FunctionValue {
  readonly kind: 'function';
  readonly node: FunctionExpression;
  readonly file: FileAnalysis;
  /** The frame whose locals it captured. */
  readonly closure: Frame;
}

/** A global that the file never assigns, or a member of one: `pcall`, `table`, `table.create`. */
export interface BuiltinValue {
  readonly kind: 'builtin';
  readonly name: string;
}

/**
 * An instance or another Roblox object: `Terrain`, `Player`, `Players`, `DataStore`,
 * `RBXScriptSignal`. The class is `Instance` when nothing tells more.
 */
export interface ObjectValue {
  readonly kind: 'object';
  readonly className: string;
  /** A signal's name, such as `PlayerAdded`. */
  readonly name?: string;
}

/** A method of a Roblox object read with a dot, as in `pcall(store.GetAsync, store, key)`. */
export interface MethodValue {
  readonly kind: 'method';
  readonly className: string;
  readonly name: string;
}

/** The expression that made a value. Its file is `frame.file`. */
export interface Origin<T extends Expression = Expression> {
  readonly node: T;
  readonly frame: Frame;
}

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
  return optionsOf(value).filter(
    (option): option is Extract<SingleValue, { kind: Kind }> => option.kind === kind,
  );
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
