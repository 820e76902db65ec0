//! The benchmark's programs, at any size. They are streamed, as some run to tens of megabytes.

use std::io::{Result, Write};

use itertools::Itertools;

/// The steps in which `cells` makes its membranes and they count down, however many there are.
pub const CELL_STEPS: usize = 4_000_000;

/// Writes the program `name` at size `n`.
pub fn write(out: &mut dyn Write, name: &str, n: usize) -> Result<()> {
    let cycle = |items: &'static [&str]| items.iter().cycle().take(n).format(",\n");
    let ring = || {
        (0..n)
            .map(|i| format!("a(L{i},L{})", (i + 1) % n))
            .format(",\n")
    };
    match name {
        "cells" | "stable-cells" => {
            let (ticks, collect) = (CELL_STEPS / n - 1, "{n(0),@r}/ :- .");
            let collect = if name == "cells" { "" } else { collect };
            let cell = format!("{{n({ticks}). n(X) :- X>0, Y=X-1 | n(Y)}}");
            writeln!(
                out,
                "make({n}).\nmake(N) :- N>0, M=N-1 | make(M), {cell}.\n{collect}"
            )
        }
        "torus" => writeln!(
            out,
            "x(0), y(0).\nx(X) :- Y=(X+1) mod 100 | x(Y).\ny(X) :- Y=(X+1) mod {} | y(Y).",
            n / 100
        ),
        "necklace" => writeln!(out, "{}.\na(X,Y) :- b(X,Y).", ring()),
        "permutations" => {
            let cells = (0..n).map(|i| format!("v{i}")).format(",");
            writeln!(out, "row([{cells}]).\nL=[X,Y|R] :- L=[Y,X|R].")
        }
        "philosophers" => {
            let seat = |i| format!("p(R{i},L{}),{{free(L{i}),free(R{i})}}", (i + 1) % n);
            writeln!(out, "{}.\n{PHILOSOPHERS}", (0..n).map(seat).format(",\n"))
        }
        "mutex" => {
            let workers = (0..n).map(|i| format!("{{id{i},idle}}")).format(",");
            writeln!(out, "lock,{workers}.\n{MUTEX}")
        }
        "graphs" => {
            let vertex = |i: usize| {
                let others = (0..n).filter(|&j| j != i);
                let ends = others.map(|j| format!("e(E{}_{})", i.min(j), i.max(j)));
                format!("{{{}}}", ends.format(","))
            };
            let rule = "{e(X),$p},{e(X),$q} :- {$p},{$q}.";
            writeln!(out, "{}.\n{rule}", (0..n).map(vertex).format(",\n"))
        }
        "forests" => writeln!(out, "{}.\n{{$p}},{{$q}} :- {{$p,{{$q}}}}.", cycle(&["{}"])),
        "petri" => writeln!(out, "{}.\n{PETRI}", net(n)),
        "petri-unrolled" => writeln!(out, "{}.\n{PETRI_UNROLLED}", net(n)),
        "reverse" => {
            let (open, close) = ("s(".repeat(n), ")".repeat(n));
            writeln!(out, "out(rev(grow({open}z{close},[x]))).\n{REVERSE}")
        }
        "relabel" => writeln!(out, "{}.\n<+>a(X,Y) :- <+>c(X,Y).", ring()),
        "geraniums" => writeln!(out, "{}.\n{GERANIUMS}", cycle(&POTS)),
        "choose" => writeln!(out, "{}.\n<?>a :- <?>b.", cycle(&["a"])),
        "halve" => writeln!(out, "{}.\n<+>(a,a) :- <+>a.", cycle(&["a"])),
        "boxes" => {
            let rule = "<1,>{item(X),$p} :- <1,>{sold(X),$p}.";
            writeln!(out, "{}.\n{rule}", cycle(&["{item(x)}"]))
        }
        "hub" => {
            let ends = (0..n).map(|i| format!("e(L{i})")).format(",\n");
            let neighbours = (0..n).map(|i| format!("{{e(L{i}),off}}")).format(",\n");
            let rule = "{hub,<+>e(X)},<+>{e(X),off} :- {hub,<+>e(X)},<+>{e(X),on}.";
            writeln!(out, "{{hub,{ends}}},\n{neighbours}.\n{rule}")
        }
        "unsold" => {
            let rule = "<+>{item,<^>sold,$p} :- <+>{offered,$p}.";
            writeln!(out, "{}.\n{rule}", cycle(&["{item}", "{item,sold}"]))
        }
        "increment" => {
            let numbers = (1..=n).map(|i| format!("n({i})")).format(",\n");
            writeln!(out, "{numbers}.\n<*>n(X) :- X>0, Y=X+1 | <*>m(Y).")
        }
        "grid" => {
            let (rows, columns) = (vec!["r"; n / GRID_COLUMNS], ["c"; GRID_COLUMNS]);
            writeln!(out, "{},\n{}.\n{GRID}", rows.join(","), columns.join(","))
        }
        "rewire" => {
            let loops = (0..n)
                .map(|i| format!("{}(L{i},L{i})", ["a", "b"][i % 2]))
                .format(",");
            writeln!(out, "{loops}.\na(W,X),b(Y,Z) :- a(W,Z),b(Y,X).")
        }
        "solitaire" => {
            let rules = "L=[x,x,o|T] :- L=[o,o,x|T].\nL=[o,x,x|T] :- L=[x,o,o|T].";
            writeln!(out, "row([{}]).\n{rules}", cycle(&["x", "x", "o", "x"]))
        }
        "drain" => {
            let items = (0..n).map(|i| format!("item(v{i})")).format(",\n");
            let rule = "{source,item(X),$p},{sink,$q} :- {source,$p},{sink,item(X),$q}.";
            writeln!(out, "{{source,{items}}},{{sink}}.\n{rule}")
        }
        "couples" => {
            let atoms = (0..n).map(|i| format!("a(v{i}),b(w{i})")).format(",\n");
            writeln!(out, "{atoms}.\n<*>a(X),<*>b(Y) :- <*>c(X),<*>d(Y).")
        }
        "join" => {
            let atoms = (0..n)
                .map(|i| format!("ask({i}),has({})", shuffled(i, n)))
                .format(",\n");
            writeln!(out, "{atoms}.\nask(X),has(Y) :- X=:=Y | ok.")
        }
        "plane" => write_undirected(out, &plane(n)),
        "cfi" => write_undirected(out, &cai_furer_immerman(n)),
        "collatz" => writeln!(out, "c({n},{n}).\n{COLLATZ}"),
        "primes" => writeln!(out, "from({n}).\n{PRIMES}"),
        "mergesort" => writeln!(out, "make({n},1).\n{MERGESORT}"),
        "pointers" => writeln!(out, "make({n}).\n{POINTERS}"),
        "workers" => writeln!(out, "make({n}).\n{WORKERS}"),
        _ => panic!("there is no workload named {name}"),
    }
}

/// The text of the program `name` at size `n`.
pub fn text(name: &str, n: usize) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes, name, n).expect("writing to memory cannot fail");
    String::from_utf8(bytes).expect("the programs are ASCII")
}

/// A permutation of the numbers below `n`, unless 7,919 divides it.
fn shuffled(i: usize, n: usize) -> usize {
    i * 7_919 % n
}

/// Its vertices are membranes, and a rule that touches none of them makes a second state.
fn write_undirected(out: &mut dyn Write, edges: &[[usize; 2]]) -> Result<()> {
    let ends = edges
        .iter()
        .enumerate()
        .flat_map(|(edge, ends)| ends.map(|vertex| (vertex, edge)));
    for (_, ends) in &ends.sorted().chunk_by(|&(vertex, _)| vertex) {
        writeln!(
            out,
            "{{{}}},",
            ends.map(|(_, edge)| format!("+E{edge}")).format(",")
        )?;
    }
    writeln!(out, "go.\ngo :- done.")
}

/// Which points lie on which lines, in the projective plane of a prime order.
fn plane(order: usize) -> Vec<[usize; 2]> {
    let affine = (0..order)
        .cartesian_product(0..order)
        .map(|(y, z)| [1, y, z]);
    let points = Vec::from_iter(
        affine
            .chain((0..order).map(|z| [0, 1, z]))
            .chain([[0, 0, 1]]),
    );
    let meet = |&(point, line): &(usize, usize)| {
        (0..3)
            .map(|i| points[point][i] * points[line][i])
            .sum::<usize>()
            % order
            == 0
    };
    let pairs = (0..points.len())
        .cartesian_product(0..points.len())
        .filter(meet);
    pairs
        .map(|(point, line)| [point, points.len() + line])
        .collect()
}

/// Over a ring of `n` vertices with a random matching. Each becomes four middle vertices and three pairs.
fn cai_furer_immerman(n: usize) -> Vec<[usize; 2]> {
    let mut order = Vec::from_iter(0..n);
    fastrand::Rng::with_seed(1).shuffle(&mut order);
    let outer = |vertex: usize, side: usize, bit: usize| 10 * vertex + 4 + 2 * side + bit;
    let mut edges = Vec::new();
    for vertex in 0..n {
        for ((middle, bits), side) in [0b000, 0b011, 0b101, 0b110]
            .into_iter()
            .enumerate()
            .cartesian_product(0..3)
        {
            edges.push([10 * vertex + middle, outer(vertex, side, bits >> side & 1)]);
        }
        edges.extend([0, 1].map(|bit| [outer(vertex, 0, bit), outer((vertex + 1) % n, 1, bit)]));
    }
    for pair in order.chunks_exact(2) {
        edges.extend([0, 1].map(|bit| [outer(pair[0], 2, bit), outer(pair[1], 2, bit)]));
    }
    edges
}

/// A ring of `n` fork and join cells, every third of which holds a token.
fn net(n: usize) -> String {
    let cell = |i| {
        let token = if i % 3 == 0 { ",token" } else { "" };
        let next = (i + 1) % n;
        format!(
            "{{t(A{i}),s(B{i}){token}}},{{t(B{i}),s(C{i}),s(D{i})}},{{t(C{i}),s(E{i})}},\
             {{t(D{i}),s(F{i})}},{{t(E{i}),t(F{i}),s(A{next})}}"
        )
    };
    (0..n).map(cell).join(",\n")
}

/// The size of `grid` is its number of links.
pub const GRID_COLUMNS: usize = 1_000;

const GRID: &str = "M<+>r,N<+>c :- M<+>{row,N<+>e(X)},N<+>{column,M<+>e(X)}.";

const PHILOSOPHERS: &str = "\
p(L,R),{free(L),free(X)} :- p(L,R),{held(L),free(X)}.
p(L,R),{held(L),free(X)},{free(R),free(Y)} :- p(L,R),{held(L),free(X)},{held(R),free(Y)}.
p(L,R),{held(L),free(X)},{held(R),free(Y)} :- p(L,R),{free(L),free(X)},{free(R),free(Y)}.";

const MUTEX: &str = "\
{idle,$p} :- {waiting,$p}.
{waiting,$p},lock :- {critical,$p}.
{critical,$p} :- {idle,$p},lock.";

const PETRI: &str = "\
M<+>{s(X),token,$p},{M<+>t(X),N<+>s(Y)},N<+>{t(Y),$q} :-
  M<+>{s(X),$p},{M<+>t(X),N<+>s(Y)},N<+>{t(Y),token,$q}.";

const PETRI_UNROLLED: &str = "\
{s(X),token,$p},{t(X),s(Y),s(Z)},{t(Y),$q},{t(Z),$r} :-
  {s(X),$p},{t(X),s(Y),s(Z)},{t(Y),token,$q},{t(Z),token,$r}.
{s(X),token,$p},{s(Y),token,$q},{t(X),t(Y),s(Z)},{t(Z),$r} :-
  {s(X),$p},{s(Y),$q},{t(X),t(Y),s(Z)},{t(Z),token,$r}.";

/// Doubles a list over and over, then reverses it naively.
const REVERSE: &str = "\
R=app([],B) :- R=B.
R=app([H|T],B) :- R=[H|app(T,B)].
R=rev([]) :- R=[].
R=rev([H|T]) :- R=app(rev(T),[H]).
R=twice([]) :- R=[].
R=twice([x|T]) :- R=[x,x|twice(T)].
R=grow(z,L) :- R=L.
R=grow(s(N),L) :- R=grow(N,twice(L)).";

const POTS: [&str; 4] = [
    "{cracked,flowering,flowering,dry}",
    "{cracked,flowering}",
    "{uncracked,flowering}",
    "{cracked,dry}",
];

const GERANIUMS: &str =
    "M<+>{cracked,N<+>flowering,$p} :- M<+>({cracked,$p},{uncracked,N<+>flowering}).";

/// Follows the sequence of each number in turn down to 1.
const COLLATZ: &str = "\
c(N,X) :- int(N), X mod 2 =:= 0, Y=X/2 | c(N,Y).
c(N,X) :- int(N), X>1, X mod 2 =:= 1, Y=3*X+1 | c(N,Y).
c(N,1) :- N>1, M=N-1 | c(M,M).";

const PRIMES: &str = "\
from(N) :- N>1, M=N-1 | from(M), n(N).
n(X), n(Y) :- X mod Y =:= 0 | n(Y).";

/// Sorts pseudo-random numbers, by merging lists of equal rank.
const MERGESORT: &str = "\
R=merge([],B) :- R=B.
R=merge(A,[]) :- R=A.
R=merge([X|A],[Y|B]) :- X=<Y | R=[X|merge(A,[Y|B])].
R=merge([X|A],[Y|B]) :- X>Y | R=[Y|merge([X|A],B)].
sorted(I,A), sorted(K,B) :- I=:=K, J=I+1 | sorted(J,merge(A,B)).
make(N,X) :- N>0, M=N-1, Y=X*75 mod 65537 | make(M,Y), sorted(0,[X]).";

/// Builds a chain of cells that hyperlinks join, and walks it.
const POINTERS: &str = "\
make(N) :- int(N), new($h) | grow(N,$h), at($h,0).
grow(N,$h) :- N>0, M=N-1, hlink($h), new($k) | cell($h,N,$k), grow(M,$k).
grow(0,$h) :- hlink($h) | walk.
walk, at(!H,S), cell(!H,V,$k) :- hlink($k), T=S+V | walk, at($k,T).";

/// Each membrane adds up some numbers by its own rule, and is collected once it is stable.
const WORKERS: &str = "\
make(N) :- N>0, M=N-1 | make(M), {s(50,0). s(I,S) :- I>0, J=I-1, T=S+I | s(J,T)}.
{s(0,S),@r}/ :- int(S) | total(S).";
