import { AIR, MATERIALS } from '../../../engine/datatypes/materials';
import { FACE_CUT, FACE_SMOOTH } from '../../../engine/mesh/mesh';
import { TILE_STUDS } from '../pattern-atlas';
import { LIGHT, VOXEL_BORDERS } from './light';

/**
 * A vertex has one material. Each corner of a triangle puts its weight and its material in a lane of
 * its own, so the fragment shader can get back the corners' materials, and blend their patterns.
 * Coarse triangles may use a lane twice, and make do with blending colours.
 */
const SHARED = /* glsl */ `
  uniform vec3 materialColors[${MATERIALS.length}];
  varying vec3 vPosition;
  varying vec3 vNormal;
  varying vec4 vLaneWeights;
  varying vec4 vLaneMaterials;
  // The blended colour, and the openness.
  varying vec4 vShade;
  flat varying vec2 vMaterialAndFace;
`;

const vertexShader = /* glsl */ `
  ${SHARED}
  attribute vec4 packedNormal;
  attribute vec4 traits;

  void main() {
    vPosition = position;
    vNormal = packedNormal.xyz;
    vLaneWeights = vec4(equal(vec4(traits.y), vec4(0.0, 1.0, 2.0, 3.0)));
    vLaneMaterials = vLaneWeights * traits.x;
    vShade = vec4(materialColors[int(traits.x)], traits.z / 255.0);
    vMaterialAndFace = traits.xw;
    gl_Position = projectionMatrix * (viewMatrix * vec4(position, 1.0));
  }
`;

const fragmentShader = /* glsl */ `
  ${SHARED}
  ${LIGHT}
  ${VOXEL_BORDERS}
  uniform mediump sampler2DArray patterns;
  uniform vec4 finishes[${MATERIALS.length}];
  uniform bool isCoarse;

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

  Sample sampleOf(float material, vec3 color) {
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
    color *= tone * (finish.z > 0.0 ? 0.5 : 1.0);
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
    vec2 first = isCoarse ? vec2(1.0, vMaterialAndFace.x) : heaviest(totals, materials);
    vec2 second = heaviest(totals * vec4(notEqual(materials, first.yyyy)), materials);
    Sample a = sampleOf(first.y, isCoarse ? vShade.rgb : materialColors[int(first.y)]);
    if (isCoarse || second.x < 0.01) return a;

    Sample b = sampleOf(second.y, materialColors[int(second.y)]);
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
    vec3 smoothNormal = normalize(vNormal + 1e-5);
    float face = vMaterialAndFace.y;

    if (face != ${FACE_SMOOTH}.0) {
      // Blocks and the cut show the voxels themselves, in plain colours.
      float border = voxelBorderAt(vPosition, smoothNormal, abs(alongX) + abs(alongY));
      vec3 light = face == ${FACE_CUT}.0
        ? vec3(1.0)
        : lightOn(smoothNormal, toEye, sunlightAt(vPosition, smoothNormal), vShade.a);
      gl_FragColor = toScreen(vShade.rgb * light * (1.0 - 0.3 * border), 1.0);
      return;
    }

    float studsPerPixel = sqrt(length(alongX) * length(alongY));
    float texelsPerStud = float(textureSize(patterns, 0).x) / ${TILE_STUDS}.0;
    level = log2(studsPerPixel * texelsPerStud) + 0.25;
    projections = max(abs(smoothNormal) - 0.5, 0.0);
    projections /= projections.x + projections.y + projections.z;
    vec2 broad = (vPosition.xz + 0.6 * vPosition.y) / (13.7 * ${TILE_STUDS}.0);
    vec4 patches = textureLod(patterns, vec3(broad, ${AIR}.0), level - 3.8) - 0.5;
    wander = vec3(34.0, 9.0, -27.0) * patches.g;

    Sample surface = blendedSample();
    vec3 flatNormal = normalize(cross(alongX, alongY));
    // Facets narrower than a few pixels would only sparkle.
    float flatness = isCoarse ? 0.0 : surface.finish.x * (1.0 - smoothstep(1.0, 3.0, studsPerPixel));
    vec3 normal = normalize(mix(smoothNormal, flatNormal, flatness));
    normal = normalize(normal - surface.slope + normal * dot(normal, surface.slope));

    float sunlight = sunlightAt(vPosition, smoothNormal);
    vec3 albedo = surface.color * (1.0 + vec3(0.55, 0.42, 0.3) * patches.r * 2.0);
    vec3 color = albedo * lightOn(normal, toEye, sunlight, vShade.a);
    color += SUN * surface.finish.y * sunlight * highlightOn(normal, toEye, 40.0);
    color += surface.color * vec3(1.5, 0.8, 0.4) * surface.finish.z;
    gl_FragColor = toScreen(color, 1.0);
  }
`;

export const TERRAIN_SHADERS = { vertexShader, fragmentShader };
