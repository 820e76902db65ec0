# The connector made this head `{$p[X,X]}` after the list had been checked, so it did not print back.
version: 2
cases:
- name: connector-joins-listed-links
  program: '{$p[X,Y], Y=X} :- 0.'
  refused: context-links-differ
