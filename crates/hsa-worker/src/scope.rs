//! The worker's global scope: posting answers to the page, and yielding to the event loop.

use hsa_worker::{Answer, to_message};
use js_sys::{Array, Object, Promise, Uint8Array};
use wasm_bindgen::prelude::*;
use web_sys::DedicatedWorkerGlobalScope;

pub fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

/// A clock in seconds.
pub fn now() -> f64 {
    js_sys::Date::now() / 1000.0
}

/// Posts an answer. Its matrices and files are transferred: a copy would stay in memory for long,
/// since a worker seldom collects garbage.
pub fn post(answer: Answer) {
    let (message, buffers) = (to_message(&answer), Array::new());
    collect_buffers(&message, &buffers);
    scope().post_message_with_transfer(&message, &buffers).unwrap_throw();
}

fn collect_buffers(value: &JsValue, buffers: &Array) {
    if let Some(bytes) = value.dyn_ref::<Uint8Array>() {
        buffers.push(&bytes.buffer());
    } else if let Some(object) = value.dyn_ref::<Object>() {
        for child in Object::values(object) {
            collect_buffers(&child, buffers);
        }
    }
}

/// Yields to the event loop. Only there does a browser end a worker at once; elsewhere it lets
/// the worker compute for some seconds more.
pub async fn pause() {
    let timer = Promise::new(&mut |wake, _| {
        scope().set_timeout_with_callback(&wake).unwrap_throw();
    });
    timer.await.unwrap_throw();
}
