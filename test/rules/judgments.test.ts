import { describe, expect, test } from 'vitest';
import { BigRun } from '../../shared/engine/run/big-run';
import { asTypedFor, judgmentsOf } from '../../shared/rules/judgments';
import { axiom, file } from '../support/rule-files';
import { big, languageOf, start, summary } from '../support/runs';

const PEANO = file(
  'n, m, k ::= "Z" | "S"(n)\nprograms n\nvalues n',
  'big n plus m is k\nbig n times m is k',
  [
    axiom('Z plus n is n', 'P-Zero'),
    `n1 plus n2 is n${axiom('S(n1) plus n2 is S(n)', 'P-Succ')}`,
    axiom('Z times n is Z', 'T-Zero'),
    `n1 times n2 is n3   n2 plus n3 is n4${axiom('S(n1) times n2 is n4', 'T-Succ')}`,
  ].join('\n'),
);
const peano = (count) => `${'S('.repeat(count)}Z${')'.repeat(count)}`;

describe('two judgments with the same inputs', () => {
  test('go by their own words', () => {
    expect(judgmentsOf(languageOf(PEANO)).map(({ name }) => name)).toEqual(['plus', 'times']);
  });

  test.each([
    ['plus', 5],
    ['times', 6],
  ])('a program that says %s is run by that', (word, result) => {
    const [language, program, limits] = start(PEANO, `${peano(2)} ${word} ${peano(3)}`);
    expect(summary(new BigRun(asTypedFor(language, program), program, limits, false).finish()).term).toBe(
      peano(result),
    );
  });

  test('and is refused by the other', () => {
    expect(() => big(PEANO, 'Z plus Z', { judgment: 'times' })).toThrow('written for the judgment `n plus m is k`');
  });
});
