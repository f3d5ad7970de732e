// Bundles the product into dist/.  Usage: npm run build -- [--out FOLDER] [TARGET…]
import { build, type BuildOptions, type Plugin } from 'esbuild';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import luauGrammar from 'tm-grammars/grammars/luau.json' with { type: 'json' };
import { CODE_CACHE_ENDING } from '../cli/code-cache';
import { COMMENT_INJECTION, TERRAIN_INJECTION } from '../syntaxes/injection';
import { thirdPartyNotices } from './notices';
import { plainLoops } from './plain-loops/plugin';
import { ROOT, runProgram } from './programs';

// Packages' ES modules come first, because some UMD builds require files that esbuild cannot see.
const node: BuildOptions = { platform: 'node', target: 'node20', mainFields: ['module', 'main'] };

/** Each is a bundle of its own, so that a command does not wait for Node to read the others. */
const CLI_PARTS = ['check', 'command', 'inspect', 'lsp', 'preview', 'run', 'run-child'];

const linkCliParts: Plugin = {
  name: 'link-cli-parts',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\./ }, ({ resolveDir, path: specifier }) => {
      const part = path.relative(path.join(ROOT, 'cli'), path.resolve(resolveDir, specifier));
      return CLI_PARTS.includes(part) ? { path: `./cli-${part}.js`, external: true } : undefined;
    }),
};

const TARGETS: Record<string, BuildOptions> = {
  client: { ...node, entryPoints: { client: 'client/extension.ts' }, external: ['vscode'] },
  server: { ...node, entryPoints: { server: 'server/main.ts' }, plugins: [plainLoops] },
  cli: {
    ...node,
    entryPoints: [
      { in: 'cli/main.ts', out: 'cli' },
      ...CLI_PARTS.map((part) => ({ in: `cli/${part}.ts`, out: `cli-${part}` })),
    ],
    plugins: [linkCliParts, plainLoops],
    // `require` starts sooner than Node's loader of ES modules.
    supported: { 'dynamic-import': false },
  },
  webview: {
    platform: 'browser',
    // The Chromium of the oldest VS Code that the manifest allows.
    target: 'chrome122',
    entryPoints: { 'webview/page': 'webview/page.ts', 'webview/worker': 'webview/worker.ts' },
    loader: { '.svg': 'text' },
    minifyIdentifiers: true,
    // The glTF library's file reader imports these, and we never call it.
    external: ['node:fs', 'node:path'],
  },
};

const { values, positionals } = parseArgs({
  options: { out: { type: 'string', default: path.join(ROOT, 'dist') } },
  allowPositionals: true,
});
const outdir = path.resolve(values.out);

async function bundle(name: string): Promise<string[]> {
  const common = {
    absWorkingDir: ROOT,
    bundle: true,
    minifySyntax: true,
    minifyWhitespace: true,
    sourcemap: true,
    outdir,
  };
  const { metafile } = await build({ ...common, ...TARGETS[name], metafile: true });
  return Object.keys(metafile.inputs);
}

function write(name: string, text: string): void {
  const file = path.join(outdir, name);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}

/** V8 tells stale bytecode only by the length of its source, so none may outlive its bundle. */
function renewCodeCache(): void {
  for (const name of fs.readdirSync(outdir)) {
    if (name.endsWith(CODE_CACHE_ENDING)) fs.rmSync(path.join(outdir, name));
  }
  const maker = path.join(import.meta.dirname, 'make-code-cache.ts');
  const args = [...process.execArgv, maker, path.join(outdir, 'cli-check.js')];
  runProgram(process.execPath, args, { stdio: 'pipe' });
}

const names = positionals.length > 0 ? positionals : Object.keys(TARGETS);
// esbuild has printed the errors by the time that it rejects.
const inputs = await Promise.all(names.map(bundle)).catch(() => process.exit(1));
if (names.includes('cli')) renewCodeCache();
write('syntaxes/luau.json', JSON.stringify(luauGrammar));
write('syntaxes/terrain.json', JSON.stringify(TERRAIN_INJECTION));
write('syntaxes/comments.json', JSON.stringify(COMMENT_INJECTION));
write('THIRD-PARTY-NOTICES.txt', thirdPartyNotices(inputs.flat()));
