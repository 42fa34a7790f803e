//! Matrices and column sums with gaps to fill in. Every number is kept as a constant plus multiples
//! of the gaps, so the answers are solved for, and an attempt is worked out as far as it goes.

use hsa_core::design::{Design, Entry, MatrixName, Observer};
use hsa_core::explain::{Column, Mark, StepKind};
use hsa_core::narrate::{Term, Worksheet};
use hsa_core::{Ratio, linear::Axis, words::Sentence};
use itertools::Itertools;
use num_traits::{Signed, Zero};

const MOST_GAPS: usize = 2;

/// A typed numerator or denominator may be this large, so that no sum overflows.
const LARGEST_TYPED: u64 = 9_999_999;

type Fraction = Ratio<i64>;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Number {
    constant: Fraction,
    gaps: [Fraction; MOST_GAPS],
    /// The gap that is typed in this place.
    home: Option<usize>,
}

impl From<Entry> for Number {
    fn from(constant: Entry) -> Self {
        Self { constant: constant.parts().into(), ..Self::default() }
    }
}

impl From<i64> for Number {
    fn from(constant: i64) -> Self {
        Entry::from(constant).into()
    }
}

impl Number {
    fn plus(self, other: Self) -> Self {
        let gaps = std::array::from_fn(|gap| self.gaps[gap] + other.gaps[gap]);
        Self { constant: self.constant + other.constant, gaps, home: None }
    }

    fn scaled(self, factor: Fraction) -> Self {
        Self {
            constant: self.constant * factor,
            gaps: self.gaps.map(|gap| gap * factor),
            home: None,
        }
    }

    /// One of the two must be free of gaps.
    fn times(self, other: Self) -> Self {
        if self.gaps.iter().all(Zero::is_zero) {
            other.scaled(self.constant)
        } else {
            self.scaled(other.constant)
        }
    }
}

/// A row's name, and its numbers.
pub(crate) type Row = (String, Vec<Number>);

/// Rows times weights, added up.
pub(crate) fn combine(terms: &[(Number, Row)]) -> Vec<Number> {
    let column = |at: usize| {
        terms.iter().fold(0.into(), |sum: Number, (weight, row)| sum.plus(weight.times(row.1[at])))
    };
    (0..terms[0].1.1.len()).map(column).collect()
}

/// A matrix or a column sum. Its worksheet has the headings and names, and an attempt the numbers.
#[derive(Clone, Debug)]
pub struct Figure {
    pub sheet: Worksheet,
    /// For each term of a sum, the gap that is its weight, if one is.
    pub weight_gaps: Vec<Option<usize>>,
    /// The terms and the total. If something is wanted, that follows, and then what is left over.
    lines: Vec<Vec<Option<Number>>>,
}

/// A number of an attempt.
#[derive(Clone, Debug, PartialEq)]
pub struct Cell {
    /// As far as it is known: "2", "2 × ?" or "?".
    pub text: String,
    /// Its value, if that is known and whole. On a clock it is the hour.
    pub whole: Option<i64>,
    /// The gap that is typed here.
    pub gap: Option<usize>,
}

/// What has been typed, worked out.
#[derive(Clone, Debug, PartialEq)]
pub struct Attempt {
    /// For each gap, whether its number is right, or `None` while it holds no number.
    pub gaps: Vec<Option<bool>>,
    /// The cells by figure, line and column. `None` where a line says nothing.
    pub cells: Vec<Vec<Vec<Option<Cell>>>>,
    /// Whether some total is known to miss what is wanted.
    pub has_left_over: bool,
    /// Why the first text that is not taken as a number is not.
    pub unread: Option<String>,
}

/// What an exercise's numbers are to its design.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Feed {
    /// Nothing. A right answer only takes the round on.
    Nothing,
    /// The figure of this index is the top left of a pinned matrix.
    Matrix(MatrixName, usize),
    /// The gap stands for the `?` in the equations.
    Equations,
    /// The total of the last figure is what this party comes to.
    Total(Observer),
}

#[derive(Clone, Debug)]
pub(crate) struct Staging {
    pub design: Design,
    pub feed: Feed,
    /// The step that is shown while a gap is open, for a wrong answer and for the right one.
    pub steps: [StepKind; 3],
}

/// Some figures, whose wanted totals fix the numbers in their gaps.
#[derive(Clone, Debug, Default)]
pub struct Exercise {
    /// Who takes part: a name, and a few facts as templates.
    pub parties: Vec<(String, Vec<String>)>,
    /// The prime that it counts modulo, as on a clock. With `None` the numbers are ordinary ones.
    pub clock: Option<i64>,
    pub figures: Vec<Figure>,
    gaps: usize,
    pub(crate) staging: Option<Staging>,
}

fn named(lead: &str, name: &str) -> Term {
    Term { sign: lead.into(), words: Sentence::fill(name, &[]), ..Term::default() }
}

fn blank_sheet(title: &str, columns: &[Axis]) -> Worksheet {
    let columns =
        columns.iter().map(|&axis| Column { axis, mark: Mark::Plain, follows_gap: false });
    Worksheet {
        title: Sentence::fill(title, &[]),
        columns: columns.collect(),
        ..Worksheet::default()
    }
}

fn show(value: Fraction) -> String {
    value.to_string().replace('-', "−")
}

impl Exercise {
    pub(crate) fn new(clock: Option<i64>, parties: Vec<(String, Vec<String>)>) -> Self {
        Self { clock, parties, ..Self::default() }
    }

    /// With the design that the flow shows beside it.
    pub(crate) fn staged(self, design: &Design, feed: Feed, steps: [StepKind; 3]) -> Self {
        Self { staging: Some(Staging { design: design.clone(), feed, steps }), ..self }
    }

    pub(crate) fn gap(&mut self) -> Number {
        let mut number = Number { home: Some(self.gaps), ..Number::default() };
        number.gaps[self.gaps] = 1.into();
        self.gaps += 1;
        number
    }

    pub(crate) fn show_matrix(&mut self, title: &str, columns: &[Axis], rows: &[Row]) {
        let mut sheet = blank_sheet(title, columns);
        sheet.terms = rows.iter().map(|(name, _)| named("", name)).collect();
        let lines = rows.iter().map(|row| row.1.iter().copied().map(Some).collect()).collect();
        self.figures.push(Figure { sheet, weight_gaps: Vec::new(), lines });
    }

    /// Shows a sum, and asks that its total have the wanted values. A gap that no figure has yet is
    /// typed here, so its term must have the weight 1.
    pub(crate) fn show_sum(
        &mut self,
        title: &str,
        columns: &[Axis],
        terms: &[(Number, Row)],
        name: &str,
        wanted: &[Option<Number>],
    ) {
        let shown = self.figures.iter().flat_map(|figure| &figure.lines).flatten().flatten();
        let placed = shown.filter_map(|number| number.home).collect_vec();
        let (mut sheet, mut lines, total) =
            (blank_sheet(title, columns), Vec::new(), combine(terms));
        for (weight, (name, numbers)) in terms {
            let (sign, size) =
                (if weight.constant.is_negative() { '−' } else { '+' }, weight.constant.abs());
            let is_bare = weight.home.is_some() || size == 1.into();
            sheet
                .terms
                .push(named(&if is_bare { sign.into() } else { format!("{sign} {size} ×") }, name));
            let product = |number: &Number| Number {
                home: number.home.filter(|gap| !placed.contains(gap)),
                ..weight.times(*number)
            };
            lines.push(numbers.iter().map(product).map(Some).collect());
        }
        sheet.total = Some(named("=", name));
        lines.push(total.iter().copied().map(Some).collect());
        if wanted.iter().any(Option::is_some) {
            sheet.wanted = Some(named("", "wanted"));
            let left = total
                .iter()
                .zip(wanted)
                .map(|(total, &wanted)| Some(total.plus(wanted?.times((-1).into()))));
            lines.extend([wanted.to_vec(), left.collect()]);
        }
        let weight_gaps = terms.iter().map(|(weight, _)| weight.home).collect();
        self.figures.push(Figure { sheet, weight_gaps, lines });
    }

    /// The value itself, or its hour on the clock. A fraction whose denominator is 0 there has none.
    fn reduced(&self, value: Fraction) -> Option<Fraction> {
        let Some(hours) = self.clock else { return Some(value) };
        (0..hours)
            .find(|hour| (hour * value.denom() - value.numer()) % hours == 0)
            .map(Fraction::from)
    }

    /// The numbers for which nothing is left over.
    fn solution(&self) -> Vec<Option<Fraction>> {
        let sums = self.figures.iter().filter(|figure| figure.sheet.wanted.is_some());
        let goals =
            sums.flat_map(|figure| figure.lines.last()).flatten().flatten().copied().collect_vec();
        // A gap is read from the first goal that still has it once the other gap is eliminated.
        let solved = |gap: usize| {
            let other = 1 - gap;
            let pivot = goals.iter().find(|goal| !goal.gaps[other].is_zero());
            let alone = |goal: &Number| {
                pivot.map_or(*goal, |pivot| {
                    goal.plus(pivot.scaled(-goal.gaps[other] / pivot.gaps[other]))
                })
            };
            let goal = goals.iter().map(alone).find(|goal| !goal.gaps[gap].is_zero())?;
            self.reduced(-goal.constant / goal.gaps[gap])
        };
        (0..self.gaps).map(solved).collect()
    }

    pub fn answers(&self) -> Vec<String> {
        self.solution().into_iter().flatten().map(show).collect()
    }

    fn read(&self, text: &str) -> Result<Fraction, String> {
        let advice = "Type one such as 3, -2 or 1/4.";
        let entry = text.parse::<Entry>();
        let (above, below) =
            entry.map_err(|_| format!("That cannot be read as a number. {advice}"))?.parts();
        if above.unsigned_abs().max(below.unsigned_abs()) > LARGEST_TYPED {
            return Err(format!("That number has too many digits. {advice}"));
        }
        let no_hour = || format!("That divides by {below}, which is 0 on this clock.");
        self.reduced(Fraction::new(above, below)).ok_or_else(no_hour)
    }

    /// Works the figures out with what is typed in each gap.
    pub fn attempt(&self, typed: &[String]) -> Attempt {
        let texts = (0..self.gaps).map(|gap| typed.get(gap).filter(|text| !text.trim().is_empty()));
        let read = texts.map(|text| text.map(|text| self.read(text))).collect_vec();
        let values = read.iter().map(|own| own.clone()?.ok()).collect_vec();
        let unread = read.into_iter().find_map(|own| own?.err());
        let gaps =
            values.iter().zip(self.solution()).map(|(&value, answer)| Some(Some(value?) == answer));
        let cells = self.figures.iter().map(|figure| self.worked(figure, &values)).collect_vec();
        let sums =
            self.figures.iter().zip(&cells).filter(|(figure, _)| figure.sheet.wanted.is_some());
        let has_left_over = sums.flat_map(|(_, lines)| lines.last()).flatten().any(Option::is_some);
        Attempt { gaps: gaps.collect(), cells, has_left_over, unread }
    }

    fn worked(&self, figure: &Figure, values: &[Option<Fraction>]) -> Vec<Vec<Option<Cell>>> {
        let (total_line, mut lines) = (figure.sheet.terms.len(), Vec::<Vec<Option<Cell>>>::new());
        for (line, numbers) in figure.lines.iter().enumerate() {
            let cell = |(column, number): (usize, &Option<Number>)| {
                let (mut cell, is_known) = self.cell((*number)?, values);
                let above: Option<i64> =
                    lines.iter().map(|line| line[column].as_ref()?.whole).sum();
                if line == total_line && !is_known {
                    cell.text = "?".into();
                } else if line == total_line && self.clock.is_some() && above > cell.whole {
                    cell.text = format!("{} ≡ {}", above?, cell.text);
                }
                let is_left_over = line == total_line + 2;
                (!is_left_over || (is_known && cell.whole != Some(0))).then_some(cell)
            };
            lines.push(numbers.iter().enumerate().map(cell).collect());
        }
        lines
    }

    /// A number's cell, and whether all its gaps are filled.
    fn cell(&self, number: Number, values: &[Option<Fraction>]) -> (Cell, bool) {
        let (mut known, mut open) = (number.constant, Vec::new());
        for (&multiple, value) in
            number.gaps.iter().zip(values).filter(|(multiple, _)| !multiple.is_zero())
        {
            match value {
                Some(value) => known += multiple * value,
                None => open.push(multiple),
            }
        }
        let known = self.reduced(known).unwrap_or(known);
        let text = match open[..] {
            [] => show(known),
            [multiple] if known.is_zero() => format!("{} × ?", show(multiple)),
            _ => "?".into(),
        };
        let whole = (open.is_empty() && known.is_integer()).then(|| known.to_integer());
        (Cell { text, whole, gap: number.home }, open.is_empty())
    }
}
