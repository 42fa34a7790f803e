//! The exports, judged by the programs that read them.

mod latex;
mod python;
mod spreadsheet;
mod worksheet;

use hsa_core::{Design, Watch, judge, report::Judgement};
use serde_json::{Value, json};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

const MAKER: &str = concat!("HSA Explorer ", env!("CARGO_PKG_VERSION"));

const HOSTILE: [&str; 18] = [
    "Copies",
    "#REF!",
    "<b>",
    "50%_a&b",
    "=1+1",
    r"\input{x}",
    "say \"hi\", it's",
    "\"\"\"'''\\",
    "two\n\nlines\r\n",
    "[1cm]",
    "*star",
    "Zoë Łukasz Dąb",
    "数据 Жук 🙂",
    "^^5cend #$~|`",
    "\0\u{1b}\u{202e}\u{2028}",
    "a--b---c α",
    "# The checks.\n",
    "WWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWW",
];

fn case(name: &str) -> Value {
    let text = std::fs::read_to_string(format!("{ROOT}/cases/{name}.json")).unwrap();
    serde_json::from_str(&text).unwrap()
}

/// A case with some fields replaced.
fn varied(name: &str, changes: Value) -> Value {
    let mut file = case(name);
    file.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    file
}

fn at_least_rates(name: &str) -> Value {
    varied(&format!("region/{name}"), json!({"rates": "least"}))
}

/// A user and a whole cluster that send nothing, and a cluster with no users.
fn silent() -> Value {
    let clusters = json!([{"users": [[1], []]}, {"users": [[1]]}, {"users": []}]);
    json!({"datasets": 1, "clusters": clusters, "equations": ["X(1,1) = W1"], "protect": "none"})
}

fn design(file: &Value) -> Design {
    Design::from_json(&file.to_string()).unwrap()
}

fn judged(design: &Design) -> Judgement {
    judge(design, Watch::unlimited()).unwrap()
}

/// Each name as a dataset, a relay and a user.
fn named(names: &[&str]) -> Value {
    let cluster = |(k, name)| json!({"name": name, "user_names": [name], "users": [[k]]});
    let clusters: Vec<Value> = (1..).zip(names).map(cluster).collect();
    json!({"title": names.concat(), "datasets": names, "clusters": clusters, "field": 101})
}
