import { spawnSync } from 'node:child_process';
import { chromium, type Browser } from 'playwright-core';
import { findOnPath } from './programs';

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'msedge',
];

const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

/** Tests reach loopback and nothing else. */
const OFFLINE = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

const PACKAGES = ['chromium', 'fonts-dejavu-core'];

export function launchChromium(extraArgs: readonly string[] = []): Promise<Browser> {
  return chromium.launch({ executablePath: ensureChromium(), args: [...OFFLINE, ...extraArgs] });
}

/** Finds a Chromium, installing one where that needs no password. Else says what to install. */
export function ensureChromium(): string {
  const found = findChromium() ?? (installChromium() ? findChromium() : undefined);
  if (found) return found;
  throw new Error(
    'The browser tests need Chromium or Chrome. Install one, or set CHROMIUM_BIN to its path:\n' +
      `  Debian:  sudo apt-get install ${PACKAGES.join(' ')}\n` +
      '  Ubuntu:  sudo snap install chromium\n' +
      '  macOS:   brew install --cask google-chrome\n' +
      '  Windows: winget install Google.Chrome',
  );
}

function findChromium(): string | undefined {
  return process.env.CHROMIUM_BIN ?? [...NAMES, ...USUAL_PLACES].map(findOnPath).find(Boolean);
}

function installChromium(): boolean {
  if (!findOnPath('apt-get')) return false;
  const asRoot = process.getuid?.() === 0 ? [] : ['sudo', '--non-interactive'];
  const aptGet = (...args: string[]): boolean => {
    const [program, ...rest] = [
      ...asRoot,
      'env',
      'DEBIAN_FRONTEND=noninteractive',
      'apt-get',
      '-qq',
      ...args,
    ];
    return spawnSync(program, rest, { stdio: ['ignore', 'ignore', 'inherit'] }).status === 0;
  };
  console.error('No Chromium was found, so installing one with apt-get.');
  return aptGet('update') && aptGet('install', '--yes', ...PACKAGES);
}
