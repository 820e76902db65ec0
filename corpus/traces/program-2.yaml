# Program 2 in the appendix of Mishina and Ueda (LOPSTR 2024, arXiv 2409.11015),
# with its two misprints mended. See as-printed/ for the original.
version: 1
program: |
  a,a,a,a.
  <1,2><2>a :- <1,2><2>b.
steps:
  - expanded: <1,2><2,2>a :- <1,2><2,2>b
    eq:
      - <1,2><2,2>a :- <1,2><2,2>b
      - <0,1><2,2>a,M1<2,2>a :- <0,1><2,2>b,M1<2,2>b
      - <0,1><2,2>a,M1<0,0>a,a,a :- <0,1><2,2>b,M1<0,0>b,b,b
      - <-1,0><2,2>a,M1<0,0>a,a,a,M2<2,2>a :- <-1,0><2,2>b,M1<0,0>b,b,b,M2<2,2>b
      - <-1,0><2,2>a,M1<0,0>a,a,a,M2<0,0>a,a,a :- <-1,0><2,2>b,M1<0,0>b,b,b,M2<0,0>b,b,b
    cases:
      # Case 1
      - unrolled: <1,2><2,2>a :- <1,2><2,2>b
        theta:
          $γ: a,a,a,a
        before: a,a,a,a
        after: a,a,a,a
        cardcond:
          - quantifier: <1,2>
            bounds: [1, 2]
            holds: false
        blocked: true
      # Case 2
      - unrolled: <0,1><2,2>a,M1<0,0>a,a,a :- <0,1><2,2>b,M1<0,0>b,b,b
        theta:
          $γ: a,a
        before: a,a,a,a
        after: b,b,a,a
        cardcond:
          - quantifier: <0,1>
            bounds: [0, 1]
            holds: true
          - quantifier: M1<0,0>
            bounds: [0, 0]
            holds: true
        result: b,b,a,a
      # Case 3
      - unrolled: <-1,0><2,2>a,M1<0,0>a,a,a,M2<0,0>a,a,a :- <-1,0><2,2>b,M1<0,0>b,b,b,M2<0,0>b,b,b
        theta:
          $γ: 0
        before: a,a,a,a
        after: b,b,b,b
        cardcond:
          - quantifier: <-1,0>
            bounds: [-1, 0]
            holds: true
          - quantifier: M1<0,0>
            bounds: [0, 0]
            holds: true
          - quantifier: M2<0,0>
            bounds: [0, 0]
            holds: true
        result: b,b,b,b
