//! Never claims, as Spin, LTL2BA and LaViT write them and SLIM reads them.

use foldhash::HashMap;

use super::{
    Obstacle,
    automaton::{Automaton, Move},
    formula::{Formula, Node},
    parse::{Logic, read},
    scanner::{Parsed, Scanner, is_word_character},
};

/// It refutes the model by reaching its end, or by passing a label `accept...` again and again.
#[derive(Clone, Debug)]
pub(crate) struct NeverClaim(Vec<Statement>);

#[derive(Clone, Debug)]
struct Statement {
    is_accepting: bool,
    /// Each guard with the statement that follows it. One past the last is the end.
    options: Vec<(Formula, u32)>,
}

/// What follows a guard.
enum Target<'t> {
    Same,
    Next,
    End,
    /// With the scanner as it stood before the label.
    Label(Scanner<'t>),
}

impl NeverClaim {
    /// `names` are those of the propositions.
    pub(crate) fn parse(file: &str, text: &str, names: &[String]) -> Parsed<Self> {
        let scanner = &mut Scanner::new(file, text);
        scanner.expect("never")?;
        if scanner.peek().starts_with(is_word_character) {
            scanner.take();
        }
        scanner.expect("{")?;
        let (mut labels, mut written) = (HashMap::default(), Vec::new());
        while written.is_empty() || !scanner.accept("}") {
            let mut is_accepting = false;
            while is_label(scanner) {
                if labels.insert(scanner.peek(), written.len()).is_some() {
                    return Err(
                        scanner.error(format!("the label `{}` stands twice", scanner.peek()))
                    );
                }
                is_accepting |= scanner.take().starts_with("accept");
                scanner.take();
            }
            written.push((is_accepting, options(scanner, names)?));
            scanner.accept(";");
        }
        if !scanner.peek().is_empty() {
            return Err(scanner.expected("the end of the file"));
        }
        let end = written.len();
        let statements = written
            .into_iter()
            .enumerate()
            .map(|(index, (is_accepting, options))| {
                let options = options.into_iter().map(|(guard, target)| {
                    let to = match target {
                        Target::Same => index,
                        Target::Next => index + 1,
                        Target::End => end,
                        Target::Label(at) => *labels
                            .get(at.peek())
                            .ok_or_else(|| at.expected("a label of this claim"))?,
                    };
                    Ok((guard, to as u32))
                });
                Ok(Statement {
                    is_accepting,
                    options: options.collect::<Parsed<_>>()?,
                })
            });
        statements.collect::<Parsed<_>>().map(Self)
    }
}

fn is_label(scanner: &Scanner<'_>) -> bool {
    let mut ahead = scanner.clone();
    ahead.take().starts_with(is_word_character) && ahead.peek() == ":"
}

/// Reads one statement.
fn options<'t>(scanner: &mut Scanner<'t>, names: &[String]) -> Parsed<Vec<(Formula, Target<'t>)>> {
    let closing = match scanner.peek() {
        "if" => "fi",
        "do" => "od",
        "" | "}" => return Err(scanner.expected("a statement")),
        _ => return Ok(vec![(guard(scanner, names)?, Target::Next)]),
    };
    scanner.take();
    let mut options = Vec::new();
    while options.is_empty() || !scanner.accept(closing) {
        if !scanner.accept("::") {
            return Err(scanner.expected(&format!("`::` or `{closing}`")));
        }
        options.push(match scanner.accept("atomic") {
            true => (assertion(scanner, names)?, Target::End),
            false => (guard(scanner, names)?, target(scanner, closing == "od")?),
        });
        scanner.accept(";");
    }
    Ok(options)
}

fn guard(scanner: &mut Scanner<'_>, names: &[String]) -> Parsed<Formula> {
    match scanner.accept("skip") {
        true => Ok(Formula(vec![Node::Constant(true)])),
        false => read(scanner, Logic::Boolean, names),
    }
}

fn target<'t>(scanner: &mut Scanner<'t>, loops: bool) -> Parsed<Target<'t>> {
    let is_arrow = scanner.accept("->");
    if !is_arrow {
        scanner.accept(";");
    }
    if scanner.accept("goto") {
        let at = scanner.clone();
        scanner.take();
        Ok(Target::Label(at))
    } else if loops && scanner.accept("break") {
        Ok(Target::Next)
    } else if is_arrow {
        Err(scanner.expected("`goto`"))
    } else {
        Ok(if loops { Target::Same } else { Target::Next })
    }
}

/// Spin ends a claim with `atomic { GUARD -> assert(!(GUARD)) }`. Returns the guard.
fn assertion(scanner: &mut Scanner<'_>, names: &[String]) -> Parsed<Formula> {
    scanner.expect("{")?;
    let guard = guard(scanner, names)?;
    scanner.expect("->")?;
    let at = scanner.clone();
    scanner.expect("assert")?;
    let mut denial = guard.clone();
    denial.add(Node::Not(guard.root()));
    if read(scanner, Logic::Boolean, names)?.0 != denial.0 {
        return Err(at.error("only the negation of its own guard can be asserted here"));
    }
    scanner.accept(";");
    scanner.expect("}").map(|()| guard)
}

fn holds(guard: &Formula, labels: &[bool]) -> bool {
    let mut values: Vec<bool> = Vec::new();
    for &node in &guard.0 {
        values.push(match node {
            Node::Constant(value) => value,
            Node::Label(label) => labels[label],
            Node::Not(operand) => !values[operand],
            Node::Connect(connective, left, right) => connective.apply(values[left], values[right]),
            Node::Temporal(..) => unreachable!("a guard is about one state"),
        });
    }
    values[guard.root()]
}

impl Automaton for NeverClaim {
    fn moves(&mut self, state: u32, labels: &[bool]) -> Result<Vec<Move>, Obstacle> {
        let Statement {
            is_accepting,
            options,
        } = &self.0[state as usize];
        let open = options.iter().filter(|(guard, _)| holds(guard, labels));
        Ok(open
            .map(|&(_, to)| Move {
                to,
                pending: u64::from(!is_accepting),
            })
            .collect())
    }

    /// So is a last `skip`, which leads to the end whatever the state.
    fn is_done(&self, state: u32) -> bool {
        let ends = |(guard, to): &(Formula, u32)| {
            guard.0 == [Node::Constant(true)] && *to as usize == self.0.len()
        };
        self.0
            .get(state as usize)
            .is_none_or(|statement| statement.options.iter().any(ends))
    }
}
