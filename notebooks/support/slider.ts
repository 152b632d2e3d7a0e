import { type Figure, toJson } from './figure';

export interface SliderFrame {
  /** The slider's value at this frame, such as `'0.35'`. */
  label: string | number;
  data: readonly object[];
  /** What changes in the layout at this frame, such as the title. */
  layout?: object;
}

export interface SliderOptions {
  /** What the slider varies, such as `'Iteration'`. */
  name: string;
  frames: readonly SliderFrame[];
  /** Traces that are the same in every frame. */
  fixed?: readonly object[];
  /** Give each axis a `range`, or it will jump from frame to frame. */
  layout?: object;
  /** The index of the frame shown first, and in the still picture. */
  start?: number;
}

const FRAME_MS = 350;
const CONTROLS_PX = 90;

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function overlay(base: unknown, top: unknown): unknown {
  if (!isRecord(base) || !isRecord(top)) return top;
  const changed = Object.entries(top).map(([key, value]) => [key, overlay(base[key], value)]);
  return { ...base, ...Object.fromEntries(changed) };
}

/** The arguments of Plotly.animate: `null` plays every frame, and `[null]` pauses. */
function animate(frames: (string | null)[] | null, duration: number): object {
  const timing = { mode: 'immediate', fromcurrent: true, frame: { duration }, transition: { duration: 0 } };
  return { method: 'animate', args: [frames, timing] };
}

/** Builds a figure with a slider and a play button over computed frames. Show it with `plot`. */
export function slider({ name, frames, fixed = [], layout = {}, start = 0 }: SliderOptions): Figure {
  if (frames.length === 0) throw new Error('A slider needs at least one frame.');
  if (!frames[start]) throw new Error(`start must be a frame's index, from 0 to ${frames.length - 1}.`);

  // Plotly merges a frame into the traces on show, so every frame must say which of them are visible.
  const count = Math.max(...frames.map((frame) => frame.data.length));
  const models = frames.find((frame) => frame.data.length === count)!.data as { type?: string }[];
  const padded = frames.map((frame, index) => ({
    name: String(index),
    traces: models.map((_, i) => fixed.length + i),
    data: models.map(({ type }, i) => (frame.data[i] ? { visible: true, ...frame.data[i] } : { type, visible: false })),
    layout: frame.layout ?? {},
  }));

  const buttons = [
    { label: 'Play', ...animate(null, FRAME_MS) },
    { label: 'Pause', ...animate([null], 0) },
  ];
  const steps = frames.map((frame, index) => ({ label: String(frame.label), ...animate([String(index)], 0) }));
  const below = { y: 0, yanchor: 'top', xanchor: 'left', x: 0 };
  const controls = {
    updatemenus: [{ ...below, type: 'buttons', direction: 'left', showactive: false, pad: { t: 82 }, buttons }],
    sliders: [{ ...below, active: start, pad: { t: 58, l: 135 }, currentvalue: { prefix: `${name}: ` }, steps }],
  };
  const first = overlay(toJson(layout), toJson(padded[start].layout)) as object;
  return {
    data: [...fixed, ...padded[start].data],
    layout: { height: 460 + CONTROLS_PX, ...first, ...controls },
    frames: padded,
  };
}
