import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { RULES } from '../../server/rules';
import { ROOT } from '../support/dist';

const read = (page) => fs.readFileSync(path.join(ROOT, page), 'utf8');
const pages = fs.readdirSync(path.join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));

const anchorsOf = (page) =>
  Array.from(read(page).matchAll(/^#+ (.*)/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(['README.md', 'CONTRIBUTING.md', ...pages.map((name) => `docs/${name}`)])(
  'every link in %s leads somewhere',
  (page) => {
    const links = Array.from(read(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g));
    const broken = links.filter(([, file, anchor]) => {
      const target = file ? path.join(path.dirname(page), file) : page;
      if (!fs.existsSync(path.join(ROOT, target))) return true;
      return anchor !== '' && !anchorsOf(target).includes(anchor);
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  },
);

test('the README counts the rules', () => {
  expect(read('README.md')).toContain(`[${RULES.length} rules]`);
});
