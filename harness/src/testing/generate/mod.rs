//! The generator of well-formed programs. Any construct can stand wherever the grammar allows it, and
//! a process is grown from the heads of its rules.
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

mod author;
mod body;
mod conditions;
mod cost;
pub(crate) mod dice;
pub(crate) mod exhaustive;
mod grow;
pub(crate) mod mutate;
mod process;
mod profile;
mod rule;
mod style;
pub(crate) mod symmetric;
mod template;
mod value;
mod wiring;

use proptest::{
    strategy::{NewTree, Strategy, ValueTree},
    test_runner::TestRunner,
};
use qlmntal_spec::Program;

use self::dice::Dice;
pub use self::profile::Profile;
use super::{draft::source::Flags, feature::Features, shrink::Shrinker};

/// A proptest strategy for programs of the given profiles, or of [`Profile::ALL`] if none is given.
/// A failing program shrinks by edits that keep it well-formed, and in the paper's fragment if it was.
pub fn programs(profiles: &[Profile]) -> impl Strategy<Value = Program> + use<> {
    Mix::of(profiles)
}

/// Case `index` of the campaign with this seed and these profiles, or with [`Profile::ALL`] if none
/// is given.
pub fn program(seed: u64, index: u64, profiles: &[Profile]) -> Program {
    Mix::of(profiles).draw(dice::mix(seed, index)).1
}

/// What programs are drawn from.
#[derive(Debug)]
pub(crate) struct Mix {
    pub(crate) profiles: Vec<Profile>,
    /// No program has another.
    pub(crate) features: Features,
    /// Whether a program may need `--like-slim` or `--arithmetic`.
    pub(crate) takes_flags: bool,
}

impl Mix {
    pub(crate) fn of(profiles: &[Profile]) -> Self {
        let default = profiles.is_empty().then_some(Profile::ALL);
        Self {
            profiles: default.unwrap_or(profiles).to_vec(),
            features: Features::ALL,
            takes_flags: true,
        }
    }

    /// The program that `case_seed` stands for, and its profile.
    pub(crate) fn draw(&self, case_seed: u64) -> (Profile, Program) {
        let shares = Vec::from_iter(self.profiles.iter().map(|&one| (one.row().share, one)));
        let mut dice = Dice::new(case_seed);
        let profile = dice.weighted(&shares);
        let allowed = (self.features & profile.features()).usable();
        let program = author::write(profile.row(), allowed, self.takes_flags, &mut dice);
        (profile, program)
    }
}

impl Strategy for Mix {
    type Tree = Box<dyn ValueTree<Value = Program>>;
    type Value = Program;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let (profile, program) = self.draw(proptest::num::u64::ANY.new_tree(runner)?.current());
        let (flags, allowed) = (Flags::of(&program), self.features & profile.features());
        Ok(Box::new(Shrinker::new(flags, allowed, program)))
    }
}
