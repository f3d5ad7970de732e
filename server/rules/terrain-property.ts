import type { Expression } from '../../engine/syntax/ast';
import { evaluate } from '../analysis/evaluate';
import { reachedBy } from '../analysis/numbers/ranges';
import { isTarget } from '../analysis/syntax-queries';
import { optionsOfKind } from '../analysis/values';
import { replace, surround } from './fixes/source';
import { reportsOnTerrainProperties, type PropertyUse } from './judging/terrain-properties';
import type { Verdict } from './judging/verdicts';
import { numberText } from './judging/wording';
import type { Edit, Rule } from './rule';

export const terrainProperty: Rule = {
  id: 'terrain-property',
  severity: 'error',
  docs: {
    summary: 'A property of Terrain that scripts cannot use, or a water value out of its range.',
    why: `\`Decoration\`, \`GrassLength\` and \`MaterialColors\` show in Studio's Properties window, but a script
that reads or assigns them raises an error, as does one that assigns \`MaxExtents\`. A water value
outside its range is clamped in silence, which is a warning: \`WaterWaveSpeed\` runs from 0 to 100,
and \`WaterWaveSize\`, \`WaterTransparency\` and \`WaterReflectance\` from 0 to 1.`,
    wrong: 'workspace.Terrain.WaterWaveSize = 3\n',
    right: 'workspace.Terrain.WaterWaveSize = 0.3\n',
  },
  check: (file) => reportsOnTerrainProperties(file, judge),
};

function* judge(use: PropertyUse): Generator<Verdict> {
  const { node, frame, property } = use;
  const { name, access, deprecation } = property;
  if (access === 'not-scriptable') {
    const advice =
      name === 'MaterialColors'
        ? 'Use GetMaterialColor and SetMaterialColor.'
        : "Set it in Studio's Properties window.";
    yield {
      at: use,
      message: `Scripts cannot use Terrain.${name}, so Roblox raises an error. ${advice}`,
    };
  } else if (access === 'read-only' && !deprecation && isTarget(frame.file, node)) {
    yield {
      at: use,
      message: `Terrain.${name} is read-only, so assigning it raises an error. Remove the assignment.`,
    };
  } else {
    yield* judgeRange(use);
  }
}

function* judgeRange({ node, frame, property: { name, range } }: PropertyUse): Generator<Verdict> {
  const statement = frame.file.parentOf(node);
  const position = statement?.kind === 'Assignment' ? statement.targets.indexOf(node) : -1;
  const value =
    statement?.kind === 'Assignment' && position >= 0 ? statement.values.at(position) : undefined;
  if (!range || !value) return;
  const [least, greatest] = range;
  const reached = optionsOfKind(evaluate(value, frame), 'number').flatMap(
    ({ quantity }) => reachedBy(quantity) ?? [],
  );
  // A sum of steps such as 0.1 can pass its limit by a speck.
  const wrong = reached.map(Math.fround).find((each) => each < least - 1e-6 || each > greatest);
  if (wrong === undefined) return;
  const used = wrong < least ? least : greatest;
  yield {
    at: { node: value, frame },
    severity: 'warning',
    message: `${name} runs from ${least} to ${greatest}, so Roblox uses ${used} in place of ${numberText(wrong)}. Write a value in that range.`,
    fixes: () => [
      { title: `Clamp to ${least}..${greatest}`, safe: true, edits: clamped(value, used, range) },
    ],
  };
}

function clamped(value: Expression, used: number, range: readonly number[]): Edit[] {
  const isLiteral =
    value.kind === 'Number' ||
    (value.kind === 'Unary' &&
      value.operand.start === value.start + 1 &&
      value.operand.kind === 'Number');
  return isLiteral
    ? [replace(value, String(used))]
    : surround(value, 'math.clamp(', `, ${range.join(', ')})`);
}
