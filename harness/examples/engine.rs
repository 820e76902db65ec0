//! The fast engine behind the protocol of `--against-lines`, as a compiled engine that reads the text
//! of each request. See `docs/engines.md`.

use std::{error::Error, io};

use qlmntal_fast::{Engine, Limits};
use qlmntal_spec::{Language, Reading, Successor};
use serde::Deserialize;
use serde_json::json;

#[derive(Deserialize)]
struct Request {
    id: u64,
    reading: String,
    text: String,
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut limits = Limits::default();
    (limits.max_successors, limits.max_zero_steps) = (1_000, 1_000);
    for line in io::stdin().lines() {
        let Request { id, reading, text } = serde_json::from_str(&line?)?;
        let program = Language::FULL.parse("request", &text)?.program;
        let reading = match &*reading {
            "repaired" => Reading::Repaired,
            _ => Reading::Printed,
        };
        let engine = Engine::new(&program.rules, reading).with_limits(limits);
        let listed =
            |own: &Successor| json!({"rule": own.rule, "process": own.process.to_string()});
        let answer = match engine.step(&program.process) {
            Ok(all) => json!({"id": id, "successors": Vec::from_iter(all.iter().map(listed))}),
            Err(limit) => json!({"id": id, "limit": limit.to_string()}),
        };
        println!("{answer}");
    }
    Ok(())
}
