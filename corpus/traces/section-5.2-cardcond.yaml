# The examples of (RQ') and (CardCond) in Section 5.2 of Mishina and Ueda (LOPSTR 2024, arXiv 2409.11015).
version: 1
program: |
  a,a,a.
  <2,2>a :- <2,2>b.
steps:
  - cases:
      - unrolled: <0,0>a,a,a :- <0,0>b,b,b
        theta:
          $γ: a
        before: a,a,a
        after: b,b,a
        result: b,b,a
      - unrolled: <1,1>a,a :- <1,1>b,b
        cardcond:
          - quantifier: <1,1>
            holds: false
        blocked: true
