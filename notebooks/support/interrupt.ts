let controller = new AbortController();

// While the first, synchronous part of a cell runs, Node lends SIGINT to its own watchdog. A listener added just then
// would leave the signal unhandled afterwards, and the next interrupt would kill the kernel. So add it a moment later.
setImmediate(() =>
  process.on('SIGINT', () => {
    controller.abort(new Error('Interrupted.'));
    controller = new AbortController();
  }),
);

/** A signal that aborts at Jupyter's next interrupt. tslab alone only stops waiting, and the work would run on. */
export function interruptSignal(): AbortSignal {
  return controller.signal;
}
