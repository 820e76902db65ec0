//! The format of case files, which `docs/corpus.md` describes.

use std::ops::Not;

use qlmntal_spec::{Language, Program};
use serde::{
    Deserialize, Deserializer, Serialize,
    de::{Error, IgnoredAny},
};

use super::Finding;
use crate::{
    io::yaml::{self, Document, Place, YamlError},
    testing::draft::source::Flags,
};

const LATEST_VERSION: u32 = 2;

/// The keys that version 1 lacks.
const LATER_KEYS: [&str; 6] = [
    "states",
    "transitions",
    "final_states",
    "final",
    "like_slim",
    "arithmetic",
];

/// The value of `refused` that any error satisfies.
pub(crate) const ANY_CAUSE: &str = "any";

/// A program and what an engine must make of it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a case with `name` and `program`")]
pub(crate) struct Case {
    pub(crate) name: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) note: Option<String>,
    pub(crate) program: String,
    /// The program is read as with `--like-slim`.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub(crate) like_slim: bool,
    /// The program is read as with `--arithmetic`.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub(crate) arithmetic: bool,
    /// A set up to congruence, over all rules.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) successors: Option<Vec<String>>,
    /// The successors under the repaired reading, where they differ.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) repaired: Option<Vec<String>>,
    /// The three counts of `explore`.
    #[serde(default, deserialize_with = "count")]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) states: Option<u64>,
    #[serde(default, deserialize_with = "count")]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) transitions: Option<u64>,
    #[serde(default, deserialize_with = "count")]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) final_states: Option<u64>,
    /// The result of `run`, up to congruence.
    #[serde(default, rename = "final", skip_serializing_if = "Option::is_none")]
    pub(crate) final_process: Option<String>,
    /// The cause for which the program is an error.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) refused: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) finding: Option<Finding>,
}

/// A whole number, which may be quoted.
fn count<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<u64>, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged, expecting = "a count is a whole number, such as 12")]
    enum Count {
        Plain(u64),
        Quoted(String),
    }
    let number = |count| match count {
        Count::Plain(number) => Ok(number),
        Count::Quoted(text) => {
            (text.parse()).map_err(|_| D::Error::custom(format!("`{text}` is not a count")))
        }
    };
    Option::deserialize(deserializer)?.map(number).transpose()
}

impl Case {
    /// Whether it expects anything beyond the first step.
    fn looks_ahead(&self) -> bool {
        let counts = self.states.or(self.transitions).or(self.final_states);
        counts.is_some() || self.final_process.is_some()
    }

    fn fits_version_1(&self) -> bool {
        let fits = match (self.program.parse::<Program>(), &self.refused) {
            (Err(errors), Some(cause)) => errors.first().code() == cause,
            (parsed, refused) => parsed.is_ok() && refused.is_none(),
        };
        fits && !self.looks_ahead() && !self.like_slim && !self.arithmetic
    }

    pub(crate) fn flags(&self) -> Flags {
        Flags {
            like_slim: self.like_slim,
            arithmetic: self.arithmetic,
        }
    }
}

/// What a file of cases holds.
pub(crate) struct Cases {
    version: u32,
    pub(crate) list: Vec<Case>,
}

impl Cases {
    /// Whether the programs are read in the paper's fragment.
    pub(crate) fn is_paper(&self) -> bool {
        self.version == 1
    }

    pub(crate) fn language(&self) -> Language {
        match self.is_paper() {
            true => Language::PAPER,
            false => Language::FULL,
        }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct CaseFile<Version, List> {
    version: Version,
    cases: List,
}

/// Whether a document is meant as a file of cases.
pub(crate) fn holds_cases(document: &Document<'_>) -> bool {
    list(document).is_sequence()
}

/// Where the case of this index stands.
pub(crate) fn place_of_case<'a>(document: &'a Document<'_>, index: usize) -> Place<'a> {
    list(document).item(index)
}

fn list<'a>(document: &'a Document<'_>) -> Place<'a> {
    match document.root() {
        root if root.is_sequence() => root,
        root => root.key("cases"),
    }
}

/// Reads a file of cases. In a bare list, a case that expects nothing is to be refused.
pub(crate) fn read_cases(document: &Document<'_>) -> Result<Cases, YamlError> {
    let is_bare_list = document.root().is_sequence();
    let (version, mut list): (_, Vec<Case>) = if is_bare_list {
        (1, document.read()?)
    } else {
        let version = document.require_version(LATEST_VERSION)?;
        (version, document.read::<CaseFile<IgnoredAny, _>>()?.cases)
    };
    for (index, case) in list.iter_mut().enumerate() {
        let place = place_of_case(document, index);
        let has_values = [
            case.states.is_some(),
            case.transitions.is_some(),
            case.final_states.is_some(),
            case.final_process.is_some(),
            true,
            true,
        ];
        for (key, has_value) in LATER_KEYS.into_iter().zip(has_values) {
            let problem = match place.key(key).exists() {
                true if version == 1 => "needs a file with `version: 2`",
                true if !has_value => "has no value",
                _ => continue,
            };
            let message = format_args!("{}: `{key}` {problem}", case.name);
            return Err(document.error(place.key(key), message));
        }
        let expects_answers =
            case.successors.is_some() || case.finding.is_some() || case.looks_ahead();
        let problem = if version > 1 && case.program.trim().is_empty() {
            "`program` has no value; write `0` for the empty one"
        } else if place.key("successors").exists() && case.successors.is_none() {
            "`successors` has no value; write `[]` for none"
        } else if place.key("repaired").exists() && case.repaired.is_none() {
            "`repaired` has no value; write `[]` for none"
        } else if case.repaired.is_some() && case.successors.is_none() {
            "`repaired` needs `successors` beside it"
        } else if case.refused.is_some() && expects_answers {
            "a `refused` case has no other expectation and no `finding`"
        } else if case.refused.is_some() || expects_answers {
            continue;
        } else if is_bare_list {
            case.refused = Some(ANY_CAUSE.to_owned());
            continue;
        } else {
            "a case needs an expectation, such as `successors` or `refused`, or a `finding`"
        };
        return Err(document.error(place, format_args!("{}: {problem}", case.name)));
    }
    Ok(Cases { version, list })
}

/// The text of a file that holds `cases`, in the lowest version that can.
pub(crate) fn write_cases(cases: &[Case]) -> String {
    let version = match cases.iter().all(Case::fits_version_1) {
        true => 1,
        false => LATEST_VERSION,
    };
    yaml::to_string(&CaseFile { version, cases })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<Vec<Case>, String> {
        let document = Document::new("f.yaml", text).map_err(|error| error.to_string())?;
        Ok(read_cases(&document)
            .map_err(|error| error.to_string())?
            .list)
    }

    #[test]
    fn written_cases_read_back() {
        let cases = [Case {
            name: "null".into(),
            program: "{a}.\n{a} :- 0.\n".into(),
            successors: Some(vec!["0".into()]),
            repaired: Some(vec![]),
            ..Case::default()
        }];
        assert_eq!(read(&write_cases(&cases)).unwrap(), cases);
    }

    #[test]
    fn the_lowest_version_that_fits_is_written() {
        for (program, states, version) in [
            ("a. a :- b.", None, 1),
            ("a. a :- b.", Some(2), 2),
            ("a(1). a(X) :- X>0 | b.", None, 2),
        ] {
            let cases = [Case {
                program: program.into(),
                successors: Some(vec!["b".into()]),
                states,
                ..Case::default()
            }];
            let text = write_cases(&cases);
            assert!(text.starts_with(&format!("version: {version}\n")), "{text}");
            assert_eq!(read(&text).unwrap(), cases);
        }
    }

    #[test]
    fn a_number_may_be_quoted() {
        let states = |text| {
            read(&format!(
                "version: 2\ncases:\n- {{name: x, program: a, states: {text}}}"
            ))
        };
        assert_eq!(states("'3'").unwrap()[0].states, Some(3));
        assert!(states("many").unwrap_err().contains("not a count"));
        assert!(states("-1").unwrap_err().contains("whole number"));
        assert_eq!(read("version: \"1\"\ncases: []"), Ok(vec![]));
    }

    #[test]
    fn slips_are_errors_with_their_line() {
        let start = "version: 1\ncases:\n- name: x\n  program: a.\n";
        for (rest, place, cause) in [
            ("  sucessors: []\n", ":5:3:", "unknown field `sucessors`"),
            ("  successors:\n", ":3:3:", "write `[]`"),
            ("  repaired: []\n", ":3:3:", "needs `successors`"),
            ("  successors: []\n  refused: guard\n", ":3:3:", "has no"),
            ("", ":3:3:", "a case needs"),
            (
                "  states: 1\n",
                ":5:3:",
                "`states` needs a file with `version: 2`",
            ),
        ] {
            let error = read(&format!("{start}{rest}")).unwrap_err();
            assert!(error.contains(place) && error.contains(cause), "{error}");
        }
    }

    #[test]
    fn an_unknown_version_is_named_before_its_keys() {
        let error = read("later: true\nversion: 3\ncases: []\n").unwrap_err();
        assert!(error.starts_with("f.yaml:2:1: unknown format version `3`"));
    }

    #[test]
    fn a_program_that_was_left_out_is_an_error_from_version_2_on() {
        let cases = "cases:\n- name: x\n  program:\n  successors: []\n";
        assert!(read(&format!("version: 1\n{cases}")).is_ok());
        let error = read(&format!("version: 2\n{cases}")).unwrap_err();
        assert!(error.contains("`program` has no value"), "{error}");
    }

    #[test]
    fn a_bare_list_refuses_what_expects_nothing() {
        let cases = read("- {name: x, program: 'a(X) :- b.'}").unwrap();
        assert_eq!(cases[0].refused.as_deref(), Some(ANY_CAUSE));
    }
}
