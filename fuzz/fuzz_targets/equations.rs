//! No text may panic the grammar, the editor or a chosen reading, and equations that are read must give a plan.
#![no_main]

use hsa_core::construct::{Effort, Plan, Scheme, Typing};
use hsa_core::design::{ClusterId, Design, KeysHeld, MatrixName};
use hsa_core::judge::{Conclusion, conclude};
use hsa_core::narrate::{Playback, WorkedCase};
use hsa_core::{Watch, round::Round};
use hsa_formats::{ReadOptions, Reading};

/// Asks of a typed text what the page does.
fn edit(text: &str) {
    let (mut start, _) = Design::from_equations("X1 = W1 + N1\nX2 = W2 - N1", None, None).unwrap();
    start.total_colluders = Some(1);
    let design = Typing::default().apply(&start, text);
    assert_eq!(design.validate(), Ok(()));
    design.clone().remove_cluster(ClusterId(0));
    let plan = Plan::new(&design).ok().flatten();
    let Some(plan) = plan.filter(|plan| Effort::of(plan).multiplications < 1e4) else { return };
    let (scheme, Conclusion { checks, .. }) = conclude(&plan, Watch::unlimited());
    hsa_core::construct::RowEquation::as_written(&scheme).for_each(drop);
    checks.iter().for_each(|check| drop(WorkedCase::of_check(&scheme, check)));
    let playback = Playback::new(&Round::play_from(&scheme, [0; 32]).unwrap());
    for subject in
        playback.steps.iter().flat_map(|step| playback.replay.subjects(&scheme, step.kind))
    {
        playback.worksheet(&scheme, subject, 20);
    }
    // The switch changes what is held, and never the data that is sent.
    for held in [KeysHeld::Masks, KeysHeld::Each] {
        let switched = Scheme::build(&Plan::new(&held.applied(&scheme)).unwrap().unwrap(), 0);
        assert!(held.describes(&switched));
        assert_eq!(switched.matrix(MatrixName::F1), scheme.matrix(MatrixName::F1));
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    edit(text);
    // Called directly, since a file reaches the grammar only if it looks like equations.
    if let Ok((design, _)) = Design::from_equations(text, None, None) {
        assert_eq!(Plan::new(&design).err(), None);
    }
    for reading in [None, Some(Reading::Grid), Some(Reading::Lists), Some(Reading::Encoding)] {
        let mut options = ReadOptions::default();
        options.reading = reading;
        if let Ok(imported) = hsa_formats::read_with(text.as_bytes(), options) {
            assert_eq!(imported.design.validate(), Ok(()));
            assert!(reading.is_none() || imported.reading == reading);
        }
    }
});
