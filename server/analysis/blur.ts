import { detached } from './numbers/choices';
import { mapOptions, type SingleValue, type Value } from './values';

/**
 * The value as it may be at another time or in another element: all that is known of it holds,
 * but it is not taken to equal the original. Otherwise `points[i]` would equal `points[i + 1]`.
 */
export function blurred(value: Value): Value {
  return mapOptions(value, blurredOption);
}

function blurredOption(value: SingleValue): SingleValue {
  switch (value.kind) {
    case 'number':
      return { ...value, quantity: detached(value.quantity) };
    case 'vector':
      return { ...value, components: value.components.map(detached) };
    case 'cframe':
      return { ...value, position: value.position.map(detached) };
    case 'region': {
      const min = value.min.map(detached);
      const max = value.max.map((high, axis) => {
        const size = high.minus(value.min[axis]).constant;
        return size === undefined ? detached(high) : min[axis].shifted(size);
      });
      return { ...value, min, max };
    }
    case 'table':
      return { ...value, isOneOfMany: true };
    case 'unknown':
    case 'object':
      return { ...value };
    default:
      return value;
  }
}
