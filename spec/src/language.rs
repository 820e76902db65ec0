/// How much of LMNtal a text may use.
///
/// ```
/// use qlmntal_spec::Language;
///
/// let text = "n(3). n(X) :- X>0 | positive.";
/// assert!(!Language::FULL.parse("n.lmn", text)?.program.rules[0].is_in_fragment());
/// assert_eq!(Language::PAPER.parse("n.lmn", text).unwrap_err().first().code(), "guard");
/// # Ok::<(), qlmntal_spec::Diagnostics>(())
/// ```
#[derive(Clone, Debug)]
pub struct Language {
    pub(crate) is_paper: bool,
    pub(crate) is_like_slim: bool,
    pub(crate) has_arithmetic: bool,
    /// The name and the text of each included file.
    pub(crate) includes: Vec<(String, String)>,
}

impl Language {
    /// The paper's fragment, which is what [`parse`](crate::parse) and `FromStr` read.
    pub const PAPER: Self = Self::new(true);

    /// The fragment and all its extensions. A program of the fragment means the same in both.
    pub const FULL: Self = Self::new(false);

    const fn new(is_paper: bool) -> Self {
        Self {
            is_paper,
            is_like_slim: false,
            has_arithmetic: false,
            includes: Vec::new(),
        }
    }

    /// Reads programs as SLIM does where it differs by design: a bare `$p` is `$p[|*Z]`, and rules
    /// are told apart by where they are written.
    #[must_use]
    pub fn like_slim(self) -> Self {
        Self {
            is_like_slim: true,
            ..self
        }
    }

    /// Adds system rules that compute the arithmetic in a process, after those of the program.
    #[must_use]
    pub fn with_arithmetic(self) -> Self {
        Self {
            has_arithmetic: true,
            ..self
        }
    }

    /// Supplies the modules and system rule sets of a file. Its errors are those of each parse.
    #[must_use]
    pub fn including(mut self, file_name: &str, text: &str) -> Self {
        self.includes.push((file_name.into(), text.into()));
        self
    }
}
