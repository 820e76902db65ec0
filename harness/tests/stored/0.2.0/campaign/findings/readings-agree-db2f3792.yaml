version: 1
cases:
- name: readings-agree-db2f3792
  program: |-
    {}, {a}.
    {<^>a} :- 0.
  successors: []
  repaired:
  - '{a}'
  finding:
    property: readings-agree
    reading: repaired
    detail: only the repaired reading gives `{a}` by rule 0
    answers:
      fast:
      - '{a}'
      reference:
      - '{a}'
