/** Finds the places where a vector or a region is made, and where an int16 vector may be used. */
import type {
  Binary,
  Call,
  CompoundAssignment,
  Expression,
  Member,
  MethodCall,
  Unary,
} from '../../engine/syntax/ast';
import { comesFromParameter } from './callers';
import { perFile, type FileAnalysis } from './file-analysis';
import type { Frame } from './frame';
import { invocationOf } from './invocation';
import { axisNamed, dimensionsOf, isInt16, isOpaque, isVectorType } from './numeric';
import { isPlainlyNoVector } from './plain-numbers';
import { generalRunOf, SiteKind } from './runs';
import { inSourceOrder, isTarget, membersNamed } from './syntax-queries';
import { optionsOf, type Value, type VectorType } from './values';

export type Operation = Binary | CompoundAssignment | Unary;

const CONSTRUCTORS = [
  'Vector3',
  'Vector2',
  'Vector3int16',
  'Vector2int16',
  'Region3',
  'Region3int16',
];
const TYPES_BY_CONSTRUCTOR = new Map(CONSTRUCTORS.map((type) => [`${type}.new`, type]));

/** What Vector3 and Vector2 have beyond their components. */
export const FLOAT_VECTOR_MEMBERS: ReadonlySet<string> = new Set(
  'Magnitude magnitude Unit unit Dot Cross Lerp lerp Angle FuzzyEq Min Max Abs Ceil Floor Sign'.split(
    ' ',
  ),
);

/** The type that the call makes, if it is `Vector3.new`, `Region3.new` or one of their kin. */
export function constructedBy(call: Call, frame: Frame): string | undefined {
  const { callee } = invocationOf(call, frame);
  return callee.kind === 'builtin' ? TYPES_BY_CONSTRUCTOR.get(callee.name) : undefined;
}

export function vectorConstructedBy(call: Call, frame: Frame): VectorType | undefined {
  const type = constructedBy(call, frame);
  return type && isVectorType(type) ? type : undefined;
}

/** Vector constructors with an argument that is, or for some caller may be, a vector. */
export const VECTOR_ARGUMENT_SITES = new SiteKind<Call>(
  (file) =>
    constructorsIn(file, isVectorType).filter((call) =>
      call.args.some((arg) => mayHoldVector(file, arg)),
    ),
  (file, call) => {
    // `Vector3.new(x, y, z)` is everywhere, and right. It is followed only among int16 vectors.
    const type = vectorConstructedBy(call, generalRunOf(file, call).frame);
    const isShort = type !== undefined && call.args.length < dimensionsOf(type);
    return (isShort || usesInt16(file)) && takesParameter(file, call);
  },
);

export const REGION_SITES = new SiteKind<Call>(
  (file) => constructorsIn(file, (type) => type.startsWith('Region')),
  takesParameter,
);

export const INT16_SITES = new SiteKind<Call | Operation | Member | MethodCall>((file) => {
  if (!INT16_FILES.isNear(file)) return [];
  const constructors = constructorsIn(file, (type) => isVectorType(type) && isInt16(type));
  return inSourceOrder([...constructors, ...int16MembersIn(file), ...int16OperationsIn(file)]);
}, dependsOnCaller);

function int16MembersIn(file: FileAnalysis): (Member | MethodCall)[] {
  const mayLackZ = file.chunk.text.includes('Vector2int16') || !usesInt16(file);
  return [...file.nodes('Member'), ...file.nodes('MethodCall')].filter((node) => {
    const { name } = node.name;
    const axis = node.kind === 'Member' ? axisNamed(name) : -1;
    if (axis < 0) return mayBeInt16(file, node.object, FLOAT_VECTOR_MEMBERS.has(name));
    // Every vector has an X and a Y to read.
    const isAssigned = isTarget(file, node);
    return (isAssigned || (axis === 2 && mayLackZ)) && mayBeInt16(file, node.object, isAssigned);
  });
}

/** Inner operations go first: one with no int16 operand gives none, and need not be worked out. */
function int16OperationsIn(file: FileAnalysis): Set<Operation> {
  const operations = [
    ...file.nodes('Binary'),
    ...file.nodes('CompoundAssignment'),
    ...file.nodes('Unary'),
  ];
  const arithmetic = operations.filter(
    ({ operator }) => operator.length === 1 && '+-*/%^'.includes(operator),
  );
  const found = new Set<Operation>();
  const isInt16Operand = (operand: Expression): boolean => {
    const bare = operand.kind === 'Group' ? operand.inner : operand;
    const isInner =
      (bare.kind === 'Binary' || bare.kind === 'Unary') &&
      bare.operator !== 'and' &&
      bare.operator !== 'or';
    return isInner ? found.has(bare) : mayBeInt16(file, bare, true);
  };
  for (const node of arithmetic.sort((a, b) => a.end - a.start - (b.end - b.start))) {
    if (operandsOf(node).some(isInt16Operand)) found.add(node);
  }
  return found;
}

/** With `countsParameters`, also what is unknown here but may be one for some caller. */
function mayBeInt16(file: FileAnalysis, node: Expression, countsParameters: boolean): boolean {
  if (isPlainlyNoVector(file, node)) return false;
  const value = file.valueOf(node);
  if (holdsInt16(value)) return true;
  return (
    countsParameters &&
    usesInt16(file) &&
    optionsOf(value).some(isOpaque) &&
    comesFromParameter(file, node)
  );
}

/** A site whose int16 values are plain to see needs no caller, unless their numbers may come from one. */
function dependsOnCaller(
  file: FileAnalysis,
  node: Call | Operation | Member | MethodCall,
): boolean {
  if (node.kind === 'Call') return takesParameter(file, node);
  const operands =
    node.kind === 'Member' || node.kind === 'MethodCall' ? [node.object] : operandsOf(node);
  return operands.some((operand) => comesFromParameter(file, operand));
}

export function operandsOf(node: Operation): Expression[] {
  if (node.kind === 'Unary') return [node.operand];
  return node.kind === 'Binary' ? [node.left, node.right] : [node.target, node.value];
}

/** Whether an int16 vector can start in the file: from a constructor, an annotation or Terrain. */
const usesInt16 = perFile(
  (file) =>
    (file.chunk.text.includes('MaxExtents') && membersNamed(file, 'MaxExtents').length > 0) ||
    constructorsIn(file, isInt16).length > 0 ||
    namesInt16Type(file),
);

/** Types are no nodes. A name that is no global, and is not in a string, is taken for one. */
function namesInt16Type({ chunk }: FileAnalysis): boolean {
  if (!chunk.text.includes('int16')) return false;
  const names = chunk.text.match(/(?<!["'])\b(Vector[23]|Region3)int16\b/g) ?? [];
  return (
    names.length >
    CONSTRUCTORS.filter(isInt16).flatMap((name) => chunk.globals.get(name) ?? []).length
  );
}

const INT16_FILES = new SiteKind((file) => (usesInt16(file) ? [file.chunk.main] : []));

/** Where a constructor may get another name. Away from these, its calls show in the text. */
const CONSTRUCTOR_ALIASES = new SiteKind((file) =>
  inSourceOrder(
    CONSTRUCTORS.flatMap((name) => file.chunk.globals.get(name) ?? []).filter((type) => {
      const member = file.parentOf(type);
      if (member?.kind !== 'Member') return member !== undefined;
      const call = file.parentOf(member);
      return member.name.name === 'new' && (call?.kind !== 'Call' || call.callee !== member);
    }),
  ),
);

function isConstructor(callee: Expression): boolean {
  return (
    callee.kind === 'Member' && callee.object.kind === 'GlobalName' && callee.name.name === 'new'
  );
}

const constructorCallsIn = perFile((file) => {
  if (!CONSTRUCTORS.some((name) => file.chunk.globals.has(name))) return [];
  const found: { call: Call; type: string }[] = [];
  const calls = CONSTRUCTOR_ALIASES.isNear(file)
    ? file.nodes('Call')
    : file.nodes('Call').filter(({ callee }) => isConstructor(callee));
  for (const call of calls) {
    const type = constructedBy(call, file.frameOf(file.functionOf(call)));
    if (type) found.push({ call, type });
  }
  return found;
});

function constructorsIn(file: FileAnalysis, isWanted: (type: string) => boolean): Call[] {
  return constructorCallsIn(file)
    .filter(({ type }) => isWanted(type))
    .map(({ call }) => call);
}

function holdsInt16(value: Value): boolean {
  return optionsOf(value).some((option) => option.kind === 'vector' && isInt16(option.type));
}

function takesParameter(file: FileAnalysis, call: Call): boolean {
  return call.args.some((arg) => comesFromParameter(file, arg));
}

function mayHoldVector(file: FileAnalysis, node: Expression): boolean {
  if (isPlainlyNoVector(file, node) || isSumWithNumber(file, node)) return false;
  return optionsOf(file.valueOf(node)).some(
    (value) =>
      value.kind === 'vector' || isOpaque(value) || (value.kind === 'number' && value.mayBeVector),
  );
}

/** `x + 1` is a number whatever `x` is, or else an error that has its own finding. */
function isSumWithNumber(file: FileAnalysis, node: Expression): boolean {
  if (node.kind !== 'Binary' || (node.operator !== '+' && node.operator !== '-')) return false;
  return isPlainlyNoVector(file, node.left) || isPlainlyNoVector(file, node.right);
}
