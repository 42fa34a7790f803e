//! The flow: each user's row runs on as a band, into its relay and on to the server, and a message
//! is a strip of the datasets and keys in it.
//!
//! A [`Frame`] says where the rows are, a [`Scene`] turns a step of a round into a [`Drawing`], and
//! [`Flow`] shows any drawing. Lengths are in units of 1/15 rem, as in the table.

mod attack;
mod cut;
mod decoding;
mod drawing;
mod label;
mod layout;
mod margin;
mod network;
mod preparation;
mod scene;
mod sending;
mod sprite;
mod strip;

pub use drawing::{Drawing, Flow, PartyId};
pub use label::{fitted, text_width};
pub use layout::{Frame, Lane, Margin};
pub use scene::{Played, Scene};
pub(super) use strip::Style;
