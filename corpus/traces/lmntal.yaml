# A whole run beyond the paper, in which each verdict follows from what is stated. Model-labelled.
# A worker runs until it is stable. Its rules and its result are then taken out, and two hyperlinks are fused.
version: 3
program: |
  boot, out(L), {job(1,L), (work @@ job(N,R) :- M=N+1 | done(M,R))}.
  initial_ruleset{boot :- key(!A), lock(!B)}.
  collect @@ out(X), {$p[X], @r}/ :- got(X), $p[X], spare{@r}.
  open    @@ key(K), lock(L) :- hlink(K), hlink(L), uniq | K >< L, key(K), lock(L), ping.
  {'$callback'(zerostep). ping :- pong}.
start:
  - rule: 1
    next: "key(!A), lock(!B), out(L), {job(1,L), (work @@ job(N,R) :- M=N+1 | done(M,R))}"
steps:
  - rule: collect
    blocked: true
  - rule: work
    membrane: job(1,L)
    cases:
      - theta: {$γ: 0}
        values: {N: 1, M: 2}
        tests: [{test: M = N+1, holds: true}]
        result: done(2,L)
    next: "key(!A), lock(!B), out(L), {done(2,L), (work @@ job(N,R) :- M=N+1 | done(M,R))}"
  - rule: collect
    cases:
      - theta:
          $p[X]: done(2,X)
          "@r": (work @@ job(N,R) :- M=N+1 | done(M,R))
          $γ: key(!A), lock(!B)
        result: "key(!A), lock(!B), got(done(2)), spare{(work @@ job(N,R) :- M=N+1 | done(M,R))}"
    next: "key(!A), lock(!B), got(done(2)), spare{(work @@ job(N,R) :- M=N+1 | done(M,R))}"
  - rule: open
    cases:
      - theta:
          $γ: "got(done(2)), spare{(work @@ job(N,R) :- M=N+1 | done(M,R))}"
        values: {K: "!A", L: "!B"}
        tests:
          - {test: hlink(K), holds: true}
          - {test: hlink(L), holds: true}
          - {test: uniq, holds: true}
        result: "key(!A), lock(!A), ping, got(done(2)), spare{(work @@ job(N,R) :- M=N+1 | done(M,R))}"
        history: "'$fired'"
        fused: ["!A >< !B"]
    next: >
      key(!A), lock(!A), pong, got(done(2)), spare{(work @@ job(N,R) :- M=N+1 | done(M,R))},
      '$history'{(open @@ key(K), lock(L) :- hlink(K), hlink(L), uniq | K >< L, key(K), lock(L), ping), '$fired'}
  - rule: open
    cases:
      - tests: [{test: uniq, holds: false}]
        blocked: true
  - blocked: true
