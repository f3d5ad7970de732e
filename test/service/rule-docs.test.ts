import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { generatedFiles } from '../../scripts/rule-pages';
import { RULES } from '../../server/rules';
import { ROOT } from '../support/dist';
import { lint } from '../support/lint';

test('docs/rules and the schema are current: `npm run docs:rules` writes them', async () => {
  const pages = fs.readdirSync(path.join(ROOT, 'docs/rules')).map((name) => `docs/rules/${name}`);
  const saved = ['schemas/voxlens.schema.json', ...pages].map(
    (name) => [name, fs.readFileSync(path.join(ROOT, name), 'utf8')] as const,
  );
  expect(Object.fromEntries(saved)).toEqual(Object.fromEntries(await generatedFiles(ROOT)));
});

test('the rules are listed once each, in order, and each has the file of its name', () => {
  const files = fs.readdirSync(path.join(ROOT, 'server/rules'), { withFileTypes: true });
  const names = files
    .filter((file) => file.isFile() && !['index.ts', 'rule.ts'].includes(file.name))
    .map(({ name }) => path.basename(name, '.ts'));
  expect(RULES.map(({ id }) => id)).toEqual(names.sort());
});

describe.each(RULES)('$id', ({ id, docs }) => {
  test('its wrong example has its finding, and no other', () => {
    expect([...new Set(lint(docs.wrong).map(({ rule }) => rule))]).toEqual([id]);
  });

  test('its right example has no finding', () => {
    expect(lint(docs.right).map(({ message }) => message)).toEqual([]);
  });
});
