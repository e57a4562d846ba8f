import { getHeapStatistics } from 'node:v8';

/** What a run may hold: well under the heap's limit, which V8 sets from the machine's memory or the container's. */
export function memoryForRuns(): number {
  return Math.min(2.5 * 1024 ** 3, 0.6 * getHeapStatistics().heap_size_limit);
}
