//! The few browser calls that Leptos does not wrap.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Blob, BlobPropertyBag, Element, Event, HtmlAnchorElement, HtmlElement, Url};

/// A clock in seconds.
pub fn now() -> f64 {
    window().performance().map_or(0.0, |clock| clock.now() / 1000.0)
}

/// The nearest element that matches, from the event's target upwards.
pub fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

pub fn find<T: JsCast>(selector: &str) -> Option<T> {
    document().query_selector(selector).ok()??.dyn_into().ok()
}

pub fn find_all(selector: &str) -> impl Iterator<Item = Element> + use<> {
    let found = document().query_selector_all(selector).ok();
    (0..).map_while(move |index| Some(found.as_ref()?.get(index)?.unchecked_into()))
}

/// Moves the focus, once pending changes have reached the page.
pub fn focus_soon(selector: String) {
    request_animation_frame(move || {
        if let Some(element) = find::<HtmlElement>(&selector) {
            let _ = element.focus();
        }
    });
}

/// The controls that take typing.
pub const TEXT_BOXES: &str = "input[type=text], input[type=number], textarea, select";

/// Whether the event comes from a control that takes typing.
pub fn is_typing(event: &Event) -> bool {
    closest(event, TEXT_BOXES).is_some()
}

/// The nearest element that matches, from the focused one upwards.
pub fn focused_in(selector: &str) -> Option<Element> {
    document().active_element()?.closest(selector).ok()?
}

pub fn blob_url(bytes: &[u8], media_type: &str) -> Option<String> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let parts = js_sys::Array::of1(&js_sys::Uint8Array::from(bytes));
    Url::create_object_url_with_blob(
        &Blob::new_with_u8_array_sequence_and_options(&parts, &options).ok()?,
    )
    .ok()
}

pub fn download_url(name: &str, url: &str) {
    if let Ok(link) =
        document().create_element("a").map(JsCast::unchecked_into::<HtmlAnchorElement>)
    {
        link.set_href(url);
        link.set_download(name);
        link.click();
    }
}

pub fn download(name: &str, bytes: &[u8]) {
    if let Some(url) = blob_url(bytes, "application/octet-stream") {
        download_url(name, &url);
        set_timeout(move || drop(Url::revoke_object_url(&url)), std::time::Duration::from_secs(60));
    }
}

pub async fn read_file(file: &web_sys::File) -> Result<js_sys::Uint8Array, String> {
    hsa_core::limits::FILE_BYTES.check(file.size() as usize).map_err(|error| error.to_string())?;
    let buffer = file.array_buffer().await.map_err(|_| "the browser could not read it")?;
    Ok(js_sys::Uint8Array::new(&buffer))
}

/// An element's inner width, in its own ems.
pub fn width_in_ems(element: &Element) -> Option<f64> {
    let size = window().get_computed_style(element).ok()??.get_property_value("font-size").ok()?;
    Some(f64::from(element.client_width()) / size.strip_suffix("px")?.parse::<f64>().ok()?)
}

/// What this tab keeps across a reload. A frame's sandbox may forbid it.
pub fn session_storage() -> Option<web_sys::Storage> {
    window().session_storage().ok()?
}
