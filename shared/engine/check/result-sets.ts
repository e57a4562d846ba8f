import type { Exploration, Reached } from '../explore/exploration';
import { cellsShown } from '../run/boundary';
import { counted } from '../../syntax/problem';
import { describeResult, endDifferently, type Result } from './agreement';

/** Where there is choice, runs are compared by the sets of results that they can give. */
export interface SetVerdict {
  readonly same: boolean;
  readonly reason: string;
}

function resultsOf({ language, relation }: Exploration, finals: readonly Reached[]): Result[] {
  const cells = cellsShown(language, relation).filter(({ role }) => role !== 'context');
  return finals.map((each) => ({ cells, ending: { ...each, outcome: 'done', reason: null, resumable: false } }));
}

/** Compares two searches that are over. What one lacks counts only if it is complete. Big steps tell nothing of stuck or looping branches. */
export function compareSets(
  searches: readonly [Exploration, Exploration],
  names: readonly [string, string],
): SetVerdict {
  const outcomes = searches.map((each) => each.outcomes());
  const results = searches.map((each, side) => resultsOf(each, outcomes[side]!.finals));
  const bothSmall = searches.every(({ mode }) => mode === 'small');
  for (const [one, other] of [
    [0, 1],
    [1, 0],
  ] as const) {
    if (searches[other].whyIncomplete !== null) continue;
    const [ours, theirs] = [outcomes[one]!, outcomes[other]!];
    const extra = results[one]!.find((result) => results[other]!.every((each) => endDifferently(result, each)));
    const can =
      (extra && describeResult(extra)) ??
      (!bothSmall
        ? null
        : ours.stuck.length > 0 && theirs.stuck.length === 0
          ? 'is stuck'
          : ours.loop && !theirs.loop
            ? 'loops'
            : null);
    if (can) return { same: false, reason: `${names[one]} has a branch that ${can}, but ${names[other]} has none.` };
  }
  const incomplete = searches.map(({ whyIncomplete }) => whyIncomplete).find(Boolean);
  return {
    same: true,
    reason: incomplete
      ? `There is no difference so far. ${incomplete}`
      : `There is no difference: over all choices, both have the same ${counted(results[0]!.length, 'result')}.`,
  };
}
