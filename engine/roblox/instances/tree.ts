/** Changes to the instance tree, with the events that Roblox fires for them. */
import { LuauError, type Value } from '../../runtime';
import { stopFor } from '../stops';
import { Instance } from './instance';
import { Part } from './part';

/** The engine's own signal, for `WaitForChild`: a child has been added or renamed. */
export const CHILD_NAMED = 'child named';

/** Sets `Parent` as a script does. */
export function setParent(instance: Instance, parent: Instance | undefined): void {
  const oldParent = instance.parent;
  if (parent === oldParent) return;
  if (instance.isParentLocked) {
    const names = `current parent: ${oldParent?.name ?? 'NULL'}, new parent ${parent?.name ?? 'NULL'}`;
    throw new LuauError(`The Parent property of ${instance.name} is locked, ${names}`);
  }
  if (parent === instance) {
    throw new LuauError(`Attempt to set ${instance.fullName} as its own parent`);
  }
  if (parent && instance.children.size > 0 && parent.isDescendantOf(instance)) {
    throw new LuauError(
      `Attempt to set parent of ${instance.fullName} to ${parent.fullName} would result in circular reference`,
    );
  }
  move(instance, parent);
}

/** Adds a new instance to the tree, without the events of a move. */
export function attach(instance: Instance, parent: Instance): void {
  relink(instance, parent);
  if (parent.isInGame) settle(instance.subtree());
}

export function rename(instance: Instance, name: string): void {
  const oldName = instance.name;
  if (name === oldName) return;
  instance.name = name;
  instance.parent?.childList.renamed(instance, oldName);
  instance.parent?.fire(CHILD_NAMED, instance);
}

export function destroy(root: Instance): void {
  if (root.isDestroyed) return;
  if (root.isParentLocked) return setParent(root, undefined);
  for (const instance of root.subtree()) {
    // A handler may have destroyed it already.
    if (instance.isParentLocked) continue;
    instance.isParentLocked = instance.isDestroyed = true;
    instance.fire('Destroying');
    if (instance.parent) move(instance, undefined);
    for (const signal of instance.signals?.values() ?? []) signal.disconnectAll();
  }
}

/** A copy with no parent. References within the original lead to their copies. */
export function clone(root: Instance): Instance | undefined {
  const { world } = root;
  if (root.instanceClass.kind === 'service' || root === world.terrain || root === world.game) {
    throw new LuauError(`${root.name} cannot be cloned`);
  }
  const copies = new Map<Value, Instance>();
  for (const original of root.subtree()) {
    const parent = copies.get(original.parent);
    if ((original !== root && !parent) || original.stored?.get('Archivable') === false) continue;
    world.runtime.spend(20);
    const copy = world.create(original.className);
    copy.copyFrom(original);
    copy.tags = original.tags && new Set(original.tags);
    copy.madeAt = world.runtime.location();
    copies.set(original, copy);
    if (parent) attach(copy, parent);
  }
  for (const copy of copies.values()) {
    for (const [name, value] of copy.stored ?? []) {
      if (value instanceof Instance) copy.store(name, copies.get(value) ?? value);
    }
  }
  return copies.get(root);
}

function move(instance: Instance, parent: Instance | undefined): void {
  const moved = instance.subtree();
  const lineage = (from?: Instance): Instance[] => (from ? [from, ...from.ancestors()] : []);
  const isListening = ({ signals }: Instance): boolean => signals !== undefined;
  const left = lineage(instance.parent).filter(isListening);
  const joined = lineage(parent).filter(isListening);

  const oldParent = instance.parent;
  for (const ancestor of left.filter((above) => !joined.includes(above))) {
    for (const descendant of moved) ancestor.fire('DescendantRemoving', descendant);
  }
  // A handler may have put the new parent inside the instance, and the tree must stay a tree.
  if (left.length > 0 && parent?.isDescendantOf(instance)) return;
  relink(instance, parent);
  settle(left.length > 0 ? instance.subtree() : moved);

  oldParent?.fire('ChildRemoved', instance);
  parent?.fire('ChildAdded', instance);
  for (const ancestor of joined.filter((above) => !left.includes(above))) {
    for (const descendant of moved) ancestor.fire('DescendantAdded', descendant);
  }
  for (const descendant of moved) descendant.fire('AncestryChanged', instance, parent);
  instance.changed('Parent');
  parent?.fire(CHILD_NAMED, instance);
  if (instance.isInGame) instance.world.scripts.startAny(moved);
}

function relink(instance: Instance, parent: Instance | undefined): void {
  instance.parent?.childList.remove(instance);
  instance.parent = parent;
  parent?.childList.add(instance);
}

/** Brings the world's lists in line with where the instances now are. Parents come first. */
function settle(instances: readonly Instance[]): void {
  const { world } = instances[0];
  const crossed: Instance[] = [];
  for (const instance of instances) {
    const { isInGame = false, isInWorkspace = false } = instance.parent ?? {};
    if (isInGame !== instance.isInGame) {
      instance.isInGame = isInGame;
      world.instanceCount += isInGame ? 1 : -1;
      if (instance.tags) crossed.push(instance);
    }
    if (isInWorkspace === instance.isInWorkspace) continue;
    instance.isInWorkspace = isInWorkspace;
    if (!(instance instanceof Part) || instance === world.terrain) continue;
    if (isInWorkspace) world.parts.add(instance);
    else world.parts.delete(instance);
    world.onPartChanged?.(instance);
  }
  const { budgets } = world.setup;
  if (world.instanceCount > budgets.instances) throw stopFor(world.runtime, budgets, 'instances');

  // Tags have listeners, so they come last, when the lists are whole.
  for (const instance of crossed) {
    for (const tag of [...(instance.tags ?? [])]) {
      if (instance.isInGame) world.tagIndex.enter(instance, tag);
      else world.tagIndex.leave(instance, tag);
    }
  }
}
