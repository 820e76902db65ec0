# The fast engine tested (CardCond) on a quantifier of a grid that stood only under others with no copies.
version: 2
cases:
- name: empty-range-in-a-body-grid
  program: "go. go :- <0>M<0><0,-1>a(X), M<0><0><0,-1>a(X)."
  successors: ["0"]
- name: empty-range-in-a-head-grid
  program: "b. <0><?><0,-1>a(X), <?>(b, <0><0,-1>a(X)) :- ok."
  successors: ["b,ok", "ok"]
- name: empty-range-blocks-where-it-has-copies-around-it
  program: "go. go :- M<0,1>(m, N<0,1>(n, <1,0>a(X))), N<0,1>(k, M<0,1><1,0>b(X))."
  successors: ["0", "m", "k"]
- name: empty-range-outermost
  program: "go. go :- <0><1,0>a(X), <1,0><0>b(X)."
  successors: []
