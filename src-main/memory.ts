import { readFileSync } from 'node:fs';
import { getHeapStatistics } from 'node:v8';

/** What Node takes of the address space before it holds anything. */
const RESERVED = 800 * 1024 ** 2;

/** The room that `ulimit` leaves on Linux, which V8 does not look at. */
function roomUnderUlimit(): number {
  try {
    const limits = [...readFileSync('/proc/self/limits', 'utf8').matchAll(/^Max (address space|data size) +(\d+)/gm)];
    return Math.min(
      ...limits.map(([, kind, bytes]) =>
        Math.max(Number(bytes) / 8, Number(bytes) - (kind === 'address space' ? RESERVED : 0)),
      ),
    );
  } catch {
    return Infinity;
  }
}

/** What a run may hold: well under the heap's limit, which V8 sets from the machine's memory or the container's. */
export function memoryForRuns(): number {
  return Math.min(2 * 1024 ** 3, 0.6 * getHeapStatistics().heap_size_limit, 0.4 * roomUnderUlimit());
}
