/** What the page needs to know about a script's text. Parsing stays off the page's own thread. */
import type { Span } from '../../engine/syntax/ast';
import { directivesOf, type Slider } from '../../engine/syntax/directives';
import { LineMap } from '../../engine/syntax/lines';
import { parse } from '../../engine/syntax/parser';
import { walk } from '../../engine/syntax/walk';
import type { SourceLine } from '../protocol';

export interface SourceSlider extends Slider {
  /** Stays the same while the text around the slider is edited. */
  readonly id: string;
  readonly file: string;
  /** The number as the source spells it. */
  readonly text: string;
}

export interface SourceComments {
  readonly sliders: readonly SourceSlider[];
  readonly brokenSliders: readonly (SourceLine & { readonly message: string })[];
  readonly previewCalls: readonly string[];
}

export interface SliderValue {
  readonly id: string;
  readonly value: number;
}

/** Both lines are included. */
export interface LineRange {
  readonly first: number;
  readonly last: number;
}

/** Undefined when the text has no `voxlens-` comment. */
export function commentsOf(file: string, text: string): SourceComments | undefined {
  if (!text.includes('voxlens-')) return undefined;
  const { sliders, problems, previews } = directivesOf(parse(text));
  const lines = new LineMap(text);
  const timesSeen = new Map<string, number>();
  return {
    sliders: sliders.map((slider) => {
      const ordinal = timesSeen.get(slider.name) ?? 0;
      timesSeen.set(slider.name, ordinal + 1);
      const id = JSON.stringify([file, slider.name, ordinal]);
      return { ...slider, id, file, text: text.slice(slider.start, slider.end) };
    }),
    brokenSliders: problems.map(({ comment, message }) => ({
      file,
      line: lines.lineOf(comment.start),
      message,
    })),
    previewCalls: previews.map(({ code }) => code),
  };
}

export function longCallsOf(text: string): LineRange[] {
  const lines = new LineMap(text);
  const ranges: LineRange[] = [];
  walk(parse(text).main, (node) => {
    if (node.kind !== 'MethodCall') return;
    // The body of a function that is handed over has calls of its own.
    const end = node.args.find(({ kind }) => kind === 'Function')?.start ?? node.end;
    const range = { first: lines.lineOf(node.start), last: lines.lineOf(end) };
    if (range.first < range.last) ranges.push(range);
  });
  return ranges;
}

/** A number that takes the place of a span of text. */
export interface Substitution extends Span {
  readonly text: string;
}

/** The substitutions must be in the order of the text. */
export function substitute(text: string, substitutions: readonly Substitution[]): string {
  return substitutions.reduceRight(
    (result, { start, end, text: number }) => result.slice(0, start) + number + result.slice(end),
    text,
  );
}

/** Where an offset lies once the substitutions are made. */
export function offsetAfter(offset: number, substitutions: readonly Substitution[]): number {
  return substitutions
    .filter(({ end }) => end <= offset)
    .reduce((moved, { start, end, text }) => moved + text.length - (end - start), offset);
}
