-- Open the preview with the button in the title bar, then change a number.
local Shared = game:GetService("ReplicatedStorage").Shared
local Forest = require(Shared.Forest)
local Landscape = require(Shared.Landscape)

local SEED = 7 -- voxlens-slider: 1, 50, 1
local PEAK = 150 -- voxlens-slider: 40, 200, 2
local SNOW_LINE = 92 -- voxlens-slider: 30, 200, 2
local TREES = 260 -- voxlens-slider: 0, 600, 10

local RADIUS, CHUNK, SEA_FLOOR, SKY = 320, 64, -32, 224

local terrain = workspace.Terrain
terrain.WaterColor = Color3.fromRGB(16, 104, 140)
terrain:SetMaterialColor(Enum.Material.Sand, Color3.fromRGB(214, 194, 142))
terrain:SetMaterialColor(Enum.Material.Grass, Color3.fromRGB(104, 142, 62))
terrain:SetMaterialColor(Enum.Material.LeafyGrass, Color3.fromRGB(88, 128, 56))
terrain:SetMaterialColor(Enum.Material.Snow, Color3.fromRGB(222, 228, 240))

local land = Landscape.new(SEED, RADIUS, PEAK, SNOW_LINE)

for x = -RADIUS, RADIUS - CHUNK, CHUNK do
	for z = -RADIUS, RADIUS - CHUNK, CHUNK do
		local low = Vector3.new(x, SEA_FLOOR, z)
		local region = Region3.new(low, Vector3.new(x + CHUNK, SKY, z + CHUNK))
		terrain:WriteVoxelChannels(region, 4, land:voxels(low, region.Size / 4))
	end
end

Forest.plant(TREES, RADIUS, Random.new(SEED))
