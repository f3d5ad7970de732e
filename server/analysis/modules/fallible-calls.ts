import type {
  Call,
  Expression,
  FunctionExpression,
  MethodCall,
  Node,
} from '../../../engine/syntax/ast';
import type { FileAnalysis } from '../file-analysis';
import { isProtecting } from '../invocation';
import { callsNamed, callsOf, lastNameOf, targetsOf } from '../syntax-queries';
import { classOf, optionsOfKind } from '../values';
import { calledName, variableOf, writeTo } from './access';
import { builtinCalled } from './bindings';
import { RUNNERS } from './call-graph';
import { linksOf } from './module-links';
import { callGraphOf, isModuleScript, outlineOf } from './outline';
import { exportedReach, functionUsed, usesOf } from './outside-uses';

/** A call of a Roblox method that raises an error when a web service or the core scripts fail. */
export interface FallibleCall {
  readonly call: Call | MethodCall;
  readonly method: string;
  readonly service: 'DataStore' | 'Players' | 'StarterGui';
}

/** Where a thread starts that nothing protects. */
export interface Entry {
  readonly file: FileAnalysis;
  readonly kind: 'top level' | 'handler';
  /** The call at the top level, or the place where the handler is handed over. */
  readonly node: Node;
}

const SERVICE_OF_METHOD: ReadonlyMap<string, FallibleCall['service']> = new Map([
  ['GetAsync', 'DataStore'],
  ['SetAsync', 'DataStore'],
  ['UpdateAsync', 'DataStore'],
  ['IncrementAsync', 'DataStore'],
  ['RemoveAsync', 'DataStore'],
  ['GetUserThumbnailAsync', 'Players'],
  ['SetCore', 'StarterGui'],
]);

const TAKES_HANDLER = /^([Cc]onnect|Once|ConnectParallel|BindToClose|BindToRenderStep|BindAction)$/;
const CALLBACK = /^(On(Server|Client)?Invoke|ProcessReceipt)$/;
const MAX_CALLERS = 500;

export function fallibleCallsIn(file: FileAnalysis): FallibleCall[] {
  const found: FallibleCall[] = [];
  for (const call of callsOf(file)) {
    const method = calledName(call) ?? '';
    const service = SERVICE_OF_METHOD.get(method);
    if (service && isOfClass(file, receiverOf(call), service))
      found.push({ call, method, service });
  }
  return found;
}

function receiverOf(call: Call | MethodCall): Expression | undefined {
  return call.kind === 'MethodCall' ? call.object : call.args.at(0);
}

/** A parameter is of the class if the file passes one for it. */
function isOfClass(file: FileAnalysis, node: Expression | undefined, className: string): boolean {
  if (!node || classOf(file.valueOf(node)) === className) return node !== undefined;
  const variable = variableOf(node);
  const index = variable?.owner.parameters.indexOf(variable) ?? -1;
  if (!variable || index < 0) return false;
  return callGraphOf(file)
    .sitesOf(variable.owner)
    .some(({ args }) => index < args.length && classOf(file.valueOf(args[index])) === className);
}

/** Searches back through the callers, in any file, for a way to the call with no `pcall` on it. */
export function unprotectedEntryTo(
  asker: FileAnalysis,
  call: Node,
  counts: (entry: Entry) => boolean,
): Entry | undefined {
  const sites = new Map([[call, asker]]);
  const seen = new Set<FunctionExpression>();
  for (const [node, file] of sites) {
    if (sites.size > MAX_CALLERS) return undefined;
    if (isCalledInPlaceOfPcall(file, node)) continue;
    const fn = file.functionOf(node);
    if (!fn.parent && counts({ file, node, kind: 'top level' }))
      return { file, node, kind: 'top level' };
    if (!fn.parent || seen.has(fn)) continue;
    seen.add(fn);
    for (const use of usesOfFunction(file, fn, asker)) {
      if (use.kind === 'call') sites.set(use.node, use.file);
      else if (counts({ ...use, kind: 'handler' })) return { ...use, kind: 'handler' };
    }
  }
  return undefined;
}

/** `pcall(load())` is a mistake of another kind. */
function isCalledInPlaceOfPcall(file: FileAnalysis, node: Node): boolean {
  const parent = file.parentOf(node);
  return (
    parent?.kind === 'Call' && parent.args[0] === node && isProtecting(builtinCalled(file, parent))
  );
}

interface FunctionUse {
  readonly file: FileAnalysis;
  readonly node: Node;
  readonly kind: 'call' | 'handler';
}

function usesOfFunction(
  file: FileAnalysis,
  fn: FunctionExpression,
  asker: FileAnalysis,
): FunctionUse[] {
  const parent = file.parentOf(fn);
  // Most are closures that go straight to `pcall`, and need no search.
  if (parent?.kind === 'Call' || parent?.kind === 'MethodCall') {
    const use = handedOn(file, fn);
    return use ? [use] : [];
  }
  return [...usesInside(file, fn), ...usesOutside(file, fn, asker)];
}

function usesInside(file: FileAnalysis, fn: FunctionExpression): FunctionUse[] {
  const { slots } = outlineOf(file);
  const calls = callGraphOf(file)
    .sitesOf(fn)
    .flatMap(({ call, how }): FunctionUse | [] => {
      if (how === 'direct' || how === 'spawned') return { file, node: call, kind: 'call' };
      return how === 'callback' && takesHandler(file, call)
        ? { file, node: call, kind: 'handler' }
        : [];
    });
  const callbacks = targetsOf(file).filter((target) => {
    const value = CALLBACK.test(lastNameOf(target) ?? '')
      ? writeTo(file, target)?.value
      : undefined;
    return value && slots.functionNamed(value) === fn;
  });
  return [...calls, ...callbacks.map((node) => ({ file, node, kind: 'handler' as const }))];
}

/** A signal written in Luau may protect its handlers. */
function takesHandler(file: FileAnalysis, call: Node | undefined): boolean {
  if (call?.kind !== 'MethodCall' || !TAKES_HANDLER.test(call.name.name)) return false;
  return optionsOfKind(file.valueOf(call.object), 'table').length === 0;
}

/** The uses by the scripts that require the function's module, also on objects that it makes. */
function usesOutside(
  module: FileAnalysis,
  fn: FunctionExpression,
  asker: FileAnalysis,
): FunctionUse[] {
  if (!isModuleScript(module) || exportedReach(module).get(fn) !== fn) return [];
  const links = linksOf(module.project);
  return links.requirersOf(module, asker).flatMap((file) => {
    links.notePointer(file, undefined, asker);
    const direct = usesOf(file, module).filter((use) => functionUsed(module, use) === fn);
    const onObjects = callsNamed(file, fn.debugName ?? '').filter((call) =>
      file.functionsCalledBy(call).some(({ node }) => node === fn),
    );
    const uses = direct.flatMap(({ node, kind }) =>
      kind === 'call' ? { file, node, kind } : (handedOn(file, node) ?? []),
    );
    return [...uses, ...onObjects.map((node) => ({ file, node, kind: 'call' as const }))];
  });
}

function handedOn(file: FileAnalysis, fn: Expression): FunctionUse | undefined {
  const call = file.parentOf(fn);
  if (call?.kind === 'Call' && RUNNERS.get(builtinCalled(file, call))?.how === 'spawned') {
    return { file, node: call, kind: 'call' };
  }
  return call && takesHandler(file, call) ? { file, node: call, kind: 'handler' } : undefined;
}
