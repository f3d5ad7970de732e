/**
 * The syntax tree. Offsets count UTF-16 units of the source text; `end` is exclusive.
 * Names are resolved while parsing, so the tree needs no later pass before use.
 */

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A parsed file. There is always one, however broken the text. */
export interface Chunk {
  readonly text: string;
  /** The file's code, as the body of a function that takes `...`. */
  readonly main: FunctionExpression;
  readonly comments: readonly Comment[];
  readonly errors: readonly ParseError[];
  /** Every use of each global, in source order. */
  readonly globals: ReadonlyMap<string, readonly GlobalName[]>;
  /** One more than the greatest `id` of a variable. */
  readonly variableCount: number;
}

export interface Comment extends Span {
  /** What stands between the comment's delimiters. */
  readonly text: string;
  readonly isBlock: boolean;
}

export interface ParseError extends Span {
  readonly message: string;
  /** Text that mends the error when it replaces the span. */
  readonly replacement?: string;
}

export interface Identifier extends Span {
  readonly name: string;
}

/** A local, parameter or loop variable. Its span is its name; an implicit `self` has none. */
export interface Variable extends Identifier {
  /** Unique within the chunk, counting from 0. */
  readonly id: number;
  readonly annotation: Type | undefined;
  readonly isConst: boolean;
  readonly owner: FunctionExpression;
  /** Every read and write after the declaration, in source order. */
  references: LocalName[];
  isReassigned: boolean;
  /** Whether a function inside `owner` uses it. */
  isCaptured: boolean;
}

export type Node = Block | Statement | Expression;

interface TreeNode extends Span {
  /** The node around this one. The parser only makes room for it, and the analysis sets it. */
  holder: Node | undefined;
}

/** Spans all the text between its delimiters, such as `do` and `end`. */
export interface Block extends TreeNode {
  readonly kind: 'Block';
  readonly statements: readonly Statement[];
}

// Statements

export type Statement =
  | Local
  | LocalFunction
  | FunctionDeclaration
  | Assignment
  | CompoundAssignment
  | CallStatement
  | Do
  | If
  | While
  | Repeat
  | NumericFor
  | GenericFor
  | Return
  | Break
  | Continue
  | TypeAlias
  | TypeFunction
  | ErrorStatement;

/** `local a, b = …` or `const a = …` */
export interface Local extends TreeNode {
  readonly kind: 'Local';
  readonly variables: readonly Variable[];
  readonly values: readonly Expression[];
}

export interface LocalFunction extends TreeNode {
  readonly kind: 'LocalFunction';
  readonly variable: Variable;
  readonly value: FunctionExpression;
}

/** `function a.b:c() end`, which assigns `value` to `target`. */
export interface FunctionDeclaration extends TreeNode {
  readonly kind: 'FunctionDeclaration';
  readonly target: LocalName | GlobalName | Member;
  readonly value: FunctionExpression;
}

export type Target = LocalName | GlobalName | Member | Index;

export interface Assignment extends TreeNode {
  readonly kind: 'Assignment';
  readonly targets: readonly Target[];
  readonly values: readonly Expression[];
}

export interface CompoundAssignment extends TreeNode {
  readonly kind: 'CompoundAssignment';
  readonly operator: ArithmeticOperator | '..';
  readonly target: Target;
  readonly value: Expression;
}

export interface CallStatement extends TreeNode {
  readonly kind: 'CallStatement';
  readonly call: Call | MethodCall;
}

export interface Do extends TreeNode {
  readonly kind: 'Do';
  readonly body: Block;
}

/** An `elseif` chain is a flat list, so its length costs no depth. */
export interface If extends TreeNode {
  readonly kind: 'If';
  readonly clauses: readonly { readonly condition: Expression; readonly body: Block }[];
  readonly otherwise: Block | undefined;
}

export interface While extends TreeNode {
  readonly kind: 'While';
  readonly condition: Expression;
  readonly body: Block;
}

/** The condition sees the body's locals. */
export interface Repeat extends TreeNode {
  readonly kind: 'Repeat';
  readonly body: Block;
  readonly condition: Expression;
}

export interface NumericFor extends TreeNode {
  readonly kind: 'NumericFor';
  readonly variable: Variable;
  readonly from: Expression;
  readonly to: Expression;
  readonly step: Expression | undefined;
  readonly body: Block;
}

export interface GenericFor extends TreeNode {
  readonly kind: 'GenericFor';
  readonly variables: readonly Variable[];
  readonly values: readonly Expression[];
  readonly body: Block;
}

export interface Return extends TreeNode {
  readonly kind: 'Return';
  readonly values: readonly Expression[];
}

export interface Break extends TreeNode {
  readonly kind: 'Break';
}

export interface Continue extends TreeNode {
  readonly kind: 'Continue';
}

export interface TypeAlias extends TreeNode {
  readonly kind: 'TypeAlias';
  readonly name: Identifier;
  readonly type: Type;
}

/** Its body runs only in the type checker, so the tree leaves it out. */
export interface TypeFunction extends TreeNode {
  readonly kind: 'TypeFunction';
  readonly name: Identifier;
}

/** Text that did not parse, with the expressions in it that did. */
export interface ErrorStatement extends TreeNode {
  readonly kind: 'ErrorStatement';
  readonly expressions: readonly Expression[];
}

// Expressions

export type Expression =
  | Nil
  | BooleanLiteral
  | NumberLiteral
  | StringLiteral
  | Interpolation
  | Varargs
  | LocalName
  | GlobalName
  | Member
  | Index
  | Call
  | MethodCall
  | FunctionExpression
  | Table
  | Unary
  | Binary
  | Concat
  | IfExpression
  | Group
  | Cast
  | ErrorExpression;

export interface Nil extends TreeNode {
  readonly kind: 'Nil';
}

export interface BooleanLiteral extends TreeNode {
  readonly kind: 'Boolean';
  readonly value: boolean;
}

export interface NumberLiteral extends TreeNode {
  readonly kind: 'Number';
  readonly value: number;
}

export interface StringLiteral extends TreeNode {
  readonly kind: 'String';
  /** A byte string, as in Luau: one character from 0 to 255 for each byte. */
  readonly value: string;
}

export interface Interpolation extends TreeNode {
  readonly kind: 'Interpolation';
  /** The byte strings around the expressions: one more than there are expressions. */
  readonly strings: readonly string[];
  readonly expressions: readonly Expression[];
}

export interface Varargs extends TreeNode {
  readonly kind: 'Varargs';
}

export interface LocalName extends TreeNode {
  readonly kind: 'LocalName';
  readonly variable: Variable;
  isWrite: boolean;
}

export interface GlobalName extends TreeNode {
  readonly kind: 'GlobalName';
  readonly name: string;
  isWrite: boolean;
}

/** `object.name`. The name is empty while it is not typed yet. */
export interface Member extends TreeNode {
  readonly kind: 'Member';
  readonly object: Expression;
  readonly name: Identifier;
}

/** `object[key]` */
export interface Index extends TreeNode {
  readonly kind: 'Index';
  readonly object: Expression;
  readonly key: Expression;
}

export interface Call extends TreeNode {
  readonly kind: 'Call';
  readonly callee: Expression;
  readonly args: readonly Expression[];
  /** Where the `(`, or the lone string or table argument, starts. */
  readonly argsStart: number;
}

/** `object:name(args)`. While the arguments are not typed yet, `argsStart` equals `end`. */
export interface MethodCall extends TreeNode {
  readonly kind: 'MethodCall';
  readonly object: Expression;
  readonly name: Identifier;
  readonly args: readonly Expression[];
  readonly argsStart: number;
}

export interface FunctionExpression extends TreeNode {
  readonly kind: 'Function';
  /** The name that a stack trace shows. */
  readonly debugName: string | undefined;
  /** The function that this one is written in. */
  readonly parent: FunctionExpression | undefined;
  /** Declared with a colon; its first parameter is the implicit `self`. */
  readonly isMethod: boolean;
  readonly parameters: readonly Variable[];
  readonly isVariadic: boolean;
  readonly returnTypes: readonly Type[] | undefined;
  readonly body: Block;
}

export interface Table extends TreeNode {
  readonly kind: 'Table';
  readonly fields: readonly TableField[];
}

/** The key is undefined for a list item, and a string that spans the name for `name = value`. */
export interface TableField extends Span {
  readonly key: Expression | undefined;
  readonly value: Expression;
}

export interface Unary extends TreeNode {
  readonly kind: 'Unary';
  readonly operator: '-' | 'not' | '#';
  readonly operand: Expression;
}

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '//' | '%' | '^';
export type ComparisonOperator = '==' | '~=' | '<' | '<=' | '>' | '>=';
export type BinaryOperator = ArithmeticOperator | ComparisonOperator | 'and' | 'or';

export interface Binary extends TreeNode {
  readonly kind: 'Binary';
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

/** `a .. b .. c` as a flat list, so its length costs no depth. It associates to the right. */
export interface Concat extends TreeNode {
  readonly kind: 'Concat';
  readonly operands: readonly Expression[];
}

export interface IfExpression extends TreeNode {
  readonly kind: 'IfExpression';
  readonly clauses: readonly { readonly condition: Expression; readonly value: Expression }[];
  readonly otherwise: Expression;
}

/** Parentheses, which cut a call or `...` to one value. */
export interface Group extends TreeNode {
  readonly kind: 'Group';
  readonly inner: Expression;
}

/** `inner :: type`, or `inner<<T>>` with no type. Either gives one value. */
export interface Cast extends TreeNode {
  readonly kind: 'Cast';
  readonly inner: Expression;
  readonly type: Type | undefined;
}

export interface ErrorExpression extends TreeNode {
  readonly kind: 'ErrorExpression';
}

// Types keep only what says something about a value. `T?` is a union with `nil`.

export type Type = NamedType | TableType | UnionType | TypeofType | FunctionType | OtherType;

export interface NamedType extends Span {
  readonly kind: 'NamedType';
  /** The `Types` of `Types.Chunk`, or the `Enum` of `Enum.Material`. */
  readonly prefix: string | undefined;
  readonly name: string;
}

export interface TableType extends Span {
  readonly kind: 'TableType';
  readonly fields: readonly { readonly name: string; readonly type: Type }[];
  /** The `T` of `{ T }` or `{ [K]: T }`. */
  readonly element: Type | undefined;
}

export interface UnionType extends Span {
  readonly kind: 'UnionType' | 'IntersectionType';
  readonly members: readonly Type[];
}

export interface TypeofType extends Span {
  readonly kind: 'TypeofType';
  readonly expression: Expression;
}

export interface FunctionType extends Span {
  readonly kind: 'FunctionType';
  readonly returnTypes: readonly Type[];
}

/** A singleton, a type pack, or a type that did not parse. */
export interface OtherType extends Span {
  readonly kind: 'OtherType';
}
