//! Rule heads with names, from the command line and from files.

use std::{ops::Range, path::PathBuf};

use qlmntal_spec::{Program, Reading, Rule};

use super::{failure::Failure, input, language::LanguageFlags};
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

impl PropositionFlags {
    /// Their names and their heads.
    pub(super) fn read(
        &self,
        program: &Program,
        language: &LanguageFlags,
        reading: Reading,
    ) -> Result<(Vec<String>, Vec<Rule>), Failure> {
        let (mut names, mut heads) = (Vec::new(), Vec::new());
        let mut define = |file: &str, text: &str, line: Range<usize>| -> Result<(), Failure> {
            let (name, head) = split(file, text, line.clone(), &names)?;
            names.push(name.to_owned());
            // Blanks stand for what comes before the head, so that its errors have their place.
            let blank = |character| if character == '\n' { '\n' } else { ' ' };
            let start = text[..line.start]
                .matches('\n')
                .chain([&text[line.start..head.start]]);
            let padded = String::from_iter(start.flat_map(str::chars).map(blank)) + &text[head];
            heads.push(input::property(program, file, &padded, language, reading)?);
            Ok(())
        };
        for path in &self.props {
            let (source, mut start) = (input::read(path)?, 0);
            for line in source.text.split_inclusive('\n') {
                let written = line.trim();
                if !written.is_empty()
                    && !written.starts_with(['%', '#'])
                    && !written.starts_with("//")
                {
                    define(
                        &source.name,
                        &source.text,
                        start..start + line.trim_end().len(),
                    )?;
                }
                start += line.len();
            }
        }
        for text in &self.prop {
            define("<proposition>", text, 0..text.len())?;
        }
        Ok((names, heads))
    }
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
            _ if RESERVED.contains(&name) => error(format!(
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
