//! A proof must not rest on a guess at the keys that a user holds.
//!
//! A colluder who holds more keys learns no less. So of the two readings only that of masks can be
//! proved alone, and the other needs checking only once it is.

use crate::construct::Scheme;
use crate::design::Error;
use crate::verify::{Check, Share, Verdict, Verification};
use crate::watch::Watch;

/// Refuses a proof that does not also hold where each user holds each key in its masks, unless the
/// equations say which they mean.
pub(crate) fn confirm_keys_held(
    scheme: &Scheme,
    checks: &[Check],
    watch: Watch,
) -> Result<(), Error> {
    if Verdict::of(checks) != Verdict::Proved {
        return Ok(());
    }
    let Some(other) = scheme.with_each_key()? else { return Ok(()) };
    let checks = Verification::new(other.linear(), Share::WHOLE, watch).required_only().finish();
    (Verdict::of(&checks) == Verdict::Proved).then_some(()).ok_or(Error::KeysHeldUnsaid)
}
