# The reference refused a connector while the one in $p2 still waited for its bundle to be joined.
version: 2
cases:
- name: wire-waits-for-its-link
  program: |-
    y(L0), x(L1), {{}, {q(L2)}, {q(L0)}}, {p(L1), p(L2)}.
    {{$p1[|*A]}, $p2[X3,X4|*B]}, {p(X5), $p6[X3]} :- $p1[|*A], $p2[X4,X5|*B], $p6[Y7], q(Y7).
  successors:
  - y(q), x(L0), p(q), {}, {q(L0)}
  - y(L0), x(L1), p(q), {q(L0)}, {q(L1)}
