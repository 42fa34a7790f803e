//! One cut in words, and its line of arithmetic.

use crate::design::{ClusterId, Design, Link, Observer, Rate, UserId};
use crate::region::{Crossing, CutRole, Finding, LimitingCut};
use crate::words::{capital, count};
use itertools::Itertools;
use num_traits::{One, Zero};

/// The most terms that a sum is written out with.
const MOST_TERMS: usize = 5;

fn sum(mut terms: Vec<String>, dots: &str) -> String {
    if terms.len() > MOST_TERMS {
        terms.splice(2..terms.len() - 1, [dots.into()]);
    }
    terms.join(" + ")
}

fn times(multiple: usize, sign: &str, what: impl std::fmt::Display) -> String {
    if multiple == 1 { what.to_string() } else { format!("{multiple}{sign}{what}") }
}

impl LimitingCut {
    /// The question that it answers, or its finding.
    pub fn heading(&self, design: &Design) -> String {
        let covers_all_schemes =
            if self.is_short() { design.is_bound_by_cuts() } else { design.has_exact_region() };
        match (&self.finding, covers_all_schemes) {
            (Finding::Floor(link, _), _) if self.rates.of(*link).is_zero() => {
                format!("{link} is 0 already")
            }
            (Finding::Floor(link, floor), _) if floor != self.rates.of(*link) => {
                format!("{link} can be lower")
            }
            (Finding::Floor(link, _), true) => format!("Why can {link} not be lower?"),
            (Finding::Floor(link, _), false) => {
                format!("Why can this construction not lower {link}?")
            }
            (Finding::Short, true) => "Why is there no scheme at these rates?".into(),
            (Finding::Short, false) => "Why can this construction not have these rates?".into(),
            (Finding::Blocked, true) => "Why is there no scheme?".into(),
            (Finding::Blocked, false) => "Why does this construction work at no rates?".into(),
            (Finding::Unreached, _) => "This construction does not reach these rates".into(),
            (Finding::Enough, _) => {
                format!("{} gets through", design.dataset_label(self.cut.dataset))
            }
        }
    }

    fn users(&self, design: &Design, role: CutRole) -> Vec<UserId> {
        design.user_ids().filter(|user| self.roles[user.0.0][user.1.0] == role).collect()
    }

    fn relays(&self, design: &Design, crossing: Crossing) -> Vec<ClusterId> {
        design.cluster_ids().filter(|u| self.bound.crossings[u.0] == crossing).collect()
    }

    /// Why a whole gradient must cross it, and who is left to carry that.
    pub fn argument(&self, design: &Design) -> String {
        let (dataset, noun) = (design.dataset_label(self.cut.dataset), design.user_noun());
        let (senders, lost) =
            (self.users(design, CutRole::Sender), self.users(design, CutRole::Lost));
        let all = senders.len() + lost.len();
        let need = match self.cut.relay {
            Some(relay) => self.secrecy(design, relay, all),
            None => format!(
                "All of {dataset}'s gradient must reach the server, {}.",
                self.holders(design)
            ),
        };
        let late = match lost.len() {
            0 => None,
            1 if all == 1 => Some(format!("That {noun} may be")),
            late if late == all => Some(format!("All {all} {noun}s may be")),
            1 => Some(format!("One of the {all} {noun}s may be")),
            late => Some(format!("{late} of the {all} {noun}s may be")),
        };
        let (word, liars) = match design.has_liars() {
            true => ("lost", Some("A liar counts as two that are lost.".to_string())),
            false => ("late", None),
        };
        let late = late.map(|who| format!("{who} {word}."));
        let relays = self.relays(design, Crossing::Relay);
        let narrow = (!relays.is_empty() && !design.is_star()).then(|| {
            let verb = if relays.len() == 1 { "passes" } else { "each pass" };
            format!("{} {verb} on at most R1.", capital(&design.relays_label(&relays)))
        });
        let slack = design.slack(Observer::Server);
        let relays_late = (slack > 0 && all > 0)
            .then(|| format!("{} may be {word}.", count(slack, design.relay_noun())));
        let liars = liars.filter(|_| late.is_some() || relays_late.is_some());
        let lowered = (self.in_use != self.rates)
            .then(|| format!("This construction then sends only R1 = {}.", self.in_use.relay));
        [Some(need), late, narrow, relays_late, liars, lowered].into_iter().flatten().join(" ")
    }

    /// How few hold the dataset: clusters where only relays limit the cut, and else users.
    fn holders(&self, design: &Design) -> String {
        let holders = design.user_ids().filter(|&user| design.holds(user, self.cut.dataset));
        let clusters = holders.clone().map(|user| user.0).dedup().collect_vec();
        let (number, who) = match (holders.count(), &self.bound.terms()[..], &clusters[..]) {
            (0, ..) => return "but nobody holds it".into(),
            (_, [(_, Link::Relays)], [only]) => (1, design.cluster_label(*only)),
            (_, [(_, Link::Relays)], _) if !design.is_star() => {
                (clusters.len(), count(clusters.len(), "cluster"))
            }
            (users, ..) => (users, count(users, design.user_noun())),
        };
        format!("and only {who} {} it", if number == 1 { "holds" } else { "hold" })
    }

    /// `left` are the users whose messages the relay and its colluders do not know.
    fn secrecy(&self, design: &Design, relay: ClusterId, left: usize) -> String {
        let (dataset, noun) = (design.dataset_label(self.cut.dataset), design.user_noun());
        let relay = capital(&design.observer_label(Observer::Relay(relay)));
        let secret = match &self.users(design, CutRole::Colluder)[..] {
            [] => format!("{relay} hears its own {noun}s, and the sum must stay secret from it."),
            users => format!(
                "{relay} hears its own {noun}s, and {} may collude with it. As {} {dataset}, the sum \
                 must stay secret from them.",
                design.users_label(users),
                if users.len() == 1 { format!("that {noun} lacks") } else { "they lack".into() }
            ),
        };
        let rest = match left {
            0 => return format!("{secret} But no other message is left, so the sum is known."),
            1 => format!("the one other {noun} sends"),
            _ => format!("the {left} other {noun}s send"),
        };
        format!(
            "{secret} All messages together give the sum, so part of it shows unless {rest} a whole \
             gradient's worth."
        )
    }

    /// Its inequality, unless it has no sender. The signs are a minus, an ellipsis and "at least".
    pub fn inequality(&self, symbol: fn(Link) -> String, signs: [&str; 3]) -> Option<String> {
        let ([minus, dots, at_least], lost) = (signs, self.bound.lost);
        let term = |(multiple, link): (usize, Link)| times(multiple, " ", symbol(link));
        let terms = self.bound.terms().into_iter().map(term).collect_vec();
        let lost = if lost > 0 {
            format!(" {minus} {}", term((lost, Link::Relays)))
        } else {
            String::new()
        };
        (!terms.is_empty()).then(|| format!("{}{lost} {at_least} 1", sum(terms, dots)))
    }

    /// Its inequality in plain symbols, and its arithmetic.
    pub fn line(&self) -> String {
        let bound = self.inequality(|link| link.to_string(), ["−", "…", "≥"]);
        bound.into_iter().chain([self.arithmetic()]).join(". ")
    }

    /// How much less than a gradient it carries, if it does.
    pub fn missing(&self) -> Option<Rate> {
        let (carried, needed) = self.bound.sides(&self.in_use);
        (carried < needed).then(|| needed - carried)
    }

    /// Its inequality at the rates, and what follows.
    pub fn arithmetic(&self) -> String {
        let terms = self.bound.terms().into_iter();
        let mut terms =
            terms.map(|(multiple, link)| (multiple, self.in_use.of(link))).collect_vec();
        if terms.is_empty() {
            return "Nothing gets through, whatever the rates.".into();
        }
        if terms.len() > MOST_TERMS {
            terms.sort_by(|a, b| b.1.cmp(a.1));
            let join = |a: (usize, _), b: (usize, _)| match a.1 == b.1 {
                true => Ok((a.0 + b.0, a.1)),
                false => Err((a, b)),
            };
            terms = terms.into_iter().coalesce(join).collect();
        }
        let mut left = sum(terms.iter().map(|term| times(term.0, " × ", term.1)).collect(), "…");
        if self.bound.lost > 0 {
            left += &format!(" − {}", times(self.bound.lost, " × ", &self.in_use.relay));
        }
        let (carried, needed) = self.bound.sides(&self.in_use);
        let total = (&carried + Rate::one() - &needed).to_string();
        let here = if left == total {
            format!("Here it is {total}")
        } else {
            format!("Here {left} = {total}")
        };
        match (&self.finding, self.missing()) {
            (_, Some(missing)) => format!("{here}, so {missing} of a gradient is missing."),
            (Finding::Floor(link, floor), _) if floor != self.rates.of(*link) => {
                match floor.is_zero() {
                    true => format!("{here}. No cut needs {link}, so it can fall to 0."),
                    false => format!("{here}, so {link} can fall to {floor}."),
                }
            }
            (Finding::Unreached, _) => {
                format!(
                    "{here}. No cut carries too little, so another scheme may have these rates."
                )
            }
            _ if carried == needed => format!("{here}, with nothing to spare."),
            _ => format!("{here}, with {} to spare.", carried - needed),
        }
    }
}
