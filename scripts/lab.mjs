// Opens the course in JupyterLab. Arguments go on to Jupyter: npm run lab -- --no-browser --port 9000
import { spawn } from 'node:child_process';
import { findJupyterLab } from './find-jupyter.mjs';
import { kernelEnvironment } from './kernel-spec.mjs';
import { fail, root } from './project.mjs';

const [program, ...args] = findJupyterLab();
// The server's root is the whole project, so that a notebook's links to the docs and the data open too.
const settings = [`--ServerApp.root_dir=${root}`, '--LabApp.default_url=/lab/tree/notebooks'];
const jupyter = spawn(program, [...args, ...settings, ...process.argv.slice(2)], {
  cwd: root,
  env: kernelEnvironment(),
  stdio: 'inherit',
});

// Ctrl+C reaches Jupyter by itself, and Jupyter asks before it stops.
process.on('SIGINT', () => {});
process.on('SIGTERM', () => jupyter.kill());
jupyter.on('error', (error) => fail(`JupyterLab did not start: ${error.message}`));
jupyter.on('exit', (code) => process.exit(code ?? 1));
