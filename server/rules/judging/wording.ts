/** How messages write numbers. */
import type { Region3 } from '../../../engine/datatypes/region3';
import type { Quantity } from '../../analysis/numbers/quantity';

/** Without the specks that float32 leaves. */
export function numberText(value: number): string {
  if (Math.abs(value) === Infinity) return value > 0 ? 'math.huge' : '-math.huge';
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(7)));
}

/** 4194304 as "4,194,304". */
export function countText(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "(1, 2, ?)" */
export function tupleText(components: readonly Quantity[]): string {
  return `(${components.map(quantityText).join(', ')})`;
}

/** "2×1×?" */
export function shapeText(lengths: readonly (Quantity | undefined)[]): string {
  return lengths.map(quantityText).join('×');
}

/** "(0, 0, 0) to (4, 4, 4)" */
export function cornersText({ min, max }: Region3): string {
  return [min, max].map(({ x, y, z }) => `(${[x, y, z].map(numberText).join(', ')})`).join(' to ');
}

/** "a, b and c" */
export function listText(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items.join('');
}

function quantityText(quantity: Quantity | undefined): string {
  return quantity?.constant === undefined ? '?' : numberText(quantity.constant);
}
