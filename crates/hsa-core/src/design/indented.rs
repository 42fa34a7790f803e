//! The layout of a saved design file, in which a matrix has one row on each line.

use serde_json::ser::Formatter;
use std::io::{Result, Write};

#[derive(Default)]
pub(super) struct Indented {
    /// For each open list or object, whether its items stand on lines of their own.
    open: Vec<bool>,
    at_first_item: bool,
}

impl Indented {
    fn new_line<W: ?Sized + Write>(&self, out: &mut W) -> Result<()> {
        write!(out, "\n{:1$}", "", self.open.len())
    }

    fn begin<W: ?Sized + Write>(&mut self, out: &mut W, bracket: char) -> Result<()> {
        if let (true, Some(has_lines)) =
            (std::mem::take(&mut self.at_first_item), self.open.last_mut())
        {
            *has_lines = true;
            self.new_line(out)?;
        }
        self.open.push(bracket == '{');
        write!(out, "{bracket}")
    }

    fn end<W: ?Sized + Write>(&mut self, out: &mut W, bracket: char) -> Result<()> {
        self.at_first_item = false;
        if self.open.pop() == Some(true) {
            self.new_line(out)?;
        }
        write!(out, "{bracket}")
    }
}

impl Formatter for Indented {
    fn begin_array<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.begin(out, '[')
    }

    fn end_array<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.end(out, ']')
    }

    fn begin_object<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.begin(out, '{')
    }

    fn end_object<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.end(out, '}')
    }

    fn begin_array_value<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> Result<()> {
        self.at_first_item = first;
        match (first, self.open.last()) {
            (true, _) => Ok(()),
            (_, Some(true)) => self.begin_object_key(out, false),
            _ => write!(out, ", "),
        }
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> Result<()> {
        write!(out, "{}", if first { "" } else { "," })?;
        self.new_line(out)
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        write!(out, ": ")
    }
}
