//! A report for people.

use std::fmt;

use itertools::Itertools;

use super::{Report, detail::DETAILS, pairs::PAIRS, report::Found};
use crate::{
    io::words::count,
    testing::{feature::Features, property::PROPERTIES},
};

/// The most findings and indices that are shown; the JSON has the rest.
const SHOWN: usize = 10;

impl Report {
    fn tables(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let features = DETAILS.iter().map(|own| {
            let row = self.features.get(&own.name).copied().unwrap_or_default();
            (
                own.name.clone(),
                [row.generated, row.probed, row.decided].map(Some),
            )
        });
        table(f, "feature", ["generated", "probed", "decided"], features)?;
        let pairs = PAIRS.iter().filter_map(|(first, second, name)| {
            let possible = |one| {
                self.plan.profiles.iter().any(|own| {
                    (own.features() & self.plan.features.unwrap_or(Features::ALL))
                        .usable()
                        .has(one)
                })
            };
            let row = self.pairs.get(name).copied();
            let row = row.or((possible(*first) && possible(*second)).then(Default::default))?;
            Some((name.clone(), row.cells(*first, *second)))
        });
        table(
            f,
            "pair",
            ["together", "1st in 2nd", "2nd in 1st", "deciding"],
            pairs,
        )?;
        let profiles = self.profiles.iter();
        let profiles = profiles.map(|(profile, row)| {
            (
                profile.name(),
                [row.cases, row.fired, row.inconclusive].map(Some),
            )
        });
        table(f, "profile", ["cases", "fired", "inconclusive"], profiles)?;
        let properties = PROPERTIES.iter().filter_map(|property| {
            let row = self.properties.get(property.name)?;
            Some((
                property.name.to_owned(),
                [row.held, row.inconclusive, row.failed].map(Some),
            ))
        });
        table(
            f,
            "property",
            ["held", "inconclusive", "failed"],
            properties,
        )
    }
}

/// The findings and then the totals. The alternate form, `{:#}`, starts with the tables.
impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.alternate() {
            self.tables(f)?;
        }
        for found in self
            .findings
            .iter()
            .sorted_by_key(|found| found.case.program.len())
            .take(SHOWN)
        {
            writeln!(f, "{found}")?;
        }
        if self.findings.len() > SHOWN {
            writeln!(
                f,
                "{} longer than these, which --json and --out give\n",
                count(self.findings.len() - SHOWN, "finding")
            )?;
        }
        for (title, indices) in [
            ("inconclusive", &self.inconclusive_cases),
            ("unshrunk", &self.unshrunk_cases),
        ] {
            if !indices.is_empty() {
                writeln!(
                    f,
                    "first {title} cases (see --show): {}",
                    indices.iter().take(SHOWN).join(" ")
                )?;
            }
        }
        if !self.other_releases.is_empty() {
            writeln!(
                f,
                "some cases were checked by release {}, for which --show may print other programs",
                self.other_releases.iter().join(" or ")
            )?;
        }
        let percent = |part: u64| 100.0 * part as f64 / self.cases.max(1) as f64;
        write!(
            f,
            "{} with seed {} in {:.1} s: {} fired ({:.1}%), {} inconclusive ({:.2}%), {}",
            count(self.cases, "case"),
            self.plan.seed,
            self.seconds,
            self.fired,
            percent(self.fired),
            self.inconclusive,
            percent(self.inconclusive),
            count(self.disagreements, "disagreement"),
        )?;
        if !self.findings.is_empty() {
            write!(f, ", shrunk to {}", count(self.findings.len(), "finding"))?;
        }
        if self.unsupported > 0 {
            write!(f, ", {} unsupported", self.unsupported)?;
        }
        writeln!(f)
    }
}

impl fmt::Display for Found {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "{}, from {}, the first of them case {}",
            self.case.name,
            count(self.cases, "case"),
            self.first_case
        )?;
        self.case
            .program
            .lines()
            .try_for_each(|line| writeln!(f, "    {line}"))?;
        if let Some(finding) = &self.case.finding {
            let reading = finding.reading.map_or("", |reading| reading.as_str());
            writeln!(
                f,
                "  {reading} reading: {}",
                finding.detail.as_deref().unwrap_or_default()
            )?;
        }
        Ok(())
    }
}

/// A cell that can hold nothing has a dash.
fn table<const N: usize>(
    f: &mut fmt::Formatter<'_>,
    name: &str,
    titles: [&str; N],
    rows: impl Iterator<Item = (String, [Option<u64>; N])>,
) -> fmt::Result {
    let text = |cell: Option<u64>| cell.map_or("-".into(), |number| number.to_string());
    let mut rows = rows.map(|(name, cells)| (name, cells.map(text))).peekable();
    if rows.peek().is_none() {
        return Ok(());
    }
    for (name, cells) in std::iter::once((name.to_owned(), titles.map(String::from))).chain(rows) {
        writeln!(f, "{name:<33}{:>13}", cells.iter().format(""))?;
    }
    writeln!(f)
}
