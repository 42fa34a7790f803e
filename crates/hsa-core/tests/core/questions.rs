//! Answers against counted entropies and the oracle's ranks, on random questions.

use crate::information::entropy;
use crate::oracle::{Oracle, Rows, inverse, rank};
use crate::samples::{Dice, build, case};
use crate::written_samples::sample;
use hsa_core::design::{Coalition, Observer, Scenario, UserId};
use hsa_core::narrate::{Reply, ShownCase, Term, WorkedCase};
use hsa_core::{Ratio, Scheme, Watch, verify::CheckName};
use itertools::Itertools;

/// Some text of a question, with its rows.
type Named = (String, Rows);

/// Every name of a scheme. A written one has only the keys that its lines use, so N is left out.
fn names(oracle: &Oracle) -> Vec<Named> {
    let design = oracle.design;
    let units = |columns: Vec<usize>| columns.iter().map(|&one| oracle.row(|c| c == one)).collect();
    let mut all: Vec<Named> = Vec::new();
    let mut add = |name: String, rows: Rows, has_rows: bool| {
        let singles = (1..).zip(&rows).filter(|_| has_rows);
        all.extend(singles.map(|(number, row)| (format!("{name}[{number}]"), vec![row.clone()])));
        all.push((name, rows));
    };
    let pieces = |k: usize| (k..oracle.data).step_by(design.datasets.len()).collect_vec();
    for k in 0..design.datasets.len() {
        add(format!("W{}", k + 1), units(pieces(k)), false);
        add(format!("W{}[1]", k + 1), units(vec![k]), false);
    }
    add("W".into(), units((0..design.datasets.len()).flat_map(pieces).collect()), false);
    if !design.is_written() {
        (oracle.data..oracle.width)
            .for_each(|c| add(format!("N{}", c - oracle.data + 1), units(vec![c]), false));
        add("N".into(), units((oracle.data..oracle.width).collect()), false);
    }
    let sent = |UserId(u, v): UserId| oracle.users[u.0][v.0].clone();
    for user in design.user_ids() {
        add(format!("X{user}"), sent(user), true);
        add(format!("Z{user}"), oracle.key_rows(user), true);
        let data = units(design.holdings(user).iter().flat_map(|k| pieces(k.0)).collect());
        add(format!("user{user}"), [data, oracle.key_rows(user)].concat(), false);
    }
    for u in design.cluster_ids() {
        add(format!("Y{u}"), oracle.relays[u.0].clone(), true);
        add(format!("X({u},*)"), design.users_of(u).flat_map(sent).collect(), false);
        add(
            format!("Z({u},*)"),
            design.users_of(u).flat_map(|user| oracle.key_rows(user)).collect(),
            false,
        );
    }
    add("X".into(), design.user_ids().flat_map(sent).collect(), false);
    add("Z".into(), design.user_ids().flat_map(|user| oracle.key_rows(user)).collect(), false);
    add("Y".into(), oracle.relays.concat(), false);
    add("Sum".into(), oracle.task(Observer::Server), true);
    all
}

/// A few names, and sums of two.
fn list(dice: &mut Dice, q: u64, names: &[Named]) -> Named {
    let items = (0..1 + dice.below(3)).map(|_| {
        let (name, rows) = dice.pick(names);
        if !dice.one_in(3) {
            return (name, rows);
        }
        let alike = names.iter().filter(|other| other.1.len() == rows.len()).collect_vec();
        let ((other, others), weight) = (dice.pick(&alike), dice.below(4) as u64);
        let add = |(a, b): (&Vec<u64>, &Vec<u64>)| {
            a.iter().zip(b).map(|(a, b)| (weight * a + q - b) % q).collect()
        };
        (format!("{weight} {name} - {other}"), rows.iter().zip(others).map(add).collect())
    });
    let (texts, rows): (Vec<_>, Vec<_>) = items.unzip();
    (texts.join(", "), rows.concat())
}

/// Built, spoiled, at any rates, and written.
pub fn each_scheme(count: u64, mut test: impl FnMut(&mut Dice, &Scheme, &Oracle)) {
    for seed in 0..count {
        let mut dice = Dice::new(seed);
        let written = sample(seed);
        test(&mut dice, &build(&written.design), &written.oracle());
        let built = if seed % 3 == 0 {
            build(&dice.design_at_rates(seed % 2 == 0))
        } else {
            dice.any_scheme()
        };
        test(&mut dice, &built, &Oracle::new(&built));
    }
}

fn pieces(scheme: &Scheme, question: String) -> usize {
    scheme.ask(&question).unwrap_or_else(|error| panic!("{question}: {error}")).pieces
}

#[test]
fn an_answer_is_the_entropy_counted_over_all_inputs() {
    let mut seen = Vec::new();
    each_scheme(500, |dice, scheme, oracle| {
        if (oracle.q as f64).powi(oracle.width as i32) > 800.0 {
            return;
        }
        let inputs = (0..oracle.width).map(|_| 0..oracle.q).multi_cartesian_product().collect();
        let h = |rows: &[&Rows]| entropy(oracle, &inputs, rows);
        let all = names(oracle);
        let [(a, ra), (b, rb), (c, rc)] = &[(); 3].map(|()| list(dice, oracle.q, &all));
        for (question, counted) in [
            (format!("H({a})"), h(&[ra])),
            (format!("H({a} | {c})"), h(&[ra, rc]) - h(&[rc])),
            (format!("I({a}; {b})"), h(&[ra]) + h(&[rb]) - h(&[ra, rb])),
            (
                format!("I({a}; {b} | {c})"),
                h(&[ra, rc]) + h(&[rb, rc]) - h(&[ra, rb, rc]) - h(&[rc]),
            ),
        ] {
            let answer = scheme.ask(&question).unwrap();
            assert!((counted - answer.pieces as f64).abs() < 1e-9, "{question}");
            assert_eq!(
                answer.value,
                Ratio::new(answer.pieces, oracle.task(Observer::Server).len())
            );
            seen.push((scheme.design().is_written(), answer.pieces.min(2)));
        }
    });
    let counts = seen.into_iter().counts();
    assert!(counts.len() == 6 && counts.values().all(|&count| count >= 10), "{counts:?}");
}

#[test]
fn answers_are_the_oracles_ranks_and_keep_the_chain_rule() {
    each_scheme(400, |dice, scheme, oracle| {
        let all = names(oracle);
        let [(a, ra), (b, _), (c, rc), (d, _)] = &[(); 4].map(|()| list(dice, oracle.q, &all));
        let ask = |question| pieces(scheme, question);
        let ranks = rank(oracle.q, &[&ra[..], rc].concat()) - rank(oracle.q, rc);
        assert_eq!(ask(format!("H({a} | {c})")), ranks, "H({a} | {c})");
        assert_eq!(ask(format!("H({a}, {b} | {c})")), ranks + ask(format!("H({b} | {a}, {c})")));
        assert_eq!(ask(format!("I({b}; {a} | {c})")), ranks - ask(format!("H({a} | {b}, {c})")));
        assert_eq!(
            ask(format!("I({a}; {b}, {d} | {c})")),
            ask(format!("I({a}; {b} | {c})")) + ask(format!("I({a}; {d} | {b}, {c})"))
        );
    });
}

#[test]
fn each_checks_own_question_agrees_with_the_check() {
    let mut seen = Vec::new();
    each_scheme(300, |dice, scheme, oracle| {
        let design = scheme.design();
        let mut scenario = Scenario {
            stragglers: dice.some(design.user_ids().collect(), 2),
            straggling_relays: dice.some(design.cluster_ids().collect(), 1),
            ..Scenario::default()
        };
        let (size, relay) = (dice.below(4), dice.pick(&design.cluster_ids().collect_vec()));
        let users = dice.some(design.user_ids().collect(), size);
        let parties = [Observer::Relay(relay), Observer::Server];
        scenario.coalitions = parties.map(|with| Coalition { with, users: users.clone() }).into();
        let asked = |case: &WorkedCase| scheme.ask(case.question.as_ref().unwrap()).unwrap();
        for (name, with) in
            [CheckName::RelaySecurity, CheckName::ServerSecurity].into_iter().zip(parties)
        {
            let case = &WorkedCase::of_scenario(scheme, name, &scenario)[0];
            assert_eq!(asked(case).pieces, oracle.leak(with, &users));
        }
        for name in [CheckName::RelayDecoding, CheckName::ServerDecoding] {
            for case in WorkedCase::of_scenario(scheme, name, &scenario) {
                assert_eq!(asked(&case).pieces, case.needed - case.found);
            }
        }
        for check in hsa_core::verify::Verification::new(
            scheme.linear(),
            hsa_core::verify::Share::WHOLE,
            Watch::unlimited(),
        )
        .finish()
        .iter()
        .skip(1)
        {
            let holds = asked(&WorkedCase::of_check(scheme, check)).holds;
            assert_eq!(holds, Some(oracle.passes(check.name)), "{}", design.to_compact_json());
            seen.push((check.name as usize, holds));
        }
    });
    assert_eq!(seen.into_iter().unique().count(), 8);
}

#[test]
fn an_information_about_data_has_a_worksheet_that_shows_something_new() {
    let mut shown = 0;
    each_scheme(600, |dice, scheme, oracle| {
        let (q, all) = (oracle.q, names(oracle));
        let is_data =
            |named: &&Named| named.1.iter().all(|row| row[oracle.data..].iter().all(|&w| w == 0));
        let data = all.iter().filter(is_data).cloned().collect_vec();
        let [(a, ra), (b, rb), (c, rc)] = [&all, &data, &all].map(|names| list(dice, q, names));
        let question = format!("I({a}; {b} | {c})");
        let sheet = ShownCase::of_question(scheme, &question, 1, Watch::unlimited()).unwrap().sheet;
        assert_eq!(sheet.is_some(), pieces(scheme, question.clone()) > 0, "{question}");
        let Some(sheet) = sheet.filter(|sheet| sheet.columns.len() == oracle.width) else { return };
        let residues = |term: &Term| {
            let parts = term.values.iter().map(|value| value.parts());
            vec![
                parts
                    .map(|(above, below)| {
                        above.rem_euclid(q as i64) as u64 * inverse(q, below as u64 % q) % q
                    })
                    .collect_vec(),
            ]
        };
        let (total, known) = (residues(sheet.total.as_ref().unwrap()), [&ra[..], &rc].concat());
        assert!(oracle.spans(&known, &total), "{question} cannot be made");
        assert!(oracle.spans(&rb, &total) && !oracle.spans(&rc, &total), "{question} is not new");
        shown += 1;
    });
    assert!(shown > 200, "{shown}");
}

#[test]
fn all_the_data_of_a_wide_scheme_needs_no_matrix_and_a_vast_list_is_refused() {
    let (design, _) = hsa_core::Design::from_equations("X1 = W(1024,60)", None, None).unwrap();
    let scheme = build(&design);
    assert_eq!(pieces(&scheme, "H(W | Sum, X)".into()), 1023 * 60 - 1);
    let refusal = |question: &str| scheme.ask(question).unwrap_err().to_string();
    assert_eq!(pieces(&scheme, "H(W + W)".into()), 1024 * 60);
    assert!(refusal(&format!("H({}W)", "W,".repeat(100))).contains("2^26 coefficients"));
}

#[test]
fn replies_stop_when_their_time_is_up() {
    let mut design = case("example-1");
    design.questions =
        ["# Two", "I(X(1,*); W | user(2,1), user(2,2))", "H(Y3)"].map(String::from).into();
    let scheme = build(&design);
    let hasty = &Reply::to_all(&scheme, Watch::new(&|| 0.0, 0.0))[1];
    assert_eq!(
        (hasty.is_unfinished, hasty.badge.as_ref().and_then(|own| own.holds())),
        (true, None)
    );
    let [comment, leak, fault] = &Reply::to_all(&scheme, Watch::unlimited())[..] else { panic!() };
    assert_eq!((comment, fault.fault), (&Reply::default(), Some(3)));
    assert_eq!((&*leak.badge.as_ref().unwrap().words.concat(), leak.has_sheet), ("1/2", true));
    let parties = leak.parties.iter().map(|axis| axis.symbol().below).collect_vec();
    assert_eq!(parties, ["1,1", "1,2", "2,1", "2,2"]);
}
