//! The source of a document, and the things that it is set from.

use super::grid::{Cell, Grid};
use super::worksheet;
use hsa_core::{Design, narrate::Worksheet, words::capital};

pub struct Page(pub String);

impl Page {
    pub fn paragraph(&mut self, source: impl AsRef<str>) {
        self.0.extend([source.as_ref(), "\n\n"]);
    }

    pub fn section(&mut self, title: &str) {
        self.paragraph(format!("\\section{{{title}}}"));
    }

    pub fn subsection(&mut self, title: &str) {
        self.paragraph(format!("\\subsection*{{{title}}}"));
    }

    /// A row for the relays and one for each cluster.
    pub fn layers(&mut self, design: &Design, header: &[&str], rows: Vec<Vec<String>>) {
        let [relay, cluster] = [design.relay_noun(), design.cluster_noun()].map(capital);
        let names = [relay + "s"].into_iter().chain((1..).map(|u| format!("{cluster} {u}")));
        let rows = names.zip(rows).map(|(name, row)| {
            [name].into_iter().chain(row).map(Cell::text).collect::<Vec<Cell>>()
        });
        let header = [&""].into_iter().chain(header).map(Cell::text).collect();
        self.0 += &Grid::new(1, [header].into_iter().chain(rows).collect()).blocks();
    }

    pub fn worksheet(&mut self, sheet: &Worksheet) {
        let blocks = worksheet::blocks(sheet).into_iter().map(|table| format!("\\fit{{{table}}}"));
        self.paragraph(worksheet::figure(sheet, &Vec::from_iter(blocks).join("\\par\\medskip\n")));
    }
}
