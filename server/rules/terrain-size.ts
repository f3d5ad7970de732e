import { isTarget } from '../analysis/syntax-queries';
import { reportsOnTerrainProperties, type PropertyUse } from './judging/terrain-properties';
import type { Verdict } from './judging/verdicts';
import type { Rule } from './rule';

export const terrainSize: Rule = {
  id: 'terrain-size',
  severity: 'warning',
  docs: {
    summary: 'Reading `Terrain.Size` or `Terrain.ExtentsSize`.',
    why: `Terrain inherits both from BasePart, and they are (2044, 252, 2044) however much terrain there is.
No property gives the bounds of the voxels in use: keep the region that your script fills. The
preview shows the true bounds.`,
    wrong:
      'workspace.Terrain:FillBall(Vector3.zero, 64, Enum.Material.Rock)\nprint(workspace.Terrain.Size)\n',
    right: `local RADIUS = 64
workspace.Terrain:FillBall(Vector3.zero, RADIUS, Enum.Material.Rock)
print(Vector3.one * RADIUS * 2)
`,
  },
  check: (file) => reportsOnTerrainProperties(file, judge),
};

function* judge(use: PropertyUse): Generator<Verdict> {
  const { node, frame, property } = use;
  if (property.access !== 'constant' || isTarget(frame.file, node)) return;
  yield {
    at: use,
    message: `Terrain.${property.name} is always (2044, 252, 2044), however much terrain there is. Keep the bounds of what you fill, and use those.`,
  };
}
