//! The round in words and numbers: its controls, the present step, and how it ends.

mod controls;
mod ending;
mod gradients;
mod opening;
mod sheet;
mod step;
mod values;

pub use controls::Controls;
pub use step::StepView;
