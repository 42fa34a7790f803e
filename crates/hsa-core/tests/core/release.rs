//! A program written against release dc9a4b7. It must compile, unchanged, in every later one.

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
