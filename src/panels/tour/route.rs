//! Where the reader is in the tour, what they have entered, and what is done.

use crate::state::{App, View};
use hsa_teaching::{Board, PARTS};
use leptos::prelude::*;

/// The parts of a chapter's main route.
pub fn parts_of(chapter: usize) -> impl Iterator<Item = usize> {
    (0..PARTS.len()).filter(move |&at| {
        PARTS[at].chapter == chapter && PARTS[at].aside.is_none() && PARTS[at].task.is_some()
    })
}

/// The part of the main route after this one, or before it.
pub fn neighbour(index: usize, is_next: bool) -> Option<usize> {
    let is_main = |at: &usize| PARTS[*at].aside.is_none();
    if is_next { (index + 1..PARTS.len()).find(is_main) } else { (0..index).rfind(is_main) }
}

/// A bit for each part that is done. The browser keeps them.
#[derive(Clone, Copy)]
pub struct Progress(RwSignal<u32>);

impl Progress {
    const KEY: &str = "hsa-explorer-tour";

    fn stored() -> Option<u32> {
        window().local_storage().ok()??.get_item(Self::KEY).ok()??.parse().ok()
    }

    pub fn load() -> Self {
        Self(RwSignal::new(Self::stored().unwrap_or(0)))
    }

    fn has(self, index: usize) -> bool {
        self.0.get() >> index & 1 == 1
    }

    pub fn add(self, index: usize) {
        // Another tab may have done other parts.
        let all = self.0.get_untracked() | Self::stored().unwrap_or(0) | 1 << index;
        self.0.set(all);
        window()
            .local_storage()
            .ok()
            .flatten()
            .map(|storage| storage.set_item(Self::KEY, &all.to_string()));
    }

    pub fn first_undone(self, chapter: usize) -> Option<usize> {
        parts_of(chapter).find(|&index| !self.has(index))
    }
}

/// What the reader has put into one part.
#[derive(Clone, Copy)]
pub struct Entries {
    index: usize,
    /// The texts, and which was changed last.
    own: RwSignal<(Vec<String>, usize)>,
    /// In how many of the first places the answer stands instead.
    revealed: RwSignal<usize>,
}

impl Entries {
    fn new(index: usize) -> Self {
        let exercise = PARTS[index].task.iter().map(|task| task.exercise);
        let texts = exercise.flat_map(|own| {
            (0..own.answer.len()).map(move |at| own.start.get(at).copied().unwrap_or("").into())
        });
        Self { index, own: RwSignal::new((texts.collect(), 0)), revealed: RwSignal::new(0) }
    }

    fn answer(self) -> &'static [&'static str] {
        PARTS[self.index].task.as_ref().map_or(&[], |task| task.exercise.answer)
    }

    pub fn texts(self) -> Vec<String> {
        let mut texts = self.own.get().0;
        for (text, answer) in texts.iter_mut().zip(self.answer()).take(self.revealed.get()) {
            *text = answer.to_string();
        }
        texts
    }

    pub fn reveal_all(self) {
        self.revealed.set(self.answer().len());
    }

    /// Reveals one choice, or else all that is left.
    fn reveal_next(self, board: &Board) {
        let differs =
            self.texts().iter().zip(self.answer()).position(|(text, answer)| text != answer);
        match differs.filter(|&at| board.choices.iter().any(|choice| choice.entry == at)) {
            Some(at) => self.revealed.set(at + 1),
            None => self.reveal_all(),
        }
    }

    pub fn set(self, entry: usize, text: String) {
        let mut texts = untrack(|| self.texts());
        texts[entry] = text;
        self.own.set((texts, entry));
        self.revealed.set(0);
    }

    pub fn board(self) -> Option<Board> {
        let latest = self.revealed.get().checked_sub(1).unwrap_or(self.own.read().1);
        PARTS[self.index].task.as_ref()?.exercise.board(&self.texts(), latest)
    }
}

#[derive(Clone, Copy)]
pub struct Route {
    app: App,
    pub progress: Progress,
    /// The place of the part on screen.
    pub shown: Memo<usize>,
    /// The part that was asked for. It holds while its chapter is open.
    wanted: RwSignal<Option<usize>>,
    pub entries: [Entries; PARTS.len()],
}

impl Route {
    pub fn new(app: App) -> Self {
        let (progress, wanted) = (Progress::load(), RwSignal::new(None::<usize>));
        let shown = Memo::new(move |_| {
            let chapter = app.chapter.get().unwrap_or(0);
            // A lecturer has done the parts before, and a class has not.
            let undone = || {
                untrack(|| progress.first_undone(chapter).filter(|_| app.view.get() == View::Full))
            };
            let wanted = wanted.get().filter(|&at| PARTS[at].chapter == chapter);
            wanted.or_else(undone).or(parts_of(chapter).next()).unwrap_or(0)
        });
        Effect::new(move || {
            if app.chapter.read().is_none() {
                wanted.set(None);
            }
        });
        Self { app, progress, shown, wanted, entries: std::array::from_fn(Entries::new) }
    }

    pub fn open_chapter(self, chapter: usize) {
        self.wanted.set(None);
        self.app.show_chapter(Some(chapter));
    }

    pub fn go(self, index: usize) {
        self.wanted.set(Some(index));
        self.app.show_chapter(Some(PARTS[index].chapter));
    }

    /// A clicker's step: from a question to its answer, and from that to the next question.
    pub fn click(self, is_forward: bool) {
        let index = self.shown.get_untracked();
        let entries = self.entries[index];
        let open = untrack(|| entries.board()).filter(|board| !board.is_right);
        match (is_forward, open) {
            (true, Some(board)) => untrack(|| entries.reveal_next(&board)),
            (false, _) if entries.revealed.get_untracked() > 0 => entries.revealed.set(0),
            _ => neighbour(index, is_forward).into_iter().for_each(|next| self.go(next)),
        }
    }
}
