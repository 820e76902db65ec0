# A tie compared the pools of twin membranes, which a live set had filled with other nodes and in another order.
version: 2
cases:
- name: twins-in-a-live-set
  program: |-
    a(L0), a(L1), {b(L0), {}}, {b(L1), {}}.
    <2,>{$p[X], {$q}} :- <2,>{{$q}, {$p[X]}}.
  successors:
  - a(L0),a(L1),{{},{b(L0)}},{{},{b(L1)}}
  finding:
    property: zero-thresholds
    reading: repaired
    seed: 673177680
    detail: step 2 of the run with seed 5834422627129228969, from `a(L0), a(L1), {{b(L0)}, {}}, {{b(L1)}, {}}`, is not taken, though rule 0 applies
    answers:
      fast:
      - a(L0),a(L1),{{b(L0)},{}},{{b(L1)},{}}
      reference:
      - a(L0),a(L1),{{},{b(L0)}},{{},{b(L1)}}
