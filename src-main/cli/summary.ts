import { valueOf } from '../../shared/engine/check/agreement';
import { nearMisses } from '../../shared/engine/run/explain';
import type { Ending } from '../../shared/engine/run/outcome';
import { printValue } from '../../shared/engine/print-judgment';
import type { Mode } from '../../shared/rules/language';
import type { Configuration } from '../../shared/syntax/configuration';
import type { Grammar } from '../../shared/syntax/grammar';
import { termText } from '../../shared/syntax/printer';
import { counted } from '../../shared/syntax/problem';
import type { Term } from '../../shared/syntax/term';
import { plainText } from '../../shared/syntax/text';
import type { Job } from './input';

const bare = (term: Term): string => termText(term, { bare: true });

export function stateJson({ store, output }: Configuration): { store: Record<string, string>; output: string[] } {
  return {
    store: Object.fromEntries(Array.from(store?.entries() ?? [], ([name, value]) => [name, bare(value)])),
    output: output?.values().map(bare) ?? [],
  };
}

function valueText(grammar: Grammar, ending: Ending): string | null {
  const value = valueOf({ grammar, ending });
  return value && bare(value);
}

/** How a run ended. */
export function summaryJson(grammar: Grammar, ending: Ending): object {
  const { outcome, steps, reason, configuration } = ending;
  return { outcome, value: valueText(grammar, ending), ...stateJson(configuration), steps, reason };
}

/** The fields that `run`, `trace` and `derive` all print. */
export function resultJson({ language, warnings }: Job, ending: Ending): string {
  return JSON.stringify({ ...summaryJson(language.grammar, ending), warnings: warnings.map(({ json }) => json) });
}

/** If asked `why`, it lists the other rules that were tried where the run is stuck. */
export function summaryText(grammar: Grammar, ending: Ending, mode: Mode, why = false): string {
  const { outcome, steps, reason, configuration } = ending;
  const { store, output } = configuration;
  const value = valueText(grammar, ending);
  return [
    mode === 'small'
      ? `${outcome} after ${counted(steps, 'step')}`
      : `${outcome}, with a derivation of ${counted(steps, 'node')}`,
    ...(reason ? [reason] : []),
    ...(why && ending.culprit ? nearMisses(grammar, ending.culprit) : [])
      .slice(1)
      .map(({ rule, failure }) => `${rule.rule.name} does not apply: ${failure.why}.`),
    ...(value === null ? [] : [`value:  ${value}`]),
    ...(store ? [`store:  ${plainText(printValue(grammar, store))}`] : []),
    ...(output ? [`output: ${plainText(printValue(grammar, output))}`] : []),
    '',
  ].join('\n');
}

export const statusOf = ({ outcome }: Ending): number => (outcome === 'done' ? 0 : 1);
