//! The claims about a guard: the values of its variables, and its tests.

use itertools::Itertools;
use qlmntal_reference::{
    Exhausted,
    extension::{Value, guard::Values},
};
use qlmntal_spec::{
    Name,
    tree::{Condition, Expression},
};

use super::{
    Checker, Report,
    case::{Candidate, NO_MATCH},
    encoding::as_written,
    format::TestClaim,
    likeness::is_process,
    lists::{self, Item},
    names::Chosen,
    notation,
    written::{ValueText, ValuesText},
};
use crate::{
    derivation::guard::{self, Verdict},
    io::yaml::Place,
};

/// The variable that each of the author's names has turned out to mean.
pub(super) type Meant = Vec<(Name, Name)>;

/// Whether the author can mean the variable `actual` by `claimed`. Those of the copies that no
/// stated rule shows are called like the one that they are copies of, with any number.
fn may_mean(claimed: &Name, actual: &Name, chosen: &Chosen) -> bool {
    let stem = |name| str::trim_end_matches(name, |c: char| c.is_ascii_digit());
    match chosen.has_variable(actual) {
        true => claimed == actual,
        false => stem(claimed) == stem(actual),
    }
}

impl Checker<'_> {
    pub(super) fn values(
        &self,
        report: &mut Report,
        claims: &ValuesText,
        candidate: Candidate<'_>,
        place: Place<'_>,
    ) -> Result<Meant, Exhausted> {
        let values = candidate.matched.map(|it| guard::values(&it.theta));
        let mut meant = Meant::new();
        if claims.0.is_empty() {
            let correction = match &values {
                None => Some(NO_MATCH.to_owned()),
                Some(values) => (!values.is_empty()).then(|| offer(values)),
            };
            report.claim(place, "the list of values", "there is none", correction);
        }
        for (variable, claim) in &claims.0 {
            let mut correction = Some(values.as_ref().map_or(NO_MATCH.to_owned(), offer));
            let name = &variable.value.name;
            let claimed = self.value(claim)?;
            for (actual, value) in values.iter().flatten() {
                let is_free = meant.iter().all(|(_, taken)| taken != actual);
                if !is_free || !may_mean(name, actual, &candidate.unrolled.chosen) {
                    continue;
                }
                let ports = (value.0.free_links().into_iter()).chain(claimed.0.free_links());
                let ports = ports.cloned().collect();
                if is_process(&claimed.0) && self.alike(&claimed.0, &value.0, &ports, &|_| true)? {
                    meant.push((name.clone(), actual.clone()));
                    correction = None;
                    break;
                }
                correction = Some(notation::binding(name, value));
            }
            let subject = format_args!("the value of {name}");
            report.claim(place.key(&variable.text), subject, claim, correction);
        }
        Ok(meant)
    }

    fn value(&self, claim: &ValueText) -> Result<Value, Exhausted> {
        let (graph, ports) = &claim.value;
        let graph = self.template(graph, &claim.text)?;
        Ok(Value::new(&graph, &Vec::from_iter(ports)))
    }

    /// Returns the positions of the tests that get a verdict.
    pub(super) fn tests(
        &self,
        report: &mut Report,
        claims: &[TestClaim],
        candidate: Candidate<'_>,
        meant: &Meant,
        place: Place<'_>,
    ) -> Result<Vec<usize>, Exhausted> {
        const CONDITION: &str = "the guard";
        let Some(matched) = candidate.matched else {
            let correction = Some(NO_MATCH.to_owned());
            report.claim(place, CONDITION, "that there is a θ", correction);
            return Ok(Vec::new());
        };
        let values = guard::values(&matched.theta);
        let written = candidate
            .verdicts
            .iter()
            .filter(|it| it.test.rank.is_some());
        let written = Vec::from_iter(written.map(|it| notation::condition(&it.test)));
        let offer = || match &written[..] {
            [] => "the rule has no test outside its quantifiers".to_owned(),
            all => format!("the rule has {}", all.iter().join(", ")),
        };
        if claims.is_empty() {
            let correction = (!written.is_empty()).then(offer);
            report.claim(place, "the list of tests", "there is none", correction);
        }
        let mut items = Vec::new();
        for (index, claim) in claims.iter().enumerate() {
            let place = place.item(index);
            let work = (claim.test.text.len() + values.len()) * candidate.verdicts.len();
            self.budget.spend(16 * (1 + work) + index)?;
            let is_meant = |(_, verdict): &(usize, &Verdict)| {
                let mut likeness = Likeness {
                    chosen: &candidate.unrolled.chosen,
                    meant: meant.clone(),
                    value: &|variable| verdict.test.value(variable, &values).cloned(),
                };
                likeness.conditions(&claim.test.value, &as_written(&verdict.test.condition))
            };
            let options = candidate.verdicts.iter().enumerate().filter(is_meant);
            let verdicts = options.map(|(at, it)| (at, judged(claim, it, &values, place)));
            // A written test goes before a type that the guard also implies.
            let verdicts =
                verdicts.sorted_by_key(|&(at, _)| candidate.verdicts[at].test.rank.is_none());
            let verdicts = Vec::from_iter(verdicts);
            let correction = verdicts.is_empty().then(offer);
            report.claim(place.key("test"), "the test", &claim.test, correction);
            items.push(Item {
                place,
                named: None,
                has_verdict: claim.holds.is_some(),
                verdicts,
            });
        }
        Ok(lists::judge(report, CONDITION, "test", &items))
    }
}

fn offer(values: &Values) -> String {
    let variables = values.iter().map(|(variable, _)| variable).join(", ");
    match values.is_empty() {
        true => "no variable has a value".to_owned(),
        false => format!("there are values only for {variables}"),
    }
}

fn judged(claim: &TestClaim, verdict: &Verdict, values: &Values, place: Place<'_>) -> Report {
    let mut report = Report::default();
    if let Some(holds) = claim.holds {
        let on = notation::inputs(&verdict.test, values);
        let correction = match &verdict.outcome {
            Some(outcome) if outcome.is_ok() == holds => None,
            Some(outcome) if on.is_empty() => Some(outcome.is_ok().to_string()),
            Some(outcome) => Some(format!("{} for {}", outcome.is_ok(), on.join(", "))),
            None => Some("there is none: a variable of the test gets no value".to_owned()),
        };
        let subject = format_args!("the verdict of {}", claim.test);
        report.claim(place.key("holds"), subject, holds, correction);
    }
    report
}

/// Whether a test is the one that the author wrote, who may put a unary value for its variable.
struct Likeness<'a> {
    chosen: &'a Chosen,
    meant: Meant,
    value: &'a dyn Fn(&Name) -> Option<Value>,
}

impl Likeness<'_> {
    fn conditions(&mut self, claimed: &Condition, actual: &Condition) -> bool {
        let is_same_test = match (claimed, actual) {
            (Condition::Is(a, _), Condition::Is(b, _)) => a == b,
            (Condition::Compare(a, ..), Condition::Compare(b, ..)) => a == b,
            (Condition::Uniq(a), Condition::Uniq(b)) => a.len() == b.len(),
            (Condition::New(a), Condition::New(b)) => self.variables(a, b),
            _ => false,
        };
        let mut sides = claimed.expressions().into_iter().zip(actual.expressions());
        is_same_test && sides.all(|(claimed, actual)| self.expressions(claimed, actual))
    }

    fn variables(&mut self, claimed: &Name, actual: &Name) -> bool {
        let mut known = self.meant.iter();
        if let Some(pair) = known.find(|pair| pair.0 == *claimed || pair.1 == *actual) {
            return (&pair.0, &pair.1) == (claimed, actual);
        }
        self.meant.push((claimed.clone(), actual.clone()));
        may_mean(claimed, actual, self.chosen)
    }

    fn expressions(&mut self, claimed: &Expression, actual: &Expression) -> bool {
        match (claimed, actual) {
            (Expression::Variable(claimed), Expression::Variable(actual))
            | (Expression::Ends(claimed), Expression::Ends(actual)) => {
                self.variables(claimed, actual)
            }
            (Expression::Constant(name), Expression::Variable(variable)) => {
                (self.value)(variable).is_some_and(|value| value.as_unary() == Some(name))
            }
            (Expression::Apply(f, xs), Expression::Apply(g, ys)) => {
                f == g && xs.iter().zip(ys).all(|(x, y)| self.expressions(x, y))
            }
            _ => claimed == actual,
        }
    }
}
