import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findings, marked } from './terrain-script';

const times = (count: number, line: (index: number) => string, separator = '\n') =>
  Array.from({ length: count }, (_, index) => line(index)).join(separator);
const read = (x: string) => `terrain:ReadVoxels(Region3.new(V(${x}, 0, 0), V(${x} + 8, 8, 8)), 4)`;

test('a long elseif chain keeps every branch', () => {
  const chain = times(
    3000,
    (index) => `elseif k == ${index} then x = ${index === 2900 ? 6 : index * 4}`,
  );
  marked(
    `return function(k) local x = 0 if k < 0 then\n${chain} end\n${read('x')} --> warning unaligned-region\nend`,
  );
});

test('a long run of assignments keeps its value', () => {
  marked(
    `local x = 0\n${times(5000, () => 'x += 10')}\nprint(I(x, 0, 0)) --> warning int16-overflow "50000"`,
  );
});

test('a cell that went through many choices is on the grid once it is in studs', () => {
  const clamps = times(
    40,
    (index) => `cell = math.max(math.min(cell + _G.drag, _G.high), ${index})`,
  );
  marked(`local cell = _G.cell\n${clamps}\n${read('cell * 4')}`);
});

test('a large literal is measured to its last row', () => {
  const row = (length: number) => `{${times(length, () => 'ROCK', ',')}}`;
  const slab = (x: number) => `{${times(40, (y) => row(x === 39 && y === 39 ? 39 : 40), ',')}}`;
  marked(`local m = {${times(40, slab, ',')}}
    terrain:WriteVoxels(Region3.new(V(0, 0, 0), V(160, 160, 160)), 4, m, _G.o) --> error voxel-array-shape "40×40×39"`);
});

test.each([
  [
    'a chain of locals',
    `a0 = 4\n${times(3000, (index) => `a${index + 1} = a${index} + 4`)}\nlocal x = a3000`,
  ],
  [
    'calls that multiply',
    `function f0(n) return n end\n${times(12, (index) => `function f${index + 1}(n) return ${times(9, () => `f${index}(n)`, ' + ')} end`)}\nlocal x = f7(4)`,
  ],
  [
    'mutual recursion',
    'function a(n) return b(n) + 2 end function b(n) return a(n) + 1 end local x = a(1)',
  ],
  [
    'a ring of metatables',
    'local a, b = {}, {} setmetatable(a, { __index = b }) setmetatable(b, { __index = a }) local x = a.x',
  ],
  ['a type that names itself', 'type T = T | T local x = _G.x :: T'],
])('%s ends in unknown', (_, source) => {
  marked(`${source}\n${read('x')} --> info unaligned-region`);
});

test('no rule throws on scripts with a piece cut out', () => {
  const folder = path.join(__dirname, '../cases/check');
  const names = fs
    .readdirSync(folder)
    .filter((name) => /^(int16|region|terrain|unaligned|voxel|aligned)/.test(name));
  const texts = names.map((name) => fs.readFileSync(path.join(folder, name), 'utf8'));
  const damaged = fc
    .tuple(fc.constantFrom(...texts), fc.nat(), fc.nat(60))
    .map(([text, at, length]) => {
      const start = at % text.length;
      return text.slice(0, start) + text.slice(start + length);
    });
  fc.assert(
    fc.property(damaged, (text) => {
      for (const { finding } of findings(text))
        expect(finding.span.end).toBeLessThanOrEqual(text.length);
    }),
    { numRuns: 200 },
  );
});
