//! The table of pairs of features. Most faults that nobody thought of need two.

use std::{collections::BTreeSet, ops::AddAssign, sync::LazyLock};

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::detail::{DETAILS, Detail};
use crate::testing::{
    census::Census,
    feature::{Feature, Features},
};

/// Every pair with its name, in the order of the table.
pub(super) static PAIRS: LazyLock<Vec<(Feature, Feature, String)>> = LazyLock::new(|| {
    let pairs = Feature::ALL.into_iter().tuple_combinations();
    pairs
        .map(|(first, second)| (first, second, format!("{first},{second}")))
        .collect()
});

/// Numbers of cases.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct PairRow {
    together: u64,
    /// In which the first stands inside the second.
    first_inside: u64,
    second_inside: u64,
    /// Of the probed, those in which both decided the successors.
    deciding: u64,
}

impl PairRow {
    /// The rows of the pairs that one case has, by their names.
    pub(super) fn of<'a>(
        census: &'a Census,
        decisive: Option<&BTreeSet<Detail>>,
    ) -> impl Iterator<Item = (&'static str, Self)> + use<'a> {
        let decided = decisive
            .iter()
            .flat_map(|all| DETAILS.iter().filter(|row| all.contains(&row.detail)));
        let deciding = Features::from_iter(decided.filter_map(|row| row.feature));
        let present = PAIRS
            .iter()
            .filter(|pair| census.features.has(pair.0) && census.features.has(pair.1));
        present.map(move |&(first, second, ref name)| {
            let row = Self {
                together: 1,
                first_inside: census.has_inside(second, first).into(),
                second_inside: census.has_inside(first, second).into(),
                deciding: (deciding.has(first) && deciding.has(second)).into(),
            };
            (name.as_str(), row)
        })
    }

    /// `None` where the language allows nothing.
    pub(super) fn cells(self, first: Feature, second: Feature) -> [Option<u64>; 4] {
        [
            Some(self.together),
            Census::can_hold(second, first).then_some(self.first_inside),
            Census::can_hold(first, second).then_some(self.second_inside),
            Some(self.deciding),
        ]
    }
}

impl AddAssign for PairRow {
    fn add_assign(&mut self, other: Self) {
        self.together += other.together;
        self.first_inside += other.first_inside;
        self.second_inside += other.second_inside;
        self.deciding += other.deciding;
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use qlmntal_spec::Reading;

    use super::*;
    use crate::testing::{
        campaign::{Plan, detail},
        generate::dice::mix,
    };

    /// It probes every case that could fill a cell, and ends when all are filled.
    #[test]
    fn the_default_mix_fills_every_cell_that_the_language_allows() {
        let (default, mut table) = (Plan::new(1).mix(), HashMap::<&str, PairRow>::new());
        let mut open = Vec::from_iter(PAIRS.iter());
        for (profile, program) in (0..60_000).map(|index| default.draw(mix(1, index))) {
            let census = Census::of(&program);
            let is_undecided = |name| table.get(name).is_none_or(|row| row.deciding == 0);
            let is_probed = !profile.is_large()
                && PairRow::of(&census, None).any(|(name, _)| is_undecided(name));
            let probe = || {
                detail::decisive(
                    &program,
                    Reading::Printed,
                    &detail::generated(&program, census.features),
                )
            };
            for (name, row) in PairRow::of(&census, is_probed.then(probe).as_ref()) {
                *table.entry(name).or_default() += row;
            }
            open.retain(|(first, second, name)| {
                let row = table.get(name.as_str()).copied().unwrap_or_default();
                row.cells(*first, *second).contains(&Some(0))
            });
            if open.is_empty() {
                break;
            }
        }
        let rows = open
            .iter()
            .map(|(.., name)| (name, table.get(name.as_str())));
        assert_eq!(Vec::from_iter(rows), []);
        for (first, second, name) in PAIRS.iter() {
            let row = table[name.as_str()];
            assert!(
                Census::can_hold(*second, *first) || row.first_inside == 0,
                "{name}"
            );
            assert!(
                Census::can_hold(*first, *second) || row.second_inside == 0,
                "{name}"
            );
        }
    }
}
