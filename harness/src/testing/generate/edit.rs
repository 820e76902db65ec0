//! Rules without quantifiers whose body is the head with a few edits, as in most models that people write.

use itertools::Itertools;
use qlmntal_spec::Program;

use super::{
    dice::Dice,
    source::{self, Flags},
};

const ATOMS: [(&str, usize); 8] = [
    ("a", 1),
    ("b", 1),
    ("a", 2),
    ("a", 2),
    ("b", 2),
    ("b", 3),
    ("c", 0),
    ("0", 1),
];
const CONSTANTS: [&str; 3] = ["0", "1", "x"];
/// Each variable with its test, and values that pass it.
const VARIABLES: [(&str, &str, &[&str]); 5] = [
    ("I", "int(I), K=1-I", &["0", "1", "2"]),
    ("J", "J>=0", &["0", "2", "3"]),
    ("U", "unary(U)", &["x", "y", "2", "!A"]),
    ("G", "ground(G)", &["x", "2", "f(x)"]),
    ("H", "hlink(H), new(N)", &["!A", "!B"]),
];
/// What a guard has computed if it has the variable.
const COMPUTED: [(&str, &str); 2] = [("I", "K"), ("H", "N")];
const JOINS: [(&str, &str, &str); 3] = [("I", "J", "I=:=J"), ("I", "J", "I<J"), ("H", "U", "H==U")];
const LOCAL_RULES: [&str; 2] = ["(c :- d)", "(a(X) :- b(X))"];

/// An atom, a context or a rule, or a membrane if `is_membrane`. The first of a side is the top level.
#[derive(Clone)]
struct Node {
    parent: usize,
    name: String,
    /// Links start with `L`. The others are values.
    arguments: Vec<String>,
    is_membrane: bool,
}

#[derive(Clone)]
struct Side(Vec<Node>);

pub(super) fn generate(dice: &mut Dice) -> Program {
    loop {
        let (head, variables) = head(dice);
        let mut guard = Vec::from_iter(variables.iter().map(|&variable| VARIABLES[variable].1));
        let has = |name: &str| {
            variables
                .iter()
                .any(|&variable| VARIABLES[variable].0 == name)
        };
        let joins = JOINS
            .iter()
            .filter(|(one, other, _)| has(one) && has(other) && dice.chance(35));
        guard.extend(joins.map(|&(.., test)| test));
        let mut values = Vec::from_iter(variables.iter().map(|&variable| VARIABLES[variable].0));
        values.extend(
            COMPUTED
                .iter()
                .filter(|(given, _)| has(given))
                .map(|&(_, made)| made),
        );
        values.extend(CONSTANTS);

        let mut text = format!("{}.", process(&head, dice).text(0));
        for _ in 0..dice.between(1, 2) {
            let mut body = head.clone();
            (0..dice.between(1, 3)).for_each(|_| body.edit(&values, dice));
            text += &format!(
                " {} :- {} | {}.",
                head.text(0),
                guard.join(", "),
                body.text(0)
            );
        }
        let flags = Flags {
            like_slim: dice.chance(30),
            ..Flags::default()
        };
        // An edit can leave a value with no atom to hang on. Rules must be numbered as they are printed.
        if let Some(program) = flags
            .read(&text)
            .and_then(|program| flags.read(&source::text(&program)))
        {
            return program;
        }
    }
}

/// With the indices of its variables.
fn head(dice: &mut Dice) -> (Side, Vec<usize>) {
    let mut head = Side(vec![Node::membrane(0, "")]);
    for number in 0..dice.weighted(&[(35, 0), (35, 1), (30, 2)]) {
        let (parent, membrane) = (head.pick_membrane(dice), head.0.len());
        head.0
            .push(Node::membrane(parent, dice.pick::<&str>(&["", "m"])));
        for (sign, chance) in [('$', 70), ('@', 30)] {
            head.0.extend(
                dice.chance(chance)
                    .then(|| Node::atom(membrane, &format!("{sign}p{number}"), [])),
            );
        }
    }
    let (mut variables, mut waiting) = (Vec::new(), None);
    for _ in 0..dice.between(1, 4) {
        let (name, arity) = *dice.pick(&ATOMS);
        let arguments = Vec::from_iter((0..arity).map(|_| {
            let variable = dice.below(VARIABLES.len());
            match dice.below(10) {
                0..=2 if name != "0" && !variables.contains(&variable) => {
                    variables.push(variable);
                    VARIABLES[variable].0.to_owned()
                }
                3 if name != "0" => dice.pick(&CONSTANTS).to_string(),
                4..=7 => waiting
                    .take()
                    .unwrap_or_else(|| waiting.insert(dice.fresh("L").to_string()).clone()),
                _ => dice.fresh("L").to_string(),
            }
        }));
        head.0
            .push(Node::atom(head.pick_membrane(dice), name, arguments));
    }
    (head, variables)
}

/// One or two instances of the head. Their loose links meet each other, or atoms anywhere.
fn process(head: &Side, dice: &mut Dice) -> Side {
    let mut process = Side(head.0[..1].to_vec());
    for instance in 0..dice.weighted(&[(60, 1), (40, 2)]) {
        let base = process.0.len() - 1;
        for node in &head.0[1..] {
            let mut node = node.clone();
            node.parent += if node.parent == 0 { 0 } else { base };
            node.name = match node.name.chars().next() {
                Some('$') => dice.pick(&["", "c", "{c}"]).to_string(),
                Some('@') => dice.pick(&["", LOCAL_RULES[0], LOCAL_RULES[1]]).to_string(),
                _ => node.name,
            };
            for argument in &mut node.arguments {
                match VARIABLES.iter().find(|variable| variable.0 == argument) {
                    Some((.., values)) => *argument = dice.pick(values).to_string(),
                    None if is_link(argument) => *argument += &format!("_{instance}"),
                    None => {}
                }
            }
            process.0.push(node);
        }
    }
    let links = process
        .0
        .iter()
        .flat_map(|node| &node.arguments)
        .filter(|argument| is_link(argument));
    let counted = links.sorted().dedup_with_count();
    let mut loose = Vec::from_iter(
        counted
            .filter(|&(count, _)| count == 1)
            .map(|(_, link)| link.clone()),
    );
    dice.shuffle(&mut loose);
    while let Some(link) = loose.pop() {
        let node = match loose.pop_if(|_| dice.chance(35)) {
            Some(other) => Node::atom(0, "'='", [link, other]),
            None if dice.chance(25) => Node::atom(process.pick_membrane(dice), "z", [link]),
            None => Node::atom(0, dice.pick::<&str>(&["y", "z", "a"]), [link]),
        };
        process.0.push(node);
    }
    process
}

fn is_link(argument: &str) -> bool {
    argument.starts_with('L')
}

impl Node {
    fn atom(parent: usize, name: &str, arguments: impl IntoIterator<Item = String>) -> Self {
        Self {
            parent,
            name: name.to_owned(),
            arguments: Vec::from_iter(arguments),
            is_membrane: false,
        }
    }

    fn membrane(parent: usize, name: &str) -> Self {
        Self {
            is_membrane: true,
            ..Self::atom(parent, name, [])
        }
    }
}

impl Side {
    fn pick_membrane(&self, dice: &mut Dice) -> usize {
        *dice.pick(&Vec::from_iter(
            self.0.iter().positions(|node| node.is_membrane),
        ))
    }

    fn edit(&mut self, values: &[&str], dice: &mut Dice) {
        let (chosen, membrane) = (dice.between(1, self.0.len() - 1), self.pick_membrane(dice));
        let ports = (0..self.0.len())
            .flat_map(|node| (0..self.0[node].arguments.len()).map(move |port| (node, port)));
        let ports = Vec::from_iter(ports);
        let (one, other) = (
            dice.pick_any(&ports).copied(),
            dice.pick_any(&ports).copied(),
        );
        let mut outwards =
            std::iter::successors(Some(membrane), |&at| (at != 0).then(|| self.0[at].parent));
        let would_hold_itself = outwards.contains(&chosen);
        let Node {
            parent,
            ref name,
            ref arguments,
            is_membrane,
        } = self.0[chosen];
        let (is_context, is_atom) = (
            name.starts_with('$'),
            !is_membrane && name.starts_with(['a', 'b', 'c', '0']),
        );
        let has_links = arguments.iter().any(|argument| is_link(argument));
        match (dice.below(9), one, other) {
            (0, ..) if is_membrane || is_atom => {
                self.0[chosen].name = dice.pick(&["a", "b", "m"]).to_string()
            }
            (1 | 2, ..) if !would_hold_itself => self.0[chosen].parent = membrane,
            (3, ..) if is_membrane => {
                self.0
                    .iter_mut()
                    .filter(|node| node.parent == chosen)
                    .for_each(|node| node.parent = parent);
                self.0[chosen] = Node::atom(0, "", []);
            }
            (3 | 4, ..) if is_atom && arguments.len() == 2 => {
                self.0[chosen].name = "'='".to_owned()
            }
            (4, ..) if !is_membrane && !is_context && !has_links => {
                self.0[chosen] = Node::atom(0, "", [])
            }
            (5, ..) => self.0.push(match dice.below(4) {
                0 => Node::atom(membrane, dice.pick::<&str>(&LOCAL_RULES), []),
                1 => Node::membrane(membrane, ""),
                _ => Node::atom(membrane, "a", [dice.pick(values).to_string()]),
            }),
            (6, Some((node, port)), _) => {
                let link = dice.fresh("L").to_string();
                let beyond = std::mem::replace(&mut self.0[node].arguments[port], link.clone());
                self.0.push(Node::atom(membrane, "a", [link, beyond]));
            }
            (0..=7, Some((node, port)), _) if !is_link(&self.0[node].arguments[port]) => {
                self.0[node].arguments[port] = dice.pick(values).to_string();
            }
            (_, Some((one, i)), Some((other, j))) => {
                let first = self.0[one].arguments[i].clone();
                self.0[one].arguments[i] =
                    std::mem::replace(&mut self.0[other].arguments[j], first);
            }
            _ => {}
        }
    }

    /// The contents of a membrane.
    fn text(&self, membrane: usize) -> String {
        let children = (1..self.0.len()).filter(|&node| self.0[node].parent == membrane);
        let texts = children.map(|index| match &self.0[index] {
            Node {
                is_membrane: true,
                name,
                ..
            } => format!("{name}{{{}}}", self.text(index)),
            Node {
                name, arguments, ..
            } if arguments.is_empty() => name.clone(),
            Node {
                name, arguments, ..
            } => format!("{name}({})", arguments.join(",")),
        });
        texts.filter(|text| !text.is_empty()).join(", ")
    }
}
