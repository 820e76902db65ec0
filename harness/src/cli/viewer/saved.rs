//! The viewer with a state space inside it.

use std::{collections::HashMap, path::Path};

use itertools::Itertools;
use qlmntal_spec::{
    Notation,
    model::{Model, PathStep, State, Transition},
};
use serde::Serialize;
use serde_json::value::{RawValue, to_raw_value};

use super::{RuleJson, View, page, rules_json};
use crate::{
    cli::{output, picture::Picture, progress},
    io::{file::WriteError, words::count},
    model::{
        course::{Snapshot, Stage, moves, retrace},
        space::Explored,
    },
};

/// A page holds the first states, as far as these allow, and its routes.
const MAX_STATES: usize = 10_000;
const MAX_BYTES: usize = 100 << 20;
const MAX_ROUTE: usize = 10_000;

/// A path that the page offers, and opens on if it is the first.
pub(in crate::cli) struct Route {
    pub(in crate::cli) title: String,
    pub(in crate::cli) hops: Vec<PathStep>,
    /// The hop that the last one is again, if it goes on for ever.
    pub(in crate::cli) cycle: Option<usize>,
}

pub(in crate::cli) struct Saved<'a> {
    pub(in crate::cli) file: &'a Path,
    pub(in crate::cli) explored: Explored<'a>,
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
    explored: Explored<'a>,
    notation: &'a Notation,
    model: &'a mut dyn Model,
    edges: HashMap<usize, Vec<Transition>>,
    /// The states that are yet to be written, as the first step to each has left it.
    reached: HashMap<usize, (PathStep, Stage)>,
}

impl Saved<'_> {
    /// `model` is that of the space, and marks its steps.
    pub(in crate::cli) fn write(
        &self,
        path: &Path,
        model: &mut dyn Model,
    ) -> Result<(), WriteError> {
        let page = progress::during("writing the page", || self.page(model));
        output::write_picture(path, &page)
    }

    fn page(&self, model: &mut dyn Model) -> Picture {
        let Explored { program, space, .. } = self.explored;
        let notation = &Notation::of(program);
        let on_routes = self
            .routes
            .iter()
            .flat_map(|route| &route.hops)
            .map(|hop| hop.state);
        let on_routes = std::collections::HashSet::<_>::from_iter(on_routes);
        let edges = space
            .transitions()
            .filter(|edge| edge.from < MAX_STATES || on_routes.contains(&edge.from));
        let mut writer = Writer {
            explored: self.explored,
            notation,
            model,
            edges: edges.into_group_map_by(|edge| edge.from),
            reached: HashMap::new(),
        };
        let mut warnings = Vec::new();
        let states = writer.states();
        let mut summary = format!(
            "{}, {}, {} final{}",
            count(space.state_count(), "state"),
            count(space.transition_count(), "transition"),
            space.final_states().len(),
            if space.incomplete().is_some() {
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
            rules: rules_json(&program.rules),
            propositions: self.explored.propositions,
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
    fn states(&mut self) -> Vec<Box<RawValue>> {
        let (mut states, mut bytes) = (Vec::new(), 0);
        let mut initial =
            (self.model.start().ok()).map(|start| (Snapshot::new(start, self.notation), None));
        for id in 0..self.explored.space.state_count().min(MAX_STATES) {
            let (origin, stage) = self.reached.remove(&id).unzip();
            let unmarked = || Snapshot::new(self.explored.space.state(id), self.notation);
            let stage = stage
                .or(initial.take())
                .unwrap_or_else(|| (unmarked(), None));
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
        let stages = retrace(
            self.model,
            self.explored,
            self.notation,
            hops.iter().copied(),
        )
        .collect_vec();
        let stages = stages.into_iter().enumerate().map(|(index, stage)| {
            let origin = |before: usize| PathStep::new(hops[index].rule, hops[before].state);
            self.state(
                hops[index].state,
                index.checked_sub(1).map(origin),
                &stage,
                usize::MAX,
            )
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
        origin: Option<PathStep>,
        (snapshot, arrival): &Stage,
        first_unwritten: usize,
    ) -> StateJson<'a> {
        let space = self.explored.space;
        let edges = self.edges.get(&id).map_or(&[][..], Vec::as_slice);
        let numbers = HashMap::<State, _>::from_iter(
            edges
                .iter()
                .map(|edge| (space.model_state(edge.to), edge.to)),
        );
        let mut unmarked = std::collections::BTreeSet::from_iter(
            edges
                .iter()
                .flat_map(|edge| edge.rules.iter().map(|&rule| (rule, edge.to))),
        );
        let mut view = View::new(snapshot, arrival.as_ref());
        // At a limit, the remaining steps go without their marks.
        let steps = (!unmarked.is_empty()).then(|| moves(self.model, snapshot, None).0);
        for step in steps.unwrap_or_default() {
            let to =
                (self.model.state(&step.after).ok()).and_then(|state| numbers.get(&state).copied());
            if let Some(to) = to.filter(|&to| unmarked.remove(&(step.rule, to))) {
                let (next, change) = snapshot.after(&step, self.notation);
                view.add_step(&step, &change, Some(to));
                if (first_unwritten..MAX_STATES).contains(&to) {
                    let origin = PathStep::new(Some(step.rule), id);
                    self.reached
                        .entry(to)
                        .or_insert((origin, (next, Some(change))));
                }
            }
        }
        unmarked
            .into_iter()
            .for_each(|(rule, to)| view.add_edge(rule, to));
        view.steps.sort_by_key(|step| (step.rule, step.to));
        let tags = [
            (id == 0, "initial"),
            (self.explored.is_final(id), "final"),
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
            holds: self.explored.holding(id).collect(),
            view,
        }
    }
}
