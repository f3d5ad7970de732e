import { toInt16 } from '../../engine/datatypes/int16';
import type { Expression } from '../../engine/syntax/ast';
import type { FileAnalysis } from '../analysis/file-analysis';
import type { Frame } from '../analysis/frame';
import { cutFactorOf, fractionOf, overflowOf } from '../analysis/roblox/int16';
import { roundHalfAway } from '../analysis/roblox/math';
import { constantOf } from '../analysis/values';
import { INT16_SITES, operandsOf } from '../analysis/vector-sites';
import { hasComment, replace, surround, textOf } from './fixes/source';
import { isPure, recomputed } from './fixes/vectors';
import {
  componentwise,
  constructionAt,
  operationAt,
  type Int16Construction,
  type Int16Operation,
} from './judging/int16-uses';
import { reportsOn, type Verdict } from './judging/verdicts';
import { listText, numberText } from './judging/wording';
import type { Edit, Fix, Rule } from './rule';

export const int16Truncation: Rule = {
  id: 'int16-truncation',
  severity: 'warning',
  docs: {
    summary: 'A fractional constant as a component of an int16 vector, or as its factor.',
    why: `An int16 constructor cuts each fraction toward zero. A Vector3int16 also cuts a factor before it
multiplies, so \`cell * 0.5\` is (0, 0, 0) and \`cell * 1.5\` is \`cell\`. Division does not cut its
divisor, and Vector2int16 does not cut its factor.`,
    wrong: 'local size = Vector3int16.new(16, 8, 16)\nprint(size * 0.5)\n',
    right: 'local size = Vector3int16.new(16, 8, 16)\nprint(size / 2)\n',
  },
  check: (file) =>
    reportsOn(file, INT16_SITES.runsFrom(file), (node, frame) => {
      const construction = constructionAt(node, frame);
      if (construction) return judgeConstruction(construction, frame);
      const operation = operationAt(node, frame);
      return operation ? judgeProduct(operation, frame) : [];
    }),
};

function* judgeConstruction({ components }: Int16Construction, frame: Frame): Generator<Verdict> {
  const cut = components.flatMap(({ node, given }) => {
    const fraction = overflowOf(given) === undefined ? fractionOf(given) : undefined;
    return fraction === undefined ? [] : [{ node, fraction }];
  });
  if (cut.length === 0) return;
  const changes = new Set(
    cut.map(({ fraction }) => `${numberText(fraction)} to ${toInt16(fraction)}`),
  );
  yield {
    at: { node: cut[0].node, frame },
    message: `An int16 holds whole numbers, so Roblox cuts ${listText([...changes])}. Round the value, or use a type that holds fractions.`,
    fixes: () => [
      {
        title: 'Round to the nearest whole number',
        safe: false,
        edits: cut.flatMap(({ node }) => roundedOff(node)),
      },
    ],
  };
}

function* judgeProduct(operation: Int16Operation, frame: Frame): Generator<Verdict> {
  const { node, operator, left, right } = operation;
  const factor = cutFactorOf(operator, left, right);
  if (factor === undefined) return;
  const whole = Math.trunc(factor) + 0;
  const divisor =
    Math.abs(1 / factor - Math.round(1 / factor)) < 1e-9 ? Math.round(1 / factor) : undefined;
  const result = whole === 0 ? ', so the result is (0, 0, 0)' : '';
  const advice = divisor ? `Divide by ${divisor}.` : 'Multiply each component, then round it.';
  yield {
    at: { node, frame },
    message: `Roblox cuts the factor ${numberText(factor)} to ${whole} before it multiplies a Vector3int16${result}. ${advice}`,
    fixes: () => {
      const rounding = recomputed(frame.file, node, 'scaled', (names) => {
        const components = componentwise(operation, names).map((text) => `math.round(${text})`);
        return `Vector3int16.new(${components.join(', ')})`;
      });
      return [
        divisor ? division(frame.file, operation, divisor) : undefined,
        rounding && { title: 'Multiply and round each component', safe: false, edits: rounding },
      ];
    },
  };
}

function division(
  file: FileAnalysis,
  { node, left }: Int16Operation,
  divisor: number,
): Fix | undefined {
  const operands = operandsOf(node);
  const [vector, factor] = left.kind === 'vector' ? operands : operands.toReversed();
  // A factor that differs between calls or branches cannot be written as one divisor.
  if (
    constantOf(file.valueOf(factor)) === undefined ||
    !isPure(file, factor) ||
    hasComment(file, node)
  )
    return undefined;
  const isAssignment = node.kind === 'CompoundAssignment';
  if (isAssignment && left.kind !== 'vector') return undefined;
  const text = `${textOf(file, vector)} ${isAssignment ? '/=' : '/'} ${divisor}`;
  return { title: `Divide by ${divisor}`, safe: false, edits: [replace(node, text)] };
}

function roundedOff(node: Expression): Edit[] {
  return node.kind === 'Number'
    ? [replace(node, String(roundHalfAway(node.value)))]
    : surround(node, 'math.round(', ')');
}
