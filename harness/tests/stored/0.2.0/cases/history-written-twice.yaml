# Settling on the reference kept both copies of a history, which is a set.
version: 2
cases:
- name: history-written-twice
  program: |-
    '$history'{(p(X) :- uniq | p(X)), '$fired'}, '$history'{(p(X) :- uniq | p(X)), '$fired'}.
  successors: []
  finding:
    property: state-space
    reading: printed
    seed: 0
    detail: state 0 is not the initial process
