import { describe, expect, test } from 'vitest';
import { failure, printed, run } from './script';

/** Each row is an expression, and what `print` shows of it. */
const VALUES: Record<string, [string, string][]> = {
  Vector3: [
    ['V(1/3, 2, -0.5)', '0.3333333432674408, 2, -0.5'],
    ['V(), V(1), V("2", {}, true)', '0, 0, 0 1, 0, 0 2, 0, 0'],
    ['typeof(V()), type(V()), ({ [V(1, 2, 3)] = "found" })[V(1, 2, 3)]', 'Vector3 vector found'],
    [
      'V(3, 0, 4).Magnitude, V(3, 0, 4).magnitude, V(0, 0, 4).Unit, V().Unit',
      '5 5 0, 0, 1 nan, nan, nan',
    ],
    ['V(1, 2, 3):Dot(V(4, 5, 6)), V(1, 2, 3):Cross(V(4, 5, 6))', '32 -3, 6, -3'],
    [
      'V(-1.5, 0, 2.5):Floor(), V(-1.5, 0, 2.5):Ceil(), V(-1.5, 0, 2):Abs(), V(-3, 0, 2):Sign()',
      '-2, 0, 2 -1, 0, 3 1.5, 0, 2 -1, 0, 1',
    ],
    ['V(1, 5, 3):Min(V(2, 2, 2), V(9, 9, 0)), V(1, 5, 3):Max(V(2, 2, 2))', '1, 2, 0 2, 5, 3'],
    [
      'V():lerp(V(8, 4, 0), 0.25), V(1, 2, 3):FuzzyEq(V(1.000001, 2, 3)), V():FuzzyEq(V(0.1))',
      '2, 1, 0 true false',
    ],
    ['math.round(math.deg(Vector3.yAxis:Angle(Vector3.xAxis, Vector3.zAxis)))', '-90'],
    [
      'Vector3.FromNormalId(Enum.NormalId.Front), Vector3.FromAxis(Enum.Axis.Y)',
      '0, 0, -1 0, 1, 0',
    ],
  ],
  Vector2: [
    ['Vector2.new(1/3, 1e-5), Vector2.new(1e10)', '0.333333343, 9.99999975e-06 1e+10, 0'],
    [
      '2 * Vector2.new(1, 2) + Vector2.one, 6 / Vector2.new(2, 3), -Vector2.new(7, 1) // 2',
      '3, 5 3, 2 -4, -1',
    ],
    [
      'Vector2.new(3, 4).Magnitude, Vector2.xAxis:Cross(Vector2.yAxis), Vector2.one == Vector2.new(1, 1)',
      '5 1 true',
    ],
    [
      'Vector2.yAxis:Angle(Vector2.xAxis, true) < 0, Vector2.yAxis:Angle(Vector2.xAxis) < 0',
      'true false',
    ],
  ],
  'int16 vectors and regions': [
    ['100 / Vector3int16.new(10, -10, 7), 100 / Vector2int16.new(10, -10)', '10, -10, 14 10, -10'],
    ['Vector2int16.new(10, -10) / 0.5, Vector2int16.new(1, 2).y', '20, -20 2'],
    ['box(8, 0, 0, 0, 2, 4).Size, box(8, 0, 0, 0, 2, 4).CFrame.Position', '-8, 2, 4 4, 1, 2'],
    ['box(-1, 0, 5, 1, 4, 9):ExpandToGrid(4)', '0, 2, 8, 1, 0, 0, 0, 1, 0, 0, 0, 1; 8, 4, 8'],
    ['Region3int16.new(Vector3int16.new(5, 5, 5), Vector3int16.new(1, 2, 3))', '5, 5, 5; 1, 2, 3'],
    [
      'Ray.new(V(), V(0, 2, 0)).Unit, Ray.new(V(), V(1, 0, 0)):Distance(V(5, 3, 4))',
      '{0, 0, 0}, {0, 1, 0} 5',
    ],
  ],
  CFrame: [
    [
      'tostring(CFrame.Angles(0.1, 0.2, 0.3)):sub(1, 47)',
      '0, 0, 0, 0.936293423, -0.289629489, 0.198669329',
    ],
    ['CFrame.lookAt(V(), V(0, 9, 0)) == CFrame.new(0, 0, 0, 0, 1, 0, 0, 0, -1, -1, 0, 0)', 'true'],
    ['CFrame.lookAt(V(), V(0, -9, 0)) == CFrame.new(0, 0, 0, 0, 1, 0, 0, 0, 1, 1, 0, 0)', 'true'],
    [
      'near(CFrame.new(V(1, 1, 1), V(9, 1, 1)).LookVector), near(CFrame.lookAlong(V(), V(0, 0, 3)).rightVector)',
      '1 0 0 -1 0 0',
    ],
    ['near(CFrame.new(1, 2, 3) * CFrame.Angles(0, math.pi / 2, 0) * V(1, 0, 0))', '1 2 2'],
    [
      '(CFrame.new(V(1, 2, 3)) + V(1, 1, 1) - V(0, 0, 4)).p, CFrame.new(1, 2, 3).Rotation == CFrame.identity',
      '2, 3, 0 true',
    ],
    ['CFrame.new(1, 0, 0):PointToObjectSpace(V(), V(5, 0, 0))', '-1, 0, 0 4, 0, 0'],
    ['near(V(CFrame.fromOrientation(0.1, 0.2, 0.3):ToOrientation()))', '0.1 0.2 0.3'],
    [
      'near(V(CFrame.fromEulerAngles(0.1, 0.2, 0.3, Enum.RotationOrder.ZYX):ToEulerAngles(Enum.RotationOrder.ZYX)))',
      '0.1 0.2 0.3',
    ],
    [
      'CFrame.new(0, 0, 0, 0, 1, 0, 1):FuzzyEq(CFrame.fromAxisAngle(V(0, 3, 0), math.pi / 2))',
      'true',
    ],
    [
      'CFrame.identity:Lerp(CFrame.new(4, 0, 0) * CFrame.Angles(1, 0, 0), 0.25):FuzzyEq(CFrame.new(1, 0, 0) * CFrame.Angles(0.25, 0, 0))',
      'true',
    ],
    [
      'CFrame.fromMatrix(V(1, 2, 3), V(0, 1, 0), V(0, 0, 1)):GetComponents()',
      '1 2 3 0 0 1 1 0 0 0 1 0',
    ],
    ['near(CFrame.fromRotationBetweenVectors(V(2, 0, 0), V(-1, 0, 0)) * V(1, 0, 0))', '-1 0 0'],
  ],
  colours: [
    ['Color3.fromRGB(106, 127, 63), Color3.new(2)', '0.415686, 0.498039, 0.247059 2, 0, 0'],
    [
      'Color3.fromHex("#FA0"):ToHex(), Color3.fromHSV(1, 1, 1), Color3.fromHSV(0.5, 0.5, 1)',
      'ffaa00 1, 0, 0 0.5, 1, 1',
    ],
    [
      'Color3.new():Lerp(Color3.new(1, 1, 0), 0.5).r, Color3.new(0, 0.5, 0.5):ToHSV()',
      '0.5 0.5 1 0.5',
    ],
    [
      'BrickColor.new("Bright red").Number, BrickColor.new(11), BrickColor.palette(70), BrickColor.new("No")',
      '21 Pastel Blue Gold Medium stone grey',
    ],
    [
      'BrickColor.new(0.5, 0.73, 0.86), BrickColor.new(Color3.new(1, 0, 0)), BrickColor.Red() == BrickColor.new(21)',
      'Pastel Blue Really red true',
    ],
  ],
  Enum: [
    [
      'M.Rock, M.Rock.Name, M.Rock.Value, M.Rock.EnumType, Enum',
      'Enum.Material.Rock Rock 896 Material Enums',
    ],
    ['typeof(M.Rock), typeof(M), typeof(Enum), M.Rock:IsA("Material")', 'EnumItem Enum Enums true'],
    [
      'M:FromName("Mud"), M:FromValue(2305), M:FromName("Lava"), M:GetEnumItems()[1]',
      'Enum.Material.Mud Enum.Material.Carpet nil Enum.Material.Plastic',
    ],
    [
      'Enum.RaycastFilterType.Whitelist, Enum.KeyCode.E.Value, #Enum:GetEnums() > 500',
      'Enum.RaycastFilterType.Include 101 true',
    ],
  ],
  'plain values': [
    [
      'UDim2.new(0.5, 10.9, 1, -4) + UDim2.fromOffset(1, 1), UDim2.fromScale(1, 0).Width',
      '{0.5, 11}, {1, -3} 1, 0',
    ],
    [
      'UDim2.new():Lerp(UDim2.new(UDim.new(1, 8), UDim.new()), 0.5) == UDim2.new(0.5, 4, 0, 0)',
      'true',
    ],
    ['Rect.new(1, 2, 4, 8), Rect.new(Vector2.zero, Vector2.one).Height', '1, 2, 4, 8 1'],
    [
      'NumberRange.new(3).Max, NumberSequence.new(1, 5).Keypoints[2].Value, NumberSequence.new(2)',
      '3 5 0 2 0 1 2 0 ',
    ],
    [
      'ColorSequence.new({ ColorSequenceKeypoint.new(0, Color3.new()), ColorSequenceKeypoint.new(1, Color3.new()) }) == ColorSequence.new(Color3.new())',
      'true',
    ],
    [
      'TweenInfo.new(2).Time, TweenInfo.new().EasingStyle, TweenInfo.new(1, "Sine", 0, -1, true).Reverses',
      '2 Enum.EasingStyle.Quad true',
    ],
    [
      'Font.fromEnum(Enum.Font.SourceSansBold)',
      'Font { Family = rbxasset://fonts/families/SourceSansPro.json, Weight = Bold, Style = Normal }',
    ],
    [
      'PhysicalProperties.new(2, 0.5, 0), typeof(PhysicalProperties.new(M.Ice))',
      '2, 0.5, 0, 1, 1, 1 PhysicalProperties',
    ],
    [
      'Faces.new(Enum.NormalId.Top, Enum.NormalId.Left), Axes.new(Enum.NormalId.Front).Z, Axes.new().Top',
      'Top, Left true false',
    ],
    [
      'Content.fromAssetId(5).Uri, Content.none.SourceType, PathWaypoint.new().Action',
      'rbxassetid://5 Enum.ContentSourceType.None Enum.PathWaypointAction.Walk',
    ],
    [
      'RaycastParams.new().FilterType, #OverlapParams.new().FilterDescendantsInstances, RaycastParams.new().IncludeInstances',
      'Enum.RaycastFilterType.Exclude 0 nil',
    ],
  ],
  DateTime: [
    ['DateTime.fromUniversalTime(2020, 1, 2, 9, 90, 45):ToIsoDate()', '2020-01-02T10:30:45Z'],
    [
      'DateTime.fromIsoDate("2020-01-02T10:30:45").UnixTimestamp, DateTime.fromIsoDate("May 1")',
      '1577961045 nil',
    ],
    [
      'DateTime.fromUnixTimestamp(1577961045):FormatUniversalTime("llll [at] DDDD", "en-us")',
      'Thu, Jan 2, 2020 10:30 AM at 002',
    ],
    [
      'DateTime.fromUnixTimestampMillis(1500):ToLocalTime().Millisecond, DateTime.now().UnixTimestamp == os.time()',
      '500 true',
    ],
  ],
};

describe.each(Object.entries(VALUES))('%s', (_, rows) => {
  test.each(rows)('%s', (expression, text) => {
    expect(printed(`print(${expression})`)).toEqual([text]);
  });
});

test.each([
  ['V().X = 1', 'X cannot be assigned to'],
  ['Vector2.new().X = 1', 'X member of Vector2 is read-only and cannot be assigned to'],
  [
    'CFrame.new().Position = V()',
    'Position member of CFrame is read-only and cannot be assigned to',
  ],
  ['print(V().Foo)', 'Foo is not a valid member of Vector3'],
  ['print(Vector3int16.new().Foo)', "'Foo' is not a valid member of Vector3int16"],
  ['print(M.Foo)', 'Foo is not a valid member of "Enum.Material"'],
  ['print(Enum.constructor)', 'constructor is not a valid member of "Enum"'],
  ['print(CFrame.new().__proto__)', '__proto__ is not a valid member of CFrame'],
  ['RaycastParams.new().IgnoreWatr = true', 'IgnoreWatr is not a valid member of RaycastParams'],
  ['print(Vector3int16.new() + 1)', '@ invalid argument #2 (Vector3int16 expected, got number)'],
  ['print(V() + 1)', '@ attempt to perform arithmetic (add) on Vector3 and number'],
  ['print(CFrame.new() * 2)', '@ invalid argument #2 (Vector3 expected, got number)'],
  ['Region3.new(1, 2)', "@ invalid argument #1 to 'new' (Vector3 expected, got number)"],
  [
    'Region3int16.new(V(), V())',
    "@ invalid argument #1 to 'new' (Vector3int16 expected, got Vector3)",
  ],
  ['print(Vector3int16.new(1, 1, 1) / Vector3int16.new(1, 0, 1))', 'Divide by zero exception'],
  ['CFrame.new(1, 2, 3, 4)', 'Invalid number of arguments: 4'],
  ['NumberRange.new(2, 1)', 'NumberRange: invalid range'],
  ['DateTime.fromUniversalTime(2021, 2, 29)', '2021-2-29 is not a valid date'],
  ['Random.new():Shuffle(table.freeze({ 1 }))', '@ attempt to modify a readonly table'],
])('%s fails as in Roblox', (source, message) => {
  expect(failure(source)).toBe(message);
});

test('a wrap, and a vector read as zero, are findings with a count and no output', () => {
  const { findings, warnings, status } = run(`local fine = Vector3int16.new(32767.9, -32768.9, 0)
    for i = 1, 3 do local _ = Vector3int16.new(10, -10, 7) * 4000 end
    local _ = Vector3.new(fine)
    local _ = Vector2int16.new(1, 2, 99999), Vector2int16.new(40000)`);
  expect([status, warnings]).toEqual(['finished', []]);
  expect(findings.map(({ line, kind, count, message }) => [line, kind, count, message])).toEqual([
    [
      2,
      'int16-wrap',
      3,
      '(40000, -40000, 28000) wraps to (-25536, 25536, 28000): a Vector3int16 holds only -32768 to 32767.',
    ],
    [
      3,
      'int16-as-zero',
      1,
      'Vector3.new reads the Vector3int16 (32767, -32768, 0) as 0. Pass its X, Y and Z.',
    ],
    [
      4,
      'int16-wrap',
      1,
      '(40000, 0) wraps to (-25536, 0): a Vector2int16 holds only -32768 to 32767.',
    ],
  ]);
});

test("what is left to chance follows the run's seed", () => {
  const source =
    'print(Random.new():NextNumber()) print(Random.new():NextNumber(), BrickColor.random())';
  const [first, again, other] = [1, 1, 2].map((seed) => printed(source, { seed }));
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
  expect(first[1]).not.toContain(first[0]);
});
