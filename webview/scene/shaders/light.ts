/** The sun, its shadows and the sky, for every fragment shader that is lit. Colours are linear. */
export const LIGHT = /* glsl */ `
  uniform vec3 sunDirection;
  uniform highp sampler2DShadow shadowDepth;
  uniform mat4 worldToShadow;
  uniform float shadowTexelStuds;

  const vec3 SUN = vec3(1.0, 0.93, 0.8) * 1.22;
  const vec3 SKY = vec3(0.4, 0.48, 0.62);
  const vec3 BOUNCE = vec3(0.26, 0.24, 0.21);

  vec3 inShadowMap(vec3 position, vec3 normal) {
    // Where the sun grazes a smooth slope, the facets beneath it would shade one another.
    float grazing = 1.0 - max(dot(normal, sunDirection), 0.0);
    vec3 lifted = position + normal * (1.5 * shadowTexelStuds + 1.2 * grazing * grazing);
    return (worldToShadow * vec4(lifted, 1.0)).xyz * 0.5 + 0.5;
  }

  // Shadows fade out toward the edge of their map.
  float faded(float sunlight, vec3 at) {
    vec2 fromMiddle = abs(at.xy - 0.5);
    return mix(sunlight, 1.0, smoothstep(0.45, 0.5, max(fromMiddle.x, fromMiddle.y)));
  }

  // The share of the sun that reaches a point.
  float sunlightAt(vec3 position, vec3 normal) {
    vec3 at = inShadowMap(position, normal);
    return faded(textureLod(shadowDepth, at, 0.0), at);
  }

  float softSunlightAt(vec3 position, vec3 normal) {
    vec3 at = inShadowMap(position, normal);
    float texel = 1.0 / float(textureSize(shadowDepth, 0).x);
    float sunlight = textureLod(shadowDepth, at + vec3(0.9, 0.25, 0.0) * texel, 0.0);
    sunlight += textureLod(shadowDepth, at + vec3(-0.67, 0.65, 0.0) * texel, 0.0);
    sunlight += textureLod(shadowDepth, at + vec3(-0.23, -0.9, 0.0) * texel, 0.0);
    return faded(sunlight / 3.0, at);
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
    vec3 over = max(color - 0.6, 0.0);
    return linearToOutputTexel(vec4(min(color, 0.6) + over / (1.0 + over / 0.4), alpha));
  }
`;
