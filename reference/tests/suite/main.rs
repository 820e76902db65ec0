//! Tests of the reference on its own. The corpus runs on it from the `qlmntal` crate.

mod axioms;
mod budget;
mod extensions;
mod layout;
mod model;
mod steps;

use qlmntal_reference::{Budget, Term};
use qlmntal_spec::{Language, Program};

fn program(text: &str) -> Program {
    Language::FULL.parse("test", text).unwrap().program
}

fn term(process: &str) -> Term {
    Term::from_process(&process.parse().unwrap(), &Budget::default()).unwrap()
}
