/** The names of the files of an export: `name` itself for one, and `figure-01.png`, `figure-02.png`, … for more. */
export function numbered(name: string, count: number): string[] {
  if (count === 1) return [name];
  return Array.from({ length: count }, (_, index) =>
    name.replace(
      /(\.[^./\\]*)?$/,
      (extension) => `-${String(index + 1).padStart(String(count).length, '0')}${extension}`,
    ),
  );
}
