import { createReadStream, existsSync } from 'node:fs';
import type { Limits } from '../../shared/engine/outcome';
import { builtIn, builtInRules, LANGUAGE_IDS, languageOfFile, readProgramOf } from '../../shared/languages';
import type { Language } from '../../shared/rules/language';
import { readRules } from '../../shared/service/rules';
import type { Program } from '../../shared/syntax/configuration';
import { decodeText, MAX_FILE_BYTES } from '../../shared/syntax/decode';
import { causeOf } from '../file-errors';
import { memoryForRuns } from '../memory';
import { readBytes } from '../read-bytes';
import { basesOf } from '../rule-bases';
import { Failure, type Named, reading } from './failure';

export interface InputOptions {
  readonly lang?: string;
  readonly store?: string;
  readonly maxSteps: number;
}

export interface Job {
  readonly language: Language;
  readonly program: Program;
  readonly limits: Limits;
  /** The program's text, to place a fault that shows only once it runs. */
  readonly source: Named;
}

export async function readText(file: string): Promise<Named> {
  const name = file === '-' ? '<stdin>' : file;
  const bytes = await readBytes(file === '-' ? process.stdin : createReadStream(file), MAX_FILE_BYTES).catch(
    (error: unknown) => {
      throw new Failure(`${name}:1:1: This file cannot be read: ${causeOf(error)}.`);
    },
  );
  return { name, text: reading({ program: { name, text: '' } }, () => decodeText(bytes)) };
}

/** `lang` is a built-in id or the path of a rule file. */
export async function loadRules(lang: string): Promise<Named> {
  const text = builtInRules(lang.toLowerCase());
  if (text !== undefined) return { name: `${lang}.rules`, text };
  if (/[./\\]/.test(lang) || existsSync(lang)) return readText(lang);
  throw new Failure(
    `stepladder: There is no language \`${lang}\`. Give one of ${LANGUAGE_IDS.join(', ')}, or the path of a .rules file.`,
  );
}

export async function loadLanguage(lang: string): Promise<Language> {
  if (LANGUAGE_IDS.includes(lang.toLowerCase())) return builtIn(lang.toLowerCase());
  const rules = await loadRules(lang);
  return reading({ rules }, () => readRules({ text: rules.text, bases: basesOf(lang, rules.text) }));
}

export function jobFor(language: Language, source: Named, { store = '', maxSteps }: InputOptions): Job {
  const program = reading({ program: source, store: { name: '--store', text: store } }, () =>
    readProgramOf(language, source.text, store),
  );
  return { language, program, source, limits: { maxSteps, memory: memoryForRuns() } };
}

export function languageNamed(file: string, { lang }: InputOptions): string {
  const named = lang ?? languageOfFile(file);
  if (named !== undefined) return named;
  const why =
    file === '-'
      ? 'Standard input has no extension to name its language'
      : `The extension of ${file} names no language`;
  throw new Failure(
    `stepladder: ${why}. Add --lang with one of ${LANGUAGE_IDS.join(', ')}, or the path of a .rules file.`,
  );
}

export async function loadJob(file: string, options: InputOptions): Promise<Job> {
  const language = await loadLanguage(languageNamed(file, options));
  return jobFor(language, await readText(file), options);
}
