import assert from 'node:assert/strict';
import type { Locator } from 'playwright-core';
import sharp from 'sharp';

/** The share of a picture's pixels that have a colour. Axes, text and background are grey; data is not. */
async function colouredShare(png: Buffer): Promise<number> {
  const rgb = await sharp(png).removeAlpha().raw().toBuffer();
  let coloured = 0;
  for (let i = 0; i < rgb.length; i += 3) {
    if (Math.max(rgb[i], rgb[i + 1], rgb[i + 2]) - Math.min(rgb[i], rgb[i + 1], rgb[i + 2]) > 40) coloured++;
  }
  return coloured / (rgb.length / 3);
}

/** What Plotly adds to the element that it draws in. */
interface Plot {
  layout: { sliders: { active?: number }[] };
  once(event: string, listener: () => void): void;
}

async function assertSliderMoves(host: Locator): Promise<void> {
  const active = await host.locator('.js-plotly-plot').evaluate((element) => {
    const plot = element as unknown as Plot;
    plot.once('plotly_animated', () => element.setAttribute('data-moved', ''));
    return plot.layout.sliders[0].active ?? 0;
  });
  const rail = host.locator('.slider-rail-touch-rect').first();
  const { width } = (await rail.boundingBox())!;
  await rail.click({ position: { x: active === 0 ? width - 3 : 3, y: 8 }, force: true });
  await host.locator('[data-moved]').waitFor({ state: 'attached' });
}

/** Scrolls to a figure, sees that its data is really on screen and that its slider works, and gives its kind. */
export async function assertDrawn(host: Locator, name: string): Promise<string> {
  await host.scrollIntoViewIfNeeded();
  const kind = await host.and(host.page().locator('[data-drawn]')).getAttribute('data-drawn');
  assert(kind === 'svg' || kind === 'webgl', `${name}: ${await host.innerText()}`);
  if (kind === 'webgl') {
    // Legends and colour bars are SVG, and would lend their colour to an empty canvas.
    const png = await host.screenshot({ style: '.main-svg { visibility: hidden }' });
    // Bare axes have no coloured pixel at all, and a grey mirror has little more than its central curve.
    assert((await colouredShare(png)) > 0.00005, `${name} has an empty canvas.`);
  } else {
    const marks = host.locator('.main-svg :is(.trace path, .hm image, .contour path)');
    assert((await marks.count()) > 0, `${name} shows no data.`);
  }
  if ((await host.locator('.slider-group').count()) > 0) await assertSliderMoves(host);
  return kind;
}
