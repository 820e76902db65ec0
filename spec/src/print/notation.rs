//! Term notation that follows the habits of one program.

use std::{
    cell::RefCell,
    fmt::{self, Display, Write},
    ops::Range,
};

use foldhash::HashMap;

use super::{
    folding,
    scene::{Scene, Shape},
    writer::{Style, Writer},
};
use crate::{Name, Process, Program};

/// A larger process is generated, not written, and is not worth the time to learn from.
const MAX_LINKS: usize = 100_000;

/// Prints processes the way a program writes its terms.
///
/// `item(x)` and `x(item)` are the same graph, and rewriting does not remember which was written.
///
/// ```
/// use qlmntal_spec::{Notation, Process, Program};
///
/// let program: Program = "item(x). item(X) :- sold(X).".parse()?;
/// let process: Process = "x(L), sold(L)".parse()?;
/// assert_eq!(process.to_string(), "x(sold)");
/// assert_eq!(Notation::of(&program).display(&process).to_string(), "sold(x)");
/// # Ok::<(), qlmntal_spec::Diagnostics>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Notation {
    /// By name and arity: the times an atom is a subterm, less the times it ends in one.
    inwardness: HashMap<(Name, usize), i64>,
}

impl Notation {
    /// Learns from the process and the rules of `program`.
    pub fn of(program: &Program) -> Self {
        let mut notation = Self::default();
        if program.process.link_count() <= MAX_LINKS {
            notation.learn(&Scene::of_process(&program.process));
        }
        for rule in &program.rules {
            notation.learn(&Scene::of_templates(&[
                &rule.tree().head,
                &rule.tree().body,
            ]));
        }
        notation
    }

    /// Like the [`Display`] of `process`, and parses back to the same thing.
    pub fn display<'a>(&'a self, process: &'a Process) -> impl Display + 'a {
        fmt::from_fn(move |f| {
            let mut scene = Scene::of_process(process);
            scene.notation = Some(self);
            Writer::new(&scene, Style::Terms, f).side(0)
        })
    }

    /// As [`Notation::display`], with the place in the text of the top level, each membrane and each atom.
    /// A link that has an entry in `numbers` is called `L` and that; the others that get a name are entered.
    #[doc(hidden)]
    pub fn annotate(
        &self,
        process: &Process,
        numbers: &mut Vec<Option<u32>>,
    ) -> (String, Vec<Range<usize>>) {
        let mut scene = Scene::of_process(process);
        scene.notation = Some(self);
        let (text, results) = (
            RefCell::new(String::new()),
            RefCell::new(Default::default()),
        );
        let shown = fmt::from_fn(|f| {
            let mut writer = Writer::new(&scene, Style::Terms, f);
            writer.annotate(&text, numbers);
            writer.side(0)?;
            results.replace(writer.into_annotations());
            Ok(())
        });
        write!(Shared(&text), "{shown}").expect("writing to memory cannot fail");
        let spans;
        (spans, *numbers) = results.into_inner();
        (text.into_inner(), spans)
    }

    fn learn(&mut self, scene: &Scene) {
        for (node, host) in folding::hosts(scene).into_iter().enumerate() {
            let Some(host) = host.map(|host| host as usize) else {
                continue;
            };
            let face_to_face = scene.ports(host).last() == scene.ports(node).last();
            for (node, change) in [(node, 1), (host, -i64::from(face_to_face))] {
                if let Some(key) = key(scene, node) {
                    *self.inwardness.entry(key).or_default() += change;
                }
            }
        }
    }

    /// 1 for an atom that is mostly written inside others, -1 if mostly around them, and else 0.
    pub(super) fn inwardness(&self, scene: &Scene, node: usize) -> i64 {
        key(scene, node)
            .and_then(|key| self.inwardness.get(&key))
            .map_or(0, |count| count.signum())
    }
}

fn key(scene: &Scene, node: usize) -> Option<(Name, usize)> {
    match scene.nodes[node].shape {
        Shape::Atom(name) => Some((name.clone(), scene.ports(node).len())),
        _ => None,
    }
}

/// A text whose length can be read while it is written.
struct Shared<'a>(&'a RefCell<String>);

impl Write for Shared<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.borrow_mut().write_str(text)
    }
}
