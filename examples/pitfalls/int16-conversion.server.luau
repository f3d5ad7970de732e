-- Vector3.new reads anything but a number as 0, so all three hills land on the origin.
local terrain = workspace.Terrain

for index = -1, 1 do
	local cell = Vector3int16.new(index * 12, 0, 0)
	terrain:FillBall(Vector3.new(cell) * 4, 16, Enum.Material.Grass)
end
