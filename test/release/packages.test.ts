import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { DEFAULT_BUDGETS } from '../../engine/roblox/run-types';
import manifest from '../../package.json';
import { VSIX } from '../../scripts/programs';
import { DEFAULT_SETTINGS } from '../../server/protocol';
import { folderWith } from '../support/cli';
import { ROOT } from '../support/dist';

// What `npm test` passes down describes this project, and must not steer an install elsewhere.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|config_local_prefix|lifecycle)/.test(name),
  ),
);
const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
const linesOf = (text) => text.trim().split('\n');

describe('the .vsix', () => {
  test('is under 3 MB', () => expect(fs.statSync(VSIX).size).toBeLessThan(3_000_000));

  test('holds every file that the manifest names, the notices, and no source', () => {
    const files = linesOf(run(ROOT, 'npx', 'vsce', 'ls', '--no-dependencies'));
    const { main, icon, contributes } = manifest;
    const named = JSON.stringify({ main, icon, contributes }).match(
      /(dist|media|schemas|syntaxes)\/[\w./-]+/g,
    );
    expect(files).toEqual(
      expect.arrayContaining([
        ...named,
        'LICENSE',
        'dist/THIRD-PARTY-NOTICES.txt',
        'dist/server.js',
        'docs/rules/unaligned-region.md',
      ]),
    );
    expect(
      files.filter((file) => /\.(tsx?|map)$|^(node_modules|test)\/|cli\.js/.test(file)),
    ).toEqual([]);
  });

  test('credits the libraries and the grammar that it bundles', () => {
    const notices = fs.readFileSync(path.join(ROOT, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
    for (const credit of [/^three /m, /^vscode-languageserver /m, /Copyright \(c\) JohnnyMorganz/])
      expect(notices).toMatch(credit);
  });

  test('loads three.js only in the page', () => {
    const hasThree = (file) =>
      fs.readFileSync(path.join(ROOT, 'dist', file), 'utf8').includes('WebGLRenderer');
    expect(
      ['client.js', 'server.js', 'webview/worker.js', 'webview/page.js'].filter(hasThree),
    ).toEqual(['webview/page.js']);
  });
});

describe('the manifest', () => {
  test('promises the oldest VS Code whose API we compile against', () => {
    expect(manifest.engines.vscode).toBe(`^${manifest.devDependencies['@types/vscode']}`);
  });

  test("gives the code's own defaults", () => {
    const settings = Object.entries(manifest.contributes.configuration.properties);
    expect(
      Object.fromEntries(
        settings.map(([name, setting]) => [name.replace('voxlens.', ''), setting.default]),
      ),
    ).toEqual({
      ...DEFAULT_SETTINGS,
      'preview.timeoutSeconds': DEFAULT_BUDGETS.realSeconds,
      'preview.virtualSeconds': DEFAULT_BUDGETS.virtualSeconds,
      'preview.memoryMegabytes': DEFAULT_BUDGETS.memoryMegabytes,
      'preview.dataStoreFailureRate': 0,
    });
  });
});

describe('the command line works outside the checkout, installed from', () => {
  /** A fresh repository of the working tree, so that packing never rebuilds the dist/ under test. */
  function copyOfSource() {
    const files = linesOf(
      run(ROOT, 'git', 'ls-files', '--cached', '--others', '--exclude-standard'),
    );
    const present = files.filter((file) => fs.existsSync(path.join(ROOT, file)));
    return folderWith(
      Object.fromEntries(present.map((file) => [file, fs.readFileSync(path.join(ROOT, file))])),
    );
  }

  function expectWorks(source) {
    const home = folderWith({
      'package.json': '{}',
      'hill.luau': 'workspace.Terrain:FillBall(Vector3.new(2, 2, 2), 4, Enum.Material.Grass)',
    });
    run(home, 'npm', 'install', '--prefer-offline', '--no-audit', source);
    const voxlens = (...args) => run(home, path.join(home, 'node_modules/.bin/voxlens'), ...args);
    expect(voxlens('--version').trim()).toBe(manifest.version);
    expect(JSON.parse(voxlens('check', 'hill.luau', '--format', 'json'))).toEqual({
      files: 1,
      findings: [],
    });
    expect(JSON.parse(voxlens('run', 'hill.luau', '--json')).terrain.voxels).toBe(19);
    expect(fs.readdirSync(path.join(home, 'node_modules/voxlens/dist/webview'))).toEqual([
      'page.css',
      'page.js',
      'worker.js',
    ]);
  }

  test("npm pack's tarball", () => {
    const source = copyOfSource();
    fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(source, 'node_modules'));
    expectWorks(path.join(source, linesOf(run(source, 'npm', 'pack', '--silent')).at(-1)));
  }, 300_000);

  test('a git URL', () => {
    const source = copyOfSource();
    run(source, 'git', 'init');
    run(source, 'git', 'add', '.');
    run(
      source,
      'git',
      '-c',
      'user.name=test',
      '-c',
      'user.email=test@example.invalid',
      'commit',
      '-m',
      'Copy',
    );
    expectWorks(`git+${pathToFileURL(source)}`);
  }, 300_000);
});
