//! Saving a diagram. `public/picture.js` draws it.

use crate::browser::{download_url, find};
use crate::state::App;
use leptos::task::spawn_local;
use wasm_bindgen::prelude::*;
use web_sys::Element;

#[wasm_bindgen]
extern "C" {
    /// Defined in `public/boot.js`.
    #[wasm_bindgen(js_name = drawPicture)]
    fn draw_picture(diagram: Option<Element>, kind: &str) -> js_sys::Promise;
}

#[derive(Clone, Copy)]
pub enum Picture {
    Svg,
    Png,
}

/// Downloads the diagram with this test id.
pub fn save_picture(app: App, id: &'static str, kind: Picture) {
    let kind = match kind {
        Picture::Svg => "svg",
        Picture::Png => "png",
    };
    let drawn = draw_picture(find(&format!("svg[data-testid={id}]")), kind);
    spawn_local(async move {
        match drawn.await.ok().and_then(|url| url.as_string()) {
            Some(url) => download_url(&format!("{id}.{kind}"), &url),
            None => app.refuse("The browser could not make the picture."),
        }
    });
}
