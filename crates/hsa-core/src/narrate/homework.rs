//! A sheet of homework that can be solved from the paper alone, and a sheet with its answers.

use super::worksheet::Worksheet;
use crate::algebra::Field;
use crate::construct::Scheme;
use crate::design::{Coalition, Design, Entry, LinkRates, MatrixName, Observer, Protect};
use crate::explain::{Assignment, Blanks, ColumnSum, LabelledMatrix, MOST, Question, Unfit};
use crate::linear::Axis;
use crate::region::{Finding, LimitingCut};
use crate::watch::Watch;
use crate::words::{Joined, Part, Say, Sentence, count, counted_list, grouped, list, say};
use itertools::Itertools;
use serde::{Deserialize, Serialize};
use std::fmt;

/// The most digits of a numerator or a denominator that one is asked to work with.
const MOST_DIGITS: usize = 4;
const BLANKS: [&str; 4] = ["a", "b", "c", "d"];

/// Its first row and its first column are headings.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Table {
    pub title: Sentence,
    pub rows: Vec<Vec<Sentence>>,
    /// The rows and columns of the cells that the student is to fill.
    pub blanks: Vec<(usize, usize)>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Block {
    Title(String),
    Paragraph(Sentence),
    /// A question or its answer, with its number.
    Numbered(usize, Sentence),
    Tables(Vec<Table>),
    Worksheet(Box<Worksheet>),
}

/// It has none of the design's names, and not its title, which may give an answer away.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Homework {
    pub questions: Vec<Block>,
    pub answers: Vec<Block>,
    /// Whether it has small numbers in place of the design's random ones.
    pub is_redrawn: bool,
}

impl fmt::Display for Unfit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [columns, rows, users] = MOST;
        match self {
            Self::Invalid(error) => error.fmt(f),
            Self::Infeasible => {
                f.write_str("the design is infeasible, so it has no matrices to ask about")
            }
            Self::TooLarge => write!(
                f,
                "a sheet has room for {users} users, {columns} pieces and keys in all, and {rows} rows sent to any one party"
            ),
            Self::LongNumbers => write!(
                f,
                "its numbers have more than {MOST_DIGITS} digits, too many to work by hand"
            ),
        }
    }
}

impl std::error::Error for Unfit {}

impl Homework {
    pub fn new(design: &Design, watch: Watch) -> Result<Self, Unfit> {
        let assignment = Assignment::new(design, watch)?;
        Self::of(&assignment)
            .or_else(|unfit| Self::of(&assignment.in_small_field(watch).ok_or(unfit)?))
    }

    fn of(assignment: &Assignment) -> Result<Self, Unfit> {
        let (scheme, all) = (&assignment.scheme, assignment.questions());
        let blanks =
            if let Some(Question::Entries(blanks)) = all.first() { Some(blanks) } else { None };
        let (design, keys) = (scheme.design(), scheme.columns().keys);
        let sizes = [
            count(design.datasets.len(), "dataset"),
            count(design.user_ids().count(), design.user_noun()),
            if keys == 0 { "no keys".into() } else { count(keys, "key") },
        ];
        let title =
            |kind: &str| Block::Title(format!("Secure aggregation with {}: {kind}", list(&sizes)));
        let mut questions = vec![title("a worksheet"), Block::Paragraph(problem(scheme))];
        questions.extend(scheme.built().map(|_| Block::Paragraph(construction(scheme))));
        questions.push(Block::Tables(given(scheme, blanks)?));
        let mut answers = vec![title("the answers")];
        let first_cut = all.iter().position(|question| matches!(question, Question::Cut(_)));
        for (number, question) in (1..).zip(all) {
            if let (Question::Cut(cut), true) = (&question, first_cut == Some(number - 1)) {
                questions.push(Block::Paragraph(unfolded(cut_rules(design, &cut.rates))));
            }
            let Set { text, table, answer, working } = set(scheme, question)?;
            questions.push(Block::Numbered(number, unfolded(text)));
            questions.extend(table.map(|table| Block::Tables(vec![table])));
            answers.push(Block::Numbered(number, unfolded(answer)));
            answers.extend(working);
        }
        Ok(Self { questions, answers, is_redrawn: assignment.is_redrawn })
    }
}

/// On paper a long list cannot be opened.
fn unfolded(text: Sentence) -> Sentence {
    let whole = |part: &Part| match part {
        Part::List(_, items) => items.clone(),
        _ => part.clone().into(),
    };
    text.parts().iter().map(whole).joined("")
}

fn problem(scheme: &Scheme) -> Sentence {
    let (design, columns, order) = (scheme.design(), scheme.columns(), scheme.field().order());
    let network = match design.is_star() {
        true => say!(
            "Each worker holds the datasets that the table marks, and sends a message $Y$ to the server."
        ),
        false => say!(
            "User (u,v) holds the datasets that the table marks, and sends a message $X$ to relay u, whose users are cluster u. Each relay sends a message $Y$ to the server."
        ),
    };
    let pieces = (columns.pieces > 1).then(|| say!("Each gradient is cut into {} pieces: $W(k,j)$ is piece j of $Wk$, and $Σj$ is piece j of the sum. A message has a row for each piece that it sends, numbered in square brackets.", columns.pieces));
    let keys = (columns.keys > 0).then(|| {
        say!(
            "A dealer draws {} $N$, secret and uniform, and gives each {} a mix $Z$ of them.",
            count(columns.keys, "key"),
            design.user_noun()
        )
    });
    let secrecy = match (design.protect, design.trusted_relays) {
        (Protect::All, false) => "A relay must learn nothing, and the server only the sum.",
        (Protect::All, true) => "The server must learn only the sum.",
        (Protect::Relays, false) => "A relay must learn nothing.",
        _ => "",
    };
    let arithmetic = match order == Field::MAX_ORDER {
        true => say!("The field is so large that you may count in ordinary fractions."),
        false => say!("Count modulo $q$ = {}.", grouped(order as usize)),
    };
    let need = say!(
        "Dataset Dk gives a gradient $Wk$, and a server needs $Σ$, the sum of all {}.",
        design.datasets.len()
    );
    let collusion = say!(
        " A colluder hands its gradients and keys to {}the server.",
        (!design.is_star()).then_some("a relay or to ")
    );
    let has_colluders =
        design.total_colluders > Some(0) || design.clusters.iter().any(|own| own.colluders > 0);
    let budgets = say!(
        "The design allows for {}.{}",
        design.budgets_label(),
        has_colluders.then_some(collusion)
    );
    [Some(need), Some(network), pieces, keys, Some(budgets), Some(secrecy.into()), Some(arithmetic)]
        .joined(" ")
}

fn construction(scheme: &Scheme) -> Sentence {
    let (design, has_keys) = (scheme.design(), scheme.columns().keys > 0);
    let relays = say!(
        "Each row of $Y$ mixes the rows of $F$, with its weights from $S1$. The top of $F$ is the sum. Below it are any virtual rows $V$, which nobody wants{}. They are filled in so that no {} sends anything of a dataset that {}.",
        has_keys.then_some(" and which carry the keys"),
        design.relay_noun(),
        if design.is_star() { "it lacks" } else { "all its users lack" }
    );
    let users = say!(
        " In the same way, a relay's users mix its message and virtual rows of their own, with their weights from $S2$."
    );
    relays + (!design.is_star()).then_some(users)
}

fn number(entry: Entry) -> Result<Sentence, Unfit> {
    let text = entry.show();
    let is_short = text.split(['/', '−']).all(|digits| digits.len() <= MOST_DIGITS);
    is_short.then(|| text.into()).ok_or(Unfit::LongNumbers)
}

fn table(scheme: &Scheme, title: Sentence, matrix: &LabelledMatrix) -> Result<Table, Unfit> {
    let mut rows =
        vec![["".say()].into_iter().chain(matrix.columns.iter().map(Say::say)).collect_vec()];
    for (row, axis) in matrix.rows.iter().enumerate() {
        let entries =
            (0..matrix.columns.len()).map(|at| number(matrix.entry(scheme.field(), (row, at))));
        rows.push([Ok(axis.say())].into_iter().chain(entries).try_collect()?);
    }
    Ok(Table { title, rows, blanks: Vec::new() })
}

/// Who holds what, and of a built scheme S1, each S2, and F with its blanks.
fn given(scheme: &Scheme, blanks: Option<&Blanks>) -> Result<Vec<Table>, Unfit> {
    let design = scheme.design();
    let heading = ["".say()]
        .into_iter()
        .chain(design.dataset_ids().map(|k| design.dataset_label(k)))
        .collect();
    let users = design.user_ids().map(|user| {
        let marks =
            design.dataset_ids().map(|k| if design.holds(user, k) { "×" } else { "" }.say());
        [design.user_heading(user)].into_iter().chain(marks).collect()
    });
    let mut tables = vec![Table {
        title: "Who holds what".into(),
        rows: [heading].into_iter().chain(users).collect(),
        blanks: Vec::new(),
    }];
    let clusters = design.cluster_ids().filter(|_| !design.is_star()).map(MatrixName::S2);
    for name in [MatrixName::S1]
        .into_iter()
        .chain(clusters)
        .chain([MatrixName::F])
        .filter(|_| !design.is_written())
    {
        let matrix = LabelledMatrix::of(scheme, name);
        let mut own = table(scheme, name.say(), &matrix)?;
        if let Some(Blanks { places, withheld, .. }) = blanks.filter(|_| name == MatrixName::F) {
            own.title = own.title + (!withheld.is_empty()).then(|| " (* is not shown)".say());
            withheld.iter().for_each(|&(row, column)| own.rows[row + 1][column + 1] = "*".into());
            own.blanks = places.iter().map(|(row, column)| (row + 1, column + 1)).collect();
            own.blanks
                .iter()
                .zip(BLANKS)
                .for_each(|(&(row, column), letter)| own.rows[row][column] = letter.into());
        }
        tables.extend((!matrix.rows.is_empty()).then_some(own));
    }
    Ok(tables)
}

/// A question in words, with what it is given and its answer.
struct Set {
    text: Sentence,
    table: Option<Table>,
    answer: Sentence,
    working: Option<Block>,
}

fn worksheet(sum: ColumnSum) -> Block {
    Block::Worksheet(Worksheet::new(sum, MOST[0]).into())
}

/// "2 + 3 a + b = 0".
fn equation(scheme: &Scheme, Blanks { places, equations, .. }: &Blanks, row: usize) -> Sentence {
    let entry = |column: usize| equations.entry(scheme.field(), (row, column));
    let term = |at: usize| {
        let (sign, size) = entry(at).as_coefficient(false);
        say!("{}{}{}", sign.replace('-', "−"), size.map(|size| size.show() + "·"), BLANKS[at])
    };
    let terms = (0..places.len()).filter(|&at| entry(at) != 0.into()).map(term);
    say!("{}{} = 0", entry(places.len()).show(), terms.joined(""))
}

fn set(scheme: &Scheme, question: Question) -> Result<Set, Unfit> {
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
        Question::Coalition { coalition, has, keys, rank, leak, attack } => Set {
            text: coalition_question(design, &coalition),
            answer: coalition_answer((has.rows.len(), keys.columns.len()), rank, leak),
            table: Some(table(
                scheme,
                say!("What {} has", design.coalition_label(coalition.with, &coalition.users)),
                &has,
            )?),
            working: attack.map(worksheet).or_else(|| {
                let table =
                    table(scheme, "The key columns, eliminated from the top".into(), &keys).ok();
                Some(Block::Tables(vec![table.filter(|_| !keys.columns.is_empty())?]))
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
    let held = design
        .dataset_ids()
        .filter(|&k| users.iter().any(|&user| design.holds(user, k)))
        .collect_vec();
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

fn coalition_answer((rows, keys): (usize, usize), rank: usize, leak: usize) -> Sentence {
    let ranks = say!("The key columns of its {} have rank {}", count(rows, "row"), rank);
    let bare =
        say!("{}, so the keys cancel in {}", ranks, count(rows - rank, "independent combination"));
    let bare = if keys == 0 { "There are no keys".into() } else { bare };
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

fn cut_rules(design: &Design, rates: &LinkRates) -> Sentence {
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
    let late_relays = (design.relay_stragglers + design.relay_adversaries > 0 && !design.is_star())
 .then(|| say!(" For each relay that may be late, take $R1$ off the cut. The relays may send less, if that helps."));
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
