# LMNtal beyond the paper. The programs are our own; the results were observed on SLIM 2.6.0.
version: 2
cases:
- name: g1
  program: "a(f(b,c)). a($x) :- ground($x) | r($x,$x)."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "f(b,c,r(f(b,c)))."
- name: g2
  program: "a(f(X,g(X))). a($x) :- ground($x) | r($x,$x)."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "f(L0,g(L0),r(f(L1,g(L1))))."
- name: g3
  program: "a(f({b})). a($x) :- ground($x) | r($x)."
  like_slim: true
  states: 1
  transitions: 0
  final_states: 1
  final: "a(f({b. }))."
- name: g5
  program: "a(f(X)), other(X,g(h)). a($x) :- ground($x) | r."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "r."
- name: g8
  program: "a(f(X)), b(X). a($x) :- ground($x) | r."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "r."
- name: g9
  program: "a(X,Y), f(X,Y). a(X,Y), $g[X,Y] :- ground($g) | r(A,B), $g[A,B], s(C,D), $g[D,C]."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "f(L0,r(L0)). f(s(L1),L1)."
- name: g10
  program: "a(p,q). a(X,Y), $g[X,Y] :- ground($g) | r(A,B), $g[A,B]."
  like_slim: true
  states: 1
  transitions: 0
  final_states: 1
  final: "q(a(p))."
- name: g11
  program: "a(X,X). a(X,Y), $g[X,Y] :- ground($g) | r(A,B), $g[A,B], s(C,D), $g[C,D]."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "r(L0,L0). s(L1,L1)."
- name: g13
  program: "a(X), b(X). a($x), b($y) :- ground($x), ground($y) | r."
  like_slim: true
  states: 1
  transitions: 0
  final_states: 1
  final: "a(b)."
- name: g14
  program: "{a(X)}, f(b,X). {a($x)} :- ground($x) | r($x)."
  like_slim: true
  states: 1
  transitions: 0
  final_states: 1
  final: "f(b,L0). {a(L0). }."
- name: g15
  program: "{a(f(b))}. {a($x)} :- ground($x) | r($x)."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "r(f(b))."
- name: g18
  program: "a(f(1,\"s\",2.5)), c(f(1,\"s\",2.5)). a($x), c($y) :- $x = $y | same."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "same."
- name: g19
  program: "a(f(X)), {b(X)}. a($x), {b(Y)} :- ground($x) | r($x,Y)."
  like_slim: true
  states: 1
  transitions: 0
  final_states: 1
  final: "a(f(L0)). {b(L0). }."
- name: g22
  program: "a(X,Y), f(X,Y). a(X,Y), $g[X,Y] :- ground($g) | ."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "0"
- name: g29
  program: "{a(X,Y), f(X,Y), z}. {a(X,Y), $g[X,Y], $p} :- ground($g) | r(A,B), $g[A,B], {$p}."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "f(L0,r(L0)). {z. }."
- name: u2
  program: "u(X), {a(X)}. u($x) :- unary($x) | y($x)."
  like_slim: true
  states: 1
  transitions: 0
  final_states: 1
  final: "u(L0). {a(L0). }."
- name: u3
  program: "{u(X)}, 1(X). {u($x)} :- int($x) | y($x)."
  like_slim: true
  states: 1
  transitions: 0
  final_states: 1
  final: "1(L0). {u(L0). }."
- name: u4
  program: "u(X), v(X). u($x) :- unary($x) | y($x)."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "v(y)."
- name: u10
  program: "p(a,a), p(a,b), p(1,1), p(1,1.0), p(\"a\",a), p(\"a\",\"a\"), p(f(a),f(b)), p(a,f(b)). p($x,$y) :- $x \\== $y | y($x,$y)."
  like_slim: true
  states: 8
  transitions: 12
  final_states: 1
  final: "a(p(a)). a(y(\"a\")). b(y(a)). p(1,1). p(\"a\",\"a\"). p(f(a),f(b)). p(a,f(b)). y(1,1.00000)."
- name: u11
  program: "p(a,a), p(a,b), p(1,1), p(1,1.0), p(\"a\",a), p(\"a\",\"a\"), p(f(a),f(a)), p(f(a),f(b)). p($x,$y) :- $x = $y | y($x,$y)."
  like_slim: true
  states: 16
  transitions: 32
  final_states: 1
  final: "a(p(\"a\")). a(y(a)). b(p(a)). p(1,1.00000). p(f(a),f(b)). f(a,y(f(a))). y(1,1). y(\"a\",\"a\")."
- name: i1
  program: "a(2147483647). a($x) :- $y = $x+1 | r($y)."
  like_slim: true
  final: "r(2147483648)."
- name: i5
  program: "a(1073741824). a($x) :- $y = $x*$x*4, $z = $y*2, $w = $z-1, $v = $z*2 | r($y,$z,$w,$v)."
  like_slim: true
  final: "r(4611686018427387904,-9223372036854775808,9223372036854775807,0)."
- name: i6
  program: "go. go :- $a = 7/2, $b = -7/2, $c = 7/(-2), $d = 7 mod 2, $e = -7 mod 2, $f = 7 mod (-2) | r($a,$b,$c,$d,$e,$f)."
  like_slim: true
  final: "r(3,-3,-3,1,-1,1)."
- name: i11
  program: "a(0). a($x) :- $y = 1/$x, $x =\\= 0 | r($y)."
  like_slim: true
  states: 1
  transitions: 0
  final_states: 1
  final: "a(0)."
- name: i12
  program: "a(6). a($x) :- $a = $x logand 3, $b = $x logior 1, $c = $x logxor 3, $d = lognot($x), $e = $x ash 2, $f = $x ash -1, $g = abs(-$x) | r($a,$b,$c,$d,$e,$f,$g)."
  like_slim: true
  final: "r(2,7,5,-7,24,3,6)."
- name: i14
  program: "go. go :- $a = 2*7 mod 4, $b = 10-2-3 | r($a,$b)."
  like_slim: true
  final: "r(6,5)."
- name: f4
  program: "p(1.0,2.0). p($x,$y) :- $x < $y | lt."
  like_slim: true
  states: 1
  transitions: 0
  final_states: 1
  final: "p(1.00000,2.00000)."
- name: f5
  program: "p(1,2.0). p($x,$y) :- float($x) <. $y | flt."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "flt."
- name: f7
  program: "p(1). p($x) :- $x < 2.0 | r."
  like_slim: true
  states: 1
  transitions: 0
  final_states: 1
  final: "p(1)."
- name: f9
  program: "go. go :- r(0.0). go :- $a = 0.0 *. -1.0 | r($a)."
  like_slim: true
  states: 3
  transitions: 2
  final_states: 2
- name: f10
  program: "go. go :- r(1). go :- r(1.0)."
  like_slim: true
  states: 3
  transitions: 2
  final_states: 2
- name: f12
  program: "p(1.0). p(1.00) :- y."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "y."
- name: f13
  program: "go. go :- r(1.0000001). go :- r(1.0000002)."
  like_slim: true
  states: 3
  transitions: 2
  final_states: 2
- name: b1
  program: "n(1+2)."
  like_slim: true
  states: 1
  transitions: 0
  final_states: 1
- name: b2
  program: "go. go :- n(1+2*3)."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
- name: b3
  program: "go. go :- n(1+2), m(3+4)."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "n('+'(1,2)). m('+'(3,4))."
- name: b5
  program: "{{n(1+2)}}."
  like_slim: true
  states: 1
  transitions: 0
  final_states: 1
  final: "{{n('+'(1,2)). }. }."
- name: b7
  program: "{n('+'(A,B))}, 1(A), 2(B)."
  like_slim: true
  states: 1
  transitions: 0
  final_states: 1
  final: "1(L0). 2(L1). {n('+'(L0,L1)). }."
- name: b8
  program: "n(R), {'+'(1,2,R)}."
  like_slim: true
  states: 1
  transitions: 0
  final_states: 1
  final: "n(L0). {'+'(1,2,L0). }."
- name: b9
  program: "n(1+2). n(X+Y) :- caught(X,Y)."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "caught(1,2)."
- name: b10
  program: "n(0). n($x) :- $x < 2 | n($x+1)."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "n('+'(0,1))."
- name: b14
  program: "a(3). a(X) :- r(-X)."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "r('-'(3))."
- name: b15
  program: "a(3). a(X) :- r(+X)."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "r('+'(3))."
- name: b16
  program: "n(1+2)."
  like_slim: true
  arithmetic: true
  states: 2
  transitions: 1
  final_states: 1
  final: "n(3)."
- name: b17
  program: "{n(1+2)}. {$p}/ :- done, $p."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "done. n('+'(1,2))."
- name: b20
  program: "n(1+2), m(1+2), n(1+2)."
  like_slim: true
  states: 1
  transitions: 0
  final_states: 1
  final: "n('+'(1,2)). n('+'(1,2)). m('+'(1,2))."
- name: b21
  program: "go, n(1+2). go :- stop."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "stop. n('+'(1,2))."
- name: b22
  program: "go. go :- n(1+2), k. k, n(X) :- m(X)."
  like_slim: true
  states: 3
  transitions: 2
  final_states: 1
- name: c1
  program: "go. go :- n(1+2*3)."
  like_slim: true
  arithmetic: true
  states: 4
  transitions: 3
  final_states: 1
- name: c3
  program: "{{n(1+2)}}."
  like_slim: true
  arithmetic: true
  states: 2
  transitions: 1
  final_states: 1
  final: "{{n(3). }. }."
- name: c6
  program: "n(R), {'+'(1,2,R)}."
  like_slim: true
  arithmetic: true
  states: 2
  transitions: 1
  final_states: 1
  final: "n(L0). {3(L0). }."
- name: c7
  program: "n(1+2). n(X+Y) :- caught(X,Y)."
  like_slim: true
  arithmetic: true
  states: 3
  transitions: 2
  final_states: 2
- name: v6
  program: "p(3). p($x) :- $x = 3 | y."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "y."
- name: v12
  program: "r(2147483648), s(4294967296), u(-2147483649)."
  like_slim: true
  final: "r(2147483648). s(4294967296). u(-2147483649)."
- name: v16
  program: "p(3). p($x) :- $x \\= 4 | y."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "y."
- name: v23
  program: "a(1), a(1). a($x), a($y) :- $x =:= $y | r."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "r."
- name: v25
  program: "p(3). p(X) :- X > 2 | q(X,X). q(X,Y) :- int(X) | r(Y)."
  like_slim: true
  states: 3
  transitions: 2
  final_states: 1
  final: "r(3)."
- name: p1
  program: "{a,b(c)}. {a,$p[]} :- {$p[]}, {$p[]}."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "{b(c). }, {b(c). }."
- name: p4
  program: "{a,b(c),{d,(d:-e)}}. {a,$p[]} :- gone."
  like_slim: true
  states: 3
  transitions: 3
  final_states: 1
  final: "gone."
- name: p5
  program: "{a,b(X)}, c(X). {a,$p[]} :- gone."
  like_slim: true
  states: 1
  transitions: 0
  final_states: 1
  final: "c(L0). {a. b(L0). }."
- name: p8
  program: "{a,b(X)}, c(X). {a,$p[X]}, c(X) :- {$p[Y]}, d(Y), {$p[Z]}, e(Z)."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "d(L0). e(L1). {b(L1). }, {b(L0). }."
- name: p9
  program: "{a(X),b(X)}. {a(X),$p[X]} :- {$p[Y]}, d(Y), {$p[Z]}, e(Z)."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "d(L0). e(L1). {b(L1). }, {b(L0). }."
- name: p10
  program: "{a(X),b(X)}. {a(X),$p[]} :- gone(X)."
  like_slim: true
  states: 1
  transitions: 0
  final_states: 1
  final: "{a(b). }."
- name: p12
  program: "{a(X),b(X),f(Y)}, g(Y). {a(X),$p[X|*Z]} :- r(X), $p[X|*Z]."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "b(r). f(g)."
- name: p15
  program: "{a,{k,(k,z:-e)}}. {a,$p[]} :- {$p[]}, {$p[]}."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
- name: p16
  program: "{a,b(X,Y)}, c(X), d(Y). {a,$p[X,Y]}, c(X), d(Y) :- {$p[Y,X]}, c(X), d(Y)."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "c(L0). d(L1). {b(L1,L0). }."
- name: p20
  program: "{a(X,X)}. {a(X,Y),$p[X,Y]} :- r(X,Y), $p[X,Y]."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "r(L0,L0)."
- name: p21
  program: "{a(X,X)}. {a(X,Y),$p} :- r(X,Y), $p."
  like_slim: true
  states: 1
  transitions: 0
  final_states: 1
  final: "{a(L0,L0). }."
- name: p22
  program: "{a(X),b(X)}. {a(X),$p} :- r(X), $p."
  like_slim: true
  states: 1
  transitions: 0
  final_states: 1
  final: "{a(b). }."
- name: p23
  program: "{a,b(X)}, c(X). {a,$p[|*Z]} :- {$p[|*Z]}."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "c(L0). {b(L0). }."
- name: r1
  program: "{a,(x:-y)}. {a} :- hit."
  like_slim: true
  states: 1
  transitions: 0
  final_states: 1
- name: r2
  program: "{a,(x:-y)}. {a,$p} :- hit, $p."
  like_slim: true
  states: 1
  transitions: 0
  final_states: 1
- name: r3
  program: "{a,(x:-y)}. {a,@r} :- hit."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "hit."
- name: r8
  program: "{a}. a :- b."
  like_slim: true
  states: 1
  transitions: 0
  final_states: 1
  final: "{a. }."
- name: r11
  program: "go. go :- {(x:-y)}. go :- {(x:-y)}."
  like_slim: true
  states: 3
  transitions: 2
  final_states: 2
- name: r13
  program: "{a,(x:-y)}, {b,(x:-y)}. {a,@r}, {b,@s} :- {@r,@s}."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
- name: r14
  program: "a. a :- a, (x:-y)."
  like_slim: true
  states: 2
  transitions: 2
  final_states: 0
- name: r15
  program: "{t,(x:-y)}, {t,(x:-y)}. {t,@r} :- {@r}."
  like_slim: true
  states: 4
  transitions: 4
  final_states: 1
- name: r17
  program: "a. a :- b. a :- b."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "b."
- name: r19
  program: "a. a :- a."
  like_slim: true
  states: 1
  transitions: 1
  final_states: 0
- name: r23
  program: "m{a,(a:-b)}. {$p,@r} :- anon, $p."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
- name: r24
  program: "{a(X),(a(Y),b(Y):-hit)}, b(X)."
  like_slim: true
  states: 1
  transitions: 0
  final_states: 1
- name: s2
  program: "{a,(a:-b),(b:-c)}. {$p,@r}/ :- done, $p."
  like_slim: true
  states: 4
  transitions: 3
  final_states: 1
  final: "done. c."
- name: s3
  program: "{a,(a:-b),(b:-c)}. {$p,@r} :- done, $p."
  like_slim: true
  states: 6
  transitions: 5
  final_states: 3
- name: s4
  program: "{{a,(a:-b)}}. {$p}/ :- done, m{$p}."
  like_slim: true
  states: 3
  transitions: 2
  final_states: 1
- name: s5
  program: "{a,(a:-a)}. {$p,@r}/ :- done, $p."
  like_slim: true
  states: 1
  transitions: 1
  final_states: 0
- name: s6
  program: "{a}. {a}/ :- done."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "done."
- name: s7
  program: "go. go :- {a}. {a}/ :- done."
  like_slim: true
  states: 3
  transitions: 2
  final_states: 1
  final: "done."
- name: s15
  program: "{{a,(a:-b)},(x:-y)}. {{$q,@s}/,@r} :- done, $q."
  like_slim: true
  states: 3
  transitions: 2
  final_states: 1
  final: "done. b."
- name: m1
  program: "a, b, b. a \\ b :- c."
  like_slim: true
  states: 3
  transitions: 2
  final_states: 1
  final: "a. c. c."
- name: m2
  program: "a(1), b(2). a($x) \\ b($y) :- $z = $x+$y | c($z)."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "a(1). c(3)."
- name: m4
  program: "{a,z}, b. {a,$p} \\ b :- c."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "c. {a. z. }."
- name: m6
  program: "a(1). a($x) \\ :- uniq($x) | c($x)."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
- name: m7
  program: "a(k), b. a(X) \\ b :- unary(X) | c(X)."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "a(k). k(c)."
- name: q2
  program: "a(1), a(1), a(2). a($x) :- uniq($x) | b($x)."
  like_slim: true
  states: 4
  transitions: 4
  final_states: 1
- name: q3
  program: "a(1). a($x) :- uniq($x) | a($x)."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
- name: q10
  program: "a(1), a(\"1\"), a(x), a(\"x\"). a($x) :- uniq($x) | b."
  like_slim: true
  states: 16
  transitions: 32
  final_states: 1
- name: q12
  program: "a(1), a(5). a($x) :- uniq($x), $x > 3 | b."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
- name: q13
  program: "a({}). a($x) :- uniq($x) | b."
  like_slim: true
  states: 1
  transitions: 0
  final_states: 1
- name: q14
  program: "a(f(b,c)), a(f(c,b)). a($x) :- uniq($x) | b."
  like_slim: true
  states: 4
  transitions: 4
  final_states: 1
- name: q16
  program: "a(1), b(2). a($x), b($y) :- uniq($x), uniq($y) | c."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
- name: o1
  program: "a. a :- first. a :- second."
  like_slim: true
  states: 3
  transitions: 2
  final_states: 2
- name: o2
  program: "b, c, c. a :- ra. b :- a. c :- rc."
  like_slim: true
  states: 9
  transitions: 12
  final_states: 1
- name: o5
  program: "{a(1)}, {a(2)}, {a(3)}, k. k, {a($x)} :- int($x) | got($x)."
  like_slim: true
  states: 4
  transitions: 3
  final_states: 3
- name: o6
  program: "go. go :- a, (a :- inner). a :- outer."
  like_slim: true
  states: 4
  transitions: 3
  final_states: 2
- name: o9
  program: "c, c, c, k. a :- ra. k, c :- a, k."
  like_slim: true
  states: 10
  transitions: 12
  final_states: 1
- name: h1
  program: "go. go :- new($h) | a($h), b($h). go :- new($h), new($k) | a($h), b($k)."
  like_slim: true
  states: 3
  transitions: 2
  final_states: 2
- name: h2
  program: "mk, mk. mk :- new($h) | a($h), b($h)."
  like_slim: true
  states: 3
  transitions: 2
  final_states: 1
  final: "a(!H5). a(!H2). b(!H5). b(!H2)."
- name: h3
  program: "mk(1), mk(2). mk($n) :- int($n), new($h) | a($n,$h)."
  like_slim: true
  states: 4
  transitions: 4
  final_states: 1
  final: "a(1,!H5). a(2,!H2)."
- name: h4
  program: "a(!H). a($x) :- hlink($x), new($y) | a($y)."
  like_slim: true
  states: 1
  transitions: 1
  final_states: 0
- name: h5
  program: "a(!H), b(!H), c(!H). a($x) :- $n = num($x) | n($n)."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "b(!H3). c(!H3). n(3)."
- name: h6
  program: "a(!H), {b(!H)}. a(!X), {b(!X)} :- same."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "same."
- name: h7
  program: "a(!H), b(!K). a($x), b($y) :- hlink($x), hlink($y) | c($x), d($y), $x >< $y."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "c(!H3). d(!H3)."
- name: h9
  program: "a(!H), b(!H). a(!X), b(!Y) :- hit."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "hit."
- name: h10
  program: "a(!H). a($x) :- unary($x) | u."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "u."
- name: h12
  program: "a(f(!H)), b(!H). a($x) :- ground($x) | r($x), s($x)."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "b(!H3). r(f(!H3)). s(f(!H3))."
- name: h21
  program: "{a(!H)}, b(!H). {$p[]} :- m{$p[]}, m{$p[]}."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "b(!H3). m{a(!H3). }, m{a(!H3). }."
- name: h22
  program: "a(!H), b(!K). a($x), b($y) :- $x \\= $y | differ."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "differ."
- name: h23
  program: "a(!H), b(!H). a($x), b($x) :- same."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "same."
- name: h30
  program: "a(!H,!K), b(!H), c(!K). a(!X,!Y) :- a(!Y,!X)."
  like_slim: true
  states: 2
  transitions: 2
  final_states: 0
- name: z1
  program: "a. a :- b. {'$callback'(zerostep). b :- c. c :- d.}."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
- name: z2
  program: "a. a :- b. {'$callback'(zerostep). b :- c. b :- d.}."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
- name: z3
  program: "b. {'$callback'(zerostep). b :- c.}."
  like_slim: true
  states: 1
  transitions: 0
  final_states: 1
  final: "c."
- name: z4
  program: "a. a :- {b}. {'$callback'(zerostep). b :- c.}."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
- name: z5
  program: "a. a :- b, b. b :- normal. {'$callback'(zerostep). b :- c.}."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
- name: z6
  program: "a. a :- b, {b}. {system_ruleset. '$callback'(zerostep). b :- c.}."
  like_slim: true
  states: 3
  transitions: 2
  final_states: 1
- name: z10
  program: "b, {b}. {system_ruleset. '$callback'(zerostep). b :- c.}."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "c. {c. }."
- name: y1
  program: "a, {a, {a}}. {system_ruleset. a :- b.}."
  like_slim: true
  states: 8
  transitions: 12
  final_states: 1
- name: y2
  program: "a. a :- user. {system_ruleset. a :- sys.}."
  like_slim: true
  states: 3
  transitions: 2
  final_states: 2
- name: y4
  program: "{a}. {system_ruleset. a :- b.}. {b} :- done."
  like_slim: true
  states: 3
  transitions: 2
  final_states: 1
- name: y5
  program: "{a}. {system_ruleset. a :- b.}. {$p[]}/ :- done, $p[]."
  like_slim: true
  states: 3
  transitions: 2
  final_states: 1
- name: n1
  program: "a, {a}. initial_ruleset{a :- b.}. b :- c."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
- name: n3
  program: "a, go. initial_ruleset{a :- b. a :- c.}. go :- a."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "a. b."
- name: d1
  program: "{module(m). m.f(X) :- g(X).}. m.f(k)."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
- name: d11
  program: "{module(m). m.f :- g.}. go. go :- {m.f}."
  like_slim: true
  states: 3
  transitions: 2
  final_states: 1
- name: l1
  program: "p(007). p(7) :- seven."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "seven."
- name: l2
  program: "q('7'). q($x) :- int($x) | qint."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "qint."
- name: l3
  program: "r(0x10), v(+3), x(- 3), y(-(3))."
  like_slim: true
  states: 1
  transitions: 0
  final_states: 1
  final: "r(16). v(3). x(-3). y(-3)."
- name: l7
  program: "t(9999999999)."
  like_slim: true
  final: "t(9999999999)."
- name: o3
  program: "{a,(a:-in)}. {a,@r} :- out."
  like_slim: true
  states: 3
  transitions: 2
  final_states: 2
- name: c18
  program: "go, n(X), {one(X)}. go :- stop. stop, n(X), {one(X)} :- matched."
  like_slim: true
  states: 3
  transitions: 2
  final_states: 1
  final: "matched."
- name: w3
  program: "p(a), p(b). p($x) :- $x \\== 'a' | y($x)."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "p(a). b(y)."
- name: w24
  program: "{+X,+X}. {+'+',$p} :- hit{$p}."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "hit{}."
- name: w25
  program: "{+X,a}, {+X,b}. {+X,$p}, {+X,$q} :- f{$p,$q}."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "f{a. b. }."
- name: w26
  program: "{+X,+Y,a}, {+X,+Y,b}. {+X,$p}, {+X,$q} :- f{$p,$q}."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "f{a. b. +'+'. }."
- name: w27
  program: "{+X,+Y,a}, {+X,+Y,b}. {+X,$p}, {+X,$q} :- f{$p,$q}. f{+'+',$p} :- g{$p}."
  like_slim: true
  states: 3
  transitions: 2
  final_states: 1
  final: "g{a. b. }."
- name: w28
  program: "{a,(a:-uniq|b)}, k. k, {b,@r} :- {a,@r}, j. j, {a,@r} :- {a,@r}."
  like_slim: true
  states: 4
  transitions: 3
  final_states: 1
- name: w29
  program: "go. go :- $x = 1+2 | r($x,$x). "
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "r(3,3)."
- name: w30
  program: "a(1). a($x) :- int($x) | {b($x)}, c($x)."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "c(1). {b(1). }."
- name: x5
  program: "{t,m(1)}, {t,k(1)}. {t,$p} :- \\+($p=($q,m(L))) | {none,$p}."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "{none. k(1). }, {t. m(1). }."
- name: x6
  program: "{t,m(X)}, z(X). {t,$p} :- \\+($p=($q,m(L))) | {none,$p}."
  like_slim: true
  states: 1
  transitions: 0
  final_states: 1
  final: "z(L0). {t. m(L0). }."
- name: x13
  program: "a, b, :- c. a, b."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "c."
- name: x14
  program: "t(99999999999999)."
  like_slim: true
  final: "t(99999999999999)."
- name: x16
  program: "{a(1)}. {a(X),$p} :- r(X), $p."
  like_slim: true
  states: 1
  transitions: 0
  final_states: 1
  final: "{a(1). }."
- name: x17
  program: "{a(1)}. {a(X),$p[X]} :- r(X), $p[X]."
  like_slim: true
  states: 2
  transitions: 1
  final_states: 1
  final: "r(1)."
- name: x21
  program: "m{a}. {a} :- hit."
  like_slim: true
  states: 1
  transitions: 0
  final_states: 1
  final: "m{a. }."
- name: x22
  program: "a(1), a(2), k. k, a($x) :- int($x) | k, a($x)."
  like_slim: true
  states: 1
  transitions: 1
  final_states: 0
