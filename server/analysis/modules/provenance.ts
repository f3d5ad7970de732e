import type { Expression, FunctionExpression, Node, Variable } from '../../../engine/syntax/ast';
import { walk } from '../../../engine/syntax/walk';
import { remembered } from '../cache';
import { byChunk, type FileAnalysis } from '../file-analysis';
import { unwrapped } from '../syntax-queries';
import { calledName, functionsAround, isAccess } from './access';
import { declarationOf } from '../declarations';
import { builtinCalled, sourcesOf } from './bindings';
import { callGraphOf, outlineOf } from './outline';
import { writeSeenBy } from './purposes';
import type { SlotWrite } from './state';

/** One place from which a write gets its value: the write itself, or a call that leads to it. */
export interface Provenance {
  readonly site: Node;
  /** The function that the site is in, and those around that one. */
  readonly functions: readonly FunctionExpression[];
  /** The parameters and objects that the value is computed from. */
  readonly inputs: ReadonlySet<Variable>;
  /** Whether it is also computed from `...`. */
  readonly hasVarargs: boolean;
  /** Whether the value is made anew each time: a table, an instance, the time. */
  readonly isFresh: boolean;
  /** Whether the value is computed from what the slot held before. */
  readonly isCumulative: boolean;
}

const MAX_SITES = 64;
const MAX_SOURCES = 64;

const FRESH_BUILTIN =
  /^(Instance\.new|Random\.new|table\.(create|clone)|math\.random|os\.(clock|time)|tick|time)$/;
const FRESH_CALL = /^(new|create|clone)/i;

const provenancesByWrite = byChunk(() => new Map<SlotWrite, Provenance[]>());

/** Follows the written value back through the helpers that pass it on. */
export function provenancesOf(file: FileAnalysis, write: SlotWrite): readonly Provenance[] {
  return remembered(provenancesByWrite(file), write, () => {
    const first = provenanceAt(file, write, write.node, write.value ? [write.value] : []);
    const found = new Map<Node, Provenance>([[write.node, first]]);
    for (const known of found.values()) {
      const sites = known.functions.flatMap((fn) => callGraphOf(file).sitesOf(fn));
      for (const { call, fn, args } of sites) {
        if (found.has(call) || found.size >= MAX_SITES) continue;
        const values = args.filter((_, index) => known.inputs.has(fn.parameters[index]));
        const next = provenanceAt(file, write, call, values);
        found.set(call, {
          ...next,
          isFresh: next.isFresh || known.isFresh,
          isCumulative: next.isCumulative || known.isCumulative,
        });
      }
    }
    return [...found.values()];
  });
}

function provenanceAt(
  file: FileAnalysis,
  write: SlotWrite,
  site: Node,
  values: readonly Expression[],
): Provenance {
  const { slots, classes } = outlineOf(file);
  const variables = new Set<Variable>();
  const sources = new Set(values);
  let hasVarargs = false;
  let isCumulative = write.kind === 'update';
  const visit = (node: Node): void => {
    hasVarargs ||= node.kind === 'Varargs';
    if (node.kind === 'LocalName' && node.variable.owner.parent) {
      const { variable } = node;
      const isFollowed = !variables.has(variable) && !classes.byObject.has(variable);
      variables.add(variable);
      for (const feeder of isFollowed ? feedersOf(file, variable) : []) sources.add(feeder);
    } else if (node.kind === 'LocalName' || node.kind === 'GlobalName' || isAccess(node)) {
      const slot = slots.slotOf(node);
      const earlier = slot && writeSeenBy(file, slot, node)?.value;
      if (earlier) sources.add(earlier);
      else isCumulative ||= slot === write.slot && !isFallback(file, node);
    }
  };
  for (const source of sources) if (sources.size <= MAX_SOURCES) walk(source, visit);
  const isFresh = [...sources].some((source) => makesAnew(file, unwrapped(source)));
  const inputs = [...variables].filter(
    (variable) => classes.byObject.has(variable) || !declarationOf(file, variable),
  );
  const functions = functionsAround(file.functionOf(site));
  return { site, functions, inputs: new Set(inputs), hasVarargs, isFresh, isCumulative };
}

/** In `glow = level or glow` the old value is not built upon. */
function isFallback(file: FileAnalysis, node: Expression): boolean {
  const parent = file.parentOf(node);
  return parent?.kind === 'Binary' && parent.operator === 'or';
}

/** A handler's parameters come from whatever has the event: `player` in `player.Chatted`. */
function feedersOf(file: FileAnalysis, variable: Variable): Expression[] {
  const call = declarationOf(file, variable) ? undefined : file.parentOf(variable.owner);
  const sources = sourcesOf(file, variable);
  return call?.kind === 'MethodCall' ? [...sources, call.object] : sources;
}

function makesAnew(file: FileAnalysis, value: Expression): boolean {
  if (value.kind === 'Table') return true;
  const builtin = builtinCalled(file, value);
  if (builtin === 'setmetatable') return true;
  return builtin ? FRESH_BUILTIN.test(builtin) : FRESH_CALL.test(calledName(value) ?? '');
}
