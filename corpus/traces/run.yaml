# A whole run by two rules, with as much detail in each step as its author cared to give.
version: 1
program: |
  {open,guest,guest},{closed,guest}.
  leave @@ {open,<+>guest,$p} :- {closed,$p},<+>gone.
  count @@ <2>gone :- pair.
steps:
  - rule: count
    blocked: true
  - rule: leave
    cases:
      - cardcond:
          - {bounds: [-1, inf], holds: true}
        theta:
          $p: 0
          $gamma: "{closed,guest}"
    next: "{closed},{closed,guest},gone,gone"
  - next: "{closed},{closed,guest},pair"
  - blocked: true
