# The reference let an `=` bind a variable that a later `new` binds.
version: 2
cases:
- name: two-new-hyperlinks-differ
  program: "go. go :- A = B, new(A), new(B) | ok(A,B)."
  successors: []
- name: new-hyperlink-is-no-matched-one
  program: "a(!H). a(X) :- hlink(X), Y = X, new(Y) | ok(Y)."
  successors: []
- name: equation-binds-the-other-side
  program: "go. go :- A = B, new(A) | ok(A,B)."
  successors: ["ok(!H,!H)"]
