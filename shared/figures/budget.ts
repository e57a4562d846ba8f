import type { Configuration } from '../syntax/configuration';
import { blocks } from '../syntax/integer';
import { grouped, Refusal } from '../syntax/problem';
import type { Term } from '../syntax/term';

/** The most that one figure may hold. */
export const FIGURE_LIMITS = { steps: 2000, trees: 300, nodes: 5000, symbols: 400_000 };

export function tooLarge(limit: number, unit: string, advice: string): Refusal {
  return new Refusal(`This figure would have more than ${grouped(limit)} ${unit}. ${advice}`);
}

/** Counts the symbols that a figure prints, so that one that is too long is refused before it is set. */
export class Budget {
  private left = FIGURE_LIMITS.symbols;

  constructor(private readonly advice: string) {}

  spend({ term, store, output }: Configuration): void {
    const weigh = ({ size, atom }: Term): number =>
      size + (typeof atom === 'string' ? atom.length >> 2 : 60 * blocks(atom));
    this.left -= (term ? weigh(term) : 0) + (output?.length ?? 0);
    for (const [, value] of store?.entries() ?? []) this.left -= 2 + weigh(value);
    if (this.left < 0) throw tooLarge(FIGURE_LIMITS.symbols, 'symbols', this.advice);
  }
}
