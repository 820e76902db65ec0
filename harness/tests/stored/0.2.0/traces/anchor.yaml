version: 2
program: |
  p(A), q(A), p(B), r(B).
  p(X), <^>q(X) :- s(X).
steps:
  - rule: 0
    expanded: "p(X), <^>q(X) :- s(X)"
    cases:
      - theta:
          $γ: "p(A), q(A), r(B)"
        before: "p(B), p(A), q(A), r(B)"
        after: "s(B), p(A), q(A), r(B)"
        negcond:
          - quantifier: "<^>"
            cxt: "{X^id(B), p(A), q(A), r(B), γ^id}"
            neg: "{X^id(X), q(X), $γ^ct, γ^id}"
            holds: true
        result: "s(B), p(A), q(A), r(B)"
