//! Any bytes give an error or a report whose slips are on lines of the file.
#![no_main]

use qlmntal_reference::Budget;

/// Small, so that the time goes into reading and not into searching.
const BUDGET: u64 = 100_000;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(decoded) = qlmntal_spec::decode("fuzz.yaml", bytes) else {
        return;
    };
    match qlmntal::trace::check("fuzz.yaml", &decoded.text, &Budget::new(BUDGET)) {
        Ok(report) => {
            // YAML also ends a line at these three.
            let lines = decoded
                .text
                .split(['\n', '\u{85}', '\u{2028}', '\u{2029}'])
                .count();
            for slip in &report.slips {
                assert!((1..=lines).contains(&slip.line), "{slip}");
            }
        }
        Err(error) => assert!(error.to_string().contains("fuzz.yaml"), "{error}"),
    }
});
