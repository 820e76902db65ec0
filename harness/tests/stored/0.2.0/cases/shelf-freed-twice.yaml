# A zero-step rule let a global rule out to the top level, and its emptied shelf was freed twice.
version: 2
cases:
- name: shelf-freed-twice
  program: |-
    a, a, go, {}, {(b :- c)}.
    b :- c.
    {'$callback'(zerostep), ({$p, @p}, a :- $p, @p)}.
    go :- {}, {}, {x}.
  successors:
  - '{}, {}, {x}'
