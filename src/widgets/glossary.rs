//! What each symbol means.

use hsa_core::linear::Axis;

/// A symbol is its letter, with the layer's number where that changes its meaning.
pub const SYMBOLS: &[(&str, &str)] = &[
    ("A", "A: the rows that add up the gradients, piece by piece."),
    ("a1", "a1: how many relays may lie. A liar costs as much as two stragglers."),
    ("a", "a: how many users of this cluster may lie. A liar costs as much as two stragglers."),
    ("B1", "$B1$: how the source keys mask each relay's message. The masks cancel in the sum."),
    (
        "B2",
        "$B2$: the masks that a relay can decode: its own rows of $B1$, then those of the virtual rows, which hide the users.",
    ),
    ("F1", "$F1$ = $S1$·$F$: the data in each relay's message."),
    (
        "F2",
        "$F2$: the data that a relay can decode: its own rows of $F1$, then virtual rows that let its users encode.",
    ),
    (
        "F",
        "$F$: the data that the server can decode: the sum, then virtual rows that let every relay encode.",
    ),
    ("K", "K: the number of datasets."),
    ("M", "$M$: the free part of $B1$."),
    (
        "m",
        "$m$: how many pieces each gradient is cut into, so that every rate is whole pieces. At the paper's rates it is $m1$ × LCM of all $m2$, where $m1$ = $r1$ − $s1$ and $m2$ = $r2$ − $s2$. The paper's LCM($m1$, $m2$, …) can ask for part of a piece.",
    ),
    ("N", "$N$: the source keys, uniform and secret, one piece each."),
    ("n", "$n$: the number of source keys."),
    ("q", "$q$: the prime that all arithmetic is modulo."),
    ("R1", "$R1$: the symbols that a relay sends, for each symbol of a gradient."),
    (
        "R2",
        "$R2$: the symbols that a user sends, for each symbol of a gradient. Each cluster has its own.",
    ),
    ("RZ", "$RZΣ$ = $n$/$m$: the symbols of source key, for each symbol of a gradient."),
    ("r1", "$r1$: the fewest clusters that hold any one dataset."),
    ("r2", "$r2$: the fewest users of this cluster that hold any one of its datasets."),
    ("S1", "$S1$: how each relay mixes the rows of $F$."),
    ("S2", "$S2$: how each user mixes the rows of [$F2$ | $B2$]."),
    ("s1", "$s1$: how many relays may be late."),
    ("s", "$s$: how many users of this cluster may be late: the paper's $s2$."),
    ("T", "$T$: how many users may collude with a relay or with the server."),
    ("U", "$U$: the number of relays."),
    ("Vu", "Vu: the number of users of relay u."),
    (
        "V",
        "$V$: a virtual row. Nobody wants it, but it lets senders do without the datasets that they lack.",
    ),
    ("W", "$W$: the gradients. W(k,j) is piece j of the gradient of dataset k."),
    (
        "X",
        "$X$: a user's message. X(u,v) comes from user v of cluster u, and [2] is its second row.",
    ),
    ("Y", "$Y$: a relay's message. Y(u) comes from relay u, and [2] is its second row."),
    ("Z", "$Z$: a user's key, which is its own mix of the source keys."),
    ("Σ", "$Σ$: the sum of all gradients. Σ(j) is its piece j."),
];

/// The meaning of a letter with this subscript.
pub fn define(letter: char, subscript: &str) -> Option<&'static str> {
    let find = |symbol: String| {
        SYMBOLS.iter().find(|(known, _)| *known == symbol).map(|(_, meaning)| *meaning)
    };
    find(format!("{letter}{subscript}")).or_else(|| find(letter.into()))
}

/// The meaning of one row or column, such as Y1\[2\].
pub fn define_axis(axis: Axis) -> String {
    let part = |noun: &str, index: Option<usize>| {
        index.map(|index| format!("{noun} {} of ", index + 1)).unwrap_or_default()
    };
    let meaning = match axis {
        Axis::Piece(k, piece) => format!("{}the gradient of dataset {k}", part("piece", piece)),
        Axis::Key(_) => "one of the source keys, uniform, secret and one piece long".into(),
        Axis::Sum(piece) => format!("{}the sum of all gradients", part("piece", piece)),
        Axis::Relay(u, row) => {
            format!("{}what relay or worker {u} sends to the server", part("row", row))
        }
        Axis::User(user, row) => format!("{}the message of user {user}", part("row", row)),
        Axis::UserKey(user, row) => {
            format!("{}the key of user {user}, its own mix of the source keys", part("row", row))
        }
        Axis::Virtual(cluster, _) => {
            let owner = cluster.map_or("F".into(), |u| format!("cluster {u}"));
            format!(
                "a virtual row of {owner}. Nobody wants it, but it lets senders do without the datasets that they lack"
            )
        }
    };
    format!("{axis}: {meaning}.")
}
