import { Color3 } from '../../datatypes/color3';
import { AIR, WATER } from '../../datatypes/materials';
import { TERRAIN_MESSAGES } from '../../datatypes/terrain-members';
import { LuauError } from '../../runtime';
import { castColor3 } from '../datatypes/casts';
import type { Call, TerrainMethods } from './call';

export const COLOR_METHODS: TerrainMethods = {
  GetMaterialColor(call: Call) {
    const [red, green, blue] = colorBytesOf(call);
    return Color3.fromRgb(red, green, blue);
  },

  SetMaterialColor(call: Call) {
    colorBytesOf(call).set(call.argument(2, castColor3).toRgb());
  },
};

/** A view of the colour of the material in the first argument. */
function colorBytesOf(call: Call): Uint8Array {
  const index = call.enumArgument(1, 'Material').materialIndex;
  if (index < 0) throw new LuauError(TERRAIN_MESSAGES.invalidMaterial);
  if (index === AIR || index === WATER) throw new LuauError(TERRAIN_MESSAGES.colorlessMaterial);
  return call.world.materialColors.subarray(index * 3, index * 3 + 3);
}
