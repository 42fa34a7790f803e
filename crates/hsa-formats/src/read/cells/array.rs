//! From numbers in plain, MATLAB or NumPy spelling to cells.

use super::sheet::Sheet;
use crate::read::bytes::text;
use crate::read::refusal::{self, fault};
use crate::read::vocabulary::grammar;
use hsa_core::design::{Error, limits};

/// The lines without their comments, and without the `B =` that MATLAB prints above a matrix.
fn code(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    // A matrix has no names, so `#` always starts a comment.
    let lines = text::lines(text).map(|(number, line)| {
        (number, text::code(line.split('#').next().unwrap_or(line)).trim_matches(' '))
    });
    let is_label = |line: &str| {
        line.strip_suffix('=')
            .is_some_and(|name| name.chars().all(|c| c.is_alphanumeric() || " _".contains(c)))
    };
    let mut lines = lines.filter(|(_, line)| !line.is_empty()).peekable();
    lines.next_if(|&(_, line)| is_label(line));
    lines
}

/// Whether the text has nothing but numbers, in a spelling that no table has: rows on one line, a
/// comment after a row, or a name above them. With a reading, rows between spaces may be ragged.
pub(crate) fn is_plain(text: &str, has_reading: bool) -> bool {
    let is_numbers =
        |line: &str| line.chars().all(|c| c.is_ascii_digit() || " \t,;+-−./e".contains(c));
    let has_words =
        |line: &str| line.ends_with('=') || line.rfind(['#', '%']).is_some_and(|at| at > 0);
    code(text).next().is_some()
        && code(text).all(|(_, line)| is_numbers(line))
        && (text::lines(text).any(|(_, line)| has_words(line.trim()))
            || text.contains(';') && code(text).count() == 1
            || has_reading && !text.contains([',', ';', '\t']))
}

/// Whether the text opens a bracket at once, or after `A = np.array(`.
pub(crate) fn is_bracketed(text: &str) -> bool {
    let mut start = code(text).take(3).flat_map(|(_, line)| line.chars()).take(200);
    let mut last = '=';
    let opening = start.find(|&letter| {
        let passes = letter.is_alphanumeric() || " \t=_.(".contains(letter);
        last = if passes && !letter.is_whitespace() { letter } else { last };
        !passes
    });
    opening == Some('[') && matches!(last, '=' | '(')
}

/// Numbers with commas or spaces between them. Two commas in a row leave an empty cell.
fn push_numbers(sheet: &mut Sheet, text: &str, count: &mut usize) -> Result<(), Error> {
    let text = text.trim().trim_end_matches(',');
    for part in text.split(',').filter(|_| !text.is_empty()) {
        let is_fraction = part.split_once('/').is_some_and(|(above, below)| {
            [above, below].iter().all(|side| !side.trim().contains(char::is_whitespace))
        });
        let mut push = |cell: &str| {
            *count += 1;
            limits::ENTRIES.check(*count)?;
            sheet.push(cell.trim().trim_matches(['"', '\'']))
        };
        if is_fraction || part.trim().is_empty() {
            push(part)?;
        } else {
            part.split_whitespace().try_for_each(push)?;
        }
    }
    Ok(())
}

/// `[1 2; 3 4]`, `[[1, 2], [3, 4]]`, or either with a name and a call round it.
pub(crate) fn bracketed(text: &str) -> Result<Sheet, Error> {
    let (mut sheet, mut count) = (Sheet::default(), 0);
    let (mut depth, mut opened, mut last_line) = (0usize, false, 1);
    let (mut pieces, has_fraction) = (0, grammar::has_fraction(text));
    for (line, source) in code(text) {
        let refuse = |cause: String| Err(fault(format!("line {line}"), cause));
        let continued = source.strip_suffix("...").filter(|_| depth < 2);
        for piece in continued.unwrap_or(source).split_inclusive(['[', ']', ';']) {
            pieces += 1;
            refusal::check_cells(pieces)?;
            let content = piece.strip_suffix(['[', ']', ';']).unwrap_or(piece);
            if depth > 0 {
                let content = content.trim_start();
                push_numbers(&mut sheet, content.strip_prefix(',').unwrap_or(content), &mut count)?;
            } else if !opened
                && content.len() == piece.len()
                && !content.trim_end().ends_with(['=', '('])
            {
                return refuse(format!(
                    "`{content:.40}` stands before the matrix; give its entries alone"
                ));
            } else if let Some(call) = grammar::changing_call(content).filter(|_| !opened) {
                return refuse(format!(
                    "`{call:.40}` may change the matrix; give its entries alone"
                ));
            } else if opened && !is_closing(content, has_fraction) {
                let content = content.trim();
                return refuse(format!(
                    "`{content:.40}` follows the matrix; give its entries alone"
                ));
            }
            match (&piece[content.len()..], depth) {
                ("[", 2) => return refuse("a matrix has brackets two deep at most".into()),
                ("]", 0) => return refuse("a `]` closes nothing".into()),
                ("[", _) => (depth, opened) = (depth + 1, true),
                ("]", _) => depth -= 1,
                _ => {}
            }
            if piece.len() > content.len() {
                sheet.end_row(line)?;
            }
        }
        // NumPy wraps a long row, while in MATLAB a line is a row.
        if depth < 2 && continued.is_none() {
            sheet.end_row(line)?;
        }
        last_line = line;
    }
    match depth {
        0 => Ok(sheet),
        _ => Err(fault(format!("line {last_line}"), "a `[` is not closed")),
    }
}

/// What may follow the brackets without changing the matrix, as `.T` or `/ 2` would.
fn is_closing(text: &str, has_fraction: bool) -> bool {
    text.split(',').map(|part| part.trim_matches([')', ' ', '\t'])).all(|part| {
        part.is_empty()
            || part
                .split_once('=')
                .is_some_and(|(key, value)| grammar::is_idle_keyword(key, value, has_fraction))
    })
}

/// Rows on lines, or between semicolons. With `decimals`, a comma may be a decimal one.
pub(crate) fn plain(text: &str, decimals: bool) -> Result<Sheet, Error> {
    let (mut sheet, mut count) = (Sheet::default(), 0);
    let lines = code(text).filter(|(_, line)| !line.starts_with("sep="));
    let lines = lines.map(|(number, line)| (number, line.trim_end_matches([';', '\t', ' '])));
    let is_alone = lines.clone().nth(1).is_none();
    let is_pair = |text: &str| {
        let digits = |part: &str| !part.is_empty() && part.bytes().all(|b| b.is_ascii_digit());
        let sides = text.trim().trim_start_matches(['-', '−', '+']).split_once(',');
        sides.is_some_and(|(whole, places)| digits(whole) && digits(places))
    };
    let all_pairs = decimals && lines.clone().all(|(_, line)| is_pair(line));
    for (line, source) in lines {
        let has_columns = source.contains('\t') && !source.contains(",\t");
        let has_rows = !has_columns
            && source.split(';').any(|part| {
                part.trim().contains(' ') || part.contains(',') && (is_alone || !decimals)
            });
        let separator =
            if source.contains(';') && !has_rows { Some(';') } else { has_columns.then_some('\t') };
        if let Some(separator) = separator {
            for cell in source.split(separator) {
                count += 1;
                limits::ENTRIES.check(count)?;
                sheet.push(cell.trim().trim_matches('"'))?;
            }
            sheet.end_row(line)?;
            continue;
        }
        let words = source.split([' ', ';']).filter(|word| !word.is_empty());
        let is_mixed = words.clone().nth(1).is_some();
        let is_unclear = |word: &&str| is_pair(word) && (all_pairs || is_mixed);
        let quoted = source.split('"').skip(1).step_by(2).find(|cell| cell.contains(','));
        if let Some(word) = words.clone().find(|word| decimals && is_unclear(word)).or(quoted) {
            let (point, apart) = (word.replacen(',', ".", 1), word.replacen(',', ", ", 1));
            let cause = format!(
                "`{word:.40}` may be one number or two; write `{point:.40}` or `{apart:.40}`"
            );
            return Err(fault(format!("line {line}"), cause));
        }
        for row in source.split(';') {
            push_numbers(&mut sheet, row, &mut count)?;
            sheet.end_row(line)?;
        }
    }
    Ok(sheet)
}
