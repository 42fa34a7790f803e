//! Everything that is printed. Names come from files, so nothing that could steer a terminal
//! reaches one unescaped.

use crate::args::Job;
use crate::{Failure, save};
use serde::Serialize;
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};

/// Control characters, and the marks that reorder a line.
fn steers_terminal(letter: char) -> bool {
    letter.is_control() || matches!(letter, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The escapes are JSON's, so a JSON string keeps its meaning.
fn push_escaped(out: &mut String, line: &str) {
    for letter in line.chars() {
        if steers_terminal(letter) {
            out.push_str(&format!("\\u{:04x}", u32::from(letter)));
        } else {
            out.push(letter);
        }
    }
    out.push('\n');
}

/// A result on its way to standard output, or to the file of `-o`.
#[derive(Default)]
pub struct Text(String);

impl Text {
    /// Text whose own line breaks are meant.
    pub fn of_lines(lines: &str) -> Self {
        let mut text = Self::default();
        lines.lines().for_each(|line| text.line(line));
        text
    }

    /// An export, byte for byte unless it goes to a terminal.
    pub fn of_file(file: String, job: &Job) -> Self {
        let is_shown = job.output().is_none() && io::stdout().is_terminal();
        if is_shown { Self::of_lines(&file) } else { Self(file) }
    }

    pub fn json(value: &impl Serialize) -> Result<Self, Failure> {
        let json = serde_json::to_string(value).map_err(|error| Failure::Write(error.into()))?;
        Ok(Self::of_lines(&json))
    }

    pub fn line(&mut self, line: impl Display) {
        push_escaped(&mut self.0, &line.to_string());
    }

    /// A line with an empty one before it, unless it is the first.
    pub fn paragraph(&mut self, line: impl Display) {
        if !self.0.is_empty() {
            self.0.push('\n');
        }
        self.line(line);
    }

    /// A block of lines, set in after an empty one.
    pub fn indented(&mut self, block: impl Display) {
        self.0.push('\n');
        block.to_string().lines().for_each(|line| self.line(format!("   {line}")));
    }

    /// A reader that has seen enough, such as `head`, is no failure.
    pub fn print(&self, job: &Job) -> Result<(), Failure> {
        if let Some(path) = job.output() {
            return save::replace(path, self.0.as_bytes())
                .map_err(|error| Failure::Save(path.display().to_string(), error));
        }
        let mut out = io::stdout().lock();
        match out.write_all(self.0.as_bytes()).and_then(|()| out.flush()) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Failure::Write(error)),
            _ => Ok(()),
        }
    }
}

/// A line on standard error. If that is closed too, there is nobody left to tell.
pub fn remark(kind: &str, message: impl Display) {
    let mut line = String::new();
    push_escaped(&mut line, &format!("{kind}: {message}"));
    let _ = io::stderr().write_all(line.as_bytes());
}

pub fn notes(notes: &[impl Display]) {
    notes.iter().for_each(|note| remark("note", note));
}
