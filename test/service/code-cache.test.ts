import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { codeCacheOf } from '../../cli/code-cache';
import { folderWith } from '../support/cli';
import { DIST, ROOT } from '../support/dist';

const BUNDLE = path.join(DIST, 'cli-check.js');

test('Node takes the bytecode that the build keeps', () => {
  const contents = `import { loadBundle } from './cli/code-cache';
    console.log(String(loadBundle(process.argv[2]).script.cachedDataRejected));`;
  const outfile = path.join(folderWith({}), 'load.cjs');
  buildSync({ stdin: { contents, resolveDir: ROOT }, bundle: true, platform: 'node', outfile });
  expect(execFileSync(process.execPath, [outfile, BUNDLE], { encoding: 'utf8' })).toBe('false\n');
});

test.each([
  ['missing', () => undefined],
  ['empty', () => Buffer.alloc(0)],
  ['cut short', (bytes) => bytes.subarray(0, bytes.length >> 1)],
  ['not bytecode', (bytes) => Buffer.alloc(bytes.length, 'x')],
])('a check works when its bytecode is %s', (_, damage) => {
  const parts = ['cli.js', 'cli-check.js', 'cli-command.js'];
  const folder = folderWith({
    ...Object.fromEntries(parts.map((name) => [name, fs.readFileSync(path.join(DIST, name))])),
    'wrap.luau': 'print(Vector3int16.new(40000, 0, 0))\n',
  });
  const bytes = damage(fs.readFileSync(codeCacheOf(BUNDLE)));
  if (bytes) fs.writeFileSync(codeCacheOf(path.join(folder, 'cli-check.js')), bytes);
  const args = ['cli.js', 'check', 'wrap.luau', '--format=json'];
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
  expect(stderr).toBe('');
  expect(JSON.parse(stdout).findings).toMatchObject([{ rule: 'int16-overflow' }]);
});
