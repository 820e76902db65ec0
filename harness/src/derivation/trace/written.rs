//! The scalars of a trace. Each is parsed as it is read, so that a syntax error has its line.

use std::{
    cell::{Cell, RefCell},
    fmt,
};

use itertools::Itertools;
use qlmntal_spec::{
    Diagnostics, Item, Language, Name, Program, Quantifier, parse_template, parse_unchecked_rule,
    tree::{Condition, Part, RuleTree},
};
use serde::{
    Deserialize, Deserializer,
    de::{self, DeserializeSeed, MapAccess, Visitor},
};

use super::spelling::{INFINITY, plain};

type Template = Vec<Part>;

/// A piece of QLMNtal, as written and as parsed.
pub(super) struct Text<T> {
    pub(super) text: String,
    pub(super) value: T,
}

pub(super) type TermText = Text<Template>;
pub(super) type RuleText = Text<RuleTree>;
pub(super) type QuantifierText = Text<Quantifier>;

/// A graph, and the links that are its ports.
pub(super) type ValueText = Text<(Template, Vec<Name>)>;

thread_local! {
    // Those of the trace that is being read. serde's derived readers pass nothing down.
    static VERSION: Cell<u32> = const { Cell::new(1) };
    static LANGUAGE: RefCell<Language> = const { RefCell::new(Language::FULL) };
}

/// Reads scalars in a version of the format, and the program in a language.
pub(super) fn in_version<T>(version: u32, language: Language, read: impl FnOnce() -> T) -> T {
    VERSION.set(version);
    LANGUAGE.set(language);
    read()
}

/// What a [`Text`] can hold.
pub(super) trait Syntax: Sized {
    /// Its name in messages.
    const WHAT: &str;
    fn parse(text: &str) -> Result<Self, String>;
}

fn cause(errors: Diagnostics) -> String {
    let error = errors.first();
    let hint = error
        .hint()
        .map_or(String::new(), |hint| format!("; {hint}"));
    let place = match (error.file(), error.line()) {
        (file, line) if file.starts_with("include") => {
            format!("{file}, line {line}, character {}", error.column())
        }
        (_, 1) => format!("character {}", error.column()),
        (_, line) => format!("its line {line}, character {}", error.column()),
    };
    format!("{} (at {place}){hint}", error.message())
}

impl Syntax for Program {
    const WHAT: &str = "a program";
    fn parse(text: &str) -> Result<Self, String> {
        let full = || LANGUAGE.with_borrow(|language| language.parse("program", text));
        match VERSION.get() {
            1 => text.parse().or_else(|errors| match full() {
                // Notation such as `\` is gone once it is read.
                Ok(parsed) if parsed.program.is_in_fragment() => Ok(parsed.program),
                Ok(_) => Err(format!(
                    "{}; a trace of this program needs `version: 2`",
                    cause(errors)
                )),
                Err(_) => Err(cause(errors)),
            }),
            _ => Ok(full().map_err(cause)?.program),
        }
    }
}

/// A whole process, with all the checks of a program's.
pub(super) struct Whole(pub(super) Template);

impl Syntax for Whole {
    const WHAT: &str = "a process";
    fn parse(text: &str) -> Result<Self, String> {
        Language::FULL.process(text).map_err(cause)?;
        let parts = Template::parse(text)?;
        let ends = Part::all(&parts).flat_map(Part::links).counts();
        match ends.into_iter().filter(|&(_, ends)| ends > 2).min() {
            Some((link, _)) => Err(format!(
                "here each link needs a name of its own, and {link} has none"
            )),
            None => Ok(Self(parts)),
        }
    }
}

impl Syntax for Template {
    const WHAT: &str = "a term";
    fn parse(text: &str) -> Result<Self, String> {
        match Language::PAPER.parts(text) {
            Err(_) if VERSION.get() > 1 => Language::FULL.parts(text).map_err(cause),
            parsed => parsed.map_err(cause),
        }
    }
}

impl Syntax for RuleTree {
    const WHAT: &str = "a rule";
    fn parse(text: &str) -> Result<Self, String> {
        if VERSION.get() > 1 {
            return RuleTree::parse(text).map_err(cause);
        }
        let (head, body) = parse_unchecked_rule(text).map_err(cause)?;
        let [head, body] = [head, body].map(|side| side.iter().map(Part::from).collect());
        Ok(Self::new(head, Vec::new(), body))
    }
}

/// A `neg` term, which may be written as the rule that it is the head of.
pub(super) struct Neg(pub(super) RuleTree);

impl Syntax for Neg {
    const WHAT: &str = Template::WHAT;
    fn parse(text: &str) -> Result<Self, String> {
        match <RuleTree as Syntax>::parse(text) {
            Ok(rule) if rule.body.is_empty() => Ok(Self(rule)),
            Ok(_) => Err("the rule of `neg` has the body 0".to_owned()),
            Err(fault) if VERSION.get() > 1 && text.contains(":-") => Err(fault),
            Err(_) => Ok(Self(RuleTree::new(
                Template::parse(text)?,
                Vec::new(),
                Vec::new(),
            ))),
        }
    }
}

impl Syntax for Condition {
    const WHAT: &str = "one test, such as X > 0 or int(X)";
    fn parse(text: &str) -> Result<Self, String> {
        let fault = format!("`{text}` is not {}", Self::WHAT);
        match RuleTree::parse(&format!("0 :- {text} | 0")) {
            Ok(mut rule) if rule.guard.len() == 1 => Ok(rule.guard.remove(0)),
            Ok(_) => Err(fault),
            Err(errors) => Err(format!("{fault}: {}", errors.first().message())),
        }
    }
}

/// `X`, or `$g[A,B]` with names for the links of its value.
pub(super) struct Variable {
    pub(super) name: Name,
    links: Option<Vec<Name>>,
}

impl Syntax for Variable {
    const WHAT: &str = "a variable such as X, $x or $g[A,B]";
    fn parse(text: &str) -> Result<Self, String> {
        let fault = || format!("`{text}` is not {}", Self::WHAT);
        let (name, links) = match text.strip_suffix(']').and_then(|it| it.split_once('[')) {
            Some((name, links)) => (name, Some(links)),
            None => (text, None),
        };
        let links = links.map(
            |links| match parse_template(&format!("v({links})")).as_deref() {
                Ok([Item::Atom(_, links)]) => Ok(links.clone()),
                _ => Err(fault()),
            },
        );
        match Condition::parse(&format!("ground({name})")) {
            Ok(test) if test.inputs().iter().map(|it| &***it).eq([name]) => Ok(Self {
                name: name.into(),
                links: links.transpose()?,
            }),
            _ => Err(fault()),
        }
    }
}

impl Variable {
    /// A process on the links of this variable, or without those a term as it is written in an argument.
    fn value(&self, text: &str) -> Result<(Template, Vec<Name>), String> {
        const HOLDER: &str = "Holder_";
        if let Some(links) = &self.links {
            return Ok((Template::parse(text)?, links.clone()));
        }
        let fault = || {
            format!(
                "`{text}` is not one term; a process needs a key such as {}[A]",
                self.name
            )
        };
        let mut graph = Template::parse(&format!("v({text},{HOLDER})")).map_err(|_| fault())?;
        let is_holder = |part: &mut Part| part.links().contains(&HOLDER.into());
        match &Vec::from_iter(graph.extract_if(.., is_holder))[..] {
            [Part::Atom(_, links)] if links.len() == 2 => Ok((graph, links[..1].to_vec())),
            _ => Err(fault()),
        }
    }
}

/// The values of variables, in the order written.
pub(super) struct ValuesText(pub(super) Vec<(Text<Variable>, ValueText)>);

impl<'de> Deserialize<'de> for ValuesText {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_map(ValuesText(Vec::new()))
    }
}

impl<'de> Visitor<'de> for ValuesText {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a mapping from variables to values, such as `X: 3`")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut entries: A) -> Result<Self, A::Error> {
        let mut seen = std::collections::HashSet::new();
        while let Some(variable) = entries.next_key::<Text<Variable>>()? {
            let name = &variable.value.name;
            if !seen.insert(name.clone()) {
                return Err(de::Error::custom(format!("{name} is given twice")));
            }
            let value = entries.next_value_seed(TextVisitor {
                what: "a value",
                parse: &|text| variable.value.value(text),
            })?;
            self.0.push((variable, value));
        }
        Ok(self)
    }
}

impl Syntax for Quantifier {
    const WHAT: &str = "a quantifier such as M<0,2> or <^>";
    fn parse(text: &str) -> Result<Self, String> {
        match parse_template(&format!("{text} 0")).as_deref() {
            Ok([Item::Quantified(quantifier, part)]) if part.is_empty() => Ok(quantifier.clone()),
            _ => Err(format!("`{text}` is not {}", Self::WHAT)),
        }
    }
}

/// A key of θ.
pub(super) struct Context {
    /// That of a rule context starts with its `@`.
    pub(super) name: Name,
    /// What the entry calls the links that the context lists.
    pub(super) links: Option<Vec<Name>>,
}

impl Syntax for Context {
    const WHAT: &str = "a context such as $p, $γ, $p[X,Y] or @p";
    fn parse(text: &str) -> Result<Self, String> {
        let (name, links) = match Template::parse(text).as_deref() {
            Ok([Part::Context(name)]) => (name.clone(), None),
            Ok([Part::LinkedContext { name, links, .. }]) => (name.clone(), Some(links.clone())),
            Ok([Part::RuleContext(name)]) => (format!("@{name}").into(), None),
            _ => return Err(format!("`{text}` is not {}", Self::WHAT)),
        };
        Ok(Self { name, links })
    }
}

/// Two hyperlinks that become one.
pub(super) struct Fusion(pub(super) Name, pub(super) Name);

impl Syntax for Fusion {
    const WHAT: &str = "a fusion such as \"!A >< !B\"";
    fn parse(text: &str) -> Result<Self, String> {
        let name = |side: &str| match Template::parse(&format!("v({side})")).as_deref() {
            Ok([Part::Hyperlink(name, _), _] | [_, Part::Hyperlink(name, _)]) => Some(name.clone()),
            _ => None,
        };
        let sides = text.split_once("><");
        let fusion = sides.and_then(|(one, other)| Some(Self(name(one)?, name(other)?)));
        fusion.ok_or_else(|| format!("`{text}` is not {}", Self::WHAT))
    }
}

/// On one line, for messages.
impl<T> fmt::Display for Text<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text.lines().map(str::trim).format(" ").fmt(f)
    }
}

impl<'de, T: Syntax> Deserialize<'de> for Text<T> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        TextVisitor {
            what: T::WHAT,
            parse: &T::parse,
        }
        .deserialize(from)
    }
}

struct TextVisitor<'a, T> {
    what: &'static str,
    parse: &'a dyn Fn(&str) -> Result<T, String>,
}

impl<'de, T> DeserializeSeed<'de> for TextVisitor<'_, T> {
    type Value = Text<T>;

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<Text<T>, D::Error> {
        from.deserialize_str(self)
    }
}

impl<T> Visitor<'_> for TextVisitor<'_, T> {
    type Value = Text<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}; YAML needs quotes around one that starts with {{, [, ! or @",
            self.what
        )
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Text<T>, E> {
        if text.trim().is_empty() {
            return Err(E::custom(format!(
                "this is empty; write {}, in quotes if it starts with !, or leave the key out",
                self.what
            )));
        }
        let value = (self.parse)(&plain(text)).map_err(E::custom)?;
        Ok(Text {
            text: text.to_owned(),
            value,
        })
    }
}

/// The entries of θ, in the order written.
pub(super) struct ThetaText(pub(super) Vec<(Text<Context>, TermText)>);

impl<'de> Deserialize<'de> for ThetaText {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_map(ThetaText(Vec::new()))
    }
}

impl<'de> Visitor<'de> for ThetaText {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a mapping from contexts to processes, such as `$γ: a,b`")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut entries: A) -> Result<Self, A::Error> {
        let mut seen = std::collections::HashSet::new();
        while let Some(context) = entries.next_key::<Text<Context>>()? {
            if !seen.insert(context.value.name.clone()) {
                return Err(de::Error::custom(format!("{context} is given twice")));
            }
            self.0.push((context, entries.next_value()?));
        }
        Ok(self)
    }
}

/// A lower bound.
#[derive(Clone, Copy)]
pub(super) struct Lower(pub(super) i64);

impl<'de> Deserialize<'de> for Lower {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let finite = Bound::deserialize(from)?.0.map(Self);
        finite.ok_or_else(|| de::Error::custom("a lower bound is an integer"))
    }
}

/// An upper bound; `None` is infinity.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Bound(pub(super) Option<i64>);

impl<'de> Deserialize<'de> for Bound {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        Text::deserialize(from).map(|bound| bound.value)
    }
}

impl Syntax for Bound {
    const WHAT: &str = "an integer, ∞ or inf";
    fn parse(text: &str) -> Result<Self, String> {
        match text.trim().parse() {
            Ok(number) => Ok(Self(Some(number))),
            _ if INFINITY.contains(&text.trim()) => Ok(Self(None)),
            _ => Err(format!("`{text}` is not {}", Self::WHAT)),
        }
    }
}
