/* eslint-disable @typescript-eslint/no-explicit-any, @typescript-eslint/no-require-imports */

/**
 * Loads danfo, which takes a second or two: `const { DataFrame } = loadDanfo()`.
 * It comes untyped, because its types bring in all of TensorFlow's, which the kernel would read for every notebook.
 */
export function loadDanfo(): any {
  const danfo = require('danfojs-node');
  // TensorFlow advertises its native build when it makes its first tensor. Make that one here, unheard.
  const { warn } = console;
  console.warn = () => {};
  try {
    danfo.tensorflow.scalar(0).dispose();
  } finally {
    console.warn = warn;
  }
  return danfo;
}
