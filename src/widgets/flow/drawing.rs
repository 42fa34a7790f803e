//! A finished picture, and the component that shows it.

use super::label::wrapped;
use super::sprite::{Point, Shape, Sprite, rectangle};
use crate::widgets::parts;
use crate::widgets::{Runs, blocks::split_runs, key_blocks::MOST_BLOCKS};
use hsa_core::design::{ClusterId, UserId};
use hsa_core::words::Sentence;
use leptos::{ev, prelude::*};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PartyId {
    Server,
    Relay(ClusterId),
    User(UserId),
    /// Users that are folded to one band, by the first of them.
    Folded(UserId),
}

/// A box, or the room of a user's strip, that can be selected.
#[derive(Clone, PartialEq)]
pub struct Party {
    pub id: PartyId,
    /// Its name in full, and what it does in this round.
    pub label: String,
    /// What its box says.
    pub text: String,
    pub class: &'static str,
    pub at: Point,
    pub size: Point,
}

#[derive(Clone, Default, PartialEq)]
pub struct Drawing {
    pub size: Point,
    /// What lies under the parties, so that a message can go into one.
    pub under: Vec<Sprite>,
    pub parties: Vec<Party>,
    pub over: Vec<Sprite>,
    /// A drawing of another run starts its motion afresh.
    pub run: usize,
}

impl Drawing {
    /// As it is when the step has ended.
    pub fn at_rest(self) -> Self {
        let rest = |sprites: Vec<Sprite>| sprites.into_iter().filter_map(Sprite::at_rest).collect();
        Self { under: rest(self.under), over: rest(self.over), ..self }
    }

    /// With some paragraphs under it, for a picture that stands alone.
    pub fn captioned(mut self, paragraphs: &[Sentence]) -> Self {
        const LEADING: f64 = 18.0;
        // A drawing program may set them in a wider face of its own.
        let room = 0.85 * self.size.0;
        for line in paragraphs.iter().flat_map(|text| wrapped(&text.to_string(), room)) {
            self.size.1 += LEADING;
            let words = Shape::text("", (0.0, -4.0), line);
            self.over.push(Sprite::new("", (0.0, self.size.1), vec![words]));
        }
        self
    }

    /// The same with a row of key blocks under it, which has room for so many.
    pub fn with_keys(mut self, columns: usize, runs: &Runs) -> Self {
        const HEIGHT: f64 = 16.0;
        let (unit, mut left) = (self.size.0 / columns as f64, 0.0);
        for (length, class) in split_runs(runs, columns > MOST_BLOCKS) {
            let width = unit * length as f64;
            let block = rectangle(
                (left + width / 2.0, HEIGHT / 2.0 + 3.0),
                ((width - 3.0).max(1.0), HEIGHT),
                0.5,
            );
            self.over.push(Sprite::new(
                "key-block",
                (0.0, self.size.1),
                vec![Shape::path(class, block)],
            ));
            left += width;
        }
        self.size.1 += 2.0 * HEIGHT;
        self
    }
}

impl Party {
    fn view(self, pick: Callback<PartyId>) -> AnyView {
        /// A lower party is reached through the table, so that Tab need not pass a hundred.
        const LEAST_TAB_STOP: f64 = 20.0;
        let Self { id, label, text, class, at, size } = self;
        let part = match id {
            PartyId::Server => "server".into(),
            PartyId::Relay(cluster) | PartyId::Folded(UserId(cluster, _)) => parts::relay(cluster),
            PartyId::User(user) => parts::user(user),
        };
        let key = move |event: ev::KeyboardEvent| {
            if matches!(event.key().as_str(), "Enter" | " ") {
                event.prevent_default();
                event.stop_propagation();
                pick.run(id);
            }
        };
        let is_told = !text.is_empty() && label.contains(&text);
        view! {
            <g
                class=class
                role="button"
                tabindex=if size.1 < LEAST_TAB_STOP { "-1" } else { "0" }
                aria-label=label.clone()
                data-tip=(!is_told).then_some(label)
                data-is=part.clone()
                data-of=part
                on:click=move |_| pick.run(id)
                on:keydown=key
            >
                <path d=rectangle(at, size, 7.0) />
                {(!text.is_empty()).then(|| Shape::text("middle", (at.0, at.1 + 4.5), text).view())}
            </g>
        }
        .into_any()
    }
}

#[component]
pub fn Flow(
    drawing: Memo<Drawing>,
    #[prop(into)] pick: Callback<PartyId>,
    #[prop(optional)] test_id: Option<&'static str>,
) -> impl IntoView {
    let size = Memo::new(move |_| drawing.read().size);
    let parties = Memo::new(move |_| drawing.read().parties.clone());
    let layer = move |sprites: fn(&Drawing) -> &Vec<Sprite>| {
        let extent =
            Memo::new(move |_| drawing.with(|drawing| (drawing.run, sprites(drawing).len())));
        let keys = move || (0..extent.get().1).map(|at| (extent.get().0, at)).collect::<Vec<_>>();
        // An edit changes few sprites, and only those are drawn again.
        let sprite = move |(_, at): (usize, usize)| {
            let own = Memo::new(move |_| sprites(&drawing.read()).get(at).cloned());
            move || own.get().map(Sprite::view)
        };
        view! {
            <g aria-hidden="true">
                <For each=keys key=|&key| key children=sprite />
            </g>
        }
    };
    view! {
        <svg
            class="network"
            viewBox=move || format!("0 0 {:.0} {:.0}", size.get().0, size.get().1)
            style=move || format!("--width:{:.0}", size.get().0)
            role="group"
            aria-label="The network"
            data-testid=test_id
        >
            {layer(|drawing| &drawing.under)}
            <g>{move || parties.get().into_iter().map(|party| party.view(pick)).collect_view()}</g>
            {layer(|drawing| &drawing.over)}
        </svg>
    }
}
