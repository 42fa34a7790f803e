//! Edits to the table, and the pins that follow them.

use crate::oracle::matrix;
use crate::samples::{Dice, build, case, followed, report};
use hsa_core::design::{
    ClusterId, Coalition, DatasetId, Design, Gradients, MatrixName, Observer, Seat, UserId,
};
use hsa_core::{
    Verdict,
    construct::{Dependents, Effect},
};

fn user(cluster: usize, seat: usize) -> UserId {
    UserId(ClusterId(cluster - 1), Seat(seat - 1))
}

/// Example 1 with something of everything that an edit must keep in step.
fn furnished() -> Design {
    let mut design = case("example-1").released();
    design.datasets[2] = "third".into();
    design.rename_user(user(2, 4), "Ada".into());
    design.gradients = Some(Gradients::new((0..6).map(|k| vec![k.into()]).collect()));
    design.scenario.lying_relays = vec![ClusterId(1)];
    design
}

fn edited(edit: impl FnOnce(&mut Design)) -> (Design, Vec<Effect>) {
    case("example-1").edited(Dependents::Follow, edit).unwrap()
}

#[test]
fn an_edit_that_would_leave_an_invalid_design_gives_none() {
    for dependents in [Dependents::Follow, Dependents::Stay] {
        assert!(case("example-1").edited(dependents, |design| design.field = Some(4)).is_err());
    }
}

#[test]
fn removing_what_was_inserted_restores_the_design() {
    let mut design = furnished();
    for at in 0..=2 {
        design.insert_dataset(DatasetId(at));
        design.insert_user(UserId(ClusterId(1), Seat(at)));
        design.insert_cluster(ClusterId(at));
        assert_eq!((design.datasets.len(), design.user_ids().count()), (7, 8));
        assert_eq!(design.validate(), Ok(()));
        design.remove_cluster(ClusterId(at));
        design.remove_user(UserId(ClusterId(1), Seat(at)));
        design.remove_dataset(DatasetId(at));
        assert_eq!(design, furnished());
    }
}

#[test]
fn names_scenario_and_gradients_follow_a_removal() {
    let mut design = furnished();
    design.remove_dataset(DatasetId(0));
    assert_eq!(design.dataset_label(DatasetId(1)).plain(), "third");
    assert_eq!(design.holdings(user(1, 2)), [DatasetId(0), DatasetId(4)]);
    assert_eq!(design.gradients.as_ref().unwrap().rows()[0], [1.0]);
    design.remove_user(user(2, 1));
    design.remove_cluster(ClusterId(0));
    assert_eq!(design.user_label(user(1, 3)).plain(), "Ada");
    assert_eq!(design.scenario.stragglers, [user(1, 3)]);
    assert_eq!(design.scenario.lying_relays, [ClusterId(0)]);
    assert_eq!(design.scenario.coalitions, [Coalition { with: Observer::Server, users: vec![] }]);
}

#[test]
fn an_index_that_names_nothing_changes_nothing() {
    let mut design = furnished();
    design.set_holds(user(1, 1), DatasetId(6), true);
    design.set_holds(user(1, 3), DatasetId(0), true);
    design.rename_user(user(3, 1), "nobody".into());
    design.insert_dataset(DatasetId(7));
    design.remove_dataset(DatasetId(6));
    design.insert_user(user(1, 4));
    design.remove_user(user(1, 3));
    design.remove_cluster(ClusterId(2));
    assert_eq!(design, furnished());
}

#[test]
fn any_run_of_edits_leaves_a_valid_design() {
    for seed in 0..200 {
        let mut dice = Dice::new(seed);
        let mut design =
            if seed % 4 == 0 { furnished() } else { dice.any_scheme().design().clone() };
        for _ in 0..25 {
            let (before, dataset) = (design.clone(), DatasetId(dice.below(5)));
            let who = UserId(ClusterId(dice.below(3)), Seat(dice.below(3)));
            match dice.below(10) {
                0 => design.insert_dataset(dataset),
                1 => design.remove_dataset(dataset),
                2 => design.insert_user(who),
                3 => design.remove_user(who),
                4 => design.insert_cluster(who.0),
                5 => design.remove_cluster(who.0),
                _ => design.set_holds(who, dataset, dice.one_in(2)),
            }
            design = followed(&before, design).0;
            assert_eq!(hsa_core::construct::Plan::new(&design).err(), None, "seed {seed}");
            assert_eq!(Design::from_json(&design.to_json()).as_ref(), Ok(&design));
        }
    }
}

#[test]
fn a_changed_cell_has_only_its_own_columns_solved_again() {
    let (design, pins) = edited(|design| design.set_holds(user(1, 1), DatasetId(0), false));
    assert_eq!(pins, [Effect::PinsSolved(vec![DatasetId(0)])]);
    assert_eq!(report(&design).verdict, Verdict::Proved);
    let (old, new) = (build(&case("example-1")), build(&design));
    for name in MatrixName::pinnable(2) {
        for (old, new) in matrix(&old, name).iter().zip(matrix(&new, name)) {
            let may_change = |column| name.symbol().letter == 'F' && column % 6 == 0;
            assert!((0..old.len()).all(|c| old[c] == new[c] || may_change(c)), "{name}");
        }
    }
}

#[test]
fn pins_are_released_when_they_no_longer_fit_and_only_then() {
    let releasing: [fn(&mut Design); 5] = [
        |design| design.clusters[1].stragglers = 0,
        |design| design.clusters[1].stragglers = 3,
        |design| design.seed = Some(2),
        |design| design.field = Some(3),
        |design| design.remove_dataset(DatasetId(0)),
    ];
    for edit in releasing {
        let (design, pins) = edited(edit);
        assert_eq!((&pins[0], design.matrices.is_empty()), (&Effect::PinsReleased, true));
    }
    let (design, pins) = edited(|design| design.scenario.stragglers.clear());
    assert_eq!((pins, design.matrices), (Vec::new(), case("example-1").matrices));
}
