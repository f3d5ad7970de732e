import { STUDS_PER_CELL } from '../../engine/datatypes/cells';
import { TERRAIN_MESSAGES } from '../../engine/datatypes/terrain-members';
import { reachedBy } from '../analysis/numbers/ranges';
import type { TerrainCall } from '../analysis/terrain-calls';
import { optionsOfKind, present } from '../analysis/values';
import { hasComment, insertAt, replace } from './fixes/source';
import { isPure } from './fixes/vectors';
import { blamedArgument, regionsGivenTo } from './judging/blame';
import { reportsOnTerrainCalls, type Verdict } from './judging/verdicts';
import { numberText } from './judging/wording';
import type { Rule } from './rule';

export const voxelResolution: Rule = {
  id: 'voxel-resolution',
  severity: 'error',
  docs: {
    summary: 'A resolution other than 4.',
    why: `The methods that take a Region3 also take a resolution, and raise an error unless it is 4. A voxel
is always 4 studs wide; finer detail comes from occupancy.`,
    wrong: `local region = Region3.new(Vector3.zero, Vector3.one * 8)
print(workspace.Terrain:ReadVoxels(region, 2))
`,
    right: `local region = Region3.new(Vector3.zero, Vector3.one * 8)
print(workspace.Terrain:ReadVoxels(region, 4))
`,
  },
  check: (file) => reportsOnTerrainCalls(file, judge),
};

function* judge(call: TerrainCall): Generator<Verdict> {
  const { method, args, frame } = call;
  if (!method.cutsRegion || args.length === 0) return;
  const given = args.length > 1 ? present(args[1].value) : undefined;
  const isMissing = !given || (given.kind === 'nil' && args[1].node === args[0].node);
  if (isMissing || given.kind === 'enum' || given.kind === 'table') {
    if (regionsGivenTo(call).length === 0 && isMissing) return;
    yield {
      at: call,
      message: `${method.name} takes the resolution after the region, and raises an error without it. Pass 4.`,
      fixes: () => [
        {
          title: 'Pass 4 as the resolution',
          safe: true,
          edits: [insertAt(args[0].node.end, ', 4')],
        },
      ],
    };
    return;
  }
  const values = optionsOfKind(given, 'number').flatMap(
    ({ quantity }) => reachedBy(quantity) ?? [],
  );
  const wrong = values.find((value) => value !== STUDS_PER_CELL);
  if (wrong === undefined) return;
  const at = blamedArgument(call, 1);
  const { file } = at.frame;
  const canReplace =
    isPure(file, at.node) && !hasComment(file, at.node) && at.node !== args[0].node;
  yield {
    at,
    message: `With a resolution of ${numberText(wrong)}, Roblox raises "${TERRAIN_MESSAGES.resolution}". Use 4.`,
    // A helper may have other uses for its parameter.
    fixes: () =>
      canReplace
        ? [{ title: 'Use 4', safe: at.frame === frame, edits: [replace(at.node, '4')] }]
        : [],
  };
}
