//! A pool of web workers. A job lasts as long as its handle, so a stale answer cannot arrive.
//!
//! A job whose worker fails is kept, and `retry` starts it again.

mod web_worker;

use hsa_worker::{Answer, Job, to_message};
use js_sys::Array;
use leptos::{prelude::*, task::spawn_local};
use std::{cell::RefCell, collections::BTreeMap, rc::Rc, time::Duration};
use web_sys::Blob;

use web_worker::{Event, WebWorker};

/// A job that has not ended.
struct Task {
    /// The job, and any file that goes with it.
    message: Array,
    listener: Rc<dyn Fn(Answer)>,
    /// `None` after a failure, until the retry.
    worker: Option<WebWorker>,
}

#[derive(Default)]
struct Pool {
    idle: Vec<WebWorker>,
    tasks: BTreeMap<u64, Task>,
    last_id: u64,
}

thread_local! {
    static POOL: RefCell<Pool> = RefCell::default();
    static FAILURE: ArcRwSignal<Option<String>> = ArcRwSignal::default();
}

/// A started job. Dropping the handle cancels the job.
pub struct JobHandle(u64);

impl JobHandle {
    pub fn is_running(&self) -> bool {
        POOL.with_borrow(|pool| pool.tasks.contains_key(&self.0))
    }
}

impl Drop for JobHandle {
    fn drop(&mut self) {
        let task = POOL.with_borrow_mut(|pool| pool.tasks.remove(&self.0));
        // A worker that is computing cannot receive a message, so it is dropped, which ends it.
        if let Some(worker) = task.and_then(|task| task.worker).filter(|w| !w.is_loaded()) {
            POOL.with_borrow_mut(|pool| pool.keep_idle(worker));
        }
    }
}

/// How many workers share a check.
pub fn cores() -> usize {
    (window().navigator().hardware_concurrency() as usize).clamp(1, 8)
}

/// Loads workers ahead of the first heavy job.
pub fn warm_up() {
    POOL.with_borrow_mut(|pool| {
        for _ in pool.idle.len()..cores().min(4) {
            if let Ok(worker) = pool.spawn() {
                pool.keep_idle(worker);
            }
        }
    });
}

/// Starts a job. `listener` gets each answer until the job ends or the handle is dropped.
pub fn start(job: &Job, listener: impl Fn(Answer) + 'static) -> JobHandle {
    start_with(job, None, listener)
}

/// The same with a file, which the worker reads.
pub fn start_with(job: &Job, file: Option<Blob>, listener: impl Fn(Answer) + 'static) -> JobHandle {
    let (message, listener) = (Array::of2(&to_message(job), &file.into()), Rc::new(listener));
    POOL.with_borrow_mut(|pool| {
        let id = pool.next_id();
        let worker = pool.take_worker();
        let task = Task { message, listener, worker };
        task.send();
        pool.tasks.insert(id, task);
        JobHandle(id)
    })
}

/// Starts jobs after a delay. Called in an effect, whose next run or end cancels them.
pub fn start_after(delay: Duration, start: impl FnOnce() -> Vec<JobHandle> + 'static) {
    let jobs = StoredValue::new_local(Vec::new());
    let timer = set_timeout_with_handle(move || jobs.set_value(start()), delay).ok();
    on_cleanup(move || timer.iter().for_each(TimeoutHandle::clear));
}

/// Why a worker failed, as a clause, until the workers work again. This is a signal.
pub fn failure() -> Option<String> {
    FAILURE.with(|failure| failure.get())
}

fn set_failure(cause: Option<String>) {
    FAILURE.with(|failure| {
        if *failure.read_untracked() != cause {
            failure.set(cause);
        }
    });
}

/// Fetches the worker's files afresh, and restarts the jobs whose workers failed.
pub fn retry() {
    set_failure(None);
    spawn_local(async {
        web_worker::refetch().await;
        POOL.with_borrow_mut(|pool| {
            pool.idle.retain(WebWorker::is_loaded);
            let mut tasks = std::mem::take(&mut pool.tasks);
            for task in tasks.values_mut().filter(|task| task.worker.is_none()) {
                task.worker = pool.take_worker();
                task.send();
            }
            pool.tasks = tasks;
        });
    });
}

impl Task {
    /// Sends the job, if its worker has loaded.
    fn send(&self) {
        if let Some(worker) = self.worker.as_ref().filter(|worker| worker.is_loaded()) {
            worker.send(&self.message);
        }
    }
}

/// An answer, and the listener to call with it once the pool is no longer borrowed.
type Delivery = (Rc<dyn Fn(Answer)>, Answer);

impl Pool {
    fn next_id(&mut self) -> u64 {
        self.last_id += 1;
        self.last_id
    }

    fn spawn(&mut self) -> Result<WebWorker, String> {
        let id = self.next_id();
        WebWorker::spawn(id, move |event| {
            if let Some((listener, answer)) = POOL.with_borrow_mut(|pool| pool.handle(id, event)) {
                listener(answer);
            }
        })
    }

    fn take_worker(&mut self) -> Option<WebWorker> {
        self.idle.pop().or_else(|| self.spawn().map_err(|cause| set_failure(Some(cause))).ok())
    }

    fn keep_idle(&mut self, worker: WebWorker) {
        if self.idle.len() < cores().max(2) {
            self.idle.push(worker);
        }
    }

    fn handle(&mut self, worker_id: u64, event: Event) -> Option<Delivery> {
        if matches!(event, Event::Failed(_)) {
            self.idle.retain(|worker| worker.id != worker_id);
        } else if self.tasks.values().all(|task| task.worker.is_some()) {
            set_failure(None);
        }
        let (&id, task) = self
            .tasks
            .iter_mut()
            .find(|(_, task)| task.worker.as_ref().is_some_and(|worker| worker.id == worker_id))?;
        match event {
            Event::Loaded => {
                task.send();
                None
            }
            Event::Answered(answer) if answer.ends_job() => {
                let task = self.tasks.remove(&id)?;
                self.keep_idle(task.worker?);
                Some((task.listener, answer))
            }
            Event::Answered(answer) => Some((task.listener.clone(), answer)),
            Event::Failed(cause) => {
                task.worker = None;
                set_failure(Some(cause));
                None
            }
        }
    }
}
