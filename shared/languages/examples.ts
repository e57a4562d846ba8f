import examples from './examples.json';

export interface Example {
  readonly title: string;
  readonly program: string;
  readonly store?: string;
}

const BY_LANGUAGE = new Map<string, readonly Example[]>(Object.entries(examples));

export const examplesOf = (language: string): readonly Example[] => BY_LANGUAGE.get(language) ?? [];

/** The language whose first example a new user sees. */
export const FIRST_LANGUAGE = 'simp';
