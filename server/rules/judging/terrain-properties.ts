import { TERRAIN_MEMBERS, type TerrainProperty } from '../../../engine/datatypes/terrain-members';
import type { Index, Member } from '../../../engine/syntax/ast';
import { evaluate } from '../../analysis/evaluate';
import type { FileAnalysis } from '../../analysis/file-analysis';
import type { Frame } from '../../analysis/frame';
import { isOpaque } from '../../analysis/numeric';
import { SiteKind } from '../../analysis/runs';
import { inSourceOrder, lastNameOf } from '../../analysis/syntax-queries';
import { isTerrain } from '../../analysis/terrain-calls';
import { canNameTerrain } from '../../analysis/terrain-runs';
import { optionsOf, present } from '../../analysis/values';
import type { Report } from '../rule';
import { reportsOn, type Verdict } from './verdicts';

/** `terrain.Name` or `terrain["Name"]`, read or assigned. */
export interface PropertyUse {
  readonly node: Member | Index;
  readonly frame: Frame;
  readonly property: TerrainProperty;
}

const SITES = new SiteKind<Member | Index>((file) => {
  const members = file.nodes('Member').filter(({ name }) => TERRAIN_MEMBERS.has(name.name));
  return inSourceOrder(
    [...members, ...file.nodes('Index').filter(({ key }) => key.kind === 'String')].filter(
      (node) => {
        const property = propertyOf(node);
        if (!property || (property.access === 'constant' && !canNameTerrain(file))) return false;
        const receiver = file.valueOf(node.object);
        // Every part has a `Size`, so a helper that reads one is not written for Terrain.
        return (
          isTerrain(receiver) ||
          (property.access !== 'constant' && optionsOf(receiver).some(isOpaque))
        );
      },
    ),
  );
});

export function reportsOnTerrainProperties(
  file: FileAnalysis,
  judge: (use: PropertyUse) => Iterable<Verdict>,
): Iterable<Report> {
  return reportsOn(file, SITES.runsFrom(file), (node, frame) => {
    const property = propertyOf(node);
    const isCertain = optionsOf(present(evaluate(node.object, frame))).every(isTerrain);
    return property && isCertain ? judge({ node, frame, property }) : [];
  });
}

function propertyOf(node: Member | Index): TerrainProperty | undefined {
  const member = TERRAIN_MEMBERS.get(lastNameOf(node) ?? '');
  return member?.kind === 'property' ? member : undefined;
}
