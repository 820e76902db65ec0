version: 2
program: |
  c, {a, c, (a :- b)}.
  c :- d.
steps:
  - rule: 0
    membrane: "a, c"
    expanded: "a :- b"
    cases:
      - theta:
          $γ: "c"
        before: "a, c"
        after: "b, c"
        result: "b, c"
  - rule: 1
    membrane: "c, {a, c, (a :- b)}"
    expanded: "c :- d"
    cases:
      - theta:
          $γ: "{a, c, (a :- b)}"
        before: "c, {a, c, (a :- b)}"
        after: "d, {a, c, (a :- b)}"
        result: "d, {a, c, (a :- b)}"
