import type * as ast from '../../syntax/ast';
import { BYTES } from '../meter';
import { readMethod } from './access';
import { pending, type Builder, type Operand } from './builder';
import { compileAtom } from './expressions';
import { UNKNOWN } from './facts';
import { all, choose, is } from './guards';
import type { Intrinsic } from './intrinsics';
import { codesOf, compileValues, type Values } from './lists';

/** Which of a call's results are wanted. */
type Wanted = 'none' | 'first' | 'all';

/** Emits the call, and gives the variable that holds its results until the next operation. */
export function compileCall(
  builder: Builder,
  call: ast.Call | ast.MethodCall,
  wanted: Wanted,
): string {
  const { top } = builder;
  const [callee, args] =
    call.kind === 'Call' ? prepareCall(builder, call) : prepareMethodCall(builder, call);
  builder.top = top;

  const intrinsic = call.kind === 'Call' ? builder.analysis.intrinsicOf(call) : undefined;
  if (intrinsic && (intrinsic.result !== undefined || wanted === 'none')) {
    builder.emit(`x=${intrinsicCall(builder, intrinsic, callee, args)};`);
  } else {
    emitCall(builder, callee, args, wanted);
  }
  return 'x';
}

/** Emits a call that may suspend, and leaves its results in `x`. */
export function emitCall(builder: Builder, callee: Operand, args: Values, wanted: Wanted): void {
  builder.hasCalls = true;
  // A host function may well make an object, which nothing else would count.
  if (callee.fact.isConstant) builder.emit(`meter.freshBytes+=${BYTES.userdata};`);
  builder.emit(`x=${plainCall(builder, callee, args)};`);

  const { point, suspend } = builder.newResumePoint();
  builder.emit({ point });
  builder.emit(`if(isList(x)){if(x===SUSPEND)${suspend}${wanted === 'first' ? 'x=x[0]' : ''}}`);
}

function prepareCall(builder: Builder, call: ast.Call): [Operand, Values] {
  const callee = compileAtom(builder, call.callee);
  const args = compileValues(builder, call.args);
  builder.offset = call.callee.end - 1;
  return [callee, args];
}

function prepareMethodCall(builder: Builder, call: ast.MethodCall): [Operand, Values] {
  const object = compileAtom(builder, call.object);
  const { fixed, rest } = compileValues(builder, call.args);
  builder.offset = call.name.start;
  const method = builder.store(pending(readMethod(builder, object, call.name.name)));
  return [method, { fixed: [object, ...fixed], rest }];
}

function plainCall(builder: Builder, callee: Operand, { fixed, rest }: Values): string {
  const target = `(${choose(is(callee, 'function'), callee.code, `callable(${callee.code})`)})`;
  const callWith = (site: number, args: string): string =>
    `(stack.depth=d,sites[d]=${site},${target}(${args}))`;
  if (rest === undefined) return callWith(builder.site(fixed.length), codesOf(fixed));

  const leading = fixed.length > 0 ? `${codesOf(fixed)},` : '';
  const count = `stack.spreadCount=${fixed.length}+${rest}.length`;
  const spread = callWith(builder.site(), `${leading}...${rest}`);
  return `isList(${rest})?(${count},${spread}):${callWith(builder.site(fixed.length + 1), leading + rest)}`;
}

function intrinsicCall(
  builder: Builder,
  intrinsic: Intrinsic,
  callee: Operand,
  args: Values,
): string {
  const slow = plainCall(builder, callee, args);
  const { parameters = [], optionalCount = 0, guard, inline } = intrinsic;
  const operands = [...args.fixed];
  if (args.rest !== undefined) operands.push({ code: args.rest, fact: UNKNOWN, isAtom: true });
  const missingCount = parameters.length - operands.length;
  if (!inline || !builder.isHot || missingCount < 0 || missingCount > optionalCount) return slow;

  const codes = operands.map(({ code }) => code);
  const fits = all(
    args.rest === undefined || `!isList(${args.rest})`,
    ...operands.map((operand, index) => is(operand, parameters[index])),
    guard?.(...codes) ?? true,
  );
  return choose(fits, `(${inline(...codes)})`, slow);
}
