#!/usr/bin/env node
import path from 'node:path';
import { version } from '../package.json';
import { loadBundle } from './code-cache';
import { UsageError, type Command } from './command';

interface Part {
  readonly command: Command;
}

/** Each command loads only when it is asked for, so `check` does not pay for the engine. */
const COMMANDS = new Map<string, () => Part | Promise<Part>>([
  ['check', () => loadBundle(path.join(__dirname, 'cli-check.js')).exports as Part],
  ['run', () => import('./run')],
  ['inspect', () => import('./inspect')],
  ['preview', () => import('./preview')],
  ['lsp', () => import('./lsp')],
]);

const HELP = `voxlens ${version}: lints and runs Roblox terrain scripts

Usage: voxlens COMMAND [OPTIONS]

  check [PATH…]   List the mistakes in Luau files and folders, and fix them with --fix
  run FILE        Run a script in the voxel engine; export its terrain with --out
  inspect FILE    Give the figures of the terrain in a place or model file
  preview FILE    Serve the live preview to a browser on this machine
  lsp             Serve the Language Server Protocol on standard input and output

  -h, --help      Show this text, or after a command, its options
  -v, --version   Show the version

Exit code 2 always means bad usage, bad configuration or an unreadable input.
`;

const isHelp = (arg: string): boolean => arg === '--help' || arg === '-h';

async function main([name, ...args]: string[]): Promise<number> {
  if (name === undefined) {
    process.stderr.write(HELP);
    return 2;
  }
  if (name === 'help' && args.length > 0) return main([args[0], '--help']);
  if (name === 'help' || isHelp(name)) return show(HELP);
  if (name === '--version' || name === '-v') return show(version);
  const load = COMMANDS.get(name);
  if (!load) return refuse(`there is no command ${JSON.stringify(name)}. See voxlens --help.`);
  const { command } = await load();
  if (args.some(isHelp)) return show(command.help);
  try {
    return await command.run(args);
  } catch (error) {
    if (error instanceof UsageError) return refuse(error.message);
    if (isArgumentError(error))
      return refuse(`${error.message.split(/\. |\n/)[0]}. See voxlens ${name} --help.`);
    throw error;
  }
}

function show(text: string): number {
  console.log(text.trimEnd());
  return 0;
}

function refuse(message: string): number {
  console.error(`voxlens: ${message}`);
  return 2;
}

function isArgumentError(error: unknown): error is Error {
  return (
    error instanceof Error && 'code' in error && String(error.code).startsWith('ERR_PARSE_ARGS')
  );
}

// A reader such as `head` may close the pipe early, which is no fault of ours.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
}

void main(process.argv.slice(2)).then((exitCode) => {
  process.exitCode = exitCode;
});
