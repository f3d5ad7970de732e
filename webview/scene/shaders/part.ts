import { LIGHT } from './light';

const SHARED = /* glsl */ `
  varying vec3 vPosition;
  varying vec3 vNormal;
  flat varying vec4 vTint;
  flat varying float vGlow;
`;

const vertexShader = /* glsl */ `
  ${SHARED}
  attribute vec4 tint;
  attribute float glow;

  void main() {
    mat3 axes = mat3(instanceMatrix);
    vec3 squaredSize = vec3(dot(axes[0], axes[0]), dot(axes[1], axes[1]), dot(axes[2], axes[2]));
    vNormal = normalize(axes * (normal / squaredSize));
    vPosition = (instanceMatrix * vec4(position, 1.0)).xyz;
    vTint = tint;
    vGlow = glow;
    gl_Position = projectionMatrix * (viewMatrix * vec4(vPosition, 1.0));
  }
`;

const fragmentShader = /* glsl */ `
  ${SHARED}
  ${LIGHT}
  uniform vec4 cutPlane;

  void main() {
    if (dot(cutPlane, vec4(vPosition, 1.0)) > 0.0) discard;
    vec3 normal = normalize(vNormal);
    vec3 toEye = normalize(cameraPosition - vPosition);
    float sunlight = softSunlightAt(vPosition, normal);
    vec3 color = vTint.rgb * lightOn(normal, toEye, sunlight, 1.0);
    color += SUN * 0.04 * sunlight * highlightOn(normal, toEye, 24.0);
    gl_FragColor = toScreen(mix(color, 1.6 * vTint.rgb, vGlow), vTint.a);
  }
`;

export const PART_SHADERS = { vertexShader, fragmentShader };
