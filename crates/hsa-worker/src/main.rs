//! The web worker: takes one job at a time. The page cancels a job by ending the worker.

mod jobs;
mod transfer;

use hsa_worker::{Answer, BUILD, pack, unpack};
use js_sys::{Array, Promise, Uint8Array};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(answer: Answer) {
    let message = pack(&answer).unwrap_throw();
    // The bytes are handed over. A copy would linger, since a worker seldom collects garbage.
    let buffers = Array::of1(&message.buffer());
    scope().post_message_with_transfer(&message, &buffers).unwrap_throw();
}

/// Returns to the event loop. A browser ends a worker at once only there, and otherwise lets it
/// compute for seconds more.
async fn pause() {
    let timer = Promise::new(&mut |wake, _| {
        scope().set_timeout_with_callback(&wake).unwrap_throw();
    });
    timer.await.unwrap_throw();
}

fn main() {
    let listener = Closure::<dyn Fn(MessageEvent)>::new(|event: MessageEvent| {
        let message: Array = event.data().unchecked_into();
        let [job, file] = [0, 1].map(|at| Uint8Array::new(&message.get(at)));
        let (job, file) = (unpack(&job).unwrap_throw(), file.to_vec());
        js_sys::futures::spawn_local(async move {
            post(
                jobs::run(job, &file)
                    .await
                    .unwrap_or_else(|error| Answer::Refused(error.to_string())),
            );
        });
    });
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
    scope().post_message(&BUILD.into()).unwrap_throw();
}
