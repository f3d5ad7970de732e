import { INT16_MAX, INT16_MIN, overflowsInt16 } from '../../engine/datatypes/int16';
import type { Expression } from '../../engine/syntax/ast';
import type { FileAnalysis } from '../analysis/file-analysis';
import type { Quantity } from '../analysis/numbers/quantity';
import { numericOf } from '../analysis/numeric';
import { componentsBeforeWrap, overflowOf } from '../analysis/roblox/int16';
import { componentFrom } from '../analysis/roblox/vectors';
import type { VectorValue } from '../analysis/values';
import { tuple } from './markdown';

/** In Markdown. `node` is the expression that gives the vector, if it is not just a variable. */
export function describeInt16(
  file: FileAnalysis,
  vector: VectorValue,
  node: Expression | undefined,
): string {
  const stored = vector.components.map(({ constant }) => constant);
  const isPartlyKnown = stored.some((constant) => constant !== undefined);
  const heading = `**${vector.type}**${isPartlyKnown ? ` ${tuple(stored)}` : ''}`;
  const given = (node && givenComponents(file, node))?.slice(0, stored.length) ?? [];
  const asked = given.map((quantity) => quantity.constant ?? overflowOf(quantity));
  const range = `${INT16_MIN} to ${INT16_MAX}`;
  if (asked.some((number) => number !== undefined && overflowsInt16(number))) {
    return `${heading}\n\nWrapped from ${tuple(asked)}: components run from ${range}.`;
  }
  if (asked.some((number) => number !== undefined && !Number.isInteger(number))) {
    return `${heading}\n\nCut toward zero from ${tuple(asked)}: components are whole numbers.`;
  }
  return `${heading}\n\nComponents are whole numbers from ${range}, and wrap beyond.`;
}

/** The components before Roblox cuts and wraps them. */
function givenComponents(file: FileAnalysis, node: Expression): readonly Quantity[] | undefined {
  if (node.kind === 'Call' && file.builtinOf(node.callee)?.endsWith('int16.new')) {
    return node.args.map((argument) => componentFrom(file.valueOf(argument)));
  }
  if (node.kind !== 'Binary') return undefined;
  const { operator, left, right } = node;
  if (operator !== '+' && operator !== '-' && operator !== '*' && operator !== '/')
    return undefined;
  return componentsBeforeWrap(
    operator,
    numericOf(file.valueOf(left)),
    numericOf(file.valueOf(right)),
  );
}
