import { TERRAIN_MESSAGES } from '../../engine/datatypes/terrain-members';
import type { FileAnalysis } from '../analysis/file-analysis';
import { AXES } from '../analysis/numeric';
import { emptyAxesOf } from '../analysis/roblox/regions';
import type { TerrainCall } from '../analysis/terrain-calls';
import { present } from '../analysis/values';
import { orderedCorners } from './fixes/corner-order';
import { blamedArgument, regionsGivenTo } from './judging/blame';
import { relatedAt, reportsOnTerrainCalls, type Verdict } from './judging/verdicts';
import { listText, tupleText } from './judging/wording';
import type { Rule } from './rule';

export const emptyRegion: Rule = {
  id: 'empty-region',
  severity: 'warning',
  docs: {
    summary: 'A region that is inside out or has no volume, given to Terrain.',
    why: `\`Region3.new\` and \`Region3int16.new\` keep their corners as given. Where the first passes the
second on any axis, the region holds no voxels. A Region3 whose corners meet on an axis holds none
either; a Region3int16 includes both corners, so there they may meet.`,
    wrong: `local region = Region3.new(Vector3.new(0, 0, 0), Vector3.new(64, -16, 64))
workspace.Terrain:FillRegion(region, 4, Enum.Material.Water)
`,
    right: `local region = Region3.new(Vector3.new(0, -16, 0), Vector3.new(64, 0, 64))
workspace.Terrain:FillRegion(region, 4, Enum.Material.Water)
`,
  },
  check: (file) => reportsOnTerrainCalls(file, (call) => judge(file, call)),
};

function* judge(file: FileAnalysis, call: TerrainCall): Generator<Verdict> {
  // Among several regions, a flat one is usually a placeholder that is replaced before use.
  const isOnly = call.args.length > 0 && present(call.args[0].value).kind === 'region';
  const region = regionsGivenTo(call).find((each) =>
    emptyAxesOf(each).some(({ isInverted }) => isInverted || isOnly),
  );
  if (!region) return;
  const made = region.unexpanded ?? region;
  const axes = emptyAxesOf(region);
  const inverted = axes.filter(({ isInverted }) => isInverted).map(({ axis }) => axis);
  const isKnown = [...made.min, ...made.max].some(({ constant }) => constant !== undefined);
  const subject = isKnown
    ? `The region from ${tupleText(made.min)} to ${tupleText(made.max)}`
    : 'This region';
  const names = (list: readonly number[]): string => listText(list.map((axis) => AXES[axis]));
  const outcome =
    call.method.name === 'CopyRegion'
      ? `Roblox raises "${TERRAIN_MESSAGES.invertedCopy}"`
      : `${call.method.name} gets no voxels.`;
  yield {
    at: blamedArgument(call, 0),
    message:
      inverted.length > 0
        ? `${subject} has its minimum past its maximum on ${names(inverted)}, so ${outcome} Put the lower corner first on every axis.`
        : `${subject} has no size on ${names(axes.map(({ axis }) => axis))}, so ${outcome} Make it at least 4 studs on every axis.`,
    related: [relatedAt(made.origin, 'The region is made here.')],
    fixes: () => (inverted.length === axes.length ? [orderedCorners(file, made)] : []),
    fixesFromAfar: true,
  };
}
