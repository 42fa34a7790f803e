//! The designs and problems in the Examples menu. Each is listed under its own title.

use hsa_core::{Problem, design::Design, design::Scenario};
use hsa_formats::Document;
use std::sync::LazyLock;

pub struct Example {
    /// What to notice.
    pub note: &'static str,
    pub citation: &'static str,
    file: &'static str,
}

impl Example {
    pub fn document(&self) -> Document {
        Document::from_json(self.file).unwrap_or_else(|_| Design::default().into())
    }

    pub fn design(&self) -> Design {
        Design::from_json(self.file).unwrap_or_default()
    }
}

macro_rules! example {
    ($file:literal, $note:literal $(, $citation:expr)?) => {
        Example {
            note: $note,
            citation: ["" $(, $citation)?].last().unwrap(),
            file: include_str!(concat!("../public/examples/", $file, ".json")),
        }
    };
}

const PAPER: &str = "Sun, Zhang, Wan and Zhang";

const GHOLAMI: &str = "Model of Gholami et al., arXiv 2502.18251, with this page's encoder";
const ZHANG: &str = "Model of Zhang et al., arXiv 2410.14035, with this page's encoder";

pub const OPENING: Example = example!(
    "example-1",
    "HSA is hierarchical secure aggregation. It must hold even if some users are late, or collude with a relay or the server. This is the paper's Example 1, with its printed matrices.",
    PAPER
);

pub const EMPTY: Example = example!("empty", "");

pub const OWN: Example = example!("own-scheme", "");

pub const OWN_PROBLEM: Example = example!("../problems/own", "");

const PROBLEMS: &[Example] = &[
    example!(
        "../problems/zero-sum",
        "No number of colluders breaks it. Take the constraint on the keys away, and see which claims fail.",
        "Model of secure summation, with this page's encoder"
    ),
    example!(
        "../problems/neighbours",
        "Raise T until the colluders can cut the ring in two. It takes 2D of them.",
        "Model of pairwise masks on a sparse graph, with this page's encoder"
    ),
    example!(
        "../problems/no-server",
        "Each user is a server of its own. Choose a claim, and step through its cases.",
        "Model of decentralized secure aggregation, with this page's encoder"
    ),
    example!(
        "../problems/some-secrets",
        "Two keys do for five users. Choose the last line to see what does leak.",
        "Model of weakly secure summation, with this page's encoder"
    ),
    example!(
        "../problems/two-rounds",
        "Let it face more colluders than it was built for.",
        "Model of Zhao and Sun, arXiv 2101.07750, with this page's encoder"
    ),
    example!(
        "../problems/hierarchical",
        "Raise “short”: with one key fewer than the formula, something leaks.",
        ZHANG
    ),
    example!(
        "../problems/several-relays",
        "Let more relays pool what they hear, or more users collude.",
        "Model of Zhang et al., arXiv 2503.04564, with this page's encoder"
    ),
];

/// The menu, group by group.
pub const GROUPS: &[(&str, &[Example])] = &[
    (
        "From gradient coding to the paper",
        &[
            example!(
                "gradient-coding",
                "Each dataset is on $s$ + 1 = 2 workers, so any two of the three give the sum, at rate 1. Nothing is kept secret.",
                "Model of Tandon et al., 2017, with this page's encoder"
            ),
            example!(
                "heterogeneous",
                "The scarcest dataset alone sets the rate, 1/($r$ − $s$ − 2a) = 1/2. Play the round: the server finds the liar and still gets the sum.",
                "Model of Jahani-Nezhad and Maddah-Ali, arXiv 2103.01589, with this page's encoder"
            ),
            example!(
                "hierarchical",
                "The same code works twice, with stragglers among relays and users, and a liar. A user sends $R2$ = $R1$/($r2$ − $s2$).",
                GHOLAMI
            ),
            example!(
                "relay-keys-only",
                "Two keys are enough to blind every relay. They are too few for the server, which learns more than the sum: see the last step.",
                GHOLAMI
            ),
            example!(
                "no-redundancy",
                "Each user has a dataset of its own, and any $T$ = 2 users may collude. Security costs only keys: max{V + $T$, min{UV − 1, $U$ + $T$ − 1}} = 4.",
                ZHANG
            ),
            example!(
                "threshold",
                "At $T$ = ($U$ − 1)$V$ = 4, a relay can collude with everyone outside its cluster. It can then do what the server does, so no number of keys helps.",
                ZHANG
            ),
            OPENING,
        ],
    ),
    (
        "Written as equations",
        &[
            example!(
                "three-workers",
                "Any two of the three messages give the sum. Change a coefficient, and see which pair no longer does.",
                "In the model of Tandon et al., 2017"
            ),
            example!(
                "polynomial-code",
                "Worker x sends p(x), and the sum is the leading coefficient of the quadratic p. Five values of it show which one is a lie.",
                "In the model of Jahani-Nezhad and Maddah-Ali, arXiv 2103.01589"
            ),
            example!(
                "zero-sum-keys",
                "A dealer gives four workers keys that add up to 0. Even with two of them, the server learns only the sum."
            ),
            example!(
                "ring-of-keys",
                "Each worker shares a key with each neighbour. Two colluders on either side of a worker hold both of its keys."
            ),
            example!(
                "two-relays-over-f3",
                "Six users, any one of whom may collude, and only four source keys, in the field of three elements.",
                "In the model of Zhang et al., arXiv 2410.14035"
            ),
        ],
    ),
    ("Problems in other models", PROBLEMS),
    (
        "Entropies and informations",
        &[
            example!(
                "appendix-b",
                "The paper's proof of security on Example 1, with a claim for each step, under Questions. In $B2(2)$, set the entry of $V1$ and $N2$ to 0, and see which steps break.",
                PAPER
            ),
            example!(
                "two-relays-together",
                "The checks cover one relay at a time. Two of these three learn part of the data when they pool what they receive: see the questions."
            ),
        ],
    ),
    (
        "Where the paper needs care",
        &[
            example!(
                "pieces-not-plain-lcm",
                "Here $m1$ = $m2$ = 2. The paper's $m$ = LCM($m1$, $m2$) = 2 would have users send half a piece, so $m$ = $m1$ × LCM($m2$) = 4 is used, at the same rates."
            ),
            example!(
                "not-optimal",
                "This is the paper's scheme, at the paper's rates. It works, but its users send three times what they must. Ask “Why?”, and drag the point to a corner."
            ),
            example!(
                "sharing",
                "D1 has two holders in cluster 1 and one in cluster 2. If the three share it, every user sends 1/3, where the paper's rates have it send 1. Switch the rates under “What it costs” to compare."
            ),
            example!(
                "silent-holders",
                "The paper's formula deals 8 keys here, and 2 will do. Apply that in the banner, and ask “Why?” to see that no scheme has fewer."
            ),
        ],
    ),
    (
        "Designs that fail",
        &[
            example!(
                "one-key-short",
                "Example 1 with four keys in place of five. A relay and one colluder can now cancel a mask."
            ),
            example!(
                "too-many-colluders",
                "Cluster 2 allows two colluders, one more than Theorem 2 covers. More keys do not help, but longer messages do."
            ),
            example!(
                "every-relay-holds-all",
                "With $r1$ equal to the number of relays, the paper's messages have no room for a mask, and each relay sees a piece of the sum. Longer messages would have room."
            ),
            example!(
                "too-many-stragglers",
                "Cluster 2 allows as many stragglers as a dataset has holders. No scheme survives the loss of them all."
            ),
        ],
    ),
];

/// The example that this design is, whatever its scenario. `subject` has none.
pub fn matching(subject: &Design) -> Option<&'static Example> {
    static SUBJECTS: LazyLock<Vec<(&Example, Design)>> = LazyLock::new(|| {
        let with_subject = |example: &'static Example| {
            let Document::Design(design) = example.document() else { return None };
            let mut design = Design::clone(&design);
            design.scenario = Scenario::default();
            Some((example, design))
        };
        GROUPS.iter().flat_map(|(_, examples)| *examples).filter_map(with_subject).collect()
    });
    SUBJECTS.iter().find(|(_, design)| design == subject).map(|&(example, _)| example)
}

/// Whether this design is the opening example, whatever its scenario. `subject` has none.
pub fn is_opening(subject: &Design) -> bool {
    matching(subject).is_some_and(|example| example.file == OPENING.file)
}

/// The example that this problem is, whatever its parameters.
pub fn matching_problem(problem: &Problem) -> Option<&'static Example> {
    fn form(problem: &Problem) -> Vec<String> {
        problem.apart_from(problem.parameters().iter().map(|own| &own.0)).lines
    }
    // The first line is a comment, and spares most texts the reading.
    let first = problem.lines.first()?;
    PROBLEMS.iter().filter(|example| first.starts_with('#') && example.file.contains(first)).find(|example| matches!(example.document(), Document::Problem(own) if own.lines.len() == problem.lines.len() && form(&own) == form(problem)))
}
