//! The page. It shows and edits a design, and leaves all algebra to the core.

mod browser;
mod chapters;
mod examples;
mod panels;
mod state;
mod widgets;

fn main() {
    leptos::mount::mount_to_body(panels::Page);
    browser::find::<web_sys::Element>("#opening").iter().for_each(web_sys::Element::remove);
}
