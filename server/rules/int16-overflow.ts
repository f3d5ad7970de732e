import { INT16_MAX, INT16_MIN, toInt16 } from '../../engine/datatypes/int16';
import type { Expression } from '../../engine/syntax/ast';
import type { Frame } from '../analysis/frame';
import type { Quantity } from '../analysis/numbers/quantity';
import { AXES } from '../analysis/numeric';
import { componentsBeforeWrap, isInt16Operation, overflowOf } from '../analysis/roblox/int16';
import { INT16_SITES } from '../analysis/vector-sites';
import { replace, surround } from './fixes/source';
import { recomputed, retyped } from './fixes/vectors';
import {
  componentwise,
  constructionAt,
  floatTypeOf,
  operationAt,
  type Int16Construction,
  type Int16Operation,
} from './judging/int16-uses';
import { relatedAt, reportsOn, type Verdict } from './judging/verdicts';
import { numberText } from './judging/wording';
import type { Edit, Fix, Rule } from './rule';

const RANGE = `${INT16_MIN}..${INT16_MAX}`;
const CLAMP_END = `, ${INT16_MIN}, ${INT16_MAX})`;

export const int16Overflow: Rule = {
  id: 'int16-overflow',
  severity: 'warning',
  docs: {
    summary: `A component of an int16 vector outside ${RANGE}.`,
    why: `Vector3int16 and Vector2int16 wrap without an error, in constructors and in arithmetic: 32768
becomes -32768, on the far side of the map. The rule checks literals, constant expressions, the
ranges of loops and the results of int16 arithmetic. A number that is merely unknown is left alone.`,
    wrong: 'for x = 0, 40000, 1000 do\n\tprint(Vector3int16.new(x, 0, 0))\nend\n',
    right: 'for x = 0, 40000, 1000 do\n\tprint(Vector3.new(x, 0, 0))\nend\n',
  },
  check: (file) =>
    reportsOn(file, INT16_SITES.runsFrom(file), (node, frame) => {
      const construction = constructionAt(node, frame);
      if (construction) return judgeConstruction(construction, frame);
      const operation = operationAt(node, frame);
      return operation ? judgeOperation(operation, frame) : [];
    }),
};

function* judgeConstruction(
  { call, type, components }: Int16Construction,
  frame: Frame,
): Generator<Verdict> {
  const wrapping = components.filter(({ given }) => overflowOf(given) !== undefined);
  if (wrapping.length === 0) return;
  const wider = floatTypeOf(type);
  yield {
    at: { node: wrapping[0].node, frame },
    message: messageFor(
      components.map(({ given }) => given),
      wider,
    ),
    fixes: () => [
      {
        title: `Clamp to ${RANGE}`,
        safe: false,
        edits: wrapping.flatMap(({ node }) => clamped(node)),
      },
      { title: `Use ${wider}`, safe: false, edits: retyped(call, wider) },
    ],
  };
}

function* judgeOperation(operation: Int16Operation, frame: Frame): Generator<Verdict> {
  const { node, operator, left, right, vector } = operation;
  const vectors = [left, right].filter((operand) => operand.kind === 'vector');
  if (!isInt16Operation(operator, left, right) || vectors.some(({ isSpoilt }) => isSpoilt)) return;
  const components = componentsBeforeWrap(operator, left, right) ?? [];
  if (components.every((component) => overflowOf(component) === undefined)) return;
  const wider = floatTypeOf(vector.type);
  const fix = (
    title: string,
    name: string,
    type: string,
    change: (text: string) => string,
  ): Fix | undefined => {
    const edits = recomputed(
      frame.file,
      node,
      name,
      (names) => `${type}.new(${componentwise(operation, names).map(change).join(', ')})`,
    );
    return edits && { title, safe: false, edits };
  };
  yield {
    at: { node, frame },
    message: messageFor(components, wider),
    related: [relatedAt(vector.origin, `The ${vector.type} is made here.`)],
    fixes: () => [
      fix(`Clamp to ${RANGE}`, 'clamped', vector.type, (text) => `math.clamp(${text}${CLAMP_END}`),
      fix(`Use ${wider}`, 'widened', wider, (text) => text),
    ],
  };
}

function messageFor(components: readonly Quantity[], wider: string): string {
  const wraps = components.flatMap((component, axis) => {
    const value = overflowOf(component);
    if (value === undefined) return [];
    const verb = component.constant === undefined ? 'reaches' : 'is';
    return [`${AXES[axis]} ${verb} ${numberText(value)}, which Roblox wraps to ${toInt16(value)}`];
  });
  return `${wraps.join('; ')}. An int16 holds ${RANGE}: clamp the value, or use a ${wider}.`;
}

function clamped(node: Expression): Edit[] {
  if (node.kind === 'Number') return [replace(node, String(INT16_MAX))];
  const isNegativeLiteral =
    node.kind === 'Unary' && node.operator === '-' && node.operand.kind === 'Number';
  return isNegativeLiteral
    ? [replace(node.operand, String(-INT16_MIN))]
    : surround(node, 'math.clamp(', CLAMP_END);
}
