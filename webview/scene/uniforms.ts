import { Color, Matrix4, SRGBColorSpace, Vector2, Vector3, Vector4, type Texture } from 'three';
import { STUDS_PER_CELL } from '../../engine/datatypes/cells';
import { MATERIALS } from '../../engine/datatypes/materials';
import type { WaterProperties } from '../../engine/datatypes/water';
import { AXIS_INDEX } from '../../engine/mesh/cut';
import type { Cut } from '../../engine/mesh/mesh';

/** Toward the sun: to the left of the first view, so that slopes show in light and shade. */
export const SUN_DIRECTION = new Vector3(-0.52, 0.66, 0.54).normalize();

interface Uniform<T> {
  value: T;
}

/** What the scene's shaders share. Colours are linear. */
export type Uniforms = {
  readonly sunDirection: Uniform<Vector3>;
  readonly shadowDepth: Uniform<Texture | null>;
  readonly shadowTexelStuds: Uniform<number>;
  readonly worldToShadow: Uniform<Matrix4>;
  readonly bedDepth: Uniform<Texture | null>;
  readonly nearAndFar: Uniform<Vector2>;
  readonly materialColors: Uniform<Color[]>;
  readonly waterColor: Uniform<Color>;
  readonly waterTransparency: Uniform<number>;
  readonly waterReflectance: Uniform<number>;
  readonly waveSize: Uniform<number>;
  readonly waveSpeed: Uniform<number>;
  readonly waveSeconds: Uniform<number>;
  /** Points whose product with this is over 0 are cut away. */
  readonly cutPlane: Uniform<Vector4>;
};

export function createUniforms(): Uniforms {
  return {
    sunDirection: { value: SUN_DIRECTION },
    shadowDepth: { value: null },
    shadowTexelStuds: { value: 1 },
    worldToShadow: { value: new Matrix4() },
    bedDepth: { value: null },
    nearAndFar: { value: new Vector2() },
    materialColors: { value: MATERIALS.map(() => new Color()) },
    waterColor: { value: new Color() },
    waterTransparency: { value: 0 },
    waterReflectance: { value: 0 },
    waveSize: { value: 0 },
    waveSpeed: { value: 0 },
    waveSeconds: { value: 1 },
    cutPlane: { value: new Vector4(0, 0, 0, 0) },
  };
}

export function setMaterialColors(uniforms: Uniforms, bytes: Uint8Array): void {
  uniforms.materialColors.value.forEach((color, index) => {
    const [red, green, blue] = bytes.subarray(3 * index, 3 * index + 3);
    color.setRGB(red / 255, green / 255, blue / 255, SRGBColorSpace);
  });
}

export function setWater(uniforms: Uniforms, water: WaterProperties): void {
  uniforms.waterColor.value.setRGB(...water.color, SRGBColorSpace);
  uniforms.waterTransparency.value = water.transparency;
  uniforms.waterReflectance.value = water.reflectance;
  uniforms.waveSize.value = water.waveSize;
  uniforms.waveSpeed.value = water.waveSpeed;
}

export function setCutPlane(uniforms: Uniforms, cut: Cut | undefined): void {
  const plane = uniforms.cutPlane.value.set(0, 0, 0, 0);
  if (!cut) return;
  const sign = cut.keeps === 'below' ? 1 : -1;
  plane.setComponent(AXIS_INDEX[cut.axis], sign).setW(-sign * cut.cell * STUDS_PER_CELL);
}
