//! The comments in which exported equations carry their budgets, their protection and their table.
//!
//! ```text
//! # hsa table: 4 datasets; (1,2) holds 1 3; (2,1) holds nothing
//! # hsa check FILE --stragglers 0,1 --protect all --trusted-relays=false
//! ```
//!
//! The first is there only if the table is not the one that the messages imply.

use super::scheme::Scheme;
use crate::design::{Budget, ClusterId, DatasetId, Design, Error, Protect, Seat, UserId, limits};
use crate::words::count;
use itertools::Itertools;

const CHECK: &str = "# hsa check FILE";
const TABLE: &str = "# hsa table:";

/// A budget of each cluster, or with `None` the like one of the network.
type Kind = fn(Option<ClusterId>) -> Budget;

/// Each kind of budget, with its flag for the clusters and for the network.
const BUDGETS: [(Kind, &str, &str); 3] = [
    (Budget::Stragglers, "--stragglers", "--relay-stragglers"),
    (Budget::Colluders, "--colluders", "--total-colluders"),
    (Budget::Liars, "--adversaries", "--relay-adversaries"),
];

impl Scheme {
    /// The comments that make its equations open as the same design.
    pub fn conditions(&self) -> Vec<String> {
        Vec::from_iter(table_comment(self).into_iter().chain([check_comment(self.design())]))
    }
}

fn table_comment(scheme: &Scheme) -> Option<String> {
    let (design, linear) = (scheme.design(), scheme.linear());
    let uses = |user: UserId, dataset: DatasetId| {
        linear.user_rows(user).any(|row| linear.columns.of(dataset).any(|at| row[at] != 0))
    };
    let differs =
        |&user: &UserId| design.dataset_ids().any(|k| uses(user, k) != design.holds(user, k));
    let users = design.user_ids().filter(differs).map(|user| match design.holdings(user) {
        [] => format!("; {user} holds nothing"),
        held => format!("; {user} holds {}", held.iter().format(" ")),
    });
    let (users, datasets) = (users.collect::<String>(), design.datasets.len());
    let names_last = design.user_ids().any(|user| uses(user, DatasetId(datasets - 1)));
    (!users.is_empty() || !names_last).then(|| format!("{TABLE} {datasets} datasets{users}"))
}

/// The protection is always given, since reading infers one of its own.
fn check_comment(design: &Design) -> String {
    let of_clusters = BUDGETS.map(|(kind, flag, _)| {
        let budgets = design.cluster_ids().map(|u| kind(Some(u)).read(design).0);
        let each = budgets.clone().all_equal_value();
        (flag, each.map_or_else(|_| budgets.format(",").to_string(), |each| each.to_string()))
    });
    let of_network = BUDGETS.map(|(kind, _, flag)| (flag, kind(None).read(design).0.to_string()));

    let flags = of_clusters.into_iter().chain(of_network).filter(|(_, value)| value != "0");
    let flags = flags.chain([("--protect", design.protect.word().into())]);
    let flags = flags.map(|(flag, value)| format!("{flag} {value}")).join(" ");
    format!("{CHECK} {flags} --trusted-relays={}", design.trusted_relays)
}

/// The two comments of a text: the number of the line, and what follows its opening words.
#[derive(Default)]
pub(crate) struct Conditions {
    pub(crate) table: Option<(usize, String)>,
    pub(crate) check: Option<(usize, String)>,
}

impl Conditions {
    pub(super) fn of(design: &Design) -> Self {
        let find = |opening: &str| {
            let mut lines = (1..).zip(design.equations.iter().flatten());
            lines.find_map(|(at, line)| Some((at, line.trim().strip_prefix(opening)?.into())))
        };
        Self { table: find(TABLE), check: find(CHECK) }
    }

    /// Whether they say the same, on whichever lines.
    pub(super) fn agrees_with(&self, other: &Self) -> bool {
        let words = |comment: &Option<(usize, String)>| comment.clone().map(|own| own.1);
        words(&self.table) == words(&other.table) && words(&self.check) == words(&other.check)
    }

    pub(super) fn apply(&self, design: &mut Design) -> Result<(), Error> {
        type Reader = fn(&mut Design, &str) -> Result<(), String>;
        for (comment, read) in [(&self.table, read_table as Reader), (&self.check, read_flags)] {
            let Some((line, words)) = comment else { continue };
            let fits = read(design, words)
                .and_then(|()| design.validate().map_err(|error| error.to_string()));
            fits.map_err(|cause| Error::Equation {
                line: *line,
                column: 1,
                cause: format!("this comment sets the design, but {cause}; mend it, or delete it"),
            })?;
        }
        Ok(())
    }
}

fn number(text: &str) -> Result<usize, String> {
    text.trim().parse().map_err(|_| format!("`{:.30}` is not a whole number", text.trim()))
}

fn read_table(design: &mut Design, words: &str) -> Result<(), String> {
    let mut parts = words.split(';');
    let datasets = number(parts.next().unwrap_or("").trim().trim_end_matches("datasets"))?;
    limits::DATASETS.check(datasets).map_err(|error| error.to_string())?;
    design.datasets.resize(datasets.max(design.datasets.len()), String::new());
    for part in parts {
        let (name, held) = part.split_once("holds").unwrap_or((part, ""));
        let user = design.user_ids().find(|user| user.to_string() == name.trim());
        let UserId(u, Seat(v)) =
            user.ok_or_else(|| format!("there is no user `{:.30}`", name.trim()))?;
        let held = held.split_whitespace().filter(|&word| word != "nothing");
        let held = held.map(|word| DatasetId::try_from(number(word)?).map_err(String::from));
        design.clusters[u.0].users[v] = held.try_collect()?;
    }
    Ok(())
}

fn read_flags(design: &mut Design, words: &str) -> Result<(), String> {
    for (kind, ..) in BUDGETS {
        design.cluster_ids().for_each(|u| kind(Some(u)).set(design, 0));
    }
    (design.relay_stragglers, design.relay_adversaries, design.total_colluders) = (0, 0, None);
    let mut words = words.split([' ', '\t', '=']).filter(|word| !word.is_empty()).peekable();
    while let Some(flag) = words.next() {
        let value = words.next_if(|word| !word.starts_with("--")).unwrap_or("");
        let unknown = || format!("`{flag:.30} {value:.30}` is no budget and no protection");
        match (flag, BUDGETS.iter().find(|budget| flag == budget.1 || flag == budget.2)) {
            ("--protect", _) => {
                design.protect =
                    Protect::ALL.into_iter().find(|own| own.word() == value).ok_or_else(unknown)?
            }
            ("--trusted-relays", _) => {
                design.trusted_relays = value.is_empty() || value.parse().map_err(|_| unknown())?
            }
            (_, Some(&(kind, _, of_network))) if flag == of_network => {
                kind(None).set(design, number(value)?)
            }
            (_, Some(&(kind, ..))) => {
                let budgets: Vec<usize> = value.split(',').map(number).try_collect()?;
                let (given, clusters) = (budgets.len(), design.clusters.len());
                if given != 1 && given != clusters {
                    return Err(format!(
                        "{flag} has {given} numbers for {}",
                        count(clusters, "cluster")
                    ));
                }
                let budgets = design.cluster_ids().zip(budgets.into_iter().cycle());
                budgets.for_each(|(u, budget)| kind(Some(u)).set(design, budget));
            }
            (_, None) => return Err(unknown()),
        }
    }
    Ok(())
}
