//! Nothing holds by accident: each slip is refused, with its place and its cause.

use hsa_core::Watch;
use hsa_core::problem::{Error, Problem};

const HEAD: &str = "let K = 4, U = 2, V = 2, F = ((1, 2), (3, 4))\n\
    input W_k for k in [K]\n\
    key N_{i,j} for i in [K], j in [K], i < j\n\
    X_k = W_k + sum_{j in [K], k < j} N_{k,j} for k in [K]\n\
    user_k = {W_k, N_{k,*}} for k in [K]\n\
    H(W) = K\n";

/// Each line of the table is a line of a problem, with `‸` at its fault, and after `⇒` its cause.
fn assert_refused(table: &str) {
    let wrong = table.trim().lines().filter_map(|row| {
        let (line, cause) = row.trim().split_once("  ⇒ ").unwrap();
        let line = line.replace('⏎', "\n");
        let before = format!("{HEAD}{}", &line[..line.find('‸').unwrap()]);
        let place =
            (before.split('\n').count(), before.rsplit('\n').next().unwrap().chars().count() + 1);
        match Problem::from_text(&format!("{HEAD}{}", line.replace('‸', "")))
            .check(Watch::unlimited())
        {
            Err(Error::Text(error))
                if (error.line, error.column) == place && error.cause.contains(cause) =>
            {
                None
            }
            other => Some(format!("{row}\n        {:?}\n", other.map(|report| report.verdict))),
        }
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn a_name_must_match_something() {
    assert_refused(
        r"
        H(‸Q) = 0  ⇒ `Q` is not a known name
        H(‸w_1) = 0  ⇒ perhaps `W` is meant
        H(W1 + sum_{k in [0]} ‸Q_k) = 1  ⇒ not a known name
        H(W1 + sum_{k in [0]} ‸W_{k,k}) = 1  ⇒ has 2 indices, and W has 1
        H(‸N_k) = 0 for k in [K]  ⇒ at k = 1, `N_k` has 1 index, and N has 2
        H(‸N_C) = 0 for C subset [K]  ⇒ at C = {1}, `N_C` has 1 index
        H(‸W5) = 0  ⇒ there is no W5
        H(‸W_{k+1}) = 1 for k in [K]  ⇒ at k = 4, there is no W5
        H(‸W_C) = |C| for C subset [5]  ⇒ at C = {5}, there is no W5
        H(‸N_{2,1}) = 0  ⇒ there is no N(2,1)
        H(‸N_{K,*}) = 0  ⇒ matches nothing in any case
        H(W1, ‸N_{k,*}) = 0 for k in 4..9  ⇒ matches nothing in any case
        I(W; ‸N_{C,*}) = 0 for C subset {4}  ⇒ matches nothing in any case
        mine = {W1, ‸N_{*,1}}  ⇒ matches nothing in any case
        key Z_k for k in [0]⏎I(W; ‸Z) = 0  ⇒ matches nothing in any case
        H(W) = ‸floor(K/3)  ⇒ `(a - a mod b)/b`
        H(‸N_k) = 0 for k in [K]  ⇒ as in X_{k,*}
        H((W_k, X_k)‸_{k in [K]}) = 0  ⇒ a collection is in braces
        let L_‸W = 1  ⇒ never a label
        mine = ‸{W1, W2} + {W3, W4}  ⇒ join lists as `{A, B}`
        H(W) = ‸UV  ⇒ write `U * V`
        H(W) = ‸K(K - 1)  ⇒ write `*`
        H(W) = ‸F_{3,1}  ⇒ there is no F(3,1)
        H(W_{‸K/3}) = 1  ⇒ a whole number
        H(W) = ‸X1  ⇒ is a variable
        H(‸K) = 0  ⇒ is a number
        ‸X_1 = W_1  ⇒ X1 is defined twice, here and in line 4
        ‸N_{1,2} = -N_{1,3}  ⇒ write a constraint
        ‸Y = W_k for k in [K]  ⇒ at k = 2, Y is defined twice
        Y_1 = W1⏎‸Y_{1,2} = W1  ⇒ has 2 indices, and Y has 1
        A = B + W1⏎B = ‸A  ⇒ A is defined in a circle
        let ‸K = 3  ⇒ defined twice
        let ‸W = 3  ⇒ has a meaning already
        key ‸W_9  ⇒ has a meaning already
        let a = ‸b⏎let b = 1  ⇒ a `let` comes before
        let ‸q = 7  ⇒ add a line `field q`
        let ‸H = 2  ⇒ H and I are kept
    ",
    );
}

#[test]
fn a_binder_must_be_new_and_used() {
    assert_refused(
        r"
        H(W1) = 1 for ‸k in [K]  ⇒ nothing uses `k`
        I(W; X) = 0 for ‸C subset [K], |C| <= 2  ⇒ nothing uses `C`
        I(W; X) = 0 for ‸C subset [K], 1 notin C  ⇒ nothing uses `C`
        H(W_i) = 1 for (i, ‸j) in [2] * [2]  ⇒ nothing uses `j`
        Y = sum_{‸k in [K]} W1  ⇒ nothing uses `k`
        Y_k = sum_{‸k in [K]} W_k for k in [K]  ⇒ has a meaning already
        H(W_K) = 1 for ‸K in [2]  ⇒ has a meaning already
        H(W_i) = 1 for i in [2], ‸X in [i]  ⇒ has a meaning already
        H(W) = 1 for ‸X in [2]  ⇒ has a meaning already
        Y_k = sum_{(‸k, j) in [2] * [2]} W_j for k in [K]  ⇒ has a meaning already
        Y_k = sum_{j in [K], ‸k < 2} W_j for k in [K]  ⇒ uses none that its own list binds
        H(W_k) = 1 for ‸k <= K  ⇒ as in `k in [K]`
        H(W_i, W_j) = 2 for ‸i, j in [K]  ⇒ no binder
        H(W_k) = 1 for k in ‸K  ⇒ a set, such as [K]
        H(W_k) = 1 for k in ‸{1..K}  ⇒ a range needs no braces
        H(W_k) = 1 for k in [1‸,K]  ⇒ `[a:b]`
        H(W_k) = 1 for k in [K], k != ‸{1}  ⇒ cannot be compared
        H(W_C) = 0 for C subset [K], C <= ‸2  ⇒ cannot be compared
        H(W_C) = 0 for C subset [K] - ‸1  ⇒ a set and a number
        H(W_C) = 0 for C subset [K] \ ‸{1}  ⇒ a set and a set
        H(N_p) = 1 for p in {(1, 2)} - ‸{1}  ⇒ share none
        ‸H(W_C) = 0 for C subset [K], |C| = 5  ⇒ has no case
        ‸H(W_k) for k in [0]  ⇒ has no case
        assume K > 1, ‸U V > K  ⇒ does not hold for U = 2, V = 2, K = 4
    ",
    );
}

#[test]
fn only_what_is_linear_is_read() {
    assert_refused(
        r"
        Y = W1 ‸W2  ⇒ product of symbols
        H(X1 ‸X2) = 0  ⇒ H(X1, X2)
        Y = 1/‸W1  ⇒ divides by a symbol
        Y = W1^‸2  ⇒ no power
        Y = W1 + ‸K  ⇒ constant term
        T = ‸2  ⇒ named with `let`
        Y = ‸W + W1  ⇒ is a list
        H(‸W_C + W1) = 1 for C subset [K]  ⇒ is a list
        Y = ‸user_1 + W1  ⇒ is a list
        Y = W1 + ‸mine⏎mine = {W1, W2}  ⇒ is a list
        Y = 2 ‸user_1  ⇒ is a list
        H(X1 \cup ‸X2) = 1  ⇒ a list of variables has commas
        Y = W_1‸(K)  ⇒ touches the symbol
        Y = W_1‸[2]  ⇒ does not belong
        Y = (W1 + W2) mod ‸7  ⇒ `field 7`
        field 3⏎Y = W1/‸(K - 1)  ⇒ 0 modulo q = 3
        Y = W1/‸(K - 4)  ⇒ divides by zero
        H(W) = 1/2 ‸K  ⇒ above or below
        Y = 1/2 ‸K W1  ⇒ above or below
        N_{1,2} + ‸W1 = 0  ⇒ only declared keys
        N_{1,2} + N_{1,3} = ‸X1  ⇒ only declared keys
        N_{1,2} + N_{1,3} = ‸1  ⇒ constant term
        Y = ‸random W1  ⇒ in a `let`
        field ‸6  ⇒ not a prime
        pieces ‸K - 4  ⇒ from 1 on
    ",
    );
}

#[test]
fn a_slip_in_the_grammar_gets_the_spelling_that_works() {
    assert_refused(
        r"
        I(W & ‸X) = 0  ⇒ I(X; W | Z)
        I(W, X‸) = 0  ⇒ I(X; W | Z)
        I(W ‸: X) = 0  ⇒ I(X; W | Z)
        ‸\tilde{W}_1 = W1  ⇒ X'
        Y = ‸sum_k W_k  ⇒ `sum_{k in [K]} W_k`
        Y = W1 + ‸... + W4  ⇒ `sum_{k in [K]} W_k`
        H({W_k ‸: k in [K]}) = K  ⇒ `{X_k}_{k in [K]
        H(W) = 2 ‸|[K]|  ⇒ `2 * |C|`
        H(W1) = 1 ‸H(W2) = 1  ⇒ each line one statement
        H(W1 | W) = 0 ‸H(W2) = 0  ⇒ each line one statement
        H(W1) = 1, ‸H(W2) = 1  ⇒ each line one statement
        A = W1, ‸B_k = W_k for k in [K]  ⇒ each line one statement
        H(W_k) = 1, ‸k in [K]  ⇒ binders follow a `for`
        H(W)⏎‸- H(W | X) = 0  ⇒ end the line above with the sign
        let r = K ‸% U  ⇒ reads as arithmetic
        Y_k = W_k ‸% 7 for k in [K]  ⇒ reads as arithmetic
        A = W1 ‸% p, B = (W2) % p  ⇒ reads as arithmetic
        A = W1 ‸% p and X9 = W2  ⇒ reads as arithmetic
        H(W) = K ‸// U  ⇒ reads as arithmetic
        ‸K < 5  ⇒ `assume`
        ‸keys A, B  ⇒ `key`
        H‸(W = 1  ⇒ not closed
        H‸(W_k for k in [K]  ⇒ not closed
        all = {W_k ‸for k in [K]}  ⇒ in a subscript
        H(W_k ‸for k in [K]) = K  ⇒ in a subscript
    ",
    );
}

#[test]
fn the_limits_are_named() {
    let deep = format!("let a = {}‸(1{}  ⇒ 32 deep", "(".repeat(32), ")".repeat(33));
    assert_refused(&deep);
    assert_refused(
        r"
        key ‸Z_k for k in [65536]  ⇒ 65,536 inputs and keys
        let S = ‸[2^22 + 1]  ⇒ members (2^22)
        let S = [3000] * ‸[3000]  ⇒ members (2^22)
        let a = ‸2^4096  ⇒ 4,096 bits
        let a = ‸3^(10^18)  ⇒ 4,096 bits
        let a = ‸binom(10^6, 10^3)  ⇒ 4,096 bits
        let a_1 = 1⏎let a_k = (‸a_{k-1}, 1) for k in 2..99  ⇒ 32 deep
        let S = [10^6]⏎let a_k = ‸S for k in [99]  ⇒ 2^26 coefficients
    ",
    );
    let refusal = Problem::from_text("input W\nH(W)").check(Watch::unlimited()).unwrap_err();
    assert!(refusal.to_string().starts_with("line 2, column 1: the problem has no claim"));
}
