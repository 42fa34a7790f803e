//! What was skipped or assumed, for the user to see.

const MOST: usize = 40;

#[derive(Clone, Default)]
pub(super) struct Notes {
    kept: Vec<String>,
    more: usize,
}

impl Notes {
    /// Takes the note lazily, since a file can have millions of skipped lines.
    pub fn add(&mut self, note: impl FnOnce() -> String) {
        if self.kept.len() < MOST {
            self.kept.push(hsa_core::words::capital(&note()));
        } else {
            self.more += 1;
        }
    }

    pub fn skipped(&mut self, place: impl FnOnce() -> String, text: &str, why: &str) {
        let quoted = || if text.is_empty() { String::new() } else { format!(" (`{text:.40}`)") };
        self.add(|| format!("Skipped {}{}: {why}.", place(), quoted()));
    }

    pub fn finish(mut self) -> Vec<String> {
        if self.more > 0 {
            self.kept.push(format!("{} more like these.", hsa_core::words::grouped(self.more)));
        }
        self.kept
    }
}
