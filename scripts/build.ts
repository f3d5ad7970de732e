// Bundles the product into dist/.  Usage: npm run build -- [--out FOLDER] [--watch] [TARGET…]
import { build, context, type BuildOptions } from 'esbuild';
import { parseArgs } from 'node:util';

const node: BuildOptions = { platform: 'node', target: 'node20', mainFields: ['module', 'main'] };
const browser: BuildOptions = { platform: 'browser', target: 'chrome122', format: 'iife' };

const TARGETS: Record<string, BuildOptions> = {
  client: { ...node, entryPoints: { client: 'client/extension.ts' }, external: ['vscode'] },
  server: { ...node, entryPoints: { server: 'server/main.ts' } },
  cli: { ...node, entryPoints: { cli: 'cli/main.ts' }, banner: { js: '#!/usr/bin/env node' } },
  webview: {
    ...browser,
    entryPoints: { 'webview/page': 'webview/page.ts', 'webview/worker': 'webview/worker.ts' },
    loader: { '.svg': 'text' },
  },
};

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    options: { out: { type: 'string', default: 'dist' }, watch: { type: 'boolean' } },
    allowPositionals: true,
  });
  const names = positionals.length > 0 ? positionals : Object.keys(TARGETS);
  await Promise.all(
    names.map(async (name) => {
      const options = { bundle: true, sourcemap: true, outdir: values.out, ...TARGETS[name] };
      await (values.watch ? (await context(options)).watch() : build(options));
    }),
  );
}

main().catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exit(1);
});
