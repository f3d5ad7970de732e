import { expect, test } from 'vitest';
import { expectMarked, lint, type Sources } from '../support/lint';

/** Drops the first line break, and the indentation that the lines have in the test file. */
export function luau(source: string): string {
  const indentation = /^\n( *)/.exec(source)?.[1];
  if (indentation === undefined) return source;
  return source.slice(1).replace(new RegExp(`^ {0,${indentation.length}}`, 'gm'), '');
}

export function project(sources: Sources): Sources {
  if (typeof sources === 'string') return luau(sources);
  return Object.fromEntries(Object.entries(sources).map(([name, text]) => [name, luau(text)]));
}

/**
 * One test for each case. `--> warning "text"` marks a finding of the rule, and every fix that is
 * offered must parse, keep the comments and remove its finding.
 */
export function testMarked(rule: string, cases: Record<string, Sources>): void {
  const withRule = (text: string) => text.replace(/--> (error|warning|info|hint)/g, `$& ${rule}`);
  test.each(Object.entries(cases))('%s', (_, sources) => {
    const files = typeof sources === 'string' ? { 'main.luau': sources } : sources;
    const marked = Object.entries(files).map(([name, text]) => [name, withRule(luau(text))]);
    for (const finding of expectMarked(Object.fromEntries(marked), { only: rule })) {
      finding.fixes.forEach((_, index) => finding.fixedFiles(index));
    }
  });
}

/** Applies the preferred fix of the rule's first finding. */
export function expectFixed(rule: string, before: string, after: string): void {
  expect(lint(luau(before), { only: rule })[0].fixed()).toBe(luau(after));
}

/** A module around the body, whose `Lamp` is a class. */
export function lamp(body: string): string {
  return `local Lamp = {}\nLamp.__index = Lamp\n${luau(body)}\nreturn Lamp\n`;
}

/** A module around the body, whose `M` is a plain table. */
export function plain(body: string): string {
  return `local M = {}\n${luau(body)}\nreturn M\n`;
}

export const NEW = 'function Lamp.new() return setmetatable({}, Lamp) end';

export const GAME = JSON.stringify({
  name: 'game',
  tree: {
    $className: 'DataModel',
    ReplicatedStorage: { $path: 'shared' },
    ServerScriptService: { $path: { optional: 'server' } },
    StarterPlayer: { StarterPlayerScripts: { $path: { optional: 'client' } } },
  },
});
