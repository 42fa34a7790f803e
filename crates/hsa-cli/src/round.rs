//! `hsa round`.

use crate::output::{self, Text};
use crate::progress::watched;
use crate::{Exit, Failure};
use hsa_core::{Counting, Design, Fate, Line, Playback, Report, Round, Scheme, settle};

pub fn run(
    mut design: Design,
    seconds: f64,
    json: bool,
    decimals: Option<u32>,
) -> Result<Exit, Failure> {
    if let (Some(gradients), Some(decimals)) = (&mut design.gradients, decimals) {
        *gradients = gradients.rounded(decimals);
    }
    let Some(scheme) = watched("Choosing a seed", seconds, |watch| settle(&design, watch))? else {
        return infeasible(&design, json);
    };
    if let Some(overflow) = design.gradients.and_then(|given| given.overflow(scheme.field()))
        && let Some(decimals) = overflow.decimals
    {
        return Err(Failure::TooManyDecimals(overflow.to_string(), decimals));
    }
    let round = Round::play(&scheme)?;
    let (text, trusted) = if json {
        let outcome = round.outcome();
        (Text::json(&outcome)?, outcome.trusted)
    } else {
        let playback = Playback::new(&round);
        (describe(&scheme, &playback), playback.trusted)
    };
    text.print()?;
    output::notes(&scheme.plan().notes());
    Ok(if trusted { Exit::Success } else { Exit::Negative })
}

fn infeasible(design: &Design, json: bool) -> Result<Exit, Failure> {
    let text = if json {
        Text::json(&serde_json::json!({
            "sum": null, "trusted": false,
            "source_keys": [], "user_messages": [], "relay_messages": [], "views": [],
        }))?
    } else {
        Text::of_lines("No sum.")
    };
    text.print()?;
    let cause = Report::infeasible(design, &Counting::new(design)?).summary;
    output::notes(&[format!("The design is infeasible, so no round can be played. {cause}")]);
    Ok(Exit::Negative)
}

fn describe(scheme: &Scheme, playback: &Playback) -> Text {
    let mut text = Text::default();
    text.line(format!("A round in field {}, with seed {}.", scheme.field().order(), scheme.seed()));
    for (number, step) in (1..).zip(&playback.steps) {
        text.paragraph(format!("{number}. {}", step.sentence));
        step.lines.iter().for_each(|line| text.line(format!("   {}", equation(line))));
        step.remarks.iter().for_each(|remark| text.line(format!("   {remark}")));
    }
    let truth = &playback.true_sum;
    text.paragraph(match (&playback.sum, playback.trusted) {
        (Some(sum), true) => format!("Sum: {sum}"),
        (Some(sum), false) => format!("Untrusted sum: {sum}. The true sum is {truth}."),
        (None, _) => format!("No sum. The true sum is {truth}."),
    });
    text
}

fn equation(line: &Line) -> String {
    let formula = line.formula.iter().map(|formula| format!(" = {formula}"));
    let parts = line.parts.iter().map(|(data, mask)| format!(" = data {data} + mask {mask}"));
    let fate = match line.fate {
        Fate::Late => " (late)",
        Fate::Caught => " (garbage, found out)",
        Fate::Lie => " (garbage)",
        _ => "",
    };
    format!("{}{} = {}{fate}", line.name, formula.chain(parts).collect::<String>(), line.value)
}
