import { checkString, optionalInteger, typeError } from '../arguments';
import { runtimeError } from '../errors';
import type { Machine } from '../machine';
import { isText, textOf } from '../operators';
import { Table } from '../table';
import { firstOf, isFunction, isTruthy, NONE } from '../values';
import type { LuauFunction, Results, Value } from '../values';
import { absolutePosition, type Library } from './library';
import { Matcher, NO_MATCH } from './matcher';
import { Patterns } from './pattern';

const SPECIAL_CHARACTERS = /[\^$*+?.([%-]/;

/** Joining this many parts at a time keeps a long result flat, and its memory counted. */
const PARTS_PER_JOIN = 4096;

/** Gives the text that replaces the match from `start` to `end`. */
type Replace = (matcher: Matcher, start: number, end: number) => string;

export function createSearching(machine: Machine): Library {
  const { meter } = machine;
  const patterns = new Patterns(meter);

  function prepare(text: string, pattern: string): { matcher: Matcher; isAnchored: boolean } {
    const isAnchored = pattern.startsWith('^');
    const steps = patterns.stepsOf(isAnchored ? pattern.slice(1) : pattern);
    return { matcher: new Matcher(text, steps, meter), isAnchored };
  }

  function search(name: 'find' | 'match', args: readonly Value[]): Results {
    const text = checkString(args[0], 1, name);
    const pattern = checkString(args[1], 2, name);
    const from =
      Math.max(1, absolutePosition(optionalInteger(args[2], 3, name, 1), text.length)) - 1;
    if (from > text.length) return undefined;
    if (name === 'find' && (isTruthy(args[3]) || !SPECIAL_CHARACTERS.test(pattern))) {
      const start = text.indexOf(pattern, from);
      meter.spend(((start < 0 ? text.length : start) - from) / 32);
      return start < 0 ? undefined : [start + 1, start + pattern.length];
    }

    const { matcher, isAnchored } = prepare(text, pattern);
    for (let start = from; start <= (isAnchored ? from : text.length); start++) {
      const end = matcher.matchAt(start);
      if (end === NO_MATCH) continue;
      return name === 'find'
        ? [start + 1, end, ...matcher.captured()]
        : matcher.results(start, end);
    }
    return undefined;
  }

  return {
    find: (...args) => search('find', args),
    match: (...args) => search('match', args),
    gmatch(value, pattern) {
      const text = checkString(value, 1, 'gmatch');
      const matcher = new Matcher(text, patterns.stepsOf(checkString(pattern, 2, 'gmatch')), meter);
      let from = 0;
      const next: LuauFunction = () => {
        for (let start = from; start <= text.length; start++) {
          const end = matcher.matchAt(start);
          if (end === NO_MATCH) continue;
          from = Math.max(end, start + 1);
          return matcher.results(start, end);
        }
        return NONE;
      };
      next.upvalues = [text];
      return next;
    },
    gsub(value, pattern, replacement, limit) {
      const text = checkString(value, 1, 'gsub');
      const { matcher, isAnchored } = prepare(text, checkString(pattern, 2, 'gsub'));
      const maxCount = optionalInteger(limit, 4, 'gsub', text.length + 1);
      const replace = replacerOf(machine, text, replacement);

      let result = '';
      let parts: string[] = [];
      let [copied, count] = [0, 0];
      for (let start = 0; count < maxCount && start <= (isAnchored ? 0 : text.length);) {
        const end = matcher.matchAt(start);
        if (end !== NO_MATCH) {
          parts.push(text.slice(copied, start), replace(matcher, start, end));
          copied = end;
          count++;
        }
        if (parts.length >= PARTS_PER_JOIN) {
          result += meter.string(parts.join(''));
          parts = [];
          if (result.length > machine.host.memoryLimitBytes) throw meter.outOfMemory();
        }
        start = Math.max(end, start + 1);
      }
      return [result + meter.string(parts.join('') + text.slice(copied)), count];
    },
  };
}

function replacerOf(machine: Machine, text: string, replacement: Value): Replace {
  if (isText(replacement)) return templateReplacer(text, textOf(replacement));
  if (!isFunction(replacement) && !(replacement instanceof Table)) {
    throw typeError(replacement, 3, 'gsub', 'string/function/table');
  }
  return (matcher, start, end) => {
    const whole = text.slice(start, end);
    const value = isFunction(replacement)
      ? firstOf(machine.executor.call(replacement, matcher.results(start, end)))
      : machine.indexer.index(replacement, matcher.capture(0, whole));
    if (!isTruthy(value)) return whole;
    if (isText(value)) return textOf(value);
    throw runtimeError(`invalid replacement value (a ${machine.metatables.typeOf(value)})`);
  };
}

function templateReplacer(text: string, template: string): Replace {
  if (!template.includes('%')) return () => template;
  return (matcher, start, end) => {
    const whole = text.slice(start, end);
    return template.replace(/%(.?)/gs, (_, letter: string) => {
      if (letter === '%') return letter;
      if (!/\d/.test(letter)) throw runtimeError("invalid use of '%' in replacement string");
      return letter === '0' ? whole : textOf(matcher.capture(Number(letter) - 1, whole));
    });
  };
}
