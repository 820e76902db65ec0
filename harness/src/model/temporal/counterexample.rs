//! A path that shows why a claim fails.

use qlmntal_spec::model::PathStep;

/// A path that shows why a claim fails. A step without a rule is the initial state, or a final state that repeats.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Counterexample {
    /// From the initial state on.
    pub stem: Vec<PathStep>,
    /// The steps that lead from the stem's last state back to it, for ever. If there are none, it
    /// does not matter how the path goes on.
    pub cycle: Vec<PathStep>,
}

impl Counterexample {
    /// The shortest spelling of the path that takes the `first` steps, and then repeats the `cycle`.
    pub(super) fn new(first: Vec<PathStep>, mut cycle: Vec<PathStep>) -> Self {
        let mut stem = vec![PathStep::new(None, 0)];
        stem.extend(first);
        let repeats = |&period: &usize| {
            cycle.len().is_multiple_of(period) && cycle[period..] == cycle[..cycle.len() - period]
        };
        cycle.truncate((1..cycle.len()).find(repeats).unwrap_or(cycle.len()));
        let backwards = cycle.iter().rev().cycle();
        let pairs = stem
            .windows(2)
            .rev()
            .zip(backwards.clone().zip(backwards.skip(1)));
        let shared = pairs
            .take_while(|(own, (last, before))| own[1] == **last && own[0].state == before.state)
            .count();
        stem.truncate(stem.len() - shared);
        let turns = shared % cycle.len().max(1);
        cycle.rotate_right(turns);
        Self { stem, cycle }
    }
}
