//! The parser that pest derives from `grammar.pest`.

#[derive(pest_derive::Parser)]
#[grammar = "parse/grammar.pest"]
pub(crate) struct Grammar;

/// Which text is being read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dialect {
    Program,
    /// A head, and perhaps a guard that runs to the end of the text.
    Property,
    /// Names may carry the marks that derivations put on them.
    Trace,
}
