//! The few browser calls that Leptos does not wrap.

use leptos::{html, prelude::*};
use wasm_bindgen::{Clamped, JsCast, UnwrapThrowExt, closure::Closure};
use web_sys::{
    Blob, BlobPropertyBag, CanvasRenderingContext2d, Element, Event, FocusOptions,
    HtmlAnchorElement, HtmlCanvasElement, HtmlElement, HtmlTextAreaElement, ImageData,
    IntersectionObserver, IntersectionObserverEntry, ResizeObserver, ScrollIntoViewOptions,
    ScrollLogicalPosition, Url,
};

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

/// Gives a box this text. It is written to only when it differs, since that moves the caret.
pub fn write_box(area: &HtmlTextAreaElement, new: &str) {
    let old = area.value();
    if old == new {
        return;
    }
    let same = old.encode_utf16().zip(new.encode_utf16()).take_while(|(a, b)| a == b).count();
    area.set_value(new);
    // After an undo, typing goes on where the text changed. Another text opens at its start.
    let added = new.encode_utf16().count().saturating_sub(old.encode_utf16().count());
    let is_edited =
        document().active_element().is_some_and(|active| area.is_same_node(Some(&active)));
    let caret = if is_edited { same + added } else { 0 } as u32;
    let _ = area.set_selection_range(caret, caret);
}

/// The nearest element that matches, from the focused one upwards.
pub fn focused_in(selector: &str) -> Option<Element> {
    document().active_element()?.closest(selector).ok()?
}

pub fn blob(bytes: &[u8], media_type: &str) -> Blob {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let parts = js_sys::Array::of1(&js_sys::Uint8Array::from(bytes));
    Blob::new_with_u8_array_sequence_and_options(&parts, &options).unwrap_throw()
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
    if let Ok(url) = Url::create_object_url_with_blob(&blob(bytes, "application/octet-stream")) {
        download_url(name, &url);
        set_timeout(move || drop(Url::revoke_object_url(&url)), std::time::Duration::from_secs(60));
    }
}

/// Scrolls no further than it takes to show an element.
pub fn reveal(element: &Element) {
    let options = ScrollIntoViewOptions::new();
    options.set_block(ScrollLogicalPosition::Nearest);
    element.scroll_into_view_with_scroll_into_view_options(&options);
}

/// Whether no part of an element is in the window.
pub fn is_out_of_view(element: &Element) -> bool {
    let area = element.get_bounding_client_rect();
    let height = document().document_element().map_or(0, |root| root.client_height());
    area.bottom() <= 0.0 || area.top() >= f64::from(height)
}

pub fn focus_in_place(element: &HtmlElement) {
    let options = FocusOptions::new();
    options.set_prevent_scroll(true);
    let _ = element.focus_with_options(&options);
}

/// In pixels.
pub fn font_size(element: &Element) -> Option<f64> {
    let size = window().get_computed_style(element).ok()??.get_property_value("font-size").ok()?;
    size.strip_suffix("px")?.parse().ok()
}

/// An element's inner width, in its own ems.
fn width_in_ems(element: &Element) -> Option<f64> {
    Some(f64::from(element.client_width()) / font_size(element)?)
}

/// Follows the inner width of an element, in its own ems. While it is hidden or gone, the last
/// width stays.
pub fn follow_width(node: NodeRef<html::Div>, first: f64) -> Memo<f64> {
    let width = RwSignal::new(first);
    Effect::new(move |_: Option<Option<()>>| {
        let element = node.get()?;
        let measured = element.clone();
        let measure = move || {
            _ = width_in_ems(&measured).filter(|&ems| ems > 0.0).map(|ems| width.try_set(ems))
        };
        let listener = Closure::<dyn Fn()>::new(measure).into_js_value();
        let observer = ResizeObserver::new(listener.unchecked_ref()).ok()?;
        observer.observe(&element);
        let observer = StoredValue::new_local(observer);
        on_cleanup(move || _ = observer.try_with_value(ResizeObserver::disconnect));
        Some(())
    });
    Memo::new(move |_| width.get())
}

/// Follows whether an element is in the window.
pub fn follow_visibility(node: NodeRef<html::Div>) -> ReadSignal<bool> {
    let (is_visible, set_visible) = signal(false);
    node.on_load(move |element| {
        let look = move |entries: Vec<IntersectionObserverEntry>| {
            set_visible
                .try_set(entries.last().is_some_and(IntersectionObserverEntry::is_intersecting));
        };
        let listener = Closure::<dyn Fn(_)>::new(look).into_js_value();
        if let Ok(observer) = IntersectionObserver::new(listener.unchecked_ref()) {
            observer.observe(&element);
        }
    });
    is_visible
}

/// Sets an attribute of the root element, where the style sheets can scale the whole page by it.
pub fn set_on_root(name: &str, value: &str) {
    if let Some(root) = document().document_element() {
        let _ = root.set_attribute(name, value);
    }
}

/// Paints a canvas, a pixel for each row and column.
pub fn paint(
    canvas: &HtmlCanvasElement,
    (height, width): (usize, usize),
    colour: impl Fn(usize, usize) -> [u8; 4],
) -> Option<()> {
    let mut pixels = Vec::with_capacity(4 * height * width);
    for row in 0..height {
        (0..width).for_each(|column| pixels.extend(colour(row, column)));
    }
    canvas.set_width(width as u32);
    canvas.set_height(height as u32);
    let image = ImageData::new_with_u8_clamped_array(Clamped(&pixels), width as u32).ok()?;
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    context.put_image_data(&image, 0.0, 0.0).ok()
}

/// What this tab keeps across a reload. A frame's sandbox may forbid it.
pub fn session_storage() -> Option<web_sys::Storage> {
    window().session_storage().ok()?
}
