import type { Call, Expression } from '../../engine/syntax/ast';
import { addTo } from '../analysis/cache';
import { modulesOf } from '../analysis/callees';
import { comesFromParameter } from '../analysis/callers';
import { evaluate } from '../analysis/evaluate';
import type { FileAnalysis } from '../analysis/file-analysis';
import type { Frame } from '../analysis/frame';
import { invocationOf } from '../analysis/invocation';
import { AXES, dimensionsOf } from '../analysis/numeric';
import { constructedVector } from '../analysis/roblox/vectors';
import { canHappen, type Run } from '../analysis/runs';
import { returnsIn } from '../analysis/syntax-queries';
import { optionsOf, optionsOfKind, type VectorType, type VectorValue } from '../analysis/values';
import { VECTOR_ARGUMENT_SITES, vectorConstructedBy } from '../analysis/vector-sites';
import { append, isPath, quote } from './fixes/source';
import { componentsText, isRepeatable, rewritten } from './fixes/vectors';
import { relatedAt, reportsOn, type Verdict } from './judging/verdicts';
import { listText, tupleText } from './judging/wording';
import type { Edit, Rule } from './rule';

export const int16Conversion: Rule = {
  id: 'int16-conversion',
  severity: 'error',
  docs: {
    summary: 'A vector passed where a vector constructor wants a number.',
    why: `\`Vector3.new\`, \`Vector2.new\` and the two int16 constructors take numbers, and read anything else
as 0 without an error. \`Vector3.new(cell)\` looks like a conversion, but it is always (0, 0, 0).
The rule follows the vector through variables, tables, parameters and required modules.`,
    wrong: 'local cell = Vector3int16.new(4, 5, 6)\nprint(Vector3.new(cell))\n',
    right: 'local cell = Vector3int16.new(4, 5, 6)\nprint(Vector3.new(cell.X, cell.Y, cell.Z))\n',
  },
  check(file) {
    const runs = runsOf(file);
    const frames = new Map<Call, Frame[]>();
    for (const { node, frame } of runs) addTo(frames, node, frame);
    return reportsOn(file, runs, (call, frame) => judge(call, frame, frames.get(call) ?? []));
  },
};

const MAX_PATH_IN_ADVICE = 24;

/** A constructor that is short of arguments is judged in its own file, also for outside callers. */
function runsOf(file: FileAnalysis): Run<Call>[] {
  const modules = new Set(modulesOf(file));
  const own = VECTOR_ARGUMENT_SITES.runsFrom(file).filter(
    ({ node, frame }) => !modules.has(frame.file) || !isShort(node, frame),
  );
  const isModule = returnsIn(file, file.chunk.main).length > 0;
  const waits = own.some(
    ({ node, frame }) =>
      frame.file === file &&
      isShort(node, frame) &&
      node.args.some((arg) => comesFromParameter(file, arg)),
  );
  const callers = isModule && waits ? file.project.callersOf(file.path) : [];
  const outside = callers.flatMap((caller) => VECTOR_ARGUMENT_SITES.runsFrom(caller));
  return [
    ...own,
    ...outside.filter(({ node, frame }) => frame.file === file && isShort(node, frame)),
  ];
}

function isShort(call: Call, frame: Frame): boolean {
  const type = vectorConstructedBy(call, frame);
  return type !== undefined && call.args.length < dimensionsOf(type);
}

interface Slip {
  readonly node: Expression;
  readonly position: number;
  readonly vector: VectorValue;
}

function* judge(call: Call, frame: Frame, frames: readonly Frame[]): Generator<Verdict> {
  const type = vectorConstructedBy(call, frame);
  const slips = type ? slipsIn(call, frame, type) : [];
  if (!type || slips.length === 0) return;
  const { file } = frame;
  const [{ node, position, vector }] = slips;
  const spreads = slips.length === 1 && canSpread(file, call, slips[0], type);
  const axes = spreads
    ? AXES.slice(0, Math.min(vector.components.length, dimensionsOf(type)))
    : [AXES[position]];
  const advice =
    isPath(node) && node.end - node.start <= MAX_PATH_IN_ADVICE
      ? listText(axes.map((axis) => `${quote(file, node)}.${axis}`))
      : `its ${listText(axes)}`;
  const result = constructedVector(type, invocationOf(call, frame)).components;
  const outcome =
    evaluate(node, frame).kind === 'vector' ? `this as ${tupleText(result)}` : 'this argument as 0';
  yield {
    at: { node, frame },
    message: `${type}.new takes numbers, not a ${vector.type}, so Roblox reads ${outcome}. Pass ${advice}.`,
    related: [relatedAt(vector.origin, `The ${vector.type} is made here.`)],
    fixes: () => [
      {
        title: `Pass ${advice}`,
        safe: slips.every((slip) => isNeverNumber(slip.node, frames)),
        edits: spreads ? spread(file, call, slips[0], type) : slips.flatMap(picked),
      },
    ],
  };
}

function slipsIn(call: Call, frame: Frame, type: VectorType): Slip[] {
  return call.args.slice(0, dimensionsOf(type)).flatMap((node, position) => {
    const vector = optionsOfKind(evaluate(node, frame), 'vector').at(0);
    return vector ? [{ node, position, vector }] : [];
  });
}

/** Code that passes a number there on another branch is correct, and the fix would break it. */
function isNeverNumber(node: Expression, frames: readonly Frame[]): boolean {
  const options = frames
    .filter((frame) => canHappen({ node, frame }))
    .flatMap((frame) => optionsOf(evaluate(node, frame)));
  return options.every(
    (option) => option.kind !== 'nil' && (option.kind !== 'number' || option.mayBeVector),
  );
}

function canSpread(file: FileAnalysis, { args }: Call, slip: Slip, type: VectorType): boolean {
  const fills = args.length - 1 + slip.vector.components.length === dimensionsOf(type);
  // A function's results spread only from the last place.
  return (
    args.length === 1 || (fills && (slip.node === args.at(-1) || isRepeatable(file, slip.node)))
  );
}

function spread(file: FileAnalysis, call: Call, { node, vector }: Slip, type: VectorType): Edit[] {
  const to = call.args.length === 1 ? type : vector.type;
  const names = { local: vector.type.endsWith('int16') ? 'cell' : 'point', fn: 'components' };
  return rewritten(file, node, names, (name) => componentsText(name, vector.type, to));
}

function picked({ node, position, vector }: Slip): Edit[] {
  return append(node, `.${AXES[Math.min(position, vector.components.length - 1)]}`);
}
