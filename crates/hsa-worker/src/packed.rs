//! A message as one run of bytes. Thousands of small JavaScript objects would hold up the page
//! while it reads them, and the code for that would swell its download.

use hsa_core::{Check, Witness};
use js_sys::Uint8Array;
use serde::{Serialize, Serializer, de::DeserializeOwned};

pub fn pack(message: &impl Serialize) -> Option<Uint8Array> {
    Some(postcard::to_allocvec(message).ok()?.as_slice().into())
}

pub fn unpack<T: DeserializeOwned>(message: &Uint8Array) -> Option<T> {
    postcard::from_bytes(&message.to_vec()).ok()
}

/// Writes every field, in order. A report leaves out the empty ones, which bytes cannot.
pub(crate) fn checks<S: Serializer>(checks: &[Check], serializer: S) -> Result<S::Ok, S::Error> {
    let witness = |w: &Witness| (w.observer, w.users.clone(), w.relays.clone(), w.dataset, w.leak);
    serializer.collect_seq(checks.iter().map(|c| {
        let witness = c.witness.as_ref().map(witness);
        (c.name, c.required, c.status, c.method, &c.covered, &c.total, witness)
    }))
}

#[cfg(test)]
mod tests {
    use crate::Answer;
    use hsa_core::{Design, Watch, judge};

    #[test]
    fn checks_survive_packing_with_their_witnesses() {
        for options in ["", r#", "keys": 0"#, r#", "matrices": {"S1": [[0, 0], [0, 0]]}"#] {
            let clusters = r#"[{"users": [[1]]}, {"users": [[2]]}]"#;
            let file = format!(r#"{{"datasets": 2, "clusters": {clusters}{options}}}"#);
            let design = Design::from_json(&file).unwrap();
            let checks = judge(&design, Watch::unlimited()).unwrap().report.checks;
            assert_eq!(checks.iter().any(|check| check.witness.is_some()), !options.is_empty());
            let bytes = postcard::to_allocvec(&Answer::Checked(checks.clone())).unwrap();
            let answer = postcard::from_bytes(&bytes).unwrap();
            assert!(matches!(&answer, Answer::Checked(found) if *found == checks), "{answer:?}");
        }
    }
}
