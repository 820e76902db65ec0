version: 2
cases:
- name: wire-through-an-inner-membrane
  note: The link would have to turn back in the inner membrane to lie on both of the links that $q lists.
  program: "{a(L)}, {b(L), {}}. {$p[X|*P]}, {$q[Y,X|*Q], {$r}} :- $p[Z|*P], $q[Y,Z|*Q], $r."
  successors: []
