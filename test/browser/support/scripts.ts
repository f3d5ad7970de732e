/** Lines of Luau whose voxels are easy to count. */

type Corner = readonly [number, number, number];

/** Fills the cells from `min` up to `max`, which is outside. */
export function fillCells(min: Corner, max: Corner, material = 'Grass') {
  const studs = (cells: Corner) => `Vector3.new(${cells.map((cell) => cell * 4).join(', ')})`;
  const region = `Region3.new(${studs(min)}, ${studs(max)})`;
  return `workspace.Terrain:FillRegion(${region}, 4, Enum.Material.${material})\n`;
}

/** A cube of that many cells each way. */
export function cube(cells: number, material?: string) {
  return fillCells([0, 0, 0], [cells, cells, cells], material);
}

/** Fills a row of as many voxels as the expression says. */
export function row(expression: string) {
  const region = `Region3.new(Vector3.zero, Vector3.new(4 * (${expression}), 4, 4))`;
  return `workspace.Terrain:FillRegion(${region}, 4, Enum.Material.Grass)\n`;
}

export const ENDLESS = 'while true do end\n';
