-- Trees, placed by casting rays at the finished terrain.
local Forest = {}

local function addPart(shape, size, cframe, color, parent)
	local part = Instance.new("Part")
	part.Anchored = true
	part.Shape = shape
	part.Size = size
	part.CFrame = cframe
	part.Color = color
	part.Parent = parent
end

local function addTree(ground: Vector3, random: Random, parent: Instance)
	local height = random:NextNumber(6, 10)
	local upright = CFrame.new(ground + Vector3.yAxis * height / 2) * CFrame.Angles(0, 0, math.pi / 2)
	addPart(Enum.PartType.Cylinder, Vector3.new(height + 2, 1.4, 1.4), upright, Color3.fromRGB(96, 68, 44), parent)

	local green = Color3.fromHSV(random:NextNumber(0.24, 0.34), 0.62, random:NextNumber(0.36, 0.52))
	addPart(Enum.PartType.Ball, Vector3.one * height, CFrame.new(ground + Vector3.yAxis * height), green, parent)
end

function Forest.plant(count: number, radius: number, random: Random)
	local trees = Instance.new("Folder")
	trees.Name = "Trees"

	local planted = 0
	for _ = 1, count * 20 do
		local x, z = random:NextNumber(-radius, radius), random:NextNumber(-radius, radius)
		local isWooded = planted < count and math.noise(x / 70, z / 70, 0.5) > 0.05
		local hit = isWooded and workspace:Raycast(Vector3.new(x, 300, z), Vector3.new(0, -400, 0))
		if hit and string.find(hit.Material.Name, "Grass") and hit.Normal.Y > 0.8 then
			addTree(hit.Position, random, trees)
			planted += 1
		end
	end
	trees.Parent = workspace
end

return Forest
