//! From a collection that a program printed, such as `{0: [0, 1], 1: [1, 2]}`, to cells.

use super::sheet::Sheet;
use crate::read::bytes::text;
use crate::read::refusal;
use crate::read::vocabulary::grammar::{self, Entry, Fault};
use crate::read::vocabulary::items::{self, as_cell};
use crate::read::vocabulary::labels::{self, Heading, Id};
use crate::read::vocabulary::numbers::is_number;
use crate::read::vocabulary::reading::{NOT_A_LIST, Reading};
use hsa_core::design::{Error, limits};
use std::borrow::Cow;

/// A user's labels, as cells, and its datasets.
pub(super) struct ListedUser<'a> {
    relay: Cow<'a, str>,
    user: Cow<'a, str>,
    datasets: Vec<Cow<'a, str>>,
    /// Its list as written.
    source: &'a str,
}

impl ListedUser<'_> {
    pub fn push(&self, sheet: &mut Sheet, line: usize) -> Result<(), Error> {
        sheet.push_row(line, [&self.relay, &self.user].into_iter().chain(&self.datasets))
    }
}

/// The text from the bracket that it opens with, after a prompt, a name and MATLAB's `1×3 cell array`.
fn body(code: &str) -> Option<&str> {
    let text = code.trim_start();
    let text =
        [">>>", ">>", "gap>"].iter().find_map(|sign| text.strip_prefix(sign)).unwrap_or(text);
    let after_name = text.trim_start_matches(|c: char| c.is_alphanumeric() || " \t_.".contains(c));
    let value = after_name.strip_prefix(":=").or(after_name.strip_prefix('='));
    let text = value.unwrap_or(text).trim_start();
    let after_size = text.trim_start_matches(|c: char| c.is_ascii_digit() || "x× ".contains(c));
    let text = after_size.strip_prefix("cell array").unwrap_or(text).trim_start();
    // `(1,2)` is a user, and `{\bf A}` is LaTeX.
    let is_other = text.starts_with("{\\")
        || text.strip_prefix('(').is_some_and(|rest| !grammar::opens_group(rest.trim_start()));
    // Lines such as `A = [1, 2]` and `B = [2, 3]` are a list each.
    let mut lines = text::lines(text).map(|(_, line)| line);
    let is_closed =
        |line: &str| line.matches(['[', '{', '(']).count() == line.matches([']', '}', ')']).count();
    let is_lines = value.is_some()
        && lines.next().is_some_and(|line| is_closed(line) && !line.contains("[["))
        && lines.next().is_some_and(|line| line.contains(['=', ':']));
    (grammar::opens_group(text) && !is_other && !is_lines).then_some(text)
}

/// Whether the text is a collection. One pair of square brackets is a MATLAB matrix instead.
pub(super) fn is_literal(text: &str) -> bool {
    let head = text::without_comments(text::head(text, 1 << 16));
    body(&head).is_some_and(|body| match body.split_once('[') {
        Some((call, rest)) if !call.contains('{') && call.matches('(').count() <= 1 => {
            rest.contains(['[', '{', '('])
        }
        _ => true,
    })
}

pub(super) fn cells(text: &str, chosen: Option<Reading>) -> Result<Sheet, Error> {
    let code = text::without_comments(text);
    let refusal = |fault: Fault<'_>| fault.placed_in(&code, 1);
    let body = body(&code).unwrap_or(&code).trim_end().trim_end_matches(';');
    let mut entries = grammar::entries(body).map_err(refusal)?;
    // In `A = {1, 2}, B = {2, 3}`, the first name is a user's, and not the collection's.
    if let [Entry { key: None, .. }, Entry { key: Some(_), .. }, ..] = entries[..] {
        entries = grammar::entries(&code).map_err(refusal)?;
    }
    let entries = inside_outer_brackets(&entries);
    refusal::check_width(entries.len())?;
    let (mut sheet, mut lines) = (Sheet::default(), text::LineCounter::new(&code));
    let usual =
        entries.iter().all(is_bare_row).then(|| Reading::of(entries.iter().map(words), true));
    // True and False make a grid, but are not numbers.
    let is_numbers = usual.is_some() && entries.iter().flat_map(words).all(is_number);
    let reading = chosen.filter(|_| is_numbers).or(usual);
    sheet.reading = reading.filter(|_| is_numbers);
    if entries.iter().all(|entry| entry.group.is_none()) {
        return Err(refusal(Fault::new(
            body,
            "is one list; give each user a list in brackets of its own",
        )));
    } else if reading == Some(Reading::Lists) {
        if let Some(entry) = entries.iter().find(|entry| !Reading::is_list(words(entry))) {
            return Err(refusal(Fault::new(entry.source, NOT_A_LIST)));
        }
    } else if let Some(reading) = reading {
        for entry in entries {
            if words(entry).next().is_none() {
                let cause = match reading {
                    Reading::Grid => "is an empty row in a grid of 0 and 1",
                    _ => "is an empty row in an encoding matrix",
                };
                return Err(refusal(Fault::new(entry.source, cause)));
            }
            sheet.push_row(lines.line_of(entry.source), words(entry))?;
        }
        return Ok(sheet);
    }
    sheet.push_row(0, ["relay", "user", "datasets"])?;
    limits::USERS.check(entries.iter().map(|entry| user_count(entry)).sum())?;
    for user in users(entries).map_err(refusal)? {
        user.push(&mut sheet, lines.line_of(user.source))?;
    }
    Ok(sheet)
}

/// The entries of the one group that holds all the others, if there is such a group.
fn inside_outer_brackets<'e, 'a>(entries: &'e [Entry<'a>]) -> &'e [Entry<'a>] {
    match entries {
        [Entry { key: None, group: Some(group), .. }] => group,
        _ => entries,
    }
}

fn inner<'e, 'a>(entry: &'e Entry<'a>) -> &'e [Entry<'a>] {
    entry.group.as_deref().unwrap_or_default()
}

fn user_count(entry: &Entry<'_>) -> usize {
    inner(entry).iter().filter(|entry| entry.group.is_some()).count().max(1)
}

fn words<'a>(row: &Entry<'a>) -> impl Iterator<Item = &'a str> {
    let cells = inner(row).iter().map(|cell| items::unquoted(cell.source).unwrap_or(cell.source));
    // One word past the widest row is enough to refuse it.
    cells.flat_map(str::split_whitespace).take(2 * limits::USERS.most + 1)
}

fn is_bare_row(row: &Entry<'_>) -> bool {
    let is_bare =
        |word: &str| is_number(word) || matches!(word, "True" | "False" | "true" | "false");
    row.key.is_none()
        && row.group.is_some()
        && inner(row).iter().all(|cell| cell.key.is_none() && cell.group.is_none())
        && words(row).all(is_bare)
}

/// The key and the value of `"A": [1, 2]`, or of `("A", [1, 2])` as a dict's items are printed.
fn labelled<'e, 'a>(entry: &'e Entry<'a>) -> (Option<&'a str>, &'e Entry<'a>) {
    match (entry.key, inner(entry)) {
        (None, [Entry { key: None, group: None, source }, value])
            if entry.source.starts_with('(') && value.key.is_none() && value.group.is_some() =>
        {
            (Some(source), value)
        }
        (key, _) => (key, entry),
    }
}

/// The users of a collection that is two deep, or three deep with the relays outermost.
fn users<'a>(entries: &[Entry<'a>]) -> Result<Vec<ListedUser<'a>>, Fault<'a>> {
    let has_field = |entry, wanted| field(entry, wanted).is_some();
    let is_relay = |entry| inner(labelled(entry).1).iter().any(|entry| entry.group.is_some());
    if entries.iter().all(|entry| entry.key.is_none() && has_field(entry, Heading::User)) {
        return entries.iter().map(record).collect();
    } else if !entries.iter().any(is_relay) {
        return users_of("".into(), entries);
    }
    let mut users = Vec::new();
    for (relay, entry) in labels_of(entries)? {
        if !is_relay(entry) {
            return Err(Fault::new(entry.source, "is not a list for each user, as the others are"));
        } else if let [Entry { key: Some(key), .. }] = entries
            && Id::of(&relay, labels::relay_number).number().is_none()
        {
            return Err(Fault::new(
                key,
                "may name a relay or the whole table; remove it, or write `Relay 1`",
            ));
        }
        users.extend(users_of(relay, inner(entry))?);
    }
    Ok(users)
}

/// Each entry's value, with its key as a cell, or its number where there are no keys.
fn labels_of<'e, 'a>(
    entries: &'e [Entry<'a>],
) -> Result<Vec<(Cow<'a, str>, &'e Entry<'a>)>, Fault<'a>> {
    let has_keys = entries.first().is_some_and(|entry| labelled(entry).0.is_some());
    let label = |(number, entry): (usize, &'e Entry<'a>)| match labelled(entry) {
        (Some(key), _) if heading(key).is_some_and(Heading::is_party) => {
            Err(Fault::new(key, "is a heading, where the label of a user or a relay should be"))
        }
        (Some(key), value) if has_keys => Ok((label_cell(key)?, value)),
        (None, value) if !has_keys => Ok((number.to_string().into(), value)),
        _ => Err(Fault::new(
            entry.key.unwrap_or(entry.source),
            "stands where some lists have a label and some have none",
        )),
    };
    (1..).zip(entries).map(label).collect()
}

/// The label of a user or a relay as a cell.
pub(super) fn label_cell(label: &str) -> Result<Cow<'_, str>, Fault<'_>> {
    match items::unquoted(label) {
        Some("") => Err(Fault::new(label, "is an empty label")),
        None if labels::pair(label).is_none()
            && (items::has_syntax(label) || label.starts_with('(')) =>
        {
            Err(Fault::new(label, "is not a label; if it is a name, quote it"))
        }
        _ => as_cell(label),
    }
}

/// The users in the entries after `Relay 1:`, which have a list each.
pub(super) fn users_in_line<'a>(
    relay: &'a str,
    entries: &[Entry<'a>],
) -> Result<Vec<ListedUser<'a>>, Fault<'a>> {
    let nested = inside_outer_brackets(entries);
    users_of(
        relay.into(),
        if nested.iter().any(|entry| entry.group.is_some()) { nested } else { entries },
    )
}

fn users_of<'a>(
    relay: Cow<'a, str>,
    entries: &[Entry<'a>],
) -> Result<Vec<ListedUser<'a>>, Fault<'a>> {
    let listed = |(user, list): (Cow<'a, str>, &Entry<'a>)| {
        Ok(ListedUser {
            relay: relay.clone(),
            user,
            datasets: datasets(list)?,
            source: list.source,
        })
    };
    labels_of(entries)?.into_iter().map(listed).collect()
}

fn datasets<'a>(list: &Entry<'a>) -> Result<Vec<Cow<'a, str>>, Fault<'a>> {
    let Some(group) = &list.group else {
        return Err(Fault::new(list.source, "is not a list; put each user's datasets in brackets"));
    };
    let items = items::items(group)?;
    let is_numbered = |item: &str| items::is_numbered(items::unquoted(item).unwrap_or(item));
    if items.iter().any(|item| is_numbered(item) != is_numbered(items[0])) {
        return Err(Fault::new(
            list.source,
            "mixes names and numbers, so it may not be a list of datasets",
        ));
    }
    items.into_iter().map(as_cell).collect()
}

fn heading(key: &str) -> Option<Heading> {
    Heading::of(items::unquoted(key).unwrap_or(key))
}

fn field<'e, 'a>(record: &'e Entry<'a>, wanted: Heading) -> Option<&'e Entry<'a>> {
    inner(record)
        .iter()
        .find(|field| field.group.is_none() && field.key.and_then(heading) == Some(wanted))
}

/// The user in `{"client": "A", "classes": [1, 2]}`.
fn record<'a>(entry: &Entry<'a>) -> Result<ListedUser<'a>, Fault<'a>> {
    let [relay, user] = [Heading::Relay, Heading::User].map(|wanted| field(entry, wanted));
    let label = |field: Option<&Entry<'a>>| field.map_or(Ok("".into()), |f| label_cell(f.source));
    match inner(entry).iter().find(|field| field.group.is_some()) {
        Some(list) if inner(entry).len() == 2 + usize::from(relay.is_some()) => Ok(ListedUser {
            relay: label(relay)?,
            user: label(user)?,
            datasets: datasets(list)?,
            source: list.source,
        }),
        _ => Err(Fault::new(
            entry.source,
            "should have a user, one list, and at most a relay besides",
        )),
    }
}
