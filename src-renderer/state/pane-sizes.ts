import * as v from 'valibot';

/** For each choice of panes that the user has resized, their percentages. */
export const PaneSizes = v.record(v.string(), v.array(v.number()));
export type PaneSizes = v.InferOutput<typeof PaneSizes>;

const Saved = v.record(v.string(), v.object({ layout: v.array(v.number()) }));

/** Whether `sizes` are just what `shares` give. */
export function areDefault(sizes: readonly number[], shares: readonly number[]): boolean {
  const total = shares.reduce((sum, share) => sum + share, 0);
  return sizes.every((size, index) => Math.abs(size - (100 * shares[index]!) / total) < 0.1);
}

/**
 * Settings may hold sizes as `layouts`, in the split-pane library's own format, under keys such as
 * `paneforge:left-program48-syntax52` that give each pane's default share. Those that were never resized are let go.
 */
export function sizesFromLayouts(layouts: Readonly<Record<string, string>>): PaneSizes {
  const entries = Object.entries(layouts).flatMap(([key, text]) => {
    const id = key.replace(/^paneforge:/, '');
    const saved = v.safeParse(v.pipe(v.string(), v.parseJson(), Saved), text);
    const sizes = saved.success ? Object.values(saved.output).at(-1)?.layout : undefined;
    const shares = id.match(/\d+/g)?.map(Number) ?? [];
    return sizes?.length === shares.length && !areDefault(sizes, shares)
      ? [[id.replace(/\d+/g, ''), sizes] as const]
      : [];
  });
  return Object.fromEntries(entries);
}
