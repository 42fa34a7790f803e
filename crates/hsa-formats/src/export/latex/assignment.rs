//! Who holds which dataset.

use super::grid::{Cell, Grid};
use super::stamp;
use crate::read::is_reserved;
use hsa_core::Design;

pub fn legend(design: &Design) -> String {
    format!("A 1 marks a dataset that the {} holds.", design.user_noun())
}

/// The assignment as a `tabular`, to paste.
pub fn latex_table(design: &Design) -> String {
    stamp() + &grid(design, |_| true).whole() + "\n"
}

/// A name that is not `shown` gives way to its number.
pub fn grid(design: &Design, shown: impl Fn(&str) -> bool) -> Grid {
    let named = |name: Option<&String>| {
        name.filter(|name| !name.is_empty() && shown(name)).map(|name| name_cell(name))
    };
    let datasets = design.dataset_ids().map(|id| {
        named(design.datasets.get(id.0))
            .unwrap_or_else(|| Cell::math(&format!("D_{{{id}}}"), 2 + id.to_string().len()))
    });
    let header = ["Relay", "User"].map(Cell::text).into_iter().chain(datasets).collect();
    let mut grid = Grid::new(2, vec![header]);
    for (id, cluster) in design.cluster_ids().zip(&design.clusters) {
        let relay = named(Some(&cluster.name)).unwrap_or_else(|| Cell::text(id));
        grid.row_rules.push(grid.rows.len());
        if cluster.users.is_empty() {
            let blanks = vec![Cell::text(""); design.datasets.len() + 1];
            grid.rows.push([relay.clone()].into_iter().chain(blanks).collect());
        }
        for user in design.users_of(id) {
            let name =
                named(cluster.user_names.get(user.1.0)).unwrap_or_else(|| Cell::text(user.1));
            let marks = design.dataset_ids().map(|k| Cell::text(u8::from(design.holds(user, k))));
            grid.rows.push([relay.clone(), name].into_iter().chain(marks).collect());
        }
    }
    grid
}

/// `\null` prints nothing, and tells our reader that a name follows.
fn name_cell(name: &str) -> Cell {
    let mut cell = Cell::text(name);
    if is_reserved(name) {
        cell.source.insert_str(0, "\\null{}");
    }
    cell
}
