import {
  DataArrayTexture,
  LinearFilter,
  LinearMipmapLinearFilter,
  RepeatWrapping,
  Vector4,
} from 'three';
import { AIR, MATERIALS } from '../../engine/datatypes/materials';
import { TRAIT_MATERIAL, type Surface } from '../../engine/mesh/mesh';
import { PATTERNS, type Pattern } from './patterns';

export const TILE_STUDS = 32;
const TILE_TEXELS = 256;
const TILE_BYTES = 4 * TILE_TEXELS * TILE_TEXELS;

/**
 * A tile for each material, painted when a mesh first has it. Red is half the factor for the
 * colour, green the height, and blue and alpha the slope along u and v; all have 0.5 as their mean.
 */
export class PatternAtlas {
  private readonly bytes = new Uint8Array(TILE_BYTES * MATERIALS.length);
  private readonly texture = new DataArrayTexture(
    this.bytes,
    TILE_TEXELS,
    TILE_TEXELS,
    MATERIALS.length,
  );
  /** One bit for each material. */
  private painted = 0;

  readonly uniforms = {
    patterns: { value: this.texture },
    /** For each material: whether it is flat shaded, its gloss, its glow, and whether it wanders. */
    finishes: {
      value: MATERIALS.map(({ name, isFlatShaded }) => {
        const { gloss = 0, glow = 0, isRegular } = PATTERNS[name];
        return new Vector4(isFlatShaded ? 1 : 0, gloss, glow, isRegular ? 0 : 1);
      }),
    },
  };

  constructor() {
    const { texture } = this;
    texture.wrapS = texture.wrapT = RepeatWrapping;
    texture.magFilter = LinearFilter;
    texture.minFilter = LinearMipmapLinearFilter;
    texture.generateMipmaps = true;
  }

  paintMaterialsOf({ traits }: Surface): void {
    let wanted = 1 << AIR;
    for (let at = TRAIT_MATERIAL; at < traits.length; at += 4) wanted |= 1 << traits[at];
    for (const { index, name } of MATERIALS) {
      if (!(((wanted & ~this.painted) >> index) & 1)) continue;
      paintTile(PATTERNS[name], new Uint8ClampedArray(this.bytes.buffer, index * TILE_BYTES));
      this.texture.needsUpdate = true;
    }
    this.painted |= wanted;
  }

  dispose(): void {
    this.texture.dispose();
  }
}

function paintTile({ height, contrast, reliefStuds }: Pattern, bytes: Uint8ClampedArray): void {
  const size = TILE_TEXELS;
  const heights = new Float32Array(size * size);
  let mean = 0;
  for (let at = 0; at < heights.length; at++) {
    heights[at] = height(((at % size) + 0.5) / size, (Math.floor(at / size) + 0.5) / size);
    mean += heights[at] / heights.length;
  }
  const heightAt = (u: number, v: number): number =>
    heights[(v & (size - 1)) * size + (u & (size - 1))];
  // From the difference across two texels to half the slope.
  const slopeScale = (reliefStuds * size) / TILE_STUDS / 4;
  for (let v = 0, at = 0; v < size; v++) {
    for (let u = 0; u < size; u++) {
      const rise = heightAt(u, v) - mean;
      bytes[at++] = 255 * (0.5 + 0.5 * contrast * rise);
      bytes[at++] = 255 * (0.5 + rise);
      bytes[at++] = 255 * (0.5 + slopeScale * (heightAt(u + 1, v) - heightAt(u - 1, v)));
      bytes[at++] = 255 * (0.5 + slopeScale * (heightAt(u, v + 1) - heightAt(u, v - 1)));
    }
  }
}
