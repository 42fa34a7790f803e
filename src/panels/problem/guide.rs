//! The card that says how to write a problem.

use crate::browser::{focus_soon, reveal};
use crate::widgets::{Icon, IconButton, tinted};
use hsa_core::notation::{Dialect, highlight};
use leptos::{html, prelude::*};

/// Each kind of line, and what it says. In order, they are a problem.
const LINES: [(&str, &str); 12] = [
    ("let K = 4, T = 1", "Parameters, which get steppers"),
    ("assume T < K", "The values that it is meant for"),
    ("field 7", "The prime, or else a large one"),
    ("input W_k for k in [K]", "Secrets. [K] is 1 to K"),
    ("key Z_k for k in [K]", "Uniform, independent keys"),
    ("sum_{k in [K]} Z_k = 0", "A constraint on keys"),
    ("X_k = W_k + Z_k for k in [K]", "Any linear combination"),
    ("user_k = {W_k, Z_k} for k in [K]", "A name for a list"),
    ("Sum = sum_{k in [K]} W_k", "Another variable"),
    ("H(Sum | X) = 0", "A claim: all the X give Sum"),
    (
        "I(W; X | Sum, user_C) = 0 for C subset [K], |C| <= T",
        "A claim: with any T users, they tell no more about W",
    ),
    ("H(Z)", "A question"),
];

/// Notation stands between backquotes.
const MORE: [(&str, &str); 6] = [
    ("In H and I", "`X` is all of them, `X_{u,*}` those of u, and `W_C` those in the set C"),
    ("Sets", "`[a:b]`, `{1, 2}`, `{2 k}_{k in S}`; union `+`, difference `-`, `cap`, size `|S|`"),
    (
        "Groups",
        "`let all = {G}_{G subset [K], |G| = 3}`, then `key N_G for G in all`. User k has `{N_G}_{G in all, k in G}`",
    ),
    ("After for", "`k in S`, `(u, v) in S`, `C subset S`, and conditions: `i < j`, `k notin C`"),
    (
        "Numbers",
        "`+ - * / ^ mod min max binom`. In a ring, `k mod K + 1` follows k. `let a_k = random for k in [K]` draws coefficients",
    ),
    ("Comments", "`#` starts one. Above a claim or beside it, it is the claim's name"),
];

fn code(text: &str) -> AnyView {
    view! { <code>{tinted(&highlight(text, Dialect::Problem).concat(), None)}</code> }.into_any()
}

pub fn guide(is_open: RwSignal<bool>) -> AnyView {
    let line = |(text, meaning): (&str, &'static str)| {
        view! {
            <dt>{code(text)}</dt>
            <dd>{meaning}</dd>
        }
    };
    let more = |(topic, text): (&'static str, &'static str)| {
        let parts = text
            .split('`')
            .enumerate()
            .map(|(at, part)| if at % 2 == 1 { code(part) } else { part.into_any() });
        view! {
            <dt>{topic}</dt>
            <dd>{parts.collect_view()}</dd>
        }
    };
    // In a narrow window it stands under the text.
    let node = NodeRef::<html::Section>::new();
    node.on_load(|card| request_animation_frame(move || reveal(&card)));
    let close = move || {
        is_open.set(false);
        focus_soon(".guides".into());
    };
    view! {
        <section
            class="panel guide"
            aria-labelledby="guide-title"
            data-testid="guide"
            node_ref=node
        >
            <header>
                <h2 id="guide-title">"How to write one"</h2>
                <span class="push">
                    <IconButton icon=Icon::Fail label="Close the card" action=close />
                </span>
            </header>
            <dl class="lines">{LINES.map(line)}</dl>
            <dl>{MORE.map(more)}</dl>
        </section>
    }
    .into_any()
}
