import { describe, expect, test } from 'vitest';
import { termText } from '../../shared/syntax/printer';
import { readProgram } from '../../shared/syntax/program';
import { axiom, fault, file, warnings } from '../support/rule-files';
import { big, languageOf, programFault, small } from '../support/runs';

const STORE = 'e ::= n | x | x := e\nn : integer\nx : name\nσ : store of n\nprograms e';
const assigning = (update) => file(STORE, 'big ⟨e, σ⟩ ⇓ σ′', axiom(`⟨x := n, σ⟩ ⇓ ${update}`), 'precedence\nright :=');

describe('in rules', () => {
  test.each(['σ[x <-- n]', 'σ[x --> n]', '[x ↦ n]σ'])('%s sets a key', (update) => {
    expect(big(assigning(update), 'y := 1', { store: 'z=2' }).store).toEqual({ z: '2', y: '1' });
  });

  test('`<--` keeps its minus in format 1, with a warning', () => {
    const rules = `language t extends simp\nrules${axiom('(I := V, m) → m[I <-- 1]', 'Assign-V')}`;
    expect(small(rules, 'x := 1').store).toEqual({ x: '-1' });
    expect(warnings(rules)).toEqual([expect.stringContaining('`<--` is `<-` and then a minus')]);
  });

  test.each([
    ['[n]', '1 :: []'],
    ['[n; 2]', '1 :: 2 :: []'],
    ['[n, 2, 3]', '1 :: 2 :: 3 :: []'],
  ])('%s is a list', (written, list) => {
    const syntax = 'n : integer\nc ::= [] | n :: c\nprograms n';
    expect(big(file(syntax, 'big n ⇓ c', axiom(`n ⇓ ${written}`), 'precedence\nright ::'), '1').term).toBe(list);
  });

  test('a function that may give a truth value can stand under a connective', () => {
    const syntax =
      'e ::= v | e && e\nv ::= n | b\nb ::= true | false\nn : integer\nprograms e\nvalues v\ntruth true false';
    const more = 'precedence\nleft &&\nequations\nval(v) = v\nval(e1 && e2) = val(e1) ∧ val(e2)';
    const rules = file(syntax, 'big e ⇓ v\nfunction val(e) = v', axiom('e ⇓ val(e)'), more);
    expect(['true && true', 'true && false'].map((each) => big(rules, each).term)).toEqual(['true', 'false']);
    expect(big(rules, 'true && 1').outcome).toBe('stuck');
  });
});

describe('in programs', () => {
  const reading = (syntax, levels, programs = 'e') =>
    file(
      `${syntax}\nn : integer\nx : name\nprograms ${programs}`,
      `big ${programs} ⇓ ${programs}′`,
      axiom(`${programs} ⇓ ${programs}`),
      `precedence\n${levels}`,
    );
  const read = (rules, program) => readProgram(languageOf(rules).grammar, program).term;
  /** With brackets round every subterm that has parts. */
  const shape = (term) =>
    term.args.length === 0 ? termText(term, { bare: true }) : `(${term.args.map(shape).join(' ')})`;

  test('a symbol prints as it was declared, however it is typed', () => {
    const rules = reading('e ::= n | e × e | e ≤ e', 'left ×\nnone ≤');
    expect(termText(read(rules, '1 * 2 <= 3 × 4'))).toBe('1 × 2 ≤ 3 × 4');
  });
});
