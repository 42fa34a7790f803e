//! The shapes of the network diagram: a party, a message and a link.

use super::{label::Label, layout::Point};
use hsa_core::Fate;
use leptos::prelude::*;

fn at((x, y): Point) -> String {
    format!("transform:translate({x:.1}px,{y:.1}px)")
}

/// Where a party's tags go, to stay clear of its links.
#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Above,
    Below,
    Right,
}

#[derive(Clone, PartialEq)]
pub struct Node {
    pub part: String,
    /// Its name in full.
    pub name: String,
    pub label: Label,
    pub place: Point,
    pub height: f64,
    pub class: String,
    /// What it does this round, such as "late".
    pub tags: Vec<&'static str>,
    pub tags_at: Side,
    pub is_tab_stop: bool,
}

impl Node {
    pub fn view(self) -> AnyView {
        let (Label { text, is_tight, is_cut, width }, height) = (self.label, self.height);
        let has_text = !text.is_empty();
        let label = [self.name]
            .into_iter()
            .chain(self.tags.iter().map(|&tag| tag.into()))
            .collect::<Vec<String>>()
            .join(", ");
        // Not a transform: one on each of hundreds of nodes would slow every frame.
        let (left, top) = self.place;
        let is_user = self.class.contains("user");
        let (x, y, anchor) = match self.tags_at {
            Side::Above => (0.0, -height / 2.0 + 7.0 - 12.0 * self.tags.len() as f64, "middle"),
            Side::Below => (0.0, height / 2.0 + 13.0, "middle"),
            Side::Right => (width / 2.0 + 5.0, 4.0, "start"),
        };
        let tag = |(line, tag): (usize, &&'static str)| {
            view! {
                <text
                    class=format!("tag {}", tag.replace(' ', "-"))
                    x=left + x
                    y=top + y + 12.0 * line as f64
                    text-anchor=anchor
                >
                    {*tag}
                </text>
            }
        };
        let tags = self
            .tags
            .iter()
            .filter(|_| has_text && width > 30.0)
            .enumerate()
            .map(tag)
            .collect_view();
        view! {
            <g
                class=format!("node {} {}", self.class, self.tags.join(" "))
                role="button"
                tabindex=if self.is_tab_stop { "0" } else { "-1" }
                aria-label=label.clone()
                data-tip=(is_cut || !has_text).then_some(label)
                data-is=self.part.clone()
                data-of=self.part
            >
                <rect
                    x=left - width / 2.0
                    y=top - height / 2.0
                    width=width
                    height=height
                    rx=if is_user { height / 2.0 } else { 5.0 }
                />
                {has_text
                    .then(|| {
                        view! {
                            <text
                                class=is_tight.then_some("tight")
                                x=left
                                y=top + 4.5
                                text-anchor="middle"
                            >
                                {text}
                            </text>
                        }
                    })}
                {tags}
            </g>
        }
        .into_any()
    }
}

#[derive(Clone, PartialEq)]
pub struct Packet {
    pub place: Point,
    pub is_shown: bool,
    /// Where the mask is: `bare` where there is none, `apart` before it goes on, or `masked`.
    pub mask: &'static str,
    pub fate: Fate,
}

impl Packet {
    pub fn view(self) -> AnyView {
        let (fate, sign) = match self.fate {
            Fate::Late => ("late", ""),
            Fate::Lie | Fate::Caught => ("garbage", "?"),
            _ => ("", if self.mask.ends_with("sum") { "Σ" } else { "" }),
        };
        view! {
            <g
                class=format!(
                    "packet {} {fate} {}",
                    self.mask,
                    if self.is_shown { "" } else { "gone" },
                )
                style=at(self.place)
            >
                <rect class="data" x="-8" y="-7" width="16" height="14" rx="2" />
                <g class="mask">
                    <rect x="-8" y="-7" width="16" height="14" rx="2" />
                    <path d="m-8 1 8-8m-6 14 14-14m-6 14 6-6" />
                </g>
                <text y="4" text-anchor="middle">
                    {sign}
                </text>
            </g>
        }
        .into_any()
    }
}

/// A link, or the curve from a colluder to its observer.
#[derive(Clone, PartialEq)]
pub struct Stroke {
    pub class: &'static str,
    pub from: Point,
    pub via: Point,
    pub to: Point,
}

impl Stroke {
    pub fn view(self) -> AnyView {
        let Self { class, from, via, to } = self;
        let path = format!(
            "M{:.1} {:.1}Q{:.1} {:.1} {:.1} {:.1}",
            from.0, from.1, via.0, via.1, to.0, to.1
        );
        view! { <path class=class d=path /> }.into_any()
    }
}
