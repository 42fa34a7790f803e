//! Counts as blocks.

/// The length and the class of each block of some runs: one for each unit, or with `is_merged` one
/// for each run that is not empty.
pub fn split_runs(runs: &[(usize, &'static str)], is_merged: bool) -> Vec<(usize, &'static str)> {
    let blocks = |&(length, class): &(usize, &'static str)| match is_merged {
        true => vec![(length, class); length.min(1)],
        false => vec![(1, class); length],
    };
    runs.iter().flat_map(blocks).collect()
}
