import type { Plugin } from 'esbuild';
import path from 'node:path';
import ts from 'typescript';
import { ROOT } from '../programs';
import { withPlainLoops } from './rewrite';

/** The language service. Much of it runs too briefly for V8 to optimise. */
const FOLDERS = ['server', 'engine/syntax'].map((folder) => path.join(ROOT, folder) + path.sep);

let program: ts.Program | undefined;

/** Bundles the language service with its work on arrays as counted loops. See `rewrite.ts`. */
export const plainLoops: Plugin = {
  name: 'plain-loops',
  setup(bundler) {
    bundler.onResolve({ filter: /^plain-loops$/ }, () => ({
      path: path.join(import.meta.dirname, 'arrays.ts'),
    }));
    bundler.onLoad({ filter: /\.ts$/ }, ({ path: file }) => {
      if (!isRewritten(file)) return undefined;
      program ??= typedProgram();
      const source = program.getSourceFile(file);
      if (!source) return undefined;
      const code = withPlainLoops(source, program.getTypeChecker());
      const map = code.generateMap({
        source: path.basename(file),
        includeContent: true,
        hires: 'boundary',
      });
      return { contents: `${code}\n//# sourceMappingURL=${map.toUrl()}`, loader: 'ts' };
    });
  },
};

function isRewritten(file: string): boolean {
  return FOLDERS.some((folder) => path.normalize(file).startsWith(folder));
}

function typedProgram(): ts.Program {
  const { config } = ts.readConfigFile(path.join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  return ts.createProgram(fileNames.filter(isRewritten), { ...options, lib: ['lib.es2023.d.ts'] });
}
