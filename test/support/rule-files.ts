import { faultIn, languageOf } from './runs';

/** A rule file from the lines of its sections. `more` holds any others, with their headings. */
export const file = (syntax, judgments, rules = '', more = '') =>
  `format 2\nlanguage t\nsyntax\n${syntax}\n${more}\njudgments\n${judgments}\nrules\n${rules}`;
export const axiom = (text, name = 'R') => `\n--- ${name}\n${text}\n`;
export const fault = (text) => faultIn(text, () => languageOf(text));
export const warnings = (text) => languageOf(text).warnings.map(({ message }) => message);
