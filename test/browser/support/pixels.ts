import type { PreviewPage } from './preview-page';

/** The picture as the screen shows it, without the controls that lie over it. */
export async function pictureOf({ page }: PreviewPage) {
  const overlay = page.locator('.overlay');
  await overlay.evaluate((element) => (element.style.opacity = '0'));
  const clip = (await page.locator('.scene').boundingBox()) ?? undefined;
  const png = await page.screenshot({ clip });
  await overlay.evaluate((element) => (element.style.opacity = ''));
  return png;
}

/** The shares of the picture that have each of a few telling colours. */
export async function coloursOf(preview: PreviewPage, png?: Buffer) {
  const base64 = (png ?? (await pictureOf(preview))).toString('base64');
  return preview.page.evaluate(async (text) => {
    const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
    const image = await createImageBitmap(new Blob([bytes]));
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context?.drawImage(image, 0, 0);
    const data = context?.getImageData(0, 0, image.width, image.height).data ?? [];
    const shares = { green: 0, orange: 0, yellow: 0, pink: 0, cyan: 0, bright: 0 };
    for (let at = 0; at < data.length; at += 4) {
      const [r, g, b] = [data[at], data[at + 1], data[at + 2]];
      const pixel = 4 / data.length;
      if (g > r + 8 && g > b + 25) shares.green += pixel;
      if (r > g + 25 && g > b + 25 && g < 190) shares.orange += pixel;
      if (r > 110 && g > 0.75 * r && g < 0.92 * r && b < 0.55 * r) shares.yellow += pixel;
      if (r > g + 45 && b > g + 20) shares.pink += pixel;
      if (g > r + 70 && b > g && b < g + 40) shares.cyan += pixel;
      if (Math.min(r, g, b) > 190) shares.bright += pixel;
    }
    return shares;
  }, base64);
}
