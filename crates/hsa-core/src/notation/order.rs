//! The order in which definitions that use each other are worked out.

/// Each of `0..count` after all that it uses, or else a use that closes a circle. `uses` gives the
/// items that one uses, each with its mark. A chain can be long, so this keeps a stack of its own.
pub(crate) fn dependency_order<Mark, Uses: Iterator<Item = (usize, Mark)>>(
    count: usize,
    uses: impl Fn(usize) -> Uses,
) -> Result<Vec<usize>, Mark> {
    // An item is open while those that it uses are worked out.
    let (mut is_seen, mut is_open) = (vec![false; count], vec![false; count]);
    let mut order = Vec::with_capacity(count);
    for first in 0..count {
        let mut stack = Vec::from_iter((!is_seen[first]).then(|| (first, uses(first))));
        while let Some((item, rest)) = stack.last_mut() {
            (is_seen[*item], is_open[*item]) = (true, true);
            match rest.next() {
                Some((used, mark)) if is_open[used] => return Err(mark),
                Some((used, _)) => stack.extend((!is_seen[used]).then(|| (used, uses(used)))),
                None => {
                    is_open[*item] = false;
                    order.push(*item);
                    stack.pop();
                }
            }
        }
    }
    Ok(order)
}
