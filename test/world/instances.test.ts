import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CLASSES } from '../../engine/roblox/instances/classes.generated';
import { classInfo } from '../../engine/roblox/instances/class-table';
import { failure, prints, run } from './run';

const PART = 'local part = Instance.new("Part")';

describe('the table of classes', () => {
  it('lets a script make every creatable class, read every property and write it back', () => {
    const propertiesOf = (name?: string): string[] => {
      const info = name === undefined ? undefined : classInfo(name);
      if (!info) return [];
      const own = [...info.members.values()].filter(({ kind }) => kind === 'property');
      return [...own.map((member) => member.name), ...propertiesOf(info.superclass)];
    };
    const rows = Object.keys(CLASSES).flatMap((name) => {
      const { kind } = classInfo(name) ?? {};
      const make = kind === 'creatable' ? `Instance.new("${name}")` : `game:GetService("${name}")`;
      return kind === 'abstract' ? [] : `try(${make}, "${propertiesOf(name).join(' ')}")`;
    });
    const source = `
      local function try(instance, names)
        for name in names:gmatch("%S+") do
          local ok, message = pcall(function() instance[name] = instance[name] end)
          if not ok then print(instance.ClassName, message) end
        end
      end
      ${rows.join('\n')}`;
    expect(rows.length).toBeGreaterThan(500);
    expect(prints(source)).toEqual([]);
  });

  it('gives no script a member of a JavaScript object', () => {
    const inherited = ['constructor', '__proto__', 'toString', 'hasOwnProperty', 'world', 'stored'];
    const anyName = fc.oneof(fc.constantFrom(...inherited), fc.stringMatching(/^[a-z_]{9,14}$/));
    fc.assert(
      fc.property(anyName, (name) => {
        const source = `
          print((pcall(function() return workspace["${name}"] end)))
          print((pcall(function() workspace["${name}"] = 1 end)))
          print((pcall(Instance.new, "${name}")), (pcall(game.GetService, game, "${name}")))`;
        expect(prints(source)).toEqual(['false', 'false', 'false false']);
      }),
      { numRuns: 25 },
    );
  });
});

describe('errors', () => {
  it.each([
    [`${PART} part.Colour = 1`, 'Colour is not a valid member of Part "Part"'],
    ['return game.Lighting.Clocktime', 'Clocktime is not a valid member of Lighting "Lighting"'],
    [`${PART} part.Size = 5`, 'Unable to assign property Size. Vector3 expected, got number'],
    [`${PART} part.Material = "Lava"`, 'Invalid value "Lava" for enum Material'],
    [`${PART} part.ClassName = "x"`, 'Unable to assign property ClassName. Property is read only'],
    [`${PART} part.Destroy()`, "Expected ':' not '.' calling member function Destroy"],
    [`${PART} part.Parent = part`, 'Attempt to set Part as its own parent'],
    [`${PART} part:SetAttribute("a", {})`, 'Dictionary is not a supported attribute type'],
    [`${PART} part:FindFirstChild()`, 'Argument 1 missing or nil'],
    [
      `${PART} part:Destroy() part.Parent = workspace`,
      'The Parent property of Part is locked, current parent: NULL, new parent Workspace',
    ],
    [
      `${PART} part.Parent = Instance.new("Folder", part)`,
      'Attempt to set parent of Part to Part.Folder would result in circular reference',
    ],
    ['Instance.new("Prat")', 'Unable to create an Instance of type "Prat"'],
    ['Instance.new("Terrain")', 'Unable to create an Instance of type "Terrain"'],
    ['game:GetService("Lightning")', "'Lightning' is not a valid Service name"],
  ])('%s', (statement, message) => expect(failure(statement)).toBe(message));
});

describe('the tree', () => {
  it('finds the first child of a name among many, through renames and removals', () => {
    const source = `
      local folder = Instance.new("Folder")
      for i = 1, 40 do Instance.new("IntValue", folder).Value = i end
      print(folder.Value.Value)
      folder.Value:Destroy()
      folder.Value.Name = "Second"
      print(folder.Value.Value, folder.Second.Value, #folder:GetChildren())`;
    expect(prints(source)).toEqual(['1', '3 2 39']);
  });

  it('searches up and down', () => {
    const source = `
      local model = Instance.new("Model", workspace)
      local wedge = Instance.new("WedgePart", Instance.new("Folder", model))
      print(model:FindFirstChild("Wedge"), model:FindFirstChild("Wedge", true))
      print(model:FindFirstChildWhichIsA("BasePart", true), model:FindFirstChildOfClass("Instance"))
      print(wedge:FindFirstAncestorOfClass("Model"), wedge:FindFirstAncestorWhichIsA("WorldRoot"))
      print(wedge:IsDescendantOf(game), model:IsAncestorOf(wedge), wedge:IsA("Part"), wedge:isA("PVInstance"))`;
    expect(prints(source)).toEqual([
      'nil Wedge',
      'Wedge nil',
      'Model Workspace',
      'true true false true',
    ]);
  });

  it('fires the events of a move, and of Destroy', () => {
    const source = `
      local folder = Instance.new("Folder")
      Instance.new("Part", folder)
      for _, name in { "ChildAdded", "ChildRemoved", "DescendantAdded", "DescendantRemoving" } do
        workspace[name]:Connect(function(item) print(name, item) end)
      end
      folder.Destroying:Connect(function() print("Destroying") folder:Destroy() end)
      folder.Parent = workspace
      folder:Destroy()`;
    expect(prints(source)).toEqual([
      'ChildAdded Folder',
      'DescendantAdded Folder',
      'DescendantAdded Part',
      'Destroying',
      'DescendantRemoving Folder',
      'DescendantRemoving Part',
      'ChildRemoved Folder',
    ]);
  });

  it('waits for a child, times out, and warns of an endless wait', () => {
    const result = run(`
      task.delay(1, function() Instance.new("Part", workspace).Name = "Late" end)
      print(workspace:WaitForChild("Late"), workspace:WaitForChild("Never", 2), math.round(time()))
      workspace:WaitForChild("Map")`);
    expect(result).toMatchObject({
      status: 'finished',
      prints: ['Late nil 3'],
      warnings: [`Infinite yield possible on 'Workspace:WaitForChild("Map")'`],
    });
    expect(result.output[1].line).toBe(4);
  });

  it('clones state, and points references at the copies', () => {
    const source = `
      local model = Instance.new("Model")
      model.PrimaryPart = Instance.new("Part", model)
      model.Part.Position = Vector3.one
      model.Part:SetAttribute("Kind", "Rock")
      model.Part:AddTag("Prop")
      Instance.new("Folder", model).Archivable = false
      local copy = model:Clone()
      model.Part:SetAttribute("Kind", nil)
      print(copy.PrimaryPart == copy.Part, copy.Part.Position, #copy:GetChildren())
      print(copy.Part:GetAttributes().Kind, copy.Part:HasTag("Prop"))`;
    expect(prints(source)).toEqual(['true 1, 1, 1 1', 'Rock true']);
  });

  it('holds a tree that is deeper than any stack', () => {
    const source = `
      local top = Instance.new("Folder")
      for _ = 1, 1500 do
        local outer = Instance.new("Folder")
        top.Parent, top = outer, outer
      end
      for _ = 1, 4 do
        local copy = top:Clone()
        local all = copy:GetDescendants()
        top.Parent, top = all[#all], copy
      end
      print(#top:GetDescendants())`;
    expect(prints(source)).toEqual(['24015']);
  });

  it('tells of changed properties and attributes, only when they differ', () => {
    const source = `${PART}
      part:GetPropertyChangedSignal("Position"):Connect(function() print("moved") end)
      part:GetAttributeChangedSignal("Depth"):Connect(function() print("depth") end)
      for _ = 1, 2 do
        part.CFrame = CFrame.new(1, 0, 0)
        part:SetAttribute("Depth", 4)
      end
      part.Changed:Connect(print)
      part.Anchored = true
      part.Anchored = true`;
    expect(prints(source)).toEqual(['moved', 'depth', 'Anchored']);
  });

  it('lists tagged instances while they are in the game', () => {
    const source = `${PART}
      local tags = game:GetService("CollectionService")
      tags:GetInstanceAddedSignal("Lake"):Connect(function() print("added") end)
      tags:GetInstanceRemovedSignal("Lake"):Connect(function() print("removed") end)
      tags:AddTag(part, "Lake")
      print(#tags:GetTagged("Lake"))
      part.Parent = workspace
      print(#tags:GetTagged("Lake"), tags:HasTag(part, "Lake"))
      part:Destroy()`;
    expect(prints(source)).toEqual(['0', 'added', '1 true', 'removed']);
  });
});

describe('parts and models', () => {
  const PAIR = `
    local model = Instance.new("Model")
    local a, b = Instance.new("Part", model), Instance.new("Part", model)
    a.Size, b.Size, b.Position = Vector3.one * 2, Vector3.one * 2, Vector3.new(10, 0, 0)`;

  it('keeps CFrame, Position and Orientation in step', () => {
    const source = `${PART}
      part.Orientation = Vector3.new(10, 90, 0)
      part.Position = Vector3.new(1, 2, 3)
      print(part.Orientation, part.CFrame.Position)`;
    expect(prints(source)).toEqual(['10, 90, 0 1, 2, 3']);
  });

  it('pivots a model about its centre, or about its primary part', () => {
    const source = `${PAIR}
      print(model:GetPivot().Position, model:GetExtentsSize())
      model:PivotTo(CFrame.new(0, 50, 0))
      print(a.Position, b.Position)
      model.PrimaryPart = a
      a.PivotOffset = CFrame.new(0, -1, 0)
      model:PivotTo(CFrame.Angles(0, math.pi / 2, 0))
      print(a.Position, math.round(b.Position.Z))`;
    expect(prints(source)).toEqual(['5, 0, 0 12, 2, 2', '-5, 50, 0 5, 50, 0', '0, 1, 0 -10']);
  });

  it('moves parts in bulk', () => {
    const source = `${PAIR} workspace:BulkMoveTo({ a, b }, { CFrame.new(1, 0, 0), CFrame.new(2, 0, 0) }) print(a.CFrame.X, b.CFrame.X)`;
    expect(prints(source)).toEqual(['1 2']);
  });

  it('scales a model about its pivot', () => {
    const source = `${PAIR} model:ScaleTo(3) model:ScaleTo(2) print(math.round(b.Position.X), b.Size, model:GetScale())`;
    expect(prints(source)).toEqual(['15 4, 4, 4 2']);
  });

  it('hands over the visible parts of the workspace', () => {
    const { parts } = run(`${PART}
      part.Shape, part.Material, part.Color = "Ball", Enum.Material.Neon, Color3.new(1, 0, 0)
      part.Name, part.Position, part.Size = "Café", Vector3.new(1, 2, 3), Vector3.one * 5000
      part:Clone().Parent = game.ServerStorage
      part.Parent = workspace
      Instance.new("Part", workspace).Transparency = 1`);
    expect(parts).toEqual([
      {
        name: 'Café',
        shape: 'Ball',
        cframe: [1, 2, 3, 1, 0, 0, 0, 1, 0, 0, 0, 1],
        size: [2048, 2048, 2048],
        color: [1, 0, 0],
        transparency: 0,
        material: 'Neon',
        source: { file: '/game/main.server.luau', line: 1 },
      },
    ]);
  });
});

describe('decoration', () => {
  it('never stops a run, and is listed once', () => {
    const result = run(`
      for _ = 1, 2 do
        game.Lighting.ClockTime = 6
        local label = Instance.new("TextLabel", Instance.new("ScreenGui"))
        label.Size, label.Text = UDim2.fromScale(1, 1), 50
        local sound = Instance.new("Sound")
        sound:Play()
        sound.Ended:Wait()
        Instance.new("RemoteEvent"):FireAllClients(1)
        local tween = game.TweenService:Create(label, TweenInfo.new(2), { Rotation = 90 })
        tween:Play()
        print(tween.Completed:Wait().Name, label.Rotation, label.Text, #game.Selection:Get())
      end`);
    expect(result.prints).toEqual(['Completed 90 50 0', 'Completed 90 50 0']);
    const listed = result.notSimulated.map(({ what }) => what);
    expect(listed).toEqual([...new Set(listed)]);
    expect(listed).toEqual(expect.arrayContaining(['Lighting', 'TextLabel', 'Sound:Play']));
    expect(result.notSimulated[0]).toMatchObject({ what: 'Lighting', line: 3 });
  });

  it('includes a plugin, for a script that takes one for granted', () => {
    expect(prints('print(plugin:CreateToolbar("a"):CreateButton("b", "", "").ClassName)')).toEqual([
      'PluginToolbarButton',
    ]);
    expect(prints('if plugin then plugin:Activate(true) else print("in a game") end')).toEqual([
      'in a game',
    ]);
  });

  it('lists nothing for what is simulated', () => {
    const source = `${PART} part.Anchored = true part.Parent = Instance.new("Folder", workspace)`;
    expect(run(source).notSimulated).toEqual([]);
  });

  it('clears debris, but does not wait past the budget for it', () => {
    const source = `
      game.Debris:AddItem(Instance.new("Part", workspace), 1)
      game.Debris:AddItem(Instance.new("Part", workspace), 1e6)`;
    expect(run(source)).toMatchObject({ status: 'finished', parts: [{ name: 'Part' }] });
  });
});
