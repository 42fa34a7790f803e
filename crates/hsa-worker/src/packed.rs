//! A message as one run of bytes. Thousands of small JavaScript objects would hold up the page
//! while it reads them, and the code for that would swell its download.

use hsa_core::{Check, Witness};
use serde::{Serialize, Serializer, de::DeserializeOwned};
use serde_bytes::ByteBuf;
use wasm_bindgen::JsValue;

/// The message as a `Uint8Array`.
pub fn pack(message: &impl Serialize) -> Option<JsValue> {
    serde_wasm_bindgen::to_value(&ByteBuf::from(postcard::to_allocvec(message).ok()?)).ok()
}

pub fn unpack<T: DeserializeOwned>(message: JsValue) -> Option<T> {
    postcard::from_bytes(&serde_wasm_bindgen::from_value::<ByteBuf>(message).ok()?).ok()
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
