//! Rule heads with names, from the command line and from files.

use std::{ops::Range, path::PathBuf};

use qlmntal_spec::{Diagnostic, Rule};

use super::{engines::Setup, failure::Failure, input};
use crate::model::temporal::{RESERVED, SyntaxError, is_word_character};

#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub(super) struct PropositionFlags {
    /// Define a proposition, which holds in the states that the rule head matches; may be given several times
    #[arg(long, value_name = "NAME=HEAD")]
    prop: Vec<String>,
    /// Read such definitions from a file, one to a line, as in SLIM's .psym; may be given several times
    #[arg(long, value_name = "FILE")]
    props: Vec<PathBuf>,
}

/// Three lists of one length.
#[derive(Default)]
pub(super) struct Propositions {
    pub(super) names: Vec<String>,
    pub(super) heads: Vec<Rule>,
    /// They are not printed yet, since only those of a proposition that is used matter.
    pub(super) warnings: Vec<Vec<Diagnostic>>,
}

impl PropositionFlags {
    pub(super) fn read(&self, setup: &Setup<'_>) -> Result<Propositions, Failure> {
        let mut all = Propositions::default();
        let mut define = |file: &str, text: &str, line: Range<usize>| -> Result<(), Failure> {
            let (name, head) = split(file, text, line.clone(), &all.names)?;
            let (head, warnings) = setup.property(file, text, head)?;
            all.names.push(name.to_owned());
            all.heads.push(head);
            all.warnings.push(warnings);
            Ok(())
        };
        for path in &self.props {
            let source = input::read(path)?;
            let text = with_line_feeds(&source.text);
            for line in definitions(&text) {
                define(&source.name, &text, line)?;
            }
        }
        for text in &self.prop {
            define("<proposition>", text, 0..text.len())?;
        }
        Ok(all)
    }
}

/// A lone CR ends a line too, which the excerpt of a [`SyntaxError`] would not show.
fn with_line_feeds(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// Where each line stands that is neither blank nor a comment.
fn definitions(text: &str) -> impl Iterator<Item = Range<usize>> {
    // Files that were joined may each have had a byte-order mark.
    let is_space = |character: char| character.is_whitespace() || character == '\u{FEFF}';
    let mut end = 0;
    text.split_inclusive('\n').filter_map(move |line| {
        end += line.len();
        let start = end - line.trim_start_matches(is_space).len();
        let written = line.trim_matches(is_space);
        let is_comment = written.starts_with(['%', '#']) || written.starts_with("//");
        (!written.is_empty() && !is_comment).then(|| start..start + written.len())
    })
}

/// The name of a definition, and where its head stands.
fn split<'t>(
    file: &str,
    text: &'t str,
    line: Range<usize>,
    known: &[String],
) -> Result<(&'t str, Range<usize>), Box<SyntaxError>> {
    let written = text[line.clone()].trim_start();
    let rest = written.trim_start_matches(is_word_character);
    let (name, start) = (
        &written[..written.len() - rest.len()],
        line.end - written.len(),
    );
    let error = |message: String| {
        Err(SyntaxError::new(
            file,
            text,
            start..start + name.len(),
            message,
        ))
    };
    match rest.trim_start().strip_prefix('=') {
        Some(head) if name.starts_with(|first: char| !first.is_numeric()) => match name {
            _ if RESERVED.contains(&name) && name != "deadlock" => error(format!(
                "`{name}` has a meaning in formulas, so no proposition can be called so"
            )),
            _ if known.iter().any(|known| known == name) => {
                error(format!("the proposition `{name}` is defined twice"))
            }
            _ => Ok((name, line.end - head.len()..line.end)),
        },
        _ => error("a definition starts with a name and `=`".into())
            .map_err(|error| error.hint("write it as in waits={waiting,$p}")),
    }
}
