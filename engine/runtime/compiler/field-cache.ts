import { ABSENT, EMPTY_SHAPE, type Shape } from '../shape';
import type { Table } from '../table';
import type { DefinedType } from '../userdata';
import type { LuauFunction, Value } from '../values';

/** What one `a.name` in the code has learnt about the objects that it meets. */
export class FieldCache {
  /** The last shape that had the field, and its slot there. Compiled code reads these. */
  shape = EMPTY_SHAPE;
  slot = 0;
  /** The last shape that the field was added to, and the shared shape that resulted. */
  shapeBefore: Shape | undefined = undefined;
  shapeAfter: Shape | undefined = undefined;
  /** The last userdata's class, and its member of this name. */
  userdataClass: unknown = undefined;
  property: ((self: object) => Value) | undefined = undefined;
  method: LuauFunction | undefined = undefined;
  /** The last shared shape that lacked the field. */
  private lackingShape: Shape | undefined = undefined;
  private inheritedCache: FieldCache | undefined = undefined;

  constructor(
    readonly name: string,
    readonly site: number,
  ) {}

  /** The cache for the table that `__index` leads to. */
  get inherited(): FieldCache {
    return (this.inheritedCache ??= new FieldCache(this.name, this.site));
  }

  slotIn({ shape }: Table): number {
    if (shape === this.lackingShape || shape === EMPTY_SHAPE) return ABSENT;
    if (shape === this.shape) return this.slot;
    const slot = shape.slotOf(this.name);
    if (slot !== ABSENT) {
      this.shape = shape;
      this.slot = slot;
    } else if (shape.isShared) {
      this.lackingShape = shape;
    }
    return slot;
  }

  learnClass(userdataClass: unknown, type: DefinedType | undefined): void {
    this.userdataClass = userdataClass;
    this.property = type?.properties.get(this.name);
    this.method = type?.methods.get(this.name);
  }
}
