//! The protocol of `--against-lines`: a line of JSON for each case, and one in answer.

use std::io::{self, BufRead, Read};

use qlmntal_spec::{Language, Program, Reading, Successor};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{
    MAX_OUTPUT_BYTES, StepError,
    syntax::{self, PartJson, RuleJson},
};
use crate::{
    io::{child::excerpt, reading_name::ReadingName},
    testing::{census::Census, draft, feature::Features},
};

const VERSION: u32 = 1;

#[derive(Serialize)]
struct Request<'a> {
    version: u32,
    id: u64,
    reading: ReadingName,
    features: Features,
    text: &'a str,
    process: Vec<PartJson>,
    rules: Vec<RuleJson>,
}

/// Unknown keys are allowed, since an engine may say more.
#[derive(Deserialize)]
#[serde(expecting = "an object with `successors`, `unsupported` or `limit`")]
struct Answer {
    version: Option<u32>,
    id: Option<u64>,
    successors: Option<Vec<SuccessorJson>>,
    unsupported: Option<Value>,
    limit: Option<Value>,
}

#[derive(Deserialize)]
struct SuccessorJson {
    rule: usize,
    /// Text, or a list of parts.
    process: Value,
}

pub(super) fn request(id: u64, text: &str, program: &Program, reading: Reading) -> Vec<u8> {
    let request = Request {
        version: VERSION,
        id,
        reading: reading.into(),
        features: Census::of(program).features,
        text,
        process: syntax::of_parts(&draft::from_process(&program.process)),
        rules: program.rules.iter().map(syntax::of_rule).collect(),
    };
    let mut line = serde_json::to_vec(&request).expect("it has no map and no float");
    line.push(b'\n');
    line
}

/// The next line, or the start of one that is too long.
pub(super) fn read(output: &mut dyn BufRead) -> io::Result<Vec<u8>> {
    let mut line = Vec::new();
    output
        .take(MAX_OUTPUT_BYTES + 1)
        .read_until(b'\n', &mut line)?;
    match line.ends_with(b"\n") || line.len() as u64 > MAX_OUTPUT_BYTES {
        true => Ok(line),
        false => Err(io::ErrorKind::UnexpectedEof.into()),
    }
}

/// What a line says of the request `id`.
pub(super) fn answer(id: u64, line: &[u8]) -> Result<Vec<Successor>, StepError> {
    let garbage = |cause: String| StepError::Garbage(format!("{cause}, in {:?}", excerpt(line)));
    if line.trim_ascii() == br#""unsupported""# {
        return Err(StepError::Unsupported);
    }
    let answer: Answer =
        serde_json::from_slice(line).map_err(|error| garbage(error.to_string()))?;
    if let Some(other) = answer.version.filter(|&own| own != VERSION) {
        return Err(garbage(format!(
            "version {other} of the protocol, not {VERSION}"
        )));
    }
    if let Some(other) = answer.id.filter(|&own| own != id) {
        return Err(garbage(format!(
            "the answer to request {other}, not to {id}"
        )));
    }
    let given = |value: Option<Value>| value.filter(|value| *value != false);
    match (
        answer.successors,
        given(answer.unsupported),
        given(answer.limit),
    ) {
        (Some(listed), None, None) => {
            let one = |(index, own): (usize, SuccessorJson)| {
                own.parse()
                    .map_err(|cause| garbage(format!("successor {index} is no process: {cause}")))
            };
            listed.into_iter().enumerate().map(one).collect()
        }
        (None, Some(_), None) => Err(StepError::Unsupported),
        (None, None, Some(why)) => Err(StepError::Limit(why.to_string())),
        _ => Err(garbage(
            "not exactly one of `successors`, `unsupported` and `limit`".into(),
        )),
    }
}

impl SuccessorJson {
    fn parse(self) -> Result<Successor, String> {
        let process = match self.process {
            Value::String(text) => Language::FULL
                .process(&text)
                .map_err(|errors| errors.first().to_string())?,
            tree => {
                let parts = serde_json::from_value(tree).map_err(|error| error.to_string())?;
                draft::to_process(&syntax::to_parts(parts)?)
                    .ok_or("a link has more than two ends")?
            }
        };
        let rule = self.rule;
        Ok(Successor { rule, process })
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::testing::generate::{Mix, Profile};

    fn sent(text: &str, program: &Program) -> Value {
        serde_json::from_slice(&request(7, text, program, Reading::Printed)).unwrap()
    }

    #[test]
    fn a_request_keeps_its_form() {
        let text = "{a(1)}. {M<*>a(X),<^>b,$p} :- Y=X+1 | M<*>c(Y),$p.";
        let mut line = sent(text, &Language::FULL.parse("f", text).unwrap().program);
        let rule = line["rules"][0].take();
        let atom = |name, links: &[&str]| json!({"kind": "atom", "name": name, "links": links});
        let (one, x) = (json!({"constant": "1"}), json!({"variable": "X"}));
        assert_eq!(
            line,
            json!({
                "version": 1, "id": 7, "reading": "printed", "text": text, "rules": [null],
                "features": ["links", "membranes", "contexts", "negation", "greedy", "labels", "guards"],
                "process": [{"kind": "membrane", "name": null, "contents": [atom("a", &["L0"]), atom("1", &["L0"])]}],
            })
        );
        assert_eq!(
            rule["guard"],
            json!([{"name": "bind", "arguments": [{"variable": "Y"}, {"name": "+", "arguments": [x, one]}]}])
        );
        let head = &rule["head"][0]["contents"];
        assert_eq!(
            (&head[0]["kind"], &head[0]["min"]),
            (&json!("greedy"), &json!(0))
        );
        assert_eq!(
            head[1],
            json!({"kind": "negation", "label": "", "contents": [atom("b", &[])]})
        );
        assert_eq!(rule["body"][1], json!({"kind": "context", "name": "p"}));
    }

    #[test]
    fn the_tree_of_any_process_can_be_sent_back() {
        let mix = Mix {
            takes_flags: false,
            ..Mix::of(Profile::LMNTAL)
        };
        for (_, program) in (0..500).map(|seed| mix.draw(seed)) {
            let line =
                json!({"successors": [{"rule": 0, "process": sent("", &program)["process"]}]});
            let back = answer(7, line.to_string().as_bytes()).unwrap();
            assert!(
                qlmntal_fast::congruent(&back[0].process, &program.process),
                "{program}"
            );
        }
    }

    #[test]
    fn an_answer_says_one_thing_about_its_own_request() {
        let said = |line: &str| {
            answer(7, line.as_bytes())
                .map_or_else(|error| error.to_string(), |all| all.len().to_string())
        };
        for (line, expected) in [
            (
                r#"{"id":7,"version":1,"successors":[{"rule":0,"process":"a(!H)"}]}"#,
                "1",
            ),
            (r#"{"successors":[],"unsupported":false}"#, "0"),
            (r#"{"unsupported":"links"}"#, "does not support"),
            (r#""unsupported""#, "does not support"),
            (r#"{"limit":"memory"}"#, "reached a limit"),
            (r#"{"id":6,"successors":[]}"#, "request 6"),
            (r#"{"version":2,"successors":[]}"#, "version 2"),
            (r#"{"successors":[],"unsupported":true}"#, "exactly one"),
            ("{}", "exactly one"),
            (
                r#"{"successors":[{"rule":0,"process":[{"kind":"stable"}]}]}"#,
                "only a rule",
            ),
        ] {
            assert!(said(line).contains(expected), "{line}: {}", said(line));
        }
    }
}
