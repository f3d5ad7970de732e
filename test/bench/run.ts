// Usage: npm run bench -- [--scale 10] [--rounds 5] [WORD…]   The words choose rows by file name.
import { build } from 'esbuild';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';

const { values, positionals } = parseArgs({
  options: {
    scale: { type: 'string', multiple: true, default: ['1', '10'] },
    rounds: { type: 'string', default: '5' },
  },
  allowPositionals: true,
});

/**
 * Rows run bundled as CommonJS, as the product does. A loader puts a getter behind every import,
 * and in an ES module V8 reloads the bundle's top-level constants at every use.
 */
async function bundled(file: string) {
  const outfile = path.resolve(
    import.meta.dirname,
    `../../dist/bench/${path.parse(file).name}.cjs`,
  );
  const contents = `import benchmark from ${JSON.stringify(file)};
    import { runRow } from './row';
    runRow(benchmark, ${JSON.stringify(values.scale.map(Number))}, ${Number(values.rounds)});`;
  const keepFolders = ({ path: source }: { path: string }) => ({
    contents: fs
      .readFileSync(source, 'utf8')
      .replaceAll('import.meta.dirname', JSON.stringify(path.dirname(source))),
    loader: 'ts' as const,
  });
  await build({
    stdin: { contents, resolveDir: import.meta.dirname },
    outfile,
    bundle: true,
    platform: 'node',
    format: 'cjs',
    packages: 'external',
    minifySyntax: true,
    plugins: [
      { name: 'folders', setup: (plugin) => plugin.onLoad({ filter: /\.ts$/ }, keepFolders) },
    ],
  });
  return outfile;
}

/**
 * Each row gets a plain Node of its own, so that none inherits another's heap or compiled code.
 * tsx also transfers a buffer, after which V8 checks every access to a typed array.
 */
async function runRows() {
  const cpus = os.cpus();
  console.log(
    `${cpus.length} x ${cpus[0].model}, Node ${process.version}, medians of ${values.rounds}`,
  );
  const folder = import.meta.dirname;
  for (const name of fs.readdirSync(folder).filter((name) => name.endsWith('.ts'))) {
    const file = path.join(folder, name);
    if (!/^export default/m.test(fs.readFileSync(file, 'utf8'))) continue;
    if (positionals.length > 0 && !positionals.some((word) => name.includes(word))) continue;
    const args = ['--max-old-space-size=8192', await bundled(file)];
    if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
  }
}

await runRows();
