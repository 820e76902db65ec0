# Program 3 in the appendix of Mishina and Ueda (LOPSTR 2024, arXiv 2409.11015),
# as printed. `qlmntal trace` rejects the marked lines. The inner derivation follows from them.
version: 1
program: |
  {a,b}.
  M<^>{N<^>a,$p} :- ok.
steps:
  - expanded: M<^>{N<^>a,$p} :- M<^>{N<^>a,$p},ok
    cases:
      - theta:
          $γ: "{a,b}"
        before: "{a,b}"
        after: "{a,b},ok"
        negcond:
          - quantifier: M<^>
            cxt: "{{a,b,p^id},γ^id}"  # misprint
            neg: "{{N<^>a,$p^ct,p^id},$γ^ct,γ^id}"  # misprint
            holds: true
            derivation:
              process: "{{a,b,p^id},γ^id}"
              expanded: "{{N<^>a,$p^ct,p^id},$γ^ct,γ^id} :- 0"
              cases:
                - theta:
                    $p^ct: a,b
                    $γ^ct: 0
                    $γ: 0
                  before: "{{a,b,p^id},γ^id}"
                  after: 0
                  negcond:
                    - quantifier: N<^>
                      cxt: "{{{a,b,p^ct^id},γ^ct^id},γ^id}"
                      neg: "{{{a,$p^ct^ct,p^ct^id},$γ^ct^ct,γ^ct^id},$γ^ct,γ^id}"
                      holds: false
                  blocked: true
              blocked: true
        result: "{a,b},ok"
