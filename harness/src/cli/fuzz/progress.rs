use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::io::words::count;

/// A bar that fills with whichever budget runs out first. It is drawn only on a terminal.
pub(super) struct Progress {
    pub(super) bar: ProgressBar,
    cases_before: u64,
    goal: Option<u64>,
    time: Option<Duration>,
}

impl Progress {
    const STEPS: f64 = 1000.0;

    pub(super) fn new(cases_before: u64, goal: Option<u64>, time: Option<Duration>) -> Self {
        let style = ProgressStyle::with_template("{bar:24} {percent:>3}% {wide_msg}")
            .expect("the template is valid");
        Self {
            bar: ProgressBar::new(Self::STEPS as u64).with_style(style),
            cases_before,
            goal,
            time,
        }
    }

    pub(super) fn show(&self, cases: u64, findings: usize) {
        let elapsed = self.bar.elapsed().as_secs_f64();
        let by_cases = self.goal.map_or(0.0, |goal| cases as f64 / goal as f64);
        let by_time = self.time.map_or(0.0, |time| elapsed / time.as_secs_f64());
        self.bar
            .set_position((by_cases.max(by_time) * Self::STEPS) as u64);
        let rate = (cases - self.cases_before) as f64 / elapsed;
        self.bar.set_message(format!(
            "{}, {rate:.0} a second, {}",
            count(cases, "case"),
            count(findings, "finding")
        ));
    }
}
