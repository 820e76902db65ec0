//! The trace format, as `docs/traces.md` describes it.

use qlmntal_spec::{
    Language, Program, Reading,
    tree::{Condition, Part},
};
use serde::{Deserialize, Deserializer, de::IgnoredAny};

use super::subject::Stage;
use super::written::{
    Bound, Fusion, Lower, Neg, QuantifierText, RuleText, TermText, Text, ThetaText, ValuesText,
    Whole, in_version,
};
use crate::io::{
    words::count,
    yaml::{Document, Place, YamlError},
};

const LATEST: u32 = 3;

/// The keys that are not in version 1, each with the version that brought it.
const KEYS: [(&str, u32); 12] = [
    ("membrane", 2),
    ("values", 2),
    ("tests", 2),
    ("like_slim", 3),
    ("arithmetic", 3),
    ("include", 3),
    ("from", 3),
    ("places", 3),
    ("start", 3),
    ("zero_steps", 3),
    ("history", 3),
    ("fused", 3),
];

/// The first version that has a key.
pub(in crate::derivation) fn version_of(key: &str) -> u32 {
    KEYS.iter().find(|row| row.0 == key).map_or(1, |row| row.1)
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Trace {
    #[serde(rename = "version")]
    _version: IgnoredAny,
    #[serde(skip)]
    pub(super) version: u32,
    #[serde(default, with = "ReadingName")]
    pub(super) reading: Reading,
    #[serde(default)]
    pub(super) like_slim: bool,
    #[serde(default)]
    pub(super) arithmetic: bool,
    #[serde(default)]
    pub(super) include: Vec<String>,
    pub(super) program: Text<Program>,
    #[serde(default, deserialize_with = "stated")]
    pub(super) from: Option<Text<Whole>>,
    #[serde(default, deserialize_with = "stated")]
    pub(super) places: Option<Vec<Option<usize>>>,
    #[serde(default, deserialize_with = "stated")]
    pub(super) start: Option<Vec<Step>>,
    pub(super) steps: Vec<Step>,
}

/// The keys that say how the program is read, and stand for the flags of the commands.
#[derive(Clone, Default, Deserialize)]
#[serde(default)]
pub(crate) struct Dialect {
    pub(crate) like_slim: bool,
    pub(crate) arithmetic: bool,
    /// The text of each file.
    pub(crate) include: Vec<String>,
}

impl Dialect {
    pub(in crate::derivation) fn language(&self) -> Language {
        let mut language = Language::FULL;
        if self.like_slim {
            language = language.like_slim();
        }
        if self.arithmetic {
            language = language.with_arithmetic();
        }
        (self.include.iter().enumerate()).fold(language, |language, (number, text)| {
            language.including(&format!("include[{number}]"), text)
        })
    }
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
        zero_steps: Vec<Step>,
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
        history: TermText,
        fused: Vec<Text<Fusion>>,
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

    /// Whether it claims that its rules do not apply.
    pub(super) fn denies(&self) -> bool {
        self.blocked == Some(true) || self.cases.as_ref().is_some_and(Vec::is_empty)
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

impl Case {
    /// Whether it names a condition that fails.
    pub(super) fn names_an_obstacle(&self) -> bool {
        let cards = self.cardcond.iter().flatten().map(|claim| claim.holds);
        let negs = self.negcond.iter().flatten().map(|claim| claim.holds);
        let tests = self.tests.iter().flatten().map(|claim| claim.holds);
        (cards.chain(negs).chain(tests)).any(|holds| holds == Some(false))
    }

    pub(super) fn says_why_it_is_blocked(&self) -> bool {
        self.matches == Some(false) || self.names_an_obstacle()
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
    let (version, root) = (document.require_version(LATEST)?, document.root());
    let dialect: Dialect = document.read()?;
    let trace = Trace {
        version,
        ..in_version(version, dialect.language(), || document.read())?
    };
    let reader = Reader {
        document,
        trace: &trace,
    };
    reader.keys(root)?;
    reader.places(root.key("places"))?;
    for (step, place) in listed(&trace.start, root.key("start")) {
        reader.step(step, Stage::Silent, place)?;
    }
    for (index, step) in trace.steps.iter().enumerate() {
        reader.step(step, Stage::Step, root.key("steps").item(index))?;
    }
    Ok(trace)
}

/// Refuses the keys that stand where they mean nothing.
struct Reader<'a> {
    document: &'a Document<'a>,
    trace: &'a Trace,
}

impl Reader<'_> {
    fn keys(&self, place: Place<'_>) -> Result<(), YamlError> {
        let mut later = KEYS.iter().filter(|row| row.1 > self.trace.version);
        match later.find(|(key, _)| place.key(key).exists()) {
            Some((key, version)) => {
                let message = format!("`{key}` needs `version: {version}`");
                Err(self.document.error(place.key(key), message))
            }
            None => Ok(()),
        }
    }

    fn places(&self, place: Place<'_>) -> Result<(), YamlError> {
        let Some(places) = &self.trace.places else {
            return Ok(());
        };
        let from = self.trace.from.iter().flat_map(|it| Part::all(&it.value.0));
        let texts = Vec::from_iter(from.filter_map(|part| match part {
            Part::Rule(_, identity) | Part::History(identity, _) => Some(identity.text()),
            _ => None,
        }));
        if texts.len() != places.len() {
            let message = format!(
                "`places` needs a number for each rule and history in `from`, which has {}",
                texts.len()
            );
            return Err(self.document.error(place, message));
        }
        let rules = &self.trace.program.value.rules;
        let text = |number: usize| Some(rules.get(number)?.tree().identity.as_ref()?.text());
        match (0..places.len()).find(|&at| places[at].is_some_and(|it| text(it) != Some(texts[at])))
        {
            Some(at) => {
                let message = format!("this is not the number of a rule `{}`", texts[at]);
                Err(self.document.error(place.item(at), message))
            }
            None => Ok(()),
        }
    }

    fn step(&self, step: &Step, stage: Stage, place: Place<'_>) -> Result<(), YamlError> {
        self.keys(place)?;
        let misplaced: &[_] = match stage {
            Stage::Step => &[],
            Stage::Silent => &[
                ("blocked", "a zero-step is taken, and so is never `blocked`"),
                (
                    "zero_steps",
                    "zero-steps stand in one list, and do not nest",
                ),
            ],
            Stage::Negation => &[
                (
                    "rule",
                    "the rule of an inner derivation is `neg`; restate it as `expanded`",
                ),
                (
                    "membrane",
                    "an inner derivation is about `cxt`, and has no `membrane`",
                ),
                ("zero_steps", "an inner derivation has no zero-steps"),
            ],
        };
        if let Some((key, message)) = misplaced.iter().find(|(key, _)| place.key(key).exists()) {
            return Err(self.document.error(place.key(key), message));
        }
        if stage == Stage::Silent && step.next.is_none() {
            return Err(self.document.error(place, "a zero-step needs its `next`"));
        }
        let program = &self.trace.program.value;
        if stage != Stage::Negation && step.rules(program).is_empty() {
            let rules = count(program.rules.len(), "rule");
            let message = match &step.rule {
                Some(RuleChoice::Name(name)) => format!(
                    "no such rule: none is named `{name}`; a rule's number stands without quotes"
                ),
                _ => format!("no such rule: the program has {rules}, and they count from 0"),
            };
            return Err(self.document.error(place.key("rule"), message));
        }
        for (silent, place) in listed(&step.zero_steps, place.key("zero_steps")) {
            self.step(silent, Stage::Silent, place)?;
        }
        for (case, place) in listed(&step.cases, place.key("cases")) {
            self.keys(place)?;
            for (condition, place) in listed(&case.negcond, place.key("negcond")) {
                if let Some(inner) = &condition.derivation {
                    self.step(inner, Stage::Negation, place.key("derivation"))?;
                }
            }
        }
        Ok(())
    }
}
