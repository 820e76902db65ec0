# Randomly generated programs.
# Expected results are model-labelled: computed by a separate model-written implementation of the semantics.
version: 1
cases:
- name: generated-0
  program: "a.\nN<*>({b(X2),{N<^>(a(X3)),$p0},$p1}),<^>(b) :- N<*>($p0,b,a(X2),$p1),b."
  successors: ["b,a"]
- name: generated-1
  program: "e(Y8,Y8),b(Z4),a,b(Z4).\n<^>(a,{<+>(a),<+>(b(X2),a(X3)),$p0}),b(X1) :- c(X1),b."
  successors: ["c(L0),b,e(L1,L1),a,b(L0)"]
- name: generated-2
  program: "a,{},{},b(Y6).\n{},M<^>(b(X4),<*>(a(X5))) :- {},c(X3),e(X1,X2),X2=X0,X0=X1,a(X3)."
  successors: []
- name: generated-3
  program: "b(Y2),{{b(Y2),a}}.\n{{b(X0),a}} :- a,c(X0)."
  successors: ["a,c(L0),b(L0)"]
- name: generated-4
  program: "b(Z8),{e(Z7,Z7),a(Z8)},a.\nb(X1),{N<0,2>(e(X2,X2)),$p0} :- {},$p0,b,c(X1),N<0,2>({})."
  successors: ["{},e(L0,L0),a(L1),b,c(L1),a", "{},a(L0),b,c(L0),{},a"]
- name: generated-5
  program: "b,{a(Z6),a(Z6),a},a.\na,{<+>(a(X2),<^>(b,a)),$p0} :- b(X1),c(X1),$p0,a,<+>({a},c(X2))."
  successors: ["b(L0),c(L0),a,a,{a},c(L1),{a},c(L1),b"]
- name: generated-6
  program: "a.\na :- {},a."
  successors: ["{},a"]
- name: generated-7
  program: "b(Y4),b.\nN<^>({b(X3),$p0},a) :- c(X1),b(X2),b,X1=X2."
  successors: ["c(L0),b(L0),b,b(Y4),b"]
- name: generated-8
  program: "a(Y6).\nM<*>(b(X1),<*>({$p0},e(X3,X3))) :- a,M<*>(c(X2),X1=X2,a,a,<*>({$p0},b(X5),c(X4),e(X5,X4)))."
  successors: ["a,a(Y6)"]
- name: generated-9
  program: "{a(Z5)},{a(Z5)},e(Y7,Y7),a,a.\n<2,2>({a(X1)},a) :- a,<2,2>({c(X1)}),e(X0,X0)."
  successors: ["a,{c(L0)},{c(L0)},e(L1,L1),e(L2,L2)"]
- name: generated-10
  program: "a.\na :- {}."
  successors: ["{}"]
- name: generated-11
  program: "a,{}.\n{<^>(b)},<+>(a) :- c(X0),b,<+>(a(X1),c(X1)),b(X0)."
  successors: ["c(L0),b,a(L1),c(L1),b(L0)"]
- name: generated-12
  program: "{{a(Y15),a(Z13)},{a,e(Z13,Z14)}},e(Y15,Z14).\n{{N<0,2>(b,<+>(a(X4))),$p0},{N<0,1>(a(X5)),<^>(b(X6)),$p1}} :- N<0,2>({<+>(c(X4),b),X2=X3},a(X2),c(X3)),N<0,1>({c(X5)}),$p1,a,$p0."
  successors: ["a,e(L0,L1),a,a(L2),a(L0),e(L2,L1)", "{c(L0)},a(L1),a,a,e(L1,L2),e(L0,L2)"]
- name: generated-13
  program: "e(Z5,Z5),{{}},b,b(Y6),{}.\n{{},$p0},N<0,2>(e(X2,X2)),{$p1} :- {},$p1,N<0,2>(0),$p0."
  successors: ["{},e(L0,L0),b,b(Y6)", "{},b,b(Y6)"]
- name: generated-14
  program: "e(Z12,Z8),e(Z6,Z7),e(Z9,Z15),b,b,e(Z8,Z9).\nM<2,2>(e(X1,X2)),b :- {M<2,2>({},b(X1),X3=X3,c(X2)),e(X0,X0)}."
  successors: ["{{},b(Z12),c(L0),{},b(Z6),c(Z7),e(L1,L1)},e(L2,Z15),b,e(L0,L2)", "{{},b(Z12),c(L0),{},b(L1),c(Z15),e(L2,L2)},e(Z6,Z7),b,e(L0,L1)", "{{},b(Z12),c(L0),{},b(L0),c(L1),e(L2,L2)},e(Z6,Z7),e(L1,Z15),b", "{{},b(Z6),c(Z7),{},b(L0),c(Z15),e(L1,L1)},e(Z12,L2),b,e(L2,L0)", "{{},b(Z6),c(Z7),{},b(L0),c(L1),e(L2,L2)},e(Z12,L0),e(L1,Z15),b", "{{},b(L0),c(Z15),{},b(L1),c(L0),e(L2,L2)},e(Z12,L1),e(Z6,Z7),b"]
- name: generated-15
  program: "a(Z6),{a(Z7)}.\nN<0,1>(a(X2),<^>(b,{b(X3)})),N<^>({a(X4),$p0}) :- c(X1),N<0,1>(c(X2)),b(X1)."
  successors: []
- name: generated-16
  program: "a(Z6).\n<^>({e(X3,X4),{<1,>(b,e(X5,X5)),$p0},$p1}),a(X2) :- a,c(X2),a."
  successors: ["a,c(Z6),a"]
- name: generated-17
  program: "{a,a,{},a},e(Y15,Y16),e(Y13,Y14),e(Z11,Z12).\ne(X2,X3),{<0,>(a),N<*>({M<1,2>(a),e(X6,X5),$p0},a),{},$p1} :- $p1,c(X3),N<*>(e(X7,X6),$p0,e(X5,X7),M<1,2>({a(X8)},a,c(X8))),<0,>(a(X4),b,c(X4)),c(X2)."
  successors: ["a,a,a,c(Y16),c(Y15),e(Y13,Y14),e(Z11,Z12)", "a,a,a,c(Y14),c(Y13),e(Y15,Y16),e(Z11,Z12)", "a,a,a,c(Z12),c(Z11),e(Y15,Y16),e(Y13,Y14)", "a,a,c(Y16),a(L0),b,c(L0),c(Y15),e(Y13,Y14),e(Z11,Z12)", "a,a,c(Y14),a(L0),b,c(L0),c(Y13),e(Y15,Y16),e(Z11,Z12)", "a,a,c(Z12),a(L0),b,c(L0),c(Z11),e(Y15,Y16),e(Y13,Y14)", "a,c(Y16),a(L0),b,c(L0),a(L1),b,c(L1),c(Y15),e(Y13,Y14),e(Z11,Z12)", "a,c(Y14),a(L0),b,c(L0),a(L1),b,c(L1),c(Y13),e(Y15,Y16),e(Z11,Z12)", "a,c(Z12),a(L0),b,c(L0),a(L1),b,c(L1),c(Z11),e(Y15,Y16),e(Y13,Y14)", "c(Y16),a(L0),b,c(L0),a(L1),b,c(L1),a(L2),b,c(L2),c(Y15),e(Y13,Y14),e(Z11,Z12)", "c(Y14),a(L0),b,c(L0),a(L1),b,c(L1),a(L2),b,c(L2),c(Y13),e(Y15,Y16),e(Z11,Z12)", "c(Z12),a(L0),b,c(L0),a(L1),b,c(L1),a(L2),b,c(L2),c(Z11),e(Y15,Y16),e(Y13,Y14)"]
- name: generated-18
  program: "{e(Z10,Z11)},a(Z12),e(Z8,Z9).\nN<0,1>(e(X2,X1),<*>({e(X4,X5)})),N<0,1>(a(X3)) :- c(X0),N<0,1>(<*>(c(X5),c(X4)),c(X1),c(X3),c(X2)),a(X0)."
  successors: ["c(L0),a(L0),{e(Z10,Z11)},a(Z12),e(Z8,Z9)", "c(L0),c(Z11),c(Z10),c(Z9),c(Z12),c(Z8),a(L0)"]
- name: generated-19
  program: "{},a,a,b.\n{},a :- b(X0),c(X0),e(X1,X1)."
  successors: ["b(L0),c(L0),e(L1,L1),a,b"]
- name: generated-20
  program: "e(Z4,Z4),b(Y7),b(Z6).\nM<1,2>(e(X0,X1),N<^>(a),b(X2)) :- M<1,2>({c(X2),a,c(X1),c(X0)})."
  successors: ["{c(Y7),a,c(L0),c(L0)},b(Z6)", "{c(Z6),a,c(L0),c(L0)},b(Y7)"]
- name: generated-21
  program: "a.\na,M<*>(a,{a(X0)}) :- {},a,M<*>(a,c(X0))."
  successors: ["{},a"]
- name: generated-22
  program: "b(Y2),a(Y2).\nb(X0) :- {b},a(X0)."
  successors: ["{b},a(L0),a(L0)"]
- name: generated-23
  program: "a,b,a.\n<+>(a,<^>(e(X4,X4)),b),a :- a,c(X0),<+>(c(X2),b(X3),X2=X3),X1=X0,b(X1)."
  successors: ["a,c(L0),c(L1),b(L1),b(L0)"]
- name: generated-24
  program: "{},{b,b,a(Z11)},{{},e(Z6,Z6),a}.\n{{$p0},N<+>(e(X3,X2)),N<+>(a)},{<0,1>(b),$p1} :- {},N<+>(a(X3),a,c(X2)),$p1,<0,1>({}),$p0."
  successors: []
- name: generated-25
  program: "b(Y8),{a,a,{{a,a}}}.\n{<+>(a),{{<+>(a),N<0,2>(a,a(X4)),$p0}},<0,1>(a(X5)),$p1} :- {},$p0,$p1,<0,1>({},c(X5)),<+>(c(X3),a(X3)),e(X2,X2),N<0,2>({c(X4)})."
  successors: ["{},c(L0),a(L0),c(L1),a(L1),e(L2,L2),b(Y8)"]
- name: generated-26
  program: "a,e(Z4,Z4),{}.\ne(X1,X1),{$p0} :- $p0,e(X2,X2),a."
  successors: ["e(L0,L0),a,a"]
- name: generated-27
  program: "a,a(Z2),a(Z2).\na(X0),a(X1) :- {c(X1)},c(X0)."
  successors: ["{c(L0)},c(L0),a"]
- name: generated-28
  program: "{b(Z3)},a.\nN<0,2>(a,{b(X1),$p0}) :- a,N<0,2>({$p0,a},b(X1))."
  successors: ["a,{b(Z3)},a", "a,{a},b(Z3)"]
- name: generated-29
  program: "b(Z11),a,{b},{e(Z9,Z11)},a.\ne(X1,X0),<+>({<0,1>(b)},M<+>({e(X3,X4)},b(X5))) :- {},<+>(b(X2),M<+>(X3=X5,c(X4)),<0,1>(0),c(X2)),e(X1,X0)."
  successors: []
- name: generated-30
  program: "e(Z6,Z6),b,{{a,b(Z5)}},a.\n{<^>({N<0,>(a(X3)),$p0})},b,e(X1,X2) :- {},a(X2),c(X1)."
  successors: []
- name: generated-31
  program: "a(Z1),a,a,a,a(Z1),a(Z2).\na,a(X0) :- {b(X0)}."
  successors: ["{b(L0)},a,a,a(L0),a(Z2)", "{b(Z2)},a(L0),a,a,a(L0)"]
- name: generated-32
  program: "a,{b,b,b,b,b}.\nM<0,2>(e(X4,X3),{e(X4,X3),{M<*>(e(X7,X9),e(X6,X8)),$p0},$p1}),{<0,>(b,M<1,>(b)),$p2} :- M<0,2>({},$p1,$p0,c(X5),a,a(X5),M<*>(e(X8,X7),a(X9),c(X6))),$p2,<0,>({b,M<1,>({},a,a),a})."
  successors: ["b,b,b,b,b,a", "b,b,b,{b,{},a,a,a},a", "b,b,{b,{},a,a,{},a,a,a},a", "b,{b,{},a,a,{},a,a,{},a,a,a},a", "{b,{},a,a,{},a,a,{},a,a,{},a,a,a},a", "b,{b,{},a,a,a},{b,{},a,a,a},a", "{b,{},a,a,a},{b,{},a,a,{},a,a,a},a"]
- name: generated-33
  program: "{b,b},{{e(Z3,Z3)}},a(Y4).\n{<*>(b),b},{{e(X0,X0)}} :- {b,<*>(e(X1,X1),a)}."
  successors: ["{b,e(L0,L0),a},a(Y4)"]
- name: generated-34
  program: "a.\na :- ."
  successors: ["0"]
- name: generated-35
  program: "a(Y1),{},a(Y1).\n{} :- a."
  successors: ["a,a(L0),a(L0)"]
- name: generated-36
  program: "a(Z1).\na(X0) :- c(X0),b."
  successors: ["c(Z1),b"]
- name: generated-37
  program: "{a,b(Z4)},{},b.\n{$p0},{<*>(b(X2))} :- e(X1,X1),<*>({b(X2)}),$p0."
  successors: ["e(L0,L0),a,b(Z4),b"]
- name: generated-38
  program: "{a(Z2)},b(Z2),{a(Z1)}.\n{a(X0)} :- c(X0)."
  successors: ["c(L0),b(L0),{a(Z1)}", "c(Z1),{a(L0)},b(L0)"]
- name: generated-39
  program: "a.\na :- ."
  successors: ["0"]
- name: generated-40
  program: "a,b.\nM<^>(b(X0),<0,2>(a(X1),b(X2))),b,a :- a."
  successors: ["a"]
- name: generated-41
  program: "{b(Z1)}.\n{<*>(b(X0))} :- {<*>(a(X0))}."
  successors: ["{a(Z1)}"]
- name: generated-42
  program: "e(Z9,Z10),b,a(Z10),{}.\na(X0),M<+>(b,<0,2>(e(X4,X3)),{}) :- {c(X0),X1=X1,M<+>(a(X2),b,c(X2),<0,2>(e(X4,X5),e(X5,X3))),b}."
  successors: ["{c(L0),a(L1),b,c(L1),b},e(Z9,L0)", "{c(L0),a(L1),b,c(L1),e(Z9,L2),e(L2,L0),b}"]
- name: generated-43
  program: "{a,a(Z5)},b(Z5).\nb(X1),{<*>(a),a,a(X1),$p0} :- e(X3,X2),a(X2),$p0,c(X3),<*>(0)."
  successors: ["e(L0,L1),a(L1),c(L0)"]
- name: generated-44
  program: "a,b(Z1).\nb(X0) :- a,c(X0)."
  successors: ["a,c(Z1),a"]
- name: generated-45
  program: "b,b,{a},{b,e(Z7,Z7)},{},b.\nN<1,>({$p0},b) :- N<1,>({c(X2),a(X1),$p0},e(X1,X2)),a."
  successors: ["{c(L0),a(L1),a},e(L1,L0),a,b,{b,e(L2,L2)},{},b", "{c(L0),a(L1),b,e(L2,L2)},e(L1,L0),a,b,{a},{},b", "{c(L0),a(L1)},e(L1,L0),a,b,{a},{b,e(L2,L2)},b", "{c(L0),a(L1),a},e(L1,L0),{c(L2),a(L3),b,e(L4,L4)},e(L3,L2),a,{},b", "{c(L0),a(L1),a},e(L1,L0),{c(L2),a(L3)},e(L3,L2),a,{b,e(L4,L4)},b", "{c(L0),a(L1),b,e(L2,L2)},e(L1,L0),{c(L3),a(L4)},e(L4,L3),a,{a},b", "{c(L0),a(L1),a},e(L1,L0),{c(L2),a(L3),b,e(L4,L4)},e(L3,L2),{c(L5),a(L6)},e(L6,L5),a"]
- name: generated-46
  program: "a,b,e(Z3,Z3).\ne(X0,X1) :- {c(X1)},a,a,c(X0)."
  successors: ["{c(L0)},a,a,c(L0),a,b"]
- name: generated-47
  program: "a,a.\n<^>(b(X0),b) :- ."
  successors: ["a,a"]
- name: generated-48
  program: "a,a,a,e(Y4,Y4),a.\na,<+>(a) :- {},<+>(a(X0),b,c(X0))."
  successors: ["{},a(L0),b,c(L0),a(L1),b,c(L1),a(L2),b,c(L2),e(L3,L3)"]
- name: generated-49
  program: "a.\n<*>(a) :- a,c(X0),<*>({a}),a(X0)."
  successors: ["a,c(L0),{a},a(L0)"]
- name: generated-50
  program: "a(Z4),a.\n<+>(a(X1)),a :- {<+>({},b,X1=X2,c(X2)),c(X0),a(X0)}."
  successors: ["{{},b,c(Z4),c(L0),a(L0)}"]
- name: generated-51
  program: "b.\nM<*>(b) :- M<*>({a},b),e(X0,X0),a."
  successors: ["{a},b,e(L0,L0),a"]
- name: generated-52
  program: "a.\na :- {a},a(X0),c(X0)."
  successors: ["{a},a(L0),c(L0)"]
- name: generated-53
  program: "a,a.\n<*>(a),<*>(a(X0),M<0,2>(b(X3),b(X2))) :- a,<*>(e(X1,X0),M<0,2>(a,a,X2=X3),b(X1))."
  successors: ["a,a,a"]
- name: generated-54
  program: "{a,b},a,e(Y5,Y5),{}.\n{<1,2>(a),N<+>(b)},{M<^>(b),M<^>(e(X1,X2)),$p0} :- N<+>(a),$p0,a,<1,2>(a,a)."
  successors: ["a,a,a,a,a,e(L0,L0)"]
- name: generated-55
  program: "{}.\n{$p0} :- {$p0},a(X1),c(X1)."
  successors: ["{},a(L0),c(L0)"]
- name: generated-56
  program: "e(Z3,Z3).\ne(X1,X0) :- a,c(X1),a,c(X0)."
  successors: ["a,c(L0),a,c(L0)"]
- name: generated-57
  program: "b(Z13),b(Z12),{},e(Z10,Z11),{e(Z8,Z9),b}.\nN<+>({M<^>(a),M<*>(e(X4,X3),b)},e(X1,X2)),N<+>(b(X0)) :- a,N<+>({M<*>(c(X4),b,c(X3)),c(X2)},X0=X1)."
  successors: ["a,{c(Z8),b,c(Z9),c(Z11)},b(Z12),{},Z10=Z13", "a,{c(Z8),b,c(Z9),c(Z11)},b(Z13),{},Z10=Z12"]
  repaired: ["a,{c(Z11)},b(Z12),{e(Z8,Z9),b},Z10=Z13", "a,{c(Z11)},b(Z13),{e(Z8,Z9),b},Z10=Z12", "a,{c(Z8),b,c(Z9),c(Z11)},b(Z12),{},Z10=Z13", "a,{c(Z8),b,c(Z9),c(Z11)},b(Z13),{},Z10=Z12"]
- name: generated-58
  program: "{{},b(Y13)},a,e(Z11,Y13),{{},b(Z11)}.\n<2,2>({{N<^>(b(X4))},b(X2),$p0},<*>(a)),<^>(e(X5,X5),<+>(e(X6,X6))) :- {},e(X1,X1),<2,2>(e(X3,X3),$p0,a(X2),<*>(0))."
  successors: ["{},e(L0,L0),e(L1,L1),a(L2),e(L3,L3),a(L4),e(L4,L2)"]
- name: generated-59
  program: "b,e(Y2,Y2).\nM<^>(a,N<+>({b(X0)})),b :- b."
  successors: ["b,e(L0,L0)"]
- name: generated-60
  program: "a(Y8),b(Z5),{b(Z7)},b(Z7),a,{a(Z5)}.\n{b(X1),$p0},b(X1),<^>(a) :- {a},a(X2),c(X2),$p0."
  successors: []
- name: generated-61
  program: "b(Y1),a.\n<*>(b,a) :- a,<*>(a(X0),c(X0))."
  successors: ["a,b(Y1),a"]
- name: generated-62
  program: "a,{{b},a,b},e(Y4,Y4),b(Y6).\n<*>({{b,$p0},$p1},a) :- {},<*>($p0,b,$p1,a(X2),c(X2))."
  successors: ["{},b,a,b,a(L0),c(L0),e(L1,L1),b(Y6)"]
- name: generated-63
  program: "{a,{e(Z9,Z10),a(Z10)},b(Z12),b(Z12)},a.\n{a,N<0,1>({a,M<*>(b,a(X2)),$p0}),<^>({e(X3,X4),$p1},<0,1>(b(X5)))} :- N<0,1>({M<*>(c(X2)),a},$p0)."
  successors: []
- name: generated-64
  program: "b,a,{}.\n{$p0},a :- b,$p0."
  successors: ["b,b"]
- name: generated-65
  program: "a.\n<^>({{b,$p0}}),<^>(a,M<*>({b(X2),$p1})) :- ."
  successors: ["a"]
- name: generated-66
  program: "{{b,a(Z3)}},{}.\n{},{N<^>(b(X1)),{b,N<^>(a),$p0}} :- $p0."
  successors: ["a(Z3)"]
- name: generated-67
  program: "{b},{}.\n{$p0} :- $p0."
  successors: ["b,{}", "{b}"]
- name: generated-68
  program: "{a,a(Z5),a,a(Z6)}.\n{N<2,2>(a,a(X1)),$p0} :- $p0,N<2,2>(e(X2,X1),a,c(X2)),a."
  successors: ["e(L0,Z5),a,c(L0),e(L1,Z6),a,c(L1),a"]
- name: generated-69
  program: "a,e(Z8,Z9),e(Z4,Z9),e(Z4,Z8),a(Y12).\nM<^>({N<1,>(b)}),<+>(e(X1,X2)) :- c(X0),<+>({b(X1),c(X2)}),a(X0),a."
  successors: ["c(L0),{b(L1),c(L2)},{b(L3),c(L2)},{b(L3),c(L1)},a(L0),a,a,a(Y12)"]
- name: generated-70
  program: "b(Z1),b(Z2),{},{}.\nb(X0),{} :- c(X0)."
  successors: ["c(Z1),b(Z2),{}", "c(Z2),b(Z1),{}"]
- name: generated-71
  program: "b(Y1),a.\na :- a,c(X0),a(X0)."
  successors: ["a,c(L0),a(L0),b(Y1)"]
- name: generated-72
  program: "e(Y2,Y3),b(Y2).\nb(X0) :- {},b,c(X0)."
  successors: ["{},b,c(L0),e(L0,Y3)"]
- name: generated-73
  program: "{b,{b(Z4),b}}.\n{<1,>(b,{b(X1),<^>(b),$p0})} :- {},<1,>($p0,a,X2=X1,c(X2))."
  successors: []
- name: generated-74
  program: "{{e(Z12,Z13)},a,a,a,a,a,e(Z13,Z12)}.\n{{e(X2,X5),$p0},N<2,2>(a,N<*>(a)),e(X3,X4),$p1} :- {$p0,a,X4=X3,c(X2),b},$p1,N<2,2>({},N<*>({},e(X6,X6),a(X7),c(X7))),c(X5)."
  successors: ["{a,c(L0),b},{},{},{},e(L1,L1),a(L2),c(L2),{},e(L3,L3),a(L4),c(L4),{},e(L5,L5),a(L6),c(L6),c(L0)"]
- name: generated-75
  program: "a(Z8),b,a,b,a(Z10),a(Z10).\nb,N<1,>(a(X1),N<*>(a(X3)),N<*>(a)) :- e(X0,X0),N<1,>({},e(X1,X2),c(X2),N<*>(a(X4),e(X3,X4)),a),b."
  successors: ["e(L0,L0),{},e(Z8,L1),c(L1),a(L2),e(L3,L2),a,b,b,a(L3)", "e(L0,L0),{},e(L1,L2),c(L2),a(L3),e(Z8,L3),a,b,b,a(L1)", "e(L0,L0),{},e(L1,L2),c(L2),a(L3),e(L1,L3),a,b,a(Z8),b", "e(L0,L0),{},e(Z8,L1),c(L1),a,{},e(L2,L3),c(L3),a(L4),e(L2,L4),a,b,b", "e(L0,L0),{},e(L1,L2),c(L2),a,{},e(L1,L3),c(L3),a(L4),e(Z8,L4),a,b,b", "e(L0,L0),{},e(Z8,L1),c(L1),a,{},e(L2,L3),c(L3),a,{},e(L2,L4),c(L4),a,b,a,b"]
- name: generated-76
  program: "{a},b(Y3).\n{N<*>(a),N<*>(a),$p0} :- N<*>({a},e(X2,X2)),$p0,e(X1,X1)."
  successors: ["a,e(L0,L0),b(Y3)"]
- name: generated-77
  program: "a(Z2),a,b(Z2).\na(X0),N<0,2>(a) :- c(X0),N<0,2>(0),b."
  successors: ["c(L0),b,a,b(L0)", "c(L0),b,b(L0)"]
- name: generated-78
  program: "a,b(Z12),{a,e(Z13,Z12)},a,{e(Z13,Z10)},b(Z10).\n{e(X0,X1)},N<+>(b(X2),<*>(b(X4),{a,e(X3,X5)})) :- e(X1,X0),N<+>({},b(X2),<*>({},c(X5),c(X6),c(X3),X4=X6),a)."
  successors: ["e(L0,L1),{},b(L2),{},c(L2),c(L0),c(L1),a,a,a", "e(L0,L1),{},b(L0),{},c(L2),c(L2),c(L1),a,a,a", "e(L0,L1),{},b(L2),a,{},b(L0),a,a,{a,e(L1,L2)},a"]
- name: generated-79
  program: "b,b,b,a.\nb :- {},e(X0,X0)."
  successors: ["{},e(L0,L0),b,b,a"]
- name: generated-80
  program: "b(Z6),a(Y7),b(Z6),b.\nN<0,1>(a,<0,1>({b(X2),$p0}),<0,1>(a(X3),b(X4))),N<0,1>(a,N<^>(b)),b(X1) :- {},N<0,1>({a,a,<0,1>({c(X3),c(X4),c(X2),$p0})}),a(X1)."
  successors: ["{},a(L0),a(Y7),b(L0),b"]
- name: generated-81
  program: "e(Y6,Y6),{},{{e(Z4,Z4)}}.\n{N<^>(b),{e(X1,X2)},$p0},{} :- {X1=X2,b,b,c(X3),c(X3)},$p0."
  successors: []
- name: generated-82
  program: "a(Z4),a.\na(X0) :- X3=X3,X2=X0,c(X1),X2=X1."
  successors: ["c(Z4),a"]
- name: generated-83
  program: "a,a(Y1),b.\na :- b(X0),c(X0)."
  successors: ["b(L0),c(L0),a(Y1),b"]
- name: generated-84
  program: "{},b(Y8),a,{a,a}.\n{<+>(a)},{<^>(e(X4,X5)),{e(X2,X1),$p0}} :- X1=X2,<+>(e(X3,X3),b),b,$p0."
  successors: []
- name: generated-85
  program: "a,{{{},b},{},b,a},b.\nN<0,1>(a(X5)),{{{N<^>(b(X6),a(X6)),$p0},$p1},{$p2},$p3} :- {e(X4,X4)},N<0,1>(c(X5)),$p2,$p0,$p3,$p1."
  successors: ["{e(L0,L0)},b,a,b,a,b"]
- name: generated-86
  program: "a,b,b.\na :- b."
  successors: ["b,b,b"]
- name: generated-87
  program: "a,a.\n<^>(b) :- a,c(X0),a(X0)."
  successors: ["a,c(L0),a(L0),a,a"]
- name: generated-88
  program: "a(Y4),b(Y4),b.\nb(X0) :- X1=X2,c(X2),e(X0,X1)."
  successors: ["c(L0),e(L1,L0),a(L1),b"]
- name: generated-89
  program: "b(Z1),b,b(Z1).\nb(X0) :- {c(X0)}."
  successors: ["{c(L0)},b,b(L0)"]
- name: generated-90
  program: "a(Y5),a.\na,<*>({N<0,1>(a),N<0,1>(a),$p0},a,N<2,2>(a,b)) :- {<*>(b(X1),N<2,2>({c(X2)},b(X3),X4=X3,X2=X4,b),c(X1),N<0,1>(a),$p0,b)}."
  successors: ["{},a(Y5)"]
- name: generated-91
  program: "{b(Z5),b(Z6),a},a,a.\na,a,{N<1,2>(b(X1)),a,$p0} :- $p0,N<1,2>({e(X2,X2),c(X1),a})."
  successors: ["b(Z6),{e(L0,L0),c(Z5),a}", "b(Z5),{e(L0,L0),c(Z6),a}", "{e(L0,L0),c(Z5),a},{e(L1,L1),c(Z6),a}"]
- name: generated-92
  program: "{}.\n{<*>({<^>(a(X5),a)},{a(X3),M<+>(a,b(X4)),$p0}),$p1},M<^>(e(X6,X7),<2,2>(b)) :- <*>({a},M<+>(c(X4)),c(X3),$p0,b),b,$p1,c(X2),b(X2)."
  successors: ["b,c(L0),b(L0)"]
- name: generated-93
  program: "b(Z4),b(Z4).\nM<1,2>(b(X0)) :- a,M<1,2>({c(X0)},a)."
  successors: ["a,{c(L0)},a,b(L0)", "a,{c(L0)},a,{c(L0)},a"]
- name: generated-94
  program: "a(Y2),b(Y2).\nb(X0) :- c(X0)."
  successors: ["c(L0),a(L0)"]
- name: generated-95
  program: "a,{{e(Z12,Z11),a,a(Z11)},b,a(Z12)},a.\n{{e(X2,X3),M<1,>(a),$p0},$p1},M<*>(a,<^>(a)),a :- {c(X2),$p1,$p0},M<1,>(0),M<*>({a,e(X4,X4)}),c(X3)."
  successors: ["{c(L0),b,a(L0),a(L1)},{a,e(L2,L2)},c(L1)"]
- name: generated-96
  program: "b,{{},{},a(Z8),a(Z8)}.\n{M<0,>({$p0},{<*>(b(X3),a),$p1}),$p2} :- {$p2},M<0,>({$p0,<*>(c(X3))},$p1)."
  successors: ["{{},{},a(L0),a(L0)},b", "{a(L0),a(L0)},{},b"]
- name: generated-97
  program: "e(Z2,Z2),a(Y3),b.\ne(X0,X0),b :- ."
  successors: ["a(Y3)"]
- name: generated-98
  program: "b.\n<^>(b) :- ."
  successors: []
- name: generated-99
  program: "b,{b(Z6),e(Z6,Z7)},a(Z7).\n{b(X0),N<0,>(e(X1,X2))} :- {c(X0)},a,N<0,>({c(X1),X3=X3,c(X2)})."
  successors: []
- name: generated-100
  program: "{b(Z10),e(Z11,Z10),b(Z11)}.\nM<^>(b(X3)),{<^>(b(X4)),b(X1),$p0} :- {c(X2),$p0},X1=X2."
  successors: []
- name: generated-101
  program: "b,a,a,b.\nb :- ."
  successors: ["a,a,b"]
- name: generated-102
  program: "a(Y1),{},b.\n{} :- e(X0,X0)."
  successors: ["e(L0,L0),a(Y1),b"]
- name: generated-103
  program: "b(Z6),b(Z6).\n<+>(b(X0),N<^>(e(X1,X2))) :- <+>(a(X0))."
  successors: ["a(L0),a(L0)"]
- name: generated-104
  program: "a,a,a(Y7),a(Z6),a(Y7),a,a.\nM<+>(a),a(X0) :- M<+>(a),a,b(X0)."
  successors: ["a,a,a,a,a,b(L0),a(Z6),a(L0)", "a,a,a,a,a,b(Z6),a(L0),a(L0)"]
- name: generated-105
  program: "e(Z14,Z14),{e(Z11,Z12),b,a(Z12),b}.\n<^>(a(X2),M<0,2>(a,{b(X6),$p0}),{N<0,2>(e(X7,X8),b),$p1}),<^>(e(X3,X4),M<0,2>(a),M<0,2>(e(X5,X5))) :- {},b."
  successors: ["{},b,e(L0,L0),{e(Z11,L1),b,a(L1),b}"]
- name: generated-106
  program: "{a,a}.\nM<^>({M<*>(a(X1))},{<2,2>(a,e(X2,X2)),$p0}),{M<1,>(a),{a}} :- a,M<1,>({}),a."
  successors: []
- name: generated-107
  program: "b,{a},{a}.\n{a} :- a,a."
  successors: ["a,a,b,{a}"]
- name: generated-108
  program: "a,e(Y0,Y1),a.\na :- a."
  successors: ["a,e(Y0,Y1),a"]
- name: generated-109
  program: "a,a,a.\na :- {},a."
  successors: ["{},a,a,a"]
- name: generated-110
  program: "{{a},b},a,a,{b(Z5),b}.\n{{a},b},{$p0},<2,2>(a) :- {e(X1,X1),<2,2>(0),b},$p0."
  successors: ["{e(L0,L0),b},b(Z5),b"]
- name: generated-111
  program: "a,b,{a},a,a,{a}.\n{a},a :- ."
  successors: ["b,a,a,{a}"]
- name: generated-112
  program: "a,a(Z15),{},a(Z15),{a(Z12),a(Z12)}.\n{<*>(a(X4)),$p0},N<^>(b,<+>({e(X6,X7),$p1}),<+>({e(X8,X9),$p2})),a(X3) :- a(X3),a,$p0,<*>({c(X4),X5=X5})."
  successors: ["a(L0),a,a,a(L0),{a(L1),a(L1)}", "a(L0),a,{c(L1)},{c(L1)},a,{},a(L0)"]
- name: generated-113
  program: "a,{{a,e(Z4,Z5)}}.\nN<^>(b(X1)),{{a,$p0}} :- $p0,a,a."
  successors: ["e(Z4,Z5),a,a,a"]
- name: generated-114
  program: "a,{a},a,a(Z4).\n{a,M<^>({<^>(a(X2)),$p0})},N<*>(a,a,a(X1)) :- N<*>(b(X1)),a."
  successors: ["b(Z4),a"]
- name: generated-115
  program: "a,b.\na :- {a}."
  successors: ["{a},b"]
- name: generated-116
  program: "a,{e(Z6,Z7),b,a(Z8),b},{e(Z3,Z4),b}.\n{e(X2,X1),b,$p0} :- $p0,X1=X2."
  successors: ["a(Z8),b,a,{e(Z3,Z4),b},Z6=Z7", "a,{e(Z6,Z7),b,a(Z8),b},Z3=Z4"]
- name: generated-117
  program: "b,b,e(Z6,Z7),b(Y13),b,b,b,e(Z11,Z7).\n<0,2>(b),e(X0,X1) :- {b(X2),c(X2),<0,2>({e(X3,X3)})},e(X1,X0)."
  successors: ["{b(L0),c(L0)},e(L1,Z6),b,b,b(Y13),b,b,b,e(Z11,L1)", "{b(L0),c(L0)},e(L1,Z11),b,b,e(Z6,L1),b(Y13),b,b,b", "{b(L0),c(L0),{e(L1,L1)}},e(L2,Z6),b,b(Y13),b,b,b,e(Z11,L2)", "{b(L0),c(L0),{e(L1,L1)}},e(L2,Z11),b,e(Z6,L2),b(Y13),b,b,b", "{b(L0),c(L0),{e(L1,L1)},{e(L2,L2)}},e(L3,Z6),b(Y13),b,b,b,e(Z11,L3)", "{b(L0),c(L0),{e(L1,L1)},{e(L2,L2)}},e(L3,Z11),e(Z6,L3),b(Y13),b,b,b"]
- name: generated-118
  program: "e(Y1,Y3),a(Y3).\nb :- a(X0),b(X0)."
  successors: []
- name: generated-119
  program: "a,a.\na :- ."
  successors: ["a"]
- name: generated-120
  program: "b(Z1),b(Z1),b,b.\nb(X0) :- {a,b(X0)}."
  successors: ["{a,b(L0)},b(L0),b,b"]
- name: generated-121
  program: "b(Y16),e(Y14,Y15),{e(Z10,Z10),e(Z12,Z12),a(Z13)}.\n{e(X1,X1),M<*>(e(X2,X2)),$p0} :- $p0,M<*>(b(X4),X3=X5,c(X4),X3=X5)."
  successors: ["a(Z13),b(L0),c(L0),b(Y16),e(Y14,Y15)"]
- name: generated-122
  program: "a.\n<*>(a(X1),N<1,2>(a)) :- <*>(N<1,2>(e(X2,X2)),c(X1),a),e(X0,X0)."
  successors: ["e(L0,L0),a"]
- name: generated-123
  program: "e(Y1,Y1),a,b.\nb :- {b,c(X0)},b(X0)."
  successors: ["{b,c(L0)},b(L0),e(L1,L1),a"]
- name: generated-124
  program: "a,a,a,a,a,a.\n<+>(a) :- b,<+>(c(X0),a,X1=X1,b(X0))."
  successors: ["b,c(L0),a,b(L0),c(L1),a,b(L1),c(L2),a,b(L2),c(L3),a,b(L3),c(L4),a,b(L4),c(L5),a,b(L5)"]
- name: generated-125
  program: "a.\n<1,>(a) :- <1,>(b(X0),c(X0)),a."
  successors: ["b(L0),c(L0),a"]
- name: generated-126
  program: "{{{a(Z5),b}},e(Z7,Z7)},a,a.\n{{{<^>(a),$p0},$p1},e(X3,X3),$p2} :- {a},$p1,$p0,$p2."
  successors: ["{a},a(Z5),b,a,a"]
- name: generated-127
  program: "a,e(Z2,Z3),b(Y4).\ne(X0,X1) :- X0=X1."
  successors: ["a,b(Y4),Z2=Z3"]
- name: generated-128
  program: "e(Y1,Y1),a,a.\na,a,a :- {}."
  successors: []
- name: generated-129
  program: "b,{{e(Z7,Z8),b(Z9)}},{{},a,b}.\n{{<^>(a),<^>(b(X3)),$p0},$p1} :- {e(X2,X2),$p0,$p1}."
  successors: ["{e(L0,L0),e(Z7,Z8),b(Z9)},b,{{},a,b}", "{e(L0,L0),a,b},b,{{e(Z7,Z8),b(Z9)}}"]
- name: generated-130
  program: "e(Z4,Z4),a(Y9),a,e(Z6,Z6),e(Y7,Y8).\ne(X0,X0),<0,2>(e(X1,X1)),a :- <0,2>({})."
  successors: ["a(Y9),e(L0,L0),e(Y7,Y8)", "{},a(Y9),e(Y7,Y8)"]
- name: generated-131
  program: "b(Y1),b,b(Y1).\nb :- a."
  successors: ["a,b(L0),b(L0)"]
- name: generated-132
  program: "b(Z1).\nb(X0),N<^>(a) :- a(X0)."
  successors: ["a(Z1)"]
- name: generated-133
  program: "a(Y19),{a,a(Z18),a(Z13),a(Z14),e(Z15,Z16)},e(Z17,Z18).\n<*>({a,<2,2>(a(X4)),$p0}),<*>(e(X1,X2)) :- {},<*>(<2,2>(c(X5),b,e(X5,X4)),$p0,b(X3),X3=X2,c(X1),b)."
  successors: ["{},c(L0),b,e(L0,L1),c(L2),b,e(L2,Z13),a(Z14),e(Z15,Z16),b(L1),c(Z17),b,a(Y19)", "{},c(L0),b,e(L0,L1),c(L2),b,e(L2,Z14),a(Z13),e(Z15,Z16),b(L1),c(Z17),b,a(Y19)", "{},c(L0),b,e(L0,Z13),c(L1),b,e(L1,Z14),a(L2),e(Z15,Z16),b(L2),c(Z17),b,a(Y19)"]
- name: generated-134
  program: "b(Y0),a,b.\na,b :- {},a."
  successors: ["{},a,b(Y0)"]
- name: generated-135
  program: "b(Z1),{b}.\nb(X0),{<^>(b),b} :- a,c(X0),a."
  successors: ["a,c(Z1),a"]
- name: generated-136
  program: "{b,a(Z5),a},a,b.\n{<+>(b),$p0} :- <+>({b},e(X2,X2)),$p0,e(X1,X1)."
  successors: ["{b},e(L0,L0),a(Z5),a,e(L1,L1),a,b"]
- name: generated-137
  program: "{{a}},a(Z2),b.\n{{N<1,2>(a)}},a(X0) :- b,c(X0),N<1,2>(a)."
  successors: ["b,c(Z2),a,b"]
- name: generated-138
  program: "{{a(Z7),a(Z7)}}.\n{{N<0,2>(a(X3)),$p0},$p1} :- b,$p1,e(X2,X2),$p0,N<0,2>({e(X4,X4),c(X3)},a)."
  successors: ["b,e(L0,L0),a(L1),a(L1)", "b,e(L0,L0),a(L1),{e(L2,L2),c(L1)},a", "b,e(L0,L0),{e(L1,L1),c(L2)},a,{e(L3,L3),c(L2)},a"]
- name: generated-139
  program: "b,{e(Z4,Z4)},b.\n{$p0} :- {},$p0."
  successors: ["{},e(L0,L0),b,b"]
- name: generated-140
  program: "{{b},e(Z6,Z6)},b.\n{{b(X4),$p0},{b,$p1},e(X3,X3),$p2},N<^>(a) :- $p1,$p2,$p0,a(X4)."
  successors: []
- name: generated-141
  program: "a,b.\nb :- {}."
  successors: ["{},a"]
- name: generated-142
  program: "b(Z12),{b,a(Z14)},b(Z14),b(Z12).\n<+>(b(X3)),<+>({M<^>(b,a(X8)),$p0},<1,2>(b(X4))),<*>(a,b(X6),<*>({$p1})) :- {a(X2)},c(X2),<*>(c(X6),<*>({c(X7),$p1},b(X7),a)),<+>({b(X3),a},$p0,<1,2>(e(X5,X4),b(X5))),b."
  successors: []
- name: generated-143
  program: "b(Y7),{a,a},a(Y7),{{{}},a}.\n{{<0,1>(a(X4),e(X5,X4)),{b},$p0},<+>(a),$p1},{a,a,$p2} :- a(X3),<+>(b),<0,1>({c(X5)}),$p2,b(X3),$p1,$p0."
  successors: []
- name: generated-144
  program: "a,b,b(Z8),e(Z10,Z10).\nN<+>(b(X2),M<+>(e(X3,X3))),N<+>(a,b) :- N<+>(a(X2),M<+>({X4=X5,a(X5),c(X4)})),a(X0),c(X1),e(X1,X0)."
  successors: ["a(Z8),{a(L0),c(L0)},a(L1),c(L2),e(L2,L1)"]
- name: generated-145
  program: "b,a,a(Z10),a(Y13),a,a(Z10),a(Z12),a(Z12).\n<2,2>(a),<1,>(b,<*>(a(X3)),a(X0)) :- <2,2>(0),<1,>(e(X1,X0),<*>({a(X3),b}),c(X1),e(X2,X2))."
  successors: ["e(L0,L1),{a(L2),b},{a(Y13),b},{a(L2),b},{a(L1),b},c(L0),e(L3,L3)", "e(L0,Y13),{a(L1),b},{a(L1),b},{a(L2),b},{a(L2),b},c(L0),e(L3,L3)"]
- name: generated-146
  program: "a,a,b(Y0),a.\na :- a,b."
  successors: ["a,b,a,b(Y0),a"]
- name: generated-147
  program: "a,{},b(Y1).\n{} :- c(X0),b(X0)."
  successors: ["c(L0),b(L0),a,b(Y1)"]
- name: generated-148
  program: "b,b.\n<+>(b,N<1,2>(b)) :- <+>({a(X0),c(X0),a},N<1,2>(b,b))."
  successors: ["{a(L0),c(L0),a},b,b"]
- name: generated-149
  program: "a,a.\na,<*>(e(X1,X1),{<*>(b(X4),a)}),<*>(b,<*>(e(X3,X4),a(X3)),a(X2)) :- {},<*>(a,c(X2),a,<*>(b)),c(X0),a(X0)."
  successors: ["{},c(L0),a(L0),a"]
- name: generated-150
  program: "a(Y8),{}.\nM<0,1>(e(X2,X1),N<*>(b,a(X4)),<1,2>(b(X6),{e(X7,X5),b})),{},M<0,1>(a,a,{M<2,2>(b),$p0}) :- a,M<0,1>({c(X2),$p0,X3=X3,N<*>({a,c(X4)}),b(X1)},<1,2>({},b(X6),a,c(X7),c(X5)),M<2,2>(b))."
  successors: ["a,a(Y8)"]
- name: generated-151
  program: "a,a,a,b.\nM<*>(a,b,a) :- M<*>(0)."
  successors: ["a"]
- name: generated-152
  program: "b,{{b(Z7),a,b(Z7),a,a}}.\n{<*>(a(X0)),<0,1>({N<1,>(b(X2),a),a})} :- <*>({b(X1)},c(X0),b(X1)),<0,1>({},N<1,>(b(X3),e(X2,X3)),b)."
  successors: []
- name: generated-153
  program: "a,a.\nM<^>(b) :- {}."
  successors: ["{},a,a"]
- name: generated-154
  program: "b,b(Z7),{{e(Z7,Z8),b}}.\nN<*>(b(X2)),{{{M<*>(a),M<*>(a)},$p0},{N<*>(e(X3,X1),b)}} :- {M<*>(0),$p0,N<*>(c(X1),c(X2),c(X3))}."
  successors: []
- name: generated-155
  program: "a.\nN<^>(b,a,<1,2>(e(X6,X6))),N<^>({{a(X3)},$p0},<1,2>(e(X5,X5)),b(X4)) :- a,X2=X1,c(X2),a(X1)."
  successors: ["a,c(L0),a(L0),a"]
- name: generated-156
  program: "b.\n<0,1>(e(X2,X1),a) :- {a},a(X0),c(X0),<0,1>({c(X2),X3=X3,b(X1)})."
  successors: ["{a},a(L0),c(L0),b"]
- name: generated-157
  program: "a,a,{a},{},b,{e(Z5,Z5)},a.\nM<1,2>({e(X2,X1)}),a,M<1,2>(a,{$p0}) :- {M<1,2>(a,e(X1,X2),$p0)}."
  successors: []
- name: generated-158
  program: "a,a,a(Y3).\nM<^>(a,N<*>(a(X2))),a,M<^>(b(X1),b) :- {},e(X0,X0)."
  successors: ["{},e(L0,L0),a,a(Y3)"]
- name: generated-159
  program: "a,{e(Z7,Z7),b},{e(Z4,Z4),b(Z5)},a.\n<^>(a),{e(X1,X1),$p0} :- {$p0,b,b}."
  successors: []
- name: generated-160
  program: "e(Z6,Z7),e(Z8,Z9),e(Y10,Y11).\nM<^>(e(X1,X2),M<+>(e(X3,X4))) :- a,c(X0),a(X0)."
  successors: []
- name: generated-161
  program: "a,a,b,a(Y3).\n<*>(a) :- b,<*>({},e(X0,X0))."
  successors: ["b,{},e(L0,L0),{},e(L1,L1),b,a(Y3)"]
- name: generated-162
  program: "{e(Z6,Z6)}.\n{e(X1,X1)},M<^>(a,{N<+>(b,e(X4,X4)),$p0}) :- c(X2),b(X3),e(X2,X3)."
  successors: ["c(L0),b(L1),e(L0,L1)"]
- name: generated-163
  program: "b(Y6),a(Y7),a(Z5),e(Y7,Z5).\na(X0) :- {X2=X2,X3=X3,c(X1),a,e(X0,X1)}."
  successors: ["{c(L0),a,e(L1,L0)},b(Y6),a(L2),e(L1,L2)", "{c(L0),a,e(L1,L0)},b(Y6),a(L2),e(L2,L1)"]
- name: generated-164
  program: "a.\n<0,>(b) :- {b},<0,>(b(X1),X0=X0,c(X1),b)."
  successors: ["{b},a"]
- name: generated-165
  program: "b,{},a,a.\na,{<0,>(a,M<1,>(a)),$p0} :- {$p0,b(X2),a,<0,>({M<1,>({})})},X2=X1,c(X1)."
  successors: ["{b(L0),a},c(L0),b,a"]
- name: generated-166
  program: "a,a(Z6),{a}.\n<+>(a,N<^>(e(X1,X2),e(X3,X4))),<+>(a(X0)),{a} :- {},<+>(c(X0))."
  successors: ["{},c(Z6)"]
- name: generated-167
  program: "a(Y3),a,a(Y3).\na(X0),N<+>(a) :- c(X0),N<+>(a)."
  successors: ["c(L0),a,a(L0)"]
- name: generated-168
  program: "a(Z7),a(Z7).\n<^>({b,{N<*>(e(X5,X4)),N<*>(b(X4),a),$p0}},{$p1}),a(X2) :- c(X3),e(X2,X3)."
  successors: ["c(L0),e(L1,L0),a(L1)"]
- name: generated-169
  program: "a.\nN<^>(b) :- ."
  successors: ["a"]
- name: generated-170
  program: "{b,{a(Z7),{b(Z9)},b,b(Z9)}}.\n<^>(a(X4),<^>({a})),{b,{a(X3),{$p0},$p1},$p2} :- $p0,$p1,$p2,c(X3)."
  successors: ["b(L0),b,b(L0),c(Z7)"]
- name: generated-171
  program: "{}.\n{N<*>(a),$p0} :- {N<*>(b(X2),c(X2)),$p0},e(X1,X1)."
  successors: ["{},e(L0,L0)"]
- name: generated-172
  program: "b(Y3),b(Y3),{}.\n{},b(X0) :- X1=X1,c(X0)."
  successors: ["c(L0),b(L0)"]
- name: generated-173
  program: "b(Z6),b.\nb,<0,2>(b,e(X3,X3),N<^>(e(X5,X5))),b(X0) :- e(X0,X1),X2=X1,c(X2),a,<0,2>(a,a(X4),c(X4))."
  successors: ["e(Z6,L0),c(L0),a"]
- name: generated-174
  program: "a(Z1),a,a(Z1).\na(X0) :- {},c(X0)."
  successors: ["{},c(L0),a,a(L0)"]
- name: generated-175
  program: "a,b.\na :- ."
  successors: ["b"]
- name: generated-176
  program: "a(Y3),e(Y4,Y4).\nN<*>(a(X0),e(X2,X1)) :- {N<*>({a(X0),X1=X2,a})},a,a."
  successors: ["{{a(Y3),a}},a,a"]
- name: generated-177
  program: "b(Z11),b,e(Z13,Z11),a(Z13),a(Z12),{a(Z12)}.\n<*>(b(X3),<^>(b(X7)),<1,>(a(X4))),a(X1),N<*>(b,<*>({a(X6),$p0})) :- X2=X1,N<*>(<*>($p0,c(X6)),a),c(X2),<*>({c(X3)},<1,>({X4=X5,a,c(X5),a}))."
  successors: ["c(L0),a,c(L0),{c(L1)},{a,c(L2),a},e(L2,L1)", "c(L0),a,c(L1),{c(L2)},{a,c(L0),a},e(L1,L2)"]
- name: generated-178
  program: "b.\nb :- b."
  successors: ["b"]
- name: generated-179
  program: "{{a}},e(Z9,Z9).\ne(X3,X2),{<*>(b,N<+>(a,b(X7))),{<*>(e(X5,X6),N<+>(a)),$p0},$p1} :- {$p0},c(X2),X4=X4,$p1,<*>(b(X5),c(X6),N<+>({},c(X8),X7=X8),a),c(X3)."
  successors: ["{a},c(L0),c(L0)"]
- name: generated-180
  program: "b,{a(Z4)},{b},b.\nb,{<^>(b(X2)),$p0} :- b(X1),c(X1),$p0,a."
  successors: ["b(L0),c(L0),a(Z4),a,{b},b", "b(L0),c(L0),b,a,{a(Z4)},b"]
- name: generated-181
  program: "b(Z16),b(Z9),a(Y17),b(Z14),{b(Z10)},{b(Z15)},a.\na,b(X1),<0,1>({<0,1>(b(X2)),$p0},M<0,1>(b(X4))) :- <0,1>(M<0,1>({X6=X4},e(X5,X6),c(X5)),$p0,<0,1>({c(X3)},X2=X3)),a(X1),a."
  successors: ["a(Z16),a,b(Z9),a(Y17),b(Z14),{b(Z10)},{b(Z15)}", "a(Z9),a,b(Z16),a(Y17),b(Z14),{b(Z10)},{b(Z15)}", "a(Z14),a,b(Z16),b(Z9),a(Y17),{b(Z10)},{b(Z15)}", "b(Z10),a(Z16),a,b(Z9),a(Y17),b(Z14),{b(Z15)}", "b(Z15),a(Z16),a,b(Z9),a(Y17),b(Z14),{b(Z10)}", "b(Z10),a(Z9),a,b(Z16),a(Y17),b(Z14),{b(Z15)}", "b(Z15),a(Z9),a,b(Z16),a(Y17),b(Z14),{b(Z10)}", "b(Z10),a(Z14),a,b(Z16),b(Z9),a(Y17),{b(Z15)}", "b(Z15),a(Z14),a,b(Z16),b(Z9),a(Y17),{b(Z10)}", "{},e(L0,Z9),c(L0),b(Z10),a(Z16),a,a(Y17),b(Z14),{b(Z15)}", "{},e(L0,Z14),c(L0),b(Z10),a(Z16),a,b(Z9),a(Y17),{b(Z15)}", "{},e(L0,Z9),c(L0),b(Z15),a(Z16),a,a(Y17),b(Z14),{b(Z10)}", "{},e(L0,Z14),c(L0),b(Z15),a(Z16),a,b(Z9),a(Y17),{b(Z10)}", "{},e(L0,Z16),c(L0),b(Z10),a(Z9),a,a(Y17),b(Z14),{b(Z15)}", "{},e(L0,Z14),c(L0),b(Z10),a(Z9),a,b(Z16),a(Y17),{b(Z15)}", "{},e(L0,Z16),c(L0),b(Z15),a(Z9),a,a(Y17),b(Z14),{b(Z10)}", "{},e(L0,Z14),c(L0),b(Z15),a(Z9),a,b(Z16),a(Y17),{b(Z10)}", "{},e(L0,Z16),c(L0),b(Z10),a(Z14),a,b(Z9),a(Y17),{b(Z15)}", "{},e(L0,Z9),c(L0),b(Z10),a(Z14),a,b(Z16),a(Y17),{b(Z15)}", "{},e(L0,Z16),c(L0),b(Z15),a(Z14),a,b(Z9),a(Y17),{b(Z10)}", "{},e(L0,Z9),c(L0),b(Z15),a(Z14),a,b(Z16),a(Y17),{b(Z10)}", "{c(Z10)},a(Z16),a,b(Z9),a(Y17),b(Z14),{b(Z15)}", "{c(Z15)},a(Z16),a,b(Z9),a(Y17),b(Z14),{b(Z10)}", "{c(Z10)},a(Z9),a,b(Z16),a(Y17),b(Z14),{b(Z15)}", "{c(Z15)},a(Z9),a,b(Z16),a(Y17),b(Z14),{b(Z10)}", "{c(Z10)},a(Z14),a,b(Z16),b(Z9),a(Y17),{b(Z15)}", "{c(Z15)},a(Z14),a,b(Z16),b(Z9),a(Y17),{b(Z10)}", "{},e(L0,Z9),c(L0),{c(Z10)},a(Z16),a,a(Y17),b(Z14),{b(Z15)}", "{},e(L0,Z14),c(L0),{c(Z10)},a(Z16),a,b(Z9),a(Y17),{b(Z15)}", "{},e(L0,Z9),c(L0),{c(Z15)},a(Z16),a,a(Y17),b(Z14),{b(Z10)}", "{},e(L0,Z14),c(L0),{c(Z15)},a(Z16),a,b(Z9),a(Y17),{b(Z10)}", "{},e(L0,Z16),c(L0),{c(Z10)},a(Z9),a,a(Y17),b(Z14),{b(Z15)}", "{},e(L0,Z14),c(L0),{c(Z10)},a(Z9),a,b(Z16),a(Y17),{b(Z15)}", "{},e(L0,Z16),c(L0),{c(Z15)},a(Z9),a,a(Y17),b(Z14),{b(Z10)}", "{},e(L0,Z14),c(L0),{c(Z15)},a(Z9),a,b(Z16),a(Y17),{b(Z10)}", "{},e(L0,Z16),c(L0),{c(Z10)},a(Z14),a,b(Z9),a(Y17),{b(Z15)}", "{},e(L0,Z9),c(L0),{c(Z10)},a(Z14),a,b(Z16),a(Y17),{b(Z15)}", "{},e(L0,Z16),c(L0),{c(Z15)},a(Z14),a,b(Z9),a(Y17),{b(Z10)}", "{},e(L0,Z9),c(L0),{c(Z15)},a(Z14),a,b(Z16),a(Y17),{b(Z10)}"]
- name: generated-182
  program: "{},{{}}.\nN<*>({{<0,>(a,e(X3,X4)),<0,>(b(X5))},$p0},{$p1}) :- N<*>({},$p1,<0,>({},a,c(X3),c(X4),c(X5)),$p0,a,e(X2,X2)),a."
  successors: ["{},a,e(L0,L0),a"]
- name: generated-183
  program: "a(Y10),a(Z8),a(Z3),a(Z8),a(Z3),a(Y10).\n<+>(a(X0)) :- <+>(b(X0))."
  successors: ["b(L0),b(L1),b(L2),b(L1),b(L2),b(L0)"]
- name: generated-184
  program: "a,a(Y2),e(Y0,Y2).\na :- ."
  successors: ["a(L0),e(Y0,L0)"]
- name: generated-185
  program: "a,a.\na :- {}."
  successors: ["{},a"]
- name: generated-186
  program: "a,a,a,a,a.\n<1,>(a,a),a :- <1,>(b(X0),c(X0))."
  successors: ["b(L0),c(L0),a,a", "b(L0),c(L0),b(L1),c(L1)"]
- name: generated-187
  program: "a,e(Z2,Z2).\ne(X0,X1) :- {},c(X1),a,a(X0)."
  successors: ["{},c(L0),a,a(L0),a"]
- name: generated-188
  program: "a,a,a,a,a(Y4).\nM<1,>(a) :- a,M<1,>(b,b(X0),c(X0))."
  successors: ["a,b,b(L0),c(L0),a,a,a,a(Y4)", "a,b,b(L0),c(L0),b,b(L1),c(L1),a,a,a(Y4)", "a,b,b(L0),c(L0),b,b(L1),c(L1),b,b(L2),c(L2),a,a(Y4)", "a,b,b(L0),c(L0),b,b(L1),c(L1),b,b(L2),c(L2),b,b(L3),c(L3),a(Y4)"]
- name: generated-189
  program: "b(Z6),a,a,b(Z6).\na,<^>(e(X3,X4)),M<*>(b(X1)) :- M<*>(c(X1),X2=X2),e(X0,X0)."
  successors: ["c(L0),c(L0),e(L1,L1),a"]
- name: generated-190
  program: "{{a,b(Z5),a},b},a(Z5),e(Y6,Y6),a.\na,{<^>(b(X2)),{<0,1>(a),$p0},$p1} :- $p1,<0,1>(a,a),$p0."
  successors: ["b,a,b(L0),a,a(L0),e(L1,L1)", "b,a,a,b(L0),a,a(L0),e(L1,L1)"]
- name: generated-191
  program: "a(Y8),e(Z6,Z6).\nM<+>(e(X3,X2)) :- M<+>(c(X2),c(X3)),a(X1),c(X0),X0=X1."
  successors: ["c(L0),c(L0),a(L1),c(L1),a(Y8)"]
- name: generated-192
  program: "a,b.\nb,a :- {X0=X0,a(X3),X2=X2},a,X1=X1,c(X3)."
  successors: ["{a(L0)},a,c(L0)"]
- name: generated-193
  program: "b(Y8),e(Y10,Y10).\n<*>({<^>(a,a),$p0},M<0,>(e(X4,X5))),<*>({M<0,>(a,a(X6)),b(X2),$p1}) :- a,<*>({c(X3),X2=X3,$p1,b},$p0,M<0,>({e(X7,X5),e(X6,X4)},c(X7)))."
  successors: ["a,b(Y8),e(L0,L0)"]
- name: generated-194
  program: "a,{a(Z2)},a.\n{$p0} :- {},a,$p0."
  successors: ["{},a,a(Z2),a,a"]
- name: generated-195
  program: "a(Y2),b,a.\n<0,1>(a,<^>(b)) :- {<0,1>({a},e(X0,X0))}."
  successors: ["{},a(Y2),b,a"]
- name: generated-196
  program: "{},{{a,a},e(Z8,Y11)},e(Z8,Y11).\n{N<0,1>({a,$p0}),$p1} :- N<0,1>(c(X4),a(X4),$p0,a),c(X2),a(X3),e(X2,X3),$p1."
  successors: ["c(L0),a(L1),e(L0,L1),{{a,a},e(L2,L3)},e(L2,L3)", "c(L0),a(L1),e(L0,L1),{a,a},e(L2,L3),{},e(L2,L3)", "c(L0),a(L0),a,a,c(L1),a(L2),e(L1,L2),e(L3,L4),{},e(L3,L4)"]
- name: generated-197
  program: "e(Z7,Z7),{a,a}.\n{M<0,2>(a),$p0},e(X1,X1) :- e(X2,X2),M<0,2>(c(X3),a(X3)),$p0."
  successors: ["e(L0,L0),a,a", "e(L0,L0),c(L1),a(L1),a", "e(L0,L0),c(L1),a(L1),c(L2),a(L2)"]
- name: generated-198
  program: "a.\n<0,>(e(X9,X5),{{e(X7,X5),$p0},{$p1},$p2}),<0,>(e(X6,X8),{N<*>(b(X10)),M<*>(a),$p3},{M<0,>(a(X13),e(X11,X12)),$p4}) :- <0,>(N<*>(a,c(X10),b),X9=X6,$p1,M<0,>({e(X11,X13),b(X12)}),c(X7),$p3,c(X8),M<*>({}),$p4,$p0,$p2)."
  successors: ["a"]
- name: generated-199
  program: "b(Y3).\nN<^>(b,<+>({b,$p0}),a(X2)) :- e(X1,X1),a."
  successors: ["e(L0,L0),a,b(Y3)"]
- name: generated-200
  program: "{e(Z8,Z8)},b(Y9).\n{e(X0,X1),a(X2)},N<^>(a(X4),a,M<^>(a(X5),{a(X6)})),<*>(a(X3),N<+>(a)) :- {<*>({c(X3),b},N<+>(b,a)),c(X0)},c(X2),c(X1)."
  successors: []
- name: generated-201
  program: "b,a.\nN<^>({M<0,1>(b(X3)),$p0},M<0,2>({$p1},a)),N<^>(e(X4,X5)),<^>({<^>(b(X6)),$p2},<^>(b(X6))) :- a."
  successors: ["a,b,a"]
- name: generated-202
  program: "b,b(Y5).\n<*>(a,<1,>(b,e(X3,X2)),{<1,>(b,b(X4)),a(X1),$p0}) :- a,<*>(<1,>(e(X3,X2),c(X4),a),$p0,b(X1))."
  successors: ["a,b,b(Y5)"]
- name: generated-203
  program: "a(Y2),{},{},e(Y0,Y1).\n{} :- b,a."
  successors: ["b,a,a(Y2),{},e(Y0,Y1)"]
- name: generated-204
  program: "{{b}},a.\n<0,1>(a,<*>(b(X2),a)),{{<0,1>(b)}} :- {},c(X0),<0,1>(<*>(c(X2))),b(X0),e(X1,X1)."
  successors: ["{},c(L0),b(L0),e(L1,L1)"]
- name: generated-205
  program: "a(Y3),{a},{}.\n{<*>(a),$p0},{$p1} :- {},$p0,$p1,<*>(0)."
  successors: ["{},a,a(Y3)", "{},a(Y3)"]
- name: generated-206
  program: "a.\nN<^>(b,a(X0)) :- ."
  successors: ["a"]
- name: generated-207
  program: "a,{{{a,a,a}},e(Z7,Z8)}.\n{{{a,M<+>(a),$p0}},$p1},a :- {e(X2,X2),$p0,M<+>(0),$p1},a."
  successors: ["{e(L0,L0),e(Z7,Z8)},a"]
- name: generated-208
  program: "a(Z4),b(Z4).\na(X0),<0,2>(b(X2),e(X2,X3)) :- c(X1),e(X0,X1),<0,2>(a,c(X3))."
  successors: ["c(L0),e(L1,L0),b(L1)"]
- name: generated-209
  program: "{a(Z1)}.\n{a(X0)} :- b,c(X0),b."
  successors: ["b,c(Z1),b"]
- name: generated-210
  program: "a(Z12),b(Z15),b(Z15),{b(Z13)},{b(Z13)},b(Z12).\nN<*>({b(X1)},N<+>(b(X2))),<+>(a(X4)) :- {<+>(a(X4),b),N<*>({b,N<+>({},a,e(X2,X3),c(X3))},b(X1)),b,c(X0)},b(X0)."
  successors: ["{a(L0),b,{b,{},a,e(L1,L2),c(L2),{},a,e(L1,L3),c(L3),{},a,e(L0,L4),c(L4)},b(L5),b,c(L6)},b(L6),{b(L5)}", "{a(L0),b,{b,{},a,e(L1,L2),c(L2)},b(L3),{b,{},a,e(L1,L4),c(L4),{},a,e(L0,L5),c(L5)},b(L3),b,c(L6)},b(L6)", "{a(L0),b,{b,{},a,e(L0,L1),c(L1)},b(L2),{b,{},a,e(L3,L4),c(L4),{},a,e(L3,L5),c(L5)},b(L2),b,c(L6)},b(L6)"]
- name: generated-211
  program: "a,{a(Z3)},b.\n{$p0},<*>(a(X1),b) :- {},<*>(c(X1)),$p0."
  successors: ["{},a(Z3),a,b"]
- name: generated-212
  program: "{{}}.\n{<^>(b),{<^>(a)},$p0},M<^>(b) :- {e(X1,X1),$p0}."
  successors: ["{e(L0,L0)}"]
- name: generated-213
  program: "b,e(Z2,Z2).\nN<^>(b),e(X0,X1) :- c(X0),c(X1),a."
  successors: []
- name: generated-214
  program: "b(Z9),{{b},b,b,b,a,a}.\n<0,2>(b(X2),<^>({a,a,$p0})),{{b},N<+>(b,M<0,2>(b)),$p1} :- N<+>(M<0,2>(e(X4,X4)),e(X3,X3),b),b,$p1,<0,2>(c(X2)),a."
  successors: ["e(L0,L0),e(L1,L1),e(L2,L2),b,b,a,a,a,b(Z9)", "e(L0,L0),b,e(L1,L1),e(L2,L2),b,b,a,a,a,b(Z9)", "e(L0,L0),b,e(L1,L1),b,e(L2,L2),b,b,a,a,a,b(Z9)", "e(L0,L0),e(L1,L1),e(L2,L2),b,b,a,a,c(Z9),a", "e(L0,L0),b,e(L1,L1),e(L2,L2),b,b,a,a,c(Z9),a", "e(L0,L0),b,e(L1,L1),b,e(L2,L2),b,b,a,a,c(Z9),a"]
- name: generated-215
  program: "b(Z1),b(Z2),a(Z2),a.\nb(X0) :- {},b,a(X0)."
  successors: ["{},b,a(Z1),b(L0),a(L0),a", "{},b,a(L0),b(Z1),a(L0),a"]
- name: generated-216
  program: "{a},a,a,a,a.\na,{a},<0,1>(a) :- {},a,<0,1>(0),b(X0),c(X0)."
  successors: ["{},a,b(L0),c(L0),a,a,a", "{},a,b(L0),c(L0),a,a"]
- name: generated-217
  program: "{a(Z7),a(Z8),a,a,a},a(Z8),a.\n{<+>(a(X2)),<+>(a),$p0},<0,>({e(X3,X3),<0,1>(a),$p1}) :- $p0,<+>({a(X2),b}),<0,>({e(X4,X4),<0,1>(0),a,$p1})."
  successors: ["a,{a(Z7),b},{a(L0),b},a(L0),a"]
- name: generated-218
  program: "e(Z6,Z5),a,{{a,b(Z5)},b(Z6)},a.\n{{a,$p0},N<1,>(b(X2)),$p1},a :- $p1,N<1,>(b(X2)),$p0."
  successors: ["b(L0),b(L1),e(L0,L1),a"]
- name: generated-219
  program: "a(Z3),b,a.\n<0,1>(a(X0),b) :- <0,1>({X1=X0},c(X1),b,a),b."
  successors: ["b,a(Z3),b,a", "{},c(Z3),b,a,b,a"]
- name: generated-220
  program: "a(Y3),a,a,a,a,a,a.\n<+>(a,a) :- b,<+>({b},a)."
  successors: ["b,{b},a,{b},a,{b},a,a(Y3)"]
- name: generated-221
  program: "{b}.\n{M<1,2>(b),$p0} :- M<1,2>(X2=X3,a,c(X2),b(X3)),a(X1),$p0,c(X1)."
  successors: ["a,c(L0),b(L0),a(L1),c(L1)"]
- name: generated-222
  program: "b,a(Y1).\nb :- c(X0),b(X0)."
  successors: ["c(L0),b(L0),a(Y1)"]
- name: generated-223
  program: "a,a(Z11),e(Z11,Z10),a.\nM<0,1>(a),M<0,1>(a,<+>(e(X2,X3),a(X2))) :- b(X0),M<0,1>(<+>({X6=X4},e(X5,X5),X4=X6,c(X3)),b(X1),a(X1)),c(X0),a."
  successors: ["b(L0),c(L0),a,a,a(L1),e(L1,Z10),a", "b(L0),{},e(L1,L1),c(Z10),b(L2),a(L2),c(L0),a"]
- name: generated-224
  program: "{b},e(Z2,Y4),{a},a(Z2).\n{a},{b,$p0},a(X1) :- c(X1),$p0."
  successors: ["c(L0),e(L0,Y4)"]
- name: generated-225
  program: "b,b,b(Z3),b,b,b(Z6),b,b(Z3).\nN<+>(b,b(X0)),b :- {N<+>({},c(X0))}."
  successors: ["{{},c(L0),{},c(Z6),{},c(L0)},b"]
- name: generated-226
  program: "{b(Z10),a,a,{a},e(Z12,Z12)},a.\n{N<*>(b(X5),<+>(a)),{a,$p0},e(X2,X3)},b(X1) :- a,e(X4,X3),$p0,N<*>(e(X5,X6),b(X6),<+>({})),X2=X4,c(X1)."
  successors: []
- name: generated-227
  program: "b,{a,b},b.\n{N<*>(a),b,$p0},<*>(b) :- {a,<*>(e(X2,X2),b),N<*>(0),a(X1),$p0,c(X1)}."
  successors: ["{a,e(L0,L0),b,e(L1,L1),b,a(L2),c(L2)}"]
- name: generated-228
  program: "{e(Z10,Z10)},{e(Z13,Z14),b(Z15)},{},{e(Z12,Z12)},a.\na,N<+>({e(X2,X2)},{<^>(e(X4,X5),b(X6))}) :- a(X0),N<+>(c(X3),a,a(X3)),c(X1),X1=X0,a."
  successors: []
  repaired: ["a(L0),c(L1),a,a(L1),c(L0),a,{e(Z13,Z14),b(Z15)},{e(L2,L2)}"]
- name: generated-229
  program: "a(Z2),e(Z1,Z2),{b},{b},a(Z1).\na(X0),<^>(a),{b} :- {},b(X0)."
  successors: ["{},b(L0),e(L1,L0),{b},a(L1)", "{},b(L0),a(L1),e(L0,L1),{b}"]
- name: generated-230
  program: "b,{e(Z8,Z9),e(Z10,Z11),e(Z12,Z13)}.\n{M<+>(e(X2,X3)),$p0} :- a,$p0,M<+>(e(X4,X4),e(X3,X2)),a(X1),c(X1)."
  successors: ["a,e(L0,L0),e(Z9,Z8),e(L1,L1),e(Z11,Z10),e(L2,L2),e(Z13,Z12),a(L3),c(L3),b"]
- name: generated-231
  program: "e(Z5,Z5).\nM<^>(b(X4),{$p0},{<*>(b),$p1}),e(X2,X3) :- {c(X3)},b(X2)."
  successors: ["{c(L0)},b(L0)"]
- name: generated-232
  program: "{{},e(Z6,Z7)},{{}},e(Y8,Z7).\n{{<*>(e(X2,X3))},<*>(a(X1)),$p0} :- $p0,<*>(a,c(X1),a,X3=X2),b,b."
  successors: ["e(Z6,L0),b,b,{{}},e(Y8,L0)", "b,b,{{},e(Z6,L0)},e(Y8,L0)"]
- name: generated-233
  program: "a(Y1),a(Y1).\nM<^>(b,{<+>(b),$p0},{a}) :- {},a,a."
  successors: ["{},a,a,a(L0),a(L0)"]
- name: generated-234
  program: "a,{}.\na,{} :- e(X0,X0)."
  successors: ["e(L0,L0)"]
- name: generated-235
  program: "e(Z8,Z6),e(Z7,Z8),a(Y9),a.\ne(X1,X0),<+>(a,e(X2,X3)) :- <+>(X3=X2),X1=X0."
  successors: ["a(Y9),Z6=Z7"]
- name: generated-236
  program: "{}.\n<^>(a,N<+>(a(X1),b(X2))),{} :- e(X0,X0)."
  successors: ["e(L0,L0)"]
- name: generated-237
  program: "{{a}},a,{{a(Z2),a}}.\n{{$p0}} :- {},b,$p0."
  successors: ["{},b,a,a,{{a(Z2),a}}", "{},b,a(Z2),a,{{a}},a"]
- name: generated-238
  program: "{},e(Z10,Z11),{a,e(Z15,Z15),e(Z17,Z17),b(Z18)},e(Z12,Z13).\n{$p0},N<2,2>(e(X3,X2)),{a,<*>(e(X4,X4)),$p1} :- $p1,a,<*>({},e(X5,X5),a),N<2,2>({c(X3)},c(X2)),$p0."
  successors: ["b(Z18),a,{},e(L0,L0),a,{},e(L1,L1),a,{c(Z10)},c(Z11),{c(Z12)},c(Z13)"]
- name: generated-239
  program: "b(Z1).\n<^>(b(X0)) :- {}."
  successors: []
- name: generated-240
  program: "b(Z7),e(Z5,Z6),b(Z10),b,e(Z8,Z9),a(Y11).\nM<^>({{a,$p0},<+>(a),$p1}),e(X2,X3),b(X4) :- {},e(X2,X3),c(X4),b."
  successors: ["{},e(Z5,Z6),c(Z7),b,b(Z10),b,e(Z8,Z9),a(Y11)", "{},e(Z5,Z6),c(Z10),b,b(Z7),b,e(Z8,Z9),a(Y11)"]
- name: generated-241
  program: "{b(Z10),a},{b(Z14)},a(Z11),e(Z10,Z11).\ne(X2,X1),N<0,1>(a(X3),<*>({b(X5),$p0})) :- c(X1),N<0,1>(a(X3),<*>({c(X5)},$p0,e(X6,X6)),a(X4),c(X4)),b,c(X2)."
  successors: ["c(L0),b,c(L1),{b(L1),a},{b(Z14)},a(L0)", "c(L0),a(L0),{c(L1)},a,e(L2,L2),{c(Z14)},e(L3,L3),a(L4),c(L4),b,c(L1)"]
- name: generated-242
  program: "a(Z12),b,{},a,a(Z12).\nN<2,2>(a(X4)),{<^>(e(X5,X6),N<^>(b,b(X7)))},<+>(b,<0,>(a)) :- b(X2),X0=X3,c(X2),X0=X3,<+>(b,<0,>(a),b),N<2,2>(a(X4)),X1=X1."
  successors: ["b(L0),c(L0),b,b,a(L1),a(L1),a"]
- name: generated-243
  program: "{b(Z9),b(Z12),b(Z9),b(Z12),{a,a}},e(Y13,Y13).\n{<1,2>(b(X2)),N<2,2>(b(X3)),{<1,2>(a),$p0},$p1} :- N<2,2>({c(X4),e(X4,X3)}),$p1,<1,2>({},c(X2)),$p0."
  successors: ["{c(L0),e(L0,L1)},{c(L2),e(L2,L3)},b(L1),{},c(L3),a,e(L4,L4)", "{c(L0),e(L0,L1)},{c(L2),e(L2,L1)},b(L3),{},c(L3),a,e(L4,L4)", "{c(L0),e(L0,L1)},{c(L2),e(L2,L3)},{},c(L1),{},c(L3),e(L4,L4)", "{c(L0),e(L0,L1)},{c(L2),e(L2,L1)},{},c(L3),{},c(L3),e(L4,L4)"]
- name: generated-244
  program: "{{a(Z4)}},{a,a}.\n{<^>({a(X3),$p0}),$p1},{<^>(a),<^>(a),$p2} :- {$p2},$p1."
  successors: ["{{a(Z4)}},a,a"]
- name: generated-245
  program: "a,{{{a(Z8)},b},b(Z10),b(Z10),a}.\n{{{a(X3),$p0},$p1},<1,2>(b(X5)),$p2} :- e(X3,X4),$p1,<1,2>(c(X5),b),a(X4),$p0,$p2."
  successors: ["e(Z8,L0),b,c(L1),b,a(L0),b(L1),a,a", "e(Z8,L0),b,c(L1),b,c(L1),b,a(L0),a,a"]
- name: generated-246
  program: "b(Y5),b(Z3),e(Y5,Z3).\n<1,2>(b(X0)) :- b,<1,2>({c(X0),b}),a."
  successors: ["b,{c(L0),b},a,b(L1),e(L0,L1)", "b,{c(L0),b},a,b(L1),e(L1,L0)", "b,{c(L0),b},{c(L1),b},a,e(L0,L1)"]
- name: generated-247
  program: "e(Z2,Z2).\ne(X1,X0) :- {a(X0)},a(X1)."
  successors: ["{a(L0)},a(L0)"]
- name: generated-248
  program: "b(Z5),b,e(Y9,Y9),{b,e(Z6,Z6)}.\n<^>(e(X1,X2)),b(X0),{b,M<^>(e(X3,X4))} :- {b(X0)}."
  successors: []
- name: generated-249
  program: "b(Z5),b(Z5),a,a(Z6),b(Z6).\n<*>(b(X0)) :- {},<*>(c(X1),e(X1,X0)),b."
  successors: ["{},c(L0),e(L0,L1),c(L2),e(L2,L1),c(L3),e(L3,L4),b,a,a(L4)"]
- name: generated-250
  program: "{a(Z16),e(Z17,Z17)},{{e(Z12,Z12)},b(Z16),a,b(Z15)}.\n{N<^>(a,a),{<^>(a(X6),a),$p0},b(X3),$p1},{a(X5),a(X4),$p2} :- c(X5),a(X4),$p2,$p0,a(X3),$p1."
  successors: []
- name: generated-251
  program: "b(Y3),b.\n<*>(b(X1),b(X2)),<*>(a) :- {c(X0),b},<*>({c(X1)},c(X2),a),b(X0)."
  successors: ["{c(L0),b},b(L0),b(Y3),b"]
- name: generated-252
  program: "a,a,e(Z14,Z14),e(Y15,Y16),e(Z12,Z12),a,{e(Z10,Z10)},a.\n{e(X1,X1),$p0},<1,>(e(X2,X2),N<+>(a)) :- $p0,<1,>(N<+>({}))."
  successors: ["{},{},{},{},e(Y15,Y16),e(L0,L0)", "{},{},{},{},e(Y15,Y16)"]
- name: generated-253
  program: "{{a,e(Z11,Z10)},{{b(Z11)}}}.\n{{<1,2>(a,<*>(e(X5,X6))),$p0},<0,1>(a),{{b(X3),$p1},$p2}} :- {e(X4,X3),c(X4),$p2,<1,2>({<*>({},c(X5),c(X6))}),a},<0,1>(a,a),$p1,$p0."
  successors: ["{e(L0,L1),c(L0),{{},c(L1),c(Z10)},a}"]
- name: generated-254
  program: "b(Y0),a.\na :- ."
  successors: ["b(Y0)"]
- name: generated-255
  program: "a,{{b(Z9)},e(Z10,Z11)},a.\nN<+>({{$p0},$p1}),a,a :- e(X2,X2),N<+>(a(X3),a,$p0,c(X3),$p1)."
  successors: ["e(L0,L0),a(L1),a,b(Z9),c(L1),e(Z10,Z11)"]
- name: generated-256
  program: "a,b(Z5),e(Y8,Y8),{{a},b(Z5),a}.\n<+>(a,N<^>(b)),{{<+>(a)},$p0} :- {$p0,b},a(X1),c(X1),<+>({b(X2),a},c(X2))."
  successors: ["{b(L0),a,b},a(L1),c(L1),{b(L2),a},c(L2),b(L0),e(L3,L3)"]
- name: generated-257
  program: "e(Y11,Y12),a,{{e(Z6,Z6),e(Z8,Z8),e(Z10,Z10)},b},a.\n<+>(a),{{<+>(e(X1,X1)),<^>(a),$p0},b} :- {<+>(0),$p0,a}."
  successors: ["{e(L0,L0),a},e(Y11,Y12)"]
- name: generated-258
  program: "b(Z3),b(Y4),e(Y4,Z3).\nb(X0) :- X0=X1,c(X1)."
  successors: ["c(L0),b(L1),e(L1,L0)", "c(L0),b(L1),e(L0,L1)"]
- name: generated-259
  program: "b,{e(Z17,Z17),a(Z18),a(Z15)},e(Y21,Y21),{b(Z15)}.\n{b(X4),M<^>(a(X8)),M<+>({b,$p0}),$p1},{$p2},N<*>({e(X5,X5),N<*>(a(X7)),$p3}) :- {},$p2,c(X4),$p1,M<+>({},$p0),N<*>(c(X6),a,N<*>({c(X7)},b),$p3,b(X6))."
  successors: []
- name: generated-260
  program: "a(Z3),a.\na(X0),a :- a,c(X2),e(X2,X1),X1=X0."
  successors: ["a,c(L0),e(L0,Z3)"]
- name: generated-261
  program: "a(Y2),a.\n<0,1>(a),<0,1>(a,a(X1)) :- b(X0),<0,1>({a(X1)}),a(X0)."
  successors: ["b(L0),a(L0),a(Y2),a"]
- name: generated-262
  program: "b(Y5),a(Y5),a,a.\n<0,>(a) :- {e(X0,X0),<0,>(a(X1),c(X1),a)}."
  successors: ["{e(L0,L0)},b(L1),a(L1),a,a", "{e(L0,L0),a(L1),c(L1),a},b(L2),a(L2),a", "{e(L0,L0),a(L1),c(L1),a,a(L2),c(L2),a},b(L3),a(L3)"]
- name: generated-263
  program: "{{{b(Z4),b(Z4)}}},b,b(Y6).\nb,{b,{{b(X1),$p0}}} :- {$p0,c(X1),e(X2,X2)}."
  successors: []
- name: generated-264
  program: "b(Y3),b(Z1),b(Y3).\nb(X0) :- {},b,b(X0)."
  successors: ["{},b,b(L0),b(Z1),b(L0)"]
- name: generated-265
  program: "a,{},{},e(Y0,Y0).\n{} :- {}."
  successors: ["{},a,{},e(L0,L0)"]
- name: generated-266
  program: "b,a.\n<^>(a,b(X0)) :- ."
  successors: ["b,a"]
- name: generated-267
  program: "{b(Z13)},b(Z14),b,a(Z14),a(Z13),b,a.\nb(X1),<+>({<+>(b(X4)),$p0},N<0,>(b),a(X3)) :- {X2=X1},<+>({N<0,>(a(X7),a,c(X7)),<+>(X6=X6,c(X5),X5=X4),$p0,c(X3)}),c(X2)."
  successors: ["{},{c(L0),c(L1)},c(L1),b,a(L0),b,a", "{},{c(L0),c(L0)},c(L1),b,a(L1),b,a", "{},{a(L0),a,c(L0),c(L1),c(L2)},c(L2),a(L1),b,a", "{},{a(L0),a,c(L0),c(L1),c(L1)},c(L2),a(L2),b,a", "{},{a(L0),a,c(L0),a(L1),a,c(L1),c(L2),c(L3)},c(L3),a(L2),a", "{},{a(L0),a,c(L0),a(L1),a,c(L1),c(L2),c(L2)},c(L3),a(L3),a"]
- name: generated-268
  program: "e(Z6,Z7),b,b.\nM<+>(b,N<^>({a(X3)},{b,$p0})),e(X2,X1) :- a,X1=X2,M<+>(b,a)."
  successors: ["a,b,a,b,a,Z6=Z7"]
- name: generated-269
  program: "a,e(Z4,Z4).\n<^>(b(X2)),e(X0,X0) :- c(X1),b(X1)."
  successors: ["c(L0),b(L0),a"]
- name: generated-270
  program: "a,b(Z11),b(Z11),e(Z10,Z10),a,e(Z8,Z8).\n<+>(b(X0),M<*>(a,e(X1,X1))) :- <+>(M<*>(0),c(X0)),b."
  successors: ["c(L0),c(L0),b"]
- name: generated-271
  program: "a,e(Z10,Z9),a,a,a,e(Z9,Z10).\nM<1,2>(a,<0,1>(e(X1,X2),a)) :- M<1,2>(<0,1>(c(X1),a,b(X2))),a(X0),c(X0)."
  successors: ["a(L0),c(L0),e(L1,L2),a,a,a,e(L2,L1)", "c(L0),a,b(L1),a(L2),c(L2),a,a,e(L1,L0)", "a(L0),c(L0),e(L1,L2),a,a,e(L2,L1)", "c(L0),a,b(L1),a(L2),c(L2),a,e(L1,L0)", "c(L0),a,b(L1),c(L1),a,b(L0),a(L2),c(L2)"]
- name: generated-272
  program: "{},b.\nb,{N<^>({a(X1),e(X2,X3),$p0})} :- ."
  successors: ["0"]
- name: generated-273
  program: "{e(Z6,Z7),b,a}.\nM<0,>({e(X4,X3),$p0}) :- M<0,>({$p0,a(X3)},b(X4)),c(X2),e(X1,X2),b(X1)."
  successors: ["c(L0),e(L1,L0),b(L1),{e(Z6,Z7),b,a}", "{b,a,a(Z7)},b(Z6),c(L0),e(L1,L0),b(L1)"]
- name: generated-274
  program: "{a},b,a.\n{a} :- {}."
  successors: ["{},b,a"]
- name: generated-275
  program: "b,b,b.\nb :- {},b."
  successors: ["{},b,b,b"]
- name: generated-276
  program: "a(Y6),e(Z4,Z4),a.\n<0,1>(e(X2,X1)) :- {a,<0,1>(b(X1),a(X2))},c(X0),b(X0)."
  successors: ["{a},c(L0),b(L0),a(Y6),e(L1,L1),a", "{a,b(L0),a(L0)},c(L1),b(L1),a(Y6),a"]
- name: generated-277
  program: "a(Z5),a(Z4),{b},b(Z5),b(Z4),{b}.\nb(X2),a(X1),{b,$p0} :- $p0,e(X2,X1),a."
  successors: ["e(L0,L0),a,a(L1),b(L1),{b}", "e(L0,L1),a,a(L0),b(L1),{b}"]
- name: generated-278
  program: "a(Z1).\na(X0) :- {},c(X0)."
  successors: ["{},c(Z1)"]
- name: generated-279
  program: "{{}},e(Y4,Y5),b(Y6),b(Z3),b.\nb(X1),M<*>(b,{{<^>(a,a)},$p0}) :- {c(X1)},a,M<*>($p0)."
  successors: ["{c(Y6)},a,e(Y4,Y5),b(Z3)", "{c(Z3)},a,e(Y4,Y5),b(Y6)"]
- name: generated-280
  program: "a(Y4),a,b,a,a(Z3).\n<2,2>(a(X0)),a,b :- <2,2>({a(X0)},a)."
  successors: ["{a(Y4)},a,{a(Z3)},a,a"]
- name: generated-281
  program: "e(Y7,Y7),b,a.\nN<^>({$p0},{{a,$p1},$p2},<*>(b(X5),b(X6))),a :- a(X3),a,X4=X3,c(X4)."
  successors: ["a(L0),a,c(L0),e(L1,L1),b"]
- name: generated-282
  program: "{{},a},a.\n{{$p0},a},a :- {},X1=X2,b,a(X2),$p0,c(X1)."
  successors: ["{},b,a(L0),c(L0)"]
- name: generated-283
  program: "e(Z5,Z5).\nN<0,2>({b(X3),$p0}),e(X1,X2) :- {},N<0,2>({c(X4),b(X3),a(X4),$p0}),c(X2),c(X1)."
  successors: ["{},c(L0),c(L0)"]
- name: generated-284
  program: "e(Y11,Y11),{{b(Z7),b(Z7),b(Z9),b(Z9)},a},a.\n{{<*>(b(X1),b(X1))},a} :- {a(X0),c(X0),<*>(X2=X2,b(X3),c(X3),a),a}."
  successors: ["{a(L0),c(L0),b(L1),c(L1),a,b(L2),c(L2),a,a},e(L3,L3),a"]
- name: generated-285
  program: "a,{{b},{b(Z11)},e(Z12,Z13),e(Z14,Z15)},e(Y16,Y17).\n{<2,2>({N<^>(b(X7)),$p0}),<2,2>(e(X3,X2)),$p1},<1,2>(e(X5,X4)) :- {<2,2>({$p0,c(X3),b(X2)})},$p1,<1,2>(X6=X6,c(X4),c(X5))."
  successors: []
- name: generated-286
  program: "{e(Z7,Z7),a},a,a,{}.\na,<*>({<0,1>(e(X1,X1),a),$p0}) :- <*>($p0,<0,1>({e(X2,X2)}))."
  successors: ["e(L0,L0),a,a", "{e(L0,L0)},a"]
- name: generated-287
  program: "b,b.\n<*>(b) :- <*>(b)."
  successors: ["b,b"]
- name: generated-288
  program: "a,a.\na :- {}."
  successors: ["{},a"]
- name: generated-289
  program: "{{b(Z6),a(Z6)},{b,b}},b,a.\n{{N<0,2>(b(X1)),$p0},{b,N<0,2>(b)}},<+>(a) :- $p0,<+>(0),N<0,2>(c(X1))."
  successors: ["a(L0),c(L0),b"]
- name: generated-290
  program: "e(Y8,Y8),e(Z5,Z4),a,e(Z5,Z4),a.\ne(X0,X1),N<^>(b(X2)),a :- {a},a(X1),c(X0)."
  successors: ["{a},a(L0),c(L0),e(L1,L2),e(L1,L2),a", "{a},a(L0),c(L1),e(L2,L2),e(L1,L0),a"]
- name: generated-291
  program: "{b,a(Z4)},{},a(Y6),b(Z4).\n{b,a(X2),$p0},{$p1} :- c(X3),e(X3,X2),$p0,$p1."
  successors: ["c(L0),e(L0,L1),a(Y6),b(L1)"]
- name: generated-292
  program: "b,a,b,a,a,a.\nN<+>(b,a,<^>(a)) :- {b},N<+>({})."
  successors: []
- name: generated-293
  program: "b(Z4).\nb(X0) :- {},X2=X3,a,X3=X2,X1=X0,c(X1)."
  successors: ["{},a,c(Z4)"]
- name: generated-294
  program: "a,{e(Z5,Z5),b(Z6)}.\n{e(X2,X1),$p0} :- {a},c(X2),b(X1),$p0."
  successors: ["{a},c(L0),b(L0),b(Z6),a"]
- name: generated-295
  program: "{},{},{e(Z7,Z8)},{b}.\n<*>({M<0,>(b)}),M<*>({}),{$p0} :- <*>(M<0,>({a,c(X1)},a(X1))),M<*>(b),$p0."
  successors: ["b,b,b,{e(Z7,Z8)}", "b,b,{e(Z7,Z8)}", "{a,c(L0)},a(L0),b,{e(Z7,Z8)}", "{a,c(L0)},a(L0),b,b,e(Z7,Z8)", "b,{e(Z7,Z8)}", "{a,c(L0)},a(L0),{e(Z7,Z8)}", "{a,c(L0)},a(L0),b,e(Z7,Z8)", "{a,c(L0)},a(L0),e(Z7,Z8)"]
- name: generated-296
  program: "a(Z2),a(Z2).\na(X0) :- a,a(X0)."
  successors: ["a,a(L0),a(L0)"]
- name: generated-297
  program: "a,a,a.\na :- a."
  successors: ["a,a,a"]
- name: generated-298
  program: "e(Y8,Y9),b(Z5),b(Z7),b(Z7),b,b(Z6).\nb(X0),N<+>(b(X1)),b :- N<+>({c(X1),a}),c(X0)."
  successors: ["{c(L0),a},{c(L0),a},{c(Z6),a},c(Z5),e(Y8,Y9)", "{c(Z5),a},{c(L0),a},{c(Z6),a},c(L0),e(Y8,Y9)", "{c(Z5),a},{c(L0),a},{c(L0),a},c(Z6),e(Y8,Y9)"]
- name: generated-299
  program: "b(Z12),a(Z9),{e(Z10,Z12)},e(Z10,Z9),b.\nM<+>({e(X2,X1),$p0},a(X4),e(X2,X3)),M<+>(b,b(X1)) :- {},M<+>({e(X3,X4)},b(X5),c(X5),$p0)."
  successors: ["{},{e(L0,L0)},b(L1),c(L1)"]
- name: generated-300
  program: "b(Y2),b(Z1),b(Z1),b.\nb(X0),b :- {},a(X0),a."
  successors: ["{},a(Y2),a,b(L0),b(L0)", "{},a(L0),a,b(Y2),b(L0)"]
- name: generated-301
  program: "e(Y7,Z6),{a(Y7),a(Z6)},{},a.\n{<0,>(a(X0))},{} :- <0,>(c(X0),a,X2=X1,X2=X1)."
  successors: ["c(L0),a,c(L1),a,e(L0,L1),a"]
- name: generated-302
  program: "{a,e(Z7,Z8),b(Z7)},e(Z11,Z11).\n{<^>({e(X2,X3)}),a,$p0},e(X1,X1) :- $p0."
  successors: ["e(L0,Z8),b(L0)"]
- name: generated-303
  program: "b(Y10),a.\nM<*>({M<*>(a(X3)),$p0},<^>({b(X5),b,$p1},e(X6,X7)),<^>(e(X8,X9))) :- M<*>($p0,M<*>({b(X3),c(X4),a(X4)}),a,e(X2,X2))."
  successors: ["b(Y10),a"]
- name: generated-304
  program: "a(Z4),a(Z4).\nM<1,2>(a(X1)) :- a(X0),M<1,2>(c(X1)),a,c(X0)."
  successors: ["a(L0),c(L1),a,c(L0),a(L1)", "a(L0),c(L1),c(L1),a,c(L0)"]
- name: generated-305
  program: "b(Z8),{e(Z13,Z12),a,e(Z11,Z12),a,{a(Z13)}}.\n<0,1>(b(X2),{N<0,1>(e(X3,X4),a),{a(X1)},$p0}) :- <0,1>({$p0,b,N<0,1>(c(X4),c(X3)),X2=X1})."
  successors: ["b(Z8),{e(L0,L1),a,e(Z11,L1),a,{a(L0)}}", "{e(Z8,L0),a,e(Z11,L0),a,b}", "{e(Z11,L0),a,b,c(L0),c(Z8)}", "{e(Z8,L0),a,b,c(L0),c(Z11)}"]
- name: generated-306
  program: "a.\nM<^>({{a,$p0}}),M<^>({<0,2>(a(X1),b)}) :- {}."
  successors: ["{},a"]
- name: generated-307
  program: "b(Z12),{b,e(Z11,Z11)}.\nM<*>({b,e(X4,X4),$p0},b(X5)),N<0,1>({},{a,a(X8),$p1}) :- {N<0,1>({},$p1,b(X8)),e(X2,X3),a(X3),c(X2)},M<*>(X5=X7,$p0,X6=X7,c(X6))."
  successors: ["{e(L0,L1),a(L1),c(L0)},c(Z12)"]
- name: generated-308
  program: "b(Y4),b(Y4),b.\nb(X0) :- {c(X2),X1=X1,X0=X2}."
  successors: ["{c(L0)},b(L0),b"]
- name: generated-309
  program: "a(Z2).\na(X0) :- {b,c(X1),e(X0,X1)}."
  successors: ["{b,c(L0),e(Z2,L0)}"]
- name: generated-310
  program: "a.\na :- ."
  successors: ["0"]
- name: generated-311
  program: "a(Z4),b,e(Z3,Z4),b.\na(X0),e(X1,X0) :- c(X1)."
  successors: ["c(Z3),b,b"]
- name: generated-312
  program: "{{},{}},e(Y3,Y3).\n{M<2,2>({})} :- M<2,2>(b,b)."
  successors: ["b,b,b,b,e(L0,L0)"]
- name: generated-313
  program: "{},e(Y1,Y1),{}.\n<^>(e(X0,X0),{<0,1>(a)}),{} :- ."
  successors: []
- name: generated-314
  program: "{b},b,{b,a,a},b.\n{b,$p0},b :- X4=X2,X5=X1,X4=X2,b(X3),c(X1),e(X5,X3),$p0."
  successors: ["b(L0),c(L1),e(L1,L0),{b,a,a},b", "b(L0),c(L1),e(L1,L0),a,a,{b},b"]
- name: generated-315
  program: "b,b(Y16),a,{e(Z12,Z13),e(Y16,Z15)},b.\n{e(X7,X8),e(X2,X4),$p0},<1,>(b),{e(X5,X6),{b(X3),$p1},b} :- {c(X3),c(X2)},<1,>(e(X9,X9)),c(X6),c(X5),$p1,c(X7),c(X4),c(X8),$p0."
  successors: []
- name: generated-316
  program: "{},a.\n{<0,2>({a})} :- X0=X1,<0,2>({a(X2)},c(X2),X3=X3),b,a(X1),c(X0)."
  successors: ["b,a(L0),c(L0),a"]
- name: generated-317
  program: "a(Z11),e(Z11,Z9),e(Z6,Z4),a(Z9),a(Z4),a,a(Z6).\na(X0),<1,>(a(X1)),<1,>(e(X1,X2)) :- c(X0),<1,>({c(X2)})."
  successors: ["c(L0),{c(L1)},e(L0,L2),a(L2),a(L1),a", "c(L0),{c(L0)},e(L1,L2),a(L2),a,a(L1)", "c(L0),{c(L1)},a(L2),e(L2,L0),a(L1),a", "c(L0),{c(L0)},{c(L1)},a(L1),a"]
- name: generated-318
  program: "{a(Z10),{a},b(Z11),b(Z13)},a,b(Z13),b.\n{a(X2),<+>({a,$p0}),N<+>(b(X3)),$p1},<+>(a),M<1,>(b(X4)) :- a,M<1,>(c(X4)),$p1,N<+>(c(X3)),c(X2),b,<+>($p0,b)."
  successors: ["a,c(L0),c(Z11),c(L0),c(Z10),b,b,b"]
- name: generated-319
  program: "a,a,a,{},{},a,a,a.\nN<1,>(a),N<1,>({$p0},N<+>(a)) :- N<1,>({N<+>(a(X2),c(X2))},$p0),c(X1),a(X1),a."
  successors: ["{a(L0),c(L0),a(L1),c(L1),a(L2),c(L2),a(L3),c(L3),a(L4),c(L4)},c(L5),a(L5),a,{}", "{a(L0),c(L0)},{a(L1),c(L1),a(L2),c(L2),a(L3),c(L3)},c(L4),a(L4),a", "{a(L0),c(L0),a(L1),c(L1)},{a(L2),c(L2),a(L3),c(L3)},c(L4),a(L4),a"]
- name: generated-320
  program: "{b,a,a},a(Y0),b,a.\n{b,a,a},b,a :- {}."
  successors: ["{},a(Y0)"]
- name: generated-321
  program: "e(Z7,Z7),e(Z9,Z9),b,a,a,b.\nM<*>(e(X1,X1),<0,1>(a(X3)),a) :- {a(X0),b(X0)},M<*>({<0,1>(a,c(X3)),a(X2)},a(X2))."
  successors: ["{a(L0),b(L0)},{a(L1)},a(L1),{a(L2)},a(L2),b,b"]
- name: generated-322
  program: "{e(Z10,Z9),e(Z11,Z9),b(Z10),b(Z11)}.\n{<2,2>(e(X1,X2)),<2,2>(b(X1)),$p0} :- <2,2>({c(X3),X3=X2}),$p0."
  successors: ["{c(L0)},{c(L0)}"]
- name: generated-323
  program: "a,e(Z2,Z2).\ne(X0,X0) :- a."
  successors: ["a,a"]
- name: generated-324
  program: "{b},a,{b,e(Z4,Z4),b}.\n{b,$p0} :- {e(X1,X1),a},$p0."
  successors: ["{e(L0,L0),a},a,{b,e(L1,L1),b}", "{e(L0,L0),a},e(L1,L1),b,{b},a"]
- name: generated-325
  program: "a(Z1).\na(X0) :- b(X0)."
  successors: ["b(Z1)"]
- name: generated-326
  program: "a,a.\na :- {}."
  successors: ["{},a"]
- name: generated-327
  program: "a(Z2).\na(X0) :- e(X1,X0),a(X1)."
  successors: ["e(L0,Z2),a(L0)"]
- name: generated-328
  program: "b,b,{a}.\n{$p0},b :- $p0."
  successors: ["a,b"]
- name: generated-329
  program: "a,b,a.\na,<*>(a(X1)) :- b,e(X0,X0),<*>(c(X4),X2=X1,X3=X3,X4=X2)."
  successors: ["b,e(L0,L0),b,a"]
- name: generated-330
  program: "e(Z4,Z4),{}.\ne(X1,X1),{$p0} :- $p0,c(X2),a,a(X2)."
  successors: ["c(L0),a,a(L0)"]
- name: generated-331
  program: "{a,a},a,b.\nN<0,>(b,{<*>(a),$p0}),a :- {},a,a,N<0,>({},$p0,<*>({a(X1),c(X1)},b))."
  successors: ["{},a,a,{a,a},b", "{},a,a,{},{a(L0),c(L0)},b,{a(L1),c(L1)},b"]
- name: generated-332
  program: "b.\nb :- {},c(X0),a(X0)."
  successors: ["{},c(L0),a(L0)"]
- name: generated-333
  program: "b,b,b(Z7),b(Z7),b.\nM<1,>(b(X1),M<+>(b)) :- {c(X0)},b(X0),M<1,>({},a(X1),M<+>({})),a."
  successors: ["{c(L0)},b(L0),{},a(L1),{},{},{},a,b(L1)", "{c(L0)},b(L0),{},a(L1),{},{},a(L1),{},{},a"]
- name: generated-334
  program: "b,{b(Z6),b(Z6)}.\n<0,>({<0,>(a),$p0}),b :- b,<0,>($p0,a(X1),a,c(X1),<0,>({},e(X2,X2))),a."
  successors: ["b,a,{b(L0),b(L0)}", "b,b(L0),b(L0),a(L1),a,c(L1),a"]
- name: generated-335
  program: "a(Y6),a,{a(Z3),b(Z3)},{a(Z5),b(Z5),a}.\n{a(X1),b(X1),$p0} :- {},$p0,a."
  successors: ["{},a,a(Y6),a,{a(L0),b(L0),a}", "{},a,a,a(Y6),a,{a(L0),b(L0)}"]
- name: generated-336
  program: "b,a.\n<0,1>(a) :- <0,1>({c(X0)},a(X0))."
  successors: ["b,a", "{c(L0)},a(L0),b"]
- name: generated-337
  program: "{},e(Y7,Y8),{},{},{e(Y8,Y6)},b(Y6).\n{},{$p0} :- {a,$p0,c(X1),b(X1)}."
  successors: ["{a,c(L0),b(L0)},e(Y7,L1),{},{e(L1,L2)},b(L2)", "{a,e(L0,L1),c(L2),b(L2)},e(Y7,L0),{},{},b(L1)"]
- name: generated-338
  program: "a(Z12),a(Z10),a(Z10),a(Z9),e(Z12,Z9).\n<+>(e(X1,X2),<+>(a(X4),a(X3))) :- <+>(X1=X2,b,<+>(c(X4),b(X3)),a),e(X0,X0)."
  successors: ["b,c(L0),b(L1),c(L1),b(L0),a,e(L2,L2)", "b,c(L0),b(L1),c(L0),b(L1),a,e(L2,L2)"]
- name: generated-339
  program: "b(Z5),b(Z5),a.\nM<+>(a,<+>(b(X1))) :- M<+>({a(X0),b,<+>({},c(X1))},c(X0)),b."
  successors: ["{a(L0),b,{},c(L1),{},c(L1)},c(L0),b"]
- name: generated-340
  program: "a.\n<^>(a) :- {},a."
  successors: []
- name: generated-341
  program: "a(Z4),b,b,{a},a.\nb,M<0,>(a(X0),{M<0,>(a)}) :- M<0,>({a,e(X1,X0)},c(X1),M<0,>(a,a))."
  successors: ["a(Z4),b,{a},a", "{a,e(L0,Z4)},c(L0),a,a,b,a"]
- name: generated-342
  program: "a,a(Y2).\na :- {b(X1),c(X0),e(X0,X1)}."
  successors: ["{b(L0),c(L1),e(L1,L0)},a(Y2)"]
- name: generated-343
  program: "b(Y1),a.\n<^>(a(X0),a) :- b,a."
  successors: ["b,a,b(Y1),a"]
- name: generated-344
  program: "{},a(Y7),{b(Z5),b(Z5)},a.\n{<^>(a,N<*>(a)),<^>(a(X2),<*>(b(X3))),b(X1),$p0} :- c(X1),$p0."
  successors: ["c(L0),b(L0),{},a(Y7),a"]
- name: generated-345
  program: "{b,b},e(Z15,Z15),a.\nM<0,>({M<2,2>(e(X5,X6)),M<2,2>(e(X4,X7))},<+>({b,b,$p0},e(X9,X8))) :- M<0,>(b(X3),M<2,2>(c(X4),a(X6),e(X5,X7)),c(X3),<+>($p0,e(X8,X9))),e(X1,X2),e(X2,X1)."
  successors: ["e(L0,L1),e(L1,L0),{b,b},e(L2,L2),a"]
- name: generated-346
  program: "{{},b,b}.\n{{},b,b} :- b(X1),e(X0,X0),c(X1)."
  successors: ["b(L0),e(L1,L1),c(L0)"]
- name: generated-347
  program: "b(Y3),a(Y3),b.\nb,a(X0),N<0,1>(a) :- {},c(X0),N<0,1>(e(X1,X1))."
  successors: ["{},c(L0),b(L0)"]
- name: generated-348
  program: "e(Z5,Z6),a,e(Z7,Z6).\n<+>(e(X2,X1)) :- e(X0,X0),b,<+>(e(X2,X1))."
  successors: ["e(L0,L0),b,e(Z5,L1),e(Z7,L1),a"]
- name: generated-349
  program: "a,b(Y2),a(Y2).\nb(X0),a :- c(X0)."
  successors: ["c(L0),a(L0)"]
- name: generated-350
  program: "a,b,b,a.\nb,a :- {a}."
  successors: ["{a},b,a"]
- name: generated-351
  program: "b(Z3).\n<^>(a(X1),<*>(a)),b(X0),<^>(a(X2),N<*>(b,a)) :- c(X0),b."
  successors: ["c(Z3),b"]
- name: generated-352
  program: "e(Z13,Z13),e(Z15,Z15),a,{{a,b},{}}.\nN<^>(e(X7,X8)),<0,2>(e(X3,X3)),{{b,<0,2>(a),$p0},{M<*>(e(X4,X5)),$p1},$p2} :- {$p2,M<*>(X6=X4,c(X5),c(X6)),$p1},<0,2>(0),$p0."
  successors: []
- name: generated-353
  program: "a,a(Y1),a.\na :- b,b(X0),c(X0)."
  successors: ["b,b(L0),c(L0),a(Y1),a"]
- name: generated-354
  program: "a,{e(Z6,Z7),a,b,b(Z7)},a,a.\nN<0,1>(a),N<0,1>({e(X2,X1),a,$p0},a) :- N<0,1>({c(X3),X2=X1},c(X3),$p0)."
  successors: ["a,{e(Z6,L0),a,b,b(L0)},a,a", "{c(L0)},c(L0),b,b(Z6),a"]
- name: generated-355
  program: "b,{b(Z3),a(Z3)},a.\n{b(X1),a(X0)} :- c(X0),c(X1),a."
  successors: []
- name: generated-356
  program: "b(Z1),a,a,a.\nb(X0),a :- a(X0)."
  successors: ["a(Z1),a,a"]
- name: generated-357
  program: "a(Z4),e(Z3,Z4),a(Z3).\na(X0),e(X0,X1) :- {},c(X1)."
  successors: ["{},c(L0),a(L0)"]
- name: generated-358
  program: "a.\na,<^>(e(X1,X2)) :- {c(X0)},b(X0)."
  successors: ["{c(L0)},b(L0)"]
- name: generated-359
  program: "a.\nM<*>({N<^>(e(X6,X7),e(X8,X9)),$p0},{b(X1)}),M<*>(e(X2,X3),b) :- M<*>({$p0,a,c(X1),a(X2),X4=X4,X5=X3},c(X5)),a."
  successors: ["a,a"]
- name: generated-360
  program: "{{a}}.\n{{N<+>(a),$p0}} :- $p0,N<+>(e(X1,X1)),a."
  successors: ["e(L0,L0),a"]
- name: generated-361
  program: "e(Z13,Y18),e(Y17,Y18),{e(Z13,Y17)},{},a.\n{$p0},e(X3,X4),{M<*>({<+>(a(X7),b),N<*>(b),$p1}),$p2} :- M<*>({b(X6),$p1},b(X6),<+>({c(X8),X10=X8,X9=X7},X9=X10),N<*>({},b)),$p2,$p0,X5=X5,c(X3),a,a,c(X4)."
  successors: ["e(L0,L1),c(L0),a,a,c(L2),e(L1,L2),a", "e(L0,L1),c(L1),a,a,c(L2),e(L0,L2),a"]
- name: generated-362
  program: "{}.\n{$p0} :- b(X1),c(X1),$p0."
  successors: ["b(L0),c(L0)"]
- name: generated-363
  program: "a,a.\nM<*>(a) :- M<*>(b)."
  successors: ["b,b"]
- name: generated-364
  program: "{b(Z9),e(Z9,Z6)},a,{},{},{b(Z5),e(Z5,Z6)}.\n{b(X1),e(X1,X2),$p0},<+>({<0,1>(a),<0,1>(a)}) :- b(X2),$p0,b,<+>({<0,1>(0)})."
  successors: ["b(L0),b,{},{},a,{b(L1),e(L1,L0)}"]
- name: generated-365
  program: "b(Z11),b(Z10),b(Z10).\nb(X4),N<^>({<^>(a(X5)),{<^>(b(X6),b),$p0},$p1},{a(X9),<^>(b),$p2},{<^>(e(X7,X8)),$p3}),N<^>(a,b) :- {},b(X4),a."
  successors: ["{},b(Z11),a,b(L0),b(L0)"]
- name: generated-366
  program: "e(Z15,Z9),e(Z11,Z12),b(Z8),a(Y17),e(Z13,Z14),e(Z9,Z10).\n<*>(b(X0),N<*>(e(X1,X3),e(X2,X4))) :- <*>(c(X0),N<*>({c(X2),a,c(X1)},a,c(X4),c(X3)))."
  successors: ["c(Z8),{c(Z11),a,c(Z15)},a,c(Z12),c(L0),{c(L0),a,c(Z13)},a,c(Z10),c(Z14),a(Y17)", "c(Z8),{c(Z13),a,c(Z15)},a,c(Z14),c(L0),{c(L0),a,c(Z11)},a,c(Z10),c(Z12),a(Y17)", "c(Z8),{c(L0),a,c(Z15)},a,c(Z10),c(L0),{c(Z13),a,c(Z11)},a,c(Z14),c(Z12),a(Y17)"]
- name: generated-367
  program: "b,a(Z1),a,a(Z1).\na(X0) :- c(X0),b."
  successors: ["c(L0),b,b,a,a(L0)"]
- name: generated-368
  program: "a(Z3),a,a(Z5),{},a(Z4),b,b.\nb,{},<+>(a(X0)) :- {a,<+>(b,c(X0)),a}."
  successors: ["{a,b,c(Z3),b,c(Z5),b,c(Z4),a},a,b"]
- name: generated-369
  program: "{{{e(Z5,Y8)}}},e(Z5,Y8),b.\n{{{M<*>(a,b),$p0},$p1}} :- a,c(X2),$p0,M<*>(0),$p1,a(X2)."
  successors: ["a,c(L0),e(L1,L2),a(L0),e(L1,L2),b"]
- name: generated-370
  program: "a(Y0),a.\na :- {}."
  successors: ["{},a(Y0)"]
- name: generated-371
  program: "a(Y5).\n<0,2>(b,M<+>(b),{<*>(b,b),<0,2>(a(X3),a),$p0}) :- <0,2>(e(X1,X2),$p0,e(X1,X2),<0,2>(X3=X4,a,c(X4)),<*>({}),M<+>({}))."
  successors: ["a(Y5)"]
- name: generated-372
  program: "a(Z6),{{a,a}},a,a.\nN<1,>(a,M<0,1>(a,b),{{$p0}}),a(X1) :- c(X2),X2=X1,N<1,>($p0,e(X3,X3),M<0,1>({},a(X4),b(X4))),a."
  successors: ["c(Z6),a,a,e(L0,L0),a,a"]
- name: generated-373
  program: "{{a(Z10),e(Z11,Z12),b}},a.\n{{M<1,2>(a(X5),e(X4,X3)),$p0},<^>(e(X6,X7)),<^>(a(X8)),$p1},a :- M<1,2>(b(X5),c(X3),c(X4)),e(X2,X2),$p0,$p1."
  successors: ["b(Z10),c(Z12),c(Z11),e(L0,L0),b"]
- name: generated-374
  program: "{b},a,a(Z6),a,a.\na,M<+>(a(X1),{N<0,1>(b)}),M<+>(a) :- c(X0),M<+>({N<0,1>(b(X3),c(X3)),X2=X2},c(X1)),a(X0)."
  successors: ["c(L0),{b(L1),c(L1)},c(Z6),a(L0),a"]
- name: generated-375
  program: "a(Z1).\nN<^>(a(X0)) :- ."
  successors: []
- name: generated-376
  program: "b,{}.\n<0,>({{b,<*>(b(X3),b),$p0}},b(X1)),{} :- {<0,>(<*>(e(X4,X3),c(X4)),b,$p0,c(X2),X2=X1)}."
  successors: ["{},b"]
- name: generated-377
  program: "a,a,a(Y2),a,a.\n<1,>(a),a :- {a,<1,>(b,a)},b."
  successors: ["{a,b,a},b,a(Y2),a,a", "{a,b,a,b,a},b,a(Y2),a", "{a,b,a,b,a,b,a},b,a(Y2)"]
- name: generated-378
  program: "b,a,a.\na,a :- ."
  successors: ["b"]
- name: generated-379
  program: "e(Z11,Z8),a(Y17),b(Y17),e(Z8,Z14),e(Z13,Z14),e(Z11,Z13),e(Z16,Z16).\nM<+>(e(X1,X0),<^>(e(X2,X2))) :- M<+>(b(X0),c(X1),b),a."
  successors: ["b(L0),c(L1),b,b(L2),c(L0),b,b(L2),c(L3),b,b(L3),c(L1),b,b(L4),c(L4),b,a,a(L5),b(L5)"]
- name: generated-380
  program: "a,a,e(Y1,Y2).\na,a :- {},e(X0,X0)."
  successors: ["{},e(L0,L0),e(Y1,Y2)"]
- name: generated-381
  program: "b.\n<^>(a(X0)),b,<^>(b,<1,>({a,a})) :- {}."
  successors: ["{}"]
- name: generated-382
  program: "a(Y8),a(Y8),a,b.\n<1,>(a,<*>(b),N<^>(e(X3,X4))),a(X1),a(X0) :- {<1,>(b(X2),a(X2),<*>(a,b)),c(X0)},c(X1)."
  successors: ["{b(L0),a(L0),a,b,c(L1)},c(L1)"]
- name: generated-383
  program: "b,a(Y3),a(Y3).\na(X0) :- b(X1),e(X1,X0)."
  successors: ["b(L0),e(L0,L1),b,a(L1)"]
- name: generated-384
  program: "b(Y8),{e(Z6,Z6)}.\n{M<1,2>(e(X2,X3),N<^>(e(X4,X4))),$p0} :- M<1,2>(a,c(X3),c(X2)),$p0,c(X1),a(X1)."
  successors: ["a,c(L0),c(L0),c(L1),a(L1),b(Y8)"]
- name: generated-385
  program: "{},{}.\n{M<*>(a),<0,2>({a},{M<*>(a(X4))}),$p0},N<1,>({<^>(a(X8)),<0,1>(b,a),$p1}) :- M<*>({a}),N<1,>({$p1,e(X6,X6)},<0,1>(e(X7,X7))),$p0,<0,2>(c(X2),M<*>(X5=X5,c(X4)),b(X3),e(X3,X2))."
  successors: ["{e(L0,L0)}"]
- name: generated-386
  program: "{},{},{},{}.\nM<1,2>({}) :- {M<1,2>({b(X0)},e(X1,X0),c(X1))}."
  successors: ["{{b(L0)},e(L1,L0),c(L1)},{},{},{}", "{{b(L0)},e(L1,L0),c(L1),{b(L2)},e(L3,L2),c(L3)},{},{}"]
- name: generated-387
  program: "a(Z7),a(Z6),b(Z7),b(Z6).\n<^>(b(X2),b(X3)),b(X0),N<1,2>(a(X1)) :- c(X0),N<1,2>({},c(X1))."
  successors: ["c(L0),{},c(L0),a(L1),b(L1)", "c(L0),{},c(L1),a(L0),b(L1)", "c(L0),{},c(L0),{},c(L1),b(L1)"]
- name: generated-388
  program: "a(Y12),a(Y11),{e(Z7,Z7),a(Y12),e(Z10,Z10),a}.\n{<0,1>(e(X1,X1),a(X3)),<0,1>(e(X4,X2)),a,$p0} :- <0,1>(b,c(X4),c(X2),c(X3)),$p0."
  successors: ["e(L0,L0),a(L1),e(L2,L2),a(L1),a(Y11)", "b,c(L0),c(L0),c(L1),a(L1),a(Y11)"]
- name: generated-389
  program: "{{e(Z7,Z7),b(Z8)}}.\n{{a,$p0},M<*>(b(X2)),$p1} :- {M<*>({},c(X2)),$p0},$p1."
  successors: []
- name: generated-390
  program: "{},{}.\n{N<^>(a),<*>({<1,>(a,b),e(X2,X1)},N<*>(b))} :- <*>(<1,>(c(X3),a(X3)),c(X1),N<*>(0),c(X2)),b(X0),b(X0)."
  successors: ["b(L0),b(L0),{}"]
- name: generated-391
  program: "b(Z3).\nb(X0) :- {},c(X2),e(X1,X0),e(X2,X1)."
  successors: ["{},c(L0),e(L1,Z3),e(L0,L1)"]
- name: generated-392
  program: "b(Z4).\nb(X0) :- {},X3=X2,c(X0),X2=X1,X3=X1,a."
  successors: ["{},c(Z4),a"]
- name: generated-393
  program: "{{e(Z10,Z8)}},{{e(Z8,Z10)}}.\nM<^>({a(X4),$p0},a,N<^>(a,a(X5))),{N<^>(e(X6,X6),{<*>(a(X7),a),$p1}),{e(X3,X2)}} :- {},a(X2),a(X3)."
  successors: ["{},a(L0),a(L1),{{e(L0,L1)}}"]
- name: generated-394
  program: "a,a(Y0).\na :- a."
  successors: ["a,a(Y0)"]
- name: generated-395
  program: "e(Y2,Y1),a,a(Y1).\na :- {c(X0),a(X0)}."
  successors: ["{c(L0),a(L0)},e(Y2,L1),a(L1)"]
- name: generated-396
  program: "b(Y7),{e(Z4,Z5),b,a(Z6),a},b,a.\n{e(X2,X1),b,$p0},b :- {c(X2),a,c(X1),$p0}."
  successors: ["{c(Z4),a,c(Z5),a(Z6),a},b(Y7),a"]
- name: generated-397
  program: "b.\n<^>(a),<*>(a) :- {},<*>({}),c(X0),b(X0)."
  successors: ["{},c(L0),b(L0),b"]
- name: generated-398
  program: "e(Z5,Z5),a,e(Z7,Z7),b.\n<1,2>(e(X1,X1)) :- b(X0),b(X0),<1,2>(b)."
  successors: ["b(L0),b(L0),b,a,e(L1,L1),b", "b(L0),b(L0),b,b,a,b"]
- name: generated-399
  program: "b,b(Z6).\n<*>(e(X2,X2),{a,$p0}),<*>(b(X3),<*>(e(X4,X4))),b(X1) :- {c(X1)},<*>(<*>({},e(X5,X5)),a,b,c(X3),$p0)."
  successors: ["{c(Z6)},b"]
- name: generated-697
  program: "b,{a},{a,a,a}.\n<^>(b(X5)),{<0,>(e(X2,X1)),a,N<*>(a)},<0,1>(a) :- <0,>(b,X1=X2),N<*>({c(X3),a,b(X3)}),e(X0,X0),b,<0,1>({b},e(X4,X4))."
  successors: ["e(L0,L0),b,b,{a,a,a}"]
  repaired: ["e(L0,L0),b,b,{a,a,a}", "{c(L0),a,b(L0)},{c(L1),a,b(L1)},e(L2,L2),b,b,{a}"]
- name: generated-1255
  program: "a(Y13),{b,a(Z5)},{b,a(Z9),a(Z10),e(Z11,Z12)}.\n{M<+>(b,<1,2>(a(X2))),e(X1,X0)} :- a,X0=X1,M<+>({},<1,2>(c(X2))),b."
  successors: []
  repaired: ["a,{},c(Z9),c(Z10),b,a(Y13),{b,a(Z5)},Z11=Z12"]
- name: generated-1641
  program: "{b,b,b,b},b(Z5),b(Z5),{b}.\n{<+>(b)},b(X0) :- {c(X1)},X1=X0,<+>({a},b(X3),c(X3)),X2=X2."
  successors: ["{c(L0)},{a},b(L1),c(L1),{b,b,b,b},b(L0)"]
  repaired: ["{c(L0)},{a},b(L1),c(L1),{b,b,b,b},b(L0)", "{c(L0)},{a},b(L1),c(L1),{a},b(L2),c(L2),{a},b(L3),c(L3),{a},b(L4),c(L4),b(L0),{b}"]
- name: generated-1816
  program: "{a},b(Y3),{a,a}.\n{<+>(a)} :- {<+>({},b)},a,a."
  successors: ["{{},b},a,a,b(Y3),{a,a}"]
  repaired: ["{{},b},a,a,b(Y3),{a,a}", "{{},b,{},b},a,a,{a},b(Y3)"]
- name: generated-2446
  program: "{b(Z8)},b(Z11),{b(Z11)},b(Z8).\n{<+>(b(X3))},b(X0) :- c(X0),a,<+>({c(X5),a,e(X3,X4)},X5=X4),e(X2,X1),X2=X1."
  successors: []
  repaired: ["c(L0),a,{c(L1),a,e(L2,L1)},e(L3,L3),{b(L0)},b(L2)", "c(L0),a,{c(L1),a,e(L0,L1)},e(L2,L2),b(L3),{b(L3)}"]
- name: generated-2455
  program: "a,{{}},{{a(Z3)}},a,a.\na,{{M<^>(a(X1))},N<^>(b(X2))} :- b(X0),c(X0),a."
  successors: []
  repaired: ["b(L0),c(L0),a,{{a(Z3)}},a,a"]
- name: generated-3734
  program: "a,b(Y5),{b,a},{a},a.\n{<0,1>(b),<+>(a)},a :- <0,1>(0),e(X0,X0),<+>(0)."
  successors: ["e(L0,L0),b(Y5),{b,a},a"]
  repaired: ["e(L0,L0),b(Y5),{b,a},a", "e(L0,L0),b(Y5),{a},a"]
- name: generated-3781
  program: "a(Z3),a(Z10),a(Z9),{b(Z3)},{},{},{},a(Z9).\n<0,>(a(X0),{<^>(b(X1))}) :- <0,>(c(X0)),a."
  successors: ["a,a(L0),a(Z10),a(L1),{b(L0)},{},{},{},a(L1)"]
  repaired: ["a,a(L0),a(Z10),a(L1),{b(L0)},{},{},{},a(L1)", "c(L0),a,a(Z10),a(L1),{b(L0)},{},{},a(L1)", "c(Z10),a,a(L0),a(L1),{b(L0)},{},{},a(L1)", "c(L0),a,a(L1),a(Z10),{b(L1)},{},{},a(L0)", "c(L0),c(Z10),a,a(L1),{b(L0)},{},a(L1)", "c(L0),c(L1),a,a(Z10),{b(L0)},{},a(L1)", "c(Z10),c(L0),a,a(L1),{b(L1)},{},a(L0)", "c(L0),c(L0),a,a(L1),a(Z10),{b(L1)},{}", "c(L0),c(Z10),c(L1),a,{b(L0)},a(L1)", "c(L0),c(L1),c(L1),a,a(Z10),{b(L0)}", "c(Z10),c(L0),c(L0),a,a(L1),{b(L1)}"]
- name: generated-3897
  program: "{},{a}.\n{N<^>(a)} :- {a,b}."
  successors: []
  repaired: ["{a,b},{a}"]
- name: generated-4082
  program: "b,{{},b,b},b,{{},b}.\n{{},<+>(b),N<^>(a,<*>(a))},b :- b,<+>(e(X0,X0)),b."
  successors: ["b,e(L0,L0),b,{{},b,b},b"]
  repaired: ["b,e(L0,L0),b,{{},b,b},b", "b,e(L0,L0),e(L1,L1),b,b,{{},b}"]
- name: generated-4512
  program: "a,{a},a,{a}.\n{<*>(a),a} :- b(X1),<*>({}),X1=X0,c(X0)."
  successors: []
  repaired: ["b(L0),c(L0),a,a,{a}"]
- name: generated-5153
  program: "{a},{a},a(Z4),{a},a(Z11),a(Z11).\nN<1,>(a(X0),{<+>(a)}) :- N<1,>({e(X1,X1),<+>({}),b},c(X0))."
  successors: ["{e(L0,L0),{},b},c(Z4),{e(L1,L1),{},b},c(L2),{e(L3,L3),{},b},c(L2)"]
  repaired: ["{e(L0,L0),{},b},c(Z4),{a},{a},a(L1),a(L1)", "{e(L0,L0),{},b},c(L1),{a},a(Z4),{a},a(L1)", "{e(L0,L0),{},b},c(Z4),{e(L1,L1),{},b},c(L2),{a},a(L2)", "{e(L0,L0),{},b},c(L1),{e(L2,L2),{},b},c(L1),a(Z4),{a}", "{e(L0,L0),{},b},c(Z4),{e(L1,L1),{},b},c(L2),{e(L3,L3),{},b},c(L2)"]
- name: generated-5209
  program: "a,{a,a,a,a},{}.\n{N<*>(a,N<0,>(a))} :- N<*>(N<0,>(0))."
  successors: ["a,{}"]
  repaired: ["a,{a,a,a,a}", "a,{}"]
- name: generated-5496
  program: "{},a,{a(Z8),{e(Z10,Z10),a}},a.\na,{N<0,2>(b,{$p0}),N<^>(a(X4),{N<*>(e(X5,X6),a),$p1})} :- b(X2),c(X2),N<0,2>({$p0,b(X3),c(X3)})."
  successors: []
  repaired: ["b(L0),c(L0),{a(Z8),{e(L1,L1),a}},a"]
- name: generated-5888
  program: "{a,a(Z10)},b(Z9),b(Z9),b(Z10),{}.\nM<*>(b(X2),{<^>(a),<^>(a(X4))}),M<^>(a,{a,e(X5,X6),$p0}) :- {a(X1)},a(X1),M<*>(e(X3,X2),c(X3),b)."
  successors: ["{a(L0)},a(L0),{a,a(L1)},b(L2),b(L2),b(L1),{}"]
  repaired: ["{a(L0)},a(L0),e(L1,L2),c(L1),b,{a,a(L3)},b(L2),b(L3)", "{a(L0)},a(L0),e(L1,L2),c(L1),b,{a,a(L2)},b(L3),b(L3)"]
- name: generated-6299
  program: "{a},e(Y5,Y5),{a,a,a}.\n{N<+>(a)} :- N<+>(e(X0,X0))."
  successors: ["e(L0,L0),e(L1,L1),{a,a,a}"]
  repaired: ["e(L0,L0),e(L1,L1),{a,a,a}", "e(L0,L0),e(L1,L1),e(L2,L2),{a},e(L3,L3)"]
- name: generated-7371
  program: "{},e(Z10,Z9),e(Z9,Z5),{},{a},e(Z10,Z5),a.\nN<0,>(e(X1,X2),{<^>(a)}) :- e(X0,X0),N<0,>(b,c(X2),a(X1))."
  successors: ["e(L0,L0),{},e(L1,L2),e(L2,L3),{},{a},e(L1,L3),a"]
  repaired: ["e(L0,L0),{},e(L1,L2),e(L2,L3),{},{a},e(L1,L3),a", "e(L0,L0),b,c(L1),a(L2),e(L1,L3),{},{a},e(L2,L3),a", "e(L0,L0),b,c(L1),a(L2),e(L3,L2),{},{a},e(L3,L1),a", "e(L0,L0),b,c(L1),a(L2),e(L2,L3),e(L3,L1),{},{a},a", "e(L0,L0),b,c(L1),a(L2),b,c(L3),a(L1),{a},e(L2,L3),a", "e(L0,L0),b,c(L1),a(L2),b,c(L3),a(L2),e(L1,L3),{a},a", "e(L0,L0),b,c(L1),a(L2),b,c(L1),a(L3),e(L3,L2),{a},a"]
- name: generated-8037
  program: "{b(Z11),b(Z12)},{b(Z6),b(Z7),b(Z8),b(Z9)}.\n{<+>(b(X3),b(X4))} :- X2=X2,X0=X1,a(X0),<+>({c(X4)},b(X3)),c(X1)."
  successors: ["a(L0),{c(Z12)},b(Z11),c(L0),{b(Z6),b(Z7),b(Z8),b(Z9)}", "a(L0),{c(Z11)},b(Z12),c(L0),{b(Z6),b(Z7),b(Z8),b(Z9)}"]
  repaired: ["a(L0),{c(Z12)},b(Z11),c(L0),{b(Z6),b(Z7),b(Z8),b(Z9)}", "a(L0),{c(Z11)},b(Z12),c(L0),{b(Z6),b(Z7),b(Z8),b(Z9)}", "a(L0),{c(Z7)},b(Z6),{c(Z9)},b(Z8),c(L0),{b(Z11),b(Z12)}", "a(L0),{c(Z7)},b(Z6),{c(Z8)},b(Z9),c(L0),{b(Z11),b(Z12)}", "a(L0),{c(Z8)},b(Z6),{c(Z9)},b(Z7),c(L0),{b(Z11),b(Z12)}", "a(L0),{c(Z6)},b(Z7),{c(Z9)},b(Z8),c(L0),{b(Z11),b(Z12)}", "a(L0),{c(Z6)},b(Z7),{c(Z8)},b(Z9),c(L0),{b(Z11),b(Z12)}", "a(L0),{c(Z6)},b(Z8),{c(Z7)},b(Z9),c(L0),{b(Z11),b(Z12)}"]
- name: generated-8205
  program: "{},b,{b},b.\n{<*>(b)},M<^>({a}),b :- e(X0,X0),<*>({})."
  successors: ["e(L0,L0),{},{},b"]
  repaired: ["e(L0,L0),{b},b", "e(L0,L0),{},{},b"]
- name: generated-8767
  program: "b,b,b,a(Y5),{a},b,{a}.\n{N<+>(a)},b,N<*>(b,b) :- a(X0),a,N<+>({},a),N<*>(e(X1,X1)),c(X0)."
  successors: ["a(L0),a,{},a,e(L1,L1),c(L0),a(Y5),b,{a}"]
  repaired: ["a(L0),a,{},a,c(L0),b,b,a(Y5),b,{a}", "a(L0),a,{},a,e(L1,L1),c(L0),a(Y5),b,{a}"]
- name: generated-9438
  program: "{b},{}.\n{<*>(b)},M<^>(a(X2)),M<^>({<*>(a(X3)),<*>(b)}) :- {a(X0),<*>(c(X1),b(X1)),c(X0)}."
  successors: ["{a(L0),c(L1),b(L1),c(L0)},{}"]
  repaired: ["{a(L0),c(L0)},{b}", "{a(L0),c(L1),b(L1),c(L0)},{}"]
- name: generated-10458
  program: "{a},{},b,{},{},a,{e(Z11,Z11)}.\nN<1,2>({},{<*>(e(X2,X2)),$p0},<0,2>(b,a)),{<^>(e(X5,X5))} :- N<1,2>({<*>(c(X3),a(X3)),b(X1)},<0,2>({b(X4),b(X4)}),c(X1),$p0)."
  successors: ["{c(L0),a(L0),b(L1)},c(L1),{a},b,{},a", "{c(L0),a(L0),b(L1)},{b(L2),b(L2)},c(L1),{a},{}", "{b(L0)},c(L0),a,{c(L1),a(L1),b(L2)},c(L2),b,a", "{b(L0)},c(L0),a,{c(L1),a(L1),b(L2)},{b(L3),b(L3)},c(L2)"]
  repaired: ["{b(L0)},c(L0),a,b,{},a,{e(L1,L1)}", "{b(L0)},c(L0),{a},b,a,{e(L1,L1)}", "{b(L0)},{b(L1),b(L1)},c(L0),a,{},{e(L2,L2)}", "{b(L0)},{b(L1),b(L1)},c(L0),{a},{e(L2,L2)}", "{c(L0),a(L0),b(L1)},c(L1),{a},b,{},a", "{c(L0),a(L0),b(L1)},{b(L2),b(L2)},c(L1),{a},{}", "{b(L0)},c(L0),a,{c(L1),a(L1),b(L2)},c(L2),b,a", "{b(L0)},c(L0),a,{c(L1),a(L1),b(L2)},{b(L3),b(L3)},c(L2)"]
- name: generated-10975
  program: "b(Z9),b(Z12),{a},b(Z8),b(Z12),{},b(Z8).\nM<*>(b(X1)),b(X0),{N<*>(a)} :- N<*>(e(X4,X4)),M<*>({e(X1,X2),c(X3),e(X2,X3)}),c(X0)."
  successors: ["e(L0,L0),{e(Z9,L1),c(L2),e(L1,L2)},{e(L3,L4),c(L5),e(L4,L5)},{e(L6,L7),c(L8),e(L7,L8)},{e(L3,L9),c(L10),e(L9,L10)},c(L6),{}", "e(L0,L0),{e(L1,L2),c(L3),e(L2,L3)},{e(L4,L5),c(L6),e(L5,L6)},{e(L1,L7),c(L8),e(L7,L8)},{e(L4,L9),c(L10),e(L9,L10)},c(Z9),{}"]
  repaired: ["{e(Z9,L0),c(L1),e(L0,L1)},{e(L2,L3),c(L4),e(L3,L4)},{e(L5,L6),c(L7),e(L6,L7)},{e(L2,L8),c(L9),e(L8,L9)},c(L5),{a}", "{e(L0,L1),c(L2),e(L1,L2)},{e(L3,L4),c(L5),e(L4,L5)},{e(L0,L6),c(L7),e(L6,L7)},{e(L3,L8),c(L9),e(L8,L9)},c(Z9),{a}", "e(L0,L0),{e(Z9,L1),c(L2),e(L1,L2)},{e(L3,L4),c(L5),e(L4,L5)},{e(L6,L7),c(L8),e(L7,L8)},{e(L3,L9),c(L10),e(L9,L10)},c(L6),{}", "e(L0,L0),{e(L1,L2),c(L3),e(L2,L3)},{e(L4,L5),c(L6),e(L5,L6)},{e(L1,L7),c(L8),e(L7,L8)},{e(L4,L9),c(L10),e(L9,L10)},c(Z9),{}"]
- name: generated-11001
  program: "a,a,{b(Y6)},{},a,b(Y6).\n{M<*>(b(X0))},a :- M<*>(X3=X2,X1=X1,c(X2),X3=X0)."
  successors: ["c(L0),a,{},a,b(L0)"]
  repaired: ["a,{b(L0)},a,b(L0)", "c(L0),a,{},a,b(L0)"]
- name: generated-11232
  program: "b(Y5),b(Z3),{},b(Z4),e(Y6,Y7),{a}.\n<+>(b(X0),{<^>(a)}) :- <+>(c(X0))."
  successors: []
  repaired: ["c(Y5),b(Z3),b(Z4),e(Y6,Y7),{a}", "c(Z3),b(Y5),b(Z4),e(Y6,Y7),{a}", "c(Z4),b(Y5),b(Z3),e(Y6,Y7),{a}"]
- name: generated-11365
  program: "a,a,a,{b},{},a,{b}.\nN<1,2>(a,{<*>(b)}) :- N<1,2>({<*>(c(X0),a,a(X0)),b}),a."
  successors: ["{c(L0),a,a(L0),b},{c(L1),a,a(L1),b},a,a,{},a"]
  repaired: ["{b},a,a,a,{b},a,{b}", "{c(L0),a,a(L0),b},a,a,a,{},a,{b}", "{b},{c(L0),a,a(L0),b},a,a,a,{b}", "{c(L0),a,a(L0),b},{c(L1),a,a(L1),b},a,a,{},a"]
- name: generated-11447
  program: "{b},e(Y6,Y6),b(Y5),{b,b}.\n{N<+>(b)} :- e(X0,X0),N<+>({b(X1)},a,c(X1)),a."
  successors: ["e(L0,L0),{b(L1)},a,c(L1),a,e(L2,L2),b(Y5),{b,b}"]
  repaired: ["e(L0,L0),{b(L1)},a,c(L1),a,e(L2,L2),b(Y5),{b,b}", "e(L0,L0),{b(L1)},a,c(L1),{b(L2)},a,c(L2),a,{b},e(L3,L3),b(Y5)"]
- name: generated-11573
  program: "{},a,a,{b(Z6)},a(Z6).\n{M<*>(b(X0))},N<^>(a(X4),<^>(a,a)) :- a,a,M<*>(c(X2),e(X0,X1),e(X1,X3),X3=X2)."
  successors: ["a,a,c(L0),e(L1,L2),e(L2,L0),{},a,a,a(L1)"]
  repaired: ["a,a,a,a,{b(L0)},a(L0)", "a,a,c(L0),e(L1,L2),e(L2,L0),{},a,a,a(L1)"]
- name: generated-11944
  program: "{},a(Z7),b(Z7),{},{b}.\nM<+>({<^>(b)},<^>(a(X2)),<^>(b(X3))) :- M<+>(c(X1),b(X1)),c(X0),a(X0)."
  successors: []
  repaired: ["c(L0),b(L0),c(L1),b(L1),c(L2),a(L2),a(L3),b(L3),{b}"]
- name: generated-12135
  program: "b,{b(Z3),b(Z7)},a,b(Z7),{b(Z3)},b.\n{M<+>(b(X1))},b :- M<+>(a(X1)),a,e(X0,X0)."
  successors: ["a(L0),a,e(L1,L1),{b(L0),b(L2)},a,b(L2),b"]
  repaired: ["a(L0),a,e(L1,L1),{b(L0),b(L2)},a,b(L2),b", "a(L0),a(L1),a,e(L2,L2),a,b(L1),{b(L0)},b"]
