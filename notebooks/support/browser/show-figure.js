/// <reference lib="dom" />
/// <reference lib="dom.iterable" />
// Draws figures in a browser: in JupyterLab, in the book and for the stills. Setup appends it to Plotly's bundle.

/** @typedef {{ data: Record<string, any>[], layout: Record<string, any>, frames?: Record<string, any>[] }} Figure */

(() => {
  const page = /** @type {any} */ (window);
  const { Plotly } = page;
  const CONFIG = { displaylogo: false, showSendToCloud: false };
  const WEBGL_TRACE = /3d$|gl$|^(surface|cone|streamtube|volume|isosurface|parcoords|splom)$/;
  const NARROW_PX = 560;
  const STEP_BACK = 1.5;
  const PANELS_MIN_PX = 680;

  /**
   * Plotly never wraps a title, and clips one that is too long.
   * @param {Record<string, any> | undefined} layout
   * @param {number} columns
   * @returns {number} how many lines were added
   */
  function wrapTitle(layout, columns) {
    if (!layout?.title?.text) return 0;
    const given = layout.title.text.split('<br>');
    const line = new RegExp(`(?:<[^>]*>|[^<]|<(?![a-z/])){1,${columns}}(?= |$)|\\S+`, 'g');
    const lines = given.flatMap((/** @type {string} */ text) => text.match(line) ?? []);
    layout.title.text = lines.map((/** @type {string} */ text) => text.trim()).join('<br>');
    return lines.length - given.length;
  }

  /**
   * A copy of the figure, laid out for the room there is.
   * @param {Figure} original
   * @param {number} room in pixels
   * @returns {Figure}
   */
  function fit(original, room) {
    const figure = structuredClone(original);
    const { layout } = figure;
    // Panels side by side cannot shrink to a phone, so they keep a readable width and scroll.
    const panels = Object.entries(layout).some(
      ([key, value]) =>
        (key === 'grid' && value.columns > 1) ||
        (/^xaxis\d*$/.test(key) && value.domain?.[0] > 0.2) ||
        (/^(scene|polar)\d*$/.test(key) && value.domain?.x?.[0] > 0.2),
    );
    layout.width = panels ? Math.max(room, PANELS_MIN_PX) : room;
    const narrow = layout.width < NARROW_PX;
    const titlePx = narrow ? 14 : (layout.title?.font?.size ?? 16);
    const columns = Math.floor(layout.width / (0.56 * titlePx));
    const layouts = [layout, ...(figure.frames ?? []).map((/** @type {any} */ frame) => frame.layout)];
    const addedPx = 1.3 * titlePx * Math.max(...layouts.map((each) => wrapTitle(each, columns)));
    if (addedPx > 0) {
      layout.margin = { ...layout.margin, t: (layout.margin?.t ?? 64) + addedPx };
      layout.title = { ...layout.title, y: 1, yref: 'container', yanchor: 'top', pad: { t: 36 } };
      layout.height += addedPx;
    }
    if (narrow) {
      const solid = figure.data.some((trace) => /3d$|^(surface|cone)$/.test(trace.type));
      layout.font = { ...layout.font, size: 11 };
      layout.title = { ...layout.title, font: { ...layout.title?.font, size: titlePx } };
      layout.margin = { ...layout.margin, l: solid ? 8 : 44, r: 12 };
      const place = { orientation: 'h', x: 0, xanchor: 'left', y: 0, yanchor: 'bottom', yref: 'container' };
      layout.legend = { ...layout.legend, ...place };
      for (const trace of figure.data) {
        if (/^(surface|mesh3d|heatmap|contour)$/.test(trace.type))
          trace.colorbar = { ...trace.colorbar, thickness: 10 };
      }
      if (solid) {
        // A scene is scaled to its height, so a tall, thin one loses its sides unless the camera steps back.
        const { x = 1.25, y = 1.25, z = 1.25 } = layout.scene?.camera?.eye ?? {};
        const eye = { x: STEP_BACK * x, y: STEP_BACK * y, z: STEP_BACK * z };
        layout.scene = { ...layout.scene, camera: { ...layout.scene?.camera, eye } };
      } else {
        // A finger on a 2D figure should scroll the page.
        layout.dragmode = false;
      }
    }
    return figure;
  }

  /**
   * Frees a figure's WebGL contexts now. Left to the garbage collector, they would still count against the limit.
   * @param {HTMLElement} plot
   */
  function erase(plot) {
    const contexts = [...plot.querySelectorAll('.gl-container canvas:not(.gl-canvas)')].map((canvas) =>
      /** @type {HTMLCanvasElement} */ (canvas).getContext('webgl'),
    );
    Plotly.purge(plot);
    for (const context of contexts) context?.getExtension('WEBGL_lose_context')?.loseContext();
  }

  /**
   * Draws a figure while it is near the screen. Browsers allow about 16 WebGL contexts, so a 3D figure that has
   * scrolled away, or whose cell has run again, gives its own back.
   * @param {HTMLElement} host
   * @param {Figure} figure
   */
  page.showFigure = (host, figure) => {
    const plot = document.createElement('div');
    const webgl = figure.data.some((trace) => WEBGL_TRACE.test(trace.type ?? ''));
    host.replaceChildren(plot);
    Object.assign(host.style, { minHeight: `${figure.layout.height}px`, overflowX: 'auto', contain: 'inline-size' });

    let near = false;
    let drawnWidth = 0;
    let queue = Promise.resolve();
    async function update() {
      const width = host.clientWidth;
      const redraw = near && width > 0 && width !== drawnWidth;
      if (drawnWidth > 0 && (redraw || (webgl && !near))) {
        delete host.dataset.drawn;
        erase(plot);
        drawnWidth = 0;
      }
      if (!redraw) return;
      const config = { ...CONFIG, displayModeBar: width < NARROW_PX ? false : 'hover' };
      await Plotly.newPlot(plot, { ...fit(figure, width), config });
      drawnWidth = width;
      host.style.minHeight = `${plot.offsetHeight}px`;
      host.dataset.drawn = webgl ? 'webgl' : 'svg';
    }
    function schedule() {
      queue = queue.then(update).catch((error) => {
        host.textContent = `This figure could not be drawn: ${error.message}`;
        host.dataset.drawn = 'failed';
        console.error(error);
      });
    }
    new ResizeObserver(schedule).observe(host);
    new IntersectionObserver(
      (entries) => {
        near = entries[entries.length - 1].isIntersecting;
        schedule();
      },
      { rootMargin: '400px' },
    ).observe(host);
  };
})();
