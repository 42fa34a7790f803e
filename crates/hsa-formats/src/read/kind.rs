//! Decides what a text is: a design file, equations, or cells in some form.

use super::bytes::text;
use super::cells::Form;
use super::refusal::{self, fault};
use super::vocabulary::arithmetic::does_arithmetic;
use super::vocabulary::labels::{self, Heading};
use super::vocabulary::numbers::is_number;
use hsa_core::design::{Error, defines_message};
use itertools::{Itertools, Position};

/// How far a text is searched for what tells its kind.
const HEAD_BYTES: usize = 1 << 20;

/// With one of these keys, a dict is a design file and not a list for each user.
const DESIGN_FIELDS: [&str; 9] = [
    "clusters",
    "datasets",
    "users",
    "format",
    "title",
    "field",
    "matrices",
    "gradients",
    "scenario",
];

/// What a list of triples starts with, if it has a header.
const SPARSE_STARTS: [&str; 4] = ["%%MatrixMarket", "row,col", "i,j,", "row\tcol"];

pub(super) enum Kind {
    DesignFile,
    Equations,
    Cells(Form),
}

impl Kind {
    /// `has_reading` says that the user calls it bare numbers.
    pub fn of(text: &str, has_reading: bool) -> Result<Self, Error> {
        if is_design_file(text::head(text, HEAD_BYTES).trim_start()) {
            return Ok(Self::DesignFile);
        }
        refusal::check_line_length(text)?;
        if text.starts_with("%PDF") {
            return Err(Error::Syntax("it is not text, and not an xlsx workbook".into()));
        }
        // An export lists its table in comments first, and that can be longer than the head.
        let comments = text.split_inclusive('\n').take_while(|line| line.starts_with('#'));
        let head = &text[comments.filter(|line| line.ends_with('\n')).map(str::len).sum()..];
        let head = text::head(head, HEAD_BYTES);
        let code = text::without_comments(head);
        let sends = || text::lines(&code).any(|(_, line)| defines_message(line));
        if code.contains("\\begin{tabular") {
            // The worked example of a built scheme lists its messages, but its table defines it.
            if sends() && !text.contains("\\section{Counting}") {
                let cause =
                    "it has both a table and the equations of a scheme; give one of them alone";
                return Err(Error::Syntax(cause.into()));
            }
        } else if !has_header(&code) && (sends() || right_sides(&code).any(does_arithmetic)) {
            return Ok(Self::Equations);
        } else if SPARSE_STARTS.iter().any(|start| head.starts_with(start)) || is_sparse(&code) {
            let cause = "these look like the entries of a sparse matrix; give the whole matrix, or \
                         write each user's datasets as `(1,2): D3`";
            return Err(fault("the numbers", cause));
        }
        if let Some((line, _)) = text::lines(head).find(|(_, line)| line.trim() == "%{") {
            return Err(fault(
                format!("line {line}"),
                "a block comment is not understood; delete the block",
            ));
        }
        refusal::check_text(text)?;
        Ok(Self::Cells(Form::of(text, has_reading)))
    }
}

/// Whether a line near the top heads a table. An equation is then only a title or a name.
fn has_header(code: &str) -> bool {
    let is_heading = |cell: &&str| {
        let cell = cell.trim().trim_matches('"');
        Heading::of(cell).is_some_and(Heading::is_party) || labels::is_dataset(cell)
    };
    text::lines(code).take(40).any(|(_, line)| {
        let cells = line.split('=').next().unwrap_or("").split([',', ';', '\t', '|']);
        cells.filter(is_heading).count() > 1
    })
}

/// What follows each `=`, up to the line of the next equation or label.
fn right_sides(code: &str) -> impl Iterator<Item = &str> {
    let parts = code.split('=').skip(1).with_position();
    parts.map(|(position, part)| {
        let is_last = matches!(position, Position::Last | Position::Only);
        let label = part.find(':').or((!is_last).then_some(part.len()));
        let side =
            label.and_then(|end| part[..end].rfind(['\n', '\r'])).map_or(part, |end| &part[..end]);
        side.split("\\begin{").next().unwrap_or(side)
    })
}

/// Whether each line is a row, a column and one number. With a colon these can be users that hold
/// one dataset each, if no seat is missing and the datasets differ.
fn is_sparse(code: &str) -> bool {
    let lines = text::lines(code).map(|(_, line)| line).filter(|line| line.contains(')'));
    let is_title = |line: &&str| !line.trim_end_matches([' ', ';']).ends_with(char::is_numeric);
    let entries = lines.take(4096).skip_while(is_title);
    let entries = entries.map(|line| {
        let (place, rest) = line.split_at(line.find(')')? + 1);
        let value = rest.trim_start_matches([' ', '\t', ':', '=']).trim_end_matches([' ', ';']);
        let place = labels::pair(labels::without_word(place.trim()))?;
        is_number(value).then_some((place, rest.trim_start().starts_with(':'), value))
    });
    entries.collect::<Option<Vec<_>>>().is_some_and(|entries| {
        let places = entries.iter().map(|&(place, ..)| place).sorted();
        let has_gap =
            places.tuple_windows().any(|(a, b)| b.1 > if a.0 == b.0 { a.1 + 1 } else { 1 });
        entries.len() > 1
            && !has_header(code)
            && (has_gap
                || entries.iter().any(|&(_, has_colon, _)| !has_colon)
                || entries.iter().map(|&(.., value)| value).all_equal())
    })
}

/// Whether the text is meant as JSON, even if it is broken.
fn is_design_file(head: &str) -> bool {
    let has_key = |key: &str, before: &[char]| {
        head.match_indices(key).any(|(at, _)| {
            let after = &head[at + key.len()..];
            let after = after.strip_prefix(['"', '\'', '”']).unwrap_or(after);
            head[..at].ends_with(before) && after.trim_start().starts_with(':')
        })
    };
    // A broken file may have other quotes, or none.
    let has_field = |field: &str| has_key(field, &['"', '\'', '“', '{', ',', ' ', '\t', '\n']);
    match head.split_at_checked(1).map(|(first, rest)| (first, rest.trim_start())) {
        Some(("{", rest)) if !rest.starts_with('\\') => {
            !rest.contains(['[', '{', '(']) || DESIGN_FIELDS.into_iter().any(has_field)
        }
        Some(("[", rest)) if rest.starts_with('{') => has_field("clusters") || has_field("users"),
        _ => has_key("clusters", &['"']) || has_key("datasets", &['"']),
    }
}
