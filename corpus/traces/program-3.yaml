# Program 3 in the appendix of Mishina and Ueda (LOPSTR 2024, arXiv 2409.11015),
# with its misprint mended: $p stands under the quantifier, so the outer cxt and neg leave it alone.
# See as-printed/ for the original.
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
            cxt: "{{a,b},γ^id}"
            neg: "{{N<^>a,$p},$γ^ct,γ^id}"
            holds: true
            derivation:
              process: "{{a,b},γ^id}"
              expanded: "{{N<^>a,$p},$γ^ct,γ^id} :- 0"
              cases:
                - theta:
                    $p: a,b
                    $γ^ct: 0
                    $γ: 0
                  before: "{{a,b},γ^id}"
                  after: 0
                  negcond:
                    - quantifier: N<^>
                      cxt: "{{{a,b,p^id},γ^ct^id},γ^id}"
                      neg: "{{{a,$p^ct,p^id},$γ^ct^ct,γ^ct^id},$γ^ct,γ^id}"
                      holds: false
                  blocked: true
              blocked: true
        result: "{a,b},ok"
