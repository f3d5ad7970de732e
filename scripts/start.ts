// Opens examples/ with the extension loaded: in `code` if there is one, else in a browser.
import { randomBytes } from 'node:crypto';
import path from 'node:path';
import { startBrowserHost } from './browser-host';
import { findOnPath, ROOT, runProgram, VSIX } from './programs';

const examples = path.join(ROOT, 'examples');
const island = path.join(examples, 'src/server/Island.server.luau');
const code = findOnPath('code');

if (code) {
  runProgram(code, ['--new-window', `--extensionDevelopmentPath=${ROOT}`, examples, island]);
} else {
  console.log('There is no `code` on PATH, so starting VS Code for the browser.');
  runProgram('npm', ['run', '--silent', 'package'], { cwd: ROOT });
  const password = randomBytes(12).toString('base64url');
  const host = await startBrowserHost({ vsix: VSIX, password });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
    process.once(signal, () => void host.stop());
  console.log(`\n  Open      ${host.addressOf(examples, { openFile: island })}`);
  console.log(`  Password  ${password}\n\nPress Ctrl+C to stop.`);
}
