import { evaluate } from '../../analysis/evaluate';
import { declarationOf } from '../../analysis/declarations';
import type { Frame } from '../../analysis/frame';
import { unwrapped } from '../../analysis/syntax-queries';
import type { TerrainCall } from '../../analysis/terrain-calls';
import { optionsOf, optionsOfKind, type Origin, type RegionValue } from '../../analysis/values';

/** The argument of a Terrain call or, where helpers pass their parameter on, of the first helper. */
export function blamedArgument({ args, frame }: TerrainCall, position: number): Origin {
  const { node } = args[position];
  const written = { node, frame };
  const first = args.findIndex((arg) => arg.node === node);
  const spread = node.kind === 'Varargs' ? varargAt(position - first, frame) : undefined;
  return passedAs(spread ?? written) ?? spread ?? written;
}

/** The regions of the right type that a Terrain call may be given first. */
export function regionsGivenTo({ method, args }: TerrainCall): RegionValue[] {
  const regions = args.length > 0 ? optionsOfKind(args[0].value, 'region') : [];
  return regions.filter(({ type }) => type === method.parameters[0].type);
}

function varargAt(position: number, { call, fn }: Frame): Origin | undefined {
  const node = call?.args.at(fn.parameters.length + position);
  return call && node && { node, frame: call.frame };
}

/** The caller's argument that the expression is, if it is a parameter or a local copy of one. */
function passedAs(start: Origin): Origin | undefined {
  let passed: Origin | undefined;
  for (let at = sourceOf(start); at; at = sourceOf(at)) if (at.isArgument) passed = at;
  return passed;
}

function sourceOf({ node, frame }: Origin): (Origin & { isArgument: boolean }) | undefined {
  const name = unwrapped(node);
  if (name.kind !== 'LocalName') return undefined;
  const { variable } = name;
  const home = frame.ofOwner(variable.owner);
  if (!home?.call) return undefined;
  const declaration = declarationOf(home.file, variable);
  if (declaration) {
    const copied =
      declaration.kind === 'Local' &&
      declaration.values.at(declaration.variables.indexOf(variable));
    return copied && !variable.isReassigned
      ? { node: copied, frame: home, isArgument: false }
      : undefined;
  }
  const argument = home.call.args.at(home.fn.parameters.indexOf(variable));
  if (!argument) return undefined;
  // `material = material or DEFAULT` still passes on what it was given.
  const given = optionsOf(evaluate(argument, home.call.frame));
  const isPassedOn =
    !variable.isReassigned ||
    optionsOf(evaluate(name, frame)).every((each) => given.includes(each));
  return isPassedOn ? { node: argument, frame: home.call.frame, isArgument: true } : undefined;
}
