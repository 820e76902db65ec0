//! The trace format, as `docs/traces.md` describes it.

use qlmntal_spec::{Program, Reading, tree::Condition};
use serde::{Deserialize, Deserializer, de::IgnoredAny};

use super::written::{
    Bound, Lower, Neg, QuantifierText, RuleText, TermText, Text, ThetaText, ValuesText, in_version,
};
use crate::{
    derivation::reach,
    io::{
        words::count,
        yaml::{Document, Place, YamlError},
    },
};

/// Version 1 is the paper's fragment, and version 2 adds guards, anchors, grids and local rules.
const LATEST: u32 = 2;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Trace {
    #[serde(rename = "version")]
    _version: IgnoredAny,
    #[serde(skip)]
    pub(super) version: u32,
    #[serde(default, with = "ReadingName")]
    pub(super) reading: Reading,
    pub(super) program: Text<Program>,
    pub(super) steps: Vec<Step>,
}

#[derive(Deserialize)]
#[serde(remote = "Reading", rename_all = "lowercase")]
enum ReadingName {
    Printed,
    Repaired,
}

/// Declares a part of a trace whose keys may all be left out, but not left empty or misspelt.
macro_rules! claims {
    ($(#[$doc:meta])* $name:ident { $($key:ident: $type:ty,)* }) => {
        $(#[$doc])*
        #[derive(Default, Deserialize)]
        #[serde(default, deny_unknown_fields, expecting = "a mapping of claims")]
        pub(super) struct $name {
            $(
                #[serde(deserialize_with = "stated")]
                pub(super) $key: Option<$type>,
            )*
        }
    };
}

claims! {
    /// What one rule does to one process. The derivation inside a (NegCond) is one too.
    Step {
        rule: RuleChoice,
        process: TermText,
        membrane: TermText,
        expanded: RuleText,
        eq: Vec<RuleText>,
        cases: Vec<Case>,
        blocked: bool,
        next: TermText,
    }
}

claims! {
    /// One unrolling with one θ.
    Case {
        eq: Vec<RuleText>,
        unrolled: RuleText,
        matches: bool,
        theta: ThetaText,
        values: ValuesText,
        before: TermText,
        after: TermText,
        tests: Vec<TestClaim>,
        cardcond: Vec<CardCond>,
        negcond: Vec<NegCond>,
        blocked: bool,
        result: TermText,
    }
}

claims! {
    CardCond {
        quantifier: QuantifierText,
        bounds: (Lower, Bound),
        holds: bool,
    }
}

claims! {
    NegCond {
        quantifier: QuantifierText,
        cxt: TermText,
        neg: Text<Neg>,
        holds: bool,
        derivation: Step,
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a mapping of claims")]
pub(super) struct TestClaim {
    pub(super) test: Text<Condition>,
    #[serde(default, deserialize_with = "stated")]
    pub(super) holds: Option<bool>,
}

fn stated<'de, D: Deserializer<'de>, T: Deserialize<'de>>(from: D) -> Result<Option<T>, D::Error> {
    T::deserialize(from).map(Some)
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected the number or the name of a rule")]
pub(super) enum RuleChoice {
    Number(usize),
    Name(String),
}

impl Step {
    /// Whether it says how the step is derived, and not only what comes of it.
    pub(super) fn has_details(&self) -> bool {
        let has_cases = self.cases.as_ref().is_some_and(|cases| !cases.is_empty());
        self.membrane.is_some() || self.expanded.is_some() || self.eq.is_some() || has_cases
    }

    /// The numbers of the rules that this step may be about.
    pub(super) fn rules(&self, program: &Program) -> Vec<usize> {
        let is_chosen = |index: &usize| match &self.rule {
            None => true,
            Some(RuleChoice::Number(number)) => number == index,
            Some(RuleChoice::Name(name)) => program.rules[*index]
                .name()
                .is_some_and(|own| **own == **name),
        };
        (0..program.rules.len()).filter(is_chosen).collect()
    }
}

/// The items of a list that may be left out, each with its place.
pub(super) fn listed<'a, T>(
    list: &'a Option<Vec<T>>,
    place: Place<'a>,
) -> impl Iterator<Item = (&'a T, Place<'a>)> {
    let items = list.iter().flatten().enumerate();
    items.map(move |(index, item)| (item, place.item(index)))
}

pub(super) fn read(document: &Document<'_>) -> Result<Trace, YamlError> {
    let version = document.require_version(LATEST)?;
    let trace = Trace {
        version,
        ..in_version(version, || document.read())?
    };
    let (program, steps) = (&trace.program.value, document.root().key("steps"));
    if let Some(obstacle) = reach::program_obstacle(program) {
        let message = format!("the program has {obstacle}, which derivations do not cover");
        return Err(document.error(document.root().key("program"), message));
    }
    for (index, step) in trace.steps.iter().enumerate() {
        let place = steps.item(index);
        if step.rules(program).is_empty() {
            let rules = count(program.rules.len(), "rule");
            let message = format!("no such rule: the program has {rules}, and they count from 0");
            return Err(document.error(place.key("rule"), message));
        }
        let mut obstacles = step
            .rules(program)
            .into_iter()
            .filter_map(|rule| Some((rule, reach::rule_obstacle(&program.rules[rule])?)));
        if let Some((rule, obstacle)) = obstacles.next().filter(|_| step.has_details()) {
            let message = format!(
                "rule {rule} has {obstacle}, which derivations do not cover; name another `rule`, or claim only `process`, `blocked` and `next`"
            );
            return Err(document.error(place, message));
        }
        if step.membrane.is_some() && version == 1 {
            return Err(document.error(place.key("membrane"), "`membrane` needs `version: 2`"));
        }
        refuse_misplaced_keys(document, version, step, place)?;
    }
    Ok(trace)
}

fn refuse_misplaced_keys(
    document: &Document<'_>,
    version: u32,
    step: &Step,
    place: Place<'_>,
) -> Result<(), YamlError> {
    for (case, place) in listed(&step.cases, place.key("cases")) {
        for (key, is_stated) in [
            ("values", case.values.is_some()),
            ("tests", case.tests.is_some()),
        ] {
            if is_stated && version == 1 {
                return Err(document.error(place.key(key), format!("`{key}` needs `version: 2`")));
            }
        }
        for (condition, place) in listed(&case.negcond, place.key("negcond")) {
            let Some(inner) = &condition.derivation else {
                continue;
            };
            let place = place.key("derivation");
            if inner.rule.is_some() {
                let message = "the rule of an inner derivation is `neg`; restate it as `expanded`";
                return Err(document.error(place.key("rule"), message));
            }
            if inner.membrane.is_some() {
                return Err(document.error(
                    place.key("membrane"),
                    "an inner derivation is about `cxt`, and has no `membrane`",
                ));
            }
            refuse_misplaced_keys(document, version, inner, place)?;
        }
    }
    Ok(())
}
