# The connector that joins an anchor to another link of the head stayed in its membrane, and the
# reference let the link pass through a membrane of the negation in its place.
version: 2
cases:
- name: anchor-on-a-self-loop
  program: |-
    {p(K,K),{}}.
    {p(X,Y),<^>{$z[X,W]},$p} :- {r(X,Y),$p}.
  successors:
  - '{r(K,K),{}}'
- name: anchor-on-a-self-loop-under-a-negation
  program: |-
    p(K,K),{}.
    <^>(p(X,Y),<^>{$z[X,W]}) :- ok.
  successors: []
- name: anchors-of-two-greedy-copies
  program: |-
    p(K),p(K),{}.
    <*>(p(X),<^>{$z[X|*Z]}) :- <*>r(X).
  successors:
  - 'r(K),r(K),{}'
- name: anchor-joined-across-a-membrane
  program: |-
    {p(K),{}},b(K).
    {p(X),<^>{$z[X|*Z]},$p},b(Y) :- r(X,Y),{$p}.
  successors:
  - 'r(K,K),{{}}'
- name: two-anchors-on-one-link
  program: |-
    {p(K),p(K),{}}.
    {p(X),p(Y),<^>{$z[X,W]},N<^>{$y[Y,V]},$p} :- r(X,Y),{$p}.
  successors:
  - 'r(K,K),{{}}'
- name: anchor-joined-in-a-local-rule
  program: |-
    {p(K,K),{},(<^>(p(X,Y),<^>{$z[X,W]}) :- ok)}.
  successors: []
- name: anchor-that-does-enter-the-membrane
  program: |-
    {p(K),{b(K)}}.
    {p(X),<^>{$z[X]},$p} :- r(X),{$p}.
  successors: []
