import { opensLeft, opensRight, tokensOf } from '../syntax/grammar';
import { quote, type Span, type Warning } from '../syntax/problem';
import type { Outline } from './file/outline';
import { STRAY_PREMISE } from './file/rule-texts';
import type { Syntax } from './grammar/read-grammar';

const warning = ({ from, to }: Span, message: string): Warning => ({ field: 'rules', from, to, message });

/** A `;` that is not declared as a list, and so runs on into the body of a form with no closing word. */
function swallowedSequences({ levels }: Outline, { grammar }: Syntax): Warning[] {
  const sequence = grammar.constructors.find(
    (ctor) => opensLeft(ctor) && opensRight(ctor) && tokensOf(ctor).join() === ';',
  );
  const declared = levels.flatMap(({ operators }) => operators).findLast(({ text }) => text === ';');
  if (!sequence || !declared || sequence.associativity === 'list') return [];
  // Only a form whose precedence is not declared has a level between two others.
  const open = grammar.constructors.findLast(
    (ctor) =>
      !opensLeft(ctor) &&
      opensRight(ctor) &&
      ctor.level < sequence.level &&
      !Number.isInteger(ctor.level) &&
      ctor.signatures.some(({ args }) => sequence.signatures.some(({ result }) => result & args.at(-1)!.bit)),
  );
  if (!open) return [];
  const form = quote(open.items.map(({ token }) => token ?? '…').join(' '));
  return [
    warning(
      declared,
      `With \`${sequence.associativity} ;\`, a \`;\` after ${form} is read as part of its body. To end the body there, write \`list ;\`.`,
    ),
  ];
}

/** What a rule file says that is legal, but probably not meant. */
export function trapsIn(outline: Outline, syntax: Syntax): Warning[] {
  return [
    ...syntax.keywords.warnings,
    ...swallowedSequences(outline, syntax),
    ...outline.rules.flatMap(({ stray }) => (stray ? warning(stray, STRAY_PREMISE) : [])),
  ].sort((a, b) => a.from - b.from);
}
