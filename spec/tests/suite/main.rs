//! The tests of the crate, in one binary to save link time.

mod diagnostics;
mod encodings;
mod extensions;
mod limits;
mod lmntal;
mod messages;
mod notation;
mod operators;
mod printing;
mod rules;
mod warnings;

use qlmntal_spec::{Diagnostic, Process, Rule};

fn flat(text: &str) -> String {
    text.parse::<Process>().unwrap().flat().to_string()
}

fn rule(text: &str) -> Rule {
    text.parse().unwrap()
}

fn error(text: &str) -> Diagnostic {
    match qlmntal_spec::parse("test.lmn", text) {
        Ok(parsed) => panic!("accepted as {}", parsed.program),
        Err(errors) => errors.first().clone(),
    }
}
