import type { LineMap } from '../../syntax/lines';
import type { Machine } from '../machine';
import type { Table } from '../table';
import type { Analysis } from './analysis';
import type { Support } from './support';

/** What the functions of one chunk share while they are compiled. */
export interface Unit {
  readonly machine: Machine;
  readonly support: Support;
  readonly analysis: Analysis;
  readonly lines: LineMap;
  readonly chunkName: string;
  readonly file: string;
  /** For code from `loadstring`, the line of `file` that loaded it. */
  readonly lineInFile?: number;
  readonly environment: Table;
  /** Not if `getfenv` or `setfenv` may change the globals behind the compiler's back. */
  readonly hasFixedGlobals: boolean;
}
