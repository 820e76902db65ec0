# The paper's examples, and one case for each consequence of the decisions D1-D7 in spec/README.md.
# Expected results are model-labelled: computed by a separate model-written implementation of the semantics.
version: 1
cases:
- name: paper-3.1-cardinality
  program: "a(V,W),b(W,X),a(X,Y),a(Y,Z),b(Z,V). <1,3>a(X,Y) :- <1,3>c(X,Y)."
  successors: ["c(L0,L1),b(L1,L2),a(L2,L3),a(L3,L4),b(L4,L0)", "c(L0,L1),a(L2,L3),b(L3,L0),a(L1,L4),b(L4,L2)", "c(L0,L1),a(L2,L3),b(L3,L4),a(L4,L0),b(L1,L2)", "c(L0,L1),c(L2,L3),b(L1,L2),a(L3,L4),b(L4,L0)", "c(L0,L1),c(L2,L3),b(L1,L4),a(L4,L2),b(L3,L0)", "c(L0,L1),c(L1,L2),a(L3,L4),b(L4,L0),b(L2,L3)", "c(L0,L1),c(L2,L3),c(L3,L4),b(L1,L2),b(L4,L0)"]
- name: paper-3.2-non-existence
  program: "{a,b,b},{a,b},{a}. <^>{a,a,$p} :- ok."
  successors: ["ok,{a,b,b},{a,b},{a}"]
- name: paper-3.3-universal
  program: "a(V,W),b(W,X),a(X,Y),a(Y,Z),b(Z,V). <*>a(X,Y) :- <*>c(X,Y)."
  successors: ["c(L0,L1),c(L2,L3),c(L3,L4),b(L1,L2),b(L4,L0)"]
- name: paper-3.3-expanded
  program: "a(V,W),b(W,X),a(X,Y),a(Y,Z),b(Z,V). <?>a(X,Y),<^>a(X0,Y0) :- <?>c(X,Y),<^>c(X0,Y0)."
  successors: ["c(L0,L1),c(L2,L3),c(L3,L4),b(L1,L2),b(L4,L0)"]
- name: paper-3.4-combined
  program: "{a,b,b},{a,b},{a}. <*>{a,b,$p1},<^>{b,$p2} :- <*>{a,b,$p1},ok."
  successors: ["{a,b,b},{a,b},ok,{a}"]
- name: paper-5.1-nested-unrolling
  program: "{a(L),b,b,b,b},{a(L),b,b}. <?>{a(X),<3>b,$c} :- <?>{a(X),$c}."
  successors: ["{a(L0),b,b,b,b},{a(L0),b,b}", "{a(L0),b},{a(L0),b,b}"]
- name: paper-5.2-two-of-three
  program: "a,a,a. <2,2>a :- <2,2>b."
  successors: ["b,b,a"]
- name: paper-5.2-link-across-membrane
  program: "{a(X),b},a(X),c. {M<^>a(X),$p},M<^>a(X) :- {$p},ok."
  successors: []
- name: paper-6.1-geraniums-with-links
  program: "{type(pot),flag(cracked),t(A),t(B)},{type(geranium),flag(flowering),s(A)},{type(geranium),s(B)}. M<+>({type(pot),flag(cracked),N<+>t(X),$p},N<+>{type(geranium),flag(flowering),s(X)}) :- M<+>({type(pot),flag(cracked),$p},{type(pot),N<+>t(X)},N<+>{type(geranium),flag(flowering),s(X)})."
  successors: ["{type(L0),pot(L0),flag(L1),cracked(L1),t(L2)},{type(L3),pot(L3),t(L4)},{type(L5),geranium(L5),flag(L6),flowering(L6),s(L4)},{type(L7),geranium(L7),s(L2)}"]
- name: paper-6.1-geraniums
  program: "{cracked,flowering,flowering,dry},{cracked,flowering},{uncracked,flowering},{cracked,dry}. M<+>{cracked,N<+>flowering,$p} :- M<+>({cracked,$p},{uncracked,N<+>flowering})."
  successors: ["{cracked},{uncracked,flowering},{cracked,dry},{uncracked,flowering,flowering},{uncracked,flowering},{cracked,dry}"]
- name: paper-6.2-petri-join-and-fork
  program: "{token,s(A)},{token,s(B)},{t(A),t(B),s(C),s(D)},{t(C)},{t(D)}. M<+>{s(A1),token,$1},{M<+>t(A1),N<+>s(A2)},N<+>{t(A2),$2} :- M<+>{s(A1),$1},{M<+>t(A1),N<+>s(A2)},N<+>{t(A2),token,$2}."
  successors: ["{s(L0)},{s(L1)},{t(L0),t(L1),s(L2),s(L3)},{t(L2),token},{t(L3),token}"]
- name: paper-6.2-petri-not-enabled
  program: "{token,s(A)},{s(B)},{t(A),t(B),s(C)},{t(C)}. M<+>{s(A1),token,$1},{M<+>t(A1),N<+>s(A2)},N<+>{t(A2),$2} :- M<+>{s(A1),$1},{M<+>t(A1),N<+>s(A2)},N<+>{t(A2),token,$2}."
  successors: []
- name: appendix-1
  program: "a(X),b(X),b(Y),c(Y). M<*>a(X),N<*>b(Y) :- M<*>c(X),N<*>d(Y)."
  successors: ["c(L0),d(L0),d(L1),c(L1)"]
- name: appendix-2
  program: "a,a,a,a. <1,2><2>a :- <1,2><2>b."
  successors: ["b,b,a,a", "b,b,b,b"]
- name: appendix-3
  program: "{a,b}. M<^>{N<^>a,$p} :- ok."
  successors: ["ok,{a,b}"]
- name: appendix-4
  program: "a,a. <^>a,<^>b :- ok."
  successors: ["ok,a,a"]
- name: appendix-5
  program: "a,a. M<^>a,N<^>b :- ok."
  successors: []
- name: d1-initial-connector-leaves-membrane
  program: "a(X),{X=Y},b(Y). {} :- ok."
  successors: ["ok,a(L0),b(L0)"]
- name: d1-initial-connector-enters-membrane
  program: "{a(X),b(Y)},X=Y. {a(Z),b(Z)} :- ok."
  successors: ["ok"]
- name: d1-body-connector-in-membrane
  program: "u(A),v(B),{m(A,B)}. {m(X,Y)} :- {X=Y}."
  successors: ["{},u(L0),v(L0)"]
- name: d1-ring-of-connectors-vanishes
  program: "e(A,B),e(B,A). <+>e(X,Y) :- <+>(X=Y)."
  successors: ["0"]
- name: d1-connector-between-free-links
  program: "{e(A,B)}. {e(X,Y)} :- {X=Y}."
  successors: ["{},A=B"]
- name: d2-self-loop
  program: "a(Z,Z). a(X,Y) :- b(X),c(Y)."
  successors: ["b(L0),c(L0)"]
- name: d2-context-holds-other-end
  program: "{a(Z),b(Z)}. {a(X),$p} :- c(X),{$p}."
  successors: ["c(L0),{b(L0)}"]
- name: d2-joined-with-context
  program: "{a(Z),b(Z)}. {a(X),b(Y),$p} :- c(X),d(Y),{$p}."
  successors: ["c(L0),d(L0),{}"]
- name: d2-not-joined-without-context
  program: "{a(Z),b(Z)}. {a(X),b(Y)} :- c(X),d(Y)."
  successors: []
- name: d2-joined-through-top-level
  program: "{a(Z)},{b(Z)}. {a(X)},{b(Y)} :- c(X),d(Y)."
  successors: ["c(L0),d(L0)"]
- name: d2-free-link-names-matter
  program: "a(P),a(Q). a(X) :- b(X)."
  successors: ["b(P),a(Q)", "b(Q),a(P)"]
- name: d2-inner-membrane-dissolves
  program: "{k(L),{v(L)}}. {$outer,{$inner}} :- {$outer,$inner}."
  successors: ["{k(L0),v(L0)}"]
- name: d3-bounds-tell-quantifiers-apart
  program: "a,a,a,b,b. <1,3>a,<0,2>b :- <1,3>c,<0,2>d."
  successors: ["c,a,a,b,b", "c,d,a,a,b", "c,d,d,a,a", "c,c,a,b,b", "c,c,d,a,b", "c,c,d,d,a", "c,c,c,b,b", "c,c,c,d,b", "c,c,c,d,d"]
- name: d3-same-bounds-are-joint
  program: "a,a,b,b. <0,2>a,<0,2>b :- <0,2>c."
  successors: ["a,a,b,b", "c,a,b", "c,c"]
- name: d3-inner-labels-are-fresh
  program: "{a},{a,a}. <2>{N<1,2>a,$p} :- <2>{N<1,2>b,$p}."
  successors: ["{b},{b,a}", "{b},{b,b}"]
- name: d3-inner-label-is-not-the-outer
  program: "a,b,c,c. M<1>(a,N<1,2>b),N<1,2>c :- M<1>N<1,2>d,N<1,2>e."
  successors: ["d,e,c", "d,e,e"]
- name: d4-maximal-not-maximum
  program: "s(A),e(A,B),e(B,C),e(C,D),e(D,E),t(E). <*>(e(X,Y),e(Y,Z)) :- <*>f(X,Z)."
  successors: ["f(L0,L1),s(L2),e(L2,L0),e(L1,L3),t(L3)", "f(L0,L1),f(L1,L2),s(L0),t(L2)"]
- name: d4-unlabelled-take-pairs
  program: "a,a,b. <*>a,<*>b :- <*>c,<*>d."
  successors: ["c,d,a"]
- name: d4-star-and-plus-share-negation
  program: "a,a,b,b. M<*>a,M<+>b :- M<*>c,M<+>d."
  successors: ["d,d,a,a", "c,d,d,a", "c,c,d,b", "c,c,d,d"]
- name: d4-vacuous-step
  program: "b. <*>a :- <*>c."
  successors: ["b"]
- name: d4-negation-ignores-matched-atoms
  program: "a,b. a,<^>a :- one."
  successors: ["one,b"]
- name: d4-negated-cardinality
  program: "a,a,a. <2>a,<^><2>a :- two."
  successors: ["two,a"]
- name: d5-twin-membranes
  program: "{a},{a}. {<+>a} :- ok."
  successors: []
  repaired: ["ok,{a}"]
- name: d5-empty-membrane
  program: "{},{a}. {<^>a} :- ok."
  successors: []
  repaired: ["ok,{a}"]
- name: d5-petri-with-sink
  program: "{token,s(A)},{t(A),s(B)},{t(B)},{token,s(C)},{t(C)}. M<+>{s(A1),token,$1},{M<+>t(A1),N<+>s(A2)},N<+>{t(A2),$2} :- M<+>{s(A1),$1},{M<+>t(A1),N<+>s(A2)},N<+>{t(A2),token,$2}."
  successors: []
  repaired: ["{s(L0)},{t(L0),s(L1)},{t(L1),token},{token,s(L2)},{t(L2)}"]
- name: d6-bounded-in-body-alone
  program: "go. go :- <1,3>a."
  successors: ["a", "a,a", "a,a,a"]
- name: d6-empty-range
  program: "a,a,a. <3,2>a :- ok."
  successors: []
- name: d7-named-membranes
  program: "m{a},{a},n{a}. m{a,$p} :- m{b,$p}."
  successors: ["m{b},{a},n{a}"]
- name: d7-lists
  program: "r([x,y,z]). L=[A,B|T] :- L=[B,A|T]."
  successors: ["'.'(L0,L1,L2),'.'(L3,L4,L1),r(L2),x(L3),y(L0),'.'(L5,L6,L4),z(L5),'[]'(L6)", "'.'(L0,L1,L2),'.'(L3,L4,L1),r(L5),'.'(L6,L2,L5),x(L6),y(L3),z(L0),'[]'(L4)"]
- name: d7-number-linked-across-membranes
  program: "{7(P),u(Q)},{v(P),w(Q)},go. go :- done."
  successors: ["done,{'7'(L0),u(L1)},{v(L0),w(L1)}"]
