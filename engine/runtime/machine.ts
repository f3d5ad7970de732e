import { CallStack } from './call-stack';
import { Executor } from './executor';
import type { Host } from './host';
import { Indexer } from './indexer';
import { MemoryCount } from './memory-count';
import { Metatables } from './metatables';
import { Meter } from './meter';
import { Operators } from './operators';
import { SharedShapes } from './shape';
import { Table } from './table';
import { UserdataTypes } from './userdata';

/** What one unit of fuel adds to the clock: about what a short loop's turn takes in Roblox. */
const SECONDS_PER_STEP = 2e-8;

/** Each reading moves the clock on, so that a loop which polls it ends soon. */
const STEPS_PER_READING = 50;

/** The parts of one run's runtime, as the library and the compiler see them. */
export class Machine {
  readonly globals = new Table();
  readonly shapes = new SharedShapes();
  readonly stack = new CallStack();
  readonly types = new UserdataTypes();
  readonly metatables = new Metatables(this.types);
  readonly meter: Meter;
  readonly executor: Executor;
  readonly operators: Operators;
  readonly indexer: Indexer;
  private countsMade = 0;

  constructor(readonly host: Host) {
    this.meter = new Meter(host, this.stack);
    this.executor = new Executor(this.stack, this.meter, {
      callable: (value) => this.metatables.callable(value),
      typeOf: (value) => this.metatables.typeOf(value),
      countMemory: () => this.countMemory(),
    });
    this.operators = new Operators(this.metatables, this.executor, this.meter);
    this.indexer = new Indexer(this.metatables, this.executor, this.meter);
  }

  clockSeconds(): number {
    this.meter.spend(STEPS_PER_READING);
    return this.host.virtualSeconds() + this.meter.steps * SECONDS_PER_STEP;
  }

  private countMemory(): number {
    const count = new MemoryCount(++this.countsMade, this.types);
    count.add(this.globals);
    for (const root of this.host.roots?.() ?? []) count.add(root);
    for (let segment = this.stack.segment; segment; segment = segment.parent) {
      if (segment.thread) count.add(segment.thread);
      else count.addFrames(segment.frames);
    }
    return count.total(this.host.memoryLimitBytes);
  }
}
