import type { Language, Mode } from '../rules/language';
import { relationFor } from '../rules/language';
import type { Configuration, Program } from '../syntax/configuration';
import { widestSorts } from '../syntax/grammar';
import { grouped, InputError } from '../syntax/problem';
import type { Ask } from './goal';
import { rootAsk } from './semantics';

export type Outcome = 'done' | 'stuck' | 'loops' | 'limit';

export interface Ending {
  readonly outcome: Outcome;
  /** Small steps taken, or nodes of the derivation. */
  readonly steps: number;
  /** Unless done, why not. */
  readonly reason: string | null;
  readonly configuration: Configuration;
  /** Whether a higher step limit would let the run go on. */
  readonly resumable: boolean;
}

export interface Limits {
  readonly maxSteps: number;
  /** Roughly how many bytes a run may hold on to. */
  readonly memory: number;
}

export const DEFAULT_LIMITS: Limits = { maxSteps: 10_000_000, memory: 1024 ** 3 };

/** Steps on a deep term or a long integer can each cost as much as thousands of ordinary ones, so their work is bounded too. */
export const workAllowed = (maxSteps: number): number => 15 * Math.max(maxSteps, DEFAULT_LIMITS.maxSteps);

export const REASONS = {
  steps: (limit: number, unit: string): string =>
    `The run reached the limit of ${grouped(limit)} ${unit}, so nothing is known about how it ends.`,
  work: 'The run reached the limit on work, since its terms are very deep or its integers very long. A higher step limit allows more.',
  memory: 'The run outgrew the memory that it may use.',
};

/** The question that runs `program` in `mode`. */
export function entryFor(language: Language, mode: Mode, { term }: Program): Ask {
  const relation = relationFor(language, mode, term);
  if (relation) return rootAsk(language, relation);
  const what = widestSorts(language.grammar, term.sorts)[0]?.description;
  throw new InputError(`${language.title} has no ${mode}-step judgment for ${what}.`, term.origin);
}
