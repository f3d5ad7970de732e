import { Vector3 } from '../datatypes/vector3';
import type { Value } from './values';

export const ABSENT = -1;

/**
 * The keys of a table's hash part, each with the slot that holds its value.
 *
 * A shape never moves a key, so compiled code may remember a slot for as long as the shape is the
 * same object. Tables with the same constant fields share one shape, which never changes. Any
 * other table owns its shape and adds to it.
 */
export class Shape {
  readonly keys: Value[] = [];
  /** The slot of `__index`, which every inherited method needs. */
  indexSlot = ABSENT;
  /** How many keys are whole numbers from 1, and so could move to the array part. */
  positionCount = 0;
  private readonly slots = new Map<Value, number>();
  /** Vectors are equal by value, so they go by a hash. A collision takes the next number. */
  private vectorSlots: Map<number, number> | undefined = undefined;
  private twin: Shape | undefined = undefined;

  constructor(
    readonly isShared: boolean,
    keys: readonly Value[],
  ) {
    for (const key of keys) this.add(key);
  }

  slotOf(key: Value): number {
    if (typeof key !== 'object' || !(key instanceof Vector3)) return this.slots.get(key) ?? ABSENT;
    for (let hash = hashOf(key); ; hash++) {
      const slot = this.vectorSlots?.get(hash);
      if (slot === undefined) return ABSENT;
      const other = this.keys[slot];
      if (other instanceof Vector3 && key.equals(other)) return slot;
    }
  }

  /** The same keys in another object, for a table that has been frozen. */
  frozenTwin(): Shape {
    if (this.keys.length === 0) return this;
    return (this.twin ??= new Shape(this.isShared, this.keys));
  }

  /** Gives the next slot to a key that the shape lacks. */
  add(key: Value): void {
    const slot = this.keys.length;
    if (key instanceof Vector3) {
      this.vectorSlots ??= new Map();
      let hash = hashOf(key);
      while (this.vectorSlots.has(hash)) hash++;
      this.vectorSlots.set(hash, slot);
    } else {
      this.slots.set(key, slot);
      if (key === '__index') this.indexSlot = slot;
      else if (isPosition(key)) this.positionCount++;
    }
    this.keys.push(key);
  }

  /** Forgets a position that has moved to the array part. Its slot stays empty. */
  dropPosition(slot: number): void {
    this.slots.delete(this.keys[slot]);
    this.keys[slot] = undefined;
    this.positionCount--;
  }
}

export const EMPTY_SHAPE = new Shape(true, []);

/** Past these limits tables own their shapes, so that the shared ones stay few and small. */
const MAX_SHARED_KEYS = 64;
const MAX_SHARED_SHAPES = 10_000;

/** One run's shared shapes, found by the order in which their fields were added. */
export class SharedShapes {
  private readonly extensions = new Map<Shape, Map<string, Shape>>();
  private count = 0;

  /** The shared shape with one more field, if there may be one. */
  extend(shape: Shape, name: string): Shape | undefined {
    if (!shape.isShared || shape.keys.length >= MAX_SHARED_KEYS) return undefined;
    const known = this.extensions.get(shape)?.get(name);
    if (known || this.count >= MAX_SHARED_SHAPES) return known;

    const extended = new Shape(true, [...shape.keys, name]);
    const byName = this.extensions.get(shape) ?? new Map<string, Shape>();
    this.extensions.set(shape, byName.set(name, extended));
    this.count++;
    return extended;
  }

  /** The shape of a table constructor with these distinct fields. */
  withFields(names: readonly string[]): Shape {
    let shape: Shape | undefined = EMPTY_SHAPE;
    for (const name of names) shape &&= this.extend(shape, name);
    return shape ?? new Shape(true, names);
  }
}

/** Whether the key could index an array part. */
export function isPosition(key: Value): key is number {
  return typeof key === 'number' && (key | 0) === key && key > 0;
}

const components = new Float32Array(3);
const componentBits = new Int32Array(components.buffer);

function hashOf(vector: Vector3): number {
  // Adding zero turns -0 into 0, which it equals.
  components[0] = vector.x + 0;
  components[1] = vector.y + 0;
  components[2] = vector.z + 0;
  let hash = 0;
  for (let axis = 0; axis < 3; axis++) {
    const bits = hash ^ componentBits[axis];
    hash = Math.imul(bits ^ (bits >>> 15), 0x85ebca6b);
    hash ^= hash >>> 13;
  }
  return hash >>> 3;
}
