# Guards, anchors and grids that are errors. The causes are model-labelled.
version: 2
cases:
- name: unknown-test
  program: "n(X) :- even(X) | ok."
  refused: unknown-test
- name: unknown-operation
  program: "n(X) :- Y=sqrt(X) | m(Y)."
  refused: unknown-operation
- name: malformed-negation
  program: "n(X) :- \\+(X>0) | ok."
  refused: malformed-negation
- name: test-outside-guard
  program: "a :- \\+b."
  refused: test-outside-guard
- name: unbound-variable
  program: "n(X) :- X>Y | ok."
  refused: unbound-variable
- name: untyped-context
  program: "n($x) :- m($x)."
  refused: untyped-context
- name: value-twice-in-head
  program: "a(X),b(X) :- int(X) | ok."
  refused: value-twice-in-head
- name: value-unattached
  program: "$x[L] :- int($x) | a(L)."
  refused: value-unattached
- name: conflicting-types
  program: "n(X) :- int(X),X<.1.0 | ok."
  refused: conflicting-types
- name: test-across-scopes
  program: "M<*>a(X),N<*>b(Y) :- X<Y | ok."
  refused: test-across-scopes
- name: value-outside-its-scope
  program: "<*>n(X) :- int(X) | m(X)."
  refused: value-outside-its-scope
- name: link-into-negation
  program: "a(X),b(X),<^>c(X) :- d."
  refused: link-into-negation
- name: greedy-grid-in-head
  program: "M<+>{N<+>+X},N<+>{M<+>+X} :- ok."
  refused: greedy-grid-in-head
- name: grid-inside-itself
  program: "M<2>(N<2>a(X),M<2>c),N<2>M<2>b(X) :- ok."
  refused: grid-inside-itself
- name: nested-grids
  program: "A<2>B<2>a(X),A<2>C<2>D<2>b(Y) :- B<2>A<2>a(X),A<2>D<2>C<2>b(Y)."
  refused: nested-grids
- name: context-links-differ
  program: "{$p[X]} :- $p[X,Y], a(Y)."
  refused: "context-links-differ"
- name: bundle
  program: "{$p[|*Z]} :- f(*Z)."
  refused: "bundle"
- name: rule-in-head
  program: "{(a :- b)} :- c."
  refused: "rule-in-head"
- name: rule-as-argument
  program: "f((a :- b))."
  refused: "rule-as-argument"
- name: misplaced-rule-set
  program: "a :- {system_ruleset. b :- c}."
  refused: "misplaced-rule-set"
- name: module
  program: "io.use."
  refused: "module"
- name: callback
  program: "'$callback'(gettime). {a :- b}."
  refused: "callback"
- name: uniq-under-quantifier
  program: "<*>a(X) :- uniq(X) | 0."
  refused: "uniq-under-quantifier"
- name: new-hyperlink-in-copies
  program: "<*>a :- <*>b(!H)."
  refused: "new-hyperlink-in-copies"
- name: new-of-bound-variable
  program: "a(X) :- new(X) | 0."
  refused: "new-of-bound-variable"
- name: misplaced-fusion
  program: "!X >< !Y."
  refused: "misplaced-fusion"
- name: hyperlink-attribute
  program: "a(!X:1)."
  refused: "hyperlink-attribute"
