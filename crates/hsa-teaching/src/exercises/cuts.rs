//! Chapter 7: a data cut, the attack behind a secrecy cut, and a chain of keys.

use super::{FIRST, build, exercise, failure, marked, table_of, written};
use crate::board::{Board, Exercise, Item};
use crate::figure::{Figure, Row, combine};
use crate::picture::{Picture, play};
use hsa_core::design::{
    ClusterId, Coalition, DatasetId, Design, Link, LinkRates, Observer, Protect, Seat, UserId,
};
use hsa_core::explain::{CutPicture, PlacedLink, StepKind::Encode};
use hsa_core::region::{ChainLink, Finding, KeyBound, LimitingCut, Message};
use hsa_core::words::say;
use hsa_core::{MatrixName, Scheme, linear::Axis};
use itertools::Itertools;
use num_traits::{Signed, Zero};

fn dataset_names(design: &Design) -> impl Iterator<Item = String> {
    design.dataset_ids().map(|dataset| design.dataset_label(dataset).plain())
}

fn of_cut(design: &Design, cut: CutPicture) -> Option<Picture> {
    Some(Picture::Cut((design.clone(), cut).into()))
}

/// The dataset with the fewest holders, and the least rate at which it gets through.
pub const NARROWEST_CUT: Exercise = exercise(&["D2", "1/3"], |board| {
    let mut design = table_of(3, &[&[&[1, 3], &[1, 2], &[2, 3]], &[&[1, 2, 3], &[1, 3]]]);
    design.protect = Protect::None;
    let dataset = board.choice("The cut of".into(), dataset_names(&design).collect());
    let typed = board.gap().known();
    board
        .lines
        .push(vec![Item::Words("Each user sends $R2$ =".into()), Item::Gap(1, "Rate of a user")]);
    let rate = typed.filter(|rate| rate.is_positive() && *rate <= 1.into());
    if typed.is_some() && rate.is_none() {
        board
            .object("A rate is above 0, and at 1 it is a whole gradient. Type a fraction between.");
    }
    let rates = LinkRates::parse(&format!("1, {}", rate.unwrap_or(1.into())), 2).ok()?;
    let Some(dataset) = dataset else {
        board.object(if typed.is_some() { "Choose a cut too." } else { "" });
        board.mark_together(1..2, None);
        board.picture = Some(Picture::Parties(design.into()));
        return Some(());
    };
    let cut = LimitingCut::of_dataset(&design, &rates, DatasetId(dataset))?;
    let others_pass = !LimitingCut::new(&design, Some(&rates), Link::Relays)?.is_short();
    if rate.is_some() {
        board.remark = cut.arithmetic();
        match (cut.is_tight(), others_pass) {
            (true, true) => {}
            (true, false) => board.object(cut.arithmetic() + " But another dataset is stuck."),
            (false, _) => board.object(cut.arithmetic()),
        }
    }
    board.mark_together(1..2, board.is_full().then(|| board.holds()));
    board.picture = of_cut(&design, CutPicture::of_limit(&cut));
    Some(())
});

/// Each user sends one of two pieces, and each relay passes its users' messages on. No scheme with
/// such messages has more keys.
const HALF_RATE: &str = "X(1,1) = W(1,1) + N1
    X(1,2) = W(1,2) + W(2,2) + N2
    X(2,1) = W(2,1) - 2 W(1,2) - 2 W(2,2) - N1 - 2 N2
    X(2,2) = 2 W(1,2) + 2 W(2,2) - W(1,1) - N1 + N2
    Y1[1] = X(1,1), Y1[2] = X(1,2), Y2[1] = X(2,1), Y2[2] = X(2,2)";

/// Each piece of the sum as the server's mix of the messages.
fn decodings(scheme: &Scheme) -> Option<Vec<Row>> {
    let round = play(scheme)?.replay;
    let piece = |piece: usize| {
        let weights = round.weights(scheme.field(), Observer::Server, piece)?;
        Some((
            marked(scheme, Axis::Sum(Some(piece))),
            weights.into_iter().map(Into::into).collect(),
        ))
    };
    (0..2).map(piece).collect()
}

/// A mix of the sum's pieces that needs only the messages that a relay and its colluder know.
pub const SECRECY_ATTACK: Exercise = exercise(&["1", "2"], |board| {
    let mut design = written(HALF_RATE)?;
    design.clusters[0].colluders = 1;
    let cut =
        LimitingCut::new(&design, Some(&LinkRates::parse("1, 1/2", 2).ok()?), Link::Users(FIRST))?;
    (cut.finding == Finding::Short).then_some(())?;
    let coalition =
        Coalition { with: Observer::Relay(cut.cut.relay?), users: cut.cut.colluders.clone()? };
    let unseen = design.user_ids().position(|user| {
        Observer::Relay(user.0) != coalition.with && !coalition.users.contains(&user)
    })?;

    let (scheme, columns) =
        (build(&design)?, design.user_ids().map(|user| Axis::User(user, None)).collect_vec());
    let terms = board.weighted(decodings(&scheme)?);
    board.figures.push(Figure::sum(
        "The sum's pieces, as mixes of the messages",
        &columns,
        &terms,
        "total",
    ));
    let total: Option<Vec<_>> = combine(&terms).into_iter().map(|own| own.known()).collect();
    match total {
        Some(total) if total.iter().all(Zero::is_zero) => {
            board.object("That mix is 0, and tells you nothing.")
        }
        Some(total) if !total[unseen].is_zero() => {
            board.object("That total needs a message that you do not know.")
        }
        _ => {}
    }
    board.mark_together(0..2, board.is_full().then(|| board.holds()));
    scheme.leak(&coalition).ok().filter(|&pieces| pieces == 1)?;
    if board.holds() {
        board.remark = "Relay 2 knows that mix. So (1,2) must send at rate 1.".into();
    }
    board.picture = of_cut(&design, CutPicture::of_limit(&cut));
    Some(())
});

/// Asks for the dataset whose cut makes a user's message a link.
fn link(board: &mut Board, design: &Design, name: &str, user: Option<UserId>) -> Option<ChainLink> {
    let options = ["none".into()].into_iter().chain(dataset_names(design)).collect();
    let dataset = DatasetId(board.choice(format!("{name} alone sends"), options)?.checked_sub(1)?);
    Some(ChainLink {
        messages: vec![Message::User(user?)],
        dataset,
        secrecy: None,
        needs: Zero::zero(),
    })
}

/// A chain that meets the keys of a proved scheme.
pub const KEY_CHAIN: Exercise = Exercise {
    start: &["(2,1)", "none", "D4", "none"],
    ..exercise(&["(2,2)", "D3", "D4", "D1"], |board| {
        let mut design = table_of(4, &[&[&[2, 4], &[1, 2]], &[&[2], &[2, 3]]]);
        design.clusters[1].colluders = 1;
        let scheme = build(&design).filter(|scheme| failure(scheme).is_none())?;
        let (rates, keys) =
            (scheme.plan().sizes().link_rates(), scheme.matrix(MatrixName::B1).width());
        let others = design.users_of(ClusterId(1)).collect_vec();
        let colluder =
            board.choice("The colluder".into(), others.iter().map(ToString::to_string).collect());
        let lent = Vec::from_iter(link(board, &design, "It", colluder.map(|at| others[at])));
        let heard = design
            .users_of(FIRST)
            .filter_map(|user| link(board, &design, &user.to_string(), Some(user)));
        let chain = [lent, heard.collect()];
        let bound = KeyBound::add_up(
            &design,
            &rates,
            chain.into_iter().filter(|own| !own.is_empty()).collect(),
        );
        let links = bound.iter().flat_map(|bound| bound.links(1)).collect_vec();
        let entry = |link: &PlacedLink| match link.link.messages[0] {
            Message::User(UserId(FIRST, Seat(v))) => 2 + v,
            _ => 1,
        };
        links.iter().for_each(|link| board.choices[entry(link)].note = link.amount());
        let needed = links.last().map_or(0, |link| link.run.end);
        let shown = links.iter().find_or_last(|link| entry(link) == board.latest.max(1));
        let remark = match shown {
            _ if bound.is_none() => "The colluder holds that dataset, so it is no secret.".into(),
            Some(link) if link.keys.is_zero() => say!(
                "{} gets through without {}, so that link needs no key.",
                design.dataset_label(link.link.dataset),
                link.senders(&design)
            ),
            Some(link) => link.sentence_with_amount(&design),
            None => "".into(),
        };
        board.keys = Some((needed, keys));
        if needed < keys {
            board.object(remark)
        } else {
            board.remark = remark
        }
        board.picture = match shown {
            Some(link) => of_cut(&design, CutPicture::of_link(&design, &rates, link)),
            None => Picture::round(&scheme, Encode),
        };
        Some(())
    })
};
