# The chain of (EQ) in Section 5.1 of Mishina and Ueda (LOPSTR 2024, arXiv 2409.11015).
# The paper gives no process, and the chain needs none.
version: 1
program: <0,∞>{a(X),<3,3>b,$c} :- <0,∞>{a(X),$c}.
steps:
  - eq:
      - >
        <-1,∞>{a(X),<3,3>b,$c},{a(X1),M<3,3>b,$c1}
        :- <-1,∞>{a(X),$c},{a(X1),$c1}
      - >
        <-1,∞>{a(X),<3,3>b,$c},{a(X1),M<0,0>b,b,b,b,$c1}
        :- <-1,∞>{a(X),$c},{a(X1),$c1}
