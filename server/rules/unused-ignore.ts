import { closest, distance } from 'fastest-levenshtein';
import type { Chunk, Identifier, Span } from '../../engine/syntax/ast';
import type { IgnoreComment, Ignores } from '../lint/ignores';
import type { Edit, Fix, Report, Rule } from './rule';

export const unusedIgnore: Rule = {
  id: 'unused-ignore',
  severity: 'warning',
  docs: {
    summary: 'An ignore comment that silences nothing or names no rule.',
    why: `An ignore comment that has outlived its finding hides the next real one in that place, and one
with a misspelt rule never worked. The safe fix removes the comment, or the needless names in it.

A comment is left alone while its rule is switched off, or the code under it does not parse. A syntax
error elsewhere in the file may also hide a finding, so the fix then does not count as safe.`,
    wrong: `-- voxlens-ignore int16-overflow: wraps on purpose
local cell = Vector3int16.new(400, 0, 0)`,
    right: `-- voxlens-ignore int16-overflow: wraps on purpose
local cell = Vector3int16.new(40000, 0, 0)`,
  },

  *check({ chunk }, ignores) {
    for (const ignore of ignores.comments) {
      const { reach } = ignore;
      const isBroken = chunk.errors.some(({ start }) => reach.start <= start && start <= reach.end);
      const faulty = ignore.rules.filter(
        (name) => !ignores.ruleIds.includes(name.name) || (!isBroken && ignores.isNeedless(name)),
      );
      if (faulty.length === ignore.rules.length) yield wholeComment(chunk, ignore, ignores);
      else if (faulty.length > 0) yield someNames(chunk, ignore, faulty, ignores);
    }
  },
};

function wholeComment({ text, errors }: Chunk, ignore: IgnoreComment, ignores: Ignores): Report {
  const problem =
    ignore.rules.length === 0
      ? 'This comment names no rule, so it silences nothing. Name one, or remove the comment.'
      : describe(ignore.rules, ignore, ignores, 'the comment');
  const edits = [removal(text, ignore.comment)];
  return {
    span: ignore.comment,
    message: problem,
    fixes: [
      { title: 'Remove the comment', safe: errors.length === 0, edits },
      ...respellings(ignore, ignores),
    ],
  };
}

function someNames(
  { text, errors }: Chunk,
  ignore: IgnoreComment,
  faulty: readonly Identifier[],
  ignores: Ignores,
): Report {
  const span = spanOf(faulty);
  const faultySet = new Set(faulty);
  const kept = ignore.rules.filter((name) => !faultySet.has(name));
  const keptEnd = spanOf(kept).end;
  const isProse = faulty.every(({ name }) => !meantRule(name, ignores));
  if (isProse && /^\s+$/.test(text.slice(keptEnd, span.start))) {
    const edits = [{ start: keptEnd, end: keptEnd, text: ':' }];
    return {
      span,
      message: 'These words are read as rules. Put a colon before the reason.',
      fixes: [{ title: 'Add the colon', safe: true, edits }],
    };
  }
  const edits = [{ ...spanOf(ignore.rules), text: namesOf(kept) }];
  return {
    span,
    message: describe(faulty, ignore, ignores, namesOf(faulty)),
    fixes: [
      { title: `Remove ${namesOf(faulty)}`, safe: errors.length === 0, edits },
      ...respellings(ignore, ignores),
    ],
  };
}

const PLACES = { file: 'in this file', line: 'on this line', statement: 'in the next statement' };

function describe(
  faulty: readonly Identifier[],
  { scope }: IgnoreComment,
  ignores: Ignores,
  subject: string,
): string {
  const unknown = faulty.find(({ name }) => !ignores.ruleIds.includes(name));
  if (!unknown)
    return `There is no ${namesOf(faulty)} to silence ${PLACES[scope]}. Remove ${subject}.`;
  const meant = meantRule(unknown.name, ignores);
  const advice = meant ? `Write ${meant}, or remove` : 'Remove';
  return `No rule is named ${unknown.name}, so it silences nothing. ${advice} ${subject}.`;
}

function respellings(ignore: IgnoreComment, ignores: Ignores): Fix[] {
  return ignore.rules.flatMap(({ name, start, end }) => {
    const meant = meantRule(name, ignores);
    if (meant === undefined || meant === name) return [];
    return [{ title: `Change to ${meant}`, safe: false, edits: [{ start, end, text: meant }] }];
  });
}

function meantRule(name: string, { ruleIds }: Ignores): string | undefined {
  const nearest = closest(name, ruleIds);
  return distance(name, nearest) <= nearest.length / 3 ? nearest : undefined;
}

/** Takes the blanks around the comment with it, and its line if nothing else is on it. */
function removal(text: string, comment: Span): Edit {
  let { start, end } = comment;
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  while (text[end] === ' ' || text[end] === '\t') end++;
  const startsLine = start === 0 || /[\r\n]/.test(text[start - 1]);
  const [lineBreak] = /^(\r\n?|\n|$)/.exec(text.slice(end, end + 2)) ?? [];
  if (lineBreak !== undefined) {
    return { start, end: startsLine ? end + lineBreak.length : end, text: '' };
  }
  return startsLine ? { start: comment.start, end, text: '' } : { start, end, text: ' ' };
}

function spanOf(names: readonly Identifier[]): Span {
  return { start: names[0].start, end: names[names.length - 1].end };
}

function namesOf(names: readonly Identifier[]): string {
  return names.map(({ name }) => name).join(', ');
}
