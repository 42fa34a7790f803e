//! Seeded random written schemes, each with its rows for the oracle.

use crate::oracle::{Oracle, Rows, times};
use crate::samples::{Dice, build};
use hsa_core::design::{Cluster, DatasetId, Design, Protect, UserId};
use itertools::Itertools;
use std::collections::HashMap;

/// Random rows, and the design that spells them out.
pub struct Sample {
    pub design: Design,
    pub data: usize,
    pub width: usize,
    relays: Vec<Rows>,
    pub users: Vec<Vec<Rows>>,
    pub held: HashMap<UserId, Rows>,
}

impl Sample {
    pub fn oracle(&self) -> Oracle<'_> {
        let Self { design, data, width, relays, users, held } = self;
        let (q, relays, users, held) =
            (design.field.unwrap(), relays.clone(), users.clone(), held.clone());
        Oracle { design, q, data: *data, width: *width, relays, users, held }
    }

    fn spell(&mut self, head: String, rows: &Rows) {
        let datasets = self.design.datasets.len();
        let name = |column: usize| match column.checked_sub(self.data) {
            Some(key) => format!("N{}", key + 1),
            None => format!("W({},{})", column % datasets + 1, column / datasets + 1),
        };
        let lines = (1..).zip(rows).map(|(number, row)| {
            let terms = row.iter().enumerate().filter(|(_, weight)| **weight != 0);
            format!(
                "{head}[{number}] = 0{}",
                terms.map(|(column, weight)| format!(" + {weight} {}", name(column))).join("")
            )
        });
        let lines = lines.collect_vec();
        self.design.equations.get_or_insert_default().extend(lines);
    }
}

fn random_rows(dice: &mut Dice, q: u64, height: usize, used: &[bool]) -> Rows {
    (0..height)
        .map(|_| {
            used.iter().map(|&used| if used { dice.below(q as usize) as u64 } else { 0 }).collect()
        })
        .collect()
}

/// A built scheme that works, with its rows disturbed: messages cut or added to, and keys beside the masks.
fn disturbed(dice: &mut Dice) -> Sample {
    let mut built = dice.sound_design();
    (built.field, built.small_numbers) = (Some(dice.pick(&[7, 11])), true);
    let scheme = build(&built);
    let Oracle { q, data, width, relays, mut users, .. } = Oracle::new(&scheme);
    let mut design = scheme.as_equations();
    let mut held = HashMap::new();
    let on_keys = (0..width).map(|column| column >= data).collect_vec();
    for user in design.user_ids() {
        let rows = &mut users[user.0.0][user.1.0];
        match dice.below(12) {
            0 => drop(rows.pop()),
            1 => rows.push(rows[0].clone()),
            2 | 3 => {
                let masks = rows.iter().map(|row| [&vec![0; data], &row[data..]].concat());
                held.insert(user, masks.chain(random_rows(dice, q, 1, &on_keys)).collect());
            }
            _ => {}
        }
    }
    design.pieces = Some(data / design.datasets.len());
    Sample { design, data, width, relays, users, held }
}

/// Rows at random, in a tiny field.
fn arbitrary(dice: &mut Dice) -> Sample {
    let (q, datasets, pieces, keys) =
        (dice.pick(&[2, 2, 3, 5]), 1 + dice.below(3), 1 + dice.below(2), dice.below(7));
    let (data, width) = (datasets * pieces, datasets * pieces + keys);
    let clusters = (0..1 + dice.below(3)).map(|_| {
        let users = (0..dice.pick(&[0, 1, 1, 2, 2, 2, 3, 3]))
            .map(|_| (0..datasets).filter(|_| dice.one_in(2)).map(DatasetId).collect());
        let mut cluster = Cluster::new(users.collect());
        let size = cluster.users.len();
        (cluster.stragglers, cluster.colluders) = (dice.below(size + 1) / 2, dice.below(size + 1));
        cluster
    });
    let mut design = Design::new(datasets, clusters.collect());
    (design.field, design.pieces, design.relay_stragglers) =
        (Some(q), Some(pieces), dice.below(3) / 2);
    if dice.one_in(3) {
        hsa_core::design::Budget::Colluders(None).set(&mut design, 0);
        design.total_colluders = Some(dice.below(design.user_ids().count() + 1));
    }
    let (mut users, mut relays, mut held) = (Vec::new(), Vec::new(), HashMap::new());
    for cluster in design.cluster_ids() {
        let mut messages = Vec::new();
        for user in design.users_of(cluster) {
            let (cheats, height, extra) =
                (dice.one_in(20), dice.pick(&[0, 1, 1, 1, 2]), dice.below(3));
            let used = (0..width).map(|column| {
                column >= data || cheats || design.holds(user, DatasetId(column % datasets))
            });
            let rows = random_rows(dice, q, height, &used.collect_vec());
            let masks = rows
                .iter()
                .map(|row| [&vec![0; data], &row[data..]].concat())
                .skip(dice.one_in(8).into());
            let keys = masks
                .chain(random_rows(
                    dice,
                    q,
                    extra,
                    &(0..width).map(|column| column >= data).collect_vec(),
                ))
                .collect_vec();
            held.extend((!keys.is_empty() && dice.one_in(2)).then_some((user, keys)));
            messages.push(rows);
        }
        let sent = [messages.concat(), vec![vec![0; width]]].concat();
        let height = 1 + dice.below(2);
        relays.push(times(q, &random_rows(dice, q, height, &vec![true; sent.len()]), &sent));
        users.push(messages);
    }
    Sample { design, data, width, relays, users, held }
}

pub fn sample(seed: u64) -> Sample {
    let mut dice = Dice::new(seed);
    let mut sample =
        if seed.is_multiple_of(3) { disturbed(&mut dice) } else { arbitrary(&mut dice) };
    sample.design.protect =
        dice.pick(&[Protect::All, Protect::All, Protect::Relays, Protect::None]);
    (sample.design.trusted_relays, sample.design.equations) =
        (dice.one_in(3), Some(vec!["keys-held masks".into()]));
    for user in sample.design.user_ids().collect_vec() {
        sample.spell(format!("X{user}"), &sample.users[user.0.0][user.1.0].clone());
        sample.spell(format!("Z{user}"), &sample.held.get(&user).cloned().unwrap_or_default());
    }
    for cluster in sample.design.cluster_ids() {
        sample.spell(format!("Y{cluster}"), &sample.relays[cluster.0].clone());
    }
    sample
}
