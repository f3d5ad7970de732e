import assert from 'node:assert/strict';
import { MemoryFileSystem } from '../../engine/project/memory-file-system';
import { enumItem, type EnumItem } from '../../engine/roblox/datatypes';
import { runScript } from '../../engine/roblox/run';
import { measureGrid } from '../../engine/voxels/figures';
import { timed, type Benchmark, type Comparison } from './benchmark';

/** 4,194,304 voxels, the most that one call takes. */
const [WIDTH, HEIGHT] = [256, 64];
const ENTRY = '/bench/write.server.luau';

/** Hills of rock under grass. `landscape` makes the same in JavaScript. */
const script = (calls: number, offsetCells: number) => `
local materials, occupancies = {}, {}
for x = 1, ${WIDTH} do
	materials[x], occupancies[x] = {}, {}
	for y = 1, ${HEIGHT} do
		local materialRow, occupancyRow = {}, {}
		for z = 1, ${WIDTH} do
			local depth = 32 + 12 * math.sin(x / 19) * math.cos(z / 23) - y
			materialRow[z] = if depth > 3 then Enum.Material.Rock elseif depth > 0 then Enum.Material.Grass else Enum.Material.Air
			occupancyRow[z] = math.clamp(depth, 0, 1)
		end
		materials[x][y], occupancies[x][y] = materialRow, occupancyRow
	end
end

print("start")
for call = 1, ${calls} do
	local corner = (Vector3.new(call * ${WIDTH}, 0, 0) + Vector3.one * ${offsetCells}) * 4
	local region = Region3.new(corner, corner + Vector3.new(${WIDTH}, ${HEIGHT}, ${WIDTH}) * 4)
	workspace.Terrain:WriteVoxels(region, 4, materials, occupancies)
end
print("end")`;

function landscape() {
  const [rock, grass, air] = ['Rock', 'Grass', 'Air'].map((name) => enumItem('Material', name));
  const nested = <T>(item: (depth: number) => T) =>
    Array.from({ length: WIDTH }, (_, x) =>
      Array.from({ length: HEIGHT }, (_, y) => {
        const row: T[] = [];
        for (let z = 1; z <= WIDTH; z++) {
          row.push(item(32 + 12 * Math.sin((x + 1) / 19) * Math.cos(z / 23) - (y + 1)));
        }
        return row;
      }),
    );
  return {
    materials: nested((depth) => (depth > 3 ? rock : depth > 0 ? grass : air)),
    occupancies: nested((depth) => Math.min(Math.max(depth, 0), 1)),
  };
}

function bareCopy(materials: EnumItem[][][], occupancies: number[][][]) {
  const indices = new Uint8Array(WIDTH * HEIGHT * WIDTH);
  const bytes = new Uint8Array(indices.length);
  let at = 0;
  for (let x = 0; x < WIDTH; x++) {
    for (let y = 0; y < HEIGHT; y++) {
      const materialRow = materials[x][y];
      const occupancyRow = occupancies[x][y];
      for (let z = 0; z < WIDTH; z++, at++) {
        indices[at] = materialRow[z].materialIndex;
        bytes[at] = occupancyRow[z] * 255;
      }
    }
  }
  return { indices, bytes };
}

function compare(
  name: string,
  calls: number,
  offsetCells: number,
  land: ReturnType<typeof landscape>,
): Comparison {
  const stored = land.occupancies
    .flat(2)
    .map((occupancy) => Math.round(occupancy * 256) - 1)
    .filter((byte) => byte >= 0);
  const expected = {
    voxels: stored.length * calls,
    byteSum: stored.reduce((a, b) => a + b) * calls,
  };
  const files = new MemoryFileSystem();
  files.write(ENTRY, script(calls, offsetCells));

  return {
    name,
    baselineName: 'a bare loop into typed arrays',
    ours() {
      const times: number[] = [];
      const request = { entry: ENTRY, budgets: { realSeconds: 600 } };
      const { grid } = runScript(files, request, { onOutput: () => times.push(performance.now()) });
      const { voxels, byteSum } = measureGrid(grid);
      assert.deepEqual({ voxels, byteSum }, expected);
      return times[1] - times[0];
    },
    baseline: () =>
      timed(
        () => Array.from({ length: calls }, () => bareCopy(land.materials, land.occupancies)),
        (copies) => assert.deepEqual([copies[0].indices[0], copies[0].bytes[0]], [8, 255]),
      ),
  };
}

const benchmark: Benchmark = {
  title: 'WriteVoxels of 4 million voxels',
  reach: 2,
  aim: 1.2,
  prepare(scale) {
    const land = landscape();
    return [
      compare('on chunk borders', scale, 0, land),
      compare('off chunk borders', scale, 5, land),
    ];
  },
};

export default benchmark;
