/** What scripts see of Roblox's datatypes. Their values are the classes of engine/datatypes. */
import { Random } from '../../datatypes/random';
import type { Runtime } from '../../runtime';
import { installCFrame } from './cframe';
import { installColors } from './colors';
import { installDateTime } from './date-time';
import { installDimensions } from './dimensions';
import { installEnums } from './enums';
import { installFont } from './font';
import type { DatatypeHost } from './host';
import { installInt16Vectors } from './int16-vectors';
import { installQueryParams } from './query-params';
import { installRandom } from './random';
import { installRegions } from './regions';
import { installSequences } from './sequences';
import { installSettings } from './settings';
import { installSides } from './sides';
import { installVectors } from './vectors';

export { defaultValueOf, valueFromPlace } from './conversions';
export { EnumItem, enumItem, enumNamed, toEnumItem } from './enums';
export type { DatatypeHost } from './host';

/** Defines the types in a runtime, and sets their globals. */
export function installDatatypes(runtime: Runtime, host: DatatypeHost): void {
  // What Roblox leaves to chance comes from the run's seed, so that runs repeat.
  const entropy = new Random(host.seed);
  installEnums(runtime);
  installVectors(runtime, host);
  installInt16Vectors(runtime, host);
  installRegions(runtime);
  installCFrame(runtime);
  installColors(runtime, entropy);
  installRandom(runtime, entropy);
  installDimensions(runtime);
  installSequences(runtime);
  installQueryParams(runtime);
  installDateTime(runtime, host);
  installFont(runtime);
  installSides(runtime);
  installSettings(runtime, host);
}
