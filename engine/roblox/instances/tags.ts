import type { Instance } from './instance';

const TAG_OVERHEAD_BYTES = 100;

/** The tagged instances in the game, for CollectionService. */
export class TagIndex {
  private readonly byTag = new Map<string, Set<Instance>>();

  get tags(): string[] {
    return [...this.byTag.keys()];
  }

  tagged(tag: string): Iterable<Instance> {
    return this.byTag.get(tag) ?? [];
  }

  addTag(instance: Instance, tag: string): void {
    if (instance.tags?.has(tag)) return;
    (instance.tags ??= new Set()).add(tag);
    instance.world.runtime.allocate(TAG_OVERHEAD_BYTES + tag.length);
    if (instance.isInGame) this.enter(instance, tag);
  }

  removeTag(instance: Instance, tag: string): void {
    if (instance.tags?.delete(tag) && instance.isInGame) this.leave(instance, tag);
  }

  /** An instance with this tag has entered the game. */
  enter(instance: Instance, tag: string): void {
    const tagged = this.byTag.get(tag) ?? new Set();
    this.byTag.set(tag, tagged.add(instance));
    const service = instance.world.findService('CollectionService');
    if (tagged.size === 1) service?.fire('TagAdded', tag);
    service?.fire(addedSignalOf(tag), instance);
  }

  leave(instance: Instance, tag: string): void {
    const tagged = this.byTag.get(tag);
    if (!tagged?.delete(instance)) return;
    if (tagged.size === 0) this.byTag.delete(tag);
    const service = instance.world.findService('CollectionService');
    service?.fire(removedSignalOf(tag), instance);
    if (tagged.size === 0) service?.fire('TagRemoved', tag);
  }
}

export const addedSignalOf = (tag: string): string => `InstanceAdded ${tag}`;
export const removedSignalOf = (tag: string): string => `InstanceRemoved ${tag}`;
