//! Formulas as native MathML, from a small notation: `_` and `^` with `{}` for groups, and
//! `'words'` for text. The source of one is always the page's own, never a user's.
//!
//! The maths font has only the letters, digits and signs that `atom` sets in it.

use super::glossary::{define, define_axis};
use hsa_core::{linear::Axis, words::Symbol};
use itertools::Itertools;
use leptos::prelude::*;
use std::{iter::Peekable, str::Chars};

struct Writer<'a> {
    source: Peekable<Chars<'a>>,
    meanings: Vec<&'static str>,
    /// Letters in a subscript or a superscript have no meaning or colour of their own.
    is_in_script: bool,
}

/// The colour that a letter has in every panel.
fn tint(letter: char) -> &'static str {
    match letter {
        'W' | 'F' | 'A' | 'Σ' => "data",
        'N' | 'B' | 'Z' | 'M' => "key",
        _ => "",
    }
}

impl Writer<'_> {
    fn row(&mut self) -> String {
        let mut row = String::new();
        while self.source.next_if_eq(&'}').is_none() && self.source.peek().is_some() {
            row += &self.scripted();
        }
        format!("<mrow>{row}</mrow>")
    }

    fn scripted(&mut self) -> String {
        let mut ahead = self.source.clone();
        let (letter, subscript) = (
            ahead.next().unwrap_or(' '),
            ahead.next_if_eq(&'_').and_then(|_| ahead.find(|&c| c != '{')),
        );
        let meaning = define(letter, &subscript.map(String::from).unwrap_or_default());
        self.meanings.extend(
            meaning.filter(|meaning| !self.is_in_script && !self.meanings.contains(meaning)),
        );
        let base = self.atom();
        let was_in_script = std::mem::replace(&mut self.is_in_script, true);
        let scripts = ['_', '^'].map(|mark| self.source.next_if_eq(&mark).map(|_| self.atom()));
        self.is_in_script = was_in_script;
        match scripts.into() {
            (None, None) => base,
            (Some(below), None) => format!("<msub>{base}{below}</msub>"),
            (None, Some(above)) => format!("<msup>{base}{above}</msup>"),
            (Some(below), Some(above)) => format!("<msubsup>{base}{below}{above}</msubsup>"),
        }
    }

    fn atom(&mut self) -> String {
        match self.source.next().unwrap_or(' ') {
            '{' => self.row(),
            ' ' => "<mspace width=\"0.2em\"></mspace>".into(),
            '\'' => format!(
                "<mtext>{}</mtext>",
                self.source.by_ref().take_while(|&c| c != '\'').collect::<String>()
            ),
            digit @ '0'..='9' => format!(
                "<mn>{digit}{}</mn>",
                self.source.peeking_take_while(char::is_ascii_digit).collect::<String>()
            ),
            letter if letter.is_ascii_alphabetic() || letter == 'Σ' => {
                format!(
                    "<mi class=\"{}\">{letter}</mi>",
                    if self.is_in_script { "" } else { tint(letter) }
                )
            }
            mark @ ('(' | ')' | '[' | ']' | ',') => format!("<mn>{mark}</mn>"),
            sign @ ('=' | '+' | '−' | '≤' | '≥' | '→' | '⊆' | '≡') => {
                format!("<mo>{sign}</mo>")
            }
            mark => format!("<mtext>{mark}</mtext>"),
        }
    }
}

/// The MathML, and the meanings of its symbols.
fn write(source: &str) -> (String, String) {
    let mut writer =
        Writer { source: source.chars().peekable(), meanings: Vec::new(), is_in_script: false };
    (format!("<math>{}</math>", writer.row()), writer.meanings.join("\n").replace('$', ""))
}

/// A formula that defines its symbols on hover and on focus.
pub fn formula(source: &str) -> AnyView {
    let (markup, meanings) = write(source);
    view! { <span class="formula" tabindex="0" data-tip=meanings inner_html=markup></span> }
        .into_any()
}

pub fn focusable_symbol(own: &Symbol) -> AnyView {
    formula(&own.with_scripts())
}

/// A symbol that takes no focus, for places that have many. It may have a meaning of its own.
pub(super) fn symbol(own: &Symbol, meaning: Option<String>) -> AnyView {
    let (markup, general) = write(&own.with_scripts());
    view! { <span class="symbol" data-tip=meaning.unwrap_or(general) inner_html=markup></span> }
        .into_any()
}

/// A variable of a problem. Its name is the user's, so it has no meaning here, and is escaped.
pub(super) fn variable(word: &str, index: &str) -> AnyView {
    let [word, index] = [word, index].map(|text| text.replace('&', "&amp;").replace('<', "&lt;"));
    let index = index.replace(' ', "");
    let tag = if word.len() == 1 { "mi" } else { "mtext" };
    let markup = format!("<math><msub><{tag}>{word}</{tag}><mn>{index}</mn></msub></math>");
    view! { <span class="variable" inner_html=markup></span> }.into_any()
}

/// The label of a row or a column, which says just what that one is.
pub fn axis_symbol(axis: Axis) -> AnyView {
    symbol(&axis.symbol(), Some(define_axis(axis)))
}
