import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { moduleStateAt, moduleStateDeclaredAt } from '../../server/analysis/modules/slot-users';
import { PROJECT, serviceWith } from '../support/lint';
import { plain } from './sources';

const pathOf = (name: string) => `${PROJECT}/${name}`;
const ROUND = 'local Round = require(script.Parent.Round)\n';
const STORE = 'local store = game:GetService("DataStoreService"):GetDataStore("a")\n';
const FILES = {
  'Round.luau': plain(
    'M.number = 0\nfunction M.set(n) M.number = n end\nfunction M.get() return M.number end',
  ),
  'View.luau': `${ROUND}return function() return Round.number end`,
  'a.server.luau': `${ROUND}Round.set(1)\nprint(1)`,
  'b.server.luau': `${ROUND}print(Round.get())`,
  'c.client.luau': `${ROUND}print(Round.number)`,
};

function checked(files: Record<string, string>) {
  const { service } = serviceWith(files);
  const findings = () => Object.keys(files).map((name) => service.findingsOf(pathOf(name)));
  findings();
  return { service, findings };
}

/** A span may be a whole node of the tree. */
function asText(findings: unknown): string {
  return JSON.stringify(findings, (key, value) =>
    key === 'span' ? [value.start, value.end] : value,
  );
}

describe('after an edit', () => {
  const affectedBy = (name: string, text: string) => {
    const affected = checked(FILES).service.setUnsavedText(pathOf(name), text);
    return [...affected].map((path) => path.slice(PROJECT.length + 1)).sort();
  };

  test('nothing else is checked again when no require or write changes', () => {
    expect(affectedBy('a.server.luau', `${ROUND}Round.set(1)\nprint(12)`)).toEqual([
      'a.server.luau',
    ]);
    expect(affectedBy('b.server.luau', `${ROUND}print(2, Round.get())`)).toEqual(['b.server.luau']);
  });

  test('a new write reaches the module and its readers', () => {
    const affected = affectedBy('b.server.luau', `${ROUND}Round.set(2)`);
    expect(affected).toEqual(expect.arrayContaining(['Round.luau', 'c.client.luau']));
  });

  const scripts = [
    '',
    ROUND,
    `${ROUND}Round.set(1)`,
    `\n\n${ROUND}Round.set(2)`,
    `${ROUND}Round.number = 1`,
    `${ROUND}print(Round.number, #Round.scores)`,
    `${ROUND}table.insert(Round.scores, 1)`,
    `${ROUND}Round.save()`,
    `${ROUND}pcall(Round.save)`,
    `${ROUND}sync(Round)`,
    'require(script.Parent.View)',
  ];
  const versions: Record<string, string[]> = {
    'Round.luau': [
      FILES['Round.luau'],
      'return { number = 0, scores = { red = 1 } }',
      'print(1)',
      `require(script.Parent.View)\n${FILES['Round.luau']}`,
      STORE + plain('function M.save() store:SetAsync("a", 1) end'),
      plain('function M.set(player) M.number = player end'),
    ],
    'View.luau': [...scripts.slice(0, -1).map((text) => `${text}\nreturn 1`), ''],
    'a.server.luau': scripts,
    'b.server.luau': scripts,
    'c.client.luau': scripts,
  };
  const edit = fc
    .constantFrom(...Object.keys(versions))
    .chain((name) => fc.tuple(fc.constant(name), fc.constantFrom(...versions[name])));

  test('the findings are those of a fresh start', () => {
    fc.assert(
      fc.property(fc.array(edit, { minLength: 1, maxLength: 10 }), (edits) => {
        const { service, findings } = checked(FILES);
        const files: Record<string, string> = { ...FILES };
        for (const [name, text] of edits) {
          files[name] = text;
          service.setUnsavedText(pathOf(name), text);
          expect(asText(findings())).toBe(asText(checked(files).findings()));
        }
      }),
      { numRuns: 60 },
    );
  });
});

describe('who writes and reads a slot', () => {
  const { service } = serviceWith(FILES);
  const round = service.analysisOf(pathOf('Round.luau'));
  const summary = (state: ReturnType<typeof moduleStateAt>) =>
    [state?.writers, state?.readers].map((users) =>
      users?.map(({ file, through, sides }) =>
        [file.slice(PROJECT.length + 1), through ?? '-', [...sides].sort().join('+')].join(' '),
      ),
    );

  test('is the same from the module and from a script', () => {
    const hud = service.analysisOf(pathOf('c.client.luau'));
    const state = moduleStateDeclaredAt(round, round.chunk.text.indexOf('number'));
    expect(summary(state)).toEqual([
      ['Round.luau set client+server+unknown', 'a.server.luau set server'],
      [
        'Round.luau get client+server+unknown',
        'View.luau - unknown',
        'b.server.luau get server',
        'c.client.luau - client',
      ],
    ]);
    expect(moduleStateAt(hud, hud.nodes('Member').at(-1) ?? expect.fail())).toEqual(state);
  });

  test('is undefined for what never changes', () => {
    expect(moduleStateDeclaredAt(round, round.chunk.text.indexOf('set'))).toBeUndefined();
  });
});
