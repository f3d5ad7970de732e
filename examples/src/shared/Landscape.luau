-- The island's shape: a height and a material for every point.
local Material = Enum.Material
local STRATA = { Material.Sandstone, Material.Limestone, Material.Rock }

local Landscape = {}
Landscape.__index = Landscape

function Landscape.new(seed: number, radius: number, peak: number, snowLine: number)
	return setmetatable({ seed = seed, radius = radius, peak = peak, snowLine = snowLine }, Landscape)
end

local function smoothstep(from, to, value)
	local t = math.clamp((value - from) / (to - from), 0, 1)
	return t * t * (3 - 2 * t)
end

-- Layers of noise, each half as wide and half as strong as the last.
function Landscape:noise(x, z, width, layers)
	local sum, strength = 0, 1
	for layer = 1, layers do
		sum += math.noise(x / width, z / width, self.seed + layer * 3.7) * strength
		width /= 2
		strength /= 2
	end
	return sum
end

function Landscape:height(x, z)
	local distance = math.sqrt(x * x + z * z) / self.radius
	local inland = 1 - distance + self:noise(x, z, 170, 3) * 0.3 * (1 - distance ^ 4 / 4)
	local coast = -20 + smoothstep(-0.05, 0.26, inland) * 18 + smoothstep(0.16, 0.46, inland) * 16
	local hills = smoothstep(0.3, 0.55, inland) * (10 + self:noise(x + 900, z, 90, 2) * 20)
	local ridges = 1 - math.abs(self:noise(x, z + 900, 130, 4)) * 0.8
	return coast + hills + math.max(inland - 0.36, 0) ^ 1.3 * 1.3 * ridges * self.peak
end

function Landscape:surface(x, z, height)
	local slope = math.sqrt((self:height(x + 2, z) - height) ^ 2 + (self:height(x, z + 2) - height) ^ 2) / 2
	local patch = self:noise(x - 900, z, 40, 2)
	if height < 7 + patch * 3 then
		return Material.Sand
	elseif height > self.snowLine + patch * 16 and slope < 2.8 then
		return Material.Snow
	elseif slope > 1.25 or height > self.snowLine - 24 + patch * 20 then
		return Material.Rock
	end
	return if patch > 0.22 then Material.LeafyGrass else Material.Grass
end

-- The channels for WriteVoxelChannels: `cells` voxels from the corner `low`, with the sea at 0.
function Landscape:voxels(low: Vector3, cells: Vector3)
	local materials, solids, liquids = {}, {}, {}
	for x = 1, cells.X do
		local heights, surfaces = {}, {}
		for z = 1, cells.Z do
			local studsX, studsZ = low.X + x * 4 - 2, low.Z + z * 4 - 2
			heights[z] = self:height(studsX, studsZ)
			surfaces[z] = self:surface(studsX, studsZ, heights[z])
		end

		materials[x], solids[x], liquids[x] = {}, {}, {}
		for y = 1, cells.Y do
			local centre = low.Y + y * 4 - 2
			local material, solid, liquid = {}, {}, {}
			for z = 1, cells.Z do
				-- Roblox draws the surface 4 * occupancy studs above a voxel's centre.
				local depth = heights[z] - centre
				solid[z] = math.clamp(depth / 4, 0, 1)
				liquid[z] = if centre < 0 then 1 else 0
				material[z] = if depth <= 0
					then Material.Air
					elseif depth < 14 then surfaces[z]
					elseif depth < 22 then Material.Ground
					else STRATA[(depth - centre) // 28 % #STRATA + 1]
			end
			materials[x][y], solids[x][y], liquids[x][y] = material, solid, liquid
		end
	end
	return { SolidMaterial = materials, SolidOccupancy = solids, LiquidOccupancy = liquids }
end

return Landscape
