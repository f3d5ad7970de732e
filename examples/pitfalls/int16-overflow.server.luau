-- An int16 ends at 32767 and then wraps, so this outpost lands on the far side of the world.
local EAST = 40000

local cell = Vector3int16.new(EAST, 0, 0)
print("The outpost is at cell", cell)
workspace.Terrain:FillBall(workspace.Terrain:CellCenterToWorld(cell.X, cell.Y, cell.Z), 24, Enum.Material.Sandstone)
