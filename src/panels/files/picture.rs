//! A diagram of the page as an SVG or PNG file that stands alone.

use crate::browser::{blob_url, download, download_url, find};
use crate::state::App;
use leptos::{prelude::*, task::spawn_local};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{
    CanvasRenderingContext2d, Element, HtmlCanvasElement, HtmlImageElement, XmlSerializer,
};

/// The styles that a diagram takes from the page's sheets.
const STYLES: [&str; 9] = [
    "fill",
    "stroke",
    "stroke-width",
    "stroke-dasharray",
    "stroke-linecap",
    "opacity",
    "font-size",
    "font-weight",
    "paint-order",
];
/// Pixels of a picture for each unit of the diagram.
const SCALE: usize = 4;

#[derive(Clone, Copy)]
pub enum Picture {
    Svg,
    Png,
}

/// Downloads the diagram with this test id.
pub fn save_picture(app: App, id: &'static str, kind: Picture) {
    spawn_local(async move {
        if save(id, kind).await.is_err() {
            app.refuse("The browser could not make the picture.");
        }
    });
}

async fn save(id: &str, kind: Picture) -> Result<(), JsValue> {
    let diagram: Element = find(&format!("svg[data-testid={id}]")).ok_or(JsValue::NULL)?;
    // A message that is still moving would be caught halfway.
    diagram.class_list().add_1("still")?;
    let text = standalone(&diagram);
    diagram.class_list().remove_1("still")?;
    let Picture::Png = kind else {
        download(&format!("{id}.svg"), &text?);
        return Ok(());
    };
    let (image, url) =
        (HtmlImageElement::new()?, blob_url("image/svg+xml", &text?).ok_or(JsValue::NULL)?);
    image.set_src(&url);
    image.decode().await?;
    let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    canvas.set_width(image.natural_width());
    canvas.set_height(image.natural_height());
    let context: CanvasRenderingContext2d =
        canvas.get_context("2d")?.ok_or(JsValue::NULL)?.unchecked_into();
    context.draw_image_with_html_image_element(&image, 0.0, 0.0)?;
    download_url(&format!("{id}.png"), &canvas.to_data_url()?);
    web_sys::Url::revoke_object_url(&url)
}

fn style_of(element: &Element, name: &str) -> Result<String, JsValue> {
    window().get_computed_style(element)?.ok_or(JsValue::NULL)?.get_property_value(name)
}

fn standalone(diagram: &Element) -> Result<String, JsValue> {
    let copy: Element = diagram.clone_node_with_deep(true)?.unchecked_into();
    let (originals, copies) = (diagram.query_selector_all("*")?, copy.query_selector_all("*")?);
    for (original, copy) in
        (0..originals.length()).filter_map(|index| originals.get(index).zip(copies.get(index)))
    {
        let (original, copy): (Element, Element) =
            (original.unchecked_into(), copy.unchecked_into());
        let mut style = String::new();
        for name in STYLES {
            style += &format!("{name}:{};", style_of(&original, name)?);
        }
        // Drawing programs read the attribute, where many ignore the style.
        if let Some(transform) = Some(style_of(&original, "transform")?)
            .filter(|transform| transform.starts_with("matrix"))
        {
            copy.set_attribute("transform", &transform)?;
        }
        copy.set_attribute("style", &style)?;
        ["class", "role", "tabindex", "data-is", "data-of", "data-tip"]
            .into_iter()
            .try_for_each(|name| copy.remove_attribute(name))?;
    }
    let view_box = diagram.get_attribute("viewBox").unwrap_or_default();
    for (name, size) in ["width", "height"].into_iter().zip(view_box.split(' ').skip(2)) {
        copy.set_attribute(name, &(size.parse().unwrap_or(0) * SCALE).to_string())?;
    }
    let paper = style_of(diagram, "--paper")?;
    copy.set_attribute(
        "style",
        "font-family:'Source Sans 3',Calibri,'Liberation Sans',Arial,sans-serif",
    )?;
    copy.insert_adjacent_html(
        "afterbegin",
        &format!("<rect width=\"100%\" height=\"100%\" fill=\"{paper}\"/>"),
    )?;
    XmlSerializer::new()?.serialize_to_string(&copy)
}
