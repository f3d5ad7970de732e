import type { Instance } from './instance';

/** Below this many children, a search by name just looks at each. */
const INDEXED_FROM = 16;

/** An instance's children in order. Adding, removing and finding by name take constant time. */
export class Children {
  readonly all = new Set<Instance>();
  private byName: Map<string, Set<Instance>> | undefined;

  add(child: Instance): void {
    this.all.add(child);
    this.index(child);
  }

  remove(child: Instance): void {
    this.all.delete(child);
    this.unindex(child, child.name);
  }

  renamed(child: Instance, oldName: string): void {
    this.unindex(child, oldName);
    this.index(child);
  }

  named(name: string): Instance | undefined {
    if (!this.byName && this.all.size >= INDEXED_FROM) {
      this.byName = new Map();
      for (const child of this.all) this.index(child);
    }
    for (const child of this.byName ? (this.byName.get(name) ?? []) : this.all) {
      if (child.name === name) return child;
    }
    return undefined;
  }

  private index(child: Instance): void {
    const namesakes = this.byName?.get(child.name);
    if (namesakes) namesakes.add(child);
    else this.byName?.set(child.name, new Set([child]));
  }

  private unindex(child: Instance, name: string): void {
    const namesakes = this.byName?.get(name);
    namesakes?.delete(child);
    if (namesakes?.size === 0) this.byName?.delete(name);
  }
}
