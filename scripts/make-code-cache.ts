// Checks the examples with the bundle of `voxlens check`, and keeps the bytecode that this took.
// Usage: tsx scripts/make-code-cache.ts BUNDLE
import fs from 'node:fs';
import path from 'node:path';
import v8 from 'node:v8';
import { codeCacheOf, loadBundle } from '../cli/code-cache';
import type { Command } from '../cli/command';
import { ROOT } from './programs';

// V8 takes bytecode only under the flags that it was made with, and a check loads before it sets any.
v8.setFlagsFromString = () => undefined;

const bundle = process.argv[2];
const { exports, script } = loadBundle(bundle);
await (exports as { command: Command }).command.run([path.join(ROOT, 'examples'), '--hints']);
fs.writeFileSync(codeCacheOf(bundle), script.createCachedData());
