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

test('every rule is listed once, in order, and lives in the file of its name', () => {
  const modules = import.meta.glob<object>('../../server/rules/*.ts', { eager: true });
  const namesOfRuleFiles = Object.entries(modules)
    .filter(([, exports]) => Object.values(exports).some((value) => value.docs))
    .map(([file]) => path.basename(file, '.ts'));
  expect(RULES.map(({ id }) => id)).toEqual(namesOfRuleFiles.sort());
});

describe.each(RULES)('$id', ({ id, docs }) => {
  test('its wrong example has its finding, and no other', () => {
    expect([...new Set(lint(docs.wrong).map(({ rule }) => rule))]).toEqual([id]);
  });

  test('its right example has no finding', () => {
    expect(lint(docs.right).map(({ message }) => message)).toEqual([]);
  });
});
