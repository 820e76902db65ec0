# The reference put a step at the top level down to every rule of a module that had its text.
# These cases expect no rule, but the engines must agree on it.
version: 2
cases:
- name: twice-in-one-module
  program: "m.go, a, {module(m), (a :- b)}, {module(m), (a :- b)}."
  states: 2
- name: first-in-a-plain-membrane
  program: "m.go, a, {(a :- b)}, {module(m), (a :- b)}."
  states: 2
- name: first-in-a-body
  program: "never :- (a :- b). m.go, a, {module(m), (a :- b)}."
  states: 2
- name: first-in-a-module-that-is-not-called
  program: "m.go, a, {module(n), (a :- b)}, {module(m), (a :- b)}."
  states: 2
- name: global-too
  program: "m.go, a, {module(m), (a :- uniq | b)}. a :- uniq | b."
  states: 2
- name: global-first
  program: "a :- b. m.go, a, {module(m), (a :- b)}."
  states: 2
- name: told-apart-like-slim
  program: "m.go, a, {(a :- b)}, {module(m), (a :- b)}, {module(m), (a :- b)}."
  like_slim: true
  states: 2
- name: system-rule-too
  program: "m.go, a, {module(m), system_ruleset, (a :- b)}."
  successors: ["m.go, b, {module(m), system_ruleset, (a :- b)}"]
