//! The cuts of a report, as a short converse for its table.

use super::page::Page;
use super::text::{formula, set, symbol};
use hsa_core::{
    Design, Link, LinkRates, Report, Verdict, design::RateChoice, region::LimitingCut, words::count,
};

const MOST_CUTS: usize = 4;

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
}
