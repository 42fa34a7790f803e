//! The page. It shows and edits a design, and leaves all algebra to the core.

mod anchor;
mod browser;
mod examples;
mod panels;
mod state;
mod widgets;

fn main() {
    leptos::mount::mount_to_body(panels::Page);
    if let Some(opening) = browser::find::<web_sys::Element>("#opening") {
        opening.remove();
    }
}
