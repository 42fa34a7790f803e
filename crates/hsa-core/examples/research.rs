//! A study in a few lines: sweep a budget, set a matrix, and measure one leak.

use hsa_core::design::{
    ClusterId, Coalition, Design, Error, MatrixName, Observer, Pinned, Rate, Seat, UserId,
};
use hsa_core::{Scheme, Verdict, Watch, judge};

/// Two relays of three users, each with a dataset of its own.
const TABLE: &str = r#"{"datasets": 6, "construction": "structured",
    "clusters": [{"users": [[1], [2], [3]]}, {"users": [[4], [5], [6]]}]}"#;

fn build(design: &Design) -> Result<(Verdict, Scheme), Error> {
    let judgement = judge(design, Watch::unlimited())?;
    Ok((judgement.report.verdict, judgement.scheme.expect("every dataset has a holder")))
}

/// The verdict and the key rate for each number of colluders in cluster 2.
fn sweep() -> Result<Vec<(Verdict, Rate)>, Error> {
    let mut design = Design::from_json(TABLE)?;
    let points = (0..=3).map(|colluders| {
        design.clusters[1].colluders = colluders;
        let (verdict, scheme) = build(&design)?;
        Ok((verdict, scheme.plan().sizes().rates().key))
    });
    points.collect()
}

/// The leak to relay 1 with user (2,1), when cluster 2 has these key rows.
fn leak(key_rows: [[i64; 4]; 3]) -> Result<usize, Error> {
    let mut design = Design::from_json(TABLE)?;
    design.clusters[1].colluders = 1;
    let rows = key_rows.map(|row| row.map(Into::into).to_vec());
    design.pin(MatrixName::B2(ClusterId(1)), Pinned(rows.to_vec()));
    let users = vec![UserId(ClusterId(1), Seat(0))];
    build(&design)?.1.leak(&Coalition { with: Observer::Relay(ClusterId(0)), users })
}

const WITH_FOURTH_KEY: [[i64; 4]; 3] = [[2, 0, 0, 0], [0, 0, 0, 1], [0, 1, 0, 0]];
const WITHOUT_IT: [[i64; 4]; 3] = [[2, 0, 0, 0], [0, 0, 1, 0], [0, 1, 0, 0]];

fn main() -> Result<(), Error> {
    for (colluders, (verdict, key_rate)) in sweep()?.into_iter().enumerate() {
        println!("T = {colluders}: {}, key rate {key_rate}", verdict.word());
    }
    println!(
        "Leak with the fourth key: {}. Without: {}.",
        leak(WITH_FOURTH_KEY)?,
        leak(WITHOUT_IT)?
    );
    Ok(())
}

#[test]
fn each_colluder_costs_a_key_and_an_unused_key_leaks() {
    let (verdicts, rates): (Vec<_>, Vec<_>) = sweep().unwrap().into_iter().unzip();
    assert_eq!(verdicts, [Verdict::Proved, Verdict::Proved, Verdict::Proved, Verdict::Fails]);
    assert_eq!(rates.iter().map(Rate::to_string).collect::<Vec<_>>(), ["3", "4", "5", "6"]);
    assert_eq!((leak(WITH_FOURTH_KEY), leak(WITHOUT_IT)), (Ok(0), Ok(1)));
}
