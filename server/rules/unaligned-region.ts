import { countVoxels, cutToGrid, STUDS_PER_CELL } from '../../engine/datatypes/cells';
import type { FileAnalysis } from '../analysis/file-analysis';
import { offGridExample, type Alignment } from '../analysis/numbers/alignment';
import type { Variation } from '../analysis/numbers/quantity';
import { alignmentOf, cornersOf, emptyAxesOf, regionFrom } from '../analysis/roblox/regions';
import type { TerrainCall } from '../analysis/terrain-calls';
import { constantOf, type RegionValue } from '../analysis/values';
import { alignmentFixes, discardedExpansionOf, isProbe, outgrownArraysOf } from './fixes/alignment';
import { blamedArgument, regionsGivenTo } from './judging/blame';
import { relatedAt, reportsOnTerrainCalls, type Verdict } from './judging/verdicts';
import { cornersText, numberText } from './judging/wording';
import type { Rule } from './rule';

export const unalignedRegion: Rule = {
  id: 'unaligned-region',
  severity: 'warning',
  docs: {
    summary: 'A Region3 with a corner off the 4-stud grid, given to Terrain.',
    why: `\`ReadVoxels\`, \`WriteVoxels\`, their channel forms, \`ReplaceMaterial\` and \`FillRegion\` cut each
corner toward zero: 14..18 becomes 12..16, and -2..2 becomes nothing. The call then goes on with
that other region. \`FillBall\`, \`FillBlock\`, \`FillCylinder\` and \`FillWedge\` need no alignment.

| The corners are | Level |
| --- | --- |
| Off the grid on any branch or pass of a loop; taken from a part, a ray hit, noise or a random number; an unknown value plus an offset that is no multiple of 4 | warning |
| Unknown values, in a \`Region3.new\` that the analysis sees | info |
| Proven on the grid; from \`ExpandToGrid\` of a multiple of 4; an unknown value times a multiple of 4; in a region made out of sight | nothing |

When a helper passes its parameter on to Terrain, the finding is at the helper's call. No fix is
safe, because each changes the region. Where arrays of a known size would stop fitting an expanded
region, the preferred fix moves the region and keeps its size.`,
    wrong: `local region = Region3.new(Vector3.new(14, 0, 0), Vector3.new(18, 4, 4))
print(workspace.Terrain:ReadVoxels(region, 4))
`,
    right: `local region = Region3.new(Vector3.new(14, 0, 0), Vector3.new(18, 4, 4)):ExpandToGrid(4)
print(workspace.Terrain:ReadVoxels(region, 4))
`,
  },
  check: (file) => reportsOnTerrainCalls(file, (call) => judge(file, call)),
};

const SOURCES: Readonly<Record<Variation, string>> = {
  loop: 'A corner of this region moves with a loop, in steps that are no multiple of 4',
  part: "A corner of this region comes from a part's position or size",
  'ray hit': 'A corner of this region comes from a ray hit',
  noise: 'A corner of this region comes from noise',
  random: 'A corner of this region comes from a random number',
};

const CUT = 'Roblox cuts it toward zero onto the 4-stud grid and uses another region';

function* judge(file: FileAnalysis, call: TerrainCall): Generator<Verdict> {
  if (!call.method.cutsRegion) return;
  const resolution = call.args.length > 1 ? constantOf(call.args[1].value) : undefined;
  const doubtful = regionsGivenTo(call)
    // An empty region, and one that is expanded to a wrong resolution, have their own findings.
    .filter((region) => emptyAxesOf(region).length === 0)
    .filter((region) => !region.unexpanded || (resolution ?? STUDS_PER_CELL) === STUDS_PER_CELL)
    .map((region) => ({ region, alignment: alignmentOf(region) }))
    .filter(({ alignment }) => alignment.kind !== 'on');
  const worst = doubtful.find(({ alignment }) => alignment.kind === 'off') ?? doubtful.at(0);
  if (!worst) return;
  const { region, alignment } = worst;
  const at = blamedArgument(call, 0);
  const discarded = discardedExpansionOf(file, region);
  yield {
    at,
    severity: alignment.kind === 'off' ? 'warning' : 'info',
    message: `${outcomeOf(region, alignment)} ${adviceFor(file, region)}`,
    related: [
      relatedAt(region.origin, 'The region is made here.'),
      discarded && {
        file: file.path,
        span: discarded,
        message: 'The expanded region is thrown away here.',
      },
    ],
    fixes: () =>
      alignmentFixes(
        file,
        doubtful.map((each) => each.region),
        at,
      ),
    fixesFromAfar: true,
  };
}

function outcomeOf(region: RegionValue, alignment: Alignment): string {
  if (alignment.kind !== 'off')
    return `Nothing shows that this region's corners are multiples of 4. If one is not, ${CUT}.`;
  const corners = cornersOf(region);
  const example = corners ? undefined : offGridExample([...region.min, ...region.max]);
  const asked = corners ?? (example && regionFrom(example));
  if (asked) {
    const used = cutToGrid(asked);
    const emptiness = countVoxels(used) === 0 ? ', which holds no voxels' : '';
    const verb = corners ? 'is' : 'can be';
    return `This region ${verb} ${cornersText(asked)}, off the 4-stud grid, so Roblox uses ${cornersText(used)}${emptiness}.`;
  }
  if (alignment.cause !== 'offset') return `${SOURCES[alignment.cause]}, so ${CUT}.`;
  return `A corner of this region is offset by ${numberText(alignment.offset)} studs, which is no multiple of 4, so ${CUT}.`;
}

function adviceFor(file: FileAnalysis, region: RegionValue): string {
  const outgrown = outgrownArraysOf(file, region);
  if (outgrown) {
    return `:ExpandToGrid(4) would make it larger than its ${outgrown.join('×')} arrays, so move it onto the grid at that size.`;
  }
  if (discardedExpansionOf(file, region))
    return 'ExpandToGrid returns a new region: assign its result.';
  if (isProbe(region))
    return 'Add :ExpandToGrid(4), which makes it up to eight voxels, or use the one voxel that holds the point.';
  return region.unexpanded ? 'Use :ExpandToGrid(4).' : 'Add :ExpandToGrid(4).';
}
