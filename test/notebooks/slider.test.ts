import { expect, test } from 'vitest';
import { slider } from '../../notebooks/support/slider';

const frames = [
  { label: 'same', data: [{ y: [1] }] },
  { label: 'same', data: [{ y: [2] }, { type: 'bar', y: [3] }], layout: { xaxis: { title: 'Now' } } },
];

test('frames leave the fixed traces alone, and hide those they lack', () => {
  expect(slider({ name: 'n', frames, fixed: [{ y: [0] }] }).frames).toMatchObject([
    { name: '0', traces: [1, 2], data: [{ visible: true }, { type: 'bar', visible: false }] },
    { name: '1', traces: [1, 2], data: [{ visible: true }, { visible: true }] },
  ]);
});

test('the figure opens at the start frame, with its layout over the common one', () => {
  expect(slider({ name: 'n', frames, start: 1, layout: { xaxis: { range: [0, 1] } } })).toMatchObject({
    data: [{ y: [2] }, { y: [3] }],
    layout: { xaxis: { range: [0, 1], title: { text: 'Now' } }, sliders: [{ active: 1 }] },
  });
});

test('no frames, or a start beyond them, is refused', () => {
  expect(() => slider({ name: 'n', frames: [] })).toThrow('at least one frame');
  expect(() => slider({ name: 'n', frames, start: 2 })).toThrow('from 0 to 1');
});
