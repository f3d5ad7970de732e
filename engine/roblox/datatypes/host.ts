/** What the datatypes need from the run. */
export interface DatatypeHost {
  readonly seed: number;
  /** The virtual clock, since 1970. */
  nowMilliseconds(): number;
  /** For the running line. The script goes on, as it does in Roblox. */
  reportFinding(kind: 'int16-wrap' | 'int16-as-zero', message: string): void;
  noteNotSimulated(what: string): void;
}
