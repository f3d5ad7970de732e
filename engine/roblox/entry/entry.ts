/** Starts the script that a run is for, then its calls. */
import type { Project } from '../../project/tree';
import { NONE, Table, type LuauError, type Results, type Value } from '../../runtime';
import type { Chunk } from '../../syntax/ast';
import { directivesOf } from '../../syntax/directives';
import { LineMap } from '../../syntax/lines';
import { parse } from '../../syntax/parser';
import type { RunRequest } from '../run-types';
import type { Script } from '../scripts/script';
import { addPlayer } from '../services/players';
import type { World } from '../world';
import { homeOf } from './home';
import { isolateSelection } from './selection';

/** The name that messages give to calls that are not in the file. */
export const CALL_CHUNK = 'call';

/** The global by which the script hands its top-level names to the calls. */
const SHARE = '__voxlens_share';

export class Entry {
  chunk: Chunk | undefined = undefined;
  /** What the script returned. */
  module: Value = undefined;
  hasCalls = false;
  hasReturned = false;
  /** Where calls that are not in the file are said to be: at the file's last statement. */
  callLine = 1;

  constructor(
    private readonly world: World,
    private readonly project: Project,
    private readonly request: RunRequest,
  ) {}

  /** Runs it until it first yields. */
  start(): void {
    const { world, request } = this;
    const script = homeOf(world, this.project, request.entry, request.place !== undefined);
    script.hasStarted = true;
    if (request.player || world.setup.isClient) addPlayer(world, script);
    world.scheduler.spawn(() => this.run(script));
  }

  private run(script: Script): Results {
    const { runtime, scripts } = this.world;
    const chunk = (this.chunk = this.readChunk());
    const calls = this.callsOf(chunk);
    const names = calls ? namesToShare(chunk, calls) : [];
    if (names.length > 0) scripts.sources.override(this.request.entry, withSharing(chunk, names));

    const realm = scripts.realmOf(script);
    if (isPlugin(chunk)) runtime.globals.set('plugin', this.world.create('Plugin'));
    const globals = realm.globalsFor(script);
    let shared: Value;
    const share = (values: Value): Results => void (shared = values);
    const runCalls = ([module]: readonly Value[]): Results => {
      this.module = module;
      this.hasReturned = true;
      if (!calls) return NONE;
      const values = names.map((name) => [
        name,
        shared instanceof Table ? shared.get(name) : undefined,
      ]);
      const file = this.request.entry;
      const body = scripts.sources.load(this.world, calls, {
        file,
        chunkName: this.request.calls ? CALL_CHUNK : scripts.sources.nameOf(file),
        globals: { ...globals, ...Object.fromEntries(values), module },
      });
      return runtime.callThen(body, NONE, () => NONE);
    };
    const rethrow = (error: LuauError): never => {
      throw error;
    };
    return realm.run(
      script,
      names.length > 0 ? { ...globals, [SHARE]: share } : globals,
      runCalls,
      rethrow,
    );
  }

  private readChunk(): Chunk {
    const { entry, selection } = this.request;
    const { scripts, report } = this.world;
    if (!selection) return scripts.sources.chunkOf(entry);
    const whole = scripts.sources.readText(entry);
    const { text, unbound } = isolateSelection(whole, selection);
    if (unbound.length > 0) {
      report.warn(
        `These come from a function or loop around the selection, so they are nil: ${unbound.join(', ')}`,
        { file: entry, line: new LineMap(whole).lineOf(selection.start) },
      );
    }
    return scripts.sources.override(entry, text);
  }

  /** The calls as one chunk, so that they share their locals. Comments keep their lines. */
  private callsOf(chunk: Chunk): Chunk | undefined {
    const lines = [...(this.request.calls ?? [])];
    for (const { line, code } of this.request.calls ? [] : directivesOf(chunk).previews) {
      lines[line - 1] = code;
    }
    this.hasCalls = lines.length > 0;
    if (!this.hasCalls) return undefined;
    this.callLine = new LineMap(chunk.text).lineOf(chunk.main.body.statements.at(-1)?.start ?? 0);
    return parse(lines.join('\n'));
  }
}

/** A script that can also run in a game tests for `plugin` before it calls a method of it. */
function isPlugin({ globals, text }: Chunk): boolean {
  const firstUse = globals.get('plugin')?.at(0);
  return firstUse !== undefined && /[.:]/.test(text.charAt(firstUse.end));
}

/** The names that the calls use and the script defines, as top-level locals or as globals. */
function namesToShare(chunk: Chunk, calls: Chunk): string[] {
  const locals = chunk.main.body.statements.flatMap((statement) => {
    if (statement.kind === 'LocalFunction') return statement.variable.name;
    return statement.kind === 'Local' ? statement.variables.map(({ name }) => name) : [];
  });
  const isDefined = (name: string): boolean =>
    locals.includes(name) || (chunk.globals.get(name)?.some(({ isWrite }) => isWrite) ?? false);
  if (chunk.errors.length > 0) return [];
  return [...calls.globals.keys()].filter((name) => name !== 'module' && isDefined(name));
}

/** Adds a statement that hands out those names, last of all and without moving any line. */
function withSharing({ text, main }: Chunk, names: readonly string[]): string {
  const statement = ` ${SHARE}({ ${names.map((name) => `${name} = ${name}`).join(', ')} }) `;
  const last = main.body.statements.at(-1);
  if (last?.kind !== 'Return') return `${text}\n${statement}`;
  return text.slice(0, last.start) + statement + text.slice(last.start);
}
