/** The sun, its shadows and the sky, for every fragment shader that is lit. Colours are linear. */
export const LIGHT = /* glsl */ `
  uniform vec3 sunDirection;
  uniform highp sampler2DShadow shadowDepth;
  uniform mat4 worldToShadow;
  uniform float shadowTexelStuds;

  const vec3 SUN = vec3(1.0, 0.93, 0.8) * 1.22;
  const vec3 SKY = vec3(0.4, 0.48, 0.62);
  const vec3 BOUNCE = vec3(0.26, 0.24, 0.21);

  // The share of the sun that reaches a point.
  float sunlightAt(vec3 position, vec3 normal) {
    vec3 lifted = position + normal * (1.5 * shadowTexelStuds + 0.1);
    vec3 at = (worldToShadow * vec4(lifted, 1.0)).xyz * 0.5 + 0.5;
    vec2 texel = 1.0 / vec2(textureSize(shadowDepth, 0));
    float lit = 0.0;
    lit += textureLod(shadowDepth, vec3(at.xy + vec2(0.9, 0.4) * texel, at.z), 0.0);
    lit += textureLod(shadowDepth, vec3(at.xy + vec2(-0.4, 0.9) * texel, at.z), 0.0);
    lit += textureLod(shadowDepth, vec3(at.xy + vec2(-0.9, -0.4) * texel, at.z), 0.0);
    lit += textureLod(shadowDepth, vec3(at.xy + vec2(0.4, -0.9) * texel, at.z), 0.0);
    vec2 fromMiddle = abs(at.xy - 0.5);
    return mix(lit / 4.0, 1.0, smoothstep(0.45, 0.5, max(fromMiddle.x, fromMiddle.y)));
  }

  vec3 lightOn(vec3 normal, vec3 toEye, float sunlight, float openness) {
    vec3 ambient = mix(BOUNCE, SKY, 0.5 + 0.5 * normal.y);
    // A little light from the camera keeps shape in the shade, and in caves.
    ambient *= 0.72 + 0.45 * max(dot(normal, toEye), 0.0);
    float direct = max(dot(normal, sunDirection), 0.0) * sunlight;
    return ambient * openness + SUN * direct * mix(openness, 1.0, 0.6);
  }

  float highlightOn(vec3 normal, vec3 toEye, float sharpness) {
    return pow(max(dot(normal, normalize(toEye + sunDirection)), 0.0), sharpness);
  }

  // Leaves all but the brightest colours as they are, so that a material keeps its own.
  vec4 toScreen(vec3 color, float alpha) {
    vec3 over = max(color - 0.7, 0.0);
    return linearToOutputTexel(vec4(min(color, 0.7) + over / (1.0 + over / 0.3), alpha));
  }
`;

/** 1 on the borders between the voxels of a face that lies along the axes. Far away it fades. */
export const VOXEL_BORDERS = /* glsl */ `
  float voxelBorderAt(vec3 position, vec3 normal, vec3 studsPerPixel) {
    vec3 studs = 2.0 - abs(mod(position, 4.0) - 2.0);
    vec3 pixels = studs / max(studsPerPixel, 1e-6) + 100.0 * abs(normal);
    float widest = max(studsPerPixel.x, max(studsPerPixel.y, studsPerPixel.z));
    float line = 1.0 - smoothstep(0.2, 1.1, min(pixels.x, min(pixels.y, pixels.z)));
    return line * (1.0 - smoothstep(0.5, 1.6, widest));
  }
`;
