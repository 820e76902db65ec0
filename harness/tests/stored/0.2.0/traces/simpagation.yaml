version: 2
program: |
  k(1), n(2).
  k(X), n(Y) :- Y > X | k(X), m(Y).
steps:
  - rule: 0
    expanded: "k(X), n(Y) :- Y > X | k(X), m(Y)"
    cases:
      - theta:
          $γ: "0"
        values:
          X: "1"
          Y: "2"
        before: "k(1), n(2)"
        after: "k(1), m(2)"
        tests:
          - test: "Y > X"
            holds: true
        result: "k(1), m(2)"
