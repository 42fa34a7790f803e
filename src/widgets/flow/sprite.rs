//! Shapes that move as one. A sprite is drawn as it is when the step has ended, and its motion
//! leads up to that, so a picture without motion is always the step's result.

use itertools::Itertools;
use leptos::prelude::*;

pub type Point = (f64, f64);
/// When something begins and ends, as shares of the step.
pub type Span = (f64, f64);

#[derive(Clone, PartialEq)]
pub enum Shape {
    Path { class: &'static str, outline: String },
    Band { class: &'static str, line: String, thickness: f64 },
    Text { class: &'static str, at: Point, text: String, subscript: String },
}

impl Shape {
    pub fn path(class: &'static str, outline: String) -> Self {
        Self::Path { class, outline }
    }

    pub fn text(class: &'static str, at: Point, text: impl ToString) -> Self {
        Self::Text { class, at, text: text.to_string(), subscript: String::new() }
    }

    pub fn view(self) -> AnyView {
        match self {
            Self::Path { class, outline } => view! { <path class=class d=outline /> }.into_any(),
            Self::Band { class, line, thickness } => view! {
                <path
                    class=class
                    d=line
                    stroke-width=format!("{thickness:.3}")
                    pathLength=(class == "band sent").then_some("1")
                />
            }
            .into_any(),
            Self::Text { class, at: (x, y), text, subscript } => view! {
                <text class=class x=format!("{x:.1}") y=format!("{y:.1}")>
                    {text}
                    {(!subscript.is_empty()).then(|| view! { <tspan dy="3">{subscript}</tspan> })}
                </text>
            }
            .into_any(),
        }
    }
}

/// The outline of a rectangle with round corners, from its middle and its size.
pub fn rectangle((x, y): Point, (width, height): Point, radius: f64) -> String {
    let radius = radius.min(width / 2.0).min(height / 2.0);
    let (across, down, r) = (width - 2.0 * radius, height - 2.0 * radius, format!("{radius:.1}"));
    let (left, top) = (x - across / 2.0, y - height / 2.0);
    format!(
        "M{left:.1} {top:.1}h{across:.1}q{r} 0 {r} {r}v{down:.1}q0 {r} -{r} {r}\
         h-{across:.1}q-{r} 0 -{r} -{r}v-{down:.1}q0 -{r} {r} -{r}z"
    )
}

pub fn circle((x, y): Point, radius: f64) -> String {
    format!("M{x:.2} {:.2}a{radius:.2} {radius:.2} 0 1 0 .02 0z", y - radius)
}

/// Slanting lines that fill a rectangle, from its middle and its size.
pub fn hatching((x, y): Point, (width, height): Point) -> String {
    const SPACING: f64 = 12.0;
    // An odd number of lines gives a square its diagonal.
    let (left, top, lines) =
        (x - width / 2.0, y - height / 2.0, ((width + height) / SPACING / 2.0).floor() * 2.0 + 1.0);
    let line = |index: usize| {
        // On the line, the distances from the left and from the top add up to this.
        let sum = (index as f64 + 0.5) * (width + height) / lines;
        let (right, down) = (sum.min(width), sum.min(height));
        format!(
            "M{:.1} {:.1}L{:.1} {:.1}",
            left + right,
            top + sum - right,
            left + sum - down,
            top + down
        )
    };
    (0..lines as usize).map(line).join("")
}

/// A change other than a move. Each has keyframes of its name in the style sheet.
#[derive(Clone, Copy, Debug)]
pub enum Effect {
    Appear,
    /// Only a sprite that is gone when the step has ended has this.
    Vanish,
    Grow,
    Shrink,
    Dim,
    /// A band fills from its start.
    Fill,
    /// A cover is drawn off to the right.
    Wipe,
    Burst,
}

#[derive(Clone, Default, PartialEq)]
pub struct Sprite {
    class: &'static str,
    /// The origin of its shapes.
    at: Point,
    shapes: Vec<Shape>,
    /// The message that it stands for.
    name: Option<String>,
    /// The parts that light it up.
    parts: Option<String>,
    is_passing: bool,
    animations: Vec<String>,
    /// What the keyframes read: the places that it goes through, and how far it is squeezed.
    variables: String,
}

impl Sprite {
    pub fn new(class: &'static str, at: Point, shapes: Vec<Shape>) -> Self {
        Self { class, at, shapes, ..Self::default() }
    }

    pub fn named(self, name: String, parts: String) -> Self {
        Self { name: Some(name), parts: Some(parts), ..self }
    }

    fn animated(mut self, name: &str, (start, end): Span, easing: &str, fill: &str) -> Self {
        let beats = |share: f64| format!("calc(var(--beat)*{share:.2})");
        let (duration, delay) = (beats(end - start), beats(start));
        self.animations.push(format!("{name} {duration} {easing} {delay} {fill}"));
        self
    }

    pub fn with(mut self, effect: Effect, span: Span) -> Self {
        self.is_passing |= matches!(effect, Effect::Vanish | Effect::Wipe | Effect::Burst);
        let fill = if matches!(effect, Effect::Shrink) { "both" } else { "backwards" };
        self.animated(&format!("{effect:?}").to_lowercase(), span, "ease-in-out", fill)
    }

    /// Loses height, down to this share of it.
    pub fn squeezed(mut self, share: f64, span: Span) -> Self {
        self.variables += &format!("--share:{share:.2};");
        self.animated("squeeze", span, "ease-in-out", "both")
    }

    /// Moves from a place through one or two others. It does not slow down between two legs that
    /// follow at once.
    pub fn moving(mut self, from: Point, legs: &[(Point, Span)]) -> Self {
        let places = [from].into_iter().chain(legs.iter().map(|leg| leg.0));
        let stop = |(index, (x, y)): (usize, Point)| {
            format!("--stop-{index}:{:.1}px {:.1}px;", x - self.at.0, y - self.at.1)
        };
        self.variables += &places.enumerate().map(stop).join("");
        let easings = match legs {
            [(_, first), (_, second)] if first.1 == second.0 => ["ease-in", "ease-out"],
            _ => ["ease-in-out"; 2],
        };
        let names = [("first-leg", "both"), ("second-leg", "forwards")];
        legs.iter().zip(easings).zip(names).fold(self, |sprite, ((leg, easing), (name, fill))| {
            sprite.animated(name, leg.1, easing, fill)
        })
    }

    /// As it is when the step has ended, unless it is gone by then.
    pub fn at_rest(self) -> Option<Self> {
        (!self.is_passing).then(|| Self { animations: Vec::new(), ..self })
    }

    pub fn view(self) -> AnyView {
        let motion = (!self.animations.is_empty())
            .then(|| format!("{}animation:{}", self.variables, self.animations.join(",")));
        view! {
            <g
                class=self.class
                transform=format!("translate({:.1} {:.1})", self.at.0, self.at.1)
                data-message=self.name
                data-of=self.parts
            >
                <g class=self.is_passing.then_some("passing") style=motion>
                    {self.shapes.into_iter().map(Shape::view).collect_view()}
                </g>
            </g>
        }
        .into_any()
    }
}
