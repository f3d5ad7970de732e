import type { Chunk } from '../../syntax/ast';
import { textToBytes } from '../../syntax/bytes';
import { LineMap } from '../../syntax/lines';
import { isNativeOverflow, LuauError } from '../errors';
import type { LoadOptions } from '../host';
import type { Machine } from '../machine';
import { Table } from '../table';
import { Box, type LuauFunction, type Value } from '../values';
import { Analysis } from './analysis';
import { CompiledFunction } from './compiled-function';
import { findIntrinsics, VECTOR_CONSTRUCTOR, type Intrinsic } from './intrinsics';
import { createSupport, type Support } from './support';
import type { Unit } from './unit';

/**
 * Turns chunks into JavaScript functions.
 *
 * Nothing that a script spells reaches the JavaScript, other than its numbers. Locals become
 * numbered registers, and strings are handed to the code as values.
 */
export class Compiler {
  private readonly support: Support;
  private readonly intrinsics: Map<Value, Intrinsic>;
  private readonly environmentMetatable: Table;

  constructor(private readonly machine: Machine) {
    this.support = createSupport(machine);
    this.intrinsics = findIntrinsics(machine.globals);
    this.environmentMetatable = Table.withFields({
      __index: machine.globals,
      __metatable: 'The metatable is locked',
    });
  }

  declareVectorConstructor(create: LuauFunction): void {
    this.intrinsics.set(create, VECTOR_CONSTRUCTOR);
  }

  load(chunk: Chunk, { chunkName, file, globals = {} }: LoadOptions): LuauFunction {
    const environment = Table.withFields(globals).setMetatable(this.environmentMetatable);
    const mayChangeGlobals = chunk.globals.has('getfenv') || chunk.globals.has('setfenv');
    return this.compile(chunk, { chunkName, file }, environment, !mayChangeGlobals);
  }

  /** The code has no file of its own, so its lines are shown as the line that loaded it. */
  loadString(chunk: Chunk, chunkName: string, environment: Table): LuauFunction {
    const caller = this.machine.stack.location();
    const names = { chunkName, file: caller?.file ?? '', lineInFile: caller?.line };
    return this.compile(chunk, names, environment, false);
  }

  private compile(
    chunk: Chunk,
    names: Pick<Unit, 'chunkName' | 'file' | 'lineInFile'>,
    environment: Table,
    hasFixedGlobals: boolean,
  ): LuauFunction {
    const lines = new LineMap(chunk.text);
    if (chunk.errors.length > 0) {
      const { start, message } = chunk.errors[0];
      throw new LuauError(`${names.chunkName}:${lines.lineOf(start)}: ${textToBytes(message)}`);
    }
    const { machine, support, intrinsics } = this;
    const fixedEnvironment = hasFixedGlobals ? environment : undefined;
    try {
      const analysis = new Analysis(chunk, fixedEnvironment, machine, intrinsics);
      const unit: Unit = {
        ...names,
        machine,
        support,
        analysis,
        lines,
        environment,
        hasFixedGlobals,
      };
      const main = new CompiledFunction(chunk.main, unit);
      return hasFixedGlobals ? main.create() : main.create(new Box(environment));
    } catch (error) {
      if (!isNativeOverflow(error)) throw error;
      throw new LuauError(
        `${names.chunkName}:1: The code is nested too deeply to compile. Split it into functions.`,
      );
    }
  }
}
