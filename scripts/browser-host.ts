/** code-server: a real VS Code in a browser, for machines that have none and cannot download one. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { runProgram } from './programs';

const CODE_SERVER = 'code-server@4.139.1';
const NODE_VERSION = '24.21.0';

/** Outside the project, so that its Node never shadows the project's. */
const HOME = path.join(
  process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), '.cache'),
  'voxlens',
  CODE_SERVER,
);
const IS_APPLE_SILICON = process.platform === 'darwin' && process.arch === 'arm64';
const NODE_PACKAGE = `node-${IS_APPLE_SILICON ? 'bin-' : ''}${process.platform}-${process.arch}`;
const NODE_HOME = path.join(HOME, 'node_modules', NODE_PACKAGE);
const NODE = path.join(NODE_HOME, 'bin/node');
const ENTRY = path.join(HOME, 'node_modules/code-server/out/node/entry.js');

export interface HostOptions {
  readonly vsix?: string;
  /** Without one, anyone on this machine can reach its terminal: for tests only. */
  readonly password?: string;
  readonly settings?: Readonly<Record<string, unknown>>;
  /** Opens folders in Restricted Mode. */
  readonly isUntrusted?: boolean;
}

export interface BrowserHost {
  /** The address that opens the folder, with what else the payload asks for. */
  addressOf(folder: string, payload?: Readonly<Record<string, string>>): string;
  stop(): Promise<void>;
}

/** Starts it on loopback with a fresh profile, installing it first if need be. */
export async function startBrowserHost(options: HostOptions): Promise<BrowserHost> {
  installBrowserHost();
  const profile = makeProfile(options);
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}', PASSWORD: options.password };
  const common = [
    ENTRY,
    ...['--config', path.join(profile, 'config.yaml')],
    ...['--user-data-dir', profile],
    ...['--extensions-dir', path.join(profile, 'extensions')],
    ...['--disable-telemetry', '--disable-update-check'],
  ];
  if (options.vsix)
    runProgram(NODE, [...common, '--install-extension', options.vsix], { env, stdio: 'pipe' });
  const serving = [
    ...['--bind-addr', '127.0.0.1:0', '--disable-proxy', '--disable-getting-started-override'],
    ...(options.isUntrusted ? [] : ['--disable-workspace-trust']),
    ...(options.password
      ? ['--auth', 'password']
      : ['--auth', 'none', '--vscode-option', 'enable-smoke-test-driver']),
  ];
  // Its own process group, so that stopping it also ends the extension hosts that it starts.
  const server = spawn(NODE, [...common, ...serving], { env, detached: true });
  const exited = once(server, 'exit');
  const origin = await new Promise<URL>((resolve, reject) => {
    let log = '';
    const read = (data: Buffer): void => {
      const address = /listening on (http:\S+)\s/.exec((log += data.toString()));
      if (address) resolve(new URL(address[1]));
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    exited.then(() => reject(new Error(`code-server ended before it listened:\n${log}`)), reject);
  });
  return {
    addressOf: (folder, payload = {}) => addressOf(origin, folder, payload),
    async stop() {
      if (server.pid !== undefined && server.exitCode === null)
        process.kill(-server.pid, 'SIGKILL');
      await exited;
      fs.rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

export function installBrowserHost(): void {
  const stamp = path.join(HOME, 'installed');
  if (fs.existsSync(stamp)) return;
  if (process.platform === 'win32') {
    throw new Error(
      'The browser-based VS Code does not run on Windows. Use WSL, or put `code` on PATH.',
    );
  }
  console.error(
    `Installing ${CODE_SERVER} into ${HOME}. This happens once, and takes about 800 MB.`,
  );
  fs.mkdirSync(HOME, { recursive: true });
  fs.writeFileSync(path.join(HOME, 'package.json'), '{ "private": true }\n');
  // What `npm run` passes down describes our project, and would send this install there.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|config_local_prefix)/.test(name),
  );
  const env = Object.fromEntries(inherited);
  const quietly = ['install', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  runProgram('npm', [...quietly, '--save-exact', CODE_SERVER, `${NODE_PACKAGE}@${NODE_VERSION}`], {
    cwd: HOME,
    env,
  });
  runProgram('npm', [...quietly, '--omit=dev'], {
    cwd: path.join(HOME, 'node_modules/code-server/lib/vscode'),
    env: { ...env, PATH: path.dirname(NODE) + path.delimiter + process.env.PATH },
  });
  fs.writeFileSync(stamp, '');
}

function makeProfile({ settings }: HostOptions): string {
  const profile = fs.mkdtempSync(path.join(os.tmpdir(), 'voxlens-host-'));
  const calm = {
    'workbench.startupEditor': 'none',
    // Otherwise an address that names a file drops the other tabs on every reload.
    'window.restoreWindows': 'preserve',
    'workbench.colorTheme': 'Default Dark Modern',
    'workbench.secondarySideBar.defaultVisibility': 'hidden',
    'chat.disableAIFeatures': true,
    'extensions.ignoreRecommendations': true,
    'git.enabled': false,
  };
  fs.mkdirSync(path.join(profile, 'User'));
  fs.writeFileSync(
    path.join(profile, 'User/settings.json'),
    JSON.stringify({ ...calm, ...settings }),
  );
  fs.writeFileSync(path.join(profile, 'config.yaml'), 'cert: false\n');
  return profile;
}

function addressOf(origin: URL, folder: string, payload: Readonly<Record<string, string>>): string {
  const address = new URL(origin);
  const entries = Object.entries(payload).map(([key, file]) => [
    key,
    `vscode-remote://${origin.host}${file}`,
  ]);
  address.searchParams.set('folder', folder);
  if (entries.length > 0) address.searchParams.set('payload', JSON.stringify(entries));
  return address.href;
}
