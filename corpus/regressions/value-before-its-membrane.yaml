# A simple rule tested where a value lies before it had bound that membrane.
version: 2
cases:
- name: value-before-its-membrane
  program: |-
    a(L0), {b(L0,0)}.
    a(X), {b(X,A)} :- int(A) | 0.
  successors:
  - '0'
