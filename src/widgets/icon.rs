//! Icons, drawn as strokes so that they need no font.

use hsa_core::Verdict;
use leptos::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Icon {
    Pass,
    Fail,
    Unknown,
    Busy,
    Undo,
    Redo,
    More,
    AddUser,
    Back,
    Next,
    Play,
    Pause,
    Plus,
    Minus,
    Down,
}

impl Icon {
    pub fn of_verdict(verdict: Verdict) -> Self {
        match verdict {
            Verdict::Proved => Self::Pass,
            Verdict::Unrefuted => Self::Unknown,
            Verdict::Fails | Verdict::Infeasible => Self::Fail,
        }
    }

    fn path(self) -> &'static str {
        match self {
            Self::Pass => "m3 8.5 3.5 3.5 6.5-8",
            Self::Fail => "m4 4 8 8m0-8-8 8",
            Self::Unknown => "M5.5 5.5a2.6 2.6 0 1 1 3.7 2.4C8.4 8.3 8 8.8 8 10m0 3v.1",
            Self::Busy | Self::More => "M3.5 8h.1M8 8h.1m4.4 0h.1",
            Self::Undo => "M5.5 3 2.5 6l3 3m-3-3h7a3.5 3.5 0 0 1 0 7H7",
            Self::Redo => "m10.5 3 3 3-3 3m3-3h-7a3.5 3.5 0 0 0 0 7H9",
            Self::AddUser => "M6 3a2 2 0 1 0 .01 0M1.5 13.5a4.5 4 0 0 1 9 0M13 4.5v4m-2-2h4",
            Self::Back => "M10 3.5 5.5 8l4.5 4.5",
            Self::Next => "M6 3.5 10.5 8 6 12.5",
            Self::Play => "M5 3.5v9L12.5 8z",
            Self::Pause => "M5.5 3.5v9m5-9v9",
            Self::Plus => "M8 3.5v9M3.5 8h9",
            Self::Minus => "M3.5 8h9",
            Self::Down => "m4.5 6.5 3.5 3.5 3.5-3.5",
        }
    }

    pub fn view(self) -> impl IntoView {
        view! {
            <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
                <path d=self.path() />
            </svg>
        }
    }
}
