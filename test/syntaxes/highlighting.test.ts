import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { ROOT } from '../support/dist';

test("the manifest's grammars give the scopes marked in highlighting.luau", () => {
  const args = [
    'node_modules/vscode-tmgrammar-test/dist/unit.js',
    'test/syntaxes/highlighting.luau',
  ];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: ROOT,
    encoding: 'utf8',
  });
  expect(stdout + stderr).toContain('run successfuly');
  expect(status).toBe(0);
});
