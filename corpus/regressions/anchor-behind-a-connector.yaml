# If the head had a context with links, θ could put a connector between an anchor and its
# neighbour, and the reference's negation did not see past it.
version: 2
cases:
- name: neighbour-at-the-top-level
  program: |-
    {p(K)},b(K),{}.
    {p(X),$a},{$c[]},<^>b(X) :- r(X),{$a}.
  successors: []
- name: neighbour-of-another-name
  program: |-
    {p(K)},c(K),{},b(J).
    {p(X),$a},{$c[]},<^>b(X) :- r(X),{$a}.
  successors:
  - 'r(K),c(K),{},b(J)'
- name: neighbour-in-a-bundle
  program: |-
    {{p(K)},q(K)}.
    {{p(X),$a},$b[|*Z],<^>q(X)} :- r(X),{$a},$b[|*Z].
  successors: []
- name: neighbour-under-two-negations
  program: |-
    {{p(K)}},b(K).
    <^>({{p(X),$c[]},$a},<^>b(X)) :- ok.
  successors:
  - 'ok,{{p(K)}},b(K)'
