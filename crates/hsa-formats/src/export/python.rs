//! A script that verifies a scheme again, sharing no code with the core.

use hsa_core::{Matrix, MatrixName, Protect, Scheme};
use itertools::Itertools;

/// A working script for a tiny scheme, whose definitions give way to the exported one's.
const SCRIPT: &str = include_str!("verify.py");
const BEGIN: &str = "# The scheme.\n";
const END: &str = "# The checks.\n";

/// A script on NumPy and galois that defines the scheme and checks it from the definitions. It
/// exits with 0 for proved, 1 for fails, and 3 when it only sampled.
pub fn python(scheme: &Scheme) -> String {
    // A checkout may have turned the line ends into CRLF.
    let script = SCRIPT.replace('\r', "");
    let (head, rest) = script.split_once(BEGIN).expect("verify.py marks its scheme");
    let (_, tail) = rest.split_once(END).expect("verify.py marks its checks");
    format!("{head}{BEGIN}{}\n\n{END}{tail}", definitions(scheme))
}

fn definitions(scheme: &Scheme) -> String {
    let design = scheme.design();
    let protect = match design.protect {
        Protect::All => "all",
        Protect::Relays => "relays",
        Protect::None => "none",
    };
    let total = design.total_colluders.map_or("None".into(), |total| total.to_string());
    let datasets = design.dataset_ids().map(|id| string(&design.dataset_label(id)));
    let mut lines = vec![
        format!("TITLE = {}", string(&design.title)),
        format!("Q = {}", scheme.field().order()),
        format!("DATASETS = {}", list(datasets)),
        format!("RELAY_STRAGGLERS = {}", design.relay_stragglers),
        format!("RELAY_LIARS = {}", design.relay_adversaries),
        format!("TOTAL_COLLUDERS: int | None = {total}"),
        format!("PROTECT = \"{protect}\""),
    ];
    for name in [MatrixName::S1, MatrixName::F, MatrixName::B1] {
        lines.push(format!("{name} = {}", matrix(&scheme.matrix(name), "")));
    }
    lines.push("CLUSTERS = [".into());
    for (id, cluster) in design.cluster_ids().zip(&design.clusters) {
        let names = design.users_of(id).map(|user| string(&design.user_label(user)));
        let fields = [
            ("name", string(&design.cluster_name(id))),
            ("user_names", list(names)),
            ("holdings", list(cluster.users.iter().map(list))),
            ("stragglers", cluster.stragglers.to_string()),
            ("liars", cluster.adversaries.to_string()),
            ("colluders", cluster.colluders.to_string()),
            ("S2", matrix(&scheme.matrix(MatrixName::S2(id)), "        ")),
            ("F2", matrix(&scheme.matrix(MatrixName::F2(id)), "        ")),
            ("B2", matrix(&scheme.matrix(MatrixName::B2(id)), "        ")),
        ];
        lines.push("    Cluster(".into());
        lines.extend(fields.map(|(name, value)| format!("        {name}={value},")));
        lines.push("    ),".into());
    }
    lines.push("]\n".into());
    lines.join("\n")
}

fn list(items: impl IntoIterator<Item = impl std::fmt::Display>) -> String {
    format!("[{}]", items.into_iter().format(", "))
}

fn matrix(matrix: &Matrix, indent: &str) -> String {
    let rows = matrix.rows().map(|row| format!("{indent}    {},\n", list(row))).join("");
    format!("matrix([\n{rows}{indent}])")
}

/// A literal on one line, with nothing invisible in it.
fn string(text: &str) -> String {
    let letters = text.chars().map(|letter| match letter {
        '"' | '\\' => format!("\\{letter}"),
        '\n' => "\\n".into(),
        ' '..='~' => letter.into(),
        _ if letter.is_alphanumeric() => letter.into(),
        '\0'..='\u{ffff}' => format!("\\u{:04x}", u32::from(letter)),
        _ => format!("\\U{:08x}", u32::from(letter)),
    });
    format!("\"{}\"", letters.format(""))
}
