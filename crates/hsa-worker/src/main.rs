//! The web worker: takes one job at a time. The page cancels a job by ending the worker.

mod jobs;
mod transfer;

use hsa_worker::Answer;
use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(answer: Answer) {
    let message = answer.serialize(&hsa_worker::serializer()).unwrap_throw();
    scope().post_message(&message).unwrap_throw();
}

fn main() {
    let listener = Closure::<dyn Fn(MessageEvent)>::new(|event: MessageEvent| {
        let job = serde_wasm_bindgen::from_value(event.data()).unwrap_throw();
        post(jobs::run(job, &post).unwrap_or_else(|error| Answer::Refused(error.to_string())));
    });
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
    post(Answer::Ready);
}
