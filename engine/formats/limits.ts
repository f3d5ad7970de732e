import { PlaceError } from './place';

const MEBIBYTE = 2 ** 20;

/** The size of a file, and also of all that it unpacks to. */
export const MAX_PLACE_BYTES = 512 * MEBIBYTE;
const MAX_PLACE_INSTANCES = 1_000_000;
/** Properties, attributes and tags, over all instances. */
const MAX_PLACE_VALUES = 20_000_000;
/** Deeper trees would overflow the stack of `structuredClone`. */
export const MAX_PLACE_DEPTH = 500;

/** What one file has used of the limits. Each method refuses the file once it is past one. */
export class Allowance {
  private bytes = 0;
  private instances = 0;
  private values = 0;

  spendBytes(count: number): void {
    this.bytes += count;
    if (this.bytes <= MAX_PLACE_BYTES) return;
    throw new PlaceError(`it unpacks to more than the limit of ${MAX_PLACE_BYTES / MEBIBYTE} MiB`);
  }

  spendInstances(count: number): void {
    this.instances += count;
    if (this.instances > MAX_PLACE_INSTANCES) throw tooMany(MAX_PLACE_INSTANCES, 'instances');
  }

  spendValues(count: number): void {
    this.values += count;
    if (this.values > MAX_PLACE_VALUES) throw tooMany(MAX_PLACE_VALUES, 'property values');
  }
}

export function checkDepth(depth: number): void {
  if (depth > MAX_PLACE_DEPTH) throw tooMany(MAX_PLACE_DEPTH, 'levels of nesting');
}

function tooMany(limit: number, things: string): PlaceError {
  return new PlaceError(`it has more than the limit of ${limit.toLocaleString('en-US')} ${things}`);
}
