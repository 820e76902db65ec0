version: 2
cases:
- name: zero-steps-differ-before-initial-rules
  note: The zero-step rule has two outcomes, which the initial rule then makes equal.
  program: |-
    a, a, {}, {c}, initial_ruleset{(a :- b)}.
    {'$callback'(zerostep), (b, {$p} :- $p)}.
  finding:
    property: zero-steps
    reading: printed
    detail: only the reference finds two outcomes
