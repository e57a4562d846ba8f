import * as v from 'valibot';

/** A user's own rule file, with those of their other files that it extends. So it needs nothing but the built-in languages. */
export const Rules = v.object({ text: v.string(), bases: v.array(v.object({ id: v.string(), text: v.string() })) });
export type Rules = v.InferOutput<typeof Rules>;

/** The name that a rule file gives its language, and that of the one it extends, without reading the rest. */
export function headingOf(text: string): { id: string | undefined; base: string | undefined } {
  const [, id, base] = /^\s*language\s+([^\s"]+)\s*(?:"[^"]*"\s*)?(?:extends\s+([^\s#/]+))?/m.exec(text) ?? [];
  return { id, base };
}
