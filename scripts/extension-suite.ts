/** Runs test/vscode/suite in a downloaded VS Code if there can be one, else in the browser's. */
import { downloadAndUnzipVSCode, runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { startBrowserHost } from './browser-host';
import { launchChromium } from './chromium';
import { ROOT } from './programs';

const SUITE = path.join(ROOT, 'dist/test/suite.js');
/** Only catches a host that never starts the suite. */
const TIME_LIMIT_MILLISECONDS = 300_000;

export async function runExtensionSuite(): Promise<void> {
  const entryPoints = [path.join(ROOT, 'test/vscode/suite.ts')];
  await build({
    entryPoints,
    outfile: SUITE,
    bundle: true,
    platform: 'node',
    external: ['vscode'],
  });
  const workspace = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'voxlens-suite-')));
  try {
    fs.cpSync(path.join(ROOT, 'examples'), workspace, { recursive: true });
    const desktop = await downloadDesktop();
    if (typeof desktop === 'string') {
      console.log('Host: VS Code for the desktop, through @vscode/test-electron.');
      await runOnDesktop(desktop, workspace);
    } else {
      console.log(`Host: VS Code in a browser (code-server), because ${desktop.reason}.`);
      await runInBrowser(workspace);
    }
  } finally {
    fs.rmSync(workspace, { recursive: true, force: true });
  }
}

async function downloadDesktop(): Promise<string | { reason: string }> {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    return { reason: 'there is no display for the desktop one' };
  }
  return downloadAndUnzipVSCode().catch((error: Error) => ({
    reason: `the desktop one cannot be downloaded (${error.message})`,
  }));
}

async function runOnDesktop(vscodeExecutablePath: string, workspace: string): Promise<void> {
  await runTests({
    vscodeExecutablePath,
    extensionDevelopmentPath: ROOT,
    extensionTestsPath: SUITE,
    launchArgs: [workspace, '--disable-extensions'],
  });
}

async function runInBrowser(workspace: string): Promise<void> {
  const browser = await launchChromium();
  const host = await startBrowserHost({});
  try {
    const page = await browser.newPage();
    let finish: (outcome: number | string) => void;
    const finished = new Promise<number | string>((resolve) => (finish = resolve));
    setTimeout(() => finish('it never ended'), TIME_LIMIT_MILLISECONDS).unref();
    await page.exposeFunction('codeAutomationExit', (code: number) => finish(code));
    await page.exposeFunction('codeAutomationLog', (_level: string, parts: unknown[]) => {
      const line = parts.join(' ');
      if (line.startsWith('suite:')) console.log(line);
    });
    await page.goto(
      host.addressOf(workspace, { extensionDevelopmentPath: ROOT, extensionTestsPath: SUITE }),
    );
    const outcome = await finished;
    if (outcome !== 0) throw new Error(`The extension suite failed (${outcome}).`);
  } finally {
    await browser.close();
    await host.stop();
  }
}
