//! What the notation's numbers, sets, binders and spellings mean.

use crate::problems::check;
use hsa_core::{Problem, Verdict, Watch};
use itertools::Itertools;

/// The labels of all cases of some binders.
fn cases(binders: &str, uses: &str) -> String {
    let problem = Problem::from_text(&format!("input W\nH(W) = |{{({uses}, 0)}}| for {binders}"));
    let count = problem.check(Watch::unlimited()).unwrap().claims[0].outcome.covered;
    let case = |number| problem.show(0, number, Watch::unlimited()).unwrap().visit.case;
    (1..=count).map(|number| case(number).binders().map(|(_, value)| value).join("/")).join(" ")
}

#[test]
fn cases_come_in_order() {
    for (binders, uses, all) in [
        ("i in {3, 1}, j in [i]", "i, j", "1/1 3/1 3/2 3/3"),
        ("C subset [3]", "C", "{} {1} {2} {3} {1, 2} {1, 3} {2, 3} {1, 2, 3}"),
        ("C subset [3], 1 <= |C| < 3, 2 notin C", "C", "{1} {3} {1, 3}"),
        (
            "C subset [999], |C| >= 999, k in C, k > 998",
            "k",
            &format!("{{{}, …}}/999", (1..=24).join(", "))[..],
        ),
        ("S in {{2, 3}, {9}, {1, 4}, {}}", "S", "{} {9} {1, 4} {2, 3}"),
        ("p in [2] * ({5} * [0:1])", "p", "(1,5,0) (1,5,1) (2,5,0) (2,5,1)"),
        ("(i, j) in [2] * [2], i != j", "i, j", "1/2 2/1"),
        (r"k \in ([4] \setminus \{1\}) \cap [3] \cup \{-1\}", "k", "-1 2 3"),
        ("k in {2 j}_{j in 1..4, j mod 2 = 0}", "k", "4 8"),
    ] {
        assert_eq!(cases(binders, uses), all, "{binders}");
    }
}

#[test]
fn numbers_are_exact() {
    for (number, value) in [
        ("1/2 + 1/3", "5/6"),
        ("-K^2 + 2^-1", "-49/2"),
        ("2^3^2", "512"),
        ("|[3]^K| + (K + -K mod 2)/2", "246"),
        ("2 K (K - 1)", "40"),
        ("(K - 1)(K + 1)", "24"),
        ("-7 mod K", "3"),
        ("1 + 2 * 4 mod K", "4"),
        ("2^100 mod 7", "2"),
        ("binom(K, 2) + binom(2, K) + binom(K, -1)", "10"),
        ("binom(70, 35)", "112186277816662845432"),
        ("min(K, 2, 3) max([K])", "10"),
        (r"\min\{K, 2\} + \binom{K}{2} + \frac{K}{2}", "29/2"),
        ("|[K] - {1}| * |{(1, 2), (1, 2)}|", "4"),
        ("sum_{k in [K]} k^2 + 1", "56"),
        ("prod_{k in [K]} k/2", "15/4"),
        ("sum_{k in [0]} k + prod_{k in [0]} k", "1"),
        (r"\sum_{k=2}^{K} k", "14"),
        ("F_{2,3} + F(1,1) + fib_K", "11"),
        ("0.25 + 9223372036854775807 + 1", "36893488147419103233/4"),
    ] {
        let lets = "let K = 5, F = ((1, 0, 5), (0, 1, 5)), fib_1 = 1, fib_2 = 1\nlet fib_k = fib_{k-1} + fib_{k-2} for k in 3..K";
        let report = check(&format!("{lets}\nlet a = {number}\ninput W\na H(W)\nH(W) = 1"));
        assert_eq!(report.claims[0].outcome.brief(), value, "{number}");
    }
}

#[test]
fn a_papers_spelling_reads_as_the_plain_one() {
    let plain = "let K = 4, T = 2\ninput W_k for k in [K]\nkey Z_k for k in [K]\nsum_{k in [K]} Z_k = 0\nZ1 + Z2 = 0\n\
        X_k = W_k + Z_k for k in [K]\nI(W; X | sum_{k in [K]} W_k, W_C, Z_C) = 0 for C subset [K] - {1}, |C| <= T";
    let latex = r"let K = 4,
            T = 2
        \begin{align}
        I\Big(\{W_k\}_{k \in [\mathsf{K}]}; \{\mathbf{X}_k\}_{k\in[K]} \,\Big|\, \sum_{k=1}^{K} W_k,
            \{W_k, Z_k\}_{k \in \mathcal{T}}\Big) &= 0, \quad \forall \mathcal{T} \subseteq [K] \setminus \{1\},
            |\mathcal T| \le T \\
        \mathbf{X}_k &= W_k \\
            &+ Z_k,~\forall k \in [K]. \label{x} \\
        -\sum_{k \in [K]} Z_k &= 0 \\
        - 2 Z_1 - 2 Z_2 &= 0 \quad (3)
        \end{align}
        input W(k) for all k in 1..K
        key Z_{k} \text{ for } k \in [1:K]";
    let unicode = "let K = 4, T = 2\ninput 𝑊_k ∀ k ∈ [K]\nkey Z₁, Z₂,\n Z₃, Z₄\nΣ_{k ∈ [K]} Z_k == 0\nZ₁ − Z₃ = −Z₂ − Z₃\n\
        X_k = W_k + Z_k ∀ k ∈ [K]\nI(W_*; X ∣ ∑_{k ∈ [K]} W_k, W_𝒯, Z_𝒯) ≤ 0 ∀ 𝒯 ⊆ [K] ∖ {1}, |𝒯| ≤ T";
    let outcome = |text: &str| {
        let outcome = check(text).claims.remove(0).outcome;
        (outcome.status, outcome.covered, outcome.working())
    };
    assert_eq!(check(plain).verdict, Verdict::Fails);
    assert_eq!(
        [outcome(latex), outcome(unicode), outcome(&plain.replace('\n', "\r"))],
        [(); 3].map(|()| outcome(plain))
    );
}

#[test]
fn lists_take_sets_stars_and_each_other() {
    let report = check(
        "input W_{u,v} for (u, v) in [2] * [3]
        key N_G for G subset [3], |G| = 2
        key Z_k for k in [2]
        Z_3 = -Z_1 - Z_2
        all = {mine, Z_3}
        mine_k = {W_{*,k}, {N_G}_{G subset [3], |G| = 2, k in G}, W_{1,1} + W_{2,1}} for k in [3]
        same = mine_2
        W' = {W_{1,1}}
        H(W_{1,*}) = H(W_{{1},[3]}) = H(W_P) = 3 for P in {[1] * [3]}
        H(N_{{1,2}}) = 1
        H(mine_k) = 4 + min(k - 1, 1) for k in [3]
        H(same | mine_2) = H(W' + W_{1,2} | W_{1,*}) = 0
        H(all) = 6 + 3 + 1
        H(W_{C,*}) = 0 for C subset [2], |C| = 0
        sum_{k in [3]} H(Z_k) - H(Z) = 1/2 H(Z) = 1
        H(sum_{k in C} Z_k) <= 1 for C subset [3]",
    );
    assert_eq!(report.summary(), "All 8 claims hold.");
}

#[test]
fn a_comment_names_its_claim_and_a_parameter_is_rewritten_in_place() {
    let mut problem = Problem::from_text(
        "let K = 2, L = K, d = -1 # sizes\ninput W # data\nH(W) = 1\n# above\nH(W) =\n 1\n# not this\nH(W) = 1 % beside",
    );
    let report = problem.check(Watch::unlimited()).unwrap();
    let names = report.claims.iter().map(|own| (own.line, own.name.as_deref())).collect_vec();
    assert_eq!(names, [(3, None), (5, Some("above")), (8, Some("beside"))]);
    assert_eq!(problem.parameters(), [("K".into(), 2), ("d".into(), -1)]);
    problem.set("d", 10).and_then(|()| problem.set_field(7)).unwrap();
    assert_eq!(
        [&problem.lines[0], &problem.lines[8]],
        ["let K = 2, L = K, d = 10 # sizes", "field 7"]
    );
    assert!(problem.set("L", 1).unwrap_err().to_string().ends_with("it has K, d"));

    let mut problem = Problem::from_text("let q = 5\nfield q\ninput W\nH(3 W) = 1");
    problem.set_field(3).unwrap();
    assert_eq!(
        (&problem.lines[0][..], problem.check(Watch::unlimited()).unwrap().verdict),
        ("let q = 3", Verdict::Fails)
    );
}
