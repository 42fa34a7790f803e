//! A script that verifies a scheme again, sharing no code with the core.

use super::{MAKER, pieces};
use hsa_core::{
    MatrixName, Scheme, algebra::Matrix, design::ClusterId, explain::LabelledMatrix, linear::Axis,
};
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
    let head = head.replacen("HSA Explorer", MAKER, 1);
    format!("{head}{BEGIN}{}\n\n{END}{tail}", definitions(scheme))
}

fn definitions(scheme: &Scheme) -> String {
    let design = scheme.design();
    let total = design.total_colluders.map_or("None".into(), |total| total.to_string());
    let datasets = design.dataset_ids().map(|id| string(&design.dataset_label(id).plain()));
    let mut lines = vec![
        format!("TITLE = {}", string(&design.title)),
        format!("Q = {}", scheme.field().order()),
        "GF = galois.GF(Q)".into(),
        format!("DATASETS = {}", list(datasets)),
        format!("RELAY_STRAGGLERS = {}", design.relay_stragglers),
        format!("RELAY_LIARS = {}", design.relay_adversaries),
        format!("TOTAL_COLLUDERS: int | None = {total}"),
        format!("PROTECT = \"{}\"", design.protect.word()),
        format!("TRUSTED_RELAYS = {}", if design.trusted_relays { "True" } else { "False" }),
        format!("PIECES = {}", pieces(scheme)),
        format!("KEYS = {}", scheme.matrix(MatrixName::B1).width()),
    ];
    let relays = design.clusters.len();
    if design.is_written() {
        let equations = scheme.equations().into_iter().map(|line| format!("# {line}"));
        lines.extend(equations);
        lines.push(format!("RELAY_MESSAGES = {}", messages(scheme, MatrixName::Y, relays, "")));
    } else {
        for name in [MatrixName::S1, MatrixName::F, MatrixName::B1] {
            lines.push(format!("{name} = {}", matrix(&scheme.matrix(name), "")));
        }
        // At rates of the design's own, relays may send different numbers of rows.
        let heights = || blocks(scheme, MatrixName::Y, relays).into_iter().map(|block| block.len());
        let cuts = match design.rates {
            None => relays.to_string(),
            Some(_) => format!("np.cumsum({})[:-1]", list(heights())),
        };
        lines.push(format!("RELAY_MESSAGES = np.split(np.hstack([times(S1, F), B1]), {cuts})"));
    }
    lines.push("CLUSTERS = [".into());
    for (id, cluster) in design.cluster_ids().zip(&design.clusters) {
        let names = design.users_of(id).map(|user| string(&design.user_label(user).plain()));
        let fields = [
            ("name", string(&design.cluster_name(id).plain())),
            ("user_names", list(names)),
            ("holdings", list(cluster.users.iter().map(list))),
            ("stragglers", cluster.stragglers.to_string()),
            ("liars", cluster.adversaries.to_string()),
            ("colluders", cluster.colluders.to_string()),
        ];
        lines.push("    Cluster(".into());
        let fields = fields.into_iter().chain(user_rows(scheme, id));
        lines.extend(fields.map(|(name, value)| format!("        {name}={value},")));
        lines.push("    ),".into());
    }
    lines.push("]\n".into());
    lines.join("\n")
}

fn list(items: impl IntoIterator<Item = impl std::fmt::Display>) -> String {
    format!("[{}]", items.into_iter().format(", "))
}

/// The fields of a cluster that say what its users send and hold.
fn user_rows(scheme: &Scheme, id: ClusterId) -> [(&'static str, String); 2] {
    let (indent, inner) = ("        ", "            ");
    let users = scheme.design().users_of(id);
    let size = users.clone().count();
    if scheme.design().is_written() {
        let keys = users.map(|user| matrix(&scheme.held_keys(user), inner));
        let sent = messages(scheme, MatrixName::X(id), size, indent);
        return [("messages", sent), ("keys", format!("[{}]", one_to_a_line(keys, indent)))];
    }
    let factors =
        [("S2", MatrixName::S2(id)), ("F2", MatrixName::F2(id)), ("B2", MatrixName::B2(id))];
    let factors =
        factors.map(|(key, name)| format!("{key}={}", matrix(&scheme.matrix(name), inner)));
    let arguments = one_to_a_line([format!("users={size}")].into_iter().chain(factors), indent);
    [("messages", format!("encode({arguments})")), ("keys", "None".into())]
}

/// The rows of X or Y, by sender.
fn blocks(scheme: &Scheme, name: MatrixName, senders: usize) -> Vec<Vec<Vec<u32>>> {
    let (sent, mut blocks) = (scheme.matrix(name), vec![Vec::new(); senders]);
    for (axis, row) in LabelledMatrix::of(scheme, name).rows.iter().zip(sent.rows()) {
        match axis {
            Axis::User(user, _) => blocks[user.1.0].push(row.to_vec()),
            Axis::Relay(relay, _) => blocks[relay.0].push(row.to_vec()),
            _ => {}
        }
    }
    blocks
}

/// X or Y as a list with a matrix for each sender. They may differ in height, or have no rows.
fn messages(scheme: &Scheme, name: MatrixName, senders: usize, indent: &str) -> String {
    let (inner, width) = (format!("{indent}    "), scheme.matrix(name).width());
    let blocks = blocks(scheme, name, senders).into_iter().map(|block| rows(&block, width, &inner));
    format!("[{}]", one_to_a_line(blocks, indent))
}

fn matrix(matrix: &Matrix, indent: &str) -> String {
    rows(&matrix.rows().collect_vec(), matrix.width(), indent)
}

fn rows(rows: &[impl AsRef<[u32]>], width: usize, indent: &str) -> String {
    match rows {
        [] => format!("np.zeros((0, {width}), dtype=np.int64)"),
        _ => format!(
            "matrix([{}])",
            one_to_a_line(rows.iter().map(|row| list(row.as_ref())), indent)
        ),
    }
}

/// What stands between a pair of brackets, of which the second has this indent.
fn one_to_a_line(items: impl Iterator<Item = String>, indent: &str) -> String {
    format!("\n{}{indent}", items.map(|item| format!("{indent}    {item},\n")).join(""))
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
