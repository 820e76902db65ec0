version: 1
cases:
- name: readings-agree-4d334c22
  program: |-
    {}, {{}}.
    {<^>{}} :- 0.
  successors: []
  repaired:
  - '{{}}'
  finding:
    property: readings-agree
    reading: repaired
    detail: only the repaired reading gives `{{}}` by rule 0
    answers:
      fast:
      - '{{}}'
      reference:
      - '{{}}'
