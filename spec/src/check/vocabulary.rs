//! Heads that name what nothing in the program can make. Most are misspelt, and the search for
//! them ends in a "not found" that looks like a proof.

use std::{
    cmp::Reverse,
    fmt::{self, Display, Formatter},
};

use foldhash::{HashMap, HashSet};

use super::{Draft, quantifiers::needs_a_copy};
use crate::{
    AtomKind, Name, Process, QuantifierKind, Rule,
    fault::{Fault, Span, brief},
    tree::{Condition, Expression, Number, Part},
};

/// The search for a near name reads the whole vocabulary, so only this many are reported.
const MAX_REPORTED: usize = 20;

/// What a head can ask for, whatever its links and contents.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Word {
    Atom(Name, usize),
    Membrane(Option<Name>),
}

impl Word {
    fn of(item: &Part, arity: usize) -> Option<Self> {
        match item {
            Part::Atom(name, _) => Self::atom(name, arity),
            Part::Membrane(name, _) => Some(Self::Membrane(name.clone())),
            _ => None,
        }
    }

    /// A connector is absorbed.
    fn atom(name: &Name, arity: usize) -> Option<Self> {
        let is_word = (&**name, arity) != (Name::CONNECTOR, 2);
        is_word.then(|| Self::Atom(name.clone(), arity))
    }

    fn is_number(&self) -> bool {
        matches!(self, Self::Atom(name, 1) if Number::of(name).is_some())
    }

    /// How unlike another word this is, if it is near enough to be meant.
    fn distance(&self, other: &Self) -> Option<usize> {
        let typos = |a: &str, b: &str| {
            let allowed = (a.chars().count() / 3).min(2);
            (a.len().abs_diff(b.len()) <= 4 * allowed && a.len() <= 100)
                .then(|| strsim::osa_distance(&a.to_lowercase(), &b.to_lowercase()))
                .filter(|&typos| typos <= allowed)
        };
        match (self, other) {
            (Self::Atom(a, m), Self::Atom(b, n)) => Some(2 * typos(a, b)? + usize::from(m != n)),
            (Self::Membrane(Some(a)), Self::Membrane(Some(b))) => {
                Some(typos(a, b).map_or(9, |typos| 2 * typos))
            }
            (Self::Membrane(_), Self::Membrane(_)) => Some(8),
            (Self::Atom(a, _), Self::Membrane(Some(b)))
            | (Self::Membrane(Some(a)), Self::Atom(b, _)) => (a == b).then_some(3),
            _ => None,
        }
    }
}

impl Display for Word {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Atom(name, 0) => write!(f, "an atom `{}` with no link", brief(name)),
            Self::Atom(name, 1) => write!(f, "an atom `{}` with 1 link", brief(name)),
            Self::Atom(name, arity) => write!(f, "an atom `{}` with {arity} links", brief(name)),
            Self::Membrane(Some(name)) => write!(f, "a membrane `{}{{...}}`", brief(name)),
            Self::Membrane(None) => f.write_str("a membrane with no name"),
        }
    }
}

impl Draft {
    /// What the head names, each with its place.
    pub fn head_words(&self) -> impl Iterator<Item = (Word, Span)> {
        let head = self.parts.iter().take_while(|part| part.in_head);
        head.filter_map(|part| Some((Word::of(part.shape.as_ref()?, part.ends.len())?, part.span)))
    }
}

/// All that can stand in a state of one program, and perhaps more.
pub(crate) struct Vocabulary {
    reachable: HashSet<Word>,
    /// Whether a guard computes, and so may make any number.
    computes: bool,
    /// What rules that can never fire would add, with the first such rule.
    stranded: HashMap<Word, usize>,
}

impl Vocabulary {
    pub fn of(process: &Process, rules: &[Rule]) -> Self {
        let atoms = process
            .atoms()
            .filter(|atom| atom.kind == AtomKind::Ordinary);
        let atoms = atoms.filter_map(|atom| Word::atom(atom.name, atom.links.len()));
        let membranes = process
            .membranes()
            .filter(|membrane| membrane.history.is_none());
        let membranes = membranes.map(|membrane| Word::Membrane(membrane.name.cloned()));
        let mut reachable: HashSet<_> = atoms.chain(membranes).collect();

        let mut values = rules.iter().flat_map(bound_values);
        let computes =
            values.any(|value| matches!(value, Expression::Apply(..) | Expression::Ends(_)));

        // Each rule waits for one word at a time, so the whole takes linear time.
        let needs = |(index, rule): (usize, &Rule)| (index, words(&rule.tree().head, needs_a_copy));
        let mut ready: Vec<_> = rules.iter().enumerate().map(needs).collect();
        let mut waiting: HashMap<Word, Vec<_>> = HashMap::default();
        while let Some((index, mut needs)) = ready.pop() {
            match std::iter::from_fn(|| needs.pop())
                .find(|word| !(reachable.contains(word) || computes && word.is_number()))
            {
                Some(missing) => waiting.entry(missing).or_default().push((index, needs)),
                None => {
                    for word in new_words(&rules[index]) {
                        ready.extend(waiting.remove(&word).unwrap_or_default());
                        reachable.insert(word);
                    }
                }
            }
        }
        let mut dead: Vec<_> = waiting.into_values().flatten().map(|rule| rule.0).collect();
        dead.sort_by_key(|&index| Reverse(index));
        let made_by = |index: usize| new_words(&rules[index]).map(move |word| (word, index));
        Self {
            reachable,
            computes,
            stranded: dead.into_iter().flat_map(made_by).collect(),
        }
    }

    /// Warnings for the heads of the program's rules. What only a dead rule makes gets none,
    /// since the cause lies with that rule.
    pub fn check_heads(&self, mut words: Vec<(Word, Span)>) -> Vec<Fault> {
        words.retain(|(word, _)| !self.stranded.contains_key(word));
        self.check_property(words)
    }

    pub fn check_property(&self, words: Vec<(Word, Span)>) -> Vec<Fault> {
        let mut seen = HashSet::default();
        words
            .into_iter()
            .filter(|(word, _)| !(self.computes && word.is_number()))
            .filter(|(word, _)| !self.reachable.contains(word) && seen.insert(word.clone()))
            .take(MAX_REPORTED)
            .map(|(word, span)| {
                let message = format!("nothing in the program can make {word}");
                Fault::new("never-made", span, message).hint(self.advice(&word))
            })
            .collect()
    }

    fn advice(&self, word: &Word) -> String {
        if let Some(rule) = self.stranded.get(word) {
            return format!("rule {rule} would make one, but its head can never match");
        }
        let known = self.reachable.iter().chain(self.stranded.keys());
        let near = known.filter_map(|other| Some((word.distance(other)?, other)));
        match near.min() {
            Some((_, near)) => format!("did you mean {near}?"),
            None => "so this is absent from every state; check its spelling".into(),
        }
    }
}

/// The words of a template, under the quantifiers that `enters` allows.
fn words(template: &[Part], enters: fn(QuantifierKind) -> bool) -> Vec<Word> {
    let of_item = |item: &Part| {
        let inner = match item {
            Part::Membrane(_, inner) => words(inner, enters),
            Part::Quantified(q, inner) if enters(q.kind) => words(inner, enters),
            _ => Vec::new(),
        };
        inner.into_iter().chain(Word::of(item, item.links().len()))
    };
    template.iter().flat_map(of_item).collect()
}

/// The words of the body, less those that the rule has to match before it builds anything.
fn new_words(rule: &Rule) -> impl Iterator<Item = Word> {
    let needed: HashSet<_> = words(&rule.tree().head, needs_a_copy).into_iter().collect();
    let constants = bound_values(rule).filter_map(|value| match value {
        Expression::Constant(name) => Word::atom(name, 1),
        _ => None,
    });
    let built = words(&rule.tree().body, |_| true)
        .into_iter()
        .chain(constants);
    built.filter(move |word| !needed.contains(word))
}

fn bound_values(rule: &Rule) -> impl Iterator<Item = &Expression> {
    let tests = rule.analysis().tests.iter();
    tests.filter_map(|test| match &test.condition {
        Condition::Bind(_, value) => Some(value),
        _ => None,
    })
}
