//! One web worker: loading it, its messages, and the ways in which it can fail.

use crate::browser::{blob, find};
use hsa_worker::{Answer, BUILD};
use js_sys::Reflect;
use leptos::prelude::*;
use std::{cell::Cell, rc::Rc, sync::LazyLock, time::Duration};
use wasm_bindgen::prelude::*;
use web_sys::{AbortSignal, MessageEvent, RequestCache, RequestInit, Response, Url, Worker};

const LOADER: &str = "./worker_loader.js";
const FILES: [&str; 3] = [LOADER, "./worker.js", "./worker_bg.wasm"];
/// Long enough to download the worker over a slow mobile link.
const LOAD_LIMIT: Duration = Duration::from_secs(120);

/// The worker's address when the page is one file, which has the worker's script in an element.
static BUNDLED: LazyLock<Option<String>> = LazyLock::new(|| {
    let script = find::<web_sys::Element>("#bundled-worker")?.text_content()?;
    Url::create_object_url_with_blob(&blob(script.as_bytes(), "text/javascript")).ok()
});

pub enum Event {
    Loaded,
    Answered(Answer),
    /// The worker is of no more use, and why.
    Failed(String),
}

/// Dropping it ends the worker.
pub struct WebWorker {
    pub id: u64,
    worker: Worker,
    is_loaded: Rc<Cell<bool>>,
    load_timer: Option<TimeoutHandle>,
    _on_message: Closure<dyn Fn(MessageEvent)>,
    _on_error: Closure<dyn Fn(web_sys::Event)>,
}

impl WebWorker {
    pub fn spawn(id: u64, listener: impl Fn(Event) + Copy + 'static) -> Result<Self, String> {
        if BUNDLED.is_none() && window().origin() == "null" {
            return Err(not_loaded("the frame's sandbox lacks allow-same-origin"));
        }
        let worker = Worker::new(BUNDLED.as_deref().unwrap_or(LOADER))
            .map_err(|_| not_loaded("the browser refused it"))?;
        let is_loaded = Rc::new(Cell::new(false));
        let loaded = is_loaded.clone();
        let on_message = Closure::new(move |message: MessageEvent| {
            let event = read(message.data(), loaded.get());
            if matches!(event, Event::Loaded) {
                loaded.set(true);
            }
            listener(event);
        });
        // The loader reports all other errors in a message.
        let on_error = Closure::new(move |event: web_sys::Event| {
            event.prevent_default();
            listener(Event::Failed(not_loaded("worker_loader.js is missing or blocked")));
        });
        let loaded = is_loaded.clone();
        let give_up = move || {
            if !loaded.get() {
                listener(Event::Failed(not_loaded("its download did not finish")));
            }
        };
        worker.set_onmessage(Some(on_message.as_ref().unchecked_ref()));
        worker.set_onerror(Some(on_error.as_ref().unchecked_ref()));
        let load_timer = set_timeout_with_handle(give_up, LOAD_LIMIT).ok();
        Ok(Self { id, worker, is_loaded, load_timer, _on_message: on_message, _on_error: on_error })
    }

    pub fn is_loaded(&self) -> bool {
        self.is_loaded.get()
    }

    pub fn send(&self, message: &JsValue) {
        let _ = self.worker.post_message(message);
    }
}

impl Drop for WebWorker {
    fn drop(&mut self) {
        if let Some(timer) = self.load_timer {
            timer.clear();
        }
        self.worker.set_onmessage(None);
        self.worker.set_onerror(None);
        self.worker.terminate();
    }
}

fn not_loaded(cause: &str) -> String {
    format!("a background worker could not be loaded ({cause})")
}

/// The first message names the worker's build, and the others are answers. The loader sends
/// `{failure}` at any time.
fn read(message: JsValue, is_loaded: bool) -> Event {
    let failure = Reflect::get(&message, &"failure".into()).ok().and_then(|text| text.as_string());
    let crashed = |cause: &str| Event::Failed(format!("a background worker crashed ({cause})"));
    match failure {
        Some(cause) if is_loaded => crashed(&cause),
        Some(cause) => Event::Failed(not_loaded(&cause)),
        None if is_loaded => match serde_wasm_bindgen::from_value(message) {
            Ok(answer) => Event::Answered(answer),
            Err(_) => crashed("its answer could not be read"),
        },
        None if message.as_string().as_deref() == Some(BUILD) => Event::Loaded,
        None => Event::Failed(
            "the background worker is from another version of this page, which may need a reload"
                .into(),
        ),
    }
}

/// Replaces the browser's cached copies of the worker's files, whose names never change.
pub async fn refetch() {
    let options = RequestInit::new();
    options.set_cache(RequestCache::Reload);
    options.set_signal(Some(&AbortSignal::timeout_with_u32(LOAD_LIMIT.as_millis() as u32)));
    for file in FILES.into_iter().filter(|_| BUNDLED.is_none()) {
        // A file that fails here fails again in the worker, which reports it.
        if let Ok(response) = window().fetch_with_str_and_init(file, &options).await
            && let Ok(body) = response.unchecked_into::<Response>().array_buffer()
        {
            let _ = body.await;
        }
    }
}
