import type {
  Expression,
  FunctionExpression,
  GlobalName,
  LocalName,
  Variable,
} from '../../../engine/syntax/ast';
import { trimmed } from '../../../engine/syntax/lists';
import { annotated } from '../annotations';
import { addTo, remembered } from '../cache';
import { declarationOf } from '../declarations';
import { evaluate, once, valueAt } from '../evaluate';
import { byChunk, type FileAnalysis } from '../file-analysis';
import { perFrame, type Frame } from '../frame';
import { argumentOf } from '../invocation';
import { builtinFunctionNamed, valueOfBuiltinGlobal } from '../roblox/builtins';
import { eventArgumentOf } from '../roblox/signals';
import { lastNameOf } from '../syntax-queries';
import { receiverOf } from '../tables/classes';
import { lost, NIL, unknown, type BuiltinValue, type Value } from '../values';
import { assignedValue } from './assignments';
import { History } from './history';
import { counterOf, iteratedBy } from './loops';
import { isInCondition } from './narrowing';

const historiesOf = perFrame(() => new Map<Variable | string, History>());
const testsByVariable = byChunk(
  ({ chunk }) => new Array<readonly Expression[] | undefined>(chunk.variableCount),
);

export function valueOfLocal(node: LocalName, frame: Frame): Value {
  const { variable } = node;
  const home = frame.ofOwner(variable.owner) ?? frame.file.frameOf(variable.owner);
  if (!variable.isReassigned) {
    const value = initialValueOf(variable, home);
    if (!canBeNarrowed(value) || testsOf(frame.file, variable).length === 0) return value;
  }
  return remembered(historiesOf(home), variable, () => historyOf(variable, home)).at({
    node,
    frame,
  });
}

export function valueOfGlobal(node: GlobalName, frame: Frame): Value {
  const { file } = frame;
  const targets = assignedGlobalsOf(file).get(node.name);
  if (!targets) return valueOfBuiltinGlobal(node.name);
  const home = file.frameOf(file.chunk.main);
  const [first] = targets;
  if (
    targets.length === 1 &&
    file.functionOf(first) === home.fn &&
    file.parentOf(first)?.kind === 'FunctionDeclaration'
  ) {
    return assignedValue(first, home);
  }
  return remembered(historiesOf(home), node.name, () =>
    historyOfGlobal(node.name, targets, home),
  ).at({ node, frame });
}

/** `pcall`, `math` or `math.floor`: a tenth of all expressions, and needing no frame. */
export function plainBuiltinOf(node: Expression, file: FileAnalysis): BuiltinValue | undefined {
  const global = node.kind === 'Member' ? node.object : node;
  if (global.kind !== 'GlobalName') return undefined;
  const builtin = builtinFunctionNamed(
    global.name,
    node.kind === 'Member' ? node.name.name : undefined,
  );
  return builtin && !assignedGlobalsOf(file).has(global.name) ? builtin : undefined;
}

/** The value that the variable starts with, in a frame of its own function. */
export function initialValueOf(variable: Variable, home: Frame): Value {
  return once(home.values, variable, () => {
    const value = annotated(declaredValue(variable, home), variable.annotation, home.file);
    // Once `typeof(v)` is kept in a variable, the branches that follow cannot be told apart.
    return value.kind === 'union' && hasTypeTaken(home.file, variable) ? lost() : value;
  });
}

function declaredValue(variable: Variable, home: Frame): Value {
  const declaration = declarationOf(home.file, variable);
  switch (declaration?.kind) {
    case 'Local': {
      const value = valueAt(declaration.values, declaration.variables.indexOf(variable), home);
      // `local terrain: Terrain` is assigned by code that may be out of sight.
      return value === NIL && variable.annotation ? unknown() : value;
    }
    case 'LocalFunction':
      return evaluate(declaration.value, home);
    case 'NumericFor':
      return counterOf(declaration, home);
    case 'GenericFor':
      return iteratedBy(declaration, declaration.variables.indexOf(variable), home);
    default:
      return parameterValue(home.fn, home.fn.parameters.indexOf(variable), home);
  }
}

function parameterValue(fn: FunctionExpression, position: number, frame: Frame): Value {
  if (position < 0) return lost();
  const passed = frame.call && argumentOf(frame.call, position);
  if (passed && passed.kind !== 'unknown') return passed;
  const receiver =
    position === 0 && fn.parameters[0].name === 'self' ? receiverOf(frame) : undefined;
  return receiver ?? passed ?? eventArgumentOf(frame, position) ?? unknown();
}

function historyOf(variable: Variable, home: Frame): History {
  const { file } = home;
  const targets = variable.references.filter(({ isWrite }) => isWrite);
  const declaration = declarationOf(file, variable);
  return new History({
    home,
    creation: declaration,
    files: [file],
    tests: testsOf(file, variable),
    initialValue: () => initialValueOf(variable, home),
    targetsIn: (other) => (other === file ? targets : []),
    isTarget: () => true,
    stored: (value) => annotated(value, variable.annotation, file),
  });
}

function historyOfGlobal(name: string, targets: readonly GlobalName[], home: Frame): History {
  const builtin = valueOfBuiltinGlobal(name);
  return new History({
    home,
    creation: undefined,
    files: [home.file],
    tests: [],
    initialValue: () => (builtin.kind === 'unknown' ? NIL : builtin),
    targetsIn: (other) => (other === home.file ? targets : []),
    isTarget: () => true,
    stored: (value) => value,
  });
}

function canBeNarrowed(value: Value): boolean {
  if (value.kind === 'object') return value.className === 'Instance';
  return value.kind !== 'table' && value.kind !== 'function' && value.kind !== 'builtin';
}

function testsOf(file: FileAnalysis, variable: Variable): readonly Expression[] {
  return (testsByVariable(file)[variable.id] ??= trimmed(
    variable.references.filter((node) => !node.isWrite && isInCondition(file, node)),
  ));
}

function hasTypeTaken(file: FileAnalysis, variable: Variable): boolean {
  return variable.references.some((node) => {
    const call = file.parentOf(node);
    if (call?.kind !== 'Call' || !/^type(of)?$/.test(lastNameOf(call.callee) ?? '')) return false;
    return file.parentOf(call)?.kind === 'Local' || file.parentOf(call)?.kind === 'Index';
  });
}

const assignedGlobalsOf = byChunk((file) => {
  const assigned = new Map<string, GlobalName[]>();
  for (const node of file.nodes('GlobalName')) if (node.isWrite) addTo(assigned, node.name, node);
  return assigned;
});
