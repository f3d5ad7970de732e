/** Conversions between studs and cells. A Region3 ends before its maximum; a Region3int16 includes it. */
import type { Call, Expression } from '../../../engine/syntax/ast';
import { evaluate } from '../../analysis/evaluate';
import type { FileAnalysis } from '../../analysis/file-analysis';
import type { Frame } from '../../analysis/frame';
import { terrainCallAt } from '../../analysis/terrain-calls';
import type { Origin, RegionValue, VectorValue } from '../../analysis/values';
import type { Edit, Fix } from '../rule';
import { insertAt, replace } from './source';
import { componentsText, converted, declared, isRepeatable, passedThrough } from './vectors';

type CornerType = 'Vector3' | 'Vector3int16';
type Change = (component: string) => string;

/** How each component of the lower and of the upper corner changes, by the type it gets. */
const SCALINGS: Readonly<Record<CornerType, readonly [Change, Change]>> = {
  Vector3: [(cell) => `${cell} * 4`, (cell) => `(${cell} + 1) * 4`],
  Vector3int16: [(studs) => `${studs} // 4`, (studs) => `math.ceil(${studs} / 4) - 1`],
};

export function argumentConversions(
  { node, frame: { file } }: Origin,
  given: VectorValue | RegionValue,
  wanted: string,
): Fix[] {
  if (given.kind === 'region') {
    const isSibling = wanted === 'Region3' || wanted === 'Region3int16';
    return isSibling ? [fix(scalingTitle(wanted), convertedRegion(file, node, wanted))] : [];
  }
  if (!isCornerType(wanted) || !isCornerType(given.type)) return [];
  const scaling = fix(
    scalingTitle(wanted),
    converted(file, node, given.type, wanted, SCALINGS[wanted][0]),
  );
  return ordered(
    given,
    scaling,
    fix(`Convert to ${wanted}, with the same numbers`, converted(file, node, given.type, wanted)),
  );
}

export function cornerConversions(call: Call, frame: Frame, wanted: CornerType): Fix[] {
  const { file } = frame;
  const from = wanted === 'Vector3' ? 'Vector3int16' : 'Vector3';
  const values = call.args.map((node) => evaluate(node, frame));
  const wrong = values
    .filter((value) => value.kind === 'vector')
    .filter(({ type }) => type === from);
  if (call.args.length !== 2 || wrong.length === 0) return [];
  const edits = (changes: readonly (Change | undefined)[]): Edit[] => {
    if (wrong.length === 2 && !call.args.every((node) => isRepeatable(file, node)))
      return bothCorners(file, call, wanted, changes);
    return call.args.flatMap((node, index) =>
      wrong.some((value) => value === values[index])
        ? converted(file, node, from, wanted, changes[index])
        : [],
    );
  };
  const scaling = fix(scalingTitle(wanted), edits(SCALINGS[wanted]));
  return ordered(wrong[0], scaling, fix(`Convert to ${wanted}, with the same numbers`, edits([])));
}

/** Six numbers become two vectors. */
export function groupedCorners({ args }: Call, type: CornerType): Fix | undefined {
  if (args.length !== 6) return undefined;
  const edits = [0, 3].flatMap((first) => [
    insertAt(args[first].start, `${type}.new(`),
    insertAt(args[first + 2].end, ')'),
  ]);
  return fix(`Group the numbers into two ${type}s`, edits);
}

function bothCorners(
  file: FileAnalysis,
  call: Call,
  type: CornerType,
  changes: readonly (Change | undefined)[],
): Edit[] {
  const region = type === 'Vector3' ? 'Region3' : 'Region3int16';
  const body = [`return ${region}.new(`, ...cornerLines(['low', 'high'], type, changes), ')'];
  const { name, edits } = declared(file, call, {
    name: `to${region}`,
    parameters: ['low', 'high'],
    body,
  });
  return [...edits, replace(call.callee, name)];
}

function convertedRegion(
  file: FileAnalysis,
  node: Expression,
  wanted: RegionValue['type'],
): Edit[] {
  const [corner, corners] =
    wanted === 'Region3'
      ? (['Vector3', ['local low, high = region.Min, region.Max']] as const)
      : ([
          'Vector3int16',
          [
            'local low = region.CFrame.Position - region.Size / 2',
            'local high = low + region.Size',
          ],
        ] as const);
  const body = [
    ...corners,
    `return ${wanted}.new(`,
    ...cornerLines(['low', 'high'], corner, SCALINGS[corner]),
    ')',
  ];
  return passedThrough(file, node, { name: `to${wanted}`, parameters: ['region'], body });
}

function cornerLines(
  names: readonly string[],
  type: CornerType,
  changes: readonly (Change | undefined)[],
): string[] {
  return names.map(
    (name, index) =>
      `\t${type}.new(${componentsText(name, type, type, changes.at(index))})${index === 0 ? ',' : ''}`,
  );
}

/** What `WorldToCell` returns is a Vector3, but counts cells already. */
function ordered({ origin }: VectorValue, scaling: Fix, keeping: Fix): Fix[] {
  const call =
    origin?.node.kind === 'MethodCall' ? terrainCallAt(origin.node, origin.frame) : undefined;
  return call?.method.name.startsWith('WorldToCell') ? [keeping, scaling] : [scaling, keeping];
}

function scalingTitle(wanted: string): string {
  return `Convert to ${wanted}, from ${wanted.endsWith('int16') ? 'studs to cells' : 'cells to studs'}`;
}

function isCornerType(type: string): type is CornerType {
  return type === 'Vector3' || type === 'Vector3int16';
}

function fix(title: string, edits: readonly Edit[]): Fix {
  return { title, safe: false, edits };
}
