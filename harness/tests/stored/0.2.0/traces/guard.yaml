version: 2
program: |
  n(3), n(-1), n(4).
  <+>n(X) :- X > 0, Y = X*X | <+>square(Y).
steps:
  - rule: 0
    expanded: "L'<1,∞>(n(X)), L'<^>(n(X4)) :- X > 0, X4 > 0, Y = X*X, Y5 = X4*X4 | L'<1,∞>(square(Y))"
    cases:
      - unrolled: "L'<-1,∞>(n(X)), n(X9), n(X5), L'<^>(n(X4)) :- X > 0, X9 > 0, X5 > 0, X4 > 0, Y = X*X, Y10 = X9*X9, Y6 = X5*X5, Y5 = X4*X4 | L'<-1,∞>(square(Y)), square(Y10), square(Y6)"
        theta:
          $γ: "n(-1)"
        values:
          X5: "4"
          X9: "3"
          Y10: "9"
          Y6: "16"
        before: "n(3), n(4), n(-1)"
        after: "square(9), square(16), n(-1)"
        tests:
          - test: "X9 > 0"
            holds: true
          - test: "X5 > 0"
            holds: true
          - test: "Y10 = X9*X9"
            holds: true
          - test: "Y6 = X5*X5"
            holds: true
        cardcond:
          - quantifier: "L'<-1,∞>"
            bounds: [-1, ∞]
            holds: true
        negcond:
          - quantifier: "L'<^>"
            cxt: "{n(-1), γ^id}"
            neg: "{n(X4), $γ^ct, γ^id} :- X4 > 0, Y5 = X4*X4 | 0"
            holds: true
            derivation:
              expanded: "{n(X4), $γ^ct, γ^id} :- X4 > 0, Y5 = X4*X4 | 0"
              cases:
                - theta:
                    $γ: "0"
                    $γ^ct: "0"
                  values:
                    X4: "-1"
                    Y5: "1"
                  before: "{n(-1), γ^id}"
                  tests:
                    - test: "X4 > 0"
                      holds: false
                    - test: "Y5 = X4*X4"
                      holds: true
                  blocked: true
              blocked: true
        result: "square(9), square(16), n(-1)"
