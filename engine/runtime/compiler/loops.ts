import type * as ast from '../../syntax/ast';
import { declareVariable } from './access';
import { pending, type Builder, type Operand } from './builder';
import { emitCall } from './calls';
import { compileCondition, compileExpression } from './expressions';
import { all, choose, is } from './guards';
import { compileExactly } from './lists';
import { compileBlock } from './statements';

export function compileWhile(builder: Builder, loop: ast.While): void {
  emitLoop(builder, loop, {}, (label) => {
    builder.emit(`if(!(${compileCondition(builder, loop.condition)}))break ${label};`);
    compileBlock(builder, loop.body);
  });
}

export function compileRepeat(builder: Builder, loop: ast.Repeat): void {
  emitLoop(builder, loop, {}, (label) => {
    const bodyLabel = builder.newLabel();
    builder.loop = { onBreak: `break ${label};`, onContinue: `break ${bodyLabel};` };
    // The body's locals stay in use, since the condition sees them.
    builder.emit({
      label: bodyLabel,
      body: builder.capture(() => compileBlock(builder, loop.body)),
    });
    builder.emit(`if(${compileCondition(builder, loop.condition)})break ${label};`);
  });
}

export function compileNumericFor(builder: Builder, loop: ast.NumericFor): void {
  const [counter, limit, step] = [loop.from, loop.to, loop.step].map((expression, position) => {
    const operand = expression ? compileExpression(builder, expression) : builder.constant(1);
    const isFixed = position > 0 && typeof operand.fact.value === 'number';
    return isFixed ? operand : builder.store(operand);
  });
  builder.offset = loop.start;
  [counter, limit, step].forEach((operand, position) => {
    if (operand.fact.kind === 'number') return;
    const { code } = operand;
    const slow = builder.supportCall('forNumber', code, String(position));
    builder.emit(`${code}=${choose(is(operand, 'number'), code, slow)};`);
  });

  const isRising = typeof step.fact.value === 'number' ? step.fact.value > 0 : `${step.code}>0`;
  const head = {
    condition: choose(isRising, `${counter.code}<=${limit.code}`, `${counter.code}>=${limit.code}`),
    step: `${counter.code}+=${step.code}`,
  };
  emitLoop(builder, loop, head, () => {
    const { code } = loop.variable.isReassigned ? builder.store(counter) : counter;
    declareVariable(builder, loop.variable, code);
    compileBlock(builder, loop.body);
  });
}

export function compileGenericFor(builder: Builder, loop: ast.GenericFor): void {
  const emitNext = prepareWalk(builder, loop) ?? prepareIterator(builder, loop);
  emitLoop(builder, loop, {}, (label) => {
    const { top } = builder;
    const count = Math.max(2, loop.variables.length);
    const registers = Array.from({ length: count }, () => builder.newRegister());
    // They hold nothing yet, so a suspended iterator must not save them.
    builder.top = top;
    emitNext(registers, label);
    builder.top = top + count;
    loop.variables.forEach((variable, index) =>
      declareVariable(builder, variable, registers[index]),
    );
    compileBlock(builder, loop.body);
  });
}

/** Emits the code that fills the loop's variables, or leaves the loop. */
type EmitNext = (registers: readonly string[], label: string) => void;

/** `pairs(t)` and `ipairs(t)` need no iterator function. */
function prepareWalk(builder: Builder, { values }: ast.GenericFor): EmitNext | undefined {
  const [call] = values;
  if (values.length > 1 || call.kind !== 'Call' || call.args.length !== 1) return undefined;
  const { analysis, machine } = builder.unit;
  const callee = analysis.factOf(call.callee).value;
  const name = ['pairs', 'ipairs'].find((global) => machine.globals.get(global) === callee);
  if (name === undefined) return undefined;

  const table = builder.store(compileExpression(builder, call.args[0]));
  builder.offset = call.start;
  const check = builder.supportCall('forTable', table.code, builder.reference(name));
  builder.emit(`${table.code}=${choose(is(table, 'table'), table.code, check)};`);
  const cursor = builder.store(builder.constant(0)).code;
  const nextOf = name === 'pairs' ? nextEntry : nextItem;
  return (registers, label) => builder.emit(nextOf(table.code, cursor, registers, label));
}

function prepareIterator(builder: Builder, loop: ast.GenericFor): EmitNext {
  const operands = compileExactly(builder, loop.values, 3);
  const [iterator, state, control] = operands.map(({ code }) => code);
  builder.offset = loop.start;
  const isBareTable = all(is(operands[0], 'table'), `${iterator}.metatable===undefined`);
  builder.emit(`if(${isBareTable}){${state}=${iterator};${iterator}=undefined;${control}=0}`);
  builder.emit(`else{x=${builder.supportCall('forIterator', iterator, state, control)};`);
  builder.emit(`${iterator}=x[0];${state}=x[1];${control}=x[2]}`);

  return (registers, label) => {
    const done = builder.newLabel();
    builder.compound({ label: done }, () => {
      const walk = nextEntry(state, control, registers, label);
      builder.emit(`if(${iterator}===undefined){${walk}break ${done}}`);
      const [callee, ...fixed] = [iterator, state, control].map(unknownAtom);
      emitCall(builder, callee, { fixed, rest: undefined }, 'all');
      builder.emit('if(!isList(x))x=[x];');
      registers.forEach((register, index) => builder.emit(`${register}=x[${index}];`));
      builder.emit(`if((${control}=${registers[0]})===undefined)break ${label};`);
    });
  };
}

function unknownAtom(code: string): Operand {
  return { ...pending(code), isAtom: true };
}

function nextItem(
  table: string,
  cursor: string,
  registers: readonly string[],
  label: string,
): string {
  const [key, value, ...others] = registers;
  return `if(${cursor}>=(a=${table}.array).length||(${value}=a[${cursor}])===undefined)break ${label};
    ${key}=++${cursor};${cleared(others)}`;
}

/** The cursor counts up through the array part. In the hash part it is minus the next slot. */
function nextEntry(
  table: string,
  cursor: string,
  registers: readonly string[],
  label: string,
): string {
  const [key, value, ...others] = registers;
  return `if(${cursor}>>>0<(a=${table}.array).length){
      ${value}=a[${cursor}];${key}=++${cursor};
      if(${value}===undefined)continue ${label};
    }else{
      if((i=${table}.nextSlot(${cursor}<0?-${cursor}:0))<0)break ${label};
      ${key}=${table}.shape.keys[i];${value}=${table}.values[i];${cursor}=-i-1;
    }${cleared(others)}`;
}

function cleared(registers: readonly string[]): string {
  return registers.map((register) => `${register}=undefined;`).join('');
}

/** Each turn starts with a poll, which is where a budget stops an endless loop. */
function emitLoop(
  builder: Builder,
  loop: ast.Span,
  head: { condition?: string; step?: string },
  write: (label: string) => void,
): void {
  const label = builder.newLabel();
  const outer = builder.loop;
  builder.loop = { onBreak: `break ${label};`, onContinue: `continue ${label};` };
  builder.compound({ label, step: '', ...head }, () => {
    builder.offset = loop.start;
    builder.emitPoll();
    write(label);
  });
  builder.loop = outer;
}
