//! The flags that override a design's budgets and options.

use crate::Failure;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use hsa_core::algebra::Field;
use hsa_core::construct::{Dependents, Plan, Scheme};
use hsa_core::design::{
    Budget, ClusterId, Construction, Design, Error, KeyChoice, KeysHeld, LinkRates, Protect,
    RateChoice,
};
use hsa_core::words::{count, list};
use serde::de::DeserializeOwned;
use std::num::NonZeroUsize;

/// One number for all clusters, or one for each.
#[derive(Clone)]
struct Budgets(Vec<usize>);

#[derive(clap::Args)]
#[command(next_help_heading = "Overriding the file")]
pub struct Flags {
    /// Late users: one number for all clusters, or one for each, as 0,1
    #[arg(long, value_name = "COUNTS", value_parser = budgets, allow_hyphen_values = true)]
    stragglers: Option<Budgets>,
    /// Colluding users in each cluster, in place of a total
    #[arg(long, value_name = "COUNTS", value_parser = budgets, allow_hyphen_values = true)]
    colluders: Option<Budgets>,
    /// Lying users in each cluster
    #[arg(long, value_name = "COUNTS", value_parser = budgets, allow_hyphen_values = true)]
    adversaries: Option<Budgets>,
    /// Late relays, which in a star are the workers
    #[arg(long, value_name = "COUNT", allow_negative_numbers = true)]
    relay_stragglers: Option<usize>,
    /// Lying relays, which in a star are the workers
    #[arg(long, value_name = "COUNT", allow_negative_numbers = true)]
    relay_adversaries: Option<usize>,
    /// Colluding users of the whole network, in place of a budget for each cluster
    #[arg(long, value_name = "COUNT", allow_negative_numbers = true)]
    total_colluders: Option<usize>,
    /// The security that the verdict requires
    #[arg(long, value_name = "WHOM", value_parser = one_of::<Protect>(&["all", "relays", "none"]))]
    protect: Option<Protect>,
    /// Do not require relay security
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "true")]
    trusted_relays: Option<bool>,
    /// The order of the field
    #[arg(long, value_name = "PRIME", value_parser = prime, allow_negative_numbers = true)]
    pub field: Option<u64>,
    /// The one draw to use
    #[arg(long, allow_negative_numbers = true)]
    pub seed: Option<u64>,
    /// The number of source keys, or fewest
    #[arg(long, value_name = "COUNT|fewest", allow_negative_numbers = true)]
    keys: Option<KeyChoice>,
    /// The pieces of a gradient, in equations or an encoding matrix
    #[arg(long, value_name = "COUNT", allow_negative_numbers = true)]
    pub pieces: Option<NonZeroUsize>,
    /// What a user of equations holds: only its masks, or each key in them
    #[arg(long, value_name = "KEYS", value_parser = one_of::<KeysHeld>(&["masks", "each"]))]
    keys_held: Option<KeysHeld>,
    /// The rates to build at: paper, least, or R1 and then each cluster's R2, as 1,1/3,1/2
    #[arg(long, value_name = "RATES", allow_hyphen_values = true)]
    rates: Option<String>,
    /// How to make the matrices
    #[arg(long, value_name = "KIND", value_parser = one_of::<Construction>(&["random", "structured"]))]
    construction: Option<Construction>,
    /// Choose entries that can be checked by hand
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "true")]
    small_numbers: Option<bool>,
    /// Drop the pinned matrices, and with other --rates the key count, and build anew
    #[arg(long)]
    unpin: bool,
}

fn budgets(text: &str) -> Result<Budgets, &'static str> {
    let numbers = text.split(',').map(|number| number.trim().parse()).collect::<Result<_, _>>();
    numbers.map(Budgets).map_err(|_| "give a whole number, or one for each cluster, as 0,1")
}

fn prime(text: &str) -> Result<u64, String> {
    let order = text.parse().ok().filter(|&order| Field::new(order).is_some());
    order.ok_or_else(|| format!("give a prime up to {}", Field::MAX_ORDER))
}

/// A choice among words, which are spelt as in JSON.
pub fn one_of<T: DeserializeOwned + Clone + Send + Sync + 'static>(
    words: &'static [&str],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(words).try_map(|word| serde_json::from_value(word.into()))
}

impl Flags {
    /// The design with every flag applied, and notes on their effect.
    pub fn apply(&self, design: Design) -> Result<(Design, Vec<String>), Failure> {
        let original = if self.unpin { design.released() } else { design };
        let mut edit = Edit { design: original.clone(), changed: Vec::new() };
        self.apply_budgets(&mut edit)?;
        edit.set("--protect", self.protect, |design, whom| design.protect = whom)?;
        edit.set("--trusted-relays", self.trusted_relays, |design, on| design.trusted_relays = on)?;
        edit.set("--field", self.field, |design, order| {
            design.set_field(Some(order));
            design.field_follows_pins = false;
        })?;
        self.apply_rates(&mut edit)?;
        edit.set("--seed", self.seed, |design, seed| design.seed = Some(seed))?;
        self.apply_keys(&mut edit)?;
        edit.set("--pieces", self.pieces, |design, pieces| design.set_pieces(Some(pieces.get())))?;
        // A file's small numbers would win over the flag.
        edit.set("--construction", self.construction, |design, construction| {
            (design.construction, design.small_numbers) = (construction, false);
        })?;
        edit.set("--small-numbers", self.small_numbers, |design, on| design.small_numbers = on)?;
        edit.check_fit(&original)?;
        self.apply_keys_held(&mut edit)?;
        let notes = edit.notes();
        Ok((edit.design, notes))
    }

    fn apply_rates(&self, edit: &mut Edit) -> Result<(), Failure> {
        let refusal = |cause: String| Failure::Flag("--rates".into(), cause);
        let choice = match self.rates.as_deref().map(str::trim) {
            None => return Ok(()),
            Some("paper") => None,
            Some("least") => Some(RateChoice::Least),
            Some(list) => match LinkRates::parse(list, edit.design.clusters.len()) {
                Ok(rates) => Some(RateChoice::Given(rates)),
                Err(Error::Invalid { cause, .. }) => {
                    return Err(refusal(format!(
                        "{cause}. The choices are paper, least, or a list such as 1,1/3,1/2"
                    )));
                }
                Err(error) => return Err(error.into()),
            },
        };
        if choice == edit.design.rates {
            return Ok(());
        }
        let keeps_keys = edit.design.key_count().is_some() && self.keys.is_none();
        if !self.unpin && (keeps_keys || !edit.design.matrices.is_empty()) {
            let what = if edit.design.matrices.is_empty() {
                "key count is"
            } else {
                "pinned matrices are"
            };
            return Err(refusal(format!("the file's {what} for other rates; --unpin builds anew")));
        }
        // Beside a cap, the fault's place is that cap. Beside equations it would only repeat the flag.
        let names_place = !edit.design.is_written();
        edit.change("--rates", names_place, |design| {
            design.rates = choice;
            design.drop_key_count();
        })
    }

    fn apply_keys(&self, edit: &mut Edit) -> Result<(), Failure> {
        let is_new = self.keys == Some(KeyChoice::Fewest) && !edit.design.asks_for_fewest_keys();
        if is_new && !edit.design.matrices.is_empty() {
            let cause = "the file's pinned matrices have keys of their own; --unpin builds anew";
            return Err(Failure::Flag("--keys".into(), cause.into()));
        }
        edit.set("--keys", self.keys, |design, keys| design.set_keys(Some(keys)))
    }

    fn apply_keys_held(&self, edit: &mut Edit) -> Result<(), Failure> {
        let Some(held) = self.keys_held else { return Ok(()) };
        if !edit.design.is_written() && held == KeysHeld::Each {
            let cause = "a user of a built scheme holds its masks; `hsa export --to equations` writes the scheme out";
            return Err(Failure::Flag("--keys-held".into(), cause.into()));
        }
        let plan = Plan::new(&edit.design)?.filter(|_| edit.design.is_written());
        edit.set("--keys-held", plan.map(|plan| Scheme::build(&plan, 0)), |design, scheme| {
            // Z lines that say the same already stay as they are.
            match held.describes(&scheme) {
                true => design.set_keys_held(held),
                false => *design = held.applied(&scheme),
            }
        })
    }

    fn apply_budgets(&self, edit: &mut Edit) -> Result<(), Failure> {
        let has_colluders = self.colluders.iter().flat_map(|each| &each.0).any(|&count| count > 0);
        if has_colluders && self.total_colluders.is_some() {
            let cause = "give either this or --total-colluders, not both";
            return Err(Failure::Flag("--colluders".into(), cause.into()));
        }
        edit.set_each("--stragglers", &self.stragglers, Budget::Stragglers)?;
        edit.set_each("--adversaries", &self.adversaries, Budget::Liars)?;
        edit.set_each("--colluders", &self.colluders, Budget::Colluders)?;
        let of_network = [
            ("--total-colluders", self.total_colluders, Budget::Colluders(None)),
            ("--relay-stragglers", self.relay_stragglers, Budget::Stragglers(None)),
            ("--relay-adversaries", self.relay_adversaries, Budget::Liars(None)),
        ];
        of_network.into_iter().try_for_each(|(flag, value, budget)| {
            edit.set(flag, value, |design, value| budget.set(design, value))
        })
    }
}

/// A design that is valid after each flag, so that a fault belongs to the last one.
struct Edit {
    design: Design,
    /// The flags that made a difference.
    changed: Vec<&'static str>,
}

impl Edit {
    fn set<T>(
        &mut self,
        flag: &'static str,
        value: Option<T>,
        change: impl FnOnce(&mut Design, T),
    ) -> Result<(), Failure> {
        value.map_or(Ok(()), |value| self.change(flag, false, |design| change(design, value)))
    }

    /// `names_place` keeps the place in a refusal, where the flag alone does not tell it.
    fn change(
        &mut self,
        flag: &'static str,
        names_place: bool,
        change: impl FnOnce(&mut Design),
    ) -> Result<(), Failure> {
        let (design, _) =
            self.design.edited(Dependents::Stay, change).map_err(|error| match error {
                Error::Invalid { cause, .. } if !names_place => Failure::Flag(flag.into(), cause),
                error => Failure::Flag(flag.into(), error.to_string()),
            })?;
        self.changed.extend((design != self.design).then_some(flag));
        self.design = design;
        Ok(())
    }

    fn set_each(
        &mut self,
        flag: &'static str,
        budgets: &Option<Budgets>,
        budget: fn(Option<ClusterId>) -> Budget,
    ) -> Result<(), Failure> {
        let Some(Budgets(counts)) = budgets else { return Ok(()) };
        let clusters = self.design.clusters.len();
        if counts.len() != 1 && counts.len() != clusters {
            let (given, clusters) = (count(counts.len(), "number"), count(clusters, "cluster"));
            let cause = format!("{given} for {clusters}; give one for all, or one for each");
            return Err(Failure::Flag(flag.into(), cause));
        }
        self.change(flag, true, |design| {
            design
                .cluster_ids()
                .zip(counts.iter().cycle())
                .for_each(|(u, &count)| budget(Some(u)).set(design, count));
        })
    }

    /// Blames the flags where the file's matrices or equations fit only without them.
    fn check_fit(&self, original: &Design) -> Result<(), Failure> {
        let has = |flag: &str| self.changed.contains(&flag);
        let has_pins = !self.design.matrices.is_empty();
        let may_not_fit = has_pins && !self.changed.is_empty()
            || self.design.is_written() && (has("--field") || has("--pieces"));
        if may_not_fit
            && let Err(error) = Plan::new(&self.design)
            && Plan::new(original).is_ok()
        {
            let way_out = if has_pins { "; --unpin drops the pinned matrices" } else { "" };
            return Err(Failure::Flag(list(&self.changed).plain(), format!("{error}{way_out}")));
        }
        Ok(())
    }

    /// What the flags did, and where that may not be what was meant.
    fn notes(&self) -> Vec<String> {
        let (design, flags) = (&self.design, list(&self.changed));
        let has = |flag: &str| self.changed.contains(&flag);
        let mut notes = Vec::new();
        if !self.changed.is_empty() {
            notes.push(match design.matrices.is_empty() {
                true => format!("The input is overridden by {flags}."),
                false => format!(
                    "The pinned matrices are used as given, and are not built again for {flags}. \
                     --unpin drops them."
                ),
            });
        }
        if design.is_star() && (has("--stragglers") || has("--adversaries")) {
            let note = "In a star each user is a whole cluster. For late or lying workers, use \
                        --relay-stragglers or --relay-adversaries.";
            notes.push(note.into());
        }
        if has("--protect") && design.protect == Protect::Relays && design.trusted_relays {
            let note = "The relays are trusted, so no secrecy is required. \
                        --trusted-relays=false requires relay security.";
            notes.push(note.into());
        }
        notes
    }
}
