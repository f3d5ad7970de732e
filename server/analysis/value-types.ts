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
