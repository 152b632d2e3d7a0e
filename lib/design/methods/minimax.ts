export { iwo as minimax } from './iwo';
