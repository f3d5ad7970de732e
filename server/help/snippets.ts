export interface Snippet {
  /** What the user types. */
  readonly prefix: string;
  readonly description: string;
  /** With LSP's tab stops. Each has a default that runs as it is. */
  readonly body: string;
}

export const SNIPPETS: readonly Snippet[] = [
  {
    prefix: 'writevoxels',
    description: 'Write terrain in chunks, on the grid and under the limit',
    body: `local CHUNK_CELLS = \${1:32}
local HEIGHT_CELLS = \${2:16}

local function voxelAt(x: number, y: number, z: number)
	\${3:local height = 24 + math.noise(x / 100, z / 100) * 24
	local occupancy = math.clamp((height - y) / 4, 0, 1)
	return if occupancy > 0 then Enum.Material.Grass else Enum.Material.Air, occupancy}
end

for chunkX = \${4:-2}, \${5:1} do
	for chunkZ = \${4:-2}, \${5:1} do
		local corner = Vector3.new(chunkX * CHUNK_CELLS, 0, chunkZ * CHUNK_CELLS) * 4
		local size = Vector3.new(CHUNK_CELLS, HEIGHT_CELLS, CHUNK_CELLS) * 4
		local materials, occupancies = {}, {}
		for x = 1, CHUNK_CELLS do
			materials[x], occupancies[x] = {}, {}
			for y = 1, HEIGHT_CELLS do
				materials[x][y], occupancies[x][y] = {}, {}
				for z = 1, CHUNK_CELLS do
					local center = corner + Vector3.new(x - 0.5, y - 0.5, z - 0.5) * 4
					materials[x][y][z], occupancies[x][y][z] = voxelAt(center.X, center.Y, center.Z)
				end
			end
		end
		workspace.Terrain:WriteVoxels(Region3.new(corner, corner + size), 4, materials, occupancies)
		task.wait()
	end
end`,
  },
  {
    prefix: 'probevoxel',
    description: 'Read the one voxel that holds a point',
    body: `local cell = workspace.Terrain:WorldToCell(\${1:Vector3.zero})
local voxel = Region3.new(cell * 4, (cell + Vector3.one) * 4)
local materials, occupancies = workspace.Terrain:ReadVoxels(voxel, 4)
local material, occupancy = materials[1][1][1], occupancies[1][1][1]`,
  },
  {
    prefix: 'class',
    description: 'A class whose objects each keep their own state',
    body: `local \${1:Chunk} = {}
\${1:Chunk}.__index = \${1:Chunk}

function \${1:Chunk}.new(\${2:position})
	local self = setmetatable({}, \${1:Chunk})
	self.\${2:position} = \${2:position}
	return self
end

function \${1:Chunk}:\${3:build}()
	$0
end

return \${1:Chunk}`,
  },
  {
    prefix: 'pcallretry',
    description: 'Try a call that may fail, with a growing wait between tries',
    body: `local ATTEMPTS = \${1:3}
local ok, result
for attempt = 1, ATTEMPTS do
	ok, result = pcall(function()
		return \${2:game:GetService("DataStoreService"):GetDataStore("Terrain"):GetAsync("map")}
	end)
	if ok or attempt == ATTEMPTS then
		break
	end
	task.wait(2 ^ attempt)
end
if not ok then
	warn(result)
end`,
  },
];

/** The text that a snippet gives when every tab stop is left as it is. */
export function withDefaults(body: string): string {
  return body.replace(/\$\{\d+:([^}]*)\}|\$\d+/g, '$1');
}
