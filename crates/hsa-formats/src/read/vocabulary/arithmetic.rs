//! Tells arithmetic on symbols, such as `x1+s12`, from numbers and from names such as `covid-19`.

use super::labels;
use super::numbers::is_number;

/// Whether an operator joins two words, of which at least one is a symbol in any letters.
pub(crate) fn does_arithmetic(text: &str) -> bool {
    let is_operator = |letter: char| "+*·⋅×⊕⊗^-−–/".contains(letter);
    if !text.contains(is_operator) {
        return false;
    }
    // Brackets and LaTeX's signs go, so that `\mathbf{x}_{1}` is one word. Quoted names go too.
    let unquoted = text.split(['"', '\'']).step_by(2).collect::<Vec<_>>().join(",");
    let text = unquoted.replace(['(', ')', '[', ']', '{', '}', '$', '\\', '\u{200b}'], "");
    let is_outside = |letter: char| !letter.is_alphanumeric() && !"_.".contains(letter);
    let is_name =
        |word: &str| word.contains(char::is_alphabetic) && !is_number(&format!("{word}0"));
    let is_indexed = |word: &str| is_name(word) && word.ends_with(char::is_numeric);
    let is_symbol = |word: &str| is_indexed(word) || is_name(word) && word.chars().count() == 1;
    text.match_indices(is_operator).any(|(at, operator)| {
        let (before, after) = (text[..at].trim_end(), text[at + operator.len()..].trim_start());
        // The last index of `x_{1,2}` would pass for a number.
        let indexless = before.trim_end_matches(char::is_numeric).strip_suffix(',');
        let [last, left] = [before, indexless.unwrap_or(before)]
            .map(|end| end.rsplit(is_outside).next().unwrap_or(""));
        let left = if last.is_empty() || is_name(last) || !is_indexed(left) { last } else { left };
        let right = after.split(is_outside).next().unwrap_or("");
        // `D1-D3` is a range, but `D1 - D3` and `d1-d3` may as well be differences.
        let is_range = text[..at].ends_with(last)
            && last.starts_with('D')
            && labels::range(&format!("{last}{operator}{right}")).is_some();
        match operator {
            _ if right.is_empty() || is_range => false,
            _ if before.is_empty() => {
                is_indexed(right) && right.chars().filter(|c| c.is_alphabetic()).count() == 1
            }
            "-" | "–" => is_symbol(left) && is_symbol(right),
            "/" => is_indexed(left) && (is_indexed(right) || is_number(right)),
            _ => !left.is_empty() && (is_name(left) || is_name(right)),
        }
    })
}
