# Judging an inner membrane used a list of its rules that the outer one had taken.
version: 2
cases:
- name: stale-order-of-rules
  program: |-
    b, {a, (a :- )}.
    0 :- .
    b :- .
    <^>{}/ :- .
  successors:
  - b,{(a :- 0)}
  - b,{a,(a :- 0)}
  - '{a,(a :- 0)}'
  finding:
    property: run
    reading: repaired
    seed: 3540090972
    detail: step 2 of the run with seed 2438976041274657775, from `{a, (a :- 0)}`, is not taken, though rule 0 applies
