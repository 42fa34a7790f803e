//! Programs written against releases dc9a4b7 and 05022cf. They must compile, unchanged, in every later one.

use hsa_core::*;

#[test]
fn the_exhaustive_enums_have_gained_no_variant() {
    let design = Design::from_json(r#"{"datasets": 1, "clusters": [{"users": [[1]]}]}"#).unwrap();
    let report = judge(&design, Watch::unlimited()).unwrap().report;
    let Check { name, status, method, witness, .. } = &report.checks[3];
    let (Protect::None | Protect::Relays | Protect::All) = design.protect;
    let (Construction::Random | Construction::Structured) = design.construction;
    let (Verdict::Proved | Verdict::Fails | Verdict::Infeasible | Verdict::Unrefuted) =
        report.verdict;
    let (Status::Pass | Status::Fail | Status::Unrefuted) = status;
    let (Method::Exhaustive | Method::Structure | Method::Sampled) = method;
    let (Observer::Server | Observer::Relay(ClusterId(_))) =
        witness.as_ref().unwrap().observer.unwrap();
    use {CheckName::*, MatrixName::*};
    let (Encodability | RelayDecoding | ServerDecoding | RelaySecurity | ServerSecurity) = name;
    let (S1 | F | B1 | F1 | Y | S2(_) | F2(_) | B2(_) | X(_)) = S1;
    assert_eq!((report.verdict, *name), (Verdict::Fails, RelaySecurity));
}

#[test]
fn a_design_is_edited_judged_mended_and_played() {
    let cluster = |k| Cluster::new(vec![vec![DatasetId(k)]]);
    let mut design = Design::new(2, vec![cluster(0), cluster(1)]);
    let user = UserId(ClusterId(1), Seat(0));
    design.scenario.coalitions.push(Coalition { with: Observer::Server, users: vec![user] });
    design.gradients = Some(Gradients::new(vec![vec![1.5], vec![2.0]]));
    design.keys = Some(0);
    let plan: Plan = Plan::new(&design).unwrap().unwrap();
    let (scheme, checks): (Scheme, Vec<Check>) = plan.judge(Watch::new(&|| 0.0, 1.0));
    let mut report = Report::new(&scheme, checks);
    report.add(advise(&design, report.verdict, Watch::unlimited()));
    let Suggestion { rates, design, .. } = report.fixes.remove(0);
    assert_eq!(rates.to_string(), "R1 = 1; R2 = 1, 1; key rate 1");

    let Judgement { scheme, .. } = judge(&design, Watch::unlimited()).unwrap();
    let pinned = Design::from_json(&scheme.unwrap().pinned().to_json()).unwrap();
    let Pinned(rows): &Pinned = pinned.matrices.get(MatrixName::B1).unwrap();
    let scheme = Scheme::build(&Plan::new(&pinned).unwrap().unwrap(), 1);
    assert_eq!(rows[0][0], Entry::from(i64::from(scheme.matrix(MatrixName::B1)[(0, 0)])));
    let Outcome { sum, views, .. } = Round::play(&scheme).unwrap().outcome();
    assert_eq!((sum.unwrap(), views[0].leak), (vec!["3.5".to_string()], 0));
    assert!(matches!(limits::USERS.check(2049), Err(Error::TooLarge(_))));
}

const STAR: &str = "X1 = W1 + N1\nX2 = W2 + N2\nX3 = W3 - N1 - N2";

#[test]
fn a_written_scheme_is_read_asked_and_compared() {
    let (mut design, notes): (Design, Vec<String>) =
        Design::from_equations(STAR, Some(7), None).unwrap();
    assert!(design.is_written() && design.trusted_relays && !notes.is_empty());
    assert!(design.protects_from(Observer::Server));
    assert_eq!((design.equations.as_ref().map(Vec::len), design.pieces), (Some(3), None));
    assert_eq!(design.with_implied_table().unwrap(), design);
    design.total_colluders = Some(1);
    assert_eq!(design.budgets_label(), "up to 1 colluder");

    let plan = Plan::new(&design).unwrap().unwrap();
    let ExactRates { relay, users, key, .. } = plan.exact_rates();
    assert_eq!((relay, users[2], key), (Ratio::from(1usize), 1.into(), 2.into()));
    assert_eq!((plan.seed(3), plan.construction()), (0, Construction::Random));
    let (scheme, checks) = plan.judge(Watch::unlimited());
    assert_eq!(checks[0].finding(&design), CheckName::Encodability.claim());
    assert_eq!(scheme.notes(), plan.notes());
    let (user, relay) = (UserId(ClusterId(2), Seat(0)), Observer::Relay(ClusterId(0)));
    assert_eq!(scheme.held_keys(user).rows().next(), Some(&[6, 6][..]));
    assert_eq!(scheme.leak(&Coalition { with: relay, users: vec![user] }), Ok(0));
    let (_, WorstLeak { pieces, exact, .. }) = scheme.worst_leaks(Watch::unlimited());
    assert_eq!((pieces, exact, scheme.seed()), (0, true, 0));
    assert_eq!(scheme.equations()[2], "X3 = W3 - N1 - N2");
    assert_eq!([MatrixName::F, MatrixName::B1].map(|name| scheme.matrix(name).height()), [0, 3]);
    assert!(design.without_equations().small_numbers);

    let Err(Error::Equation { line, column, .. }) = Design::from_equations("X1 = W1 +", None, None)
    else {
        panic!()
    };
    assert_eq!((line, column), (1, 10));
    let (lacking, _) =
        Design::from_equations("Z1 = N1, X1 = W1 + N2, X2 = W2 - N2", None, None).unwrap();
    let witness: Witness =
        judge(&lacking, Watch::unlimited()).unwrap().report.checks.remove(0).witness.unwrap();
    assert_eq!((witness.scenario(), witness.key), (Scenario::default(), Some("N2".into())));
}

#[test]
fn a_built_scheme_is_regrouped_pinned_and_searched() {
    let star = Design::from_equations(STAR, None, None).unwrap().0.without_equations();
    assert_eq!(star.transposed().unwrap().grouped(&[3]).unwrap().clusters.len(), 1);
    let TradeOffs { best, is_complete, .. } =
        trade_offs(&star.with_paper_rates(), Watch::unlimited());
    assert_eq!((best[0].rates.users_in_brief(), is_complete), ("1, 1, 1".into(), true));
    let smaller: Suggestion = smallest_field(&star, Watch::unlimited()).unwrap();
    assert!(smaller.design.field.unwrap() <= 5);
    assert_eq!(fewest_keys(&star, Watch::unlimited()), None);

    let scheme = judge(&star, Watch::unlimited()).unwrap().scheme.unwrap();
    assert!(scheme.as_equations().is_written());
    let two = Pinned(vec![vec![Entry::from(2)]]);
    let (pasted, solved): (Design, Vec<MatrixName>) =
        scheme.with_pasted(MatrixName::S2(ClusterId(0)), two.clone());
    assert_eq!(
        (&pasted.typed_matrices[..], solved.len()),
        (&[MatrixName::S2(ClusterId(0))][..], 0)
    );
    assert!(pasted.field_follows_pins && pasted.released_for_reading() == star);
    let mut edited = star.clone();
    edited.pin(MatrixName::S2(ClusterId(0)), two);
    let (PinsAfterEdit::Unchanged | PinsAfterEdit::Solved(_) | PinsAfterEdit::Released) =
        edited.follow_pins(&star);
    let Overflow { decimals, fits_largest_field, .. } =
        Gradients::new(vec![vec![1.5]]).overflow(Field::new(7).unwrap()).unwrap();
    assert_eq!(
        (decimals, fits_largest_field, Entry::from(-2).show()),
        (Some(0), true, "−2".into())
    );
}
