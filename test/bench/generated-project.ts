/** A Rojo project of any size, written as a game's scripts are, with a known number of mistakes. */

const PROJECT_FILE = JSON.stringify({
  name: 'generated',
  tree: { $className: 'DataModel', ServerScriptService: { $path: 'src' } },
});

const FILES_PER_FOLDER = 20;

/** Every script has 100 lines, and every tenth one an unaligned region. */
export function generatedProject(scriptCount: number): Record<string, string> {
  const scripts = Array.from({ length: scriptCount }, (_, index) => [
    scriptName(index),
    script(index),
  ]);
  return { 'default.project.json': PROJECT_FILE, ...Object.fromEntries(scripts) };
}

export function scriptName(index: number) {
  return `src/Area${Math.floor(index / FILES_PER_FOLDER)}/Module${index}.luau`;
}

export function mistakeCount(scriptCount: number) {
  return Math.floor(scriptCount / 10);
}

function script(index: number) {
  const place = index % FILES_PER_FOLDER;
  // The first four of a folder are its library, which the others require.
  const library = place < 4 ? '{ SIZE = 16 }' : `require("./Module${index - place + (index % 4)}")`;
  const half = index % 2 === 1 ? terrainHalf(index) : gameplayHalf(index);
  const text = `${classHalf(index, library)}\n${half}\n\nreturn Module\n`;
  if (text.split('\n').length !== 101) throw new Error('A generated script must have 100 lines.');
  return text;
}

function classHalf(index: number, library: string) {
  return `-- Keeps the items of area ${index}.
local Players = game:GetService("Players")
local Library = ${library}

type Item = { name: string, weight: number, tags: { string } }

local Module = {}
Module.__index = Module
Module.SIZE = ${16 + (index % 3) * 8}

local MAX_WEIGHT = ${100 + index}

function Module.new(owner: string)
	local self = setmetatable({}, Module)
	self.owner = owner
	self.items = {}
	self.weight = 0
	return self
end

function Module:add(item: Item): boolean
	if self.weight + item.weight > MAX_WEIGHT then
		warn(\`{self.owner} cannot carry {item.name}\`)
		return false
	end
	table.insert(self.items, item)
	self.weight += item.weight
	return true
end

function Module:withTag(tag: string): { Item }
	local found = {}
	for _, item in ipairs(self.items) do
		if table.find(item.tags, tag) then
			found[#found + 1] = item
		end
	end
	table.sort(found, function(a, b)
		return a.weight < b.weight
	end)
	return found
end

function Module:describe(): string
	local player = Players:FindFirstChild(self.owner)
	local name = if player then player.DisplayName else "nobody"
	return string.format("%s carries %d of %d", name, #self.items, Library.SIZE)
end
`;
}

function terrainHalf(index: number) {
  return `local terrain = workspace.Terrain

local function heightAt(x: number, z: number): number
	local height = 0
	for octave = 1, 4 do
		local scale = 2 ^ octave / 400
		height += math.noise(x * scale, z * scale, ${index}.5) * 64 / octave
	end
	return height
end

local function materialAt(depth: number)
	if depth <= 0 then
		return Enum.Material.Air
	elseif depth < 8 then
		return Enum.Material.Grass
	end
	return Enum.Material.Rock
end

function Module.build(chunkX: number, chunkZ: number)
	local size = Library.SIZE
	local corner = Vector3.new(chunkX * size * 4, 0, chunkZ * size * 4)
	local region = Region3.new(corner, corner + Vector3.one * size * 4)
	local materials, occupancies = {}, {}
	for x = 1, size do
		materials[x], occupancies[x] = {}, {}
		for y = 1, size do
			materials[x][y], occupancies[x][y] = {}, {}
			for z = 1, size do
				local depth = heightAt(corner.X + x * 4, corner.Z + z * 4) - y * 4
				materials[x][y][z] = materialAt(depth)
				occupancies[x][y][z] = math.clamp(depth / 4, 0, 1)
			end
		end
	end
	terrain:WriteVoxels(region, 4, materials, occupancies)
end

function Module.flood()
	local sea = Region3.new(Vector3.new(-256, 0, -256), Vector3.new(256, ${index % 10 === 9 ? 10 : 12}, 256))
	terrain:ReplaceMaterial(sea, 4, Enum.Material.Air, Enum.Material.Water)
end

function Module.dig(position: Vector3, radius: number)
	local cell = terrain:WorldToCell(position)
	terrain:FillBall(position, radius, Enum.Material.Air)
	return Vector3int16.new(cell.X, cell.Y, cell.Z)
end`;
}

function gameplayHalf(index: number) {
  return `local store = game:GetService("DataStoreService"):GetDataStore("Area${index}")
local cache = {}

local function retry(attempts: number, work: () -> any)
	for attempt = 1, attempts do
		local ok, result = pcall(work)
		if ok then
			return result
		end
		task.wait(2 ^ attempt)
	end
	return nil
end

function Module.load(player: Player)
	local saved = cache[player.UserId]
	if not saved then
		saved = retry(3, function()
			return store:GetAsync("player_" .. player.UserId)
		end) or { coins = 0, level = 1, items = {} }
		cache[player.UserId] = saved
	end
	return saved
end

function Module.show(player: Player, items: { Item })
	local list = Instance.new("Frame")
	list.Size = UDim2.fromScale(0.25, 1)
	for order, item in items do
		local label = Instance.new("TextLabel")
		label.Text = item.name:upper()
		label.LayoutOrder = order
		label.TextColor3 = Color3.fromHSV(order / #items, 0.6, 1)
		label.Parent = list
	end
	list.Parent = player:WaitForChild("PlayerGui")
	return list
end

function Module.start()
	Players.PlayerAdded:Connect(function(player)
		local saved = Module.load(player)
		player:SetAttribute("Level", saved.level)
		Module.show(player, saved.items)
	end)
	Players.PlayerRemoving:Connect(function(player)
		cache[player.UserId] = nil
	end)
end`;
}
