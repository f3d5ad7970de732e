import type { Call, Expression, MethodCall, Node } from '../../engine/syntax/ast';
import { evaluate, valueAt } from './evaluate';
import type { Frame } from './frame';
import { memberOf } from './members';
import { unwrapped } from './syntax-queries';
import { mapOptions, present, type Value } from './values';

/** A call in one form, whether written `a:b(c)`, `a.b(a, c)` or `pcall(a.b, a, c)`. */
export interface Invocation {
  readonly node: Call | MethodCall;
  readonly frame: Frame;
  readonly callee: Value;
  /** The name after the dot or colon, if the callee is written with one. */
  readonly name: string | undefined;
  /** A method's receiver comes first. */
  readonly args: readonly Expression[];
  /** The builtin that makes the call, such as `pcall` or `task.spawn`. */
  readonly through: string | undefined;
}

/** For each builtin that calls a function for its caller: where the function and its arguments are. */
const RELAYS: ReadonlyMap<string, readonly [callee: number, firstArgument: number]> = new Map([
  ['pcall', [0, 1]],
  ['ypcall', [0, 1]],
  ['xpcall', [0, 2]],
  ['task.spawn', [0, 1]],
  ['task.defer', [0, 1]],
  ['task.delay', [1, 2]],
]);

export function invocationOf(node: Call | MethodCall, frame: Frame): Invocation {
  // Not through `remembered`, whose closure every rule would allocate for every call.
  const invocations = (frame.invocations ??= new Map<Node, Invocation>());
  const known = invocations.get(node);
  if (known) return known;
  const invocation =
    node.kind === 'MethodCall' ? methodInvocation(node, frame) : plainInvocation(node, frame);
  invocations.set(node, invocation);
  return invocation;
}

export function argumentOf({ args, frame }: Invocation, position: number): Value {
  return valueAt(args, position, frame);
}

export function isProtecting(builtin: string | undefined): boolean {
  return builtin === 'pcall' || builtin === 'ypcall' || builtin === 'xpcall';
}

/** Whether the builtin takes a function, and calls it with the arguments that follow. */
export function isRelay(builtin: string | undefined): boolean {
  return builtin !== undefined && RELAYS.has(builtin);
}

function methodInvocation(node: MethodCall, frame: Frame): Invocation {
  const { name } = node.name;
  const callee = mapOptions(present(evaluate(node.object, frame)), (receiver) => {
    if (receiver.kind === 'object') return { kind: 'method', className: receiver.className, name };
    return memberOf(receiver, name, { node, frame });
  });
  return { node, frame, callee, name, args: [node.object, ...node.args], through: undefined };
}

function plainInvocation(node: Call, frame: Frame): Invocation {
  const written = evaluate(node.callee, frame);
  const relay = written.kind === 'builtin' ? RELAYS.get(written.name) : undefined;
  const relayed = relay && node.args.at(relay[0]);
  const callee = relayed ?? node.callee;
  const bare = unwrapped(callee);
  return {
    node,
    frame,
    callee: present(evaluate(callee, frame)),
    name: bare.kind === 'Member' ? bare.name.name : undefined,
    args: relay && relayed ? node.args.slice(relay[1]) : node.args,
    through: relayed && written.kind === 'builtin' ? written.name : undefined,
  };
}
