//! An exercise, and all that it shows for the reader's entries.

use crate::figure::{Figure, Fraction, Number, Value, reduced, show};
use crate::picture::Picture;
use hsa_core::words::{Sentence, say};
use hsa_core::{design::Entry, narrate::Worksheet};
use std::ops::Range;

/// A typed numerator or denominator may be this large, so that no sum overflows.
const LARGEST_TYPED: u64 = 9_999;

/// Its entries are its choices and its gaps, in the order in which `fill` asks for them.
#[derive(Clone, Copy)]
pub struct Exercise {
    /// The entries at first. The others are empty.
    pub start: &'static [&'static str],
    /// One right answer. It is judged as the reader's is.
    pub answer: &'static [&'static str],
    /// The prime that it counts modulo, as on a clock.
    pub clock: Option<i64>,
    /// `None` only if the exercise's own design is broken.
    pub(crate) fill: fn(&mut Board) -> Option<()>,
}

/// A row of buttons, of which one may be on.
#[derive(Clone, Debug, PartialEq)]
pub struct Choice {
    pub entry: usize,
    pub label: String,
    pub options: Vec<String>,
    /// What comes of the option that is on.
    pub note: String,
}

/// A part of a line that is written out.
#[derive(Clone, Debug, PartialEq)]
pub enum Item {
    /// A template, in which `$W1$` marks a symbol.
    Words(String),
    /// An entry, and its label.
    Gap(usize, &'static str),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Board {
    pub picture: Option<Picture>,
    pub choices: Vec<Choice>,
    /// The keys that a chain needs so far, and those of its design.
    pub keys: Option<(usize, usize)>,
    pub lines: Vec<Vec<Item>>,
    pub figures: Vec<Figure>,
    /// An attack that the core has found.
    pub worksheet: Option<Worksheet>,
    /// For each entry, whether it is right, or `None` while that cannot be said.
    pub marks: Vec<Option<bool>>,
    /// How the attempt fares.
    pub remark: Sentence,
    pub is_right: bool,
    /// The entry that was changed last.
    pub(crate) latest: usize,
    texts: Vec<String>,
    /// For each entry, its number if it is a gap that has one.
    values: Vec<Option<Result<Fraction, String>>>,
    answers: Vec<Option<Fraction>>,
    clock: Option<i64>,
    has_blank: bool,
    fault: Option<Sentence>,
}

fn read(text: &str, clock: Option<i64>) -> Result<Fraction, String> {
    let advice = "Type one such as 3, -2 or 1/4.";
    let entry = text.parse::<Entry>();
    let (above, below) =
        entry.map_err(|_| format!("That cannot be read as a number. {advice}"))?.parts();
    if above.unsigned_abs().max(below.unsigned_abs()) > LARGEST_TYPED {
        return Err(format!("That number has too many digits. {advice}"));
    }
    reduced(Fraction::new(above, below), clock)
        .ok_or_else(|| format!("That divides by {below}, which is 0 on this clock."))
}

impl Exercise {
    /// `latest` is the entry that was changed last.
    pub fn board(&self, texts: &[String], latest: usize) -> Option<Board> {
        let answers = self.answer.iter().map(|text| read(text, self.clock).ok()).collect();
        let mut board =
            Board { texts: texts.to_vec(), latest, answers, clock: self.clock, ..Board::default() };
        (self.fill)(&mut board)?;
        board.conclude();
        Some(board)
    }
}

impl Board {
    fn next_text(&self) -> &str {
        self.texts.get(self.marks.len()).map_or("", |text| text.trim())
    }

    /// The next entry, as a number.
    pub(crate) fn gap(&mut self) -> Number {
        let (entry, text) = (self.marks.len(), self.next_text());
        let typed = (!text.is_empty()).then(|| read(text, self.clock));
        let value = typed.clone().and_then(Result::ok);
        self.has_blank |= value.is_none();
        self.marks.push(value.map(|value| Some(&Some(value)) == self.answers.get(entry)));
        self.values.push(typed);
        Number { value: value.map_or(Value::Multiple(1.into()), Value::Known), home: Some(entry) }
    }

    /// The next entry, as the place of one of these options.
    pub(crate) fn choice(&mut self, label: String, options: Vec<String>) -> Option<usize> {
        let chosen = options.iter().position(|option| option == self.next_text());
        self.choices.push(Choice { entry: self.marks.len(), label, options, note: String::new() });
        self.marks.push(None);
        self.values.push(None);
        chosen
    }

    /// Marks gaps that have many right answers, and so are right only together.
    pub(crate) fn mark_together(&mut self, gaps: Range<usize>, is_right: Option<bool>) {
        self.marks[gaps].fill(is_right);
    }

    /// Says why the attempt is not right. The first cause stands.
    pub(crate) fn object(&mut self, cause: impl Into<Sentence>) {
        self.fault.get_or_insert(cause.into());
    }

    /// Whether every gap has a number.
    pub(crate) fn is_full(&self) -> bool {
        !self.has_blank
    }

    /// Whether every gap has a number, and nothing so far is wrong.
    pub(crate) fn holds(&self) -> bool {
        self.is_full() && self.fault.is_none() && !self.figures.iter().any(Figure::is_off)
    }

    fn conclude(&mut self) {
        self.is_right = self.holds();
        let unread = self.values.iter().flatten().find_map(|own| own.clone().err());
        let has = |mark: bool| self.marks.contains(&Some(mark));
        let remark = match (unread, self.fault.clone()) {
            (Some(cause), _) => cause.into(),
            (_, Some(cause)) => cause,
            _ if self.is_right && self.remark.is_empty() => "Right.".into(),
            _ if self.figures.iter().any(Figure::is_off) => {
                "Not yet: a red total is not what is wanted.".into()
            }
            _ if has(false) => "Not yet.".into(),
            _ if has(true) && !self.is_right => "Right so far.".into(),
            _ => self.remark.clone(),
        };
        let wrapped = self.values.iter().zip(&self.texts).find_map(|(value, text)| {
            let (hour, text) = (show(value.clone()?.ok()?), text.trim().replace('-', "−"));
            (self.clock.is_some() && hour != text)
                .then(|| say!(" On this clock, {} ≡ {}.", text, hour))
        });
        self.remark = remark + wrapped;
    }
}
