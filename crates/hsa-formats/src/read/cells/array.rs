//! From numbers in plain, MATLAB or NumPy spelling to cells.

use super::sheet::Sheet;
use crate::read::bytes::text;
use crate::read::refusal::{self, fault};
use hsa_core::{Error, limits};

/// The lines without their comments.
fn code(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let lines = text::lines(text).map(|(number, line)| {
        // The sign in 50% is no comment.
        let starts_comment = |&(at, _): &(usize, &str)| {
            !line[..at].ends_with(|letter: char| letter.is_ascii_digit())
        };
        let end = line.match_indices(['#', '%']).find(starts_comment);
        (number, line[..end.map_or(line.len(), |(at, _)| at)].trim_matches(' '))
    });
    lines.filter(|(_, line)| !line.is_empty() && !line.starts_with("import "))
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
    let mut pieces = 0;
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
            } else if opened && !is_closing(content) {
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
fn is_closing(text: &str) -> bool {
    text.split(',').map(|part| part.trim_matches([')', ' ', '\t'])).all(|part| {
        let value = part.strip_prefix("dtype=").or(part.strip_prefix("order="));
        let is_word =
            |word: &str| word.chars().all(|c| c.is_alphanumeric() || "._^'\"".contains(c));
        part.is_empty() || value.is_some_and(is_word)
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

/// `1 1 0; 0 1 1`, which is MATLAB without its brackets.
pub(crate) fn is_one_line_of_rows(text: &str) -> bool {
    text.trim().bytes().all(|byte| byte.is_ascii_digit() || b" ,;-./".contains(&byte))
        && text.contains(';')
}
