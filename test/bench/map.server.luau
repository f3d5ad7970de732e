-- 4096 x 256 x 4096 studs of hills and sea, written chunk by chunk.
local terrain = workspace.Terrain
local Air, Water, Sand, Grass, Rock = Enum.Material.Air, Enum.Material.Water, Enum.Material.Sand, Enum.Material.Grass, Enum.Material.Rock
local HALF, CHUNK, LAYERS, SEA = 2048, 128, 64, 24
local CELLS = CHUNK // 4
for cornerX = -HALF, HALF - CHUNK, CHUNK do
	for cornerZ = -HALF, HALF - CHUNK, CHUNK do
		local materials, occupancies = {}, {}
		for x = 1, CELLS do
			local heights = {}
			for z = 1, CELLS do
				local studsX, studsZ = cornerX + x * 4, cornerZ + z * 4
				heights[z] = 28 + math.noise(studsX / 700, studsZ / 700, 0.5) * 36 + math.noise(studsX / 150, studsZ / 150, 1.5) * 8
			end
			materials[x], occupancies[x] = {}, {}
			for y = 1, LAYERS do
				local material, occupancy = {}, {}
				for z = 1, CELLS do
					local depth = heights[z] - y
					if depth > 0 then
						material[z] = if depth > 3 then Rock elseif heights[z] < SEA + 2 then Sand else Grass
						occupancy[z] = math.min(depth, 1)
					else
						material[z] = if y <= SEA then Water else Air
						occupancy[z] = 1
					end
				end
				materials[x][y], occupancies[x][y] = material, occupancy
			end
		end
		local corner = Vector3.new(cornerX, 0, cornerZ)
		terrain:WriteVoxels(Region3.new(corner, corner + Vector3.new(CHUNK, LAYERS * 4, CHUNK)), 4, materials, occupancies)
	end
end
