version: 2
program: |
  a, a, b, b.
  M<2>a, N<2>b :- M<2>N<2>c(X), N<2>M<2>d(X).
steps:
  - rule: 0
    expanded: "M<2,2>a, N<2,2>b :- M<2,2>N<2,2>c(X), N<2,2>M<2,2>d(X)"
    cases:
      - eq:
          - "M<1,1>a, a, N<2,2>b :- M<1,1>N<2,2>c(X), N<2,2>c(X1), N<2,2>(M<1,1>d(X), d(X1))"
          - "M<1,1>a, a, N<0,0>b, b, b :- M<1,1>(N<0,0>c(X), c(X4), c(X2)), N<0,0>c(X1), c(X5), c(X3), N<0,0>(M<1,1>d(X), d(X1)), M<1,1>d(X4), d(X5), M<1,1>d(X2), d(X3)"
        unrolled: "M<0,0>a, a, a, N<0,0>b, b, b :- M<0,0>(N<0,0>c(X), c(X4), c(X2)), N<0,0>c(X6), c(X7), c(X8), N<0,0>c(X1), c(X5), c(X3), N<0,0>(M<0,0>d(X), d(X6), d(X1)), M<0,0>d(X4), d(X7), d(X5), M<0,0>d(X2), d(X8), d(X3)"
        theta:
          $γ: "0"
        before: "a, a, b, b"
        after: "c(X1), c(X2), c(X3), c(X4), d(X1), d(X3), d(X2), d(X4)"
        cardcond:
          - quantifier: "M<0,0>"
            bounds: [0, 0]
            holds: true
          - quantifier: "N<0,0>"
            bounds: [0, 0]
            holds: true
        result: "c(X1), c(X2), c(X3), c(X4), d(X1), d(X3), d(X2), d(X4)"
