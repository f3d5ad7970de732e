import path from 'node:path';
import { transformSync } from 'esbuild';
import fc from 'fast-check';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import * as arrays from '../../scripts/plain-loops/arrays';
import { withPlainLoops } from '../../scripts/plain-loops/rewrite';

describe('the stand-ins for array methods', () => {
  const item = fc.constantFrom(0, 1, 2, '', 'a', undefined, null);
  const list = fc.sparseArray(item, { maxLength: 8 });

  test.each(['map', 'flatMap', 'filter', 'some', 'every'])('%s acts as the real one', (name) => {
    const results = fc.array(fc.oneof(item, list), { minLength: 8, maxLength: 8 });
    const property = fc.property(list, results, fc.nat(2), (given, results, change) => {
      const trial = (method) => {
        const items = given.slice();
        const calls = [];
        const result = method(items, (each, index, whole) => {
          calls.push([each, index, whole === items]);
          if (change === 1) items.push(index);
          if (change === 2) items.pop();
          return results[index];
        });
        return { result, calls };
      };
      expect(trial(arrays[name])).toStrictEqual(trial((items, visit) => items[name](visit)));
    });
    fc.assert(property);
  });

  test('at acts as the real one', () => {
    const index = fc.oneof(fc.integer({ min: -10, max: 10 }), fc.constantFrom(0.5, -1.5, NaN));
    fc.assert(fc.property(list, index, (items, at) => arrays.at(items, at) === items.at(at)));
  });
});

describe('the rewrite', () => {
  const REWRITTEN = {
    'a queue that grows': `const q = [1]; for (const n of q) if (n < 4) q.push(n + 1); log(q);`,
    'a closure for each pass': `
      const fs: (() => number)[] = [];
      for (const n of [1, 2]) fs.push(() => n);
      log(fs[0](), fs[1]());`,
    'nested loops with labels': `
      rows: for (const row of [[1, 2], [3, 4], [5]]) for (const n of row) {
        if (n === 2) continue rows;
        if (n === 4) break rows;
        log(n);
      }`,
    'a loop under an else': `if (log()) log(1); else for (const n of [2]) log(n); log(3);`,
    'a pattern in a loop': `for (const [a, b] of [[1, 2], [3]]) log(a, b);`,
    'a loop over a chain': `for (const n of [...[1, 2], 3].map((n) => n * 2).filter(Boolean)) [n].map(log);`,
    'defaults and nested patterns': `const [[a], b = [...[7]]] = [[1]]; log(a, b);`,
    'a pattern as a parameter': `log([[1, 2]].map(([a, b]) => a + b));`,
    'spreads among items': `const a = [1]; let b; b = [0, ...a, a.push(2), ...a,]; log(b);`,
    'a spread of a call': `const a = [1, 2]; log([...a.map((n) => -n), ...(a.at(5) ? [] : a)]);`,
    'a spread with a hole': `log([...new Array<number>(2)]);`,
    'a chain over lines': `log([1, 2]\n  // Doubled.\n  .flatMap((n) => [n, n],)\n  .at(-1));`,
  };

  const KEPT = {
    'a set that grows': `const s = new Set([1]); for (const n of s) if (n < 3) s.add(n + 1); log(s);`,
    'a string': `for (const c of 'a😀') log(c, c.at(0));`,
    'an array or a set': `const f = (x: number[] | Set<number>) => [...x]; log(f(new Set([1])));`,
    'a pattern on a set': `const [a] = new Set([1]); log(a);`,
    'a rest or a gap': `const [a, ...b] = [1, 2]; const [, c] = [3, 4]; log(a, b, c);`,
    'an assignment to a pattern': `let a = 0, b = [0]; [a, ...b] = [1, 2]; log(a, b);`,
    'an optional call': `const f = (x?: number[]) => x?.map(String); log(f());`,
    "an object's own map": `log({ map: (n: number) => n }.map(1));`,
    'a typed array': `log(Uint8Array.of(200).map((n) => n * 2));`,
  };

  const texts = Object.values({ ...REWRITTEN, ...KEPT });
  const fileOf = (text) => path.posix.join('/', `case${texts.indexOf(text)}.ts`);
  const options = { strict: true, lib: ['lib.es2023.d.ts'], types: [], moduleDetection: 3 };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (file) => texts.find((text) => fileOf(text) === file) ?? readFile(file);
  const program = ts.createProgram(texts.map(fileOf), options, host);

  function rewritten(text) {
    const code = withPlainLoops(program.getSourceFile(fileOf(text)), program.getTypeChecker());
    return code.toString().replace(/\nimport .*$/, '');
  }

  function logOf(text) {
    const logged = [];
    const { code } = transformSync(text, { loader: 'ts' });
    new Function('log', '$arrays', code)((...values) => void logged.push(values), arrays);
    return logged;
  }

  test.each(Object.entries(REWRITTEN))('keeps the meaning of %s', (_, text) => {
    expect(rewritten(text)).not.toBe(text);
    expect(logOf(rewritten(text))).toStrictEqual(logOf(text));
  });

  test.each(Object.entries(KEPT))('leaves %s alone', (_, text) => {
    expect(rewritten(text)).toBe(text);
  });
});
