import { describe, expect, test } from 'vitest';
import { finding, marked } from './terrain-script';
import { INFO, inFunction, read, WARNING } from './alignment-sources';

describe('a corner', () => {
  test.each([
    'math.floor(u / 4) * 4',
    'u // 4 * 4',
    'u - u % 4',
    'u + (4 - u % 4)',
    'u + (-u) % 4',
    'u - u % 16 + 8',
    'u * 64',
    '(u - 1) * 4',
    '(u + 0.5) * 8',
    'u * 4 * v',
    'u * v * 4',
    'math.round(part.Position.X / 4) * 4',
    'part.Position.Y - part.Position.Y % 4',
    'math.ceil(math.noise(u) * 10) * 4',
    'math.random(1, 10) * 4',
    'math.clamp(u * 4, -64, 64)',
    'math.abs(u * 4)',
    'math.max(u * 4, v * 8)',
    'terrain:CellCornerToWorld(u, v, 0).X',
    'terrain:CellCenterToWorld(u, v, 0).X - 2',
    '(terrain:WorldToCell(part.Position) * 4).Z',
    '(terrain:WorldToCellPreferSolid(point) * 4).Z',
    '((point / 4):Floor() * 4).X',
    '(point // 4 * 4).X',
    '(if u then 4 else 8)',
    '(u and 16 or 32)',
    '2 ^ 4',
    '0.1 * 3 * 40',
    '(u * 4) % 64',
    '#u * 4',
    '(CFrame.new(4, 0, 0) * CFrame.Angles(0, math.pi / 2, 0) * V(0, 0, 8)).X',
    '(u :: number) * 4',
    'bit32.lshift(bit32.rshift(u, 2), 2)',
    'bit32.band(part.Position.X, bit32.bnot(3))',
  ])('%s is on the grid', (x) => marked(inFunction(`local x = ${x}\n${read('x')}`)));

  test.each([
    'u + 2',
    'u * 4 + 1',
    'u * 4 - 0.5',
    'part.Position.X',
    'part.Size.Y / 2',
    'part.CFrame.Position.Z',
    'part:GetPivot().X',
    'part.CFrame:GetComponents()',
    'unpack({ 6, 8 })',
    'part.Position.X * 4',
    'math.floor(part.Position.X)',
    'workspace.Marker.Position.X',
    'workspace:Raycast(point, point).Position.Y',
    'game.Players.LocalPlayer:GetMouse().Hit.Position.Y',
    'math.noise(u, v) * 40',
    'math.floor(math.noise(u, v) * 40)',
    'math.random(1, 100)',
    'math.random() * 64',
    'Random.new(u):NextInteger(0, 64)',
    'terrain:CellCenterToWorld(u, v, 0).X',
    '(if u then 4 else 6)',
    '(u or 10)',
    'math.min(u * 4, 250)',
  ])('%s is off the grid', (x) => marked(inFunction(`local x = ${x}\n${read('x')} ${WARNING}`)));

  test.each([
    'u',
    'u + 4',
    'u * v',
    'u * 2',
    'u / 2',
    'math.floor(u)',
    'point.X',
    'u.Position.X',
    'u - u % v',
    'v()',
  ])('%s is unknown', (x) => marked(inFunction(`local x = ${x}\n${read('x')} ${INFO}`)));
});

describe('loops', () => {
  test.each([
    `for x = 0, 256, 16 do ${read('x')} end`,
    `for x = 256, -256, -4 do ${read('x')} end`,
    `for i = 1, u do ${read('(i - 1) * 32')} end`,
    `for i = u, v do ${read('i * 4')} end`,
    `for x = 0, u, v * 4 do ${read('x')} end`,
    `for x = 0, 5, 10 do ${read('x')} end`,
    `for x = 0, 100 do if x % 4 == 0 then ${read('x')} end end`,
    `for x = 0, 100 do if x % 4 ~= 0 then continue end ${read('x')} end`,
    `for x = 0, 100, 10 do x -= x % 4 ${read('x')} end`,
    `local x = 0 while x < u do ${read('x')} x += 16 end`,
    `local x = 0 repeat ${read('x')} x = x + 2 x = x + 2 until x > u`,
    `local x = 0 while u do ${read('x')} x += 16 if x > 100 then x = 0 end end`,
    `local x = 1 while x % 4 ~= 0 do x += 1 end ${read('x')}`,
    `for _, x in { 0, 16, 64 } do ${read('x')} end`,
    `for i in ipairs(u) do ${read('i * 8')} end`,
    `local x = 4 for _ = 1, 5 do ${read('x')} x *= 4 end`,
  ])('%s stays on the grid', (loop) => marked(inFunction(loop)));

  test.each([
    `for x = 0, 100, 10 do ${read('x')} end`,
    `for x = 1, 100, 4 do ${read('x')} end`,
    `for x = 0, u do ${read('x')} end`,
    `for i = 0, 8 do ${read('i * 50')} end`,
    `local x = 0 while x < u do ${read('x')} x += 10 end`,
    `local x = 0 for _ = 1, u do x -= 3 end ${read('x')}`,
    `for _, x in { 0, 16, 30 } do ${read('x')} end`,
    `local x = 0 for _ = 1, 3 do ${read('x')} x = 6 end`,
  ])('%s leaves the grid', (loop) => marked(inFunction(`${loop} ${WARNING}`)));

  test('give the first pass that is off the grid', () => {
    expect(finding(`for x = 0, 100, 10 do ${read('x')} end`).message).toContain(
      'can be (10, 0, 0) to (18, 8, 8), off the 4-stud grid, so Roblox uses (8, 0, 0) to (16, 8, 8)',
    );
  });

  test('that feed on themselves end in unknown', () => {
    marked(
      inFunction(
        `local x = 4\nwhile u do\nlocal next = x * v - 2\n${read('x')} ${INFO}\nx = next + 2\nend`,
      ),
    );
  });
});
