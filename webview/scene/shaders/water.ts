import { WATER } from '../../../engine/datatypes/materials';
import { FACE_SMOOTH } from '../../../engine/mesh/mesh';
import { LIGHT } from './light';
import { GROUND } from './plain-terrain';

const SHARED = /* glsl */ `
  varying vec3 vPosition;
  varying vec3 vNormal;
  varying float vDepthStuds;
  flat varying float vFace;
`;

const vertexShader = /* glsl */ `
  ${SHARED}
  attribute vec4 packedNormal;
  attribute vec4 traits;

  void main() {
    vec4 inView = viewMatrix * vec4(position, 1.0);
    vPosition = position;
    vNormal = packedNormal.xyz;
    vDepthStuds = -inView.z;
    vFace = traits.w;
    gl_Position = projectionMatrix * inView;
  }
`;

/** Waves tilt the light and leave the surface where it is, which is where rays hit it. */
const fragmentShader = /* glsl */ `
  ${SHARED}
  ${LIGHT}
  ${GROUND}
  uniform highp sampler2D bedDepth;
  uniform vec2 nearAndFar;
  uniform vec3 waterColor;
  uniform float waterTransparency;
  uniform float waterReflectance;
  uniform float waveSize;
  uniform float waveSpeed;
  uniform float waveSeconds;

  // How far the eye looks through the water before it meets something.
  float thicknessStuds() {
    float depth = texelFetch(bedDepth, ivec2(gl_FragCoord.xy), 0).r;
    float near = nearAndFar.x;
    float far = nearAndFar.y;
    return max(near * far / (far - depth * (far - near)) - vDepthStuds, 0.0);
  }

  void main() {
    vec3 toEye = normalize(cameraPosition - vPosition);
    vec3 level = normalize(vNormal + 1e-5);
    float shade = voxelShadeAt(vPosition, level, fwidth(vPosition));
    vec2 at = vPosition.xz + vPosition.y;
    float drift = 0.3 * waveSeconds * waveSpeed;
    vec4 swell = texture(patterns, vec3((at.yx + drift) / 173.0, ${WATER}.0)) - 0.5;
    vec4 chop = texture(patterns, vec3((at - 0.6 * drift) / 47.0, ${WATER}.0)) - 0.5;
    vec2 tilt = (swell.ab + 0.7 * chop.ba) * 1.1 * sqrt(waveSize);
    vec3 normal = normalize(level - vec3(tilt.x, 0.0, tilt.y));

    float thickness = thicknessStuds();
    float sightStuds = 1.5 + 150.0 * waterTransparency * waterTransparency;
    float murk = 1.0 - exp(-thickness / sightStuds);
    float sunlight = sunlightAt(vPosition, level);
    // The shallows are lighter and greener.
    vec3 tint = mix(waterColor * vec3(1.5, 1.9, 1.6) + 0.02, waterColor, murk);
    // The sun's warmth would turn it green, so it takes only the light's strength, and the sky's hue.
    float brightness = lightOn(normal, toEye, mix(sunlight, 1.0, 0.45), 1.0).g;
    vec3 color = tint * brightness * vec3(0.72, 0.8, 0.95);
    float alpha = mix(0.3 - 0.2 * waterTransparency, 1.0 - 0.4 * pow(waterTransparency, 2.0), murk);

    if (vFace != ${FACE_SMOOTH}.0) {
      gl_FragColor = toScreen(color * shade, max(alpha, 0.6));
      return;
    }

    float grazing = pow(1.0 - max(dot(normal, toEye), 0.0), 4.0);
    float mirrored = waterReflectance * (0.03 + 0.6 * grazing);
    color = mix(color, vec3(0.5, 0.68, 0.95), mirrored);
    // The rounded rim of a body of water would glint and foam all along its length.
    float openWater = smoothstep(0.96, 0.995, level.y);
    float glint = openWater * waterReflectance * sunlight * highlightOn(normal, toEye, 240.0);
    color += SUN * 0.7 * glint;

    float depthStuds = thickness * max(abs(dot(level, toEye)), 0.15);
    float foam = 1.0 - smoothstep(0.2, 0.9, depthStuds + 2.2 * chop.g * sqrt(waveSize));
    foam *= openWater;
    color = mix(color, vec3(0.85) * (0.55 + 0.45 * sunlight), 0.55 * foam);
    alpha = min(alpha + mirrored + glint + 0.25 * foam, 1.0);
    // Water thins to nothing where it meets the land, so the shore has no hard line.
    gl_FragColor = toScreen(color, alpha * smoothstep(0.0, 0.2, depthStuds));
  }
`;

export const WATER_SHADERS = { vertexShader, fragmentShader };
