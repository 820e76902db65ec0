//! Names in the order of their first use, so that rules that differ only in names print alike.

use foldhash::HashMap;

use crate::Name;

/// The kinds of name that a rule binds.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Sort {
    Link,
    /// With its `$`, if it has one.
    Variable,
    Context,
    Rules,
    Label,
}

#[derive(Default)]
pub(super) struct Renaming {
    given: HashMap<(Sort, Name), Name>,
    /// How many names start with a capital, with `$`, with `@`, and label a quantifier.
    counts: [usize; 4],
}

impl Renaming {
    pub fn get(&mut self, sort: Sort, name: &str) -> Name {
        if name.is_empty() {
            return Name::default();
        }
        let (count, sigil, letters) = match sort {
            Sort::Link => (0, "", "XYZUVW"),
            Sort::Variable => (1, "$", "pqrstu"),
            Sort::Context => (1, "", "pqrstu"),
            Sort::Rules => (2, "", "pqrstu"),
            Sort::Label => (3, "", "MNKLIJ"),
        };
        let fresh = || {
            let number = self.counts[count];
            self.counts[count] += 1;
            let letter = &letters[number % letters.len()..][..1];
            match number / letters.len() {
                0 => format!("{sigil}{letter}").into(),
                round => format!("{sigil}{letter}{round}").into(),
            }
        };
        self.given
            .entry((sort, name.into()))
            .or_insert_with(fresh)
            .clone()
    }
}
