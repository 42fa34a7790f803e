//! A pool of web workers. A job lasts as long as its ticket, so a stale answer cannot arrive.

use hsa_worker::{Answer, Job, pack, unpack};
use js_sys::{Array, Uint8Array};
use leptos::prelude::window;
use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};
use wasm_bindgen::prelude::*;
use web_sys::{MessageChannel, MessageEvent, Worker};

type Listener = Rc<dyn Fn(Answer)>;
type Handler = Closure<dyn Fn(MessageEvent)>;

const STOPPED: &str = "a background worker stopped, or could not be loaded";
/// The bytes of an answer that is worth freeing at once.
const LARGE: u32 = 1 << 16;

struct Hand {
    worker: Worker,
    is_ready: Cell<bool>,
    /// The buffers of a job and its file, while they wait for the worker to load.
    waiting: RefCell<Option<Array>>,
    /// Present while the worker has a job.
    listener: RefCell<Option<Listener>>,
    handlers: RefCell<Vec<Handler>>,
}

thread_local! {
    static IDLE: RefCell<Vec<Rc<Hand>>> = const { RefCell::new(Vec::new()) };
}

/// Dropping it drops the job.
pub struct Ticket(Rc<RefCell<Option<Rc<Hand>>>>);

impl Ticket {
    pub fn is_running(&self) -> bool {
        self.0.borrow().is_some()
    }
}

impl Drop for Ticket {
    fn drop(&mut self) {
        let Some(hand) = self.0.take() else { return };
        hand.listener.take();
        // A worker that is computing cannot hear a message, so it is ended.
        if hand.waiting.take().is_some() {
            rest(hand);
        }
    }
}

impl Drop for Hand {
    fn drop(&mut self) {
        self.worker.set_onmessage(None);
        self.worker.set_onerror(None);
        self.worker.terminate();
    }
}

/// How many workers share a check.
pub fn cores() -> usize {
    (window().navigator().hardware_concurrency() as usize).clamp(1, 8)
}

/// Loads workers ahead of the first heavy job.
pub fn warm_up() {
    let missing = cores().min(4).saturating_sub(IDLE.with_borrow(Vec::len));
    (0..missing).filter_map(|_| Hand::hire()).for_each(rest);
}

fn rest(hand: Rc<Hand>) {
    IDLE.with_borrow_mut(|idle| idle.extend((idle.len() < cores().max(2)).then_some(hand)));
}

/// Starts a job. `listener` hears each answer until the job ends or the ticket is dropped.
pub fn start(job: &Job, listener: impl Fn(Answer) + 'static) -> Ticket {
    start_with(job, &Uint8Array::new_with_length(0), Box::new(listener))
}

/// Starts a job with a file, whose buffer is handed over and not copied.
pub fn start_with(job: &Job, file: &Uint8Array, listener: Box<dyn Fn(Answer)>) -> Ticket {
    let hand = IDLE.with_borrow_mut(Vec::pop).or_else(Hand::hire);
    let ticket = Ticket(Rc::new(RefCell::new(hand.clone())));
    let (Some(hand), Some(message)) = (hand, pack(job)) else {
        listener(Answer::Refused(STOPPED.into()));
        return ticket;
    };
    let slot = Rc::downgrade(&ticket.0);
    hand.listener.replace(Some(Rc::new(move |answer: Answer| {
        if answer.ends_job() {
            let hand = slot.upgrade().and_then(|slot| slot.take());
            hand.into_iter().filter(|hand| hand.is_ready.get()).for_each(rest);
        }
        listener(answer);
    })));
    hand.waiting.replace(Some(Array::of2(&message.buffer(), &file.buffer())));
    hand.dispatch();
    ticket
}

fn take_answer(event: MessageEvent) -> Option<Answer> {
    let bytes: Uint8Array = event.data().dyn_into().ok()?;
    let answer = unpack(&bytes);
    // Megabytes from each edit would wait for the garbage collector. Sent to nobody, they go now.
    if let Some(Ok(channel)) = (bytes.length() > LARGE).then(MessageChannel::new) {
        let port = channel.port1();
        drop(port.post_message_with_transferable(&JsValue::NULL, &Array::of1(&bytes.buffer())));
        [port, channel.port2()].iter().for_each(|port| port.close());
    }
    answer
}

impl Hand {
    fn hire() -> Option<Rc<Self>> {
        let worker = Worker::new("./worker_loader.js").ok()?;
        let hand = Rc::new(Self {
            worker,
            is_ready: false.into(),
            waiting: None.into(),
            listener: None.into(),
            handlers: Vec::new().into(),
        });
        let handler = |hand: Weak<Self>, read: fn(MessageEvent) -> Option<Answer>| {
            Handler::new(move |event| {
                if let Some(hand) = hand.upgrade() {
                    hand.hear(read(event));
                }
            })
        };
        let on_message = handler(Rc::downgrade(&hand), take_answer);
        let on_error = handler(Rc::downgrade(&hand), |_| None);
        hand.worker.set_onmessage(Some(on_message.as_ref().unchecked_ref()));
        hand.worker.set_onerror(Some(on_error.as_ref().unchecked_ref()));
        hand.handlers.replace(vec![on_message, on_error]);
        Some(hand)
    }

    fn dispatch(&self) {
        if let Some(message) = self.is_ready.get().then(|| self.waiting.take()).flatten() {
            let _ = self.worker.post_message_with_transfer(&message, &message);
        }
    }

    /// Takes an answer, or `None` from a worker that has failed and is of no more use.
    fn hear(self: Rc<Self>, answer: Option<Answer>) {
        self.is_ready.set(answer.is_some());
        let answer = answer.unwrap_or_else(|| {
            IDLE.with_borrow_mut(|idle| idle.retain(|hand| !Rc::ptr_eq(hand, &self)));
            Answer::Refused(STOPPED.into())
        });
        if matches!(answer, Answer::Ready) {
            return self.dispatch();
        }
        let listener =
            if answer.ends_job() { self.listener.take() } else { self.listener.borrow().clone() };
        if let Some(listener) = listener {
            listener(answer);
        }
    }
}
