/** A run as text for a terminal, or as JSON. */
import { absolutePath } from '../disk/disk';
import { relativePath } from '../engine/project/paths';
import type { OutputLine, SourceLine, WayIn } from '../engine/roblox/run-types';
import { measureGrid } from '../engine/voxels/figures';
import { BUDGET_FLAGS } from './run-options';
import type { RunOutcome } from './run-process';
import { printable, writeInOrder } from './terminal';

const MAX_STACK_LINES = 12;
const WORKING_FOLDER = absolutePath('.');

const shortName = (file: string): string => relativePath(WORKING_FOLDER, file);
const located = <T extends SourceLine>(item: T): T => ({ ...item, file: shortName(item.file) });
const placeOf = ({ file, line }: SourceLine): string => `${shortName(file)}:${line}`;

/** Line breaks and tabs stay; nothing else in a script's text can steer the terminal. */
const forTerminal = (text: string): string => `${text.split(/\r?\n/).map(printable).join('\n')}\n`;

/** `print` goes to standard output and all else to standard error, in order. */
export function showOutput(lines: readonly OutputLine[]): void {
  let printed = '';
  for (const line of lines) {
    if (line.level === 'print') {
      printed += forTerminal(line.text);
    } else {
      if (printed) writeInOrder(process.stdout, printed);
      printed = '';
      writeInOrder(process.stderr, forTerminal(describeLine(line)));
    }
  }
  if (printed) writeInOrder(process.stdout, printed);
}

function describeLine(line: OutputLine): string {
  // Luau's own messages start with their place, which need not be said twice.
  const [prefix, file] = /^([^:\n]+):(\d+): /.exec(line.text) ?? [];
  const isRepeated = prefix?.endsWith(`:${line.line}: `) && line.file.endsWith(file);
  const text = line.text.slice(isRepeated ? prefix?.length : 0);
  const calls = (line.stack ?? []).map(
    (call) => `    at ${placeOf(call)}${call.functionName ? ` in ${call.functionName}` : ''}`,
  );
  if (calls.length > MAX_STACK_LINES) {
    const hidden = calls.length - MAX_STACK_LINES;
    calls.splice(MAX_STACK_LINES - 2, hidden, `    … ${hidden} more calls`);
  }
  return [`${placeOf(line)}: ${line.level}: ${text}`, ...(calls.length > 1 ? calls : [])].join(
    '\n',
  );
}

export function showSummary(outcome: RunOutcome): void {
  const { findings, notSimulated, noTerrain, stop } = outcome;
  const lines = findings
    .filter(({ kind }) => kind.startsWith('int16'))
    .map((finding) => `${placeOf(finding)}: warning: ${finding.message}`);
  if (notSimulated.length > 0) {
    lines.push(`Not simulated: ${notSimulated.map(({ what }) => what).join('; ')}.`);
  }
  if (noTerrain) {
    const [first] = noTerrain.waysIn;
    lines.push(`No terrain. ${noTerrain.reason}${first ? ` ${first.label}?` : ''}`);
    lines.push(...noTerrain.waysIn.map((way) => `  Try ${flagOf(way)}`));
  }
  if (stop) lines.push(`To allow more, raise --${BUDGET_FLAGS[stop.budget]}.`);
  writeInOrder(process.stderr, forTerminal([...lines, describeFigures(outcome)].join('\n')));
}

function flagOf(way: WayIn): string {
  if (way.kind === 'call') return `--call "${way.call}"`;
  return way.kind === 'place' ? '--place FILE' : `--${way.kind}`;
}

function describeFigures({ status, grid, partCount, milliseconds }: RunOutcome): string {
  const counted = (count: number, noun: string): string =>
    `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
  const ending = { finished: 'Finished', error: 'Failed', stopped: 'Stopped' }[status];
  const time = Math.round(milliseconds.compile + milliseconds.run).toLocaleString('en-US');
  const parts = partCount > 0 ? `, ${counted(partCount, 'part')}` : '';
  return `${ending} after ${time} ms: ${counted(measureGrid(grid).voxels, 'voxel')}${parts}.`;
}

export function showJson(outcome: RunOutcome, output: readonly OutputLine[]): void {
  const { status, stop, grid, milliseconds } = outcome;
  const report = {
    status,
    output: output.map((line) => located({ ...line, stack: line.stack?.map(located) })),
    terrain: measureGrid(grid),
    milliseconds: { compile: Math.round(milliseconds.compile), run: Math.round(milliseconds.run) },
    virtualSeconds: outcome.virtualSeconds,
    parts: outcome.partCount,
    findings: outcome.findings.map(located),
    notSimulated: outcome.notSimulated.map(located),
    stop: stop ? { ...located(stop), budget: BUDGET_FLAGS[stop.budget] } : null,
    noTerrain: outcome.noTerrain ?? null,
  };
  // JSON escapes only the first 32 control characters by itself.
  const json = JSON.stringify(report).replace(/[\x7f-\uffff]/g, (character) =>
    printable(character) === character
      ? character
      : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  writeInOrder(process.stdout, `${json}\n`);
}
