# A guard under a quantifier, a guard in a negation, an anchor and a grid. Model-labelled.
version: 2
program: |
  n(1),n(-5),n(3), a(P),b(P),a(Q),c(Q).
  square  @@ <+>n(X) :- X>0, Y=X*X | <+>sq(Y).
  largest @@ sq(X), <^>sq(Y) :- Y>X | max(X).
  lonely  @@ a(X), <^>b(X) :- d(X).
  mesh    @@ M<1>sq(X), N<1>max(Y) :- int(X), int(Y) | M<1>{N<1>o(Z,Y)}, N<1>{M<1>i(Z,X)}.
steps:
  - rule: square
    expanded: L'<1,∞>n(X), L'<^>n(X0) :- X>0, Y=X*X, X0>0, Y0=X0*X0 | L'<1,∞>sq(Y)
    cases:
      - unrolled: >
          L'<0,∞>n(X), n(X1), L'<^>n(X0)
          :- X>0, Y=X*X, X1>0, Y1=X1*X1, X0>0, Y0=X0*X0 | L'<0,∞>sq(Y), sq(Y1)
        values: {X1: -5}
        tests:
          - {test: X1 > 0, holds: false}
        blocked: true
      - values: {X1: 1, Y1: 1, X2: 3, Y2: 9}
        tests:
          - {test: 1 > 0, holds: true}
          - {test: Y2 = X2*X2, holds: true}
        cardcond: [{bounds: [-1, ∞], holds: true}]
        negcond: [{holds: true}]
        result: sq(1),sq(9),n(-5), a(P),b(P),a(Q),c(Q)
    next: sq(1),sq(9),n(-5), a(P),b(P),a(Q),c(Q)
  - rule: largest
    cases:
      - values: {X: 1}
        negcond:
          - neg: "{sq(Y),$γ^ct,γ^id} :- Y>1 | 0"
            holds: false
            derivation:
              cases:
                - values: {Y: 9}
                  tests: [{test: Y > 1, holds: true}]
        blocked: true
    next: sq(1),max(9),n(-5), a(P),b(P),a(Q),c(Q)
  - rule: lonely
    cases:
      - negcond:
          - cxt: "{X^id(P),b(P), a(Q),c(Q), sq(1),max(9),n(-5), γ^id}"
            neg: "{X^id(X),b(X), $γ^ct,γ^id}"
            holds: false
        blocked: true
    next: sq(1),max(9),n(-5), a(P),b(P),d(Q),c(Q)
  - rule: mesh
    eq:
      - >
        M<0>sq(X), sq(X1), N<1>max(Y) :- int(X), int(X1), int(Y)
        | M<0>{N<1>o(Z,Y)}, {N<1>o(Z1,Y)}, N<1>{M<0>i(Z,X), i(Z1,X1)}
    next: "{o(Z,9)},{i(Z,1)},n(-5), a(P),b(P),d(Q),c(Q)"
