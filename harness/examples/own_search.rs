//! A search of one's own, against the next-state interface: depth first, for a deadlock.
//! `cargo run --example own_search` runs it on both engines.

use std::{collections::HashSet, error::Error};

use qlmntal_spec::{
    Language, Process, Reading,
    model::{Model, NoAnswer},
};

fn deadlock(model: &mut dyn Model) -> Result<Option<Process>, NoAnswer> {
    let mut pending = vec![model.initial()?];
    let mut seen = HashSet::<_>::from_iter(pending.clone());
    while let Some(state) = pending.pop() {
        let steps = model.steps(&state)?;
        if steps.is_empty() {
            return Ok(Some(model.process(&state)));
        }
        let targets = steps.into_iter().map(|step| step.target);
        pending.extend(targets.filter(|target| seen.insert(target.clone())));
    }
    Ok(None)
}

fn main() -> Result<(), Box<dyn Error>> {
    let text = "n(6). n(X) :- X>1, X mod 2 =:= 0, Y=X/2 | n(Y). n(X) :- X>1, X mod 2 =:= 1, Y=3*X+1 | n(Y).";
    let program = Language::FULL.parse("collatz.lmn", text)?.program;
    let mut fast =
        qlmntal_fast::Engine::new(&program.rules, Reading::Printed).model(&program.process);
    let mut reference =
        qlmntal_reference::Model::new(&program, Reading::Printed, Default::default());
    for model in [&mut fast as &mut dyn Model, &mut reference] {
        let found = deadlock(model)?.ok_or("there is no deadlock")?;
        assert_eq!(found.to_string(), "n(1)");
        println!("deadlock: {found}");
    }
    Ok(())
}

#[test]
fn it_runs() -> Result<(), Box<dyn Error>> {
    main()
}
