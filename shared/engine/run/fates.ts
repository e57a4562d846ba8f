import type { Outcome } from './outcome';

/** What a run with each outcome does, to follow its name in a sentence. */
export const FATES: Record<Outcome, string> = {
  done: 'is done',
  stuck: 'is stuck',
  loops: 'loops',
  limit: 'reaches a limit',
};
