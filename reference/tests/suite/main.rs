//! Tests of the reference on its own. The corpus runs on it from the `qlmntal` crate.

mod axioms;
mod budget;
mod extensions;
mod steps;

use qlmntal_reference::{Budget, Term};

fn term(process: &str) -> Term {
    Term::from_process(&process.parse().unwrap(), &Budget::default()).unwrap()
}
