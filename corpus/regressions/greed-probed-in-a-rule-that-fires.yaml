version: 2
cases:
- name: greed-probed-in-a-rule-that-fires
  note: The search for an atom that no copy can take asks heads that are stronger than the rule's.
  program: |-
    {}.
    {$p[], <*>a} :- 0.
  finding:
    property: causes
    reading: repaired
    detail: rule 0 fires, but a head that should ask less does not match
