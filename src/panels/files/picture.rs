//! Saving a diagram or a worksheet. `public/picture.js` draws it.

use crate::browser::{download, download_url};
use crate::panels::staging::Staging;
use crate::panels::staging::drawing::{draw, draw_cut, round};
use crate::state::{App, Shell};
use crate::widgets::flow::{Drawing, Flow, Frame, Margin};
use hsa_core::{
    design::Coalition, explain::CutPicture, narrate::Worksheet, words::Sentence, words::say,
};
use hsa_worker::{Answer, Job};
use leptos::{html, mount::mount_to, prelude::*, svg, task::spawn_local};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// Defined in `public/boot.js`. The source is a diagram of the page, or the text of an SVG file.
    #[wasm_bindgen(js_name = drawPicture)]
    fn draw_picture(source: JsValue, kind: &str, credit: &str) -> js_sys::Promise;
}

#[derive(Clone, Copy)]
pub enum Picture {
    Svg,
    Png,
}

/// Downloads a diagram of the page.
pub fn save_picture(app: App, name: &'static str, diagram: NodeRef<svg::Svg>, kind: Picture) {
    spawn_local(save(app.shell, name.into(), diagram.get_untracked().into(), kind));
}

/// Downloads a flow. It takes its styles from the page, so it is put there, unseen, for a moment.
pub fn save_drawing(app: App, name: &'static str, drawing: Drawing, kind: Picture) {
    let (Some(body), node) = (document().body(), NodeRef::<html::Div>::new()) else { return };
    let mounted = mount_to(body, move || {
        view! {
            <div class="offstage" inert node_ref=node>
                <Flow drawing=Memo::new(move |_| drawing.clone()) pick=|_| {} />
            </div>
        }
    });
    let diagram = node.get_untracked().and_then(|place| place.first_element_child());
    spawn_local(async move {
        save(app.shell, name.into(), diagram.into(), kind).await;
        drop(mounted);
    });
}

async fn save(shell: Shell, name: String, source: JsValue, kind: Picture) {
    let kind = match kind {
        Picture::Svg => "svg",
        Picture::Png => "png",
    };
    let drawn = draw_picture(source, kind, concat!("HSA Explorer ", env!("CARGO_PKG_VERSION")));
    match drawn.await.ok().and_then(|url| url.as_string()) {
        Some(url) => download_url(&format!("{name}.{kind}"), &url),
        None => shell.refuse("The browser could not make the picture."),
    }
}

/// Downloads a worksheet as a picture, or with `None` as LaTeX.
pub fn save_worksheet(app: App, sheet: Worksheet, picture: Option<Picture>) {
    let job = Job::ExportWorksheet { sheet: sheet.into(), as_latex: picture.is_none() };
    let name = if picture.is_none() { "worksheet.tex" } else { "worksheet" };
    save_written(app.shell, name.into(), &job, picture);
}

/// Downloads the file that a worker writes. For a picture that is SVG, and `name` has no ending.
pub fn save_written(shell: Shell, name: String, job: &Job, picture: Option<Picture>) {
    shell.file_jobs.start(&name.clone(), job, None, move |answer| match (answer, picture) {
        (Answer::Exported(bytes), None) => download(&name, &bytes),
        (Answer::Exported(bytes), Some(kind)) => {
            spawn_local(save(shell, name.clone(), (*String::from_utf8_lossy(&bytes)).into(), kind))
        }
        (Answer::Refused(cause), _) => shell.refuse(format!("{name} was not written: {cause}")),
        _ => {}
    });
}

/// The width of a picture's flow, beside its table.
const PICTURE_WIDTH: f64 = 520.0;

/// The frame of a picture, which has the table in it.
fn picture_frame(staging: Staging) -> Frame {
    let lanes = staging.geometry.read_untracked().lanes(true);
    Frame { lanes, size: (PICTURE_WIDTH, 0.0), margin: Margin::Table }
}

/// Downloads the present step as it ends, and says under it who colludes.
pub fn save_flow(app: App, staging: Staging, kind: Picture) {
    let drawing = untrack(|| draw(app, &picture_frame(staging), &round(app)));
    let design = app.design();
    let coalitions =
        design.scenario.coalitions.iter().filter(|coalition| !coalition.users.is_empty());
    let told = coalitions.map(|Coalition { with, users }| {
        let verb = if users.len() == 1 { "colludes" } else { "collude" };
        let users = design.users_label(users).brief();
        say!("{} {} with {}.", users, verb, design.observer_label(*with)).capital()
    });
    save_drawing(app, "network", drawing.at_rest().captioned(&Vec::from_iter(told)), kind);
}

/// Downloads a cut with its words.
pub fn save_cut(app: App, staging: Staging, cut: &CutPicture, caption: &[Sentence], kind: Picture) {
    let drawing = untrack(|| draw_cut(app, &picture_frame(staging), cut));
    save_drawing(app, "cut", drawing.captioned(caption), kind);
}
