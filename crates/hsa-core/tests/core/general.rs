//! The notation in a design: equations with `for`, `sum` and constraints, and questions over coalitions.

use crate::problems::Threads;
use crate::questions::each_scheme;
use crate::samples::{Dice, build, case, followed, report};
use hsa_core::construct::{Effect, Plan};
use hsa_core::design::{ClusterId, DatasetId, KeysHeld, Observer};
use hsa_core::verify::{CheckName, Share, Status, Verification};
use hsa_core::{Design, Verdict, Watch};
use itertools::Itertools;

fn read(text: &str, colluders: usize) -> Design {
    let mut design = Design::from_equations(text, None, None)
        .unwrap_or_else(|error| panic!("{text}\n{error}"))
        .0;
    design.total_colluders = Some(colluders);
    design
}

#[test]
fn the_definitions_as_claims_agree_with_the_five_checks() {
    let mut seen = Vec::new();
    each_scheme(300, |_, scheme, oracle| {
        let design = scheme.design();
        if design.user_ids().next().is_none() {
            return assert!(scheme.ask("H(X_p) = 0 for p in users").is_err());
        }
        let slack = design
            .cluster_ids()
            .map(|u| format!("s_{u} = {}", oracle.slack(Observer::Relay(u))))
            .join(", ");
        let lines = [
            "H(X_p | W_p, Z_p) = 0 for p in users".to_string(),
            "H(Y_u | X(users(u) - L)) = 0 for u in relays, L subset users(u), |L| <= s_u".into(),
            format!(
                "H(Sum | Y(relays - L)) = 0 for L subset relays, |L| <= {}",
                oracle.slack(Observer::Server)
            ),
            "I(X(u,*); W | W_C, Z_C) = 0 for u in relays, C in coalitions".into(),
            "I(Y; W | Sum, user(C)) = 0 for C in coalitions".into(),
            format!("let {slack}"),
        ];
        let checks = Verification::new(scheme.linear(), Share::WHOLE, Watch::unlimited()).finish();
        for (check, answer) in checks.iter().zip(scheme.answers(&lines, Watch::unlimited())) {
            let answer = answer.unwrap().unwrap();
            assert_eq!(
                answer.holds,
                Some(check.status == Status::Pass),
                "{} {}",
                answer.question,
                design.to_compact_json()
            );
            if check.name == CheckName::ServerSecurity && answer.holds == Some(true) {
                assert_eq!(answer.outcome.covered, oracle.coalitions().len() as u64);
            }
            seen.push((check.name, answer.holds));
        }
    });
    assert_eq!(seen.into_iter().unique().count(), 10);
}

#[test]
fn the_five_checks_are_the_same_on_any_number_of_cores() {
    let ring = |reach: usize| {
        format!(
            "let K = 26\nX_k = W_k + sum_{{d in [{reach}]}} (N_{{k,d}} - N_{{(k - d - 1) mod K + 1,d}}) for k in [K]\nkeys-held each"
        )
    };
    for (reach, colluders, verdict) in
        [(2, 3, Verdict::Proved), (2, 4, Verdict::Fails), (3, 6, Verdict::Fails)]
    {
        let mut design = read(&ring(reach), colluders);
        design.trusted_relays = true;
        let scheme = build(&design);
        let checks = |watch: Watch| {
            Verification::new(scheme.linear(), Share::WHOLE, watch).finish().remove(4)
        };
        let alone = checks(Watch::unlimited());
        assert_eq!((alone.status == Status::Pass), verdict == Verdict::Proved);
        assert_eq!(checks(Watch::unlimited().on(&Threads(3))), alone);
    }
}

#[test]
fn a_text_with_for_and_sum_equals_its_unrolled_twin() {
    for seed in 0..200 {
        let mut dice = Dice::new(seed);
        let (relays, users, keys, shift) =
            (1 + dice.below(3), 1 + dice.below(3), 1 + dice.below(4), dice.below(5));
        let general = format!(
            "let U = {relays}, V = {users}\nfield 101\n\
            Z(u,v) = sum_{{j in [{keys}], j != v}} (u + {shift})^j/v N_j for (u, v) in [U] * [V]\n\
            X(u,v)[r] = W_{{(u - 1) V + v}} - r Z_{{u,v}} for u in [U], v in [V], r in [u]\n\
            Y_u = sum_{{v in [V]}} v X(u,v) for u in [U]"
        );
        let mut lines = vec!["field 101".to_string()];
        for (u, v) in (1..=relays).cartesian_product(1..=users) {
            let terms = (1..=keys)
                .filter(|&j| j != v)
                .map(|j| format!(" + {}/{v} N{j}", (u + shift).pow(j as u32)));
            lines.push(format!("Z({u},{v}) = 0{}", terms.format("")));
            lines.extend(
                (1..=u).map(|r| {
                    format!("X({u},{v})[{r}] = W{} - {r} Z({u},{v})", (u - 1) * users + v)
                }),
            );
        }
        lines.extend((1..=relays).map(|u| {
            format!("Y{u} = {}", (1..=users).map(|v| format!("{v} X({u},{v})")).join(" + "))
        }));
        let [general, unrolled] = [general, lines.join("\n")].map(|text| read(&text, 1));
        assert_eq!(general.clusters, unrolled.clusters);
        assert_eq!(build(&general).equations(), build(&unrolled).equations());
        let asked =
            build(&general).ask("sum_{u in [U]} H(X(u,*) | sum_{k in datasets} k W_k)").unwrap();
        let total = (1..=relays * users).map(|k| format!("{k} W{k}")).join(" + ");
        let twin = build(&unrolled)
            .ask(&(1..=relays).map(|u| format!("H(X({u},*) | {total})")).join(" + "))
            .unwrap();
        assert_eq!(asked.outcome(), twin.outcome());
    }
}

#[test]
fn a_constraint_ties_the_keys_that_users_hold_as_written() {
    for letter in ["Z", "N"] {
        let design = read(
            &format!("X_k = W_k + {letter}_k for k in [4]\nsum_{{k in [4]}} {letter}_k = 0"),
            2,
        );
        let (scheme, judged) = (build(&design), report(&design));
        assert_eq!((judged.verdict, judged.keys), (Verdict::Proved, Some(3)));
        let ask = |line: &str| scheme.ask(&line.replace('K', letter)).unwrap().pieces;
        assert_eq!(
            ["H(K4)", "H(K4 | K1, K2, K3)", "H(W4 | X4, K4)", "H(K)"].map(ask),
            [1, 0, 0, 3]
        );
        for held in [KeysHeld::Masks, KeysHeld::Each].into_iter().filter(|_| letter == "N") {
            assert_eq!(report(&held.applied(&scheme)).verdict, Verdict::Proved);
        }
        assert_eq!(report(&KeysHeld::Masks.applied(&scheme)).verdict, Verdict::Proved);
        assert_eq!(report(&read(&scheme.equations().join("\n"), 2)).verdict, Verdict::Proved);
    }
    // User 1's mask comes to one key, but it may hold two, and then reads W2.
    let mixed = "X1 = W1 + N2 + N4\nX2 = W2 + N2\nX3 = W3 - N1 - N2\nN2 + N4 = N1";
    assert_eq!(
        hsa_core::judge(&read(mixed, 1), Watch::unlimited()).err(),
        Some(hsa_core::Error::KeysHeldUnsaid)
    );
    let each = build(&read(&format!("{mixed}\nkeys-held each"), 1));
    assert_eq!(report(&read(&each.equations().join("\n"), 1)).verdict, Verdict::Fails);
}

#[test]
fn a_mirrored_key_is_held_by_the_users_who_use_it() {
    let ring = "let K = 5\nX_k = W_k + Z_{k, k mod K + 1} + Z_{k, (k - 2) mod K + 1} for k in [K]\nZ_{k mod K + 1, k} = -Z_{k, k mod K + 1} for k in [K]";
    assert_eq!(
        [1, 2].map(|colluders| report(&read(ring, colluders)).verdict),
        [Verdict::Proved, Verdict::Fails]
    );
    let scheme = build(&read(ring, 1));
    assert_eq!(
        ["H(user2)", "H(Z(3,2) | user2)", "H(Z(3,2) | user1)"]
            .map(|line| scheme.ask(line).unwrap().pieces),
        [3, 0, 1]
    );
    assert_eq!(hsa_core::construct::RowEquation::as_written(&scheme).len(), 10);
}

#[test]
fn what_a_design_cannot_mean_is_refused() {
    for (second, cause) in [
        ("X2 = W2 + Z2\nZ2 = N2\nZ2 + N1 = 0", "only source keys"),
        ("X2 = W2\nW9 + N1 = 0", "only source keys"),
        ("X2 = W2 + Z_{2,1} + Z_{2,3} + Z2\nZ_{2,3} = N1", "same symbol"),
        ("X2 = W2 + Z_{2,3}\nZ_{2,3} = Z_{3,2}, Z_{3,2} = Z_{2,3}", "in a circle"),
        ("X_n = W_n for n in 2..3", "has a meaning already"),
        ("let a = random\nX2 = a W2", "of a problem"),
        ("X2 = W_{[2]}", "is a list"),
        ("H(X1) = 1", "among its questions"),
        ("key N1", "no such line"),
        (r"\tilde{g}_2 = g_2", "X1"),
        ("X2 = W2 + sum_{i in [9999], j in [9999], i < -j} N_i", "2^26 steps"),
    ] {
        let refusal =
            Design::from_equations(&format!("X1 = W1 + N1\n{second}"), None, None).unwrap_err();
        assert!(refusal.to_string().contains(cause), "{second}: {refusal}");
    }
}

#[test]
fn questions_know_the_designs_sets_and_their_own_names() {
    let mut design = case("example-1");
    design.questions = [
        "let far = users(2) - {(2, 1)}",
        "View_u = {X(u,*), user(1,1)} for u in relays",
        "Task = W1 + W2",
    ]
    .map(String::from)
    .into();
    let scheme = build(&design);
    for (line, twin) in [
        ("H(W_p) for p in {(1, 2)}", "H(W1, W2, W6)"),
        ("H(W(u,v)) for (u, v) in {(1, 2)}", "H(W1, W2, W6)"),
        ("H(W_{users(1)})", "H(W1, W2, W3, W4, W6)"),
        ("H(W_{[2]}[1], W_3)", "H(W1[1], W2[1], W3)"),
        ("H(X(far), X(*,2), Y_*)", "H(X(2,2), X(2,3), X(2,4), X(1,2), Y)"),
        ("H(View_2 | Task - W3)", "H(X(2,*), user(1,1) | W1 + W2 - W3)"),
        ("H(Y1) * |coalitions| * |users| * |datasets|", "15 * 6 * 6 H(Y1)"),
    ] {
        let [line, twin] = [line, twin].map(|own| scheme.ask(own).expect(own).outcome.range);
        assert_eq!(line, twin);
    }
    for (line, cause) in [
        ("H(X_u) for u in relays", "at u = 1, `X_u` can mean two things"),
        ("H(W(1,*))", "can mean two things"),
        ("H(X(u,*)) for u in [3]", "as the table has 2 relays"),
        ("H(X(*,9))", "matches nothing"),
        ("H(X(C) - Z(C)) for C in coalitions", "is a list"),
        ("I(Y; W | Sum) = 0 for C in coalitions", "nothing uses `C`"),
        ("I(Y; W | Sum) = 0 for C in coalitions, |C| = 2", "nothing uses `C`"),
        ("let users = 2", "defined twice"),
    ] {
        assert!(scheme.ask(line).unwrap_err().to_string().contains(cause), "{line}");
    }
    let failing = scheme
        .ask("I(X(P,*); W | user(C)) = 0 for P subset relays, |P| = 2, C in coalitions")
        .unwrap();
    assert!(failing.outcome().starts_with("false at P = {1, 2}, C = {}: it is"));
}

#[test]
fn coalitions_are_never_kept() {
    let design = read("X_k = W_k for k in [100]", 50);
    let answer = build(&design).ask("H(W_C) < 2 for C in coalitions").unwrap();
    assert_eq!((answer.holds, answer.outcome.covered), (Some(false), 102));
}

#[test]
fn a_table_edit_leaves_a_general_text_alone_and_says_so() {
    let mut design = read("let m = 2\npieces m\nX_k[j] = W(k,j) for k in [2], j in [m]", 0);
    design.questions =
        ["H(W2 | X_u) for u in relays", "H(W2 | X_u) for u in {1, 2}"].map(String::from).into();
    let mut edited = design.clone();
    edited.insert_dataset(DatasetId(0));
    let (edited, effects) = followed(&design, edited);
    assert_eq!((&edited.equations, edited.pieces), (&design.equations, Some(2)));
    assert_eq!(edited.questions, ["H(W3 | X_u) for u in relays", "H(W2 | X_u) for u in {1, 2}"]);
    assert_eq!(effects, [Effect::QuestionsRewritten, Effect::EquationsLeft, Effect::QuestionsLeft]);
    assert_eq!(design.without_answers().questions, design.questions);

    let mut inputs = read("X(u,v) = W(u,v) for u in [2], v in [2]", 0);
    assert_eq!((inputs.datasets.len(), report(&inputs).verdict), (4, Verdict::Proved));
    inputs.remove_cluster(ClusterId(0));
    assert!(Plan::new(&inputs).is_err());
    inputs.questions = vec!["0 < H(X_p) <= H(W_p) = 1 for p in users  # short".into()];
    assert_eq!(inputs.without_answers().questions, ["H(X_p) <= H(W_p) for p in users"]);
}
