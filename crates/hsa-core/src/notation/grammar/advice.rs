//! What to say about a token that the grammar has no place for: the spelling that works.

use crate::notation::names::ROUNDING;
use crate::notation::parser::Parser;
use crate::notation::refusal::{Cause, Refusal};
use crate::notation::tokens::Kind;
use crate::notation::tree::{Dialect, Span};

impl Parser<'_> {
    /// Refuses the place just after the last token.
    pub(in crate::notation) fn missing(&self, what: &'static str) -> Box<Refusal> {
        let end = self.place.last_end;
        Span { start: end, end }.refuse(Cause::Missing(what))
    }

    pub(in crate::notation) fn no_operand(&self) -> Box<Refusal> {
        let what = if self.mode.in_measure.is_some() { "a name" } else { "a term" };
        let starts_line = self.place.is_new_line && self.place.index != self.first;
        match self.kind() {
            Kind::End => self.missing(what),
            Kind::Let | Kind::Assume | Kind::Input | Kind::Key if starts_line => self.missing(what),
            Kind::Comma | Kind::Semicolon | Kind::Close(_) | Kind::Compare(_) | Kind::For
                if self.place.index != self.first =>
            {
                self.span().refuse(Cause::Missing(what))
            }
            _ => self.unexpected(),
        }
    }

    pub(in crate::notation) fn unexpected(&self) -> Box<Refusal> {
        let text = self.quote();
        if let Some(letter) = text.chars().next().filter(|letter| letter.escape_debug().len() > 2) {
            return self.span().refuse(Cause::Unprintable(letter));
        }
        let is_accent = ["tilde", "hat", "bar", "overline"].iter().any(|end| text.ends_with(end));
        let advice = match self.kind() {
            Kind::Unknown if is_accent && self.dialect == Dialect::Design => {
                "accents are not read, so call a message X1, a gradient W1 and a key N1"
            }
            Kind::Unknown if is_accent => {
                "accents are not read, so use another letter or a prime, as in X'"
            }
            Kind::Unknown if text.contains("dots") || text == "..." || text == "…" => {
                "dots are not read, so write `sum_{k in [K]} W_k`, a list `W_{[K]}`, or `for k in [K]`"
            }
            Kind::Unknown if text.contains("oplus") || text == "⊕" => {
                "write `+`, and a line `field 2`"
            }
            Kind::Unknown if text.contains("floor") || text.contains("ceil") => ROUNDING,
            Kind::Comma if self.is_decimal_comma() => "a decimal has a point, as in 0.5",
            Kind::Comma => "only a list, a tuple or an index has commas",
            Kind::Number => {
                "put a sign or a comma before a number, or write it first, as in `2 W1`"
            }
            Kind::Underscore => {
                "a name has its indices in one place, and a collection is in braces, as in `{W_k, Z_k}_{k in C}`"
            }
            Kind::Bar => "write `*` before a size, as in `2 * |C|`",
            Kind::Colon | Kind::Compare(_) | Kind::For if self.mode.is_bracketed => {
                "a collection says what it runs over in a subscript, as in `{X_k}_{k in [K], k != j}`"
            }
            Kind::Times => {
                "a product has one `*`, a power is `a^b`, and `*` as an index fills its place"
            }
            Kind::Field | Kind::Pieces | Kind::KeysHeld => {
                "a setting has a line of its own, as `field 7` or `pieces 2`, and its word names nothing else"
            }
            _ if text.starts_with(char::is_alphabetic) && self.kind() != Kind::Word => {
                "it is a keyword, and cannot be a name"
            }
            _ if self.mode.in_measure.is_some() => {
                "a list has names, or sums of names, with commas between"
            }
            _ => "a term is a number times a symbol, and + or − joins terms",
        };
        self.span().refuse(Cause::Unexpected(advice))
    }
}
