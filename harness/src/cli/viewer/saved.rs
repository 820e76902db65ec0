//! The viewer with a state space inside it.

use std::{collections::HashMap, path::Path};

use itertools::Itertools;
use qlmntal_fast::{Engine, Forms};
use qlmntal_spec::{Notation, Program};
use serde::Serialize;
use serde_json::value::{RawValue, to_raw_value};

use super::{RuleJson, View, page, rules_json};
use crate::{
    cli::picture::Picture,
    io::words::count,
    model::{
        course::{Snapshot, Stage, retrace},
        space::{Edge, Hop, Space, holding},
    },
};

/// A page holds the first states, as far as these allow, and its routes.
const MAX_STATES: usize = 10_000;
const MAX_BYTES: usize = 100 << 20;
const MAX_ROUTE: usize = 10_000;

/// A path that the page offers, and opens on if it is the first.
pub(in crate::cli) struct Route {
    pub(in crate::cli) title: String,
    pub(in crate::cli) hops: Vec<Hop>,
    /// The hop that the last one is again, if it goes on for ever.
    pub(in crate::cli) cycle: Option<usize>,
}

pub(in crate::cli) struct Saved<'a> {
    pub(in crate::cli) file: &'a Path,
    pub(in crate::cli) program: &'a Program,
    /// It only marks the steps that the space has.
    pub(in crate::cli) engine: &'a Engine,
    pub(in crate::cli) space: &'a dyn Space,
    pub(in crate::cli) propositions: &'a [String],
    pub(in crate::cli) routes: Vec<Route>,
}

#[derive(Serialize)]
struct Data<'a> {
    title: String,
    summary: String,
    rules: Vec<RuleJson>,
    propositions: &'a [String],
    states: Vec<Box<RawValue>>,
    routes: Vec<RouteJson<'a>>,
}

#[derive(Serialize)]
struct RouteJson<'a> {
    title: &'a str,
    cycle: Option<usize>,
    stages: Vec<StateJson<'a>>,
}

#[derive(Serialize)]
struct StateJson<'a> {
    id: usize,
    /// The state before the step whose marks it has, and that step's rule.
    from: Option<usize>,
    rule: Option<usize>,
    tags: Vec<&'static str>,
    holds: Vec<&'a str>,
    #[serde(flatten)]
    view: View,
}

struct Writer<'a> {
    saved: &'a Saved<'a>,
    notation: &'a Notation,
    forms: Forms,
    edges: HashMap<usize, Vec<Edge>>,
    /// The states that edges lead to, by their forms.
    numbers: HashMap<Vec<u8>, usize>,
    has_form: Vec<bool>,
    /// The states that are yet to be written, as the first step to each has left it.
    reached: HashMap<usize, (Hop, Stage)>,
}

impl Saved<'_> {
    pub(in crate::cli) fn page(&self) -> Picture {
        let (space, notation) = (self.space, &Notation::of(self.program));
        let on_routes = self
            .routes
            .iter()
            .flat_map(|route| &route.hops)
            .map(|hop| hop.state);
        let on_routes = std::collections::HashSet::<_>::from_iter(on_routes);
        let edges = space
            .edges()
            .filter(|edge| edge.from < MAX_STATES || on_routes.contains(&edge.from));
        let mut writer = Writer {
            saved: self,
            notation,
            forms: Forms::new(self.engine),
            edges: edges.into_group_map_by(|edge| edge.from),
            numbers: HashMap::new(),
            has_form: vec![false; space.state_count()],
            reached: HashMap::new(),
        };
        let mut warnings = Vec::new();
        let states = writer.states();
        let mut summary = format!(
            "{}, {}, {} final{}",
            count(space.state_count(), "state"),
            count(space.transition_count(), "transition"),
            space.final_states().len(),
            if space.stop().is_some() {
                " (incomplete: the search stopped early)"
            } else {
                ""
            },
        );
        if states.len() < space.state_count() {
            warnings.push(format!(
                "the page holds only the first {}",
                count(states.len(), "state")
            ));
            summary = format!("{summary}; {}", warnings[0]);
        }
        if self.routes.iter().any(|route| route.hops.len() > MAX_ROUTE) {
            warnings.push(format!(
                "the page holds only the first {MAX_ROUTE} states of a path"
            ));
        }
        let name = self.file.file_name().filter(|name| *name != "-");
        let data = Data {
            title: name.map_or("State space".into(), |name| name.to_string_lossy().into()),
            summary,
            rules: rules_json(&self.program.rules),
            propositions: self.propositions,
            states,
            routes: self
                .routes
                .iter()
                .map(|route| writer.route(route))
                .collect(),
        };
        let data = serde_json::to_string(&data).expect("it has only text and numbers");
        Picture {
            bytes: page(&data).into_bytes(),
            warnings,
        }
    }
}

impl<'a> Writer<'a> {
    fn retrace<Hops: Iterator<Item = Hop> + 'a>(
        &self,
        hops: Hops,
    ) -> impl Iterator<Item = Stage> + use<'a, Hops> {
        let Saved {
            engine,
            program,
            space,
            ..
        } = *self.saved;
        retrace(engine, &program.process, space, self.notation, hops)
            .map(std::rc::Rc::unwrap_or_clone)
    }

    fn states(&mut self) -> Vec<Box<RawValue>> {
        let (mut states, mut bytes) = (Vec::new(), 0);
        let mut initial = self
            .retrace(
                [Hop {
                    rule: None,
                    state: 0,
                }]
                .into_iter(),
            )
            .next();
        for id in 0..self.saved.space.state_count().min(MAX_STATES) {
            let (origin, stage) = self.reached.remove(&id).unzip();
            let unmarked = || {
                (
                    Snapshot::new(self.saved.space.state(id), self.notation),
                    None,
                )
            };
            let stage = stage.or(initial.take()).unwrap_or_else(unmarked);
            let state = to_raw_value(&self.state(id, origin, &stage, id + 1))
                .expect("it has only text and numbers");
            bytes += state.get().len();
            states.push(state);
            if bytes > MAX_BYTES {
                break;
            }
        }
        states
    }

    fn route(&mut self, route: &'a Route) -> RouteJson<'a> {
        let hops = &route.hops[..route.hops.len().min(MAX_ROUTE)];
        let stages = self
            .retrace(hops.iter().copied())
            .zip(0_usize..)
            .map(|(stage, index)| {
                let origin = index.checked_sub(1).map(|before| Hop {
                    rule: hops[index].rule,
                    state: hops[before].state,
                });
                self.state(hops[index].state, origin, &stage, usize::MAX)
            });
        RouteJson {
            title: &route.title,
            cycle: route.cycle.filter(|_| hops.len() == route.hops.len()),
            stages: stages.collect(),
        }
    }

    /// Keeps what its steps make of the states from `first_unwritten` on.
    fn state(
        &mut self,
        id: usize,
        origin: Option<Hop>,
        (snapshot, arrival): &Stage,
        first_unwritten: usize,
    ) -> StateJson<'a> {
        let Saved {
            engine,
            space,
            propositions,
            ..
        } = *self.saved;
        let edges = self.edges.get(&id).map_or(&[][..], Vec::as_slice);
        for edge in edges
            .iter()
            .filter(|edge| !std::mem::replace(&mut self.has_form[edge.to], true))
        {
            self.numbers.extend(
                self.forms
                    .of(&space.state(edge.to))
                    .map(|form| (form, edge.to)),
            );
        }
        let mut unmarked = std::collections::BTreeSet::from_iter(
            edges
                .iter()
                .flat_map(|edge| edge.rules.iter().map(|&rule| (rule, edge.to))),
        );
        let mut view = View::new(snapshot, arrival.as_ref());
        // At a limit, the remaining steps go without their marks.
        let _ = (!unmarked.is_empty()).then(|| {
            engine.moves(&snapshot.process, |step| {
                let to = self
                    .forms
                    .of(&step.after)
                    .ok()
                    .and_then(|form| self.numbers.get(&form).copied());
                if let Some(to) = to.filter(|&to| unmarked.remove(&(step.rule, to))) {
                    let (next, change) = snapshot.after(&step, self.notation);
                    view.add_step(&step, &change, Some(to));
                    if (first_unwritten..MAX_STATES).contains(&to) {
                        self.reached.entry(to).or_insert((
                            Hop {
                                rule: Some(step.rule),
                                state: id,
                            },
                            (next, Some(change)),
                        ));
                    }
                }
                !unmarked.is_empty()
            })
        });
        unmarked
            .into_iter()
            .for_each(|(rule, to)| view.add_edge(rule, to));
        view.steps.sort_by_key(|step| (step.rule, step.to));
        let tags = [
            (id == 0, "initial"),
            (space.final_states().binary_search(&id).is_ok(), "final"),
            (id >= space.expanded_count(), "unexpanded"),
        ];
        StateJson {
            id,
            from: origin.map(|origin| origin.state),
            rule: origin.and_then(|origin| origin.rule),
            tags: tags
                .into_iter()
                .filter_map(|(applies, tag)| applies.then_some(tag))
                .collect(),
            holds: holding(space, propositions, id).collect(),
            view,
        }
    }
}
