import { Group } from 'three';
import { LineMaterial } from 'three/addons/lines/LineMaterial.js';
import { LineSegments2 } from 'three/addons/lines/LineSegments2.js';
import { LineSegmentsGeometry } from 'three/addons/lines/LineSegmentsGeometry.js';
import type { StudBox } from '../../engine/voxels/box';
import type { Solid } from '../../engine/voxels/shapes';
import { DRAW_ORDER } from './draw-order';
import { PALETTES, type OutlineRole, type Theme } from './themes';
import { edgesOfBox, edgesOfSolid } from './wireframes';

/** A box, or a fill's own shape, which shows at a glance which way a cylinder or a wedge lies. */
export type Outline =
  | { readonly role: OutlineRole; readonly box: StudBox }
  | { readonly role: OutlineRole; readonly solid: Solid };

/** Later roles are drawn over earlier ones. */
const ROLES: readonly OutlineRole[] = ['touched', 'used', 'asked', 'voxel'];

/** Each outline is drawn three times: faintly through the terrain, then its halo, then itself. */
type Pens = readonly [hidden: LineMaterial, halo: LineMaterial, line: LineMaterial];

interface Layer {
  readonly group: Group;
  readonly geometries: readonly LineSegmentsGeometry[];
}

export class Outlines {
  readonly group = new Group();

  private readonly pens = ROLES.map(pensFor);
  private readonly layers = new Map<string, Layer>();

  /** Returns false if the layer was empty and still is. */
  set(name: string, outlines: readonly Outline[]): boolean {
    const wasThere = this.remove(name);
    if (outlines.length === 0) return wasThere;
    const group = new Group();
    const geometries = ROLES.flatMap((role, order) => {
      const ends = outlines.filter((outline) => outline.role === role).flatMap(edgesOf);
      if (ends.length === 0) return [];
      const geometry = new LineSegmentsGeometry().setPositions(ends);
      this.pens[order].forEach((pen, pass) => {
        const lines = new LineSegments2(geometry, pen);
        lines.renderOrder = DRAW_ORDER.outlines + pass * ROLES.length + order;
        if (role === 'asked') lines.computeLineDistances();
        group.add(lines);
      });
      return [geometry];
    });
    this.group.add(group);
    this.layers.set(name, { group, geometries });
    return true;
  }

  setTheme(theme: Theme): void {
    const palette = PALETTES[theme];
    this.pens.forEach(([hidden, halo, line], order) => {
      hidden.color.set(palette.outlines[ROLES[order]]);
      line.color.copy(hidden.color);
      halo.color.set(palette.halo);
      hidden.linewidth = palette.linePixels - 0.5;
      line.linewidth = palette.linePixels;
      halo.linewidth = palette.linePixels + 2;
    });
  }

  dispose(): void {
    for (const name of [...this.layers.keys()]) this.remove(name);
    for (const pen of this.pens.flat()) pen.dispose();
  }

  private remove(name: string): boolean {
    const layer = this.layers.get(name);
    layer?.group.removeFromParent();
    for (const geometry of layer?.geometries ?? []) geometry.dispose();
    return this.layers.delete(name);
  }
}

function pensFor(role: OutlineRole): Pens {
  // Dashes tell the region asked for from the region used without the help of colour.
  const shared = { transparent: true, depthWrite: false, dashed: role === 'asked', gapSize: 0.6 };
  // The surface lies outside the voxel behind it, which would so never be in plain view.
  const depthTest = role !== 'voxel';
  return [
    new LineMaterial({ ...shared, depthTest: false, opacity: 0.55 }),
    new LineMaterial({ ...shared, depthTest, opacity: 0.55 }),
    new LineMaterial({ ...shared, depthTest }),
  ];
}

function edgesOf(outline: Outline): number[] {
  const ends = 'box' in outline ? edgesOfBox(outline.box) : edgesOfSolid(outline.solid);
  return ends.every((studs) => Math.abs(studs) < 1e9) ? ends : [];
}
