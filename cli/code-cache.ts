/**
 * Compiling its own code is a large share of a short check. So the build keeps V8's bytecode beside
 * the bundle, which Node 20 can use only through `vm`.
 */
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { Script } from 'node:vm';

export const CODE_CACHE_ENDING = '.bytecode';

/** Bytecode suits only the Node that made it. Any other finds no file, and compiles as usual. */
export function codeCacheOf(bundle: string): string {
  return `${bundle}.${process.version}-${process.platform}-${process.arch}${CODE_CACHE_ENDING}`;
}

const PARAMETERS = 'exports,require,module,__filename,__dirname';

/** Runs a CommonJS bundle, as `require` would. */
export function loadBundle(bundle: string): { exports: unknown; script: Script } {
  const source = `(function(${PARAMETERS}){${fs.readFileSync(bundle, 'utf8')}\n})`;
  const script = new Script(source, { filename: bundle, cachedData: readCodeCache(bundle) });
  const module = { exports: {} };
  const run = script.runInThisContext() as (...args: unknown[]) => void;
  run(module.exports, createRequire(bundle), module, bundle, path.dirname(bundle));
  return { exports: module.exports, script };
}

function readCodeCache(bundle: string): Buffer | undefined {
  try {
    return fs.readFileSync(codeCacheOf(bundle));
  } catch {
    return undefined;
  }
}
