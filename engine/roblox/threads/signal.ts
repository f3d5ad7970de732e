import {
  isFunction,
  LuauError,
  NONE,
  type Location,
  type Results,
  type Runtime,
  type Value,
} from '../../runtime';
import { EnumItem } from '../datatypes';
import type { Instance } from '../instances/instance';
import type { Job } from './scheduler';

/** How deep a handler may fire its own signal again. */
const MAX_DEPTH = 10;

type Listener =
  | { readonly kind: 'handler' | 'once'; readonly callback: Value }
  | { readonly kind: 'thread'; readonly job: Job }
  /** The engine's own, called with no thread. */
  | { readonly kind: 'engine'; readonly action: (args: readonly Value[]) => void };

/** An RBXScriptConnection. */
export class Connection {
  constructor(
    readonly signal: Signal,
    readonly listener: Listener,
  ) {}

  disconnect(): void {
    this.signal.connections.delete(this);
  }
}

/** An RBXScriptSignal. */
export class Signal {
  readonly connections = new Set<Connection>();
  /** The line that last connected a handler. */
  connectedAt: Location | undefined = undefined;
  private depth = 0;

  constructor(
    readonly owner: Instance,
    readonly name: string,
  ) {}

  get hasListeners(): boolean {
    return this.connections.size > 0;
  }

  get firstWaiter(): Job | undefined {
    for (const { listener } of this.connections) {
      if (listener.kind === 'thread' && listener.job.thread?.status !== 'dead') return listener.job;
    }
    return undefined;
  }

  listen(listener: Listener): Connection {
    const connection = new Connection(this, listener);
    this.connections.add(connection);
    this.owner.world.runtime.allocate(150);
    return connection;
  }

  connect(callback: Value, kind: 'handler' | 'once' = 'handler'): Connection {
    if (!isFunction(callback)) {
      throw new LuauError('Attempt to connect failed: Passed value is not a function');
    }
    this.noteUse();
    this.connectedAt = this.owner.world.runtime.location();
    return this.listen({ kind, callback });
  }

  wait(): Results {
    this.noteUse();
    return this.owner.world.scheduler.suspend((job) => this.listen({ kind: 'thread', job }));
  }

  fire(args: readonly Value[]): void {
    if (!this.hasListeners) return;
    if (this.depth >= MAX_DEPTH) {
      const message = `Maximum event re-entrancy depth exceeded for ${this.fullName}`;
      return this.owner.world.report.error(new LuauError(message));
    }
    this.depth++;
    try {
      for (const connection of [...this.connections]) {
        if (this.connections.has(connection)) this.deliver(connection, args);
      }
    } finally {
      this.depth--;
    }
  }

  /** Threads that wait for it are never resumed. */
  disconnectAll(): void {
    for (const { listener } of this.connections) {
      if (listener.kind === 'thread') this.owner.world.scheduler.release(listener.job);
    }
    this.connections.clear();
  }

  private get fullName(): string {
    return `${this.owner.className}.${this.name}`;
  }

  private deliver(connection: Connection, args: readonly Value[]): void {
    const { listener } = connection;
    if (listener.kind === 'engine') return listener.action(args);
    if (listener.kind !== 'handler') connection.disconnect();

    const { scheduler, runtime, workspace } = this.owner.world;
    const thread =
      listener.kind === 'thread' ? listener.job.thread : runtime.createThread(listener.callback);
    if (listener.kind === 'thread') scheduler.release(listener.job);
    if (thread?.status !== 'suspended') return;
    const behaviour = workspace.stored?.get('SignalBehavior');
    if (behaviour instanceof EnumItem && behaviour.name === 'Deferred')
      scheduler.defer(thread, args);
    else scheduler.resume(thread, args);
  }

  private noteUse(): void {
    const { instanceClass, world } = this.owner;
    if (instanceClass.neverFires(this.name)) {
      world.report.notSimulated(this.fullName);
      world.clues.silentEvent ??= this.fullName;
    }
    if (this.owner.isA('Players')) world.clues.wantsPlayer = true;
  }
}

export function defineSignalTypes(runtime: Runtime): void {
  const connect = (signal: Signal, callback: Value): Connection => signal.connect(callback);
  const wait = (signal: Signal): Results => signal.wait();
  runtime.defineType(Signal, {
    name: 'RBXScriptSignal',
    methods: {
      Connect: connect,
      ConnectParallel: connect,
      Once: (signal, callback) => signal.connect(callback, 'once'),
      Wait: wait,
      connect,
      wait,
    },
    toText: ({ name }) => `Signal ${name.replace(/^[.@](.*)/s, '$1Changed')}`,
    references: ({ owner, connections }) => [owner, ...connections],
  });

  const isConnected = (connection: Connection): boolean =>
    connection.signal.connections.has(connection);
  const disconnect = (connection: Connection): Results => {
    connection.disconnect();
    return NONE;
  };
  runtime.defineType(Connection, {
    name: 'RBXScriptConnection',
    properties: { Connected: isConnected, connected: isConnected },
    methods: { Disconnect: disconnect, disconnect },
    toText: () => 'Connection',
    references: ({ signal, listener }) => [signal, 'callback' in listener && listener.callback],
  });
}
