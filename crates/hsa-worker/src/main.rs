//! The web worker: takes one job at a time. The page cancels a job by ending the worker.

mod files;
mod jobs;
mod problems;
mod scheme;
mod scope;

use hsa_worker::{Answer, BUILD};
use js_sys::Array;
use scope::{post, scope};
use wasm_bindgen::prelude::*;
use web_sys::MessageEvent;

/// A message is a job, and any file that goes with it.
fn receive(event: MessageEvent) {
    let message: Array = event.data().unchecked_into();
    let job = serde_wasm_bindgen::from_value(message.get(0)).unwrap_throw();
    let file = message.get(1).dyn_into().ok();
    js_sys::futures::spawn_local(async move {
        let result = jobs::run(job, file).await;
        post(result.unwrap_or_else(|error| Answer::Refused(error.to_string())));
    });
}

fn main() {
    let listener = Closure::<dyn Fn(MessageEvent)>::new(receive);
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
    scope().post_message(&BUILD.into()).unwrap_throw();
}
