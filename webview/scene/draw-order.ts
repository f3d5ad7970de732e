/** Each `renderOrder`. Opaque terrain and parts are at 0, and what is see-through follows them. */
export const DRAW_ORDER = {
  backdrop: 1,
  water: 2,
  glassParts: 3,
  grid: 4,
  axes: 5,
  outlines: 6,
} as const;
