/** Roblox's Vector3, which is also Luau's native `vector`. Immutable, in float32. */
export class Vector3 {
  declare readonly x: number;
  declare readonly y: number;
  declare readonly z: number;

  constructor(x: number, y: number, z: number) {
    this.x = Math.fround(x);
    this.y = Math.fround(y);
    this.z = Math.fround(z);
  }
}
