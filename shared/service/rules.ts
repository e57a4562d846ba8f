import * as v from 'valibot';
import { builtInRules, isReserved, titleOf } from '../languages';
import type { Language } from '../rules/language';
import { RULES_FORMAT } from '../rules/file/outline';
import { readLanguage } from '../rules/read-language';

/** A user's own rule file, with those of their other files that it extends. So it needs nothing but the built-in languages. */
export const Rules = v.object({ text: v.string(), bases: v.array(v.object({ id: v.string(), text: v.string() })) });
export type Rules = v.InferOutput<typeof Rules>;

export function readRules({ text, bases }: Rules): Language {
  return readLanguage(
    text,
    (id) => (isReserved(id) ? undefined : bases.find((base) => base.id === id)?.text) ?? builtInRules(id),
  );
}

/** The name that a rule file gives its language, and that of the one it extends, without reading the rest. */
export function headingOf(text: string): { id: string | undefined; base: string | undefined } {
  const [, id, base] = /^\s*language\s+([^\s"]+)\s*(?:"[^"]*"\s*)?(?:extends\s+([^\s#/]+))?/m.exec(text) ?? [];
  return { id, base };
}

const heading = (id: string): string =>
  `language my_${id} "My ${titleOf(id).replace(/^\p{Lu}(?=\p{Ll}+ )/u, (letter) => letter.toLowerCase())}"`;

/** A built-in language's own file, under a new name. */
export function copyOf(id: string): Rules {
  return { text: builtInRules(id)!.replace(/^language \S+ ".*?"/m, heading(id)), bases: [] };
}

export function extensionOf(id: string): Rules {
  const text = [
    `format ${RULES_FORMAT}`,
    `${heading(id)} extends ${id}`,
    '',
    'syntax',
    '  # To add to a sort, write its name, then ::= ... | and the new form.',
    '',
    'remove',
    '  # The names of rules to take away.',
    '',
    'rules',
    '  # Premises, then a bar with a name, then the conclusion.',
    '  # A rule with the name of an old one replaces it.',
    "  # You can type -> for →, ==> for ⇓, and e1' for e₁′.",
    '',
    '',
  ];
  return { text: text.join('\n'), bases: [] };
}
