import type { Call, Expression, Local, Member, MethodCall, Node } from '../../engine/syntax/ast';
import type { FileAnalysis } from '../analysis/file-analysis';
import { calledName } from '../analysis/modules/access';
import { callsOfBuiltin, resolved, resultsOf } from '../analysis/modules/bindings';
import { outerNamesake, testOfOuter } from '../analysis/modules/retry-loops';
import { ancestorsOf, contains, isLoop, unwrapped, within } from '../analysis/syntax-queries';
import { classOf, optionsOf, present, type Value } from '../analysis/values';
import {
  hasComment,
  insertAt,
  insertBefore,
  isPath,
  quote,
  replace,
  surround,
  textOf,
} from './fixes/source';
import type { Edit, Fix, Report, Rule } from './rule';

const STORE = 'local store = game:GetService("DataStoreService"):GetDataStore("Worlds")';

export const pcallMisuse: Rule = {
  id: 'pcall-misuse',
  severity: 'warning',
  docs: {
    summary: 'A `pcall` that protects nothing, always fails, or never ends its retry loop.',
    why: `- \`pcall(store:GetAsync(key))\` makes the call first, unprotected, and then tries to call its result.
- \`pcall(store.GetAsync, key)\` passes \`key\` as \`self\`, so it fails every time.
- \`local ok = pcall(…)\` inside a loop that tests an outer \`ok\` makes a new variable, so the loop never sees a success.`,
    wrong: `${STORE}\n\nprint(pcall(store:GetAsync("seed")))`,
    right: `${STORE}\n\nprint(pcall(store.GetAsync, store, "seed"))`,
  },

  *check(file) {
    for (const call of callsOfBuiltin(file, 'pcall', 'xpcall', 'ypcall')) {
      if (call.args.length === 0) continue;
      const reports = [
        calledFirst(file, call) ?? missingSelf(file, call),
        hiddenResult(file, call),
      ];
      yield* reports.filter((report) => report !== undefined);
    }
  },
};

/** Builtins that never return a function. The value analysis knows the results of most others. */
const PLAIN_BUILTIN = /^(print|warn|error|wait|task\.wait|table\.(insert|sort)|Instance\.new)$/;
/** These give whatever a script passed them. */
const RELAYING_METHOD = /^(Invoke|Wait$)/;

function calledFirst(file: FileAnalysis, pcall: Call): Report | undefined {
  const call = unwrapped(pcall.args[0]);
  if ((call.kind !== 'Call' && call.kind !== 'MethodCall') || mayGiveFunction(file, call)) {
    return undefined;
  }
  const name = quote(file, pcall.callee);
  const hasVarargs = within(file.nodes('Varargs'), call).length > 0;
  const edits = hasVarargs
    ? passedApart(file, pcall, call)
    : surround(call, 'function() return ', ' end');
  return {
    span: call,
    message:
      `This call runs before \`${name}\` does, so its error is not caught, and \`${name}\` then ` +
      `tries to call its result. Pass a function: \`function() return ${quote(file, call)} end\`.`,
    fixes: edits ? [{ title: `Let ${name} make the call`, safe: true, edits }] : [],
  };
}

function mayGiveFunction(file: FileAnalysis, call: Call | MethodCall): boolean {
  const { callee, name = '' } = file.invocationOf(call);
  if (callee.kind === 'method') return RELAYING_METHOD.test(name);
  if (callee.kind === 'builtin' && PLAIN_BUILTIN.test(callee.name)) return false;
  if (
    callee.kind === 'unknown' &&
    call.kind === 'MethodCall' &&
    /Async$|^JSON(De|En)code$/.test(name)
  ) {
    return false;
  }
  if (callee.kind !== 'function') return mayBeCallable(file.valueOf(call));
  return resultsOf(callee.file, callee.node).some((result) => {
    const inner = resolved(callee.file, result);
    const isRobloxCall =
      inner.kind === 'MethodCall' && callee.file.invocationOf(inner).callee.kind === 'method';
    return isRobloxCall
      ? RELAYING_METHOD.test(inner.name.name)
      : mayBeCallable(callee.file.valueOf(result));
  });
}

function mayBeCallable(value: Value): boolean {
  const callable = ['unknown', 'function', 'builtin', 'method', 'table'];
  return optionsOf(value).some(({ kind }) => callable.includes(kind));
}

/** `pcall(f, ...)`, for a call whose `...` a closure could not reach. */
function passedApart(file: FileAnalysis, pcall: Call, call: Call | MethodCall): Edit[] | undefined {
  if (pcall.args.length > 1 || pcall.args[0] !== call || hasComment(file, call)) return undefined;
  const args = call.args.map((argument) => textOf(file, argument));
  if (call.kind === 'Call') return [replace(call, [textOf(file, call.callee), ...args].join(', '))];
  const object = textOf(file, call.object);
  const parts = [`${object}.${call.name.name}`, object, ...args];
  return isPath(call.object) ? [replace(call, parts.join(', '))] : undefined;
}

/** How many arguments the methods of a DataStore need after `self`. */
const NEEDED_ARGUMENTS: ReadonlyMap<string, number> = new Map([
  ['SetAsync', 2],
  ['UpdateAsync', 2],
]);

function missingSelf(file: FileAnalysis, pcall: Call): Report | undefined {
  const method = unwrapped(pcall.args[0]);
  if (method.kind !== 'Member') return undefined;
  const { callee, args } = file.invocationOf(pcall);
  if (!lacksReceiver(file, method, callee, args)) return undefined;
  const object = quote(file, method.object);
  const given = args.length > 0 ? `\`${quote(file, args[0])}\`` : 'nil';
  const before = pcall.args[pcall.args.length - args.length - 1];
  const edit = insertAt(before.end, `, ${textOf(file, method.object)}`);
  return {
    span: method,
    message:
      `\`${method.name.name}\` gets ${given} as \`self\`, so this fails every time and ` +
      `\`${quote(file, pcall.callee)}\` hides it. Pass \`${object}\` first.`,
    fixes: isPath(method.object)
      ? [{ title: `Pass ${object} as self`, safe: true, edits: [edit] }]
      : callWithColon(file, pcall, method, args),
  };
}

function lacksReceiver(
  file: FileAnalysis,
  method: Member,
  callee: Value,
  args: readonly Expression[],
): boolean {
  const self =
    callee.kind === 'function' && callee.node.isMethod ? callee.node.parameters[0] : undefined;
  const isInstanceMethod =
    callee.kind === 'method' || classOf(file.valueOf(method.object)) !== undefined;
  if (!isInstanceMethod && !self?.references.length) return false;
  if (args.length === 0) return true;
  if (textOf(file, args[0]) === textOf(file, method.object) || args[0].kind === 'Varargs')
    return false;
  const first = optionsOf(present(file.valueOf(args[0])));
  if (first.every(({ kind }) => ['string', 'number', 'boolean', 'function'].includes(kind)))
    return true;
  if (!isInstanceMethod) return first.every(({ kind }) => kind === 'object');
  // With an unknown first argument, only the count tells a key from another store.
  const isStore = callee.kind === 'method' && callee.className === 'DataStore';
  const isShort = args.length <= (NEEDED_ARGUMENTS.get(method.name.name) ?? 1);
  const last = args[args.length - 1];
  const isOpenEnded = last.kind === 'Varargs' || /unpack$/.test(calledName(last) ?? '');
  return isStore && isShort && !isOpenEnded && classOf(file.valueOf(args[0])) !== 'DataStore';
}

/** For a receiver such as `getStore()`, which must not run twice. */
function callWithColon(
  file: FileAnalysis,
  pcall: Call,
  method: Member,
  args: readonly Expression[],
): Fix[] {
  const span = { start: pcall.args[0].start, end: pcall.args[pcall.args.length - 1].end };
  const isPlain = pcall.args.length === args.length + 1 && !hasComment(file, span);
  if (!isPlain || within(file.nodes('Varargs'), span).length > 0) return [];
  const list = args.map((argument) => textOf(file, argument)).join(', ');
  const call = `${textOf(file, method.object)}:${method.name.name}(${list})`;
  const edit = replace(span, `function() return ${call} end`);
  return [{ title: `Call ${method.name.name} with a colon`, safe: true, edits: [edit] }];
}

function hiddenResult(file: FileAnalysis, pcall: Call): Report | undefined {
  const local = file.parentOf(pcall);
  if (local?.kind !== 'Local' || local.values.length > 1) return undefined;
  const [inner] = local.variables;
  const loop = [...ancestorsOf(file, local)].find(isLoop);
  const test = loop && testOfOuter(file, loop, inner);
  if (!test) return undefined;
  const effect = contains(loop, test)
    ? 'the loop never sees a success'
    : 'a success is never seen after the loop';
  return {
    span: inner,
    message:
      `This \`local\` makes a second \`${inner.name}\`. The outer one does not change, so ` +
      `${effect}. Remove \`local\`.`,
    related: [{ span: test, message: `This tests the outer \`${inner.name}\`.` }],
    fixes: assignOuter(file, local, loop),
  };
}

/** The other results stay local, unless they too have an outer namesake. */
function assignOuter(file: FileAnalysis, local: Local, loop: Node): Fix[] {
  const { variables } = local;
  const [first, ...others] = variables;
  const last = variables[variables.length - 1];
  const names = { start: local.start, end: last.annotation?.end ?? last.end };
  if (hasComment(file, names) || outerNamesake(file, loop, first)?.isConst) return [];
  const kept = others
    .filter((variable) => outerNamesake(file, loop, variable)?.isConst !== false)
    .map(({ start, end, annotation }) => textOf(file, { start, end: annotation?.end ?? end }));
  const declaration =
    kept.length > 0 ? insertBefore(file, local, [`local ${kept.join(', ')}`]).text : '';
  const edit = replace(names, declaration + variables.map(({ name }) => name).join(', '));
  return [{ title: `Assign the outer ${first.name}`, safe: false, edits: [edit] }];
}
