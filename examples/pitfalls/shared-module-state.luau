-- A module runs once, so every hill shares `material`: the second one turns the first to snow.
-- voxlens-preview: local a, b = module.new(-24, Enum.Material.Grass), module.new(24, Enum.Material.Snow); a:raise(); b:raise()
local Hill = {}
Hill.__index = Hill

local material

function Hill.new(x: number, madeOf: Enum.Material)
	material = madeOf
	return setmetatable({ x = x }, Hill)
end

function Hill:raise()
	workspace.Terrain:FillBall(Vector3.new(self.x, 0, 0), 20, material)
end

return Hill
