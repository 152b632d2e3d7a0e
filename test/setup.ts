import { setTimeout } from 'node:timers/promises';
import { beforeEach } from 'vitest';

// Many tests compute without a pause, and vitest gives up on a worker that answers no message for a minute.
beforeEach(() => setTimeout(5));
