import type { Location, Value } from '../../runtime';
import { Signal } from '../threads/signal';
import type { World } from '../world';
import { Children } from './children';
import type { InstanceClass } from './classes';

const NO_CHILDREN: ReadonlySet<Instance> = new Set();

/**
 * A Roblox instance. `World.create` makes one, and tree.ts moves it. Names are Luau bytes.
 * Most instances have no attributes, tags or listeners, so those are made at their first use.
 */
export class Instance {
  name: string;
  parent: Instance | undefined = undefined;
  isInGame = false;
  isInWorkspace = false;
  /** Set for what is destroyed, and for services. */
  isParentLocked = false;
  isDestroyed = false;
  /** The line that made it, if a script did. */
  madeAt: Location | undefined = undefined;
  /** The properties that have no behaviour, and have been set. */
  stored: Map<string, Value> | undefined = undefined;
  attributes: Map<string, Value> | undefined = undefined;
  tags: Set<string> | undefined = undefined;
  /** By event name, or by `.Property` and `@Attribute` for the signals of one change. */
  signals: Map<string, Signal> | undefined = undefined;
  /** Adds children that are costly to load, when anything first looks at the children. */
  loadChildren: (() => void) | undefined = undefined;
  private ownChildren: Children | undefined = undefined;

  constructor(
    readonly world: World,
    readonly instanceClass: InstanceClass,
  ) {
    this.name = instanceClass.defaultName;
  }

  get className(): string {
    return this.instanceClass.name;
  }

  get children(): ReadonlySet<Instance> {
    return this.loadedChildren()?.all ?? NO_CHILDREN;
  }

  /** For tree.ts alone, which keeps it in step with `parent`. */
  get childList(): Children {
    return (this.ownChildren ??= new Children());
  }

  get fullName(): string {
    const below = this.ancestors().filter((ancestor) => ancestor !== this.world.game);
    return [...below.reverse(), this].map(({ name }) => name).join('.');
  }

  isA(className: string): boolean {
    return this.instanceClass.lineage.has(className);
  }

  childNamed(name: string): Instance | undefined {
    return this.loadedChildren()?.named(name);
  }

  /** Nearest first. */
  ancestors(): Instance[] {
    const ancestors: Instance[] = [];
    for (let above = this.parent; above; above = above.parent) ancestors.push(above);
    this.world.runtime.spend(ancestors.length);
    return ancestors;
  }

  isDescendantOf(ancestor: Instance): boolean {
    return this.ancestors().includes(ancestor);
  }

  /** This instance, then all below it, depth first. A tree may be deeper than the stack. */
  subtree(): Instance[] {
    const found: Instance[] = [this];
    const pending = this.children.size > 0 ? [this.children.values()] : [];
    while (pending.length > 0) {
      const next = pending[pending.length - 1].next();
      if (next.done) {
        pending.pop();
      } else {
        found.push(next.value);
        if (next.value.children.size > 0) pending.push(next.value.children.values());
      }
    }
    this.world.runtime.spend(found.length * 2);
    return found;
  }

  /** Reads a member of its class, as a script would. */
  get(name: string): Value {
    return this.instanceClass.member(name)?.get(this);
  }

  /** Sets a property that has no behaviour, read-only or not, with no check and no event. */
  store(name: string, value: Value): this {
    (this.stored ??= new Map()).set(name, value);
    return this;
  }

  signal(key: string): Signal {
    this.signals ??= new Map();
    const signal = this.signals.get(key) ?? new Signal(this, key);
    this.signals.set(key, signal);
    return signal;
  }

  fire(key: string, ...args: Value[]): void {
    this.signals?.get(key)?.fire(args);
  }

  /** Tells the listeners that a property has changed. */
  changed(property: string): void {
    if (!this.signals) return;
    this.fire(`.${property}`);
    if (!this.isA('ValueBase')) this.fire('Changed', property);
    else if (property === 'Value') this.fire('Changed', this.get('Value'));
  }

  /** Takes the state of the instance that this is a clone of. Subclasses add their own. */
  copyFrom(original: this): void {
    this.name = original.name;
    this.stored = original.stored && new Map(original.stored);
    this.attributes = original.attributes && new Map(original.attributes);
  }

  /** What it keeps alive, for the memory count. Subclasses add their own. */
  references(): Value[] {
    return [
      this.name,
      this.parent,
      ...(this.ownChildren?.all ?? []),
      ...(this.stored?.values() ?? []),
      ...(this.attributes?.keys() ?? []),
      ...(this.attributes?.values() ?? []),
      ...(this.tags ?? []),
      ...(this.signals?.values() ?? []),
    ];
  }

  /** Its own size, for the memory count. */
  get byteSize(): number {
    return 400;
  }

  private loadedChildren(): Children | undefined {
    const load = this.loadChildren;
    this.loadChildren = undefined;
    load?.();
    return this.ownChildren;
  }
}
