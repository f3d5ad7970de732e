import { closest } from 'fastest-levenshtein';
import { parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import type { Span } from '../../engine/syntax/ast';
import { SEVERITIES } from '../lint/finding';
import type { Level, RuleLevels } from '../lint/lint-file';
import type { Severity } from '../rules/rule';

export const CONFIGURATION_FILE = 'voxlens.json';
export const LEVELS: readonly Level[] = [...SEVERITIES, 'off'];

/** What a voxlens.json says. Whatever is wrong in it is left out, and listed in `problems`. */
export interface Configuration {
  readonly levels: RuleLevels;
  /** Patterns as in .gitignore, relative to the file's folder. */
  readonly ignore: readonly string[];
  readonly problems: readonly ConfigurationProblem[];
}

export interface ConfigurationProblem extends Span {
  readonly message: string;
}

export const DEFAULT_CONFIGURATION: Configuration = { levels: new Map(), ignore: [], problems: [] };

export function parseConfiguration(text: string, ruleIds: readonly string[]): Configuration {
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors.length > 0) return { ...DEFAULT_CONFIGURATION, problems: [syntaxProblem(errors[0])] };
  const reader = new ConfigurationReader(ruleIds);
  if (root) reader.read(root);
  const { levels, ignore, problems } = reader;
  return { levels, ignore, problems };
}

function syntaxProblem({ error, offset, length }: ParseError): ConfigurationProblem {
  const words = printParseErrorCode(error).replace(/\B[A-Z]/g, ' $&');
  const message = `This is not valid JSON (${words.toLowerCase()}), so the defaults apply.`;
  return { start: offset, end: offset + length, message };
}

class ConfigurationReader {
  readonly levels = new Map<string, Partial<Record<Severity, Level>>>();
  readonly ignore: string[] = [];
  readonly problems: ConfigurationProblem[] = [];

  constructor(private readonly ruleIds: readonly string[]) {}

  read(root: Node): void {
    for (const [key, value] of this.entriesOf(root, '{ "rules": {}, "ignore": [] }')) {
      const name = this.oneOf(key, ['rules', 'ignore', '$schema'], 'key');
      if (name === 'rules') this.readRules(value);
      if (name === 'ignore') this.readIgnore(value);
    }
  }

  private readRules(rules: Node): void {
    for (const [key, value] of this.entriesOf(rules, '{ "terrain-size": "off" }')) {
      const id = String(key.value);
      if (this.ruleIds.includes(id)) this.levels.set(id, this.readLevels(value));
      else
        this.report(
          key,
          `No rule is named "${id}". The nearest is "${closest(id, this.ruleIds)}".`,
        );
    }
  }

  private readLevels(node: Node): Partial<Record<Severity, Level>> {
    if (node.type !== 'object') {
      const level = this.oneOf(node, LEVELS, 'level');
      return { error: level, warning: level, info: level, hint: level };
    }
    const levels: Partial<Record<Severity, Level>> = {};
    for (const [key, value] of this.entriesOf(node, '{ "info": "off" }')) {
      const from = this.oneOf(key, SEVERITIES, 'level');
      if (from) levels[from] = this.oneOf(value, LEVELS, 'level');
    }
    return levels;
  }

  private readIgnore(list: Node): void {
    if (list.type !== 'array') return this.report(list, 'Expected a list, such as ["vendor/"].');
    for (const item of list.children ?? []) {
      if (typeof item.value === 'string') this.ignore.push(item.value);
      else this.report(item, 'Expected a pattern in quotes, such as "vendor/".');
    }
  }

  private entriesOf(node: Node, example: string): (readonly Node[])[] {
    if (node.type === 'object') return (node.children ?? []).map(({ children }) => children ?? []);
    this.report(node, `Expected an object, such as ${example}.`);
    return [];
  }

  private oneOf<T extends string>(node: Node, choices: readonly T[], noun: string): T | undefined {
    const choice = choices.find((choice) => choice === node.value);
    if (choice) return choice;
    const given = node.value === undefined ? 'This' : JSON.stringify(node.value);
    const list = choices.map((choice) => `"${choice}"`).join(', ');
    this.report(node, `${given} is not a known ${noun}. Use one of ${list}.`);
    return undefined;
  }

  private report({ offset, length }: Node, message: string): void {
    this.problems.push({ start: offset, end: offset + length, message });
  }
}
