import type { World } from '../world';
import type { Behaviour } from './behaviour';
import { classInfo, type ClassInfo, type MemberInfo } from './class-table';
import { defaultNameOf } from './defaults';
import { Instance } from './instance';
import { createMember, type Member } from './members';

/** Every instance has these, so they do not make a class more than decoration. */
const COMMON_CLASSES = new Set(['Object', 'Instance']);

/** One run's classes, each put together at its first use from the table and the behaviours. */
export class Classes {
  private readonly byName = new Map<string, InstanceClass>();

  constructor(private readonly behaviours: readonly Behaviour[]) {}

  named(name: string): InstanceClass | undefined {
    const known = this.byName.get(name);
    if (known) return known;
    const info = classInfo(name);
    if (!info) return undefined;
    const superclass = info.superclass === undefined ? undefined : this.named(info.superclass);
    const own = this.behaviours.filter(({ className }) => className === name);
    const instanceClass = new InstanceClass(info, own, superclass);
    this.byName.set(name, instanceClass);
    return instanceClass;
  }
}

export class InstanceClass {
  readonly name: string;
  readonly kind: ClassInfo['kind'];
  /** The `Name` of a new instance. */
  readonly defaultName: string;
  /** Its own name and those of its superclasses, nearest first. */
  readonly lineage: ReadonlySet<string>;
  readonly type: new (world: World, instanceClass: InstanceClass) => Instance;
  /** Whether its instances only hold properties, which have no effect on the preview. */
  readonly isDecoration: boolean;
  private readonly infos: readonly ClassInfo[];
  private readonly behaviours: readonly Behaviour[];
  private readonly members = new Map<string, Member>();

  constructor(info: ClassInfo, own: readonly Behaviour[], superclass: InstanceClass | undefined) {
    this.name = info.name;
    this.kind = info.kind;
    this.infos = [info, ...(superclass?.infos ?? [])];
    this.behaviours = [...own, ...(superclass?.behaviours ?? [])];
    this.lineage = new Set(this.infos.map(({ name }) => name));
    this.defaultName = defaultNameOf([...this.lineage]);
    this.type = this.behaviours.find(({ type }) => type)?.type ?? Instance;
    this.isDecoration = this.behaviours.every(({ className }) => COMMON_CLASSES.has(className));
  }

  member(name: string): Member | undefined {
    const known = this.members.get(name);
    if (known) return known;
    const member = this.findMember(name);
    if (member) this.members.set(name, member);
    return member;
  }

  /** What the table says of a member. */
  infoOf(name: string): MemberInfo | undefined {
    return this.infos.find(({ members }) => members.has(name))?.members.get(name);
  }

  neverFires(event: string): boolean {
    const isFired = this.behaviours.some(({ events }) => events?.includes(event));
    return !isFired && this.infoOf(event) !== undefined;
  }

  private findMember(name: string): Member | undefined {
    const alias = this.infos.find(({ aliases }) => aliases.has(name))?.aliases.get(name);
    if (alias !== undefined) return this.member(alias);
    // The name is a script's, so it must not find what every JavaScript object inherits.
    const behaviour = this.behaviours.find(
      ({ properties = {}, methods = {} }) =>
        Object.hasOwn(properties, name) || Object.hasOwn(methods, name),
    );
    const declarer = this.infos.findLast(({ members }) => members.has(name));
    const className = behaviour?.className ?? declarer?.name;
    if (className === undefined) return undefined;
    return createMember({
      name,
      className,
      info: this.infoOf(name),
      accessor: behaviour?.properties?.[name],
      method: behaviour?.methods?.[name],
    });
  }
}
