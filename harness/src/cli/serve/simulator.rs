//! The program as it was last saved, and its states on demand.
//!
//! A page names a state by the choices that lead to it, so the server needs to remember nothing.

use std::{ops::ControlFlow, time::SystemTime};

use itertools::Itertools;
use qlmntal_fast::Engine;
use qlmntal_spec::{Notation, Program, model::Model};
use serde::{Deserialize, Serialize};

use super::Args;
use crate::{
    cli::{
        failure::Failure,
        input, output,
        viewer::{RuleJson, View, rules_json},
    },
    derivation::{
        cause::{self, Finding},
        explain,
    },
    io::source::Source,
    model::course::{Snapshot, Stage},
};

/// A state lists so many steps, and fewer if it is large.
const MAX_STEPS: usize = 200;
const MAX_NODES_OF_STEPS: usize = 1_000_000;
const MAX_PATH: usize = 10_000;
/// The states of the last path are kept while they have no more nodes than this.
const MAX_KEPT_NODES: usize = 2_000_000;

pub(super) struct Simulator {
    args: Args,
    /// When the file that was last read was written, and its length.
    stamp: Option<(SystemTime, u64)>,
    /// Rises whenever the file is read.
    readings: u64,
    error: Option<String>,
    /// The last program that had no error.
    loaded: Option<Loaded>,
}

struct Loaded {
    /// The reading that it comes from.
    edition: u64,
    source: String,
    warnings: String,
    program: Program,
    /// It says why a rule does not fire.
    engine: Engine,
    model: Box<dyn Model + Send>,
    notation: Notation,
    initial: Snapshot,
    /// The steps of the last path.
    taken: Vec<Taken>,
}

struct Taken {
    choice: usize,
    rule: usize,
    stage: Stage,
}

#[derive(Deserialize)]
pub(super) struct Seen {
    seen: Option<u64>,
}

#[derive(Serialize)]
pub(super) struct News {
    seen: u64,
    error: Option<String>,
    program: Option<ProgramJson>,
}

#[derive(Serialize)]
struct ProgramJson {
    edition: u64,
    title: String,
    rules: Vec<RuleJson>,
    warnings: String,
}

#[derive(Deserialize)]
pub(super) struct Path {
    edition: u64,
    choices: Vec<usize>,
}

#[derive(Serialize)]
pub(super) struct State {
    #[serde(flatten)]
    view: View,
    /// For each rule without a step, why, and the nodes that this speaks of.
    causes: Vec<Option<(String, Vec<usize>)>>,
    /// Why steps are missing, if some are.
    note: Option<String>,
}

impl Simulator {
    pub(super) fn new(args: Args) -> Self {
        Self {
            args,
            stamp: None,
            readings: 0,
            error: None,
            loaded: None,
        }
    }

    /// `None` if the file is as the page has seen it.
    pub(super) fn news(&mut self, Seen { seen }: Seen) -> Option<News> {
        let stamp = self
            .args
            .file
            .metadata()
            .and_then(|file| Ok((file.modified()?, file.len())))
            .ok();
        if std::mem::replace(&mut self.stamp, stamp) != stamp || self.readings == 0 {
            self.readings += 1;
            self.error = self.load().err().map(Failure::text);
        }
        (seen != Some(self.readings)).then(|| News {
            seen: self.readings,
            error: self.error.clone(),
            program: self.loaded.as_ref().map(|loaded| ProgramJson {
                edition: loaded.edition,
                title: self
                    .args
                    .file
                    .file_name()
                    .unwrap_or_default()
                    .to_string_lossy()
                    .into(),
                rules: rules_json(&loaded.program.rules),
                warnings: loaded.warnings.clone(),
            }),
        })
    }

    fn load(&mut self) -> Result<(), Failure> {
        let (source, reading) = (Source::read(&self.args.file)?, self.args.reading.get());
        if self
            .loaded
            .as_ref()
            .is_some_and(|loaded| loaded.source == source.text)
        {
            return Ok(());
        }
        let parsed = self.args.language.parse(&source.name, &source.text)?;
        let warnings = source
            .warnings
            .iter()
            .chain(&parsed.warnings)
            .filter(|warning| input::matters(warning, reading));
        let warnings = warnings
            .take(input::MAX_WARNINGS_SHOWN)
            .map(|warning| output::rendered(warning, false))
            .join("\n");
        let (engine, notation) = (
            self.args.limits.engine(&parsed.program, reading),
            Notation::of(&parsed.program),
        );
        let mut model = Box::new(engine.model(&parsed.program.process));
        self.loaded = Some(Loaded {
            edition: self.readings,
            initial: Snapshot::new(model.start()?, &notation),
            source: source.text,
            warnings,
            program: parsed.program,
            engine,
            model,
            notation,
            taken: Vec::new(),
        });
        Ok(())
    }

    pub(super) fn state(&mut self, path: Path) -> Result<State, Failure> {
        Ok(self.follow(path)?.state())
    }

    pub(super) fn trace(&mut self, path: Path) -> Result<String, Failure> {
        let (reading, dialect) = (self.args.reading.get(), self.args.language.dialect());
        let loaded = self.follow(path)?;
        let steps = loaded
            .taken
            .iter()
            .map(|taken| (taken.rule, &*taken.stage.0.text));
        let origin = explain::Origin {
            text: &loaded.source,
            dialect,
            is_state: false,
        };
        Ok(explain::path_trace(&origin, reading, steps))
    }

    fn follow(&mut self, Path { edition, choices }: Path) -> Result<&mut Loaded, Failure> {
        let loaded = self
            .loaded
            .as_mut()
            .filter(|loaded| loaded.edition == edition);
        let loaded = loaded.ok_or_else(|| Failure::bad_input("the program has changed"))?;
        if choices.len() > MAX_PATH {
            return Err(Failure::limit(format_args!(
                "path limit reached: a path has at most {MAX_PATH} steps"
            )));
        }
        let known = loaded
            .taken
            .iter()
            .zip(&choices)
            .take_while(|&(taken, &choice)| taken.choice == choice)
            .count();
        loaded.taken.truncate(known);
        let mut nodes: usize = loaded
            .taken
            .iter()
            .map(|taken| taken.stage.0.spans.len())
            .sum();
        for &choice in &choices[known..] {
            if nodes > MAX_KEPT_NODES {
                return Err(Failure::limit(format_args!(
                    "path limit reached: its states have more than {MAX_KEPT_NODES} atoms and membranes"
                )));
            }
            loaded.take(choice)?;
            nodes += last(&loaded.taken, &loaded.initial).spans.len();
        }
        Ok(loaded)
    }
}

fn last<'a>(taken: &'a [Taken], initial: &'a Snapshot) -> &'a Snapshot {
    taken.last().map_or(initial, |taken| &taken.stage.0)
}

fn goes_on(wants_more: bool) -> ControlFlow<()> {
    if wants_more {
        ControlFlow::Continue(())
    } else {
        ControlFlow::Break(())
    }
}

impl Loaded {
    fn take(&mut self, choice: usize) -> Result<(), Failure> {
        let (mut count, mut chosen) = (0, None);
        let last = last(&self.taken, &self.initial);
        self.model.moves(&last.process, None, &mut |step| {
            chosen = (count == choice).then_some(step);
            count += 1;
            goes_on(chosen.is_none() && count < MAX_STEPS)
        })?;
        let step = chosen.ok_or_else(|| Failure::bad_input("there is no such step"))?;
        let (next, change) = last.after(&step, &self.notation);
        self.taken.push(Taken {
            choice,
            rule: step.rule,
            stage: (next, Some(change)),
        });
        Ok(())
    }

    fn state(&mut self) -> State {
        let (snapshot, rules) = (last(&self.taken, &self.initial), &self.program.rules);
        let mut view = View::new(
            snapshot,
            self.taken.last().and_then(|taken| taken.stage.1.as_ref()),
        );
        let (mut fires, mut nodes, mut note) = (vec![false; rules.len()], 0, None);
        let listed = self.model.moves(&snapshot.process, None, &mut |step| {
            fires[step.rule] = true;
            if view.steps.len() == MAX_STEPS || nodes > MAX_NODES_OF_STEPS {
                note = Some(format!(
                    "Only the first {} steps are listed.",
                    view.steps.len()
                ));
            } else {
                nodes += step.origins.len();
                view.add_step(&step, &snapshot.after(&step, &self.notation).1, None);
            }
            goes_on(note.is_none())
        });
        let cause = |rule: usize| match (!fires[rule])
            .then(|| cause::find(&self.engine, rules, rule, snapshot))?
        {
            Finding::Fires => Some(("It fires too.".into(), Vec::new())),
            Finding::Blocked(cause) => {
                Some((format!("Does not fire: {}", cause.sentence), cause.nodes))
            }
            Finding::Undecided(limit) => Some((format!("Undecided: {limit}."), Vec::new())),
        };
        State {
            view,
            causes: (0..rules.len()).map(cause).collect(),
            note: listed
                .err()
                .map(|limit| format!("Steps are missing: {limit}."))
                .or(note),
        }
    }
}
