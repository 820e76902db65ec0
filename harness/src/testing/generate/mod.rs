//! Generators of well-formed programs whose processes are grown from the heads of their rules.
//!
//! [`programs`] is a proptest strategy, for tests of your own:
//!
//! ```
//! use proptest::test_runner::TestRunner;
//! use qlmntal::generate::{Profile, programs};
//! use qlmntal_spec::Program;
//!
//! let outcome = TestRunner::deterministic().run(&programs(Profile::SMALL), |program| {
//!     let reread: Program = program.to_string().parse().expect("a printed program parses");
//!     assert_eq!(reread.rules.len(), program.rules.len());
//!     Ok(())
//! });
//! assert!(outcome.is_ok());
//! ```

mod anchor;
mod body;
mod cost;
pub(crate) mod delay;
pub(crate) mod dice;
pub(crate) mod draft;
mod edit;
pub(crate) mod equivalent;
mod excerpt;
pub(crate) mod exhaustive;
mod extended;
mod grid;
mod grow;
pub(crate) mod guard;
mod guarded;
mod head;
mod lmntal;
mod machine;
mod mirror;
pub(crate) mod mutate;
mod ordinary;
pub(crate) mod plain;
mod profile;
mod recipe;
mod shape;
pub(crate) mod shrink;
mod simpler;
pub(crate) mod source;
pub(crate) mod symmetric;
mod table;
#[cfg(test)]
mod tests;
pub(crate) mod tidy;
pub(crate) mod tree;
pub(crate) mod units;
mod value;

use proptest::{
    strategy::{NewTree, Strategy, ValueTree},
    test_runner::TestRunner,
};
use qlmntal_spec::Program;

pub use self::profile::Profile;
use self::{dice::Dice, shrink::Shrinker, source::Flags};

/// A proptest strategy for programs of the given profiles, or of [`Profile::ALL`] if none is given.
/// A failing program shrinks by edits that keep it well-formed, and in the paper's fragment if it was.
pub fn programs(profiles: &[Profile]) -> impl Strategy<Value = Program> + use<> {
    Programs(profiles.to_vec())
}

/// Case `index` of the campaign with this seed and these profiles, or with [`Profile::ALL`] if none
/// is given.
pub fn program(seed: u64, index: u64, profiles: &[Profile]) -> Program {
    draw(dice::mix(seed, index), profiles).1
}

/// The program that `case_seed` stands for, and its profile.
pub(crate) fn draw(case_seed: u64, profiles: &[Profile]) -> (Profile, Program) {
    let profiles = if profiles.is_empty() {
        Profile::ALL
    } else {
        profiles
    };
    let weighted: Vec<_> = profiles
        .iter()
        .map(|&profile| (profile.weight(), profile))
        .collect();
    let mut dice = Dice::new(case_seed);
    let profile = dice.weighted(&weighted);
    (profile, recipe::generate(profile, &mut dice))
}

#[derive(Debug)]
struct Programs(Vec<Profile>);

impl Strategy for Programs {
    type Tree = Box<dyn ValueTree<Value = Program>>;
    type Value = Program;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let case_seed = proptest::num::u64::ANY.new_tree(runner)?.current();
        let program = draw(case_seed, &self.0).1;
        Ok(Box::new(Shrinker::new(Flags::of(&program), program)))
    }
}
