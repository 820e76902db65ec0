//! Rewrites a source file so that each of its mutants can be switched on at run time: a function
//! starts with a mutated copy of its body for each one.

use std::{collections::BTreeMap, ops::Range};

use crate::listing::Mutant;

/// The environment variable with the number of the mutant. Without it none is on.
pub const VARIABLE: &str = "QLMNTAL_MUTANT";

#[derive(Default)]
pub struct Switched {
    pub source: String,
    /// The parts of `source` that a mutant answers for, by its number.
    pub copies: Vec<(usize, Range<usize>)>,
    /// The mutants that no switch reaches: in constants, in constant or nested functions, and in
    /// those that return an opaque type other than one iterator.
    pub beyond_reach: Vec<usize>,
}

/// The function that the switches ask, for the end of a crate root.
pub fn selector() -> String {
    format!(
        "
fn mutant() -> Option<usize> {{
    static CHOSEN: std::sync::LazyLock<Option<usize>> =
        std::sync::LazyLock::new(|| std::env::var({VARIABLE:?}).ok()?.parse().ok());
    *CHOSEN
}}
"
    )
}

pub fn add_switches(source: &str, mutants: &[(usize, &Mutant)]) -> Switched {
    let mut switched = Switched::default();
    let mut functions = BTreeMap::<_, Vec<_>>::new();
    for &(number, mutant) in mutants {
        match Body::around(mutant, source) {
            Some(body) => functions.entry(body).or_default().push((number, mutant)),
            None => switched.beyond_reach.push(number),
        }
    }
    let mut copied = 0;
    for (body, mutants) in functions {
        if body.start < copied {
            let numbers = mutants.iter().map(|(number, _)| number);
            switched.beyond_reach.extend(numbers);
            continue;
        }
        let out = &mut switched.source;
        *out += &source[copied..body.start];
        let signature = out.len() - body.signature_len..out.len();
        *out += "{\n";
        for (earlier, &(number, mutant)) in mutants.iter().enumerate() {
            let start = out.len();
            let value = body.as_variant(earlier, "Left", &body.mutated(mutant, source));
            *out += &format!("if crate::mutant() == Some({number}) {{ return {value}; }}\n");
            switched.copies.push((number, start..out.len()));
            // The compiler reports an iterator of the wrong items at the return type.
            if body.is_opaque_iterator && mutant.genre == "FnValue" {
                switched.copies.push((number, signature.clone()));
            }
        }
        *out += &body.as_variant(mutants.len() - 1, "Right", &source[body.start..body.end]);
        *out += "}";
        copied = body.end;
    }
    switched.source += &source[copied..];
    switched
}

/// The block of a function, braces included.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Body {
    start: usize,
    end: usize,
    signature_len: usize,
    is_opaque_iterator: bool,
}

impl Body {
    fn around(mutant: &Mutant, source: &str) -> Option<Self> {
        let function = mutant.function.as_ref()?.span.bytes_in(source);
        let is_preamble = |line: &&str| line.trim_start().starts_with(['/', '#']);
        let lines = source[function.clone()].split_inclusive('\n');
        let header = function.start + lines.take_while(is_preamble).map(str::len).sum::<usize>();
        let start = header + source[header..].find('{')?;
        let signature = &source[header..start];
        let opaque = signature.split_once("-> impl ").map(|(_, bounds)| bounds);
        let can_switch = !signature.contains("const fn")
            && opaque.is_none_or(|bounds| bounds.contains("Iterator") && !bounds.contains("impl "));
        can_switch.then_some(Self {
            start,
            end: function.end,
            signature_len: signature.len(),
            is_opaque_iterator: opaque.is_some(),
        })
    }

    fn mutated(&self, mutant: &Mutant, source: &str) -> String {
        let span = mutant.span.bytes_in(source);
        let mut after = &source[span.end..self.end];
        if mutant.genre == "StructField" {
            after = after.trim_start_matches(',');
        }
        [&source[self.start..span.start], &mutant.replacement, after].concat()
    }

    /// Each copy of an opaque iterator has a type of its own, so nested `Either`s unite them.
    fn as_variant(&self, depth: usize, side: &str, block: &str) -> String {
        if !self.is_opaque_iterator {
            return block.to_owned();
        }
        let outer = "itertools::Either::Right(".repeat(depth);
        format!(
            "{outer}itertools::Either::{side}({block}){}",
            ")".repeat(depth)
        )
    }
}
