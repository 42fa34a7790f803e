//! The worksheet of one question, under the list.

use crate::browser::{find, reveal};
use crate::state::{App, follow_sheet};
use crate::widgets::{prose, worksheet_view};
use hsa_core::design::{Design, split_comment};
use leptos::prelude::*;

/// `chosen` is the line that was asked for, and `shown` the same while it has a worksheet.
pub fn sheet(app: App, chosen: RwSignal<Option<usize>>, shown: Memo<Option<usize>>) -> AnyView {
    let (sheet, is_outdated) = follow_sheet(app, shown);
    // It is brought into view once for each choice, and not again after an edit.
    let is_revealed = StoredValue::new(false);
    Effect::new(move || {
        chosen.track();
        is_revealed.set_value(false);
    });
    Effect::new(move || {
        if !is_outdated.get() && !std::mem::replace(&mut is_revealed.write_value(), true) {
            request_animation_frame(|| find(".disclosure").iter().for_each(reveal));
        }
    });
    let figure = move || {
        let (line, sheet) = (shown.get()?, sheet.get()?);
        let question =
            |design: &Design| Some(split_comment(design.questions.get(line)?).0.to_string());
        Some(view! {
            <div class="disclosure" class:outdated=is_outdated>
                <h3>{prose(&sheet.title)}" in "<code>{app.with_outline(question)}</code></h3>
                {worksheet_view(&sheet, "disclosure")}
                <p class="quiet">{prose(&sheet.footnote())}</p>
            </div>
        })
    };
    figure.into_any()
}
