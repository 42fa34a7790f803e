//! The chapters of the tour. Each sets a task, which the core's results decide.

use crate::examples::OPENING;
use hsa_core::{
    CheckName, Cluster, ClusterId, Coalition, DatasetId, Design, MatrixName, Observer, Plan,
    Playback, Protect, Report, Scenario, Scheme, Status, StepKind, Verdict,
};

pub struct Chapter {
    pub title: &'static str,
    /// Text between two `$` is a formula.
    pub text: &'static str,
    pub task: &'static str,
    /// What to say once the task is done.
    pub moral: &'static str,
    pub design: fn() -> Design,
    pub step: StepKind,
    /// The class of the panel in which the task is done.
    pub panel: &'static str,
    pub is_done: fn(&Design, &Report, &Playback) -> bool,
}

/// Example 1 without its printed matrices and its scenario.
fn plain() -> Design {
    let mut design = OPENING.design().released();
    design.scenario = Scenario::default();
    design.title = "Example 1's table".into();
    design
}

/// Example 1 without its scenario, titled for the matrix that will have a gap.
fn printed(gap: &str) -> Design {
    let mut design = OPENING.design();
    design.scenario = Scenario::default();
    design.title = format!("Example 1, with a gap in {gap}");
    design
}

fn wiped(design: Design, name: MatrixName, entries: &[(usize, usize)]) -> Design {
    let Ok(Some(plan)) = Plan::new(&design) else { return design };
    Scheme::build(&plan, 1).pinned_with(name, |matrix| {
        entries.iter().for_each(|&(row, column)| matrix.0[row][column] = 0.into())
    })
}

fn is_mended(design: &Design, report: &Report, _: &Playback) -> bool {
    report.verdict == Verdict::Proved && !design.matrices.is_empty()
}

pub const CHAPTERS: [Chapter; 7] = [
    Chapter {
        title: "Why replicate data",
        text: "A server wants the sum of the gradients $W$ of all datasets. Here three users, each drawn as a relay of its own, hold one dataset each, and any one of them may be late. A dataset with one holder is then lost. With two holders, each user can send one mix of its gradients, chosen so that any two mixes give the sum.",
        task: "Tick cells in the table until every dataset has two holders.",
        moral: "Now play the round. Relay 3 is late, and the sum arrives all the same.",
        design: || {
            let mut design =
                Design::new(3, (0..3).map(|k| Cluster::new(vec![vec![DatasetId(k)]])).collect());
            (design.protect, design.relay_stragglers) = (Protect::None, 1);
            (design.title, design.small_numbers) = ("Three users, one late".into(), true);
            design.scenario.straggling_relays = vec![ClusterId(2)];
            design
        },
        step: StepKind::Cut,
        panel: "assignment",
        is_done: |design, report, _| {
            design.relay_stragglers > 0 && report.verdict == Verdict::Proved
        },
    },
    Chapter {
        title: "Why masks",
        text: "Now several users share a relay. Each sends a message $X$, and the relay combines them into its own message $Y$. These messages are plain mixes of gradients, so the relay can read data from them, as the round's last step shows. A secret, uniform key $Z$ added to each message hides it completely.",
        task: "Above the table, set “protect” to “all”.",
        moral: "The rates did not change: secrecy costs only keys. Step back through the round to see the masks go on, and cancel in the sum.",
        design: || {
            let mut design = plain();
            design.protect = Protect::None;
            design.scenario.coalitions =
                vec![Coalition { with: Observer::Relay(ClusterId(0)), users: Vec::new() }];
            design
        },
        step: StepKind::Collude,
        panel: "assignment",
        is_done: |_, report, _| {
            report
                .checks
                .iter()
                .any(|check| check.name == CheckName::RelaySecurity && check.status == Status::Pass)
        },
    },
    Chapter {
        title: "F: one column by hand",
        text: "The relays send $S_1 F W$, and the server undoes the mix $S_1$ to get $F W$. The top rows of $F$ are the sum. The lower, virtual rows $V$ are ours to choose, and we choose them so that $S_1 F$ is zero wherever a relay lacks the dataset. Relay 2 lacks D1, and the two virtual entries of that column have been wiped, so for now the relays cannot form their messages.",
        task: "Select a red entry of F to see its two equations. Solve them, then type each value and press Enter.",
        moral: "That is the paper's own first column. Every column is solved in this way.",
        design: || wiped(printed("F"), MatrixName::F, &[(2, 0), (3, 0)]),
        step: StepKind::RelaysDecode,
        panel: "matrices",
        is_done: is_mended,
    },
    Chapter {
        title: "B1: why the keys cancel",
        text: "Each relay's message also carries a mask, its rows of $B_1 N$. The trick is $B_1=S_1 [0; M]$: when the server undoes $S_1$, the keys fall on the virtual rows alone and miss the sum. So each column of $B_1$ must be a combination of the last two columns of $S_1$. The last entry of its first column has been wiped, and the keys no longer cancel.",
        task: "Read the last two columns of S1, on the second tab of Matrices, and find the combination from the first two rows. Type the missing entry into B1, then into its copy in B2. The two are red while they differ.",
        moral: "See step 7 of the round: the column of every key adds up to 0.",
        design: || {
            wiped(
                wiped(printed("B1"), MatrixName::B1, &[(3, 0)]),
                MatrixName::B2(ClusterId(1)),
                &[(1, 0)],
            )
        },
        step: StepKind::ServerDecodes,
        panel: "matrices",
        is_done: is_mended,
    },
    Chapter {
        title: "B2: the same inside a cluster",
        text: "A cluster repeats the idea. The users send $S_2 (F_2 W+B_2 N)$, and the relay undoes $S_2$. The top rows are the message that it owes the server. The virtual rows below hold data too, so they need masks of their own: all rows of $B_2$ must be independent. In cluster 2 the last row has been wiped, and relay 2 reads it bare.",
        task: "Type numbers into the last row of cluster 2's B2 until nothing leaks.",
        moral: "Almost any row will do, which is why the paper draws it at random.",
        design: || {
            let mut design = wiped(
                printed("B2"),
                MatrixName::B2(ClusterId(1)),
                &[(2, 0), (2, 1), (2, 2), (2, 3), (2, 4)],
            );
            design.scenario.coalitions =
                vec![Coalition { with: Observer::Relay(ClusterId(1)), users: Vec::new() }];
            design
        },
        step: StepKind::Collude,
        panel: "matrices",
        is_done: is_mended,
    },
    Chapter {
        title: "Collusion",
        text: "Up to $T$ users of each cluster may hand their keys $Z$ to a relay or to the server. Those keys must be independent of the masks that it sees, or some mask can be cancelled. So the $n$ source keys must be at least as many as a relay's rows of $B_2$ and its colluders' key rows together.",
        task: "Under Matrices, open Settings and use one source key fewer. Then find the leak: use a user's “colludes with” menu to try a coalition, or let the failing check show you one.",
        moral: "The round's last step carries the attack out.",
        design: plain,
        step: StepKind::Collude,
        panel: "assignment",
        is_done: |design, report, round| {
            design.keys.is_some()
                && report.verdict == Verdict::Fails
                && round.leaks.iter().any(|&leak| leak > 0)
        },
    },
    Chapter {
        title: "Rates, and the size of the field",
        text: "A dataset on $r_1$ clusters lets them split its gradient, so a relay sends $R_1=1/(r_1−s_1)$ of one. Users split that again: $R_2=R_1/(r_2−s)$. The Costs tab shows what sets each. All of it rests on rank conditions, and a random draw misses each about once in $q$. This field is tiny, so the draw fails.",
        task: "Get a proof without changing the field: switch the construction to Structured.",
        moral: "Vandermonde matrices need no luck, only a prime above the number of senders. That is the whole scheme.",
        design: || {
            let mut design = plain();
            (design.field, design.seed, design.small_numbers) = (Some(5), Some(1), false);
            design
        },
        step: StepKind::Cut,
        panel: "matrices",
        is_done: |_, report, _| report.verdict == Verdict::Proved && report.field == Some(5),
    },
];
