# Each case has as few features as its point needs, so that a half-built engine can run it.
version: 2
cases:
# Multisets
- {name: head-counts-its-atoms, program: "a, b. a, a :- c.", successors: []}
- {name: step-that-changes-nothing, program: "a. a :- a.", successors: ["a"]}
- {name: no-rule-has-priority, program: "a. a :- b. a :- c.", successors: ["b", "c"]}
# Cardinality
- {name: any-number-is-not-greedy, program: "a, a. <?>a :- <?>b.", successors: ["a,a", "a,b", "b,b"]}
- {name: both-bounds-count, program: "a, a, a, a. <2,3>a :- <2,3>b.", successors: ["a,a,b,b", "a,b,b,b"]}
- {name: empty-range, program: "a, a. <2,1>a :- ok.", successors: []}
- {name: negative-lower-bound, program: "a. <-1,1>a :- <-1,1>b.", successors: ["a", "b"]}
- {name: quantifier-of-the-body-alone, program: "go. go :- <1,3>a.", successors: ["a", "a,a", "a,a,a"]}
- {name: occurrences-count-together, program: "a, a, b. <?>a, <?>b :- ok.", successors: ["a,a,b,ok", "a,ok"]}
- {name: bounds-tell-apart, program: "a, b. <1,2>a, <0,1>b :- ok.", successors: ["b,ok", "ok"]}
- name: unrolled-bounds-stay-apart
  note: One unrolling gives the second the bounds of the first (D3).
  program: "a, b. <0,1>b, <1,2>a :- ok."
  successors: ["b,ok", "ok"]
- {name: shorthand-bounds-are-the-same, program: "a, b. <?>a, <0,>b :- ok.", successors: ["a,b,ok", "ok"]}
- {name: labels-tell-cardinalities-apart, program: "a, b. M<1,2>a, N<0,1>b, K<0,1>c :- ok.", successors: ["b,ok", "ok"]}
# Negation
- {name: negation-sees-only-the-rest, program: "a. a, <^>a :- ok.", successors: ["ok"]}
- {name: negation-does-not-see-the-body, program: "a. a, <^>b :- b.", successors: ["b"]}
- {name: negations-of-one-label-are-one, program: "a, go. go, <^>a, <^>b :- ok.", successors: ["a,ok"]}
- {name: labels-tell-negations-apart, program: "a, go. go, <^>a, M<^>b :- ok.", successors: []}
- {name: negation-sees-untaken-copies, program: "a, a. <?>a, <^>a :- ok.", successors: ["ok"]}
# Greed
- {name: star-takes-all, program: "a, a. <*>a :- <*>b.", successors: ["b,b"]}
- {name: star-may-take-none, program: "go. go, <*>a :- ok.", successors: ["ok"]}
- {name: plus-needs-one, program: "go. go, <+>a :- ok.", successors: []}
- {name: stars-take-pairs, program: "a, a, b. <*>a, <*>b :- ok.", successors: ["a,ok"]}
- name: star-beside-plus
  note: Two cardinalities with one negation (D4), so any numbers that leave no pair.
  program: "a, a, b. <*>a, <+>b :- <*>x, <+>y."
  successors: ["a,a,y", "a,x,y", "x,x,y"]
- name: star-beside-plus-leaves-either
  program: "a, b, b. <*>a, <+>b :- <*>x, <+>y."
  successors: ["b,x,y", "a,y,y", "x,y,y"]
- name: maximal-is-not-maximum
  program: "a, a, a. <*>(a,a), <+>a :- <*>x, <+>y."
  successors: ["a,a,y", "a,y,y", "y,y,y", "x,y"]
- {name: labels-tell-stars-apart, program: "a, a, b. M<*>a, N<*>b :- ok.", successors: ["ok"]}
- name: star-is-not-any-number
  note: The label of its cardinality is primed, so it is another quantifier than `<?>`.
  program: "a, a, b. <*>a, <?>b :- ok."
  successors: ["b,ok", "ok"]
- {name: plus-is-not-one-or-more, program: "a, a, b. <+>a, <1,>b :- ok.", successors: ["ok"]}
- name: star-negates-by-itself
  note: The label of its negation is primed, so it is another negation than `<^>`.
  program: "a, a. <*>a, <^>b :- ok."
  successors: ["ok"]
- {name: negation-beside-star-holds-by-itself, program: "a, b. <*>a, <^>b :- ok.", successors: []}
- {name: labelled-star-is-primed-too, program: "a, a, b. M<*>a, M<?>b, M<^>c :- ok.", successors: ["b,ok", "ok"]}
# Nesting
- name: each-copy-counts-for-itself
  note: Unrolling freshens the empty label too (D3).
  program: "a, a, a. <2><1,2>a :- ok."
  successors: ["a,ok", "ok"]
- {name: each-copy-freshens-a-written-label, program: "a, a, a. <2>M<1,2>a :- ok.", successors: ["a,ok", "ok"]}
- name: a-copy-shares-no-label-with-its-neighbours
  program: "a, b. <1><0,1>a, <0,1>b :- ok."
  successors: ["a,b,ok", "a,ok", "b,ok", "ok"]
- {name: head-and-body-are-freshened-alike, program: "a, a, a. <2><1,2>a :- <2><1,2>b.", successors: ["a,b,b", "b,b,b"]}
- {name: each-copy-negates-by-itself, program: "a, a, b. <2>(a, <^>b) :- ok.", successors: []}
- {name: a-copy-shares-no-negation-with-its-neighbours, program: "a, b. <1>(a, <^>b), <^>c :- ok.", successors: []}
- {name: each-copy-is-greedy-by-itself, program: "a, a, b. <2>(a, <*>b) :- ok.", successors: ["ok"]}
- {name: greedy-copies-count-for-themselves, program: "a, a, b. <*>(a, <*>b) :- <*>(x, <*>y).", successors: ["x,x,y"]}
- {name: greedy-copies-may-differ, program: "a, a, b, b, b. <*>(a, <1,2>b) :- ok.", successors: ["b,ok", "ok"]}
- {name: negation-in-a-negation, program: "a, b, go. go, <^>(a, <^>b) :- ok.", successors: ["a,b,ok"]}
- {name: negation-counts-copies, program: "a, go. go, <^><2>a :- ok.", successors: ["a,ok"]}
# Links, membranes and contexts
- {name: head-links-may-be-one, program: "a(Z,Z). a(X,Y) :- b(X), c(Y).", successors: ["b(L),c(L)"]}
- {name: membrane-is-matched-whole, program: "{a, b}. {a} :- ok.", successors: []}
- {name: membrane-name-counts, program: "m{a}. {a} :- ok.", successors: []}
- {name: context-may-be-empty, program: "{a}. {a, $p} :- {b, $p}.", successors: ["{b}"]}
- {name: negation-may-look-elsewhere, program: "{}, {a}. {<^>a} :- ok.", successors: [], repaired: ["ok,{a}"]}
- {name: greed-may-look-elsewhere, program: "{a}, {a}. {<+>a} :- ok.", successors: [], repaired: ["ok,{a}"]}
- name: negation-with-other-bounds-is-no-greed
  program: "{a}, {a}. <?>{<1,1>a}, <^>{<2,2>a} :- <?>b."
  successors: ["b,b", "b,{a}", "{a},{a}"]
# Beyond the paper
- {name: division-truncates, program: "n(-1). n(X) :- Y=X/2 | m(Y).", successors: ["m(0)"]}
- {name: value-stays-in-its-membrane, program: "n(L), {1(L)}. n(X) :- int(X) | ok.", successors: []}
- {name: graphs-are-no-unary-atoms, program: "n(f(a),b). n(X,Y) :- X\\==Y | ok.", successors: []}
- {name: greed-keeps-its-test, program: "n(0), n(1). <*>n(X) :- X>0 | ok.", successors: ["n(0),ok"]}
- {name: type-is-implied-without-a-copy, program: "n(a). n(X), <?>m(Y) :- X<Y | ok.", successors: []}
- {name: type-is-implied-without-a-greedy-copy, program: "n(a). n(X), <*>m(Y) :- X<Y | ok.", successors: []}
- {name: type-is-implied-by-a-negation, program: "n(a). n(X), <^>m(Y) :- X<Y | ok.", successors: []}
- {name: anchor-looks-at-the-neighbour, program: "a(c), b(d). a(X), <^>b(X) :- ok(X).", successors: ["ok(c),b(d)"]}
- name: grid-is-not-ragged
  note: One row and one column have one link between them.
  program: "r, c. <0,1>(r, <?>a(X)), <?>(c, <0,1>b(X)) :- ok."
  successors: ["c,r,ok", "c,ok", "r,ok"]
- {name: closed-context-has-no-other-link, program: "{a(L)}, b(L). {$p[]} :- {$p[]}.", successors: []}
- {name: rule-acts-only-once-it-is-there, program: "a, b. a :- (b :- c).", successors: ["b,(b :- c)"]}
- {name: context-takes-no-rule, program: "{a :- b}. {$p} :- ok, {$p}.", successors: []}
- {name: context-takes-no-system-rule, program: "{system_ruleset. a :- b}. {$p} :- ok, {$p}.", successors: []}
- {name: stability-looks-inside, program: "{{a. a :- b}}. {{$p, @r}}/ :- {$p, @r}.", successors: ["{{b,(a :- b)}}"]}
- name: history-goes-with-its-rule
  program: "go, {(a :- uniq | a), '$history'{(a :- uniq | a), '$fired'}}. go, {@r} :- m{@r}."
  successors: ["m{(a :- uniq | a), '$history'{(a :- uniq | a), '$fired'}}"]
- {name: zero-steps-are-part-of-the-step, program: "a. a :- b. {'$callback'(zerostep). b :- c}.", successors: ["c"]}
- {name: copies-share-a-hyperlink, program: "a(!H). a(!X) :- b(!X), c(!X).", successors: ["b(!H),c(!H)"]}
- name: module-at-the-top-level
  program: "m.go, {module(m). m.go :- ok}."
  successors: ["ok,{module(m),(m.go :- ok)}"]
- name: module-in-a-membrane
  program: "{m.go}, {module(m). m.go :- ok}."
  successors: ["{ok,(m.go :- ok)},{module(m),(m.go :- ok)}"]
- name: module-in-a-body
  program: "go, {module(m). m.go :- ok}. go :- {m.go}."
  successors: ["{m.go,(m.go :- ok)},{module(m),(m.go :- ok)}"]
- name: negation-with-another-context-is-no-greed
  program: "{p(X)}, q(X), {p(Y)}, q(Y). <?>{$p[|*X]}, <^>{$q[]} :- <?>{a,$p[|*X]}."
  successors: ["{a,p(X)},q(X),{a,p(Y)},q(Y)", "{a,p(X)},q(X),{p(Y)},q(Y)", "{p(X)},q(X),{p(Y)},q(Y)"]
- name: value-swallows-a-rival-copy
  note: The value of the first `a` holds the second, so that no copy is left for the negation.
  program: "a(L,Z), a(c,c(L)). <*>a(A,X) :- ground(A) | <*>b(X)."
  successors: ["b(Z)", "a(L,Z),b(c(L))"]
