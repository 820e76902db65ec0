# LMNtal's operators and quoted names. The results are model-labelled.
version: 2
cases:
- name: keys-in-a-list
  program: "env([x:1,y:2]). env([x:V|T]) :- x(V), env(T)."
  successors: ["x(1), env([':'(y,2)])"]
- name: colons-group-to-the-right
  program: "k(a:b:c=d). k(':'(A,B)) :- first(A), rest(B)."
  successors: ["first(a), rest(':'(b,'='(c,d)))"]
- name: question-mark-binds-less-than-a-sum
  program: "f(a+b?c). f(X?Y) :- l(X), r(Y)."
  successors: ["l(a+b), r(c)"]
- name: operator-in-parentheses
  program: "f((*)), f((+)). f('*') :- times."
  successors: ["times, f('+')"]
- name: operators-of-hyperlinks-as-arguments
  program: "f(1><2). f(X><Y) :- int(X), int(Y) | g(X>>Y, Y><X)."
  successors: ["g('>>'(1,2), '><'(2,1))"]
- name: prefix-plus-takes-an-integer
  program: "n(-3), n(1.5), n(a). n(X) :- Y = +X | m(Y)."
  successors: ["m(-3), n(1.5), n(a)"]
- name: prefix-plus-with-a-point-keeps-a-float
  program: "n(3), n(-0.0), n(1e999). n(X) :- Y = +.X | m(Y)."
  successors: ["n(3), m(-0.0), n(1e999)", "n(3), n(-0.0), m(1e999)"]
- name: constant-with-its-result-as-an-argument
  program: "n(5), n(6). n(X) :- 5(X), 'ok'(Y) | m(Y)."
  successors: ["m(ok), n(6)"]
- name: string-with-arguments-is-a-name
  program: 'r("."(a,[])). r([H|T]) :- s(H,T).'
  successors: ["s(a,[])"]
- name: string-with-no-link-is-a-name
  program: '"a". a :- b.'
  successors: ["b"]
- name: unary-string-is-no-empty-list
  program: "r(\"[]\"), r('[]'). r([]) :- empty."
  successors: ['r("[]"), empty']
- name: quoted-marker-of-system-rules
  program: "{a}, {'system_ruleset', (a :- b)}."
  successors: ["{b}, {system_ruleset, (a :- b)}"]
