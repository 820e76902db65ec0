//! YAML in and out. No other module touches serde_yaml, which is archived upstream.

mod events;
mod loaded;
mod outline;
mod spaces;

use std::borrow::Cow;

use itertools::Itertools;
use serde::{
    Serialize,
    de::{DeserializeOwned, IgnoredAny},
};

use outline::MAX_TEXT_MIB;
pub(crate) use outline::Place;

/// What is wrong with a YAML file, and where.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{file}:{}:{}: {message}", position.0, position.1)]
pub(crate) struct YamlError {
    file: String,
    position: (usize, usize),
    message: String,
}

/// A well-formed YAML text that is within the limits on depth and size.
#[derive(Debug)]
pub(crate) struct Document<'a> {
    name: &'a str,
    text: Cow<'a, str>,
    root: outline::Node,
}

impl<'a> Document<'a> {
    /// Tabs, no-break and ideographic spaces may stand where YAML wants plain spaces.
    pub(crate) fn new(name: &'a str, text: &'a str) -> Result<Self, YamlError> {
        let at_start = |message| YamlError {
            file: name.to_owned(),
            position: (1, 1),
            message,
        };
        if text.len() > MAX_TEXT_MIB << 20 {
            return Err(at_start(format!(
                "the YAML is longer than the limit of {MAX_TEXT_MIB} MiB"
            )));
        }
        if text.starts_with("```") {
            return Err(at_start(
                "this is a Markdown fence; delete the ``` lines".to_owned(),
            ));
        }
        if !spaces::has_wide_indentation(text) {
            return Self::strict(name, spaces::plain(text));
        }
        let attempts = spaces::reindented(text).map(|text| Self::strict(name, text.into()));
        let mut chosen: Option<Self> = None;
        let mut first_error = None;
        for attempt in attempts {
            match (attempt, &chosen) {
                (Err(error), _) => _ = first_error.get_or_insert(error),
                (Ok(document), None) => chosen = Some(document),
                (Ok(other), Some(document)) => {
                    if let Some(place) = document.root().first_difference(other.root()) {
                        let message = "the meaning depends on how wide a tab or an ideographic \
                                       space is; indent with plain spaces";
                        return Err(document.error(place, message));
                    }
                }
            }
        }
        chosen.ok_or_else(|| first_error.expect("there is at least one attempt"))
    }

    fn strict(name: &'a str, text: Cow<'a, str>) -> Result<Self, YamlError> {
        let root = outline::outline(&text).map_err(|refusal| YamlError {
            file: name.to_owned(),
            position: refusal.position,
            message: refusal.message,
        })?;
        let document = Self { name, text, root };
        document.read::<IgnoredAny>()?;
        Ok(document)
    }

    pub(crate) fn root(&self) -> Place<'_> {
        Place::of(&self.root)
    }

    /// The format version, which is at most `latest`. Call this before [`Self::read`], since a later
    /// version may have keys unknown to this one.
    pub(crate) fn require_version(&self, latest: u32) -> Result<u32, YamlError> {
        let place = self.root().key("version");
        let message = match place.text().map(|text| (text, text.parse())) {
            Some((_, Ok(version))) if (1..=latest).contains(&version) => return Ok(version),
            Some((text, _)) => {
                let known = (1..=latest).join(" and ");
                format!("unknown format version `{text}`; this release reads {known}")
            }
            None => format!("the format version is missing; start with `version: {latest}`"),
        };
        Err(self.error(place, message))
    }

    pub(crate) fn read<T: DeserializeOwned>(&self) -> Result<T, YamlError> {
        serde_yaml::from_str(&self.text).map_err(|error| {
            let (line, column) = error
                .location()
                .map_or((1, 1), |at| (at.line(), at.column()));
            let position = format!(" at line {line} column {column}");
            YamlError {
                file: self.name.to_owned(),
                position: (line, column),
                message: error.to_string().replacen(&position, "", 1),
            }
        })
    }

    pub(crate) fn error(&self, place: Place<'_>, message: impl ToString) -> YamlError {
        YamlError {
            file: self.name.to_owned(),
            position: place.start.position,
            message: message.to_string(),
        }
    }
}

/// # Panics
/// If `value` holds something that YAML cannot express, such as directly nested enums.
pub(crate) fn to_string(value: &impl Serialize) -> String {
    serde_yaml::to_string(value).expect("the stored formats hold only what YAML can express")
}

#[cfg(test)]
mod tests {
    use serde_yaml::Value;

    use super::*;

    fn refusal(text: &str) -> String {
        Document::new("f.yaml", text).unwrap_err().to_string()
    }

    #[test]
    fn a_place_has_its_line_or_that_of_the_nearest_value_around_it() {
        let document = Document::new("f.yaml", "a: 1\nb:\n  - x\n  - c: 2\n    d: 3\n").unwrap();
        let list = document.root().key("b");
        assert_eq!(list.line(), 2);
        assert_eq!(list.item(1).key("d").line(), 5);
        assert_eq!(list.item(1).key("e").key("d").line(), 4);
    }

    #[test]
    fn layouts_that_strict_yaml_forbids_keep_their_lines() {
        for value in ["[\n'x',\ny]", "'x\ny\nz'", "\"x\"#é\n\n", "x # y\r\u{2028}"] {
            let text = format!("a:\n  b: {value}\nc:\n  - 1\n  - 2\n");
            let document = Document::new("f.yaml", &text).unwrap();
            assert_eq!(document.root().key("c").item(1).line(), 7, "{text:?}");
        }
    }

    #[test]
    fn a_text_that_only_serde_yaml_reads_is_whole_and_within_the_limits() {
        let start = "a: 1\nb: [-]\nc: ";
        let text = format!("{start}[x, ~]\nversion: 2\n");
        let document = Document::new("f.yaml", &text).unwrap();
        assert_eq!(document.require_version(2).unwrap(), 2);
        assert_eq!(document.root().key("b").line(), 2);
        assert!(document.root().key("c").item(1).exists());

        let deep = refusal(&format!("{start}{}", "[".repeat(1_000_000)));
        assert!(deep.starts_with("f.yaml:3:104: ") && deep.contains("limit of 100 levels"));
        let long = format!("{start}[&a {}{}]", "x".repeat(100_000), ", *a".repeat(1000));
        assert!(refusal(&long).contains("limit of 16 MiB"));
        let twice = refusal(&format!("{start}[&a x, &a y, *a]"));
        assert_eq!(twice, "f.yaml:3:11: the anchor &a is defined twice");
    }

    #[test]
    fn a_syntax_error_has_its_place() {
        assert!(refusal("a: 1\nb: c: d\n").starts_with("f.yaml:2:5: "));
        assert!(refusal("```yaml\na: 1\n```\n").contains("Markdown fence"));
    }

    #[test]
    fn deep_nesting_is_refused() {
        for opener in ["[", "{a: ", "- ", "[\"]\","] {
            assert!(refusal(&opener.repeat(1_000_000)).contains("limit of 100 levels"));
        }
    }

    #[test]
    fn a_long_text_is_refused_before_it_is_parsed() {
        assert!(refusal(&"#".repeat(17 << 20)).contains("longer than the limit"));
    }

    #[test]
    fn alias_bombs_are_refused() {
        let mut doubling = "k0: &a0 [x, x]\n".to_owned();
        for n in 1..64 {
            doubling += &format!("k{n}: &a{n} [*a{0}, *a{0}]\n", n - 1);
        }
        assert!(refusal(&doubling).contains("limit of 1000000 values"));

        let long = format!("[&a {}{}]", "x".repeat(100_000), ", *a".repeat(1000));
        assert!(refusal(&long).contains("limit of 16 MiB"));
        assert!(refusal("&a [*a, *a]").contains("inside what it names"));
    }

    #[test]
    fn other_spaces_read_as_plain_ones() {
        let clean = "a:\n  - b: 1 # note\n    c: [x, y]\n    d: |\n      p\n      q\n";
        let read = |text: &str| {
            Document::new("f.yaml", text)
                .unwrap()
                .read::<Value>()
                .unwrap()
        };
        for (plain, other) in [
            (" ", "\u{a0}"),
            (" ", "\u{3000}"),
            ("  ", "\u{3000}"),
            ("  ", "\t"),
            ("    ", "\t"),
        ] {
            let text = clean.replace(plain, other);
            assert_eq!(read(&text), read(clean), "{text:?}");
        }
        assert_eq!(read("'あ\u{3000}い'"), Value::from("あ\u{3000}い"));
    }

    #[test]
    fn a_tab_whose_width_matters_is_refused() {
        assert!(refusal("a:\n  b:\n\tc: 1\n").contains("indent with plain spaces"));
    }

    #[test]
    fn ordinary_aliases_are_read() {
        let document = Document::new("f.yaml", "[&a x, *a]").unwrap();
        assert_eq!(document.read::<Vec<String>>().unwrap(), ["x", "x"]);
    }
}
