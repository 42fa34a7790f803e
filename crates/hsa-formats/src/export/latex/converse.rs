//! The cuts and the key chain of a report, as a short converse for its table.

use super::page::Page;
use super::text::{formula, prose, set, symbol};
use hsa_core::{
    Design, Link, LinkRates, Report, Verdict, design::Observer, design::RateChoice,
    region::LimitingCut, words::count,
};

const MOST_CUTS: usize = 4;
const MOST_LINKS: usize = 12;

/// Those of the scheme, or else those that were asked for.
fn rates(design: &Design, report: &Report) -> Option<LinkRates> {
    match (&report.rates, &design.rates) {
        (Some(rates), _) => Some(rates.links.clone()),
        (None, Some(RateChoice::Given(rates))) => Some(rates.clone()),
        _ => None,
    }
}

impl Page {
    pub fn converse(&mut self, design: &Design, report: &Report) {
        let Some(region) = &report.region else { return };
        if region.cuts.is_empty() && report.rates.is_none() {
            return;
        }
        self.section(if region.exact || region.rules_out(design) {
            "Converse"
        } else {
            "Limits of this construction"
        });
        // An infeasible design's verdict has said it already.
        if report.rates.is_some() {
            self.paragraph(set(&region.summary(design, report.verdict)));
        }
        region.theorem_beaten().iter().for_each(|sentence| self.paragraph(set(sentence)));
        // That its rates cannot fall is no merit of a scheme that fails.
        if report.verdict == Verdict::Fails && region.contains {
            return;
        }
        let rates = rates(design, report);
        for stops in region.cuts.iter().take(MOST_CUTS).map(|cut| cut.stops) {
            let link = stops.unwrap_or(Link::Relays);
            let Some(cut) = LimitingCut::new(design, rates.as_ref(), link) else { continue };
            let lead =
                stops.map(|link| format!("${}$: ", symbol(&link.symbol()))).unwrap_or_default();
            let bound = cut
                .inequality()
                .map(|bound| format!("So {}. ", formula(&bound)))
                .unwrap_or_default();
            let (argument, arithmetic) = (set(&cut.argument(design)), set(&cut.arithmetic()));
            self.paragraph(format!("{lead}{argument} {bound}{arithmetic}"));
        }
        if let Some(others) = region.cuts.len().checked_sub(MOST_CUTS).filter(|&others| others > 0)
        {
            self.paragraph(format!("Left out: {} of the same kinds.", count(others, "more cut")));
        }
    }

    pub fn key_chain(&mut self, design: &Design, report: &Report) {
        let (Some(standing), Some(bound)) = (report.key_standing(), &report.key_bound) else {
            return;
        };
        self.section("Converse for the keys");
        self.paragraph(prose(&standing.conclusion()));
        let links = bound.links(standing.pieces);
        for link in links.iter().take(MOST_LINKS) {
            let title =
                link.block_title(design).map(|title| format!("\\emph{{{}.}} ", set(&title)));
            let (argument, arithmetic) = (set(&link.argument(design)), set(&link.arithmetic()));
            self.paragraph(format!("{}{argument} {arithmetic}", title.unwrap_or_default()));
        }
        if links.len() > MOST_LINKS {
            self.paragraph(format!(
                "Left out: {} of the same kinds.",
                count(links.len() - MOST_LINKS, "more link")
            ));
        }
        let Some(last) = links.last() else { return };
        let allowance =
            (last.receiver == Observer::Server).then(|| prose(&standing.allowance()) + " ");
        self.paragraph(format!(
            "{}No two links can share key, so the key rate is at least ${}$.",
            allowance.unwrap_or_default(),
            bound.rate
        ));
    }
}
