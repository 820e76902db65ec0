//! `qlmntal draw`.

use std::{ops::ControlFlow, path::PathBuf};

use clap::ValueEnum;
use qlmntal_spec::{Notation, Program};

use super::{
    engines::{Setup, SetupFlags},
    failure::{Failure, Status},
    flags::Engines,
    interrupt, notes, output,
    picture::{
        PictureError, graphviz,
        process::{self, Mark, Panel},
    },
    progress,
};
use crate::{
    io::{
        file,
        words::{count, rule_label},
    },
    model::course::{Change, Snapshot},
};

/// Atoms, membranes and links. Graphviz takes seconds for this many, and nobody can read more.
const MAX_SIZE: usize = 2000;

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  qlmntal draw corpus/examples/geraniums.lmn --step -o geraniums.svg"
)]
pub(super) struct Args {
    /// The program, or `-` for standard input
    file: PathBuf,
    /// Where to write the picture, or `-` for standard output
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,
    /// All but `dot` need Graphviz [default: the extension of the output file, or svg]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Draw each step: what it removes dashed, and what it makes bold
    #[arg(long)]
    step: bool,
    #[command(flatten)]
    setup: SetupFlags,
}

#[derive(ValueEnum, Clone, Copy)]
enum Format {
    Svg,
    Png,
    Pdf,
    #[value(alias = "gv")]
    Dot,
}

impl Args {
    fn format(&self) -> Result<Format, Failure> {
        match (self.format, self.output.extension()) {
            (Some(format), _) => Ok(format),
            (None, None) => Ok(Format::Svg),
            (None, Some(extension)) => Format::from_str(&extension.to_string_lossy(), true)
                .map_err(|_| {
                    Failure::bad_input(format_args!(
                        "no picture format has the extension of {}",
                        self.output.display()
                    ))
                    .with_help("use .svg, .png, .pdf or .dot, or give --format")
                }),
        }
    }
}

pub(super) fn run(args: Args) -> Result<Status, Failure> {
    let format = args.format()?;
    let program = args.setup.read(&args.file)?;
    file::check_outputs([&*args.output])?;
    let steps = args.step.then(|| steps(&args, &program)).transpose()?;

    interrupt::end_tidily();
    let panel = |title, process, marked| Panel {
        title,
        process,
        marked,
    };
    let mut panels = Vec::new();
    match &steps {
        None => panels.push(panel(None, &program.process, (&[], Mark::Made))),
        Some((before, steps)) => {
            let mut title = Some(format!("process ({})", count(steps.len(), "successor")));
            for (rule, after, Change { removed, made, .. }) in steps {
                let name = rule_label(&program.rules, *rule);
                panels.push(panel(
                    title.take().or(Some(format!("before {name}"))),
                    &before.process,
                    (removed, Mark::Removed),
                ));
                panels.push(panel(
                    Some(format!("after {name}")),
                    &after.process,
                    (made, Mark::Made),
                ));
            }
            panels
                .extend(title.map(|title| panel(Some(title), &before.process, (&[], Mark::Made))));
        }
    }
    match format {
        Format::Svg => render(&args, &panels, "svg"),
        Format::Png => render(&args, &panels, "png"),
        Format::Pdf => render(&args, &panels, "pdf"),
        Format::Dot => Ok(output::write_file(&args.output, |out| {
            write!(out, "{}", process::dot(&panels))
        })?),
    }?;
    Ok(Status::Success)
}

/// With its rule.
type Successor = (usize, Snapshot, Change);

fn steps(args: &Args, program: &Program) -> Result<(Snapshot, Vec<Successor>), Failure> {
    let setup = Setup::new(program, &args.setup);
    if args.setup.engines() == Engines::Both {
        super::step::successors(&setup)?.1.transpose()?;
    }
    let (mut model, notation) = (setup.model(args.setup.engines()), Notation::of(program));
    let (before, mut steps) = (Snapshot::new(model.start()?, &notation), Vec::new());
    model.moves(&before.process, None, &mut |step| {
        let (after, change) = before.after(&step, &notation);
        steps.push((step.rule, after, change));
        ControlFlow::Continue(())
    })?;
    if args.setup.engines() == Engines::Fast {
        notes::beyond_slim(&program.rules, setup.note.rule());
    }
    Ok((before, steps))
}

fn render(args: &Args, panels: &[Panel], format: &str) -> Result<(), Failure> {
    let size: usize = panels
        .iter()
        .map(|panel| process::size(panel.process).max(1))
        .sum();
    if size > MAX_SIZE {
        return Err(PictureError::LargeProcess {
            size,
            limit: MAX_SIZE,
        }
        .into());
    }
    let dot = process::dot(panels).to_string();
    let picture = progress::during("laying out the picture", || graphviz::render(&dot, format))?;
    Ok(output::write_picture(&args.output, &picture)?)
}
