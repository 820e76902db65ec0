//! The QLMNtal paper, executable.
//!
//! This crate follows Mishina and Ueda, "Introducing Quantification into a Hierarchical Graph
//! Rewriting Language" (LOPSTR 2024), definition by definition, and finds steps by enumeration.
//! It is meant to be read beside the paper. D1 to D8 are the decisions in `qlmntal-spec`'s README.
//!
//! | In the paper | Here |
//! |---|---|
//! | Figs. 1 and 9, syntax | [`Term`], [`Rule`] |
//! | Fig. 5, (E1)-(E10) | [`rewrites`] states them, [`congruent`] decides them |
//! | Fig. 6, (R4) and (R5) | [`settle`] |
//! | Table 2, `<*>` and `<+>` | [`expand`] |
//! | (EQ) | [`unroll`], [`unrollings`] |
//! | Figs. 10 to 12 | [`simp`], [`cxt`], [`neg`] |
//! | θ in (RQ') | [`matches()`] |
//! | (CardCond), (NegCond), (RQ) | [`card_cond`], [`neg_cond`], [`reductions`] |
//!
//! All of these also take rules beyond the paper, such as those with guards. What that adds is in the folder
//! `extension`, behind the trait in `hook.rs`, and a reader of the paper can skip it. [`Model`] has a whole
//! program as a transition system.
//!
//! ```
//! use qlmntal_reference::{Budget, congruent, successors};
//! use qlmntal_spec::{Program, Reading};
//!
//! let program: Program = "a,a,b. <*>a :- <*>c.".parse()?;
//! let budget = Budget::default();
//! let next = successors(&program, Reading::Printed, &budget)?;
//! assert_eq!(next.len(), 1);
//! assert!(congruent(&next[0].process, &"b,c,c".parse()?, &budget)?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![forbid(unsafe_code)]

mod axioms;
mod budget;
mod congruence;
mod connectors;
mod cxt;
#[doc(hidden)]
pub mod extension;
mod fresh;
mod hook;
mod matching;
mod neg;
mod pairing;
mod reduction;
mod rule;
mod shorthand;
mod simp;
mod term;
mod unroll;

pub use axioms::{Axiom, rewrites};
pub use budget::{Budget, Exhausted};
pub use congruence::congruent_terms;
pub use connectors::settle_term;
pub use cxt::cxt;
pub use extension::model::Model;
pub use matching::{Match, Theta, fits, matches};
pub use neg::neg;
pub use reduction::{Derivation, NegCond, card_cond, derivations, neg_cond, reductions};
pub use rule::{Bounds, Quantifier, Rule};
pub use shorthand::expand;
pub use simp::simp;
pub use term::{Form, Sort, Term};
pub use unroll::{Guide, unroll, unrollings};

use qlmntal_spec::{Process, Program, Reading, Successor};

/// The processes that one step reaches, once per rule and congruence class. There is no answer
/// either if zero-step or initial rules, which are beyond the paper, loop or end differently.
pub fn successors(
    program: &Program,
    reading: Reading,
    budget: &Budget,
) -> Result<Vec<Successor>, Exhausted> {
    match program.is_in_fragment() {
        true => successors_by(program, reading, |_| true, budget),
        false => extension::steps(program, reading, budget).or(Err(Exhausted)),
    }
}

/// The [`successors`] that a step reaches which matches something or builds something.
pub fn non_vacuous_successors(
    program: &Program,
    reading: Reading,
    budget: &Budget,
) -> Result<Vec<Successor>, Exhausted> {
    match program.is_in_fragment() {
        true => successors_by(program, reading, |step| !step.is_vacuous(), budget),
        false => extension::non_vacuous_steps(program, reading, budget).or(Err(Exhausted)),
    }
}

fn successors_by(
    program: &Program,
    reading: Reading,
    wanted: fn(&Derivation) -> bool,
    budget: &Budget,
) -> Result<Vec<Successor>, Exhausted> {
    let process = settle_term(&Term::from_process(&program.process, budget)?, budget)?;
    let mut successors = Vec::new();
    for (index, rule) in program.rules.iter().enumerate() {
        let rule = expand(&Rule::from_spec(rule, budget)?, budget)?;
        for (_, result) in derivations(&process, &rule, reading, wanted, budget)? {
            successors.push(Successor {
                rule: index,
                process: result.to_process(),
            });
        }
    }
    Ok(successors)
}

/// Whether (E1)-(E10) relate two processes. Their connectors are not settled first.
pub fn congruent(a: &Process, b: &Process, budget: &Budget) -> Result<bool, Exhausted> {
    let a = Term::from_process(a, budget)?;
    let b = Term::from_process(b, budget)?;
    extension::hyperlink::congruent(&a, &b, budget)
}

/// Applies (R4) and (R5) anywhere in a process, to completion (D1).
pub fn settle(process: &Process, budget: &Budget) -> Result<Process, Exhausted> {
    let settled = settle_term(&Term::from_process(process, budget)?, budget)?;
    Ok(extension::held::without_repeats(settled, budget)?.to_process())
}
