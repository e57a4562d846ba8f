/** A user's language with only big-step rules. Its `;` is not a list, so a loop's body takes in all that follows. */
export const GREEDY = `language greedy "Greedy"
syntax
  e "an expression" ::= n | x | x := e | e; e | e + e | e & e | if e then e else e | while (e) e
  n : integer
  x : name
  σ : store of n
  programs e
  values n
precedence
  left + &
  right :=
  right ;
spellings
  and ∧ means &
hints
  and  "It joins two expressions."
  ≥    "Nothing is compared."
judgments
  big e, σ ⇓ n
rules
  --- Num
  n, σ ⇓ n

  e1, σ ⇓ n1   e2, σ ⇓ n2
  --- Add   where n = n1 + n2
  e1 + e2, σ ⇓ n
`;
