# Program 5 in the appendix of Mishina and Ueda (LOPSTR 2024, arXiv 2409.11015).
version: 1
program: |
  a,a.
  M<^>a,N<^>b :- ok.
steps:
  - expanded: M<^>a,N<^>b :- ok
    cases:
      - theta:
          $γ: a,a
        before: a,a
        after: a,a,ok
        negcond:
          - quantifier: M<^>
            cxt: "{a,a,γ^id}"
            neg: "{a,$γ^ct,γ^id}"
            holds: false
          - quantifier: N<^>
            cxt: "{a,a,γ^id}"
            neg: "{b,$γ^ct,γ^id}"
            holds: true
        blocked: true
    blocked: true
