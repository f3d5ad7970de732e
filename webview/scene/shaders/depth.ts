/** Depth alone. Only parts are instanced, and only they are left for the shader to cut. */
const vertexShader = /* glsl */ `
  uniform vec4 cutPlane;
  varying float vBeyondCut;

  void main() {
    vec4 inWorld = vec4(position, 1.0);
    vBeyondCut = 0.0;
    #ifdef USE_INSTANCING
      inWorld = instanceMatrix * inWorld;
      vBeyondCut = dot(cutPlane, inWorld);
    #endif
    gl_Position = projectionMatrix * (viewMatrix * inWorld);
  }
`;

const fragmentShader = /* glsl */ `
  varying float vBeyondCut;

  void main() {
    if (vBeyondCut > 0.0) discard;
    gl_FragColor = vec4(0.0);
  }
`;

export const DEPTH_SHADERS = { vertexShader, fragmentShader };
