# Program 1 in the appendix of Mishina and Ueda (LOPSTR 2024, arXiv 2409.11015).
# The paper writes M and N for the primed labels, and leaves the connectors out of θ.
version: 1
program: |
  a(X),b(X),b(Y),c(Y).
  M<*>a(X),N<*>b(Y) :- M<*>c(X),N<*>d(Y).
steps:
  - expanded: >
      M<0,∞>a(X),M<^>a(V),N<0,∞>b(Y),N<^>b(W)
      :- M<0,∞>c(X),M<^>c(V),N<0,∞>d(Y),N<^>d(W)
    eq:
      - >
        M<0,∞>a(X),M<^>a(V),N<0,∞>b(Y),N<^>b(W)
        :- M<0,∞>c(X),M<^>c(V),N<0,∞>d(Y),N<^>d(W)
      - >
        M<-1,∞>a(X),a(X1),M<^>a(V),N<0,∞>b(Y),N<^>b(W)
        :- M<-1,∞>c(X),c(X1),M<^>c(V),N<0,∞>d(Y),N<^>d(W)
      - >
        M<-1,∞>a(X),a(X1),M<^>a(V),N<-2,∞>b(Y),b(Y1),b(Y2),N<^>b(W)
        :- M<-1,∞>c(X),c(X1),M<^>c(V),N<-2,∞>d(Y),d(Y1),d(Y2),N<^>d(W)
    cases:
      # Case 1
      - unrolled: >
          M<-1,∞>a(X),a(X1),M<^>a(V),N<0,∞>b(Y),N<^>b(W)
          :- M<-1,∞>c(X),c(X1),M<^>c(V),N<0,∞>d(Y),N<^>d(W)
        theta:
          $γ: b(X),b(Y),c(Y)
        before: a(X),b(X),b(Y),c(Y)
        after: c(X),b(X),b(Y),c(Y)
        cardcond:
          - quantifier: M<-1,∞>
            bounds: [-1, ∞]
            holds: true
          - quantifier: N<0,∞>
            bounds: [0, ∞]
            holds: true
        negcond:
          - quantifier: M<^>
            cxt: "{b(X),b(Y),c(Y),γ^id}"
            neg: "{a(X),$γ^ct,γ^id}"
            holds: true
          - quantifier: N<^>
            cxt: "{b(X),b(Y),c(Y),γ^id}"
            neg: "{b(Y),$γ^ct,γ^id}"
            holds: false
        blocked: true
      # Case 2
      - unrolled: >
          M<-1,∞>a(X),a(X1),M<^>a(V),N<-2,∞>b(Y),b(Y1),b(Y2),N<^>b(W)
          :- M<-1,∞>c(X),c(X1),M<^>c(V),N<-2,∞>d(Y),d(Y1),d(Y2),N<^>d(W)
        theta:
          $γ: c(Y)
        before: a(X),b(X),b(Y),c(Y)
        after: c(X),d(X),d(Y),c(Y)
        cardcond:
          - quantifier: M<-1,∞>
            bounds: [-1, ∞]
            holds: true
          - quantifier: N<-2,∞>
            bounds: [-2, ∞]
            holds: true
        negcond:
          - quantifier: M<^>
            cxt: "{c(Y),γ^id}"
            neg: "{a(X),$γ^ct,γ^id}"
            holds: true
          - quantifier: N<^>
            cxt: "{c(Y),γ^id}"
            neg: "{b(X),$γ^ct,γ^id}"
            holds: true
        result: c(X),d(X),d(Y),c(Y)
