import { join, resolve } from 'node:path';

export const ROOT = resolve(__dirname, '..', '..');
export const NOTEBOOKS = join(ROOT, 'notebooks');
export const VIEWER = join(NOTEBOOKS, 'support', 'dist', 'viewer.js');
