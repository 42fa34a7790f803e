//! `hsa check`.

use crate::args::Job;
use crate::output::{self, Text};
use crate::progress::watched;
use crate::{Exit, Failure};
use hsa_core::design::{Construction, Design, Observer};
use hsa_core::narrate::{Suggestion, WorkedCase, lines_label};
use hsa_core::report::{Judgement, Report, advise};
use hsa_core::verify::{Check, Status};
use hsa_core::words::{Say, count};
use hsa_core::{Region, Scheme, construct::Effort, judge};

/// The search for fixes gets this share of the time limit again, so that a check which used all
/// its time still gets advice.
pub const ADVICE_SHARE: f64 = 0.3;

/// A rough speed, by which a working that would outlast the time limit is left out.
const MULTIPLICATIONS_PER_SECOND: f64 = 1e9;

/// The most links of a key chain that the text lists.
const MOST_LINKS: usize = 8;

/// `assumed` are the notes on the input, which have been printed already.
pub fn run(design: &Design, assumed: Vec<String>, job: &Job, json: bool) -> Result<Exit, Failure> {
    let seconds = job.time_limit;
    let Judgement { mut report, scheme, .. } =
        watched("Checking", seconds, |watch| judge(design, watch))?;
    let verdict = report.verdict;
    report.add(watched("Seeking fixes", seconds * ADVICE_SHARE, |w| advise(design, verdict, w)));
    let printed = assumed.len();
    report.notes.splice(..0, assumed.into_iter().map(Into::into));
    // The text has this sentence under its region.
    let beaten = report.region.as_ref().and_then(Region::theorem_beaten);
    report.notes.extend(beaten.filter(|_| json));
    if json { Text::json(&report)? } else { describe(design, &report, scheme.as_ref(), seconds) }
        .print(job)?;
    output::notes(&report.notes[printed..]);
    Ok(report.verdict.into())
}

fn describe(design: &Design, report: &Report, scheme: Option<&Scheme>, seconds: f64) -> Text {
    let mut text = Text::default();
    if !design.title.is_empty() {
        text.line(&design.title);
    }
    text.line(format!("{}. {}", report.heading(), report.summary));
    let r2: Vec<String> = report.r2.iter().map(usize::to_string).collect();
    text.paragraph(format!("Replication  r1 = {}; r2 = {}", report.r1, r2.join(", ")));
    if let (Some(rates), Some(m), Some(keys)) = (&report.rates, report.m, report.keys) {
        text.line(format!("Rates        {}", rates.say()));
        if design.is_written() {
            let none = "none: its construction is infeasible for this table and these budgets";
            text.line(format!(
                "The paper's  {}",
                design.paper_rates().map_or(none.into(), |rates| rates.say())
            ));
            if let Some(least) = report.region.as_ref().and_then(|region| region.least.as_ref()) {
                text.line(format!("The least    {least}"));
            }
        }
        text.line(format!(
            "Sizes        {} per gradient; {}",
            count(m, "piece"),
            count(keys, "key")
        ));
        if let Some(region) = &report.region {
            text.line(format!("Region       {}", region.summary(design, report.verdict)));
            let reasons = region.reasons(design, report.verdict);
            reasons
                .into_iter()
                .chain(region.theorem_beaten())
                .for_each(|reason| text.line(format!("  - {reason}")));
        }
        describe_keys(&mut text, design, report);
    }
    if let Some(scheme) = scheme {
        text.line(match design.is_written() {
            true => format!("Equations    field {}", scheme.field().order()),
            false => format!("Matrices     {}", origin(scheme)),
        });
        let has_time = Effort::of(scheme.plan()).multiplications
            <= MULTIPLICATIONS_PER_SECOND * seconds.max(1.0);
        for check in &report.checks {
            describe_check(&mut text, design, check);
            if has_time {
                describe_work(&mut text, scheme, check);
            }
        }
        if !has_time {
            text.paragraph("The workings are left out, as they could outlast --time-limit.");
        }
    }
    suggest(&mut text, "Fixes, each proved:", &report.fixes);
    suggest(&mut text, "Improvements, each proved:", &report.improvements);
    text
}

fn describe_keys(text: &mut Text, design: &Design, report: &Report) {
    let (Some(standing), Some(bound)) = (report.key_standing(), &report.key_bound) else { return };
    text.line(format!("Keys         {}.", standing.summary()));
    let links = bound.links(standing.pieces);
    for link in links.iter().take(MOST_LINKS) {
        text.line(format!("  - {}", link.sentence_with_amount(design)));
    }
    if links.len() > MOST_LINKS {
        text.line(format!("  - All {} are in --json.", count(links.len(), "link")));
    }
    if links.last().is_some_and(|link| link.receiver == Observer::Server) {
        text.line(format!("  - {}", standing.allowance()));
    }
    if !standing.is_least() {
        text.line(format!("  - {}", standing.conclusion()));
    }
}

fn origin(scheme: &Scheme) -> String {
    let construction = match scheme.plan().construction() {
        Construction::Random => "random",
        Construction::Structured => "structured",
    };
    let small = match scheme.design().small_numbers {
        _ if scheme.plan().shares_routes() => ", for the fewest keys",
        true => ", small numbers",
        false => "",
    };
    let pins = if scheme.design().matrices.is_empty() { "" } else { ", with pinned matrices" };
    let (order, seed) = (scheme.field().order(), scheme.seed());
    format!("field {order}; seed {seed}; {construction} construction{small}{pins}")
}

fn describe_check(text: &mut Text, design: &Design, check: &Check) {
    let status = match check.status {
        Status::Pass => "pass",
        Status::Fail => "FAIL",
        Status::Unrefuted => "unrefuted",
    };
    let aside = if check.required { "" } else { " (not required)" };
    text.paragraph(format!("{}{aside}: {status}, {}", check.name.title(), check.coverage(design)));
    if let Some(witness) = &check.witness {
        text.line(format!("  {}", witness.sentence(design)));
    }
}

fn describe_work(text: &mut Text, scheme: &Scheme, check: &Check) {
    let work = WorkedCase::of_check(scheme, check);
    if check.witness.is_some() && !work.lines.is_empty() {
        text.line(format!("  At fault: {} of the equations.", lines_label(&work.lines)));
    }
    let lead = if check.witness.is_some() { "For" } else { "For example," };
    text.line(format!(
        "  {lead} {}: rank {} found, {} needed.",
        work.case, work.found, work.needed
    ));
    if check.witness.is_some() || work.found != work.needed {
        text.line(format!("  {}", work.remark));
    }
    if let Some(worksheet) = work.worksheet.filter(|_| check.required) {
        text.indented(worksheet);
    }
}

fn suggest(text: &mut Text, heading: &str, suggestions: &[Suggestion]) {
    if !suggestions.is_empty() {
        text.paragraph(heading);
    }
    for suggestion in suggestions {
        text.line(format!("  - {}", suggestion.text));
        text.line(format!("    Then {}.", suggestion.rates.say()));
    }
}
