import { parseArgs } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import { absolutePath, disk } from '../disk/disk';
import { LanguageService } from '../server/service';
import { fixFiles, fixStandardInput } from './check-fix';
import { formatGithub } from './check-github';
import { readStandardInput, scriptsAt, unlessSkipped } from './check-inputs';
import { formatJson } from './check-json';
import { CheckReport } from './check-report';
import { formatSarif } from './check-sarif';
import { formatText, summaryOf } from './check-text';
import { UsageError, type Command } from './command';
import { allWritten, printable, writeInOrder } from './terminal';

const HELP = `Usage: voxlens check [PATH…] [OPTIONS]

Lists the mistakes in Luau files. A PATH is a .luau or .lua file, a folder to search, or - for
standard input; the default is the working folder. Each file is analysed with its whole project:
the nearest folder above it with a sourcemap.json or a Rojo project file, else its own folder.

  --format FORMAT        text (the default), json, sarif (2.1.0) or github (annotations)
  --hints                List hints too
  --fix                  Apply the fixes that cannot change what correct code does
  --unsafe-fixes         With --fix, also apply each remaining finding's preferred fix
  --stdin-filename FILE  The file that standard input stands for. With --fix, the fixed text
                         goes to standard output and the findings to standard error
  --color WHEN           auto (the default), always or never

A search skips what .gitignore ignores, and Wally's _Index. A voxlens.json in or above a file's
folder sets rule levels (error, warning, info, hint, off) and more paths to skip:

  { "rules": { "terrain-size": "off" }, "ignore": ["vendor/"] }

To silence a rule, write a comment at the end of the line or above the statement:

  -- voxlens-ignore int16-overflow: wraps on purpose

Exit code: 0 if there is no error or warning, 1 if there is, 2 for bad usage, bad configuration
or an unreadable input.
`;

type Format = (report: CheckReport, hasColor: boolean) => string;

const FORMATS = new Map<string, Format>([
  ['text', formatText],
  ['json', formatJson],
  ['sarif', formatSarif],
  ['github', formatGithub],
]);

/** V8's defaults suit a program that runs for long. */
const SHORT_RUN_FLAGS = [
  // A check has no hot loop, so inlining costs more than it earns back.
  '--no-turbo-inlining',
  // Nearly all that lives for a moment lives to the end, so collecting early frees nothing.
  '--semi-space-growth-factor=16',
  '--heap-growing-percent=900',
];

export const command: Command = { help: HELP, run };

async function run(args: string[]): Promise<number> {
  const options = readOptions(args);
  setFlagsFromString(SHORT_RUN_FLAGS.join(' '));
  const service = new LanguageService(disk, { logFault });
  const report = new CheckReport(service, absolutePath('.'), options);
  const input = options.stdinFile && (await readStandardInput(service, options.stdinFile));
  const files = input ? unlessSkipped(input.file, report) : scriptsAt(options.paths, report);
  report.noteConfigurationProblems();
  if (options.fix && input) writeInOrder(process.stdout, fixStandardInput(input, files, report));
  else if (options.fix) fixFiles(files, report);
  for (const file of files) report.check(file);
  report.noteProjectProblems();

  const stream = options.fix && input ? process.stderr : process.stdout;
  writeInOrder(stream, options.format(report, hasColor(options.color, stream)));
  await allWritten();
  for (const { message } of report.notes) console.error(`voxlens: ${printable(message)}`);
  if (options.format === formatText) console.error(summaryOf(report));
  return report.exitCode;
}

interface Options {
  readonly paths: readonly string[];
  readonly stdinFile: string | undefined;
  readonly format: Format;
  readonly color: string;
  readonly fix: boolean;
  readonly unsafeFixes: boolean;
  readonly hints: boolean;
}

function readOptions(args: string[]): Options {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      format: { type: 'string', default: 'text' },
      color: { type: 'string', default: 'auto' },
      fix: { type: 'boolean', default: false },
      'unsafe-fixes': { type: 'boolean', default: false },
      hints: { type: 'boolean', default: false },
      'stdin-filename': { type: 'string' },
    },
  });
  const { color, fix, hints, 'unsafe-fixes': unsafeFixes, 'stdin-filename': stdinName } = values;
  const format = FORMATS.get(values.format);
  if (!format) throw badChoice('--format', values.format, 'text, json, sarif or github');
  if (!['auto', 'always', 'never'].includes(color)) {
    throw badChoice('--color', color, 'auto, always or never');
  }
  if (unsafeFixes && !fix) throw new UsageError('--unsafe-fixes works only with --fix.');
  const readsInput = positionals.includes('-') || stdinName !== undefined;
  const paths = positionals.filter((path) => path !== '-');
  if (readsInput && paths.length > 0) {
    throw new UsageError('standard input cannot be checked together with other paths.');
  }
  const stdinFile = readsInput ? absolutePath(stdinName ?? 'stdin.luau') : undefined;
  return {
    paths: paths.length > 0 ? paths : ['.'],
    stdinFile,
    format,
    color,
    fix,
    unsafeFixes,
    hints,
  };
}

function badChoice(option: string, given: string, choices: string): UsageError {
  return new UsageError(`${option} takes ${choices}, not "${printable(given)}".`);
}

function hasColor(choice: string, stream: NodeJS.WriteStream): boolean {
  if (choice !== 'auto') return choice === 'always';
  const forced = process.env.FORCE_COLOR;
  if (forced) return forced !== '0';
  return Boolean(stream.isTTY) && stream.hasColors();
}

function logFault(message: string): void {
  console.error(`voxlens: ${message.split('\n').map(printable).join('\n')}`);
}
