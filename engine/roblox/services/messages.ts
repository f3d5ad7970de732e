/** Bindables and Actors: messages between scripts, whose tables are copied on the way. */
import { isFunction, LuauError, NONE, Table, type Results, type Value } from '../../runtime';
import { castString } from '../instances/arguments';
import { defineBehaviour, type Behaviour } from '../instances/behaviour';
import type { Instance } from '../instances/instance';
import { Model } from '../instances/model';
import type { Connection, Signal } from '../threads/signal';
import type { World } from '../world';
import { isSharedTable } from './shared-table';

const MAX_DEPTH = 500;

/** Copies tables without their metatables. One with a list part loses its other keys. */
function copyAcross({ runtime }: World, values: readonly Value[]): Value[] {
  const open = new Set<Table>();
  const copy = (value: Value): Value => {
    if (!(value instanceof Table) || isSharedTable(value)) return value;
    if (open.has(value) || open.size >= MAX_DEPTH) throw new LuauError('tables cannot be cyclic');
    open.add(value);
    const isList = value.array[0] !== undefined;
    const result = isList ? Table.of(value.array.map(copy)) : new Table();
    for (const [key, field] of isList ? [] : value.entries()) {
      result.set(runtime.toText(key), copy(field));
    }
    open.delete(value);
    const size = result.array.length + result.values.length;
    runtime.spend(10 + size);
    runtime.allocate(160 + 16 * size);
    return result;
  };
  return values.map(copy);
}

const BINDABLE_EVENT = defineBehaviour({
  className: 'BindableEvent',
  events: ['Event'],
  methods: {
    Fire(self, ...args) {
      self.signals?.get('Event')?.fire(copyAcross(self.world, args));
      return NONE;
    },
  },
});

const BINDABLE_FUNCTION = defineBehaviour({
  className: 'BindableFunction',
  methods: { Invoke: (self, ...args) => invoke(self, copyAcross(self.world, args)) },
});

/** Waits until there is a callback, as Roblox does. */
function invoke(bindable: Instance, args: readonly Value[]): Results {
  const { runtime, scheduler } = bindable.world;
  const callback = bindable.get('OnInvoke');
  if (isFunction(callback)) {
    return runtime.callThen(callback, args, (results) => copyAcross(bindable.world, results));
  }
  return scheduler.suspend(
    (job) => bindable.signal('.OnInvoke').listen({ kind: 'thread', job }),
    () => invoke(bindable, args),
  );
}

class Actor extends Model {
  /** Messages whose topic nothing has bound yet. Scripts start late here, so they are kept. */
  readonly backlog = new Map<string, Table[]>();

  topic(name: string): Signal {
    return this.signal(`topic ${name}`);
  }

  /** Delivers a message once the running thread has yielded. */
  post(topic: string, message: readonly Value[]): void {
    const { runtime, scheduler } = this.world;
    const deliver = (...args: Value[]): Results => {
      if (this.topic(topic).hasListeners) {
        this.topic(topic).fire(args);
      } else {
        const waiting = this.backlog.get(topic) ?? [];
        waiting.push(Table.of(args));
        this.backlog.set(topic, waiting);
      }
      return NONE;
    };
    scheduler.soon(runtime.createThread(deliver), message);
  }

  override references(): Value[] {
    return [...super.references(), ...[...this.backlog.values()].flat()];
  }
}

function bindToMessage(actor: Actor, name: Value, callback: Value): Connection {
  const topic = castString(name, 1);
  const connection = actor.topic(topic).connect(callback);
  for (const { array } of actor.backlog.get(topic) ?? []) actor.post(topic, array);
  actor.backlog.delete(topic);
  return connection;
}

const ACTOR = defineBehaviour({
  className: 'Actor',
  type: Actor,
  methods: {
    BindToMessage: bindToMessage,
    BindToMessageParallel: bindToMessage,
    SendMessage(self, topic, ...message) {
      self.world.scripts.startAny(self.subtree());
      self.post(castString(topic, 1), copyAcross(self.world, message));
      return NONE;
    },
  },
});

export const MESSAGES: readonly Behaviour[] = [BINDABLE_EVENT, BINDABLE_FUNCTION, ACTOR];
