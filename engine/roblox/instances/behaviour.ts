import type { Results, Value } from '../../runtime';
import type { World } from '../world';
import type { InstanceClass } from './classes';
import type { Instance } from './instance';

/**
 * What the members of a class, and of its subclasses, really do. A member with no behaviour is
 * decoration: a property holds what it is given, and a method is listed as not simulated.
 */
export interface Behaviour<T extends Instance = Instance> {
  readonly className: string;
  /** The JavaScript class of its instances. It must extend that of its superclass. */
  readonly type?: new (world: World, instanceClass: InstanceClass) => T;
  readonly properties?: Readonly<Record<string, Accessor<T>>>;
  readonly methods?: Readonly<Record<string, Method<T>>>;
  /** The events that are fired. Listening to another is listed as not simulated. */
  readonly events?: readonly string[];
}

/** Without `set`, the property is read-only. `set` gets a value of the property's own type. */
export interface Accessor<T> {
  get(self: T): Value;
  set?(self: T, value: Value): void;
  /** Whether `set` itself tells the listeners of the change. */
  readonly isAnnounced?: boolean;
}

/** `self` is checked before the call. */
export type Method<T> = (self: T, ...args: Value[]) => Results;

export function defineBehaviour<T extends Instance = Instance>(behaviour: Behaviour<T>): Behaviour {
  // Its members are only ever handed instances of its class, which `type` makes.
  return behaviour as unknown as Behaviour;
}
