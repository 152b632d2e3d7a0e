import type { Browser } from 'playwright-core';
import sharp from 'sharp';
import { PLOTLY_MIME } from '../support/figure';
import { scriptJson } from '../support/html';
import { CourseError } from './errors';
import { type Notebook, outputsOf, plainText } from './notebook';
import { VIEWER } from './paths';

const WIDTH_PX = 820;
const PIXEL_RATIO = 1.5;

/**
 * A copy of a fresh run in which each figure is a picture instead of data. Git hosts and JupyterLab both show that
 * without running anything, and its size does not grow with the frames of a slider.
 */
export async function withStills(fresh: Notebook, browser: Browser): Promise<Notebook> {
  const notebook = structuredClone(fresh);
  const page = await browser.newPage({ viewport: { width: WIDTH_PX, height: 900 }, deviceScaleFactor: PIXEL_RATIO });
  page.setDefaultTimeout(180_000);
  try {
    await page.setContent('<!doctype html><style>body{margin:0}.modebar{display:none}</style><body></body>');
    await page.addScriptTag({ path: VIEWER });
    for (const output of outputsOf(notebook)) {
      if (output.output_type !== 'display_data' || !output.data[PLOTLY_MIME]) continue;
      await page.evaluate(`document.body.innerHTML = '<div></div>';
        showFigure(document.body.firstChild, ${scriptJson(output.data[PLOTLY_MIME])})`);
      const host = page.locator('[data-drawn]');
      if ((await host.getAttribute('data-drawn')) === 'failed' || (await host.locator('.no-webgl').count()) > 0) {
        throw new CourseError(`${notebook.name}, ${plainText(output)}: ${await host.innerText()}`);
      }
      // A palette makes the picture about a third of the size.
      const png = await sharp(await host.screenshot())
        .png({ palette: true, colours: 128, dither: 0 })
        .toBuffer();
      output.data = { 'image/png': png.toString('base64'), 'text/plain': plainText(output) };
      output.metadata = { 'image/png': { width: WIDTH_PX } };
    }
  } finally {
    await page.close();
  }
  return notebook;
}
