//! Undo and redo, as a list of documents and a place in it.

use hsa_core::Design;
use hsa_formats::Document;
use std::sync::Arc;

/// The most steps that are kept.
const DEPTH: usize = 500;

#[derive(Clone)]
pub struct History {
    documents: Vec<Document>,
    at: usize,
}

impl History {
    pub fn new(document: Document) -> Self {
        Self { documents: vec![document], at: 0 }
    }

    pub(super) fn push(&mut self, document: Document) {
        if document == *self.present() {
            return;
        }
        self.documents.truncate(self.at + 1);
        self.documents.push(document);
        self.documents.drain(..self.documents.len().saturating_sub(DEPTH));
        self.at = self.documents.len() - 1;
    }

    pub(super) fn replace_present(&mut self, document: Document) {
        self.documents[self.at] = document;
    }

    /// The designs before the present one, latest first.
    pub fn earlier(&self) -> impl Iterator<Item = &Arc<Design>> {
        self.documents[..self.at].iter().rev().map_while(|document| match document {
            Document::Design(design) => Some(design),
            Document::Problem(_) => None,
        })
    }

    pub fn present(&self) -> &Document {
        &self.documents[self.at]
    }

    pub fn can_step(&self, steps: isize) -> bool {
        self.at.checked_add_signed(steps).is_some_and(|to| to < self.documents.len())
    }

    pub(super) fn step(&mut self, steps: isize) -> Option<Document> {
        self.can_step(steps).then(|| {
            self.at = self.at.saturating_add_signed(steps);
            self.present().clone()
        })
    }
}
