import { parse as parseJson, printParseErrorCode, type ParseError } from 'jsonc-parser';
import type { FileSystem } from '../../project/file-system';
import { relativePath } from '../../project/paths';
import type { LoadOptions, LuauFunction, Value } from '../../runtime';
import type { Chunk } from '../../syntax/ast';
import { bytesToText, textToBytes } from '../../syntax/bytes';
import { LineMap } from '../../syntax/lines';
import { parse } from '../../syntax/parser';
import { LoadError } from '../report';
import type { RunResult } from '../run-types';
import { valueFromJson } from '../services/json';
import type { World } from '../world';
import type { Script } from './script';

/** Reads, parses and compiles scripts, and keeps account of which and for how long. */
export class Sources {
  readonly filesRead = new Set<string>();
  /** The first one met. */
  syntaxError: RunResult['syntaxError'] = undefined;
  compileMilliseconds = 0;
  private readonly chunksByFile = new Map<string, Chunk>();

  constructor(
    readonly files: FileSystem,
    private readonly root: string,
  ) {}

  /** The files that have been parsed. */
  get chunks(): ReadonlyMap<string, Chunk> {
    return this.chunksByFile;
  }

  /** Makes a file run as this text, whatever the file system holds. */
  override(file: string, text: string): Chunk {
    const chunk = this.timed(() => parse(text));
    this.chunksByFile.set(file, chunk);
    return chunk;
  }

  chunkOf(file: string): Chunk {
    return this.chunksByFile.get(file) ?? this.override(file, this.readText(file));
  }

  /** Throws a LoadError if the script cannot be read or does not parse. */
  compile(script: Script, globals: Record<string, Value>): LuauFunction {
    const file = script.node?.file;
    if (file === undefined) {
      const source = script.get('Source');
      const chunk = this.timed(() => parse(typeof source === 'string' ? bytesToText(source) : ''));
      const chunkName = script.fullName;
      const home = script.modelFile ?? bytesToText(chunkName);
      return this.load(script.world, chunk, { file: home, chunkName, globals });
    }
    if (/\.jsonc?$/i.test(file)) return this.compileJson(file);
    return this.load(script.world, this.chunkOf(file), {
      file,
      chunkName: this.nameOf(file),
      globals,
    });
  }

  load(world: World, chunk: Chunk, options: LoadOptions): LuauFunction {
    const error = chunk.errors.at(0);
    if (error) throw this.refuse(options, chunk.text, error.start, error.message);
    world.runtime.spend(chunk.text.length * 10);
    return this.timed(() => world.runtime.load(chunk, options));
  }

  readText(file: string): string {
    this.filesRead.add(file);
    let cause = 'there is no such file';
    try {
      const text = this.files.readText(file);
      if (text !== undefined) return text;
    } catch (error) {
      if (!(error instanceof Error)) throw error;
      cause = error.message;
    }
    const message = `${this.nameOf(file)} cannot be read: ${textToBytes(cause)}`;
    throw new LoadError(message, { file, line: 1 });
  }

  /** What error messages call a file. */
  nameOf(file: string): string {
    return textToBytes(relativePath(this.root, file));
  }

  private compileJson(file: string): LuauFunction {
    const text = this.readText(file);
    const errors: ParseError[] = [];
    const source = { file, chunkName: this.nameOf(file) };
    let data: unknown;
    try {
      data = parseJson(text, errors, { allowTrailingComma: true });
    } catch {
      throw this.refuse(source, text, 0, 'This JSON is nested too deeply');
    }
    if (errors.length === 0) return () => valueFromJson(data);
    const { offset, error } = errors[0];
    throw this.refuse(
      source,
      text,
      offset,
      `This is not valid JSON: ${printParseErrorCode(error)}`,
    );
  }

  private refuse(
    { file, chunkName }: LoadOptions,
    text: string,
    offset: number,
    message: string,
  ): LoadError {
    const at = { file, line: new LineMap(text).lineOf(offset) };
    this.syntaxError ??= { ...at, message };
    return new LoadError(`${chunkName}:${at.line}: ${textToBytes(message)}`, at);
  }

  private timed<T>(work: () => T): T {
    const start = performance.now();
    try {
      return work();
    } finally {
      this.compileMilliseconds += performance.now() - start;
    }
  }
}
