# The example of (NegCond) in Section 5.2 of Mishina and Ueda (LOPSTR 2024, arXiv 2409.11015).
version: 1
program: |
  {a(X),b},a(X),c.
  {M<^>a(X),$p},M<^>a(X) :- {$p},ok.
steps:
  - cases:
      - theta:
          $p: a(X),b
          $γ: a(X),c
        before: "{a(X),b},a(X),c"
        after: "{a(X),b},a(X),c,ok"
        negcond:
          - quantifier: M<^>
            cxt: "{{a(X),b,p^id},a(X),c,γ^id}"
            neg: "{{a(X),$p^ct,p^id},a(X),$γ^ct,γ^id}"
            holds: false
        blocked: true
    blocked: true
