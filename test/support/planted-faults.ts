import { readFileSync } from 'node:fs';

export const LISTS = readFileSync('test/fixtures/lists.rules', 'utf8');

/** The calculus with each text replaced by the one after it. */
function changed(...texts) {
  let rules = LISTS;
  for (let index = 0; index < texts.length; index += 2) {
    if (!rules.includes(texts[index])) throw new Error(`The calculus has no ${texts[index]}`);
    rules = rules.replace(texts[index], texts[index + 1]);
  }
  return rules;
}

/** The nine faults of PLT Redex's benchmark for random testers: what each is, its rules, and a program that shows it. */
export const PLANTED_FAULTS = [
  ['an argument must have the result type', changed('Γ ⊢ N : τ₁', 'Γ ⊢ N : τ₂'), 'hd 0'],
  ['`cons v v` is not a value', changed(' | q v\n', '\n'), 'cons 0 nil'],
  ['application swaps the two types', changed('Γ ⊢ M : τ₁ → τ₂ ', 'Γ ⊢ M : τ₂ → τ₁ '), '(λa:int. cons) cons'],
  ['`cons` gives an int', changed('int → list → list', 'int → list → int'), 'plus 0 (cons 0 nil)'],
  ['`tl` gives the head', changed('⟶ E[v₂]', '⟶ E[v₁]'), 'tl (cons 0 nil)'],
  ['`hd` applies to `cons v`', changed('hd (cons v₁ v₂)', 'hd (cons v₁)'), 'hd (cons 0 nil)'],
  ['an argument never steps', changed(' | v E', ''), 'plus 1 (plus 2 3)'],
  ['every variable is an int', changed('Γ ⊢ x : Γ(x)', 'Γ ⊢ x : int   where x ∈ dom(Γ)'), '(λa:list. cons a) nil'],
  [
    'a variable has the type of the nearest binder',
    // Each binder also writes its type at the key 0, and that is what a variable reads.
    changed(
      '  Γ : map from x to τ with :',
      '  Γ : map from x to τ with :\n  Δ : map from n to τ',
      'typing   Γ ⊢',
      'typing   Γ; Δ ⊢',
      'Γ ⊢ c :',
      'Γ; Δ ⊢ c :',
      'Γ ⊢ x : Γ(x)',
      'Γ; Δ ⊢ x : Δ(0)   where x ∈ dom(Γ)',
      'Γ, x:τ₁ ⊢',
      'Γ, x:τ₁; Δ[0 ↦ τ₁] ⊢',
      'Γ ⊢ λx',
      'Γ; Δ ⊢ λx',
      'Γ ⊢ M : τ₁ → τ₂    Γ ⊢ N',
      'Γ; Δ ⊢ M : τ₁ → τ₂    Γ; Δ ⊢ N',
      'Γ ⊢ M N',
      'Γ; Δ ⊢ M N',
    ),
    '(λa:int. λb:list. a) 1',
  ],
];
