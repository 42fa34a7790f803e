//! The first page: the verdict, the table, the budgets and the rates.

use super::assignment;
use super::grid::Grid;
use super::page::Page;
use super::text::{self, prose, set};
use hsa_core::Report;
use hsa_core::design::{Design, Protect, Rates};
use hsa_core::verify::{Check, Status};
use hsa_core::words::{count, list};
use itertools::Itertools;

/// In points. Three such names still fit across the page.
const WIDEST_NAME: f64 = 145.0;
/// A longer table would push the budgets off the first page.
const MOST_ROWS: usize = 25;

fn fits(name: &str) -> bool {
    text::width(name) <= WIDEST_NAME
}

/// "Relay security: passes".
pub fn outcome(check: &Check) -> String {
    let status = match check.status {
        Status::Pass => "passes",
        Status::Fail => "fails",
        Status::Unrefuted => "unrefuted",
    };
    let aside = if check.required { "" } else { " (not required)" };
    format!("{}{aside}: {status}", check.name.title())
}

impl Page {
    /// Returns the table if it is too large for this page, and so belongs in the appendix.
    pub fn summary(&mut self, design: &Design, report: &Report) -> Option<Grid> {
        self.title(design);
        let (verdict, summary) = (report.heading(), set(&report.summary));
        self.paragraph(format!("\\textbf{{{verdict}.}} {summary}"));
        if !report.checks.is_empty() {
            self.paragraph(report.checks.iter().map(|check| outcome(check) + ".").join(" "));
        }
        report.notes.iter().for_each(|note| self.paragraph(set(note)));

        let large_table = self.assignment(design);
        self.budgets(design, report.rates.as_ref());
        self.sizes(report);
        self.converse(design, report);

        large_table
    }

    pub fn title(&mut self, design: &Design) {
        let title = Some(design.title.trim()).filter(|title| !title.is_empty());
        let title = prose(title.unwrap_or("Hierarchical secure aggregation: a worked example"));
        self.paragraph(format!("{{\\LARGE {title}\\par}}"));
    }

    /// Returns the table if it is too large to stand here.
    pub fn assignment(&mut self, design: &Design) -> Option<Grid> {
        let grid = assignment::grid(design, fits);
        let is_small = grid.rows.len() <= MOST_ROWS && grid.fits_the_line();
        self.section("Assignment");
        let relays = (!design.is_star()).then(|| count(design.clusters.len(), "relay"));
        let users = count(design.user_ids().count(), design.user_noun());
        let counts =
            [count(design.datasets.len(), "dataset")].into_iter().chain(relays).chain([users]);
        let legend = if is_small {
            assignment::legend(design)
        } else {
            "The table is in the appendix.".into()
        };
        self.paragraph(format!("{}. {legend}", list(counts)));
        if is_small {
            self.paragraph(format!(
                "{{\\small\\renewcommand{{\\arraystretch}}{{1.1}}\n{}\\par}}",
                grid.whole()
            ));
            self.long_names(design);
        }
        (!is_small).then_some(grid)
    }

    /// The names that gave way to numbers in the table.
    pub fn long_names(&mut self, design: &Design) {
        let datasets =
            design.dataset_ids().map(|k| (format!("$D_{{{k}}}$"), design.dataset_label(k)));
        let relays = design.cluster_ids().map(|u| (format!("Relay {u}"), design.cluster_name(u)));
        let users = design.user_ids().map(|user| (format!("User {user}"), design.user_label(user)));
        let names =
            datasets.chain(relays).chain(users).map(|(number, name)| (number, name.plain()));
        for (number, name) in names.filter(|(_, name)| !fits(name)) {
            self.paragraph(format!("{number}: {}", prose(&name)));
        }
    }

    pub fn budgets(&mut self, design: &Design, rates: Option<&Rates>) {
        let cap = |cap: Option<usize>| cap.map_or("none".into(), |cap| cap.to_string());
        let (late, liars) = (design.relay_stragglers, design.relay_adversaries);
        let mut header = vec!["Stragglers", "Liars", "Colluders", "Replication cap"];
        let mut rows =
            vec![vec![late.to_string(), liars.to_string(), "–".into(), cap(design.replication)]];
        rows.extend(design.clusters.iter().map(|cluster| {
            let colluders =
                design.total_colluders.map_or(cluster.colluders.to_string(), |_| "–".into());
            let (late, liars) = (cluster.stragglers, cluster.adversaries);
            vec![late.to_string(), liars.to_string(), colluders, cap(cluster.replication)]
        }));
        if let Some(rates) = rates {
            header.push("Rate");
            for (row, rate) in rows.iter_mut().zip(rates.links.iter()) {
                row.push(rate.1.to_string());
            }
        }
        self.section(if rates.is_some() { "Budgets and rates" } else { "Budgets" });
        self.layers(design, &header, rows);
        if let Some(total) = design.total_colluders {
            self.paragraph(match total {
                0 => "Nobody colludes.".into(),
                _ => {
                    format!("Any {} of the network may collude.", count(total, design.user_noun()))
                }
            });
        }
        self.paragraph(match design.protect {
            Protect::All if design.trusted_relays => {
                "The relays are trusted. The server must learn only the sum."
            }
            Protect::Relays if design.trusted_relays => {
                "The relays are trusted, so no secrecy is required."
            }
            Protect::All => "The relays must learn nothing, and the server only the sum.",
            Protect::Relays => "The relays must learn nothing. The server may learn more.",
            Protect::None => "No secrecy is required.",
        });
    }

    fn sizes(&mut self, report: &Report) {
        let (Some(rates), Some(pieces), Some(keys)) = (&report.rates, report.m, report.keys) else {
            return;
        };
        let standing =
            report.key_standing().map(|own| format!(" That is {}.", prose(&own.summary())));
        self.paragraph(format!(
            "A rate is the number of symbols that one party sends for each \
             symbol of a gradient. Pieces per gradient: $m = {pieces}$. Source keys, of one piece \
             each: $n = {keys}$. The key rate is $n/m = {}$.{}",
            rates.key,
            standing.unwrap_or_default()
        ));
    }
}
