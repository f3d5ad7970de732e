import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { isScriptFile } from '../../engine/project/file-names';
import { parse } from '../../engine/syntax/parser';
import { walk } from '../../engine/syntax/walk';
import { applyEdits } from '../../server/lint/edits';
import { RULES } from '../../server/rules';
import { ROOT } from '../support/dist';

type Files = Record<string, string>;

/** The text files of a folder in the repository, or the one file, by name. */
export function filesIn(relative: string): Files {
  const source = path.join(ROOT, relative);
  if (fs.statSync(source).isFile())
    return { [path.basename(source)]: fs.readFileSync(source, 'utf8') };
  const names = fs.readdirSync(source, { recursive: true, encoding: 'utf8' });
  return Object.fromEntries(
    names
      .filter((name) => /\.(luau?|json|luaurc)$/.test(name))
      .map((name) => [
        name.replaceAll('\\', '/'),
        fs.readFileSync(path.join(source, name), 'utf8'),
      ]),
  );
}

/** The acceptance cases of the linter, and every rule's wrong example. */
export const FIXTURES: { name: string; files: Files }[] = [
  ...['test/cases/check', 'test/cases/fix'].flatMap((folder) =>
    fs
      .readdirSync(path.join(ROOT, folder))
      .filter((name) => !name.endsWith('.out'))
      .map((name) => ({
        name: `${path.basename(folder)}/${name}`,
        files: filesIn(`${folder}/${name}`),
      })),
  ),
  ...RULES.map(({ id, docs: { wrong } }) => ({
    name: id,
    files: typeof wrong === 'string' ? { 'main.luau': wrong } : { ...wrong },
  })),
];

/** The same programs with comments around their expressions, and other line ends. */
export function relaid(files: Files): fc.Arbitrary<Files> {
  const entries = Object.entries(files).map(([name, text]) => {
    const canMove = isScriptFile(name) && !text.includes('voxlens-ignore');
    return [name, canMove ? relaidText(text) : fc.constant(text)] as const;
  });
  return fc.record(Object.fromEntries(entries));
}

function relaidText(text: string): fc.Arbitrary<string> {
  const chunk = parse(text);
  const offsets = new Set<number>();
  walk(chunk.main.body, (node) => {
    const isCall = node.kind === 'Call' || node.kind === 'MethodCall';
    const inner = isCall ? node.args : node.kind === 'Binary' ? [node.left, node.right] : [];
    for (const { start, end } of inner) offsets.add(start).add(end);
    return node.kind !== 'Interpolation';
  });
  const places = [...offsets].sort((a, b) => a - b);
  const blockOnly = chunk.errors.length > 0;
  const kinds = fc.array(fc.nat(5), { minLength: places.length, maxLength: places.length });
  return fc.tuple(kinds, fc.constantFrom('\n', '\r\n')).map(([kinds, lineEnd]) => {
    const edits = places.map((at, index) => {
      const comments = [` --[[ 🌋 ${index} ]] `, blockOnly ? '' : ` -- é ${index}\n\t\t\t\t\t\t`];
      return { start: at, end: at, text: comments[kinds[index]] ?? '' };
    });
    return applyEdits(text, edits).replaceAll('\n', lineEnd);
  });
}
