/** A gradient at the far plane, so that it is drawn only where nothing else is. */
export const BACKDROP_SHADERS = {
  vertexShader: /* glsl */ `
    varying float vHeight;

    void main() {
      vHeight = uv.y;
      gl_Position = vec4(position.xy, 1.0, 1.0);
    }
  `,
  fragmentShader: /* glsl */ `
    uniform vec3 backdropTop;
    uniform vec3 backdropBottom;
    varying float vHeight;

    void main() {
      gl_FragColor = linearToOutputTexel(vec4(mix(backdropBottom, backdropTop, vHeight), 1.0));
    }
  `,
};

/** Lines every 4 studs, every 32, every 256 and so on. Each set fades as its lines crowd together. */
export const GRID_SHADERS = {
  vertexShader: /* glsl */ `
    varying vec2 vStuds;
    varying vec2 vFromCentre;

    void main() {
      vec4 inWorld = modelMatrix * vec4(position, 1.0);
      vec3 across = normalize(modelMatrix[0].xyz);
      vec3 along = normalize(modelMatrix[1].xyz);
      vStuds = vec2(dot(inWorld.xyz, across), dot(inWorld.xyz, along));
      vFromCentre = position.xy;
      gl_Position = projectionMatrix * (viewMatrix * inWorld);
    }
  `,
  fragmentShader: /* glsl */ `
    uniform vec3 gridColor;
    uniform float gridOpacity;
    varying vec2 vStuds;
    varying vec2 vFromCentre;

    float linesEvery(float studs, vec2 studsPerPixel) {
      vec2 pixels = abs(fract(vStuds / studs + 0.5) - 0.5) * studs / studsPerPixel;
      vec2 apart = studs / studsPerPixel;
      vec2 lines = (1.0 - min(pixels, 1.0)) * smoothstep(4.0, 16.0, min(apart.x, apart.y));
      return max(lines.x, lines.y) * (0.45 + 0.55 * smoothstep(16.0, 128.0, min(apart.x, apart.y)));
    }

    void main() {
      vec2 studsPerPixel = max(fwidth(vStuds), 1e-6);
      float widest = max(studsPerPixel.x, studsPerPixel.y);
      float finest = 4.0 * pow(8.0, max(ceil(log2(widest) / 3.0), 0.0));
      float lines = max(linesEvery(finest, studsPerPixel), linesEvery(8.0 * finest, studsPerPixel));
      float fade = 1.0 - smoothstep(0.35, 1.0, length(vFromCentre));
      gl_FragColor = linearToOutputTexel(vec4(gridColor, gridOpacity * lines * fade));
    }
  `,
};
