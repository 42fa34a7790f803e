//! Reads a line for each user, such as `(1,2): D1, D2, D6`, as the cells `relay`, `user`, `datasets`.

use super::literal;
use super::sheet::Sheet;
use crate::read::bytes::text;
use crate::read::notes::Notes;
use crate::read::refusal::{self, fault};
use crate::read::vocabulary::grammar::{self, Fault};
use crate::read::vocabulary::items::{self, List};
use crate::read::vocabulary::labels::{self, Heading};
use hsa_core::design::{Error, limits};

/// Labels that say something about the table, and name no user.
const REMARKS: [&str; 6] = ["title", "source", "date", "author", "version", "dtype"];

/// The line without its bullet or its number in an enumeration.
fn unbulleted(line: &str) -> &str {
    let line = line.trim_matches(text::is_blank);
    let after_number = line.trim_start_matches(|letter: char| letter.is_ascii_digit());
    let rest = match after_number.len() < line.len() {
        true => [". ", ") "].iter().find_map(|sign| after_number.strip_prefix(sign)),
        false => ["- ", "* ", "• "].iter().find_map(|sign| line.strip_prefix(sign)),
    };
    rest.unwrap_or(line)
}

/// The user and its datasets.
fn label_and_list(line: &str) -> Option<(&str, &str)> {
    let line = unbulleted(line);
    let quoted = grammar::split_quoted(line).map_or(0, |(quoted, _)| quoted.len());
    let split = |sign: &str| {
        let at = quoted + line[quoted..].find(sign)?;
        let rest = line[at + sign.len()..].trim().trim_end_matches(';');
        let rest = rest.strip_suffix('.').unwrap_or(rest);
        let inside = |mark| rest.strip_prefix(mark)?.strip_suffix(mark);
        Some((line[..at].trim(), inside('$').or(inside('`')).unwrap_or(rest)))
    };
    let signs = [":=", "=>", ":", "：", "->", "→", "="].into_iter().filter_map(split);
    // A verb may also be part of a title, so only numbers may follow it.
    let verbs = [" holds ", " has ", " stores ", " - ", " – "].into_iter().filter_map(split);
    let (label, rest) = signs
        .min_by_key(|(label, _)| label.len())
        .or_else(|| verbs.into_iter().find(|(_, rest)| is_numbers(rest) && !rest.contains("  ")))
        .or_else(|| label_before_bracket(line))?;
    let label = label.strip_prefix("**").and_then(|rest| rest.strip_suffix("**")).unwrap_or(label);
    let label = labels::without_word(label);
    let is_one_cell = !label.contains([',', ';', '\t', '|', '"', '#'])
        || labels::pair(label).is_some()
        || items::unquoted(label).is_some();
    (is_one_cell && !label.is_empty()).then_some((index(label).unwrap_or(label), rest))
}

/// The two parts of `A [1, 2]` or `Client 1 {1, 2}`. Round brackets could be those of a user.
fn label_before_bracket(line: &str) -> Option<(&str, &str)> {
    let (label, rest) = line.split_at(line.find(" [").or(line.find(" {"))?);
    let is_one_label = label.trim_end().split_once(' ').is_none_or(|(word, number)| {
        Heading::of(word) == Some(Heading::User) && number.parse::<usize>().is_ok()
    });
    (is_one_label && is_numbers(rest)).then_some((label.trim_end(), rest.trim_start()))
}

/// The 1 in `held[1]` or `held{1}`.
fn index(label: &str) -> Option<&str> {
    let (name, index) = label.strip_suffix([']', '}'])?.split_once(['[', '{'])?;
    let is_name = name.chars().all(|letter| letter.is_alphanumeric() || letter == '_');
    (is_name && index.parse::<usize>().is_ok()).then_some(index)
}

fn is_numbers(text: &str) -> bool {
    List::parse(text).is_ok_and(|list| list.is_numbers())
}

pub(super) fn is_lists(text: &str) -> bool {
    let sample = text::lines(text).take(200).filter(|(_, line)| line.len() < 1 << 16);
    let (mut lists, mut rows) = (0, 0);
    for (_, line) in sample.filter(|(_, line)| !line.starts_with('#')) {
        match label_and_list(line) {
            // A title above a table may have a colon too, so each row halves the count of lists.
            Some(_) => lists += 1,
            None if line.contains([',', ';', '\t', '|']) => (lists, rows) = (lists / 2, rows + 1),
            None if line.split_whitespace().any(|word| matches!(word, "0" | "1" | "x")) => {
                rows += usize::from(labels::section(line.trim()).is_none());
            }
            None => {}
        }
    }
    lists > 0 && lists >= rows
}

/// Whether the text starts with lines such as `A = [1, 2]` and `B = [2, 3]`.
pub(super) fn has_several_users(text: &str) -> bool {
    let code = text::without_comments(text::head(text, 1 << 17));
    text::lines(&code).take(2).filter(|(_, line)| label_and_list(line).is_some()).count() == 2
}

fn has_numbered_dataset(text: &str) -> bool {
    text.split([',', ';']).any(|item| items::is_numbered(item.trim()))
        || text.split(' ').any(labels::is_dataset)
        || List::parse(text).is_ok_and(|list| list.is_numbers() && list.is_collection())
}

fn is_remark(label: &str) -> bool {
    let is_remark = |heading: Heading| {
        heading.is_party() || matches!(heading, Heading::Remark | Heading::Budget)
    };
    Heading::of(label).is_some_and(is_remark)
        || REMARKS.iter().any(|word| word.eq_ignore_ascii_case(label))
}

/// The two words of a line such as `ID   REPLICAS` or `shard: nodes`, which heads the lists under it.
fn headings(line: &str) -> Option<[&str; 2]> {
    let is_index = |word: &str| Heading::of(word) == Some(Heading::Index);
    let (left, right) = match label_and_list(line) {
        Some((left, right)) => Some((left, right))
            .filter(|_| is_index(left) || is_remark(left) && labels::names_holder(right))?,
        None => line.split_once('\t').or(line.split_once("  ")).or(line
            .split_once(' ')
            .filter(|(left, right)| is_index(left) || labels::names_holder(right)))?,
    };
    let is_words =
        |text: &&str| text.chars().all(|letter| letter.is_alphabetic() || " _#".contains(letter));
    Some([left.trim(), right.trim()])
        .filter(|words| words.iter().all(is_words) && labels::section(line).is_none())
}

fn indent(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

pub(super) fn cells(text: &str, notes: &mut Notes) -> Result<Sheet, Error> {
    let mut sample = text::lines(text::head(text, 1 << 20))
        .take(200)
        .filter_map(|(_, line)| label_and_list(line));
    let has_numbers =
        sample.any(|(label, rest)| labels::is_user(label) && has_numbered_dataset(rest));
    let is_marked = |(_, line): (usize, &str)| line.contains([':', '[', '{']);
    let has_marked_lists = text::lines(text::head(text, 1 << 20)).take(200).any(is_marked);
    let mut reader = Reader {
        sheet: Sheet::default(),
        notes,
        relay: String::new(),
        has_numbers,
        has_marked_lists,
    };
    reader.sheet.push_row(0, ["relay", "user", "datasets"])?;
    let mut lines = text::lines(text).peekable();
    while let Some((line, source)) = lines.next() {
        refusal::check_cell_length(source)?;
        // Each row is a user, apart from the header and totals, which get as many rows again.
        limits::USERS.check(reader.sheet.rows.len() / 2)?;
        let code = text::without_comments(source);
        if code.trim().is_empty() {
            reader.notes.skipped(|| format!("line {line}"), source.trim(), "it is a comment");
            continue;
        }
        let has_block = lines.peek().is_some_and(|(_, next)| indent(next) > indent(source));
        let statements = code.trim_end().split_terminator(';');
        if statements.clone().all(|statement| label_and_list(statement).is_some())
            && code.contains(';')
        {
            for statement in statements {
                reader.statement(line, &code, statement, false)?;
            }
        } else {
            reader.statement(line, &code, &code, has_block)?;
        }
    }
    Ok(reader.sheet)
}

struct Reader<'a> {
    sheet: Sheet,
    notes: &'a mut Notes,
    /// The relay that the last heading named.
    relay: String,
    /// Whether users and datasets go by numbers, so that a line with neither is a remark.
    has_numbers: bool,
    /// Whether lists have a colon or brackets, so that a line such as `q = 7` is not one of them.
    has_marked_lists: bool,
}

impl Reader<'_> {
    /// Reads `source`, a part of `whole_line`. `has_block` says that indented lines follow.
    fn statement(
        &mut self,
        line: usize,
        whole_line: &str,
        source: &str,
        has_block: bool,
    ) -> Result<(), Error> {
        let (source, place) = (source.trim_matches(text::is_blank), || format!("line {line}"));
        let refusal = |fault: Fault<'_>| fault.placed_in(whole_line, line);
        if self.sheet.rows.len() == 1
            && let Some(headings) = headings(source)
        {
            self.sheet.headings = Some((line, headings.map(String::from)));
            self.notes.skipped(place, source, "it is a heading");
            return Ok(());
        }
        match label_and_list(source) {
            None | Some((_, ""))
                if labels::section(source).is_some() && !source.contains([',', '[', '{']) =>
            {
                self.relay = labels::section(source).unwrap_or("").into();
            }
            Some((label, rest))
                if is_remark(label)
                    || self.has_numbers
                        && self.relay.is_empty()
                        && !labels::is_user(label)
                        && labels::section(label).is_none()
                        && !has_numbered_dataset(rest) =>
            {
                self.notes.skipped(place, source, "it names no user");
            }
            Some((label, rest))
                if rest.parse::<u64>().is_ok() && self.may_be_setting(label, source) =>
            {
                let cause =
                    "may be a setting, and not a user; remove it, or put its dataset in brackets";
                return Err(refusal(Fault::new(source, cause)));
            }
            Some((label, "")) if has_block => {
                let cause = "has indented lines under it; write a relay as `Relay North:`, \
                             and a user's datasets on its own line";
                return Err(refusal(Fault::new(label, cause)));
            }
            // `Cluster 1: [1, 3] [1, 2]` has a pair of brackets for each user.
            Some((label, rest)) if labels::section(label).is_some() => {
                let relay = labels::section(label).unwrap_or("");
                if grammar::opens_group(rest) {
                    let entries = grammar::entries(rest).map_err(refusal)?;
                    for user in literal::users_in_line(relay, &entries).map_err(refusal)? {
                        user.push(&mut self.sheet, line)?;
                    }
                } else {
                    List::parse(rest).map_err(refusal)?;
                    self.sheet.push_row(line, [relay, "1", rest])?;
                }
            }
            Some((label, rest)) => {
                let user = literal::label_cell(label).map_err(refusal)?;
                // Parsed here to give a refusal its column. A dataset as label is refused later.
                if labels::dataset_number(label).is_none() {
                    List::parse(rest).map_err(refusal)?;
                }
                if rest.is_empty() && !labels::is_user(label) {
                    self.notes.add(|| {
                        format!("Took {} (`{label:.40}`) as a user with no data.", place())
                    });
                }
                self.sheet.push_row(line, [&self.relay, &*user, rest])?;
            }
            None if self.may_have_datasets(source) => {
                let cause = format!("`{source:.40}` is not a user, a colon and its datasets");
                return Err(fault(place(), cause));
            }
            None => self.notes.skipped(place, source, "it has no colon"),
        }
        Ok(())
    }

    /// Whether a label with one bare number could be a setting, such as `K = 3`.
    fn may_be_setting(&self, label: &str, source: &str) -> bool {
        const SETTINGS: [&str; 9] = ["K", "T", "m", "n", "p", "q", "s", "field", "pieces"];
        self.has_marked_lists && source.contains('=') && !labels::is_user(label)
            || self.sheet.rows.len() == 1 && SETTINGS.contains(&label)
    }

    /// Whether skipping a line with no label could lose datasets. Titles stand above the lists.
    fn may_have_datasets(&self, source: &str) -> bool {
        if self.sheet.rows.len() > 1 {
            source.contains([',', '[', ']', '{', '}'])
                || unbulleted(source) != source
                || has_numbered_dataset(source)
        } else {
            has_numbered_dataset(source) && source.contains('(')
                || List::parse(source).is_ok_and(|list| list.is_numbers() && list.is_collection())
        }
    }
}
