//! One cut in words, and its line of arithmetic.

use crate::design::{ClusterId, Design, Link, Observer, UserId};
use crate::region::{Crossing, CutRole, Finding, LimitingCut};
use crate::sorting::Sorting;
use crate::words::{Joined, Say, Sentence, count, say};
use itertools::Itertools;
use num_traits::Zero;

/// The most terms that a sum is written out with.
const MOST_TERMS: usize = 5;

fn sum(mut terms: Vec<Sentence>) -> Sentence {
    if terms.len() > MOST_TERMS {
        terms.splice(2..terms.len() - 1, ["…".into()]);
    }
    terms.joined(" + ")
}

fn times(multiple: usize, sign: &str, what: impl Say) -> Sentence {
    if multiple == 1 { what.say() } else { say!("{}{}{}", multiple, sign, what) }
}

impl LimitingCut {
    /// The question that it answers, or its finding.
    pub fn heading(&self, design: &Design) -> Sentence {
        let covers_all_schemes =
            if self.is_short() { design.is_bound_by_cuts() } else { design.has_exact_region() };
        match (&self.finding, covers_all_schemes) {
            (Finding::Floor(link, _), _) if self.rates.of(*link).is_zero() => {
                say!("{} is 0 already", link)
            }
            (Finding::Floor(link, floor), _) if floor != self.rates.of(*link) => {
                say!("{} can be lower", link)
            }
            (Finding::Floor(link, _), true) => say!("Why can {} not be lower?", link),
            (Finding::Floor(link, _), false) => {
                say!("Why can this construction not lower {}?", link)
            }
            (Finding::Short, true) => "Why is there no scheme at these rates?".into(),
            (Finding::Short, false) => "Why can this construction not have these rates?".into(),
            (Finding::Blocked, true) => "Why is there no scheme?".into(),
            (Finding::Blocked, false) => "Why does this construction work at no rates?".into(),
            (Finding::Unreached, _) => "This construction does not reach these rates".into(),
            (Finding::Enough, _) => {
                say!("{} gets through", design.dataset_label(self.cut.dataset))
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
    pub fn argument(&self, design: &Design) -> Sentence {
        let (dataset, noun) = (design.dataset_label(self.cut.dataset), design.user_noun());
        let (senders, lost) =
            (self.users(design, CutRole::Sender), self.users(design, CutRole::Lost));
        let all = senders.len() + lost.len();
        let need = match self.cut.relay {
            Some(relay) => self.secrecy(design, relay, all),
            None => say!(
                "All of {}'s gradient must reach the server, {}.",
                dataset,
                self.holders(design)
            ),
        };
        let late = match lost.len() {
            0 => None,
            1 if all == 1 => Some(say!("That {} may be", noun)),
            late if late == all => Some(say!("All {} {}s may be", all, noun)),
            1 => Some(say!("One of the {} {}s may be", all, noun)),
            late => Some(say!("{} of the {} {}s may be", late, all, noun)),
        };
        let (word, liars) = match design.has_liars() {
            true => ("lost", Some("A liar counts as two that are lost.".into())),
            false => ("late", None),
        };
        let late = late.map(|who| say!("{} {}.", who, word));
        let relays = self.relays(design, Crossing::Relay);
        let narrow = (!relays.is_empty() && !design.is_star()).then(|| {
            let verb = if relays.len() == 1 { "passes" } else { "each pass" };
            say!("{} {} on at most $R1$.", design.relays_label(&relays).capital(), verb)
        });
        let slack = design.slack(Observer::Server);
        let relays_late = (slack > 0 && all > 0)
            .then(|| say!("{} may be {}.", count(slack, design.relay_noun()), word));
        let liars = liars.filter(|_| late.is_some() || relays_late.is_some());
        let lowered = (self.in_use != self.rates)
            .then(|| say!("This construction then sends only $R1$ = {}.", self.in_use.relay));
        [Some(need), late, narrow, relays_late, liars, lowered].into_iter().flatten().joined(" ")
    }

    /// How few hold the dataset: clusters where only relays limit the cut, and else users.
    fn holders(&self, design: &Design) -> Sentence {
        let holders = design.user_ids().filter(|&user| design.holds(user, self.cut.dataset));
        let clusters = holders.clone().map(|user| user.0).dedup().collect_vec();
        let (number, who) = match (holders.count(), &self.bound.terms()[..], &clusters[..]) {
            (0, ..) => return "but nobody holds it".into(),
            (_, [(_, Link::Relays)], [only]) => (1, design.cluster_label(*only)),
            (_, [(_, Link::Relays)], _) if !design.is_star() => {
                (clusters.len(), count(clusters.len(), "cluster").into())
            }
            (users, ..) => (users, count(users, design.user_noun()).into()),
        };
        say!("and only {} {} it", who, if number == 1 { "holds" } else { "hold" })
    }

    /// `left` are the users whose messages the relay and its colluders do not know.
    fn secrecy(&self, design: &Design, relay: ClusterId, left: usize) -> Sentence {
        let (dataset, noun) = (design.dataset_label(self.cut.dataset), design.user_noun());
        let relay = design.observer_label(Observer::Relay(relay)).capital();
        let secret = match &self.users(design, CutRole::Colluder)[..] {
            [] => say!("{} hears its own {}s, and the sum must stay secret from it.", relay, noun),
            users => say!(
                "{} hears its own {}s, and {} may collude with it. As {} {}, the sum \
                 must stay secret from them.",
                relay,
                noun,
                design.users_label(users),
                if users.len() == 1 { say!("that {} lacks", noun) } else { "they lack".into() },
                dataset
            ),
        };
        let rest = match left {
            0 => return say!("{} But no other message is left, so the sum is known.", secret),
            1 => say!("the one other {} sends", noun),
            _ => say!("the {} other {}s send", left, noun),
        };
        say!(
            "{} All messages together give the sum, so part of it shows unless {} a whole \
             gradient's worth.",
            secret,
            rest
        )
    }

    /// Its inequality, unless it has no sender.
    pub fn inequality(&self) -> Option<Sentence> {
        let terms = self
            .bound
            .terms()
            .into_iter()
            .map(|(multiple, link)| times(multiple, " ", link))
            .collect_vec();
        let lost =
            (self.bound.lost > 0).then(|| say!(" − {}", times(self.bound.lost, " ", Link::Relays)));
        (!terms.is_empty()).then(|| say!("{}{} ≥ 1", sum(terms), lost))
    }

    /// Its inequality and its arithmetic.
    pub fn line(&self) -> Sentence {
        [self.inequality(), Some(self.arithmetic())].joined(". ")
    }

    /// Its inequality at the rates, and what follows.
    pub fn arithmetic(&self) -> Sentence {
        let terms = self.bound.terms().into_iter();
        let mut terms =
            terms.map(|(multiple, link)| (multiple, self.in_use.of(link))).collect_vec();
        if terms.is_empty() {
            return "Nothing gets through, whatever the rates.".into();
        }
        if terms.len() > MOST_TERMS {
            terms = terms.into_iter().ordered_by(|a, b| b.1.cmp(a.1)).collect();
            let join = |a: (usize, _), b: (usize, _)| match a.1 == b.1 {
                true => Ok((a.0 + b.0, a.1)),
                false => Err((a, b)),
            };
            terms = terms.into_iter().coalesce(join).collect();
        }
        let mut left = sum(terms.iter().map(|term| times(term.0, " × ", term.1)).collect());
        if self.bound.lost > 0 {
            left = left + say!(" − {}", times(self.bound.lost, " × ", &self.in_use.relay));
        }
        let (total, gap) = self.balance();
        let total = total.say();
        let here = if left == total {
            say!("Here it is {}", total)
        } else {
            say!("Here {} = {}", left, total)
        };
        match (&self.finding, self.is_short()) {
            (_, true) => say!("{}, so {} of a gradient is missing.", here, gap),
            (Finding::Floor(link, floor), _) if floor != self.rates.of(*link) => {
                match floor.is_zero() {
                    true => say!("{}. No cut needs {}, so it can fall to 0.", here, link),
                    false => say!("{}, so {} can fall to {}.", here, link, floor),
                }
            }
            (Finding::Unreached, _) => {
                say!("{}. No cut carries too little, so another scheme may have these rates.", here)
            }
            _ if gap.is_zero() => say!("{}, with nothing to spare.", here),
            _ => say!("{}, with {} to spare.", here, gap),
        }
    }
}
