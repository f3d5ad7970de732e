import { bytesToText } from '../syntax/bytes';
import { EnumItem } from './datatypes';
import type { Part } from './instances/part';
import type { PartData } from './run-types';
import type { World } from './world';

/** The parts that can be seen in the workspace, as plain data. */
export function drawnParts({ parts, report }: World): PartData[] {
  const drawn: PartData[] = [];
  for (const part of parts) {
    const transparency = Number(part.get('Transparency'));
    const { cframe, size, color, madeAt } = part;
    if (!(transparency < 1) || !cframe.components.every(Number.isFinite)) continue;
    if (!part.get('Anchored'))
      report.notSimulated('Physics (loose parts stay where they are)', madeAt);
    if (isMesh(part)) report.notSimulated('Meshes and unions (they are drawn as blocks)', madeAt);
    const material = part.get('Material');
    drawn.push({
      name: bytesToText(part.name),
      shape: part.shape,
      cframe: cframe.components,
      size: [size.x, size.y, size.z],
      color: [color.r, color.g, color.b],
      transparency: Math.max(0, transparency),
      material: material instanceof EnumItem ? material.name : 'Plastic',
      source: madeAt && report.lineOf(madeAt),
    });
  }
  return drawn;
}

const isMesh = (part: Part): boolean => part.isA('TriangleMeshPart');
