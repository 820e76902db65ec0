//! Makes one program of a file, the files that it includes, and the rules of arithmetic.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::{
    grammar::Dialect,
    parser::{Unit, Written, read},
    rule_sets::{self, Side},
    slips,
};
use crate::{
    AtomKind, Diagnostic, Diagnostics, Language, MembraneId, Name, Program, Rule,
    check::Vocabulary,
    diagnostic::Source,
    fault::{Fault, Span, brief},
    tree::{Module, Operation, Part},
};

/// The rules of each module, by their indices in the program.
type Modules = HashMap<Name, Vec<usize>>;

/// The program and its warnings.
pub(super) fn link(
    language: &Language,
    main: Source,
) -> Result<(Program, Vec<Diagnostic>), Diagnostics> {
    let included = language
        .includes
        .iter()
        .map(|(file, text)| Source::new(file, text));
    let sources: Vec<_> = [main].into_iter().chain(included).collect();
    let units = sources
        .iter()
        .enumerate()
        .map(|(number, &source)| unit(language, source, number));
    let mut units: Vec<_> = units.collect::<Result<_, _>>()?;

    let mut program = Program {
        process: std::mem::take(&mut units[0].process),
        rules: Vec::new(),
    };
    let mut modules = Modules::default();
    for (number, unit) in units.iter_mut().enumerate() {
        if number > 0 {
            keep_library(unit).map_err(|fault| sources[number].error(fault))?;
        }
        for written in unit.rules.drain(..) {
            if let Some(module) = written.module {
                modules.entry(module).or_default().push(program.rules.len());
            }
            program.rules.push(written.rule);
        }
    }
    for (unit, source) in units.iter().zip(&sources) {
        if let Some((module, span)) = unit
            .wanted
            .iter()
            .find(|(module, _)| !modules.contains_key(module))
        {
            return Err(source.error(missing_module(module, *span)).into());
        }
        // In the fragment, `'$callback'` is a name like any other.
        if let Some(span) = unit.callback.filter(|_| !program.is_in_fragment()) {
            return Err(source.error(rule_sets::unknown_callback(span)).into());
        }
    }
    choose_tokens(&mut program.rules, language);
    if !modules.is_empty() {
        supply_modules(&mut program, &modules);
    }
    if language.has_arithmetic {
        let text = arithmetic();
        let rules = unit(language, Source::new("<arithmetic>", &text), sources.len())?.rules;
        program
            .rules
            .extend(rules.into_iter().map(|written| written.rule));
    }

    // A file of rules alone is meant for processes that are written elsewhere.
    let Program { process, rules } = &mut program;
    if !rules.is_empty() && process.atoms().len() + process.membranes().len() > 0 {
        let Unit {
            warnings,
            head_words,
            ..
        } = &mut units[0];
        warnings.extend(Vocabulary::of(process, rules).check_heads(std::mem::take(head_words)));
    }
    if language.is_like_slim {
        rules.iter_mut().for_each(Rule::give_contexts_bundles);
    }
    let warnings = units
        .into_iter()
        .zip(sources)
        .flat_map(|(unit, source)| source.warnings(unit.warnings));
    Ok((program, warnings.collect()))
}

fn unit(language: &Language, source: Source, number: usize) -> Result<Unit, Diagnostics> {
    read(source, Dialect::Program, language, |parser| {
        Ok(parser.unit(Side::Program, number))
    })?
    .map_err(|faults| source.errors(faults))
}

/// An included file gives its modules and system rule sets, and no process.
fn keep_library(unit: &mut Unit) -> Result<(), Fault> {
    let is_global = |written: &mut Written| written.rule.tree().placement.at_top;
    if let Some(global) = unit
        .rules
        .extract_if(.., is_global)
        .collect::<Vec<_>>()
        .first()
    {
        let message = "the top-level rules of an included file are left out";
        unit.warnings
            .push(Fault::new("not-included", global.start, message).hint("put them in its module"));
    }
    let mut rules = unit.rules.iter();
    if rules.any(|written| written.module.is_some() || written.rule.tree().placement.everywhere) {
        return Ok(());
    }
    Err(Fault::new(
        "not-included",
        Span::default(),
        "this included file has no module",
    )
    .hint("a module is written {module(m). RULES}"))
}

fn missing_module(module: &str, span: Span) -> Fault {
    let module = brief(module);
    let hint = format!(
        "define it as {{module({module}). RULES}}, here or in a file named by --include; if the `.` is meant to end a statement, put a space after it"
    );
    slips::unsupported(
        "module",
        span,
        &format!("the module `{module}`, which is not supplied,"),
        &hint,
    )
}

/// Lets the first rule with a token act by it, and gives global rules the identities by which their
/// tokens are known at the top level.
fn choose_tokens(rules: &mut [Rule], language: &Language) {
    let mut taken = HashSet::default();
    for rule in rules
        .iter_mut()
        .filter(|rule| rule.tree().placement.by_token)
    {
        let mut placement = rule.tree().placement;
        placement.by_token = taken.insert(rule.tree().token());
        rule.place(placement);
    }
    if !taken.is_empty() && !language.is_like_slim {
        rules.iter_mut().for_each(Rule::identify);
    }
}

/// Puts the tokens of `m` beside each atom `m.f` of the process and the bodies. The identities stay
/// those of the rules as written, so a module can use itself.
fn supply_modules(program: &mut Program, modules: &Modules) {
    let Program { process, rules } = program;
    let ordinary = process
        .atoms()
        .filter(|atom| atom.kind == AtomKind::Ordinary);
    let ordinary = Vec::from_iter(ordinary.map(|atom| (atom.membrane, atom.name)));
    let mut seen = HashSet::default();
    let at_top = (ordinary.iter())
        .filter(|&&(membrane, name)| membrane == MembraneId::TOP && seen.insert(name));
    let top_level = Arc::<[Name]>::from_iter(at_top.map(|&(_, name)| name.clone()));
    for (name, members) in modules {
        for &index in members {
            let (name, top_level) = (name.clone(), top_level.clone());
            rules[index].set_module(Module { name, top_level });
        }
    }

    let tokens: Vec<_> = rules.iter().map(|rule| rule.tree().token()).collect();
    let supplied = |atom: &str| {
        let module = atom
            .split_once('.')
            .and_then(|(module, _)| modules.get(module));
        (module.into_iter().flatten()).filter_map(|&index| tokens[index].clone())
    };
    let mut held = HashSet::from_iter(process.atoms().filter_map(|atom| match atom.kind {
        AtomKind::Rule(timing, identity) => {
            Some((atom.membrane, Part::Rule(timing, identity.clone())))
        }
        _ => None,
    }));
    let mut builder = process.for_modules();
    for (membrane, name) in ordinary {
        for token in supplied(name).filter(|token| held.insert((membrane, token.clone()))) {
            if membrane == MembraneId::TOP {
                // A global rule with its text acts there already. Otherwise the first with that text does.
                let alike = rules
                    .iter_mut()
                    .filter(|rule| rule.tree().token().as_ref() == Some(&token));
                if let Some(first) = alike.min_by_key(|rule| {
                    let placement = rule.tree().placement;
                    (!placement.at_top, !placement.by_token)
                }) {
                    first.edit().1.placement.at_top = true;
                }
            } else if let Part::Rule(timing, identity) = token {
                builder.rule(membrane, timing, identity);
            }
        }
    }
    *process = builder.finish().expect("a token has no link");
    for rule in rules {
        supply_body(&mut rule.edit().1.body, &|atom| supplied(atom).collect());
    }
}

fn supply_body(parts: &mut Vec<Part>, tokens_of: &dyn Fn(&str) -> Vec<Part>) {
    let mut tokens = Vec::new();
    for part in parts.iter_mut() {
        if let Part::Atom(name, _) = part {
            tokens.extend(tokens_of(name));
        } else if let Some(inner) = part.contents_mut() {
            supply_body(inner, tokens_of);
        }
    }
    let mut seen = HashSet::default();
    tokens.retain(|token| seen.insert(token.clone()));
    parts.append(&mut tokens);
}

/// The operations that SLIM's `--use-builtin-rule` computes, as a system rule set.
fn arithmetic() -> String {
    use Operation::*;
    let mut text = String::from("{system_ruleset.\n");
    for operation in [
        Add,
        Subtract,
        Multiply,
        Divide,
        Modulo,
        FloatAdd,
        FloatSubtract,
        FloatMultiply,
        FloatDivide,
    ] {
        let name = operation.name();
        text += &format!("'{name}' @@ R='{name}'(X,Y) :- Z = X {name} Y | R=Z.\n");
    }
    for (name, holds, fails) in [
        ("<", "<", ">="),
        (">", ">", "=<"),
        ("=<", "=<", ">"),
        (">=", ">=", "<"),
        ("==", "=:=", "=\\="),
        ("!=", "=\\=", "=:="),
    ] {
        for (test, result) in [(holds, "true"), (fails, "false")] {
            for point in ["", "."] {
                text +=
                    &format!("'{name}' @@ R='{name}'(X,Y) :- X {test}{point} Y | R={result}.\n");
            }
        }
    }
    text + "}"
}
