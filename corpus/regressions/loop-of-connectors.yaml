# The reference took a step that builds only a loop of connectors for one that builds something.
version: 2
cases:
- name: loop-of-connectors
  program: |-
    {(0 :- X=Y, Y=X)}.
    {@p}/ :- ok.
  successors:
  - ok
  - '{(0 :- X=Y, Y=X)}'
