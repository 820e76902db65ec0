# LMNtal beyond the paper, with quantifiers and where it differs from SLIM by design. The results are model-labelled,
# from the definitions.
version: 2
cases:
- name: a-local-negation-sees-no-further
  program: "b, {a, (a, <^>b :- c)}."
  successors: ["b, {c, (a, <^>b :- c)}"]
- name: a-local-star-takes-its-own-membrane
  program: "a, {a, a, {a}, (<+>a :- <+>b)}."
  successors: ["a, {b, b, {a}, (<+>a :- <+>b)}"]
- name: each-copy-is-copied
  program: "{k,a}, {k,b}, {k,c(X)}, d(X). <+>{k,$p[]} :- <+>({$p[]}, {$p[]})."
  successors: ["{a}, {a}, {b}, {b}, {k,c(X)}, d(X)"]
- name: outer-rules-go-into-each-copy
  program: "lib{(a :- b)}, w, w. lib{@r}, <+>w :- <+>{@r}."
  successors: ["{(a :- b)}, {(a :- b)}"]
- name: star-takes-the-stable-ones
  program: "{a, (a :- b)}, {c, (a :- b)}. <+>{$p[],@r}/ :- <+>$p[]."
  successors: ["{b, (a :- b)}, {c, (a :- b)}", "{a, (a :- b)}, c"]
- name: a-negation-needs-a-rule-context-too
  program: "go, {a, (x :- y)}. go, <^>{a,$p} :- ok."
  successors: ["ok, {a, (x :- y)}"]
- name: all-ends-of-one-hyperlink
  program: "k(!A), e(!A), e(!A), e(!B). k(!X), <*>e(!X) :- <*>seen(!X)."
  successors: ["seen(!A), seen(!A), e(!B)"]
- name: a-hyperlink-that-nothing-else-has
  program: "a(!A), a(!B), b(!A). a(!X), <^>b(!X) :- lone."
  successors: ["lone, a(!A), b(!A)"]
- name: each-copy-fuses
  program: "k(!K), e(!A), e(!B), f(!A), g(!B). k(!X), <+>e(!Y) :- <+>(!X >< !Y)."
  successors: ["f(!A), g(!A)"]
- name: a-head-link-may-end-in-a-bare-context
  program: "{a(1)}, h(!H). {a(X),$p} :- r(X), $p."
  successors: ["r(1), h(!H)"]
- name: rules-are-compared-by-their-text
  program: "go. go :- {(x(A) :- y(A))}. go :- {(x(B) :- y(B))}."
  states: 2
  transitions: 1
