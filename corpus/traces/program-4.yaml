# Program 4 in the appendix of Mishina and Ueda (LOPSTR 2024, arXiv 2409.11015).
version: 1
program: |
  a,a.
  <^>a,<^>b :- ok.
steps:
  - expanded: <^>a,<^>b :- ok
    cases:
      - theta:
          $γ: a,a
        before: a,a
        after: a,a,ok
        negcond:
          - quantifier: <^>
            cxt: "{a,a,γ^id}"
            neg: "{a,b,$γ^ct,γ^id}"
            holds: true
        result: a,a,ok
