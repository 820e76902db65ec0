//! The files that `explore` can write.

use std::{
    io::{self, Write},
    path::{Path, PathBuf},
};

use qlmntal_spec::model::Model;

use crate::{
    cli::{
        failure::Failure,
        output, progress,
        viewer::{Route, Saved},
    },
    model::{export, space::Explored},
};

#[derive(clap::Args)]
pub(super) struct Exports {
    /// Write the state graph as JSON
    #[arg(long, value_name = "FILE", help_heading = "Exports")]
    json_graph: Option<PathBuf>,
    /// Write the state graph as Graphviz DOT
    #[arg(long, value_name = "FILE", help_heading = "Exports")]
    dot: Option<PathBuf>,
    /// Write the state graph in the Aldebaran format of mCRL2 and CADP
    #[arg(long, value_name = "FILE", help_heading = "Exports")]
    aut: Option<PathBuf>,
    /// Write a web page in which to search the states and step through them
    #[arg(long, value_name = "FILE", help_heading = "Exports")]
    html: Option<PathBuf>,
}

type Writer = fn(&mut dyn Write, Explored<'_>) -> io::Result<()>;

impl Exports {
    fn requested(&self) -> impl Iterator<Item = (&Path, Writer)> {
        let all: [(_, Writer); _] = [
            (&self.json_graph, export::json::write),
            (&self.dot, export::dot::write),
            (&self.aut, export::aut::write),
        ];
        all.into_iter()
            .filter_map(|(path, writer)| Some((path.as_deref()?, writer)))
    }

    pub(super) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.requested()
            .map(|(path, _)| path)
            .chain(self.html.as_deref())
    }

    pub(super) fn write(
        &self,
        explored: Explored<'_>,
        model: &mut dyn Model,
        file: &Path,
    ) -> Result<(), Failure> {
        let space = explored.space;
        for (path, writer) in self.requested() {
            // The line must not cut into an export that goes to the terminal.
            let is_file = path != Path::new("-") && (path.is_file() || !path.exists());
            let _line = is_file.then(|| progress::Line::new(format!("writing {}", path.display())));
            output::write_file(path, |out| writer(out, explored))?;
        }
        if self.aut.is_some() && space.expanded_count() < space.state_count() {
            output::note(format_args!(
                "warning: the .aut file is incomplete; states from {} on only look like deadlocks",
                space.expanded_count()
            ));
        }
        if let Some(path) = &self.html {
            let found = space.path().map(|hops| Route {
                title: "Found path".into(),
                hops: hops.to_vec(),
                cycle: None,
            });
            let routes = Vec::from_iter(found);
            Saved {
                file,
                explored,
                routes,
            }
            .write(path, model)?;
        }
        Ok(())
    }
}
