import { describe, expect, test } from 'vitest';
import { openPreview, textOf } from '../support/preview-page';
import { row } from '../support/scripts';

const MODULE = `local module = {}
function module.generate(...)
  ${row('(...) or 2')}
end
return module
`;

describe('ways in', () => {
  test('a module that makes no terrain is offered a call, which can then be changed', async () => {
    const preview = await openPreview(MODULE);
    await textOf(preview.region('No terrain')).toContain('This module returns generate');
    await preview.click('Preview generate()');
    expect(await preview.voxels()).toBe(2);
    expect(await preview.region('No terrain').count()).toBe(0);

    await preview.click('Run options');
    const call = preview.page.getByRole('textbox', { name: 'Call' });
    expect(await call.inputValue()).toBe('module.generate()');
    await call.fill('module.generate(6)');
    await preview.press('Enter');
    expect(await preview.voxels()).toBe(6);
  });

  test('a call replaces the preview comments, which come back when it is cleared', async () => {
    const script = `-- voxlens-preview: module.generate(4)\n${MODULE}`;
    const args = ['main.luau', '--call', 'module.generate(9)'];
    const preview = await openPreview(script, { args });
    expect(await preview.voxels()).toBe(9);
    await preview.click('Run options');
    const call = preview.page.getByRole('textbox', { name: 'Call' });
    await call.clear();
    await preview.press('Enter');
    expect(await preview.voxels()).toBe(4);
    expect(await call.getAttribute('placeholder')).toBe('module.generate(4)');
  });

  test('the seed decides unseeded randomness', async () => {
    const args = ['main.luau', '--seed', '5'];
    const preview = await openPreview('print(math.random(), Random.new():NextNumber())', { args });
    await preview.click('Output');
    await preview.click('Run options');
    const printed = () => preview.region('Output').innerText();
    const seed = preview.page.getByRole('textbox', { name: 'Seed' });
    const setSeed = async (text: string) => {
      await seed.fill(text);
      await preview.press('Enter');
    };
    const first = await printed();
    await setSeed('6');
    expect(await printed()).not.toBe(first);
    await setSeed('six');
    expect(await seed.inputValue()).toBe('6');
    await preview.click('New seed');
    expect(await seed.inputValue()).toMatch(/^\d+$/);
    await setSeed('5');
    expect(await printed()).toBe(first);
  });

  test('a player and a baseplate can be added', async () => {
    const players = '#game:GetService("Players"):GetPlayers()';
    const baseplate = 'if workspace:FindFirstChild("Baseplate") then 10 else 0';
    const preview = await openPreview(row(`100 + ${players} + (${baseplate})`));
    await preview.click('Run options');
    await preview.click(preview.page.getByLabel('Player'));
    expect(await preview.voxels()).toBe(101);
    await preview.click(preview.page.getByLabel('Baseplate'));
    expect(await preview.voxels()).toBe(111);
  });

  test('a script that waits for a player is offered one', async () => {
    const script = `game:GetService("Players").PlayerAdded:Connect(function() ${row('3')} end)`;
    const preview = await openPreview(script);
    await preview.click(preview.region('No terrain').getByRole('button', { name: /player/ }));
    expect(await preview.voxels()).toBe(3);
  });

  test('what was not simulated is listed once', async () => {
    const script = `${row('1')}for _ = 1, 3 do Instance.new("Sound"):Play() end`;
    const preview = await openPreview(script);
    await preview.click('Output');
    const rows = await preview.page.getByText(/^Not simulated/).allInnerTexts();
    expect(rows).toEqual([expect.stringContaining('Play')]);
  });
});
