# A run took its candidates for the negation from sets that knew nothing of the emptied `{a}` (D5).
version: 1
cases:
- name: run-misses-emptied-membrane
  program: |-
    {}, {a}, {a}.
    {<*>a}, <*>{} :- 0.
  successors: []
  repaired:
  - '{a}'
  - '{a},{a}'
  finding:
    property: run
    reading: printed
    seed: 1751166602
    detail: step 1 of the run with seed 5923633736730019690, from `{}, {a}, {a}`, gives `{a}`, which is no successor by rule 0
    answers:
      fast: []
      reference: []
