import path from 'node:path';

export const ROOT = path.resolve(import.meta.dirname, '../..');

/** The build under test. VOXLENS_DIST names another one, made with `npm run build -- --out`. */
export const DIST = path.resolve(process.env.VOXLENS_DIST ?? path.join(ROOT, 'dist'));
export const CLI = path.join(DIST, 'cli.js');
