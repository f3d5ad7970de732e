export const INT16_MIN = -32768;
export const INT16_MAX = 32767;

/** What a component stores: cut toward zero, then wrapped. NaN and the infinities give 0. */
export function toInt16(value: number): number {
  return (value << 16) >> 16;
}

/** Whether storing the value changes it by more than its fraction. */
export function overflowsInt16(value: number): boolean {
  return value >= INT16_MAX + 1 || value <= INT16_MIN - 1;
}

export class Vector3int16 {
  declare readonly x: number;
  declare readonly y: number;
  declare readonly z: number;

  constructor(x: number, y: number, z: number) {
    this.x = toInt16(x);
    this.y = toInt16(y);
    this.z = toInt16(z);
  }

  get components(): number[] {
    return [this.x, this.y, this.z];
  }

  equals(other: Vector3int16): boolean {
    return this.x === other.x && this.y === other.y && this.z === other.z;
  }

  toString(): string {
    return this.components.join(', ');
  }
}

export class Vector2int16 {
  declare readonly x: number;
  declare readonly y: number;

  constructor(x: number, y: number) {
    this.x = toInt16(x);
    this.y = toInt16(y);
  }

  get components(): number[] {
    return [this.x, this.y];
  }

  equals(other: Vector2int16): boolean {
    return this.x === other.x && this.y === other.y;
  }

  toString(): string {
    return this.components.join(', ');
  }
}

export type Int16Operator = '+' | '-' | '*' | '/';

/** The components of an int16 vector, or a number, which only `*` and `/` take. */
export type Int16Operand = readonly number[] | number;

/**
 * The components of an operation's result before they wrap, so that a caller can tell that they
 * will. Undefined where Roblox raises `Divide by zero exception`.
 */
export function int16Arithmetic(
  operator: Int16Operator,
  left: Int16Operand,
  right: Int16Operand,
): number[] | undefined {
  const size = Math.max(sizeOf(left), sizeOf(right));
  const result: number[] = [];
  for (let axis = 0; axis < size; axis++) {
    const a = typeof left === 'number' ? left : left[axis];
    const b = typeof right === 'number' ? right : right[axis];
    if (operator === '/' && b === 0) {
      const givesZeros = size === 3 && typeof right === 'number';
      return givesZeros ? [0, 0, 0] : undefined;
    }
    // Adding 0 turns -0 into 0.
    result.push(Math.trunc(applyOperator(operator, a, b, size)) + 0);
  }
  return result;
}

function sizeOf(operand: Int16Operand): number {
  return typeof operand === 'number' ? 0 : operand.length;
}

function applyOperator(operator: Int16Operator, a: number, b: number, size: number): number {
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      // Vector3int16 cuts a fractional factor first. Vector2int16 does not.
      return size === 3 ? Math.trunc(a) * Math.trunc(b) : a * b;
    case '/':
      return a / b;
  }
}
