//! Each question of a sheet of homework in words, with its answer.

use super::given::{number, table};
use super::{BLANKS, Block, Table};
use crate::construct::Scheme;
use crate::design::{Coalition, Design, Entry, LinkRates, MatrixName, Observer};
use crate::explain::{
    Blanks, ColumnSum, Elimination, LabelledMatrix, MOST_COLUMNS, Question, Unfit,
};
use crate::linear::Axis;
use crate::narrate::Worksheet;
use crate::region::{Finding, LimitingCut};
use crate::words::{Joined, Say, Sentence, count, counted_list, list, say};
use itertools::Itertools;

/// A question in words, with what it is given and its answer.
pub(super) struct Set {
    pub(super) text: Sentence,
    pub(super) table: Option<Table>,
    pub(super) answer: Sentence,
    pub(super) working: Option<Block>,
}

fn worksheet(sum: ColumnSum) -> Block {
    Block::Worksheet(Worksheet::new(sum, MOST_COLUMNS).into())
}

/// "2 + 3·a + b = 0".
fn equation(scheme: &Scheme, Blanks { places, equations, .. }: &Blanks, row: usize) -> Sentence {
    let entry = |column: usize| equations.entry(scheme.field(), (row, column));
    let term = |at: usize| {
        let (sign, size) = entry(at).as_coefficient(false);
        say!("{}{}{}", sign.replace('-', "−"), size.map(|size| size.show() + "·"), BLANKS[at])
    };
    let terms = (0..places.len()).filter(|&at| entry(at) != 0.into()).map(term);
    say!("{}{} = 0", entry(places.len()).show(), terms.joined(""))
}

pub(super) fn set(scheme: &Scheme, question: Question) -> Result<Set, Unfit> {
    let design = scheme.design();
    Ok(match question {
        Question::Entries(own) => {
            let blanks = &own.places;
            let line = |(row, axis): (usize, &Axis)| vec![axis.say(), equation(scheme, &own, row)];
            let rows = [vec!["".say(), "Its equation".say()]]
                .into_iter()
                .chain(own.equations.rows.iter().enumerate().map(line));
            let equations =
                Table { title: "The rows".into(), rows: rows.collect(), blanks: Vec::new() };
            let matrix = LabelledMatrix::of(scheme, MatrixName::F);
            let values = blanks.iter().zip(BLANKS).map(|(&place, letter)| {
                say!("{} = {}", letter, matrix.entry(scheme.field(), place).show())
            });
            Set {
                text: say!(
                    "Find the blank {} {} of $F$. First write down the equations.",
                    if blanks.len() == 1 { "entry" } else { "entries" },
                    list(&BLANKS[..blanks.len()])
                ),
                table: None,
                answer: say!(
                    "{}. Each row of a {} that lacks the column's dataset must come to 0.",
                    list(values),
                    design.relay_noun()
                ),
                working: Some(Block::Tables(vec![equations])),
            }
        }
        Question::Weights { receiver, late, weights, sum, given } => {
            let absent = (!late.is_empty())
                .then(|| say!(", with no message from {}", design.senders_label(receiver, late)));
            let doubt = given.is_some().then_some(", or show that there are none");
            let has_fraction = weights.iter().any(|(weight, _)| weight.parts().1 != 1);
            let scaling =
                has_fraction.then_some(" Below, the weights are scaled to whole numbers.");
            let term =
                |&(weight, axis): &(Entry, Axis)| Ok(say!("{} for {}", number(weight)?, axis));
            let terms: Vec<Sentence> = weights.iter().map(term).try_collect()?;
            Set {
                text: say!(
                    "Find the weights by which {} gets {} from the rows that it receives{}{}.",
                    design.observer_label(receiver),
                    sum.aim,
                    absent,
                    doubt
                ),
                table: given
                    .map(|rows| {
                        table(
                            scheme,
                            "The rows received, and under them those wanted".into(),
                            &rows,
                        )
                    })
                    .transpose()?,
                answer: match sum.wanted {
                    Some(_) => say!("There are none: {} is no mix of these rows.", sum.aim),
                    None => {
                        say!("Take {}.{}", counted_list("weight", terms), scaling)
                    }
                },
                working: Some(worksheet(sum)),
            }
        }
        Question::Coalition { coalition, has, keys, leak, attack } => Set {
            text: coalition_question(design, &coalition),
            answer: coalition_answer(&keys, leak),
            table: Some(table(
                scheme,
                say!("What {} has", design.coalition_label(coalition.with, &coalition.users)),
                &has,
            )?),
            working: attack.map(worksheet).or_else(|| {
                let table =
                    table(scheme, "The key columns, eliminated from the top".into(), &keys.sheet)
                        .ok();
                Some(Block::Tables(vec![table.filter(|_| !keys.sheet.columns.is_empty())?]))
            }),
        },
        Question::Cut(cut) => Set {
            text: cut_question(design, &cut),
            table: None,
            answer: cut_answer(design, &cut),
            working: None,
        },
    })
}

fn coalition_question(design: &Design, Coalition { with, users }: &Coalition) -> Sentence {
    let held = design.dataset_ids().filter(|&k| design.any_holds(users, k)).collect_vec();
    let known = [
        (*with == Observer::Server).then(|| "the sum".say()),
        (!held.is_empty()).then(|| say!("the gradients of {}", design.datasets_label(held))),
    ];
    let known = known.joined(" and ");
    let beyond = (!known.is_empty()).then(|| say!(" beyond {}", known));
    say!(
        "{} has the rows below. Does it learn anything about the gradients{}? Give a mix of the rows that shows it, or say why none does.",
        design.coalition_label(*with, users).capital(),
        beyond
    )
}

fn coalition_answer(keys: &Elimination, leak: usize) -> Sentence {
    let (rows, rank) = (keys.sheet.rows.len(), keys.pivots.len());
    let ranks = say!("The key columns of its {} have rank {}", count(rows, "row"), rank);
    let bare =
        say!("{}, so the keys cancel in {}", ranks, count(rows - rank, "independent combination"));
    let bare = if keys.sheet.columns.is_empty() { "There are no keys".into() } else { bare };
    match (leak, rows - rank) {
        (0, 0) => say!("No. {}, so every mix of them keeps a key.", ranks),
        (0, _) => say!("No. {}. What it can read is only what it may know.", bare),
        _ => say!(
            "Yes, {}. {}. Here is one mix that, less what it may know, leaves a secret. Others may do too.",
            count(leak, "piece"),
            bare
        ),
    }
}

pub(super) fn cut_rules(design: &Design, rates: &LinkRates) -> Sentence {
    let rates = match design.is_star() {
        true => say!("$R1$ = {} for a worker", rates.relay),
        false => say!(
            "$R1$ = {} for a relay, and for a user {}",
            rates.relay,
            counted_list(
                "rate",
                rates.iter().skip(1).map(|(link, rate)| say!("{} = {}", link, rate))
            )
        ),
    };
    let secrecy = design.cluster_ids().any(|u| design.protects_from(Observer::Relay(u))).then_some(
        " A secrecy cut takes a relay, and colluders who all lack one dataset, and crosses the messages of every other user outside that relay's cluster.",
    );
    let relays = (!design.is_star()).then(|| say!(", and a relay passes on at most $R1$"));
    let loses_relays = design.relay_stragglers + design.relay_adversaries > 0 && !design.is_star();
    let late_relays = loses_relays.then(|| {
        say!(" For each relay that may be late, take $R1$ off the cut.")
            + " The relays may send less, if that helps."
    });
    let liars = design.has_liars().then_some(" A liar counts as two late senders.");
    say!(
        "A rate is a message's length, in gradients: here {}. Every cut must carry a whole gradient. A data cut crosses the messages of one dataset's holders.{} Those who may be late do not count{}.{}{}",
        rates,
        secrecy,
        relays,
        late_relays,
        liars
    )
}

fn cut_answer(design: &Design, cut: &LimitingCut) -> Sentence {
    let reason = cut.argument(design) + " " + cut.line();
    match &cut.finding {
        Finding::Floor(link, floor) => {
            say!("To {} = {}. {} Another cut may give the same.", link, floor, reason)
        }
        _ => reason,
    }
}

fn cut_question(design: &Design, cut: &LimitingCut) -> Sentence {
    match &cut.finding {
        Finding::Floor(link, _) => say!(
            "How low do the cuts let {} go, while the other rates stay? Name the cut that stops it.",
            link
        ),
        Finding::Short | Finding::Blocked if cut.cut.relay.is_some() => {
            "Find a secrecy cut that carries too little.".into()
        }
        _ => say!("How much does the data cut of {} carry?", design.dataset_label(cut.cut.dataset)),
    }
}
