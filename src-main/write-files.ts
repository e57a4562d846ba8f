import writeFileAtomic from 'write-file-atomic';
import { numbered } from '../shared/figures/numbered';

/** Writes an export to `target`, or to numbered files beside it, and gives their paths. Each is replaced whole or not at all. */
export async function writeFiles(target: string, files: readonly Uint8Array[]): Promise<string[]> {
  const paths = numbered(target, files.length);
  for (const [index, file] of paths.entries()) await writeFileAtomic(file, Buffer.from(files[index]!));
  return paths;
}
