/** How the controls spell numbers and places. */
import { nameOf } from '../../engine/project/paths';
import type { SourceLine } from '../protocol';

const WHOLE = new Intl.NumberFormat('en-US');

export function whole(count: number): string {
  return WHOLE.format(count);
}

export function counted(count: number, noun: string): string {
  return `${whole(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function duration(milliseconds: number): string {
  const rounded = Math.round(milliseconds);
  return rounded < 1000 ? `${rounded} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

/** As a script would write them: no separators within a number, and no needless decimals. */
export function coordinates(numbers: readonly number[]): string {
  return numbers.map((number) => String(Number(number.toFixed(2)))).join(', ');
}

export function lineLabel({ file, line }: SourceLine): string {
  return `${nameOf(file)}:${line}`;
}
