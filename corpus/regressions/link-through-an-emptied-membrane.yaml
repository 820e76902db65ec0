# To a negation, the fast engine let a link pass through a membrane whose atoms the head had taken.
version: 2
cases:
- name: link-to-a-matched-atom
  program: "{a(L0,L1)}, {a(L2,L0)}, {a(L1,L2)}. {<*>a(X,Y)}, <*>{$p[Z,Y]} :- <*>b(Z), <*>b(X)."
  successors: ["b(L0), b(L1), {a(L0,L1)}"]
- name: anchor-from-a-matched-atom
  program: "{a(L)}, b(L), {}. {a(X), <^>0}, <^>{$p[X,Y]} :- c(X)."
  successors: ["c(L), b(L), {}"]
