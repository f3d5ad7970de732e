import type { Meter } from '../meter';

/** For each byte, 1 if it is in the set. */
export type ByteSet = Uint8Array;

/** One step of a pattern. A malformed part is a step too, since Luau fails only on reaching it. */
export type Step =
  | { readonly kind: 'set'; readonly set: ByteSet; readonly repeat: '' | '?' | '*' | '+' | '-' }
  | { readonly kind: 'frontier'; readonly set: ByteSet }
  | { readonly kind: 'balance'; readonly open: string; readonly close: string }
  | { readonly kind: 'backReference'; readonly index: number }
  | { readonly kind: 'malformed'; readonly message: string }
  | { readonly kind: 'open' | 'position' | 'close' | 'end' };

const CLASSES = new Map([
  ['a', /[a-zA-Z]/],
  ['c', /[^ -~\x80-\xff]/],
  ['d', /\d/],
  ['g', /[!-~]/],
  ['l', /[a-z]/],
  ['p', /[!-/:-@[-`{-~]/],
  ['s', /[ \t-\r]/],
  ['u', /[A-Z]/],
  ['w', /[a-zA-Z\d]/],
  ['x', /[a-fA-F\d]/],
  ['z', /\0/],
]);

const MAX_CACHED = 512;

/** Turns Luau's patterns into steps, and remembers the recent ones. */
export class Patterns {
  private readonly stepsByPattern = new Map<string, readonly Step[]>();
  private readonly setsByText = new Map<string, ByteSet>();

  constructor(private readonly meter: Meter) {}

  /** A leading `^` is for the caller to take off. */
  stepsOf(pattern: string): readonly Step[] {
    return remembered(this.stepsByPattern, pattern, () => {
      this.meter.allocate(pattern.length * 64);
      const steps: Step[] = [];
      for (let at = 0; at < pattern.length;) {
        const [step, next] = this.readStep(pattern, at);
        steps.push(step);
        at = next;
      }
      return steps;
    });
  }

  private readStep(pattern: string, at: number): [Step, number] {
    const [first, second] = [pattern[at], pattern[at + 1]];
    const malformed = (message: string): [Step, number] => [
      { kind: 'malformed', message },
      Infinity,
    ];
    if (first === '(')
      return second === ')' ? [{ kind: 'position' }, at + 2] : [{ kind: 'open' }, at + 1];
    if (first === ')') return [{ kind: 'close' }, at + 1];
    if (first === '$' && second === undefined) return [{ kind: 'end' }, at + 1];

    if (first === '%') {
      if (second === undefined) return malformed("malformed pattern (ends with '%')");
      if (/\d/.test(second)) return [{ kind: 'backReference', index: Number(second) - 1 }, at + 2];
      if (second === 'b') {
        if (at + 4 > pattern.length)
          return malformed("malformed pattern (missing arguments to '%b')");
        return [{ kind: 'balance', open: pattern[at + 2], close: pattern[at + 3] }, at + 4];
      }
    }
    const isFrontier = first === '%' && second === 'f';
    const start = isFrontier ? at + 2 : at;
    if (isFrontier && pattern[start] !== '[') return malformed("missing '[' after '%f' in pattern");
    const end = endOfSet(pattern, start);
    if (end === undefined) return malformed("malformed pattern (missing ']')");

    const text = pattern.slice(start, end);
    const set = remembered(this.setsByText, text, () => this.readSet(text));
    if (isFrontier) return [{ kind: 'frontier', set }, end];
    const next = pattern[end];
    const repeat = next === '?' || next === '*' || next === '+' || next === '-' ? next : '';
    return [{ kind: 'set', set, repeat }, end + repeat.length];
  }

  private readSet(text: string): ByteSet {
    this.meter.spend(100 * text.length);
    const set = new Uint8Array(256);
    if (text === '.') return set.fill(1);
    if (!text.startsWith('[')) return addMembers(set, text);
    if (!text.startsWith('[^')) return addMembers(set, text.slice(1, -1));
    return addMembers(set, text.slice(2, -1)).map((isIn) => 1 - isIn);
  }
}

function remembered<T>(cache: Map<string, T>, key: string, make: () => T): T {
  const known = cache.get(key);
  if (known) return known;
  const made = make();
  if (cache.size >= MAX_CACHED) cache.clear();
  if (key.length < 1000) cache.set(key, made);
  return made;
}

function endOfSet(pattern: string, start: number): number | undefined {
  if (pattern[start] !== '[') return start + (pattern[start] === '%' ? 2 : 1);
  let at = pattern[start + 1] === '^' ? start + 2 : start + 1;
  // The first character is a member even if it is `]`.
  do {
    if (at >= pattern.length) return undefined;
    at += pattern[at] === '%' ? 2 : 1;
  } while (pattern[at] !== ']');
  return at + 1;
}

function addMembers(set: ByteSet, members: string): ByteSet {
  for (let at = 0; at < members.length; at++) {
    if (members[at] === '%') {
      addClass(set, members[++at] ?? ']');
    } else if (members[at + 1] === '-' && at + 2 < members.length) {
      set.fill(1, members.charCodeAt(at), members.charCodeAt(at + 2) + 1);
      at += 2;
    } else {
      set[members.charCodeAt(at)] = 1;
    }
  }
  return set;
}

/** An upper-case letter means the opposite of its class, and any other character itself. */
function addClass(set: ByteSet, letter: string): void {
  const members = CLASSES.get(letter.toLowerCase());
  if (!members) {
    set[letter.charCodeAt(0)] = 1;
    return;
  }
  const isOpposite = !CLASSES.has(letter);
  for (let byte = 0; byte < 256; byte++) {
    if (members.test(String.fromCharCode(byte)) !== isOpposite) set[byte] = 1;
  }
}
