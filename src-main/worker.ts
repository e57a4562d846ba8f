import { setImmediate } from 'node:timers/promises';
import { parentPort } from 'node:worker_threads';
import { serve } from '../shared/service/service';
import { memoryForRuns } from './memory';

const port = parentPort!;
port.on(
  'message',
  serve({ post: (reply) => port.postMessage(reply), rest: () => setImmediate(), memory: memoryForRuns() }),
);
