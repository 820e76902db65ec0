# Programs that are errors. The causes are model-labelled.
version: 1
cases:
- name: link-three-times-in-process
  program: "a(X),b(X),c(X)."
  refused: link-three-times-in-process
- name: link-once-in-rule
  program: "a(X) :- b."
  refused: link-once-in-rule
- name: link-leaves-its-scope
  program: "<1,3>a(X) :- b(X)."
  refused: link-leaves-its-scope
- name: link-in-two-quantifiers
  program: "M<*>a(X) :- N<2>b(X)."
  refused: link-in-two-quantifiers
- name: link-into-negation
  program: "a(X),<^>b(X) :- c(X)."
  refused: link-into-negation
- name: link-across-opposite-nesting
  program: "M<+>{N<+>+X},N<+>{M<+>+X} :- ok."
  refused: link-across-opposite-nesting
- name: context-at-top-of-head
  program: "$p :- {$p}."
  refused: context-at-top-of-head
- name: two-contexts-in-membrane
  program: "{$p,$q} :- {$p},{$q}."
  refused: two-contexts-in-membrane
- name: context-dropped
  program: "{a,$p} :- ok."
  refused: context-dropped
- name: context-copied
  program: "{$p} :- {$p},{$p}."
  refused: context-copied
- name: context-escapes-negation
  program: "<^>{a,$p} :- {$p}."
  refused: context-escapes-negation
- name: context-quantified-alone
  program: "{<2>$p} :- <2>{$p}."
  refused: context-quantified-alone
- name: connector-alone-in-head
  program: "X=Y :- a(X,Y)."
  refused: connector-alone-in-head
- name: unbounded-in-body-alone
  program: "<+>a :- <*>b."
  refused: unbounded-in-body-alone
- name: unbounded-copy-can-be-empty
  program: "<?><?>a :- <?>b."
  refused: unbounded-copy-can-be-empty
- name: quantifier-in-process
  program: "<2>a."
  refused: quantifier-in-process
- name: context-in-process
  program: "{$p}."
  refused: context-in-process
- name: guard
  program: "n(X) :- X>0 | ok."
  refused: guard
- name: rule-inside-membrane
  program: "{a. a :- b}."
  refused: rule-inside-membrane
- name: rule-context
  program: "{a,@r} :- {@r}."
  refused: rule-context
- name: hyperlink
  program: "a(!H),b(!H)."
  refused: hyperlink
