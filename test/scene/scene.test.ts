import { build } from 'esbuild';
import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import type { PartData } from '../../engine/roblox/run-types';
import { makeBox } from '../../engine/voxels/box';
import type { Edit } from '../../engine/voxels/edit';
import { launchChromium } from '../../scripts/chromium';
import { material, region } from '../voxels/arbitrary';

const [WIDTH, HEIGHT] = [240, 180];
const [MIDDLE_X, MIDDLE_Y] = [WIDTH / 2, HEIGHT / 2];

const LAWN = [region('Grass', -6, -3, -6, 6, 0, 6)];
const POND = [region('Sand', -6, -3, -6, 6, 0, 6), region('Water', -6, 0, -6, 6, 3, 6)];

const part = (shape: PartData['shape'], transparency = 0): PartData => ({
  name: shape,
  shape,
  cframe: [0, 12, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1],
  size: [20, 20, 20],
  color: [1, 0, 0],
  transparency,
  material: 'Plastic',
  source: undefined,
});

let browser: Browser;
let script: string;
let page: Page;
let problems: string[] = [];

async function open(before = '') {
  const opened = await browser.newPage({ viewport: { width: WIDTH, height: HEIGHT } });
  opened.on('pageerror', (error) => problems.push(error.message));
  opened.on('console', (message) => {
    if (message.type() === 'error' || /INVALID|THREE\.(?!.*Context Lost)/.test(message.text())) {
      problems.push(message.text());
    }
  });
  await opened.setContent('<body style="margin: 0; height: 100vh">');
  await opened.addScriptTag({ content: before + script });
  return opened;
}

beforeAll(async () => {
  const bundle = await build({
    entryPoints: ['test/scene/harness.ts'],
    bundle: true,
    write: false,
  });
  script = bundle.outputFiles[0].text;
  browser = await launchChromium();
  // One page serves all, since compiling its shaders takes longer than any test.
  page = await open();
});

beforeEach(async () => {
  await page.evaluate((edits) => {
    h.show(edits);
    h.look({});
    h.scene.setParts([]);
    h.scene.setOutlines('calls', []);
    h.scene.setTheme('dark');
    h.scene.setLayers({ water: true, parts: true, grid: false });
    h.scene.setViewpoint('perspective');
  }, LAWN);
});

afterEach(() => {
  const seen = problems;
  problems = [];
  expect(seen).toEqual([]);
});

afterAll(() => browser.close());

const show = (edits: Edit[]) => page.evaluate((all) => h.show(all), edits);
const camera = () => page.evaluate(() => h.scene.camera);

async function picture() {
  await page.evaluate(() => h.settled());
  return page.screenshot();
}

async function pixel(x = MIDDLE_X, y = MIDDLE_Y) {
  const png = [...(await picture())];
  return page.evaluate((at) => h.pixelOf(at.png, at.x, at.y), { png, x, y });
}

const strongest = (rgb: number[]) => ['red', 'green', 'blue'][rgb.indexOf(Math.max(...rgb))];

async function expectAllDifferent<T>(values: T[], set: (value: T) => Promise<unknown>) {
  const pictures = new Set<string>();
  for (const value of values) {
    await set(value);
    pictures.add((await picture()).toString('base64'));
  }
  expect(pictures.size).toBe(values.length);
}

test('terrain is drawn in its material’s colour, and follows a new one', async () => {
  expect(strongest(await pixel())).toBe('green');
  await page.evaluate(() => h.look({}, [200, 30, 30]));
  expect(strongest(await pixel())).toBe('red');
});

test('every material has a look of its own, even in one colour', async () => {
  const materialColors = Array(69).fill(128);
  await page.evaluate((bytes) => {
    const water = {
      color: [0, 0, 1],
      reflectance: 0,
      transparency: 0,
      waveSize: 0,
      waveSpeed: 0,
    } as const;
    h.scene.setLook({ materialColors: Uint8Array.from(bytes), water });
  }, materialColors);
  const materials = Array.from({ length: 21 }, (_, index) => index + 2);
  await expectAllDifferent(materials, (index) => show([{ ...LAWN[0], material: index } as Edit]));
});

test('water follows each of its properties, and can be hidden', async () => {
  await show(POND);
  // Through the top and the whole depth: a thin edge of water shows the sand.
  await page.evaluate(
    () => (h.scene.camera = { position: [0, 40, 90], target: [0, 4, -10], fovDegrees: 38 }),
  );
  expect(strongest(await pixel())).toBe('blue');
  const changes = [
    {},
    { color: [1, 0, 0] as const },
    { transparency: 1 },
    { reflectance: 0 },
    { waveSize: 1 },
    { waveSpeed: 60 },
  ];
  await expectAllDifferent(changes, (change) => page.evaluate((water) => h.look(water), change));
  await page.evaluate(() => h.scene.setLayers({ water: false, parts: true, grid: false }));
  expect(strongest(await pixel())).toBe('red');
});

test('parts of each shape are drawn, and can be pointed at, hidden and cut away', async () => {
  const shapes = ['Block', 'Ball', 'Cylinder', 'Wedge', 'CornerWedge'] as const;
  const parts = [...shapes.map((shape) => part(shape)), part('Block', 0.5), part('Block')];
  const setPart = (one: PartData) => page.evaluate((all) => h.scene.setParts(all), [one]);
  await page.evaluate(
    () => (h.scene.camera = { position: [50, 60, 70], target: [0, 12, 0], fovDegrees: 38 }),
  );
  await expectAllDifferent(parts.slice(0, -1), setPart);
  await setPart(part('Block'));
  const pointed = () => page.evaluate(() => h.scene.partAt(h.scene.rayAt(120, 90))?.part.name);
  expect([strongest(await pixel()), await pointed()]).toEqual(['red', 'Block']);

  await page.evaluate(() => h.scene.setCut({ axis: 'y', cell: 0, keeps: 'below' }));
  expect([strongest(await pixel()), await pointed()]).toEqual(['green', undefined]);
  await page.evaluate(() => {
    h.scene.setCut(undefined);
    h.scene.setLayers({ water: true, parts: false, grid: false });
  });
  expect([strongest(await pixel()), await pointed()]).toEqual(['green', undefined]);
});

test('a floating slab casts a shadow', async () => {
  await page.evaluate(() => h.scene.setViewpoint('top'));
  const lit = await pixel();
  await show([...LAWN, region('Grass', -9, 5, 2, -2, 7, 9)]);
  expect((await pixel())[1]).toBeLessThan(0.8 * lit[1]);
});

test.each(['smooth', 'blocks'] as const)('a cut shows what is inside, when %s', async (style) => {
  const edits = [region('Grass', -6, -6, -6, 6, 6, 6), region('Glacier', -3, -3, -3, 3, 3, 3)];
  await page.evaluate(
    (view) => {
      h.show(view.edits, { style: view.style, cut: { axis: 'x', cell: 0, keeps: 'below' } });
      h.scene.setViewpoint('side');
    },
    { edits, style },
  );
  const [red, green, blue] = await pixel(MIDDLE_X + 6, MIDDLE_Y + 6);
  expect(Math.hypot(red - 101, green - 176, blue - 234)).toBeLessThan(8);
});

test('the grid, each theme and each kind of outline change the picture', async () => {
  const box = makeBox(-8, -8, -8, 8, 8, 8);
  const outlines = [
    [],
    ...(['touched', 'asked', 'used', 'voxel'] as const).map((role) => [{ role, box }]),
    [
      {
        role: 'touched',
        solid: { kind: 'ball', center: { x: 0, y: 0, z: 0 }, radius: 8 },
      } as const,
    ],
  ];
  await expectAllDifferent(outlines, (some) =>
    page.evaluate((all) => h.scene.setOutlines('calls', all), some),
  );
  await expectAllDifferent([false, true], (grid) =>
    page.evaluate((layers) => h.scene.setLayers(layers), { water: true, parts: true, grid }),
  );
  const themes = ['dark', 'light', 'high-contrast-light', 'high-contrast'] as const;
  await expectAllDifferent([...themes], (theme) =>
    page.evaluate((t) => h.scene.setTheme(t), theme),
  );
  expect(await pixel(1, 1)).toEqual([0, 0, 0]);
});

test('the ray under the pointer meets what is drawn there', async () => {
  await show([...LAWN, region('Glacier', 2, -1, -5, 5, 0, -2)]);
  await page.evaluate(() => h.scene.setViewpoint('top'));
  // From the top, +X is to the right and -Z is up.
  const [x, y] = [MIDDLE_X + 40, MIDDLE_Y - 46];
  const hit = await page.evaluate((at) => h.hitAt(at.x, at.y), { x, y });
  expect(hit).toMatchObject({ material: material('Glacier'), cell: { x: 3, y: -1, z: -4 } });
  expect(strongest(await pixel(x, y))).toBe('blue');
});

test('the mouse and the keys orbit, pan and zoom; new terrain leaves the camera alone', async () => {
  const drag = async (button: 'left' | 'right') => {
    await page.mouse.move(100, 90);
    await page.mouse.down({ button });
    await page.mouse.move(130, 100);
    await page.mouse.up({ button });
  };
  const effectOf = async (move: () => Promise<unknown>) => {
    const before = await camera();
    await move();
    await page.evaluate(() => h.settled());
    const after = await camera();
    const apart = (a: readonly number[], b: readonly number[]) =>
      Math.hypot(...a.map((n, i) => n - b[i]));
    const closer = apart(before.position, before.target) - apart(after.position, after.target);
    if (Math.abs(closer) > 0.01) return closer > 0 ? 'nearer' : 'further';
    if (apart(before.target, after.target) > 0.01) return 'pan';
    return apart(before.position, after.position) > 0.01 ? 'orbit' : 'none';
  };
  expect(await effectOf(() => drag('left'))).toBe('orbit');
  expect(await effectOf(() => drag('right'))).toBe('pan');
  expect(await effectOf(() => page.mouse.wheel(0, -200))).toBe('nearer');
  const keys = {
    ArrowLeft: 'orbit',
    'Shift+ArrowUp': 'pan',
    d: 'pan',
    '+': 'nearer',
    '-': 'further',
  };
  for (const [key, effect] of Object.entries(keys)) {
    expect(await effectOf(() => page.keyboard.press(key)), key).toBe(effect);
  }
  expect(await effectOf(() => show(POND))).toBe('none');
  expect(await page.evaluate(() => h.scene.hasUserMovedCamera)).toBe(true);
  await page.keyboard.press('f');
  expect(await page.evaluate(() => h.scene.hasUserMovedCamera)).toBe(false);
});

test('nothing is drawn while nothing changes, or while hidden', async () => {
  await show(POND);
  const drawsOver = (frames: number) =>
    page.evaluate(async (count) => {
      const before = h.calls.draws;
      await h.frames(count);
      return h.calls.draws - before;
    }, frames);
  await picture();
  expect(await drawsOver(10)).toBe(0);
  await page.evaluate((edits) => {
    document.body.hidden = true;
    h.show(edits);
  }, LAWN);
  expect(await drawsOver(10)).toBe(0);
  await page.evaluate(() => (document.body.hidden = false));
  expect(strongest(await pixel())).toBe('green');
});

test('a PNG holds the view', async () => {
  const png = await page.evaluate(async () => [...(await h.scene.toPng())]);
  expect(await page.evaluate((bytes) => h.pixelOf(bytes, 120, 90), png)).toEqual(await pixel());
});

test('a hundred reruns leave no more on the GPU than one', async () => {
  const rerun = (count: number) =>
    page.evaluate(
      async (run) => {
        for (let done = 0; done < run.count; done++) {
          h.show(run.edits);
          h.scene.setParts(run.parts);
          h.scene.setOutlines('calls', [{ role: 'asked', box: run.box }]);
          await h.settled();
        }
        return h.calls.liveObjects;
      },
      {
        count,
        edits: POND,
        parts: [part('Ball'), part('Wedge', 0.5)],
        box: makeBox(0, 0, 0, 9, 9, 9),
      },
    );
  // From afar there are few pixels to fill.
  await page.evaluate(
    () => (h.scene.camera = { position: [900, 900, 900], target: [0, 0, 0], fovDegrees: 38 }),
  );
  const afterOne = await rerun(1);
  expect(await rerun(100)).toBe(afterOne);
});

test('a lost context comes back by itself, with the same picture', async () => {
  await show(POND);
  await page.evaluate((parts) => h.scene.setParts(parts), [part('Ball')]);
  const before = await picture();
  await page.evaluate(() => {
    const context = document.querySelector('canvas').getContext('webgl2');
    context.getExtension('WEBGL_lose_context').loseContext();
  });
  await expect.poll(() => page.evaluate(() => h.contextChanges)).toEqual([true, false]);
  expect((await picture()).equals(before)).toBe(true);
});

test('without WebGL there is no scene, and the page is left as it was', async () => {
  const bare = await open('HTMLCanvasElement.prototype.getContext = () => null;');
  expect(await bare.evaluate(() => [h.scene, document.body.children.length])).toEqual([
    undefined,
    0,
  ]);
  await bare.close();
});
