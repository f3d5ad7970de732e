import { MATERIALS } from '../../../engine/datatypes/materials';
import { FACE_CUT } from '../../../engine/mesh/mesh';
import { TILE_STUDS } from '../pattern-atlas';
import { LIGHT } from './light';
import { GROUND } from './plain-terrain';

/**
 * A vertex has one material. Each corner of a triangle puts its weight and its material in a lane of
 * its own, so the fragment shader can get back the corners' materials, and blend their patterns.
 */
const SHARED = /* glsl */ `
  varying vec3 vPosition;
  varying vec4 vNormalAndOpenness;
  varying vec4 vLaneWeights;
  varying vec4 vLaneMaterials;
  flat varying float vFace;
`;

const vertexShader = /* glsl */ `
  ${SHARED}
  attribute vec4 packedNormal;
  attribute vec4 traits;

  void main() {
    vPosition = position;
    vNormalAndOpenness = vec4(packedNormal.xyz, traits.z / 255.0);
    vLaneWeights = vec4(equal(vec4(traits.y), vec4(0.0, 1.0, 2.0, 3.0)));
    vLaneMaterials = vLaneWeights * traits.x;
    vFace = traits.w;
    gl_Position = projectionMatrix * (viewMatrix * vec4(position, 1.0));
  }
`;

const fragmentShader = /* glsl */ `
  ${SHARED}
  ${LIGHT}
  ${GROUND}
  uniform vec3 materialColors[${MATERIALS.length}];
  uniform vec4 finishes[${MATERIALS.length}];

  struct Sample {
    vec3 color;
    float height;
    vec3 slope;
    // Flatness, gloss and glow.
    vec3 finish;
  };

  // How much each axis projects the pattern, its level of detail, and how far it wanders here.
  vec3 projections;
  float level;
  vec3 wander;

  Sample sampleOf(float material) {
    vec4 finish = finishes[int(material)];
    vec3 at = (vPosition + finish.w * wander) / ${TILE_STUDS}.0;
    vec2 toneAndHeight = vec2(0.0);
    vec3 slope = vec3(0.0);
    if (projections.x > 0.0) {
      vec4 texel = (textureLod(patterns, vec3(at.zy, material), level) - 0.5) * projections.x;
      toneAndHeight += texel.rg;
      slope.zy += texel.ba;
    }
    if (projections.y > 0.0) {
      vec4 texel = (textureLod(patterns, vec3(at.xz, material), level) - 0.5) * projections.y;
      toneAndHeight += texel.rg;
      slope.xz += texel.ba;
    }
    if (projections.z > 0.0) {
      vec4 texel = (textureLod(patterns, vec3(at.xy, material), level) - 0.5) * projections.z;
      toneAndHeight += texel.rg;
      slope.xy += texel.ba;
    }
    float tone = 1.0 + 2.0 * toneAndHeight.x;
    // What glows is a dark crust with bright cracks.
    float glow = finish.z * smoothstep(0.6, 1.9, tone);
    vec3 color = materialColors[int(material)] * tone * (finish.z > 0.0 ? 0.5 : 1.0);
    return Sample(color, toneAndHeight.y, 2.0 * slope, vec3(finish.xy, glow));
  }

  // The greatest weight, and the material that has it.
  vec2 heaviest(vec4 weights, vec4 materials) {
    vec2 xy = weights.x >= weights.y ? vec2(weights.x, materials.x) : vec2(weights.y, materials.y);
    vec2 zw = weights.z >= weights.w ? vec2(weights.z, materials.z) : vec2(weights.w, materials.w);
    return xy.x >= zw.x ? xy : zw;
  }

  Sample blendedSample() {
    vec4 weights = vLaneWeights * step(0.001, vLaneWeights);
    vec4 materials = round(vLaneMaterials / max(vLaneWeights, 0.001));
    vec4 totals = vec4(
      dot(weights, vec4(equal(materials, materials.xxxx))),
      dot(weights, vec4(equal(materials, materials.yyyy))),
      dot(weights, vec4(equal(materials, materials.zzzz))),
      dot(weights, vec4(equal(materials, materials.wwww)))
    ) * sign(weights);
    vec2 first = heaviest(totals, materials);
    vec2 second = heaviest(totals * vec4(notEqual(materials, first.yyyy)), materials);
    Sample a = sampleOf(first.y);
    if (second.x < 0.01) return a;

    Sample b = sampleOf(second.y);
    float share = second.x / (first.x + second.x);
    share = smoothstep(0.12, 0.88, share + 5.0 * share * (1.0 - share) * (b.height - a.height));
    return Sample(
      mix(a.color, b.color, share),
      0.0,
      mix(a.slope, b.slope, share),
      mix(a.finish, b.finish, share)
    );
  }

  void main() {
    vec3 alongX = dFdx(vPosition);
    vec3 alongY = dFdy(vPosition);
    vec3 toEye = normalize(cameraPosition - vPosition);
    vec3 smoothNormal = normalize(vNormalAndOpenness.xyz + 1e-5);
    vec4 patches = patchesAt(vPosition);

    if (vFace == ${FACE_CUT}.0) {
      vec3 color = materialColors[int(dot(vLaneMaterials, vec4(1.0)) + 0.5)];
      color *= voxelShadeAt(vPosition, smoothNormal, abs(alongX) + abs(alongY));
      gl_FragColor = linearToOutputTexel(vec4(color, 1.0));
      return;
    }

    float studsPerPixel = sqrt(length(alongX) * length(alongY));
    float texelsPerStud = float(textureSize(patterns, 0).x) / ${TILE_STUDS}.0;
    level = log2(studsPerPixel * texelsPerStud) + 0.25;
    projections = max(abs(smoothNormal) - 0.5, 0.0);
    projections /= projections.x + projections.y + projections.z;
    wander = vec3(22.0, 6.0, -17.0) * patches.g;

    Sample surface = blendedSample();
    vec3 flatNormal = normalize(cross(alongX, alongY));
    // Facets narrower than a few pixels would only sparkle.
    float flatness = surface.finish.x * (1.0 - smoothstep(0.6, 2.5, studsPerPixel));
    vec3 normal = normalize(mix(smoothNormal, flatNormal, flatness));
    normal = normalize(normal - surface.slope + normal * dot(normal, surface.slope));

    float sunlight = softSunlightAt(vPosition, smoothNormal);
    vec3 color = surface.color * tintOf(patches);
    color *= lightOn(normal, toEye, sunlight, vNormalAndOpenness.w);
    color += SUN * surface.finish.y * sunlight * highlightOn(normal, toEye, 40.0);
    color += surface.color * vec3(1.5, 0.6, 0.25) * surface.finish.z;
    gl_FragColor = toScreen(color, 1.0);
  }
`;

/** The terrain from near by, with each material's pattern. */
export const TERRAIN_SHADERS = { vertexShader, fragmentShader };
