//! The tables of ordinary programs on which a plain method is quadratic or worse.

use crate::{
    Result, check,
    measure::median_turn,
    sections::{Session, TURNS, at_most},
};

/// Each with its command, and a word that its result has once for each unit of size.
const GROWING: [(&str, &str, &str); 3] = [
    ("drain", "run", "item"),
    ("couples", "step", "d"),
    ("join", "run", "ok"),
];

impl Session {
    pub fn growth(&self) -> Result<()> {
        let columns = "Workload | Command | At 10,000 | Memory | At 100,000 | Memory | Growth";
        let mut growths = Vec::new();
        for (name, command, word) in self.table("growth", columns, GROWING, |row| row.0) {
            let measure = |size: usize| {
                let cost = self.bench.qlmntal(
                    &format!("{command} --json"),
                    Some(&self.bench.program(name, size)?),
                )?;
                check(
                    &format!("`{word}` after {name}"),
                    self.bench.count_word(word)?,
                    size as u64,
                )?;
                if command == "run" {
                    check(
                        &format!("steps of {name}"),
                        self.bench.number("steps")?,
                        size as u64,
                    )?;
                }
                Result::Ok(cost)
            };
            let [small, large] = median_turn(TURNS, |_| Ok([measure(10_000)?, measure(100_000)?]))?;
            let growth = large.seconds / small.seconds;
            println!("| {name} | `{command}` | {small} | {large} | {growth:.1} |");
            growths.push(growth);
        }
        at_most("Largest growth", growths, 13.0);
        Ok(())
    }

    pub fn symmetry(&self) -> Result<()> {
        let mut seconds = Vec::new();
        for model in self.table(
            "symmetry",
            "Workload | Time | Memory",
            [("plane", 11, 2), ("cfi", 100, 2)],
            |row| row.0,
        ) {
            let cost = self.explore(model, 1)?;
            println!("| {} {} | {cost} |", model.0, model.1);
            seconds.push(cost.seconds);
        }
        at_most("Most seconds", seconds, 1.0);
        Ok(())
    }
}
