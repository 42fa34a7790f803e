//! A design's banner: the verdict, the rates and the keys.

use super::banner::{Banner, Headline};
use super::why;
use crate::state::{App, Standing, Why, app, workers};
use crate::widgets::{Icon, When, button, formula};

use hsa_core::{Design, Error, Link, Verdict, design::KeysHeld, words};
use leptos::prelude::*;

const QUESTION: &str =
    "Does the server get the sum in every case within the budgets? Does anything leak?";

const WHICH_KEYS: &str =
    "The equations do not say which keys a user holds, and the verdict depends on it.";

fn describe(standing: &Standing) -> Headline {
    match standing {
        Standing::Checking => match workers::failure() {
            Some(cause) => describe(&Standing::Invalid(cause)),
            None => Headline::new(
                "checking",
                Icon::Busy,
                "Going through the straggler sets and coalitions.",
            ),
        },
        Standing::Hidden(word) => Headline::asking(word, "Will it work?", QUESTION),
        Standing::Invalid(cause) => Headline::new("invalid", Icon::Fail, words::capital(cause)),
        Standing::Judged(report) => Headline {
            heading: report.heading(),
            ..Headline::of_verdict(report.verdict, report.summary.clone())
        },
    }
}

#[component]
pub fn VerdictBar() -> impl IntoView {
    let app @ App { findings, .. } = app();
    let asks = Memo::new(move |_| *findings.error.read() == Some(Error::KeysHeldUnsaid));
    let headline = Memo::new(move |_| match &*findings.standing.read() {
        // That a design cannot be judged at all is no answer to keep back.
        standing @ Standing::Checking if app.hides_answers.get() => {
            describe(&Standing::Hidden(describe(standing).word))
        }
        _ if asks.get() => Headline::asking("invalid", "Which keys?", WHICH_KEYS),
        standing => describe(standing),
    });
    let is_checking = move || {
        matches!(*findings.standing.read(), Standing::Checking) && workers::failure().is_none()
    };
    view! {
        <Banner headline check_longer=move |seconds| findings.check_longer(seconds)>
            <When is=is_checking>
                <progress aria-label="Progress of the checks" value=findings.progress></progress>
            </When>
            {move || asks.get().then(|| which_keys(app))}
            <Rates />
        </Banner>
    }
}

fn which_keys(app: App) -> AnyView {
    let answer = move |label: &'static str, held: KeysHeld| {
        button("", label, move || app.edit(|design| design.set_keys_held(held)))
    };
    view! {
        <span class="actions">
            {answer("Only its masks", KeysHeld::Masks)}{answer("Each key in them", KeysHeld::Each)}
        </span>
    }
    .into_any()
}

#[component]
fn Rates() -> impl IntoView {
    let app = app();
    let rates = Memo::new(move |_| app.with_sizes(|sizes| sizes.link_rates()));
    let is_star = Memo::new(move |_| app.with_outline(Design::is_star));
    let figure = |symbol: &'static str, id: &'static str, value: String| {
        view! { <span>{formula(symbol)}" = "<b data-testid=id>{value}</b></span> }
    };
    move || {
        rates.get().map(|rates| {
            // A worker that sends what its relay does has one rate.
            let has_one_rate = is_star.get() && rates.users.iter().all(|rate| *rate == rates.relay);
            view! {
                <div class="rates">
                    <p>
                        {figure("R_1", "rate-relay", rates.relay.to_string())}
                        <span hidden=has_one_rate>
                            {figure("R_2", "rate-users", rates.users_in_brief().plain())}
                        </span> <Optimality />
                    </p>
                    <Keys />
                </div>
            }
        })
    }
}

/// The keys, and what is known of them. It leads to the chain.
#[component]
fn Keys() -> impl IntoView {
    let app = app();
    let keys = Memo::new(move |_| app.with_sizes(|sizes| sizes.keys()).unwrap_or_default());
    let standing = Memo::new(move |_| app.findings.key_standing());
    let remark = move || Some(standing.get()?.remark()? + ".");
    let apply = move || {
        let offer = app.findings.fewer_keys().filter(|_| standing.read().is_some())?;
        Some(
            button("link", "Apply", move || app.apply_offer(&offer.design))
                .attr("data-testid", "fewer-keys"),
        )
    };
    let why = button("link", "Why?", move || why::open(app, Why::Keys));
    view! {
        <p class="keys" hidden=move || keys.get() == "0" && standing.read().is_none()>
            <span data-testid="key-standing">
                <b data-testid="keys">{move || words::grouped(keys.get())}</b>
                {move || if keys.get() == "1" { " key" } else { " keys" }}
                {remark}
            </span>
            {apply}
            {why
                .attr("hidden", move || standing.read().is_none())
                .attr("aria-label", "Why so many keys?")
                .attr("data-testid", "why-keys")}
        </p>
    }
}

/// Whether the rates can fall, or of a design that fails whether they are too low. It leads to
/// the cuts that say why.
#[component]
fn Optimality() -> impl IntoView {
    let app = app();
    let word = Memo::new(move |_| {
        let report = app.findings.standing.read().report()?;
        let region = report.region.as_ref()?;
        Some(match (region.contains, region.optimal, region.exact) {
            _ if app.with_outline(|design| region.rules_out(design)) => "No scheme has these rates",
            _ if !region.contains || report.verdict == Verdict::Fails => return None,
            (_, true, true) => "Optimal message rates",
            (_, true, false) => "Optimal for this construction",
            (_, false, _) => "Not optimal",
        })
    });
    // Of rates that are not optimal, the first that can fall is shown.
    let show_cuts = move || {
        let report = app.findings.standing.read_untracked().report();
        let region = report.as_ref().and_then(|report| report.region.as_ref());
        let can_fall = |link: &Link| {
            region.is_some_and(|region| region.cuts.iter().all(|cut| cut.stops != Some(*link)))
        };
        let link = why::links(&app.design()).into_iter().find(can_fall);
        let link = link.filter(|_| region.is_some_and(|region| !region.optimal));
        why::open(app, Why::Rate(link.unwrap_or(Link::Relays)));
    };
    let link = button("link", (word, ". Why?"), show_cuts);
    link.attr("hidden", move || word.read().is_none()).attr("data-testid", "optimality")
}
