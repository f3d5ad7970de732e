// Everything that `npm test` checks. Each step runs even if one before it failed.
import { installBrowserHost } from './browser-host';
import { ensureChromium } from './chromium';
import { runExtensionSuite } from './extension-suite';
import { ROOT, runProgram } from './programs';

const npx = (...args: string[]): void => runProgram('npx', ['--no', '--', ...args], { cwd: ROOT });
const npmRun = (script: string): void =>
  runProgram('npm', ['run', '--silent', script], { cwd: ROOT });

const STEPS: Record<string, () => unknown> = {
  'Find a browser and a VS Code': () => [ensureChromium(), installBrowserHost()],
  Lint: () => npmRun('lint'),
  'Type check': () => npmRun('typecheck'),
  Package: () => npmRun('package'),
  'Unit, protocol and command-line tests': () => npx('vitest', 'run', '--project', 'node'),
  'Browser and VS Code tests': () => npx('vitest', 'run', '--project', 'browser'),
  'Extension suite': runExtensionSuite,
};

const failed: string[] = [];
for (const [title, step] of Object.entries(STEPS)) {
  console.log(`\n== ${title}`);
  try {
    await step();
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    failed.push(title);
  }
}
console.log();
for (const title of failed) console.log(`Failed: ${title}`);
console.log(`steps: ${Object.keys(STEPS).length - failed.length} passed, ${failed.length} failed`);
process.exit(failed.length === 0 ? 0 : 1);
