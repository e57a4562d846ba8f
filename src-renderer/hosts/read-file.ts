import { MAX_OPENED_BYTES, type Opened } from '../../shared/service/host';

/** Reads a file that was dropped on the page or picked in it. The page cannot write it back. */
export async function readFile(file: File): Promise<Opened> {
  try {
    return {
      handle: null,
      name: file.name,
      bytes: new Uint8Array(await file.slice(0, MAX_OPENED_BYTES + 1).arrayBuffer()),
    };
  } catch {
    return { name: file.name, failure: 'it is a folder, or cannot be read' };
  }
}
