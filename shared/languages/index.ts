import type { Language, Mode } from '../rules/language';
import { readLanguage } from '../rules/read-language';
import type { Program } from '../syntax/configuration';
import { tokensOf } from '../syntax/grammar';
import { subterms } from '../syntax/term';
import { attempt, InputError, listed } from '../syntax/problem';
import { readProgram } from '../syntax/program';
import arith from './arith.rules?raw';
import bool from './bool.rules?raw';
import boolint from './boolint.rules?raw';
import boolnum from './boolnum.rules?raw';
import calc from './calc.rules?raw';
import choice from './choice.rules?raw';
import par from './par.rules?raw';
import lambda from './lambda.rules?raw';
import ml from './ml.rules?raw';
import mlref from './mlref.rules?raw';
import simp from './simp.rules?raw';
import sjsu from './sjsu.rules?raw';
import stlc from './stlc.rules?raw';
import tapl from './tapl.rules?raw';
import whileRules from './while.rules?raw';

/** The languages by topic, in the order of a course. */
const BY_TOPIC = {
  Expressions: { bool, boolint, boolnum, arith, tapl },
  'State and loops': { calc, simp, while: whileRules, sjsu },
  'Choice and threads': { choice, par },
  Functions: { lambda, ml, mlref },
  Types: { stlc },
};
const FILES = new Map(Object.values(BY_TOPIC).flatMap((files) => Object.entries<string>(files)));
/** The first release's languages. Under any other name, a file of the user's own wins over a built-in one. */
const RESERVED = ['bool', 'boolint', 'boolnum', 'arith', 'calc', 'simp', 'while', 'tapl'];
const loaded = new Map<string, Language>();

export const LANGUAGE_IDS: readonly string[] = [...new Set([...RESERVED, ...FILES.keys()])];
export const TOPICS = Object.entries(BY_TOPIC).map(([topic, files]) => ({ topic, ids: Object.keys(files) }));

export const isReserved = (id: string): boolean => RESERVED.includes(id);

export const builtInRules = (id: string): string | undefined => FILES.get(id);

/** Read from its file's heading, so that a list of languages does not have to load them all. */
export const titleOf = (id: string): string => /^language \S+ "(.*?)"/m.exec(FILES.get(id) ?? '')?.[1] ?? id;

/** `mode`, unless the built-in language `id` has only the other. It is read from the text, like the title. */
export function modeFor(id: string, mode: Mode): Mode {
  const text = FILES.get(id) ?? '';
  const has = (each: Mode): boolean => new RegExp(`^  ${each} |^language .* extends `, 'm').test(text);
  return has(mode) ? mode : mode === 'small' ? 'big' : 'small';
}

export function builtIn(id: string): Language {
  const text = FILES.get(id);
  if (text === undefined) throw new InputError(`There is no built-in language \`${id}\`.`, { from: 0, to: 0 });
  if (!loaded.has(id)) loaded.set(id, readLanguage(text, builtInRules));
  return loaded.get(id)!;
}

/** The built-in language that a file's extension names, in any letter case. */
export function languageOfFile(fileName: string): string | undefined {
  const extension = /\.([^./\\]+)$/.exec(fileName)?.[1]?.toLowerCase();
  return LANGUAGE_IDS.find((id) => id === extension);
}

/** Reads a program. If it is not one of `language` but is one of another built-in language, the fault says so. */
export function readProgramOf(language: Language, text: string, store = ''): Program {
  const program = attempt(() => readProgram(language.grammar, text, store));
  if (!(program instanceof InputError)) return program;
  // Trying every language is slow on a long text, and a long text is seldom in the wrong one.
  if (program.field === 'program' && text.length < 50_000) {
    const fits = (id: string): boolean => {
      const other = attempt(() => readProgram(builtIn(id).grammar, text));
      if (other instanceof InputError) return false;
      // Any row of words is an application, so that tells nothing.
      const parts = [...subterms(other.term)];
      return parts.some(({ ctor }) => tokensOf(ctor).length > 0) || parts.every(({ ctor }) => ctor.kind === 'numeral');
    };
    const others = LANGUAGE_IDS.filter((id) => id !== language.id && fits(id));
    if (others.length > 0)
      program.message += ` This text is a program of ${listed(others.map((id) => `${titleOf(id)} (${id})`))}.`;
  }
  throw program;
}
