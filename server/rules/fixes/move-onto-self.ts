import type { Expression, FunctionExpression, LocalFunction } from '../../../engine/syntax/ast';
import { isName } from '../../../engine/syntax/token';
import { walk } from '../../../engine/syntax/walk';
import type { FileAnalysis } from '../../analysis/file-analysis';
import {
  functionsAround,
  keyOf,
  literalText,
  variableOf,
  writeTo,
  type Write,
} from '../../analysis/modules/access';
import { initialOf } from '../../analysis/modules/bindings';
import type { Constructor, ObjectClass } from '../../analysis/modules/classes';
import { outlineOf } from '../../analysis/modules/outline';
import type { Slot } from '../../analysis/modules/slots';
import { mentionsOf } from '../../analysis/modules/state';
import { contains, membersNamed, within } from '../../analysis/syntax-queries';
import type { Edit, Fix } from '../rule';
import { addObjectField, callsAnotherConstructor } from './constructors';
import { removeStatement, removeVariable } from './declarations';
import { freshName, hasComment, insertAt, insertBefore, replace, textOf } from './source';

/** A slot that is being made a field of each object of one class. */
interface Move {
  readonly file: FileAnalysis;
  readonly slot: Slot;
  readonly objectClass: ObjectClass;
  readonly field: string;
}

/** Undefined when some use of the slot has no object at hand. */
export function moveOntoSelf(
  file: FileAnalysis,
  slot: Slot,
  objectClass: ObjectClass,
): Fix | undefined {
  const name = typeof slot.name === 'string' ? slot.name : slot.name.name;
  if (!isName(name) || objectClass.constructors.length === 0) return undefined;
  const move = { file, slot, objectClass, field: fieldNameFor(file, slot, name, objectClass) };
  const mentions = mentionsOf(file, slot).filter(({ start }) => start !== slot.declaration?.start);
  const edits =
    asTheObject(move, mentions) ?? intoClosure(move, mentions) ?? ontoObjects(move, mentions);
  const removal = typeof slot.name === 'string' ? [] : removeVariable(file, slot.name);
  if (!edits || !removal) return undefined;
  return { title: `Move ${name} onto self`, safe: false, edits: [...removal, ...edits] };
}

function fieldNameFor(
  file: FileAnalysis,
  slot: Slot,
  name: string,
  { tables, objects }: ObjectClass,
): string {
  if (slot.owner && tables.includes(slot.owner)) return name;
  const isTaken = (key: string): boolean =>
    tables.some(({ fields }) => fields.has(key)) ||
    file
      .nodes('Table')
      .some(
        ({ fields }) => slot.owner === undefined && fields.some((field) => keyOf(field) === key),
      ) ||
    membersNamed(file, key).some(
      ({ object }) => object.kind === 'LocalName' && objects.has(object.variable),
    );
  let field = name;
  while (isTaken(field)) field = `_${field}`;
  return field;
}

/** Where the slot holds the object itself, the constructor only lacks a `local`. */
function asTheObject(move: Move, mentions: readonly Expression[]): Edit[] | undefined {
  const { file, slot, objectClass } = move;
  const [{ fn, creation }] = objectClass.constructors;
  const [first] = within(mentions, fn);
  const write = first && plainWriteIn(file, fn, first);
  if (slot.owner || !creation || write?.value !== creation) return undefined;
  const edits = [insertAt(write.statement.start, 'local ')];
  for (const node of mentions.filter((mention) => !contains(fn, mention))) {
    const object = objectAt(move, node);
    if (!object) return undefined;
    edits.push(replace(node, object));
  }
  return edits;
}

/** A class of closures keeps its data in locals of the constructor. */
function intoClosure(move: Move, mentions: readonly Expression[]): Edit[] | undefined {
  const { file, slot, objectClass } = move;
  const [{ fn }] = objectClass.constructors;
  if (objectClass.tables.length > 0 || typeof slot.name === 'string') return undefined;
  const initial = initialText(move, fn);
  if (initial === undefined || !mentions.every((node) => contains(fn.body, node))) return undefined;
  const local = `local ${slot.name.name}${initial === 'nil' ? '' : ` = ${initial}`}`;
  return [insertBefore(file, fn.body.statements[0], [local])];
}

function ontoObjects(move: Move, mentions: readonly Expression[]): Edit[] | undefined {
  const { objectClass } = move;
  const needs = new Set<Expression>(mentions);
  const helperEdits = threadSelfThroughHelpers(move, needs);
  if (!helperEdits) return undefined;
  const edits = [...helperEdits];
  for (const made of objectClass.constructors) {
    const early = [...needs].filter((node) => contains(made.fn, node) && !objectAt(move, node));
    const start = made.creation
      ? startInConstructor(move, made, early)
      : becomeConstructor(move, made);
    if (!start) return undefined;
    edits.push(...start);
    for (const node of early) needs.delete(node);
  }
  for (const node of needs) {
    const object = objectAt(move, node) ?? (helperAround(move, node) && 'self');
    if (!object) return undefined;
    edits.push(useOf(move, node, object));
  }
  return edits;
}

/** A mention becomes a field of the object. A call of a helper gets the object as an argument. */
function useOf({ field }: Move, node: Expression, object: string): Edit {
  if (node.kind !== 'Call') return replace(node, `${object}.${field}`);
  return insertAt(node.argsStart + 1, node.args.length > 0 ? `${object}, ` : object);
}

/** The name of the object of the class that is in scope at the node. */
function objectAt({ file, objectClass }: Move, node: Expression): string | undefined {
  for (const fn of functionsAround(file.functionOf(node))) {
    const made = objectClass.constructors.find((one) => one.fn === fn);
    if (made?.variable && made.creation && made.creation.end <= node.start) {
      return made.variable.name;
    }
    const self = fn.parameters.at(0);
    if (self && objectClass.objects.has(self) && self !== made?.variable) return self.name;
    // Another `self` hides the one further out.
    if (fn.isMethod) return undefined;
  }
  return undefined;
}

/** The top-level local function around the node, unless it is a constructor or a method. */
function helperAround({ file }: Move, node: Expression): LocalFunction | undefined {
  const { byConstructor, byMethod } = outlineOf(file).classes;
  const around = functionsAround(file.functionOf(node));
  const fn = around.at(-1);
  const statement = fn && file.parentOf(fn);
  const hasSelf = around.some(({ parameters }) => parameters.some(({ name }) => name === 'self'));
  const isHelper = fn && !hasSelf && !byConstructor.has(fn) && !byMethod.has(fn);
  return isHelper && statement?.kind === 'LocalFunction' ? statement : undefined;
}

/** Gives each helper that uses the slot a `self`, and adds its calls to what needs an object. */
function threadSelfThroughHelpers(move: Move, needs: Set<Expression>): Edit[] | undefined {
  const { file } = move;
  const edits = new Map<LocalFunction, Edit>();
  for (const node of needs) {
    const helper = helperAround(move, node);
    if (!helper || edits.has(helper)) continue;
    for (const reference of helper.variable.references) {
      const call = file.parentOf(reference);
      const isCalled = call?.kind === 'Call' && call.callee === reference;
      if (!isCalled || file.chunk.text[call.argsStart] !== '(') return undefined;
      needs.add(call);
    }
    const { parameters, isVariadic } = helper.value;
    const opening = file.chunk.text.indexOf('(', helper.variable.end);
    edits.set(
      helper,
      insertAt(opening + 1, parameters.length > 0 || isVariadic ? 'self, ' : 'self'),
    );
  }
  return [...edits.values()];
}

/** Gives the new object the field. `early` are the uses from before the object exists. */
function startInConstructor(
  move: Move,
  made: Constructor,
  early: readonly Expression[],
): Edit[] | undefined {
  const { file, slot, field } = move;
  const initial = initialText(move, made.fn);
  if (initial === undefined) return undefined;
  if (early.length === 0) {
    const isKept =
      initial === 'nil' || isSetAtOnce(move, made) || callsAnotherConstructor(file, made);
    return isKept || move.objectClass.tables.some((table) => table === slot.owner)
      ? []
      : setField(move, made, initial);
  }
  if (early.some((node) => node.kind === 'Call' || file.functionOf(node) !== made.fn)) {
    return hoistCreation(move, made, early, initial);
  }
  const write = plainWriteIn(file, made.fn, early[0]);
  if (write && made.creation && contains(write.statement, made.creation)) return undefined;
  const value = write?.value;
  const variable = variableOf(value);
  if (
    write &&
    value &&
    early.length === 1 &&
    (literalText(value) || variable?.isReassigned === false)
  ) {
    const setting = setField(move, made, textOf(file, value));
    return setting && [removeStatement(file, write.statement), ...setting];
  }
  const name = typeof slot.name === 'string' ? freshName(file, `${field}Value`) : slot.name.name;
  const declaration = write
    ? insertAt(write.statement.start, 'local ')
    : insertBefore(file, made.fn.body.statements[0], [`local ${name} = ${initial}`]);
  const setting = setField(move, made, name);
  return setting && [declaration, ...early.map((node) => replace(node, name)), ...setting];
}

/** Makes the object first, where it is built from nothing, so that helpers and closures have it. */
function hoistCreation(
  move: Move,
  made: Constructor,
  early: readonly Expression[],
  initial: string,
): Edit[] | undefined {
  const { file, field } = move;
  const { fn, creation, literal, variable } = made;
  if (!creation || variable || fn.isMethod || literal?.fields.length !== 0) return undefined;
  if (hasComment(file, creation)) return undefined;
  const lines = [`local self = ${textOf(file, creation)}`];
  if (initial !== 'nil') lines.push(`self.${field} = ${initial}`);
  return [
    insertBefore(file, fn.body.statements[0], lines),
    ...early.map((node) => useOf(move, node, 'self')),
    replace(creation, 'self'),
  ];
}

/** For a `new` that fills in the class and returns it. */
function becomeConstructor(
  { file, slot }: Move,
  { fn, variable }: Constructor,
): Edit[] | undefined {
  const initial = variable && initialOf(file, variable);
  if (!slot.owner || (initial && hasComment(file, initial))) return undefined;
  if (initial)
    return [replace(initial, `setmetatable({}, { __index = ${slot.owner.home.label} })`)];
  const line = 'local self = setmetatable({}, { __index = self })';
  return fn.isMethod && variable ? [insertBefore(file, fn.body.statements[0], [line])] : undefined;
}

function setField({ file, field }: Move, made: Constructor, value: string): Edit[] | undefined {
  return addObjectField(file, made, field, value);
}

function isSetAtOnce({ file, slot }: Move, { fn }: Constructor): boolean {
  const [first] = within(mentionsOf(file, slot), fn);
  return first !== undefined && plainWriteIn(file, fn, first) !== undefined;
}

/** The `slot = value` at the node, if it runs on every call and does not read the slot. */
function plainWriteIn(
  file: FileAnalysis,
  fn: FunctionExpression,
  node: Expression,
): Write | undefined {
  const write = writeTo(file, node);
  if (write?.statement.kind !== 'Assignment' || write.statement.targets.length > 1)
    return undefined;
  const slot = outlineOf(file).slots.slotOf(node);
  const isAlone = slot && within(mentionsOf(file, slot), write.statement).length === 1;
  return isAlone && file.parentOf(write.statement) === fn.body ? write : undefined;
}

/** The slot's first value as source, unless a name in it means something else in the function. */
function initialText({ file, slot }: Move, fn: FunctionExpression): string | undefined {
  if (!slot.initial) return 'nil';
  const locals = within(file.nodes('Local'), fn).flatMap(({ variables }) => variables);
  const hidden = new Set([...fn.parameters, ...locals].map(({ name }) => name));
  let isMovable = slot.initial.end <= fn.start && !hasComment(file, slot.initial);
  walk(slot.initial, (node) => {
    if (node.kind === 'LocalName' || node.kind === 'GlobalName') {
      isMovable &&= !hidden.has(textOf(file, node));
    }
  });
  return isMovable || literalText(slot.initial) ? textOf(file, slot.initial) : undefined;
}
