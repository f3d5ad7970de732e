// Writes docs/rules and the schema of voxlens.json from the rules.  Usage: npm run docs:rules
import fs from 'node:fs';
import path from 'node:path';
import { generatedFiles } from './rule-pages';

const root = path.resolve(import.meta.dirname, '..');
const files = await generatedFiles(root);

fs.rmSync(path.join(root, 'docs/rules'), { recursive: true, force: true });
for (const [name, text] of files) {
  fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
  fs.writeFileSync(path.join(root, name), text);
}
