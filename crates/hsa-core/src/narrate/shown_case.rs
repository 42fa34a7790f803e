//! A claim or a question at one case, of a problem or of a design.

use super::worksheet::{Term, Worksheet};
use crate::construct::Scheme;
use crate::explain::{Mark, VariableStrips, disclosure_sum};
use crate::judge::Inquiry;
use crate::notation::{Part, Visit};
use crate::problem::{Shown, Total, Working};
use crate::watch::Watch;
use crate::words::{Sentence, list, say};
use itertools::Itertools;
use serde::{Deserialize, Serialize};

/// The most columns of a worksheet: a design's, a problem's, and one with the long numbers of a draw.
const COLUMNS: [usize; 3] = [20, 16, 8];

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ShownCase {
    /// Its place in the order, counting from 1.
    pub number: u64,
    /// How many there are, unless they are too many to count.
    pub cases: Option<u64>,
    /// "What is learnt at C = {1, 3}".
    pub title: Sentence,
    /// What follows the line's name: "is true in this case", or "is false: the entropy is 1, not 0".
    pub outcome: String,
    /// `None` for a question.
    pub holds: Option<bool>,
    /// Each H and I with its lists spelled out and its value, and its ranks.
    pub measures: Vec<[String; 2]>,
    pub sheet: Option<Worksheet>,
    /// A design has none, since its flow shows them.
    pub strips: Option<VariableStrips>,
}

impl ShownCase {
    fn new(visit: &Visit, sheet: Option<Worksheet>) -> Self {
        let (case, holds) = (&visit.case, visit.is_claim.then(|| visit.case.holds()));
        let title = match (&sheet, &case.measured[..]) {
            (Some(sheet), _) => sheet.title.clone(),
            (_, [only]) if visit.is_sole && only.is_information && only.pieces() == 0 => {
                "Nothing is learnt".into()
            }
            _ => "The ranks".into(),
        };
        let here = if case.label().is_empty() { "" } else { " in this case" };
        let outcome = match holds {
            Some(true) => format!("is true{here}"),
            Some(false) => format!("is false{here}: {}", case.breach(visit.is_sole)),
            None => format!("comes to {}{here}", case.sides.iter().join(", ")),
        };
        let measures = case
            .measured
            .iter()
            .map(|own| [format!("{} = {}", own.spelled, own.value()), own.working()]);
        Self {
            number: case.number,
            cases: visit.cases,
            title: title + case.at(),
            outcome,
            holds,
            measures: measures.collect(),
            sheet,
            strips: None,
        }
    }

    /// Its worksheet shows something that is learnt, a variable that cannot be worked out, or how
    /// one is.
    pub fn of_problem(shown: &Shown) -> Self {
        let mark = if shown.visit.case.holds() { Mark::Point } else { Mark::Fault };
        let pieces = shown.visit.case.measured.first().map_or(0, |own| own.pieces());
        let sheet = shown.working.as_ref().map(|working| worksheet(working, mark, pieces));
        Self { strips: Some(shown.strips()), ..Self::new(&shown.visit, sheet) }
    }

    /// An information above 0 about data alone has a worksheet that gives some of it away. `None`
    /// if the line has no such case, or time ran out.
    pub fn of_question(scheme: &Scheme, line: &str, case: u64, watch: Watch) -> Option<Self> {
        let inquiry = Inquiry::new(scheme, &[line.into()], watch);
        let visit = inquiry.claim(0)?.visit(case, watch).ok()??;
        let disclosure = inquiry.disclosure(0, &visit.case, watch);
        Some(Self::new(
            &visit,
            disclosure.map(|own| Worksheet::new(disclosure_sum(scheme, &own), COLUMNS[0])),
        ))
    }
}

fn worksheet(working: &Working, mark: Mark, pieces: usize) -> Worksheet {
    let named = working.terms.iter().map(|term| {
        let remark = match (term.part, &term.holder) {
            (Part::Constraint, _) => {
                return [say!("the 0 of {}", term.name.plain()), Sentence::default()];
            }
            (Part::Target, _) => "wanted".into(),
            (Part::Seen, _) => "seen".into(),
            (Part::Given, None) => "given".into(),
            (Part::Given, Some(holder)) => say!("given, in {}", holder),
        };
        [term.name.clone(), remark]
    });
    let total = working.total();
    let has_input = total[..working.inputs].iter().any(|&entry| entry != 0);
    let left = working.columns.iter().zip(&total).filter(|(_, entry)| **entry != 0).collect_vec();
    let (figures, names) = working.figures(COLUMNS[1 + usize::from(working.is_drawn)], mark);
    // The caption names no column that is folded away.
    let named_left = left
        .iter()
        .map(|own| own.0.clone())
        .filter(|own| names.contains(own))
        .take(6)
        .collect_vec();
    let more =
        (left.len() > named_left.len()).then(|| say!("{} more", left.len() - named_left.len()));
    let (listed, none) = (list(named_left.into_iter().chain(more)), Sentence::default);
    let learnt = if pieces == 1 {
        "What is learnt".into()
    } else {
        say!("One of {} things that are learnt", pieces)
    };
    // The title, what the total is equal to, its remark, and the caption.
    let (title, equal, remark, caption) = match (&working.kind, &left[..]) {
        (Total::Learnt, [(only, 1)]) => (learnt, Sentence::clone(only), "learnt", none()),
        (Total::Learnt, _) => {
            (learnt, none(), "learnt", say!("something new about {} is left", listed))
        }
        (Total::LeftOver, _) => (
            say!("{} cannot be worked out", working.terms[0].name),
            none(),
            "left over",
            say!("nothing that is given takes away what is left of {}", listed),
        ),
        (Total::Made(name), _) => (say!("How {} is worked out", name), name.clone(), "", none()),
    };

    let multiple = if figures.multiple == 1 || equal.is_empty() {
        String::new()
    } else {
        figures.multiple.to_string()
    };
    let sheet = Worksheet::of_figures(figures, remark, None, &named.collect_vec());
    let total = sheet.total.map(|total| Term { variable: equal, multiple, ..total });
    // The caption stands under what it names.

    let captions = if has_input { [caption, none()] } else { [none(), caption] };
    Worksheet { title, names, total, captions, ..sheet }
}
