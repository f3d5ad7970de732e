import type { Expression, FunctionExpression, Type, Variable } from '../../../engine/syntax/ast';
import type { FileAnalysis } from '../file-analysis';
import { unwrapped } from '../syntax-queries';
import { classOf } from '../values';
import { accessOn, keyOf } from './access';
import { callGraphOf } from './outline';

const PLAYER_NAME = /^_?(player|plr)$/i;
const PLAYER_MEMBER = /^(UserId|Character|CharacterAdded|PlayerGui|leaderstats)$/;
/** The events and callbacks that hand a player over first. */
const PLAYER_EVENT = /^(Player(Added|Removing)|OnServer(Event|Invoke)|Triggered|MouseClick)$/;

/** The parameter through which the function takes a player. */
export function playerOf(file: FileAnalysis, fn: FunctionExpression): Variable | undefined {
  return fn.parameters.find((parameter, index) => {
    if (classOf(file.valueOfVariable(parameter)) === 'Player') return true;
    if (parameter.annotation && !isAny(parameter.annotation)) return false;
    if (index === 0 && handlesPlayerEvent(file, fn)) return true;
    return PLAYER_NAME.test(parameter.name) || isUsedAsPlayer(file, parameter);
  });
}

function isAny(type: Type): boolean {
  return type.kind === 'NamedType' && type.name === 'any';
}

function handlesPlayerEvent(file: FileAnalysis, fn: FunctionExpression): boolean {
  const parent = file.parentOf(fn);
  if (parent?.kind === 'Assignment') return isPlayerEvent(parent.targets[0]);
  if (parent?.kind === 'FunctionDeclaration' && isPlayerEvent(parent.target)) return true;
  return callGraphOf(file)
    .sitesOf(fn)
    .some(({ call, how }) => how === 'callback' && 'object' in call && isPlayerEvent(call.object));
}

function isPlayerEvent(node: Expression): boolean {
  const inner = unwrapped(node);
  return inner.kind === 'Member' && PLAYER_EVENT.test(inner.name.name);
}

function isUsedAsPlayer(file: FileAnalysis, { name, references }: Variable): boolean {
  if (name === 'self') return false;
  return references.some((reference) => {
    const access = accessOn(file, reference);
    return access !== undefined && PLAYER_MEMBER.test(keyOf(access));
  });
}
