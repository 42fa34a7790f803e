//! The released entry points that draw on several modules.

use crate::build::{Plan, Scheme, infer, printing, repin};
use crate::design::{Coalition, Counting, Design, Error, MatrixName, Pinned, Place};
use crate::judge::{
    AdviceSearch, Alteration, Proposal, conclude, confirm_keys_held, scheme_of_seed,
};
use crate::narrate::{
    Advice, Answer, Report, Suggestion, TradeOffs, plan_notes, reading_notes, scheme_notes,
    suggestion,
};
use crate::round::Round;
use crate::verify::{Check, Eavesdropper, Share, Verdict, Verification, WorstLeak, worst_leaks};
use crate::watch::Watch;

/// A report, and the scheme that it is about unless the design is infeasible.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Judgement {
    /// The report, without fixes.
    pub report: Report,
    /// The scheme.
    pub scheme: Option<Scheme>,
}

/// Builds a design, trying seeds as it asks, and runs the five checks. Equations whose proof rests on
/// what they leave unsaid give [`Error::KeysHeldUnsaid`].
pub fn judge(design: &Design, watch: Watch) -> Result<Judgement, Error> {
    let Some(plan) = Plan::watched(design, watch)? else {
        return Ok(Judgement {
            report: Report::infeasible(design, &Counting::new(design)?, watch),
            scheme: None,
        });
    };
    let (scheme, conclusion) = conclude(&plan, watch);
    confirm_keys_held(&scheme, &conclusion.checks, watch)?;
    Ok(Judgement { report: conclusion.report(&scheme, watch), scheme: Some(scheme) })
}

/// Searches near a design that has this verdict.
pub fn advise(design: &Design, verdict: Verdict, watch: Watch) -> Advice {
    let search = AdviceSearch::new(watch);
    let found = match verdict {
        Verdict::Proved => Ok(Vec::from_iter(search.improvement(design))),
        _ => search.fixes(design, verdict),
    };
    Advice::new(design, found)
}

/// Lowers the key count while the design still proves. The result is the fewest found, which need
/// not be the fewest possible. `None` if one key fewer does not prove.
pub fn fewest_keys(design: &Design, watch: Watch) -> Option<Suggestion> {
    AdviceSearch::new(watch).fewest_keys(design).map(|proposal| suggestion(design, proposal))
}

/// The least prime that was found in which the design proves, below its present one. Pinned
/// matrices stay as they are. `None` if no prime below 10,000 proved in time.
pub fn smallest_field(design: &Design, watch: Watch) -> Option<Suggestion> {
    AdviceSearch::new(watch).smallest_field(design).map(|proposal| suggestion(design, proposal))
}

/// Lists optimal points: the least rates, and for each r the lowest R2 at R1 = 1/r, where that is
/// optimal. A written design stands for its table.
pub fn trade_offs(design: &Design, watch: Watch) -> TradeOffs {
    let (best, is_complete) = AdviceSearch::new(watch).trade_offs(&design.without_equations());
    let described = |mut proposal: Proposal| {
        let replaced = design.is_written().then_some(Alteration::PaperScheme);
        proposal.change.alterations.splice(..0, replaced);
        suggestion(design, proposal)
    };
    TradeOffs { best: best.into_iter().map(described).collect(), is_complete }
}

impl Design {
    /// The design of bare equations, and notes on what was assumed for it. A user holds the datasets
    /// that its messages use, and there are no budgets, unless an export's comments say otherwise.
    /// `field` and `pieces` override the text's lines.
    pub fn from_equations(
        text: &str,
        field: Option<u64>,
        pieces: Option<usize>,
    ) -> Result<(Self, Vec<String>), Error> {
        let (mut design, notes) = Self::from_typed_equations(text, field, pieces)?;
        design.equations = design.listing().map(|listing| listing.without_settings());
        Ok((design, notes))
    }

    /// The same, but `field` and `pieces` lines stay in the text.
    #[doc(hidden)]
    pub fn from_typed_equations(
        text: &str,
        field: Option<u64>,
        pieces: Option<usize>,
    ) -> Result<(Self, Vec<String>), Error> {
        let (design, reading, conditions) = infer(text, field, pieces)?;
        let notes = reading_notes(&design, reading, &conditions);
        Ok((design, notes))
    }
}

impl Plan {
    /// Builds and checks one draw after another, until one stands.
    pub fn judge(&self, watch: Watch) -> (Scheme, Vec<Check>) {
        let (scheme, conclusion) = conclude(self, watch);
        (scheme, conclusion.checks)
    }

    /// What a reader should know about how this design is built.
    pub fn notes(&self) -> Vec<String> {
        plan_notes(self)
    }
}

impl Scheme {
    /// Builds the matrices in the paper's order, using the pinned ones as given. A plan and a seed
    /// always give the same ones.
    pub fn build(plan: &Plan, seed: u64) -> Self {
        scheme_of_seed(plan, seed)
    }

    /// Starts the five checks on a share of the cases.
    #[doc(hidden)]
    pub fn verify<'a>(&'a self, share: Share, watch: Watch<'a>) -> Verification<'a> {
        Verification::new(self.linear(), share, watch)
    }

    /// What an observer learns with these users beyond what it may know, in pieces. The coalition
    /// may exceed the budgets. It is an error to name a party that the design does not have.
    pub fn leak(&self, coalition: &Coalition) -> Result<usize, Error> {
        self.design().validate_coalition(coalition, Place::Field("coalition"))?;
        Ok(Eavesdropper::new(self.linear(), coalition.with).leak(&coalition.users))
    }

    /// Answers `H(A | C)` or `I(A; B | C)`, and judges it as a claim if `= value` follows.
    /// `docs/questions.md` has the names.
    ///
    /// ```
    /// use hsa_core::{Design, Watch, judge};
    ///
    /// let (design, _) = Design::from_equations("X1 = W1 + N1\nX2 = W2 - N1", None, None)?;
    /// let scheme = judge(&design, Watch::unlimited())?.scheme.unwrap();
    /// assert_eq!(scheme.ask("H(Sum | Y) = 0")?.holds, Some(true));
    /// assert_eq!(scheme.ask("I(X1; W | user2)")?.value, 1.into());
    /// # Ok::<(), hsa_core::Error>(())
    /// ```
    pub fn ask(&self, question: &str) -> Result<Answer, Error> {
        Answer::new(self.linear(), question)
    }

    /// The largest leak over all admissible coalitions: to any relay, and to the server.
    pub fn worst_leaks(&self, watch: Watch) -> (WorstLeak, WorstLeak) {
        worst_leaks(self.linear(), watch)
    }

    /// The plan's notes, and one if small numbers were asked for and could not be had.
    pub fn notes(&self) -> Vec<String> {
        scheme_notes(self)
    }

    /// What every party holds and sends, a row to a line. Under the same table, budgets, field and
    /// pieces, these lines are the same scheme.
    pub fn equations(&self) -> Vec<String> {
        printing::equations(self)
    }

    /// The design with this scheme written out, and with all else that still applies to it.
    pub fn as_equations(&self) -> Design {
        printing::as_equations(self)
    }

    /// The design with the field and every matrix pinned, as residues 0…q−1. A written design keeps
    /// its equations, and gains only the field.
    pub fn pinned(&self) -> Design {
        repin::pinned(self)
    }

    /// The design with everything pinned as it is shown, and one matrix changed by hand.
    pub fn pinned_with(&self, name: MatrixName, change: impl FnOnce(&mut Pinned)) -> Design {
        repin::pinned_with(self, name, change)
    }

    /// The design with a whole matrix replaced, and the matrices that are solved again to fit it.
    /// Those follow a new S1 or S2, unless the user typed them or they fit as they are.
    pub fn with_pasted(&self, name: MatrixName, matrix: Pinned) -> (Design, Vec<MatrixName>) {
        repin::with_pasted(self, name, matrix)
    }
}

impl<'a> Round<'a> {
    /// Plays the design's scenario on its gradients, with fresh keys.
    pub fn play(scheme: &'a Scheme) -> Result<Self, Error> {
        let mut entropy = [0; 32];
        getrandom::fill(&mut entropy).map_err(|error| Error::NoRandomness(error.to_string()))?;
        Self::play_from(scheme, entropy)
    }

    /// Plays it with keys and garbage made from `entropy`, so that a test can repeat a round.
    pub fn play_from(scheme: &'a Scheme, entropy: [u8; 32]) -> Result<Self, Error> {
        Self::new(scheme.linear(), scheme.seed(), entropy)
    }
}
