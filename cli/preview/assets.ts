import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../command';

/** The text of the built page. */
export interface PageAssets {
  readonly script: string;
  readonly style: string;
  readonly worker: string;
}

/** The build puts the page in `webview`, beside the bundle that this code runs from. */
export function readPageAssets(): PageAssets {
  const read = (name: string): string => {
    const file = path.join(__dirname, 'webview', name);
    if (!fs.existsSync(file)) throw new UsageError(`${file} is missing. Run npm run build.`);
    return fs.readFileSync(file, 'utf8');
  };
  return { script: read('page.js'), style: read('page.css'), worker: read('worker.js') };
}
