import type { Call, Expression } from '../../../engine/syntax/ast';
import type { FileAnalysis } from '../../analysis/file-analysis';
import { AXES } from '../../analysis/numeric';
import { cornerTypeOf, emptyAxesOf } from '../../analysis/roblox/regions';
import type { RegionValue } from '../../analysis/values';
import type { Edit, Fix } from '../rule';
import { replace, textOf } from './source';
import { declared, isPure, isRepeatable } from './vectors';

/** Puts the lower corner first on every axis, where the region is made. */
export function orderedCorners(file: FileAnalysis, region: RegionValue): Fix | undefined {
  const call = region.origin?.frame.file === file ? region.origin.node : undefined;
  if (call?.kind !== 'Call' || call.args.length !== 2) return undefined;
  return {
    title: 'Order the corners',
    safe: false,
    edits: swapped(file, call) ?? sorted(file, call, region.type),
  };
}

/** Exchanges what is written, if it is the wrong way round for every caller. */
function swapped(file: FileAnalysis, call: Call): Edit[] | undefined {
  const general = file.valueOf(call);
  if (general.kind !== 'region' || !isPure(file, call)) return undefined;
  const axes = emptyAxesOf(general).flatMap(({ axis, isInverted }) => (isInverted ? [axis] : []));
  const swap = (a: Expression, b: Expression): Edit[] => [
    replace(a, textOf(file, b)),
    replace(b, textOf(file, a)),
  ];
  const [low, high] = call.args;
  if (axes.length === AXES.length) return swap(low, high);
  const isSpelt = (node: Expression): node is Call =>
    node.kind === 'Call' &&
    node.args.length === AXES.length &&
    file.builtinOf(node.callee) === `${cornerTypeOf(general.type)}.new`;
  if (axes.length === 0 || !isSpelt(low) || !isSpelt(high)) return undefined;
  return axes.flatMap((axis) => swap(low.args[axis], high.args[axis]));
}

function sorted(file: FileAnalysis, call: Call, type: RegionValue['type']): Edit[] {
  if (type === 'Region3' && call.args.every((corner) => isRepeatable(file, corner))) {
    const [a, b] = call.args.map((corner) => textOf(file, corner));
    return [replace(call.args[0], `${a}:Min(${b})`), replace(call.args[1], `${a}:Max(${b})`)];
  }
  const corner = (pick: string): string =>
    `Vector3int16.new(${AXES.map((axis) => `math.${pick}(a.${axis}, b.${axis})`).join(', ')})`;
  const body =
    type === 'Region3'
      ? ['return Region3.new(a:Min(b), a:Max(b))']
      : [
          `local low = ${corner('min')}`,
          `local high = ${corner('max')}`,
          'return Region3int16.new(low, high)',
        ];
  const { name, edits } = declared(file, call, {
    name: 'regionBetween',
    parameters: ['a', 'b'],
    body,
  });
  return [...edits, replace(call.callee, name)];
}
