export const sum = (n) => `s := 0;\ni := 0;\nwhile i < ${n} do\n  i := i + 1;\n  s := s + i\nod`;

export const GCD = 'a := 369; b := 1108;\nwhile not (a = b) do\n  if a < b then b := b - a else a := a - b fi\nod';

/** Whether n! is even, in Church's encodings. */
export const parity = (n) => `def yes = λa b. a;
def no = λa b. b;
def flip = λp. p no yes;
def isZero = λn. n (λx. no) yes;
def times = λm n s. m (n s);
def previous = λn s z. n (λg h. h (g s)) (λu. z) (λu. u);
def fix = λf. (λx. f (x x)) (λx. f (x x));
def factorial = fix (λr n. isZero n (λs z. s z) (times n (r (previous n))));
factorial (λs z. ${'s ('.repeat(n)}z${')'.repeat(n)}) flip yes`;

/** Reduction by name, with its congruence rule replaced by a context. */
export const BY_CONTEXTS = `format 2
language contexts extends lambda
syntax
  E ::= □ | E t
remove
  App-L
rules "name"
  --- Beta
  E[(λx. t₁) t₂] →ₙ E[t₁[t₂/x]]
`;
