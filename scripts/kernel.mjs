// Starts this project's tslab kernel, with its faults of tslab 1.0.22 mended: node scripts/kernel.mjs CONNECTION_FILE
import { createHmac } from 'node:crypto';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { root } from './project.mjs';

const require = createRequire(import.meta.url);
const server = /** @type {any} */ (require('tslab/dist/jupyter')).ZmqServer.prototype;
const converters = /** @type {any} */ (require('tslab/dist/converter'));
/** @type {typeof import('typescript')} */
const ts = /** @type {any} */ (createRequire(require.resolve('tslab'))('@tslab/typescript-for-tslab'));

/**
 * tslab does not wait for a send to finish. ZeroMQ defers one send in every 512, and the one after it then throws
 * "Socket is busy writing", which loses an output or hangs the cell. With no timeout, no send is deferred.
 */
function sendAtOnce() {
  const { bindSocket } = server;
  server.bindSocket = function (/** @type {import('zeromq').Publisher} */ socket, /** @type {number} */ port) {
    socket.sendTimeout = 0;
    socket.sendHighWaterMark = 0;
    return bindSocket.call(this, socket, port);
  };
}

/** Windows has no SIGINT for Jupyter to send, so there an interrupt comes as a message, which tslab does not know. */
function acceptInterruptMessages() {
  const { handleShellMessage } = server;
  server.handleShellMessage = function (/** @type {unknown} */ socket, /** @type {Buffer[]} */ ...frames) {
    const [signature, ...parts] = frames.slice(-5).map(String);
    const signed = signature === createHmac('sha256', this.connInfo.key).update(parts.join('')).digest('hex');
    if (signed && JSON.parse(parts[0]).msg_type === 'interrupt_request') process.emit('SIGINT');
    else handleShellMessage.call(this, socket, ...frames);
  };
}

/**
 * Rewrites each `{ x }` as `{ x: x }`, and each `const { x: y }` as `const { "x": y }`.
 * @param {string} code
 */
function spellOutProperties(code) {
  /** @type {{ name: import('typescript').Identifier, spelt: string }[]} */
  const edits = [];
  /** @param {import('typescript').Node} node */
  function visit(node) {
    if (ts.isShorthandPropertyAssignment(node))
      edits.push({ name: node.name, spelt: `${node.name.text}: ${node.name.text}` });
    const key = ts.isBindingElement(node) && node.propertyName;
    if (key && ts.isIdentifier(key)) edits.push({ name: key, spelt: `"${key.text}"` });
    ts.forEachChild(node, visit);
  }
  visit(ts.createSourceFile('cell.ts', code, ts.ScriptTarget.Latest, true));
  return edits.reduceRight(
    (rest, { name, spelt }) => rest.slice(0, name.getStart()) + spelt + rest.slice(name.end),
    code,
  );
}

/** tslab takes a property's name for a variable's when either comes from an earlier cell, and both short forms then throw. */
function allowPropertiesAcrossCells() {
  const { createConverter } = converters;
  converters.createConverter = (/** @type {object} */ options) => {
    const converter = createConverter(options);
    /** @type {(declarations: string, code: string) => unknown} */
    const convert = (declarations, code) => {
      const result = converter.convert(declarations, spellOutProperties(code));
      // An error's column must be that of the code as it was typed.
      return result.diagnostics.length > 0 ? converter.convert(declarations, code) : result;
    };
    return { ...converter, convert };
  };
}

// Imports resolve from the kernel's folder, and not every editor starts it beside the notebook.
process.chdir(join(root, 'notebooks'));
sendAtOnce();
acceptInterruptMessages();
allowPropertiesAcrossCells();
require('tslab/dist/main').startKernel({ configPath: process.argv[2], enableFindLocal: false });
