import type { Machine } from '../machine';
import { Table } from '../table';
import type { Value } from '../values';
import { createBase } from './base';
import { createBit32 } from './bit32';
import { createBuffer } from './buffer';
import { createCoroutine } from './coroutine';
import { createDebug } from './debug';
import { createEnvironments, type LoadString } from './environments';
import { createErrorHandling } from './error-handling';
import type { Library } from './library';
import { createMath } from './math';
import { createOs } from './os';
import { createString } from './string';
import { createTable } from './table';
import { createUtf8 } from './utf8';
import { createVector } from './vector';

/** Fills the globals with Luau's standard library. Its tables are frozen, as in Roblox. */
export function installLibrary(machine: Machine, loadString: LoadString): void {
  const frozen = (library: Library): Table => Table.withFields(library).freeze();
  const string = frozen(createString(machine));
  const table = frozen(createTable(machine));
  const globals: Record<string, Value> = {
    ...createBase(machine),
    ...createErrorHandling(machine),
    ...createEnvironments(machine, loadString),
    bit32: frozen(createBit32()),
    buffer: frozen(createBuffer(machine)),
    coroutine: frozen(createCoroutine(machine)),
    debug: frozen(createDebug(machine)),
    math: frozen(createMath(machine)),
    os: frozen(createOs(machine)),
    string,
    table,
    unpack: table.get('unpack'),
    utf8: frozen(createUtf8(machine)),
    vector: frozen(createVector()),
  };
  for (const [name, value] of Object.entries(globals)) machine.globals.set(name, value);

  machine.metatables.ofStrings.set('__index', string);
  machine.metatables.ofStrings.freeze();
}
