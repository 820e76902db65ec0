//! Any bytes give a diagnostic that renders, or a program that prints and parses back.
#![no_main]

use miette::GraphicalReportHandler;
use qlmntal_spec::{
    Diagnostic, Process, Program, Rule, decode, display_template, display_unchecked_rule, parse,
    parse_property, parse_template, parse_unchecked_rule,
};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let decoded = match decode("fuzz.lmn", bytes) {
        Ok(decoded) => decoded,
        Err(error) => return render(&error),
    };
    decoded.warnings.iter().for_each(render);
    // A library user may skip `decode`, and so keep carriage returns and the byte-order mark.
    let text = str::from_utf8(bytes).unwrap_or(&decoded.text);
    match parse("fuzz.lmn", text) {
        Ok(parsed) => {
            parsed.warnings.iter().for_each(render);
            parses_back(&parsed.program);
        }
        Err(errors) => errors.iter().for_each(render),
    }
    if let Err(errors) = parse_property(text) {
        errors.iter().for_each(render);
    }
    if let Ok(template) = parse_template(text) {
        assert_eq!(
            parse_template(&format!("{:#}", display_template(&template))).unwrap(),
            template
        );
    }
});

fn render(diagnostic: &Diagnostic) {
    let mut text = String::new();
    GraphicalReportHandler::new()
        .render_report(&mut text, diagnostic)
        .unwrap();
    assert!(!text.contains("Failed to read"), "{text}");
}

fn parses_back(program: &Program) {
    let again: Program = program.to_string().parse().unwrap();
    let flat: Process = program.process.flat().to_string().parse().unwrap();
    assert_eq!(atoms(&again.process), atoms(&program.process));
    assert_eq!(atoms(&flat), atoms(&program.process));
    assert_eq!(again.rules.len(), program.rules.len());
    for (rule, again) in program.rules.iter().zip(&again.rules) {
        assert_eq!(rule.name(), again.name());
        let spelt_out = format!("{:#}", display_unchecked_rule(rule.head(), rule.body()));
        let (head, body) = parse_unchecked_rule(&spelt_out).unwrap();
        assert_eq!(&Rule::new(rule.name().cloned(), head, body).unwrap(), rule);
    }
}

/// The name, free links and membrane depth of every atom, in an order of their own.
fn atoms(process: &Process) -> Vec<(&str, Vec<Option<&str>>, usize)> {
    let mut depths = vec![0];
    for membrane in process.membranes() {
        depths.push(depths[membrane.parent.index()] + 1);
    }
    let mut is_free = vec![false; process.link_count()];
    for link in process.atoms().flat_map(|atom| atom.links) {
        is_free[link.index()] ^= true;
    }
    let mut atoms: Vec<_> = process
        .atoms()
        .map(|atom| {
            let links = atom.links.iter().map(|&link| {
                process
                    .link_name(link)
                    .filter(|_| is_free[link.index()])
                    .map(|name| &**name)
            });
            (&**atom.name, links.collect(), depths[atom.membrane.index()])
        })
        .collect();
    atoms.sort();
    atoms
}
