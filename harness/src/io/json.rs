//! JSON: streamed lists, a process, and the answer of `step`, which other implementations print too.

use std::io::{self, Write};

use qlmntal_spec::{Language, Process, Successor};
use serde::{Deserialize, Serialize, Serializer};

/// Writes `value` as one line of JSON.
pub(crate) fn write_json(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}

/// A JSON array whose items are made as they are written.
pub(crate) struct Streamed<F>(pub(crate) F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for Streamed<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

/// Serialises as a string of flat text, without building that string.
pub(crate) struct Flat<P>(pub(crate) P);

impl<P: std::borrow::Borrow<Process>> Serialize for Flat<P> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0.borrow().flat())
    }
}

/// Unknown keys are allowed, since an engine may say more.
#[derive(Serialize, Deserialize)]
pub(crate) struct StepJson<Text = String> {
    successors: Vec<SuccessorJson<Text>>,
}

#[derive(Serialize, Deserialize)]
struct SuccessorJson<Text> {
    rule: usize,
    process: Text,
}

impl<'a> StepJson<Flat<&'a Process>> {
    pub(crate) fn new(successors: &'a [Successor]) -> Self {
        let json = |successor: &'a Successor| SuccessorJson {
            rule: successor.rule,
            process: Flat(&successor.process),
        };
        Self {
            successors: successors.iter().map(json).collect(),
        }
    }
}

impl StepJson {
    pub(crate) fn parse(&self) -> Result<Vec<Successor>, String> {
        let parse = |(index, json): (usize, &SuccessorJson<String>)| match Language::FULL
            .process(&json.process)
        {
            Ok(process) => Ok(Successor {
                rule: json.rule,
                process,
            }),
            Err(errors) => Err(format!(
                "successor {index} is no process: {}",
                errors.first()
            )),
        };
        self.successors.iter().enumerate().map(parse).collect()
    }
}
