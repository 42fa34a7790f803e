//! The imports and exports under way.

use super::workers::{self, JobHandle};
use hsa_worker::{Answer, Job, Target};
use leptos::prelude::*;
use web_sys::Blob;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Reading,
    Writing,
}

/// A file that can be meant in several ways, and the words of the button for each.
#[derive(Clone)]
pub struct Choice {
    pub source: String,
    pub file: Blob,
    pub question: String,
    pub options: Vec<(String, Target)>,
}

struct FileJob {
    direction: Direction,
    name: String,
    handle: JobHandle,
}

#[derive(Clone, Copy)]
pub struct FileJobs(RwSignal<Vec<FileJob>, LocalStorage>);

impl FileJobs {
    pub(super) fn new() -> Self {
        Self(RwSignal::new_local(Vec::new()))
    }

    /// Starts a job beside the others: an import if it has a file, and otherwise an export.
    pub fn start(
        self,
        name: &str,
        job: &Job,
        file: Option<Blob>,
        listener: impl Fn(Answer) + 'static,
    ) {
        let listener = move |answer: Answer| {
            self.0.write().retain(|job| job.handle.is_running());
            listener(answer);
        };
        let direction = if file.is_some() { Direction::Reading } else { Direction::Writing };
        let handle = workers::start_with(job, file, listener);
        self.0.write().push(FileJob { direction, name: name.into(), handle });
    }

    /// The names of the jobs in one direction. This is a signal.
    pub fn names(self, direction: Direction) -> Vec<String> {
        let jobs = self.0.read();
        jobs.iter().filter(|job| job.direction == direction).map(|job| job.name.clone()).collect()
    }

    /// Ends the jobs in one direction, and gives their names.
    pub fn stop(self, direction: Direction) -> Vec<String> {
        let names = untrack(|| self.names(direction));
        self.0.write().retain(|job| job.direction != direction);
        names
    }
}
