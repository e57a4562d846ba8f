const CHUNK = 1 << 16;

function write(text: string): Promise<boolean> {
  return new Promise((resolve, reject) =>
    process.stdout.write(text, (error?: NodeJS.ErrnoException | null) => {
      if (error && error.code !== 'EPIPE') reject(error);
      else resolve(!error);
    }),
  );
}

/** Writes `pieces` to standard output as they come. Gives false, having stopped, if the reader has gone. */
export async function emit(pieces: Iterable<string>): Promise<boolean> {
  // Each write hears of its own failure. Without a listener, the stream would throw it as well.
  if (process.stdout.listenerCount('error') === 0) process.stdout.on('error', () => {});
  let pending = '';
  for (const each of pieces) {
    pending += each;
    if (pending.length < CHUNK) continue;
    if (!(await write(pending))) return false;
    pending = '';
  }
  return write(pending);
}
