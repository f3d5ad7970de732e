import type { Expression, FunctionExpression, Variable } from '../../../engine/syntax/ast';
import { byChunk, type FileAnalysis } from '../file-analysis';
import { contains, isTarget, unwrapped } from '../syntax-queries';
import { comparedWith, functionsAround, isAccess, literalText, variableOf } from './access';
import { plainTable, resolved } from './bindings';
import type { ObjectClass } from './classes';
import { guardsOf } from './guards';
import { runsAtLoad } from './load-order';
import { linksOf } from './module-links';
import { callGraphOf, outlineOf } from './outline';
import { exportedReach, functionUsed } from './outside-uses';
import { provenancesOf, type Provenance } from './provenance';
import { isLaterRead, purposeOf } from './purposes';
import type { Slot } from './slots';
import { readsOf, writesBySlot, type SlotWrite } from './state';

/** One object's data in a slot that all the objects read. */
export interface ObjectData {
  /** The constructor or instance method whose data it is. */
  readonly writer: FunctionExpression;
  readonly read: Expression;
  readonly reader: FunctionExpression;
  readonly objectClass: ObjectClass;
}

/** For each function that an instance method runs, that method. */
const instanceReach = byChunk((file) => {
  const { byMethod, byConstructor } = outlineOf(file).classes;
  return callGraphOf(file).reachedFrom(byMethod.keys(), (fn) => !byConstructor.has(fn));
});

export function objectDataIn(file: FileAnalysis, slot: Slot): ObjectData | undefined {
  const { classes } = outlineOf(file);
  if (classes.byMethod.size === 0) return undefined;
  const writes = (writesBySlot(file).get(slot) ?? []).filter((write) => mayHoldData(file, write));
  if (writes.length === 0) return undefined;
  // `ammo -= 1` reads what another function stored.
  const updates = writes.filter(({ kind }) => kind === 'update').map(({ node }) => node);
  const allReads = [...readsOf(file, slot), ...updates];
  const reads = allReads.filter(
    (read) => instanceReach(file).has(file.functionOf(read)) && isLaterRead(file, slot, read),
  );
  if (reads.length === 0 || tracksWhoIsActive(file, writes, allReads)) return undefined;
  for (const write of writes) {
    const read = reads.find((candidate) =>
      write.kind === 'update' ? !isTarget(file, candidate) : !contains(write.statement, candidate),
    );
    const reader = read && instanceReach(file).get(file.functionOf(read));
    const source = reader && objectWriting(file, write, reads);
    if (read && reader && source) return { ...source, read, reader };
  }
  return undefined;
}

/** The constructor or method whose own data the write stores. */
function objectWriting(
  file: FileAnalysis,
  write: SlotWrite,
  reads: readonly Expression[],
): Pick<ObjectData, 'writer' | 'objectClass'> | undefined {
  const { byMethod, byConstructor } = outlineOf(file).classes;
  for (const provenance of provenancesOf(file, write)) {
    const writer = provenance.functions.find((fn) => byMethod.has(fn) || byConstructor.has(fn));
    const objectClass = writer && (byMethod.get(writer) ?? byConstructor.get(writer));
    if (!writer || !objectClass || !isOwnData(file, write, provenance, writer, reads)) continue;
    if (hasManyObjects(file, objectClass) && !isCalledOnModule(file, writer)) {
      return { writer, objectClass };
    }
  }
  return undefined;
}

/** Leaves out the writes that share on purpose, whoever's value they store. */
export function mayHoldData(file: FileAnalysis, write: SlotWrite): boolean {
  const purpose = purposeOf(file, write);
  return purpose !== 'entry' && purpose !== 'restored' && !keepsRecord(file, write);
}

/** As in `if score > best then best, holder = score, player end`. */
function keepsRecord(file: FileAnalysis, write: SlotWrite): boolean {
  const { slots } = outlineOf(file);
  const isRecord = (operand: Expression): boolean => {
    const slot = slots.slotOf(operand);
    const writes = (slot && writesBySlot(file).get(slot)) ?? [];
    return writes.some(({ fn, kind }) => fn === write.fn && kind === 'assign');
  };
  return guardsOf(file, write.statement).some(({ test }) => {
    if (test.kind !== 'Binary' || !/^[<>]/.test(test.operator)) return false;
    const operands = [test.left, test.right];
    return operands.some(isRecord) && operands.every((side) => literalText(side) === undefined);
  });
}

function isOwnData(
  file: FileAnalysis,
  write: SlotWrite,
  { inputs, hasVarargs, isFresh, isCumulative, site }: Provenance,
  writer: FunctionExpression,
  reads: readonly Expression[],
): boolean {
  const { slots, classes } = outlineOf(file);
  const isConstructor = !classes.byMethod.has(writer);
  const isLazy = purposeOf(file, write) === 'lazy';
  const isOwn = (input: Variable): boolean =>
    !slots.selves.has(input) &&
    (classes.byObject.has(input) || functionsAround(writer).includes(input.owner));
  if (hasVarargs || [...inputs].some(isOwn)) {
    if (isLazy) return !isConstructor && isComputedFromFields(file, write);
    // A constructor that adds to a slot keeps a total, or hands out ranges of ids.
    return !(isConstructor && isCumulative);
  }
  if (isLazy || isCumulative) return false;
  if (!isConstructor) {
    // A method that reads the time it last stored is limiting a rate.
    const isReadHere = reads.some((read) => contains(writer, read));
    return isFresh && !isReadHere && purposeOf(file, write) === 'overwrite';
  }
  const isOnClass = isAccess(write.node) && variableOf(write.node.object) === writer.parameters[0];
  if (isFresh || (isOnClass && writer.isMethod)) return true;
  // Each new object resets a slot that the methods then count in.
  const constant = literalText(write.value);
  const isStart = write.slot.initial
    ? constant === literalText(write.slot.initial)
    : constant !== 'true';
  const isReset = isStart && guardsOf(file, site).every(({ test }) => !contains(writer, test));
  const writes = writesBySlot(file).get(write.slot) ?? [];
  return isReset && writes.some(({ fn }) => instanceReach(file).has(fn));
}

/** A lazy `area = self.width * self.height` is wrong for every object but the first. */
function isComputedFromFields(file: FileAnalysis, { value }: SlotWrite): boolean {
  const inner = value && resolved(file, value);
  return inner?.kind === 'Binary' ? inner.operator !== 'or' : isAccess(inner);
}

/** Whether the slot says which object is the open, selected or current one. */
function tracksWhoIsActive(
  file: FileAnalysis,
  writes: readonly SlotWrite[],
  reads: readonly Expression[],
): boolean {
  const { classes } = outlineOf(file);
  return writes.some(({ value, fn }) => {
    const stored = variableOf(value);
    if (!stored) return false;
    const isObject = classes.byObject.has(stored);
    if (isObject && instanceReach(file).has(fn)) return true;
    return reads.some((read) => {
      const other = variableOf(comparedWith(file, read));
      if (isObject) return other !== undefined && classes.byObject.has(other);
      return other === stored && file.functionOf(read) !== fn;
    });
  });
}

/** False for a singleton: one that is kept lazily, or made once by a private constructor. */
export function hasManyObjects(file: FileAnalysis, objectClass: ObjectClass): boolean {
  if (lazilyKeptClasses(file).has(objectClass)) return false;
  const { constructors } = objectClass;
  if (constructors.length === 0 || constructors.some(({ fn }) => exportedReach(file).has(fn))) {
    return true;
  }
  const sites = constructors.flatMap(({ fn }) => callGraphOf(file).sitesOf(fn));
  return sites.length !== 1 || !runsAtLoad(file, sites[0].call);
}

const lazilyKeptClasses = byChunk((file) => {
  const { classes } = outlineOf(file);
  const kept = new Set<ObjectClass | undefined>();
  for (const write of [...writesBySlot(file).values()].flat()) {
    if (!write.value || purposeOf(file, write) !== 'lazy') continue;
    const stored = unwrapped(write.value);
    const value = stored.kind === 'Binary' ? stored.right : stored;
    const variable = variableOf(value);
    const maker = callGraphOf(file).siteAt(value)?.fn;
    if (variable) kept.add(classes.byObject.get(variable));
    else if (maker) kept.add(classes.byConstructor.get(maker));
    else if (plainTable(file, value) !== value) kept.add(classes.byConstructor.get(write.fn));
  }
  return kept;
});

/** `Logger:setLevel(2)` in another script shows that the method is the module's, not an object's. */
function isCalledOnModule(file: FileAnalysis, method: FunctionExpression): boolean {
  if (!outlineOf(file).classes.byMethod.has(method)) return false;
  return linksOf(file.project)
    .changesTo(file, file)
    .some((use) => use.node.kind === 'MethodCall' && functionUsed(file, use) === method);
}
