import { AIR, MATERIALS } from '../../../engine/datatypes/materials';
import { FACE_CUT, FACE_SMOOTH } from '../../../engine/mesh/mesh';
import { LIGHT } from './light';

/** What every shader of terrain shares, water's too. */
export const GROUND = /* glsl */ `
  uniform mediump sampler2DArray patterns;

  // Broad patches that lie over every material, around 0.
  vec4 patchesAt(vec3 position) {
    return texture(patterns, vec3((position.xz + 0.6 * position.y) / 438.0, ${AIR}.0)) - 0.5;
  }

  vec3 tintOf(vec4 patches) {
    return 1.0 + vec3(0.9, 0.76, 0.66) * patches.r;
  }

  // Darkens the borders between the voxels of a face that lies along the axes, unless it is far.
  float voxelShadeAt(vec3 position, vec3 normal, vec3 studsPerPixel) {
    vec3 studs = 2.0 - abs(mod(position, 4.0) - 2.0);
    vec3 pixels = studs / max(studsPerPixel, 1e-6) + 100.0 * abs(normal);
    float widest = max(studsPerPixel.x, max(studsPerPixel.y, studsPerPixel.z));
    float line = 1.0 - smoothstep(0.2, 1.1, min(pixels.x, min(pixels.y, pixels.z)));
    return 1.0 - 0.35 * line * (1.0 - smoothstep(0.5, 1.6, widest));
  }
`;

const SHARED = /* glsl */ `
  varying vec3 vPosition;
  varying vec4 vNormalAndOpenness;
  varying vec3 vColor;
  flat varying float vFace;
`;

const vertexShader = /* glsl */ `
  ${SHARED}
  uniform vec3 materialColors[${MATERIALS.length}];
  attribute vec4 packedNormal;
  attribute vec4 traits;

  void main() {
    vPosition = position;
    vNormalAndOpenness = vec4(packedNormal.xyz, traits.z / 255.0);
    vColor = materialColors[int(traits.x)];
    vFace = traits.w;
    gl_Position = projectionMatrix * (viewMatrix * vec4(position, 1.0));
  }
`;

/** The cut's face is unlit, so that its colours are the legend's. */
const fragmentShader = /* glsl */ `
  ${SHARED}
  ${LIGHT}
  ${GROUND}

  void main() {
    vec3 normal = normalize(vNormalAndOpenness.xyz + 1e-5);
    vec3 toEye = normalize(cameraPosition - vPosition);
    vec3 light = lightOn(normal, toEye, sunlightAt(vPosition, normal), vNormalAndOpenness.w);
    vec3 tint = tintOf(patchesAt(vPosition));
    float shade = voxelShadeAt(vPosition, normal, fwidth(vPosition));
    gl_FragColor = vFace == ${FACE_CUT}.0
      ? linearToOutputTexel(vec4(vColor * shade, 1.0))
      : toScreen(vColor * light * (vFace == ${FACE_SMOOTH}.0 ? tint : vec3(shade)), 1.0);
  }
`;

/** Colours without patterns, at a fraction of the cost: for blocks, drafts and far chunks. */
export const PLAIN_TERRAIN_SHADERS = { vertexShader, fragmentShader };
