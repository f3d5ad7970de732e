import { describe, expect, test } from 'vitest';
import { openInEditor } from '../support/editor';
import { coloursOf } from '../support/pixels';
import { PATIENCE, openPreview, textOf } from '../support/preview-page';
import { ENDLESS, cube, fillCells } from '../support/scripts';
import { workersNamed } from '../support/workers';

declare global {
  var live: { buffers: number; uploads: number };
}

/** Counts what the page has made and not released. */
function countResources() {
  globalThis.live = { buffers: 0, uploads: 0 };
  const count = (owner: object, method: string, name: keyof typeof live, change: number) => {
    const original = Reflect.get(owner, method);
    Reflect.set(owner, method, function (this: unknown, ...args: unknown[]) {
      live[name] += change;
      return original.apply(this, args);
    });
  };
  count(WebGL2RenderingContext.prototype, 'createBuffer', 'buffers', 1);
  count(WebGL2RenderingContext.prototype, 'deleteBuffer', 'buffers', -1);
  count(WebGL2RenderingContext.prototype, 'bufferData', 'uploads', 1);
}

describe('recovery', () => {
  test('without WebGL the page says so, and still has figures and output', async () => {
    const preview = await openPreview(`${cube(3)}print("still here")`);
    await textOf(preview.page.getByRole('main')).toContain('WebGL is not available');
    await preview.click('Figures');
    await preview.click('Output');
    await textOf(preview.region('Figures')).toContain('Voxels 27 Triangles 108');
    await textOf(preview.region('Output')).toContain('still here');
  });

  test('a worker that dies, with an error or in silence, is replaced', async () => {
    const preview = await openPreview(cube(1));
    const crash = () => void setTimeout(() => Reflect.apply(eval, self, ['throw "on purpose"']));
    const vanish = () => void setTimeout(() => self.close());
    let cells = 1;
    for (const role of ['runner', 'keeper', 'mesher']) {
      for (const die of [crash, vanish]) {
        const [worker] = await workersNamed(preview.page, role);
        await Promise.all([worker.waitForEvent('close'), worker.evaluate(die)]);
        await preview.save(cube(++cells));
        expect(await preview.state('status'), role).toBe('finished');
        expect(await preview.state('triangles'), role).toBe(String(12 * cells ** 2));
      }
    }
  });

  test('a run whose worker dies under it is run again', async () => {
    const preview = await openPreview(cube(1));
    const [runner] = await workersNamed(preview.page, 'runner');
    await runner.evaluate(() => void (self.onmessage = () => self.close()));
    await preview.save(cube(2));
    expect([await preview.state('status'), await preview.voxels()]).toEqual(['finished', 8]);
  });

  test('a lost WebGL context comes back', async () => {
    const preview = await openPreview(cube(4), { webGl: true });
    const extension = await preview.page.evaluateHandle(() =>
      document.querySelector('canvas')?.getContext('webgl2')?.getExtension('WEBGL_lose_context'),
    );
    await extension.evaluate((context) => context?.loseContext());
    await expect.poll(() => coloursOf(preview).then((c) => c.green), PATIENCE).toBeGreaterThan(0.1);
    await textOf(preview.notices).toBe('');
  });

  test('a rerun uploads only the chunks that changed', async () => {
    const islands = [1, 2, 3, 4, 5].map((n) => fillCells([96 * n, 0, 0], [96 * n + 2, 2, 2]));
    const setup = { webGl: true, before: countResources };
    const preview = await openPreview(islands.join('') + cube(2), setup);
    const uploadsFor = async (script: string) => {
      await preview.page.evaluate(() => (live.uploads = 0));
      await preview.save(script);
      return preview.page.evaluate(() => live.uploads);
    };
    expect(await uploadsFor(`${islands.join('')}${cube(2)}-- a comment`)).toBe(0);
    const forOne = await uploadsFor(islands.join('') + cube(2, 'Snow'));
    const forAll = await uploadsFor((islands.join('') + cube(2)).replaceAll('Grass', 'Sand'));
    expect(forOne).toBeGreaterThan(0);
    expect(forAll).toBe(6 * forOne);
  });

  test('a hundred reruns leak no worker and no GPU buffer', async () => {
    const context = { viewport: { width: 400, height: 120 } };
    const editor = await openInEditor({ webGl: true, context });
    const { page } = editor.preview;
    const script = (run: number) =>
      `${cube(2 + (run % 3), run % 2 ? 'Water' : 'Rock')}Instance.new("Part", workspace)\n`;
    await page.evaluate(countResources);
    await editor.show(script(0));
    await editor.moveCursor(1);
    for (let run = 1; run <= 6; run++) await editor.show(script(run));
    const buffers = await page.evaluate(() => live.buffers);
    await expect.poll(() => workersNamed(page, 'runner'), PATIENCE).toHaveLength(2);
    const workers = page.workers().length;

    for (let run = 7; run <= 108; run++) {
      if (run % 50 === 0) await editor.type(ENDLESS);
      await editor.show(script(run));
    }
    expect(buffers).toBeGreaterThan(0);
    expect(await page.evaluate(() => live.buffers)).toBe(buffers);
    await expect.poll(() => page.workers().length, PATIENCE).toBe(workers);
  });
});
