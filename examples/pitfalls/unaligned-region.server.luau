-- Roblox cuts a region's corners to the 4-stud grid, so this slab comes out smaller than written.
-- Put the cursor on the squiggle and take the quick fix.
local terrain = workspace.Terrain

local slab = Region3.new(Vector3.new(-22, 0, -22), Vector3.new(22, 7, 22))
terrain:FillRegion(slab, 4, Enum.Material.Grass)
