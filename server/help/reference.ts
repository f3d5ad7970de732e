import {
  AIR,
  WATER,
  type MaterialShape,
  type TerrainMaterial,
} from '../../engine/datatypes/materials';
import type { TerrainMember, TerrainParameter } from '../../engine/datatypes/terrain-members';

/** Such as `Terrain:Clear()` or `Terrain.WaterColor: Color3`. */
export function signatureOf(member: TerrainMember): string {
  if (member.kind === 'property') return `Terrain.${member.name}: ${member.type}`;
  const { name, parameters, returns } = member;
  const results = returns.length > 1 ? `(${returns.join(', ')})` : returns.at(0);
  return `Terrain:${name}(${parameters.map(labelOf).join(', ')})${results ? `: ${results}` : ''}`;
}

export function labelOf({ name, type }: TerrainParameter): string {
  return `${name}: ${type}`;
}

/** In Markdown. */
export function describeMember(member: TerrainMember): string {
  const deprecation = member.deprecation && `**Deprecated.** ${member.deprecation}`;
  return [deprecation, member.summary, limitsOf(member).join(' ')].filter(Boolean).join('\n\n');
}

function limitsOf(member: TerrainMember): string[] {
  const limits = [];
  if (member.kind === 'method') {
    const { cutsRegion, voxelLimit } = member;
    if (cutsRegion) limits.push('The region must lie on the 4-stud grid, and the resolution be 4.');
    if (voxelLimit) limits.push(`At most ${voxelLimit.toLocaleString('en-US')} voxels a call.`);
  } else {
    const { range, access } = member;
    if (range) limits.push(`From ${range[0]} to ${range[1]}.`);
    if (access === 'read-only') limits.push('Read-only.');
    if (access === 'not-scriptable') limits.push('A script can neither read nor set it.');
  }
  return limits;
}

const SURFACES: Record<MaterialShape['kind'], string> = {
  smooth: 'Its surface is smooth',
  shift: 'Its surface is roughened',
  quantize: 'Its surface forms steps',
  cubify: 'Its surface forms cubes',
};

/** In Markdown. */
export function describeMaterial({ index, color, shape, isFlatShaded }: TerrainMaterial): string {
  if (index === AIR) return 'No terrain. Filling with it carves, and its occupancy is always 0.';
  if (index === WATER) {
    return 'Water, which can share a voxel with a partly filled solid. Its colour is `Terrain.WaterColor`. In the channel methods it goes in `LiquidOccupancy`.';
  }
  const surface = `${SURFACES[shape.kind]}${isFlatShaded ? ', with flat facets' : ''}.`;
  return `A solid terrain material. ${surface} Its default colour is \`Color3.fromRGB(${color.join(', ')})\`.`;
}
