//! The messages between the page and its workers. Documents travel as the text of their file.

use hsa_core::narrate::{Homework, Judgement, Playback, Reply, ShownCase, WorkedCase, Worksheet};
use hsa_core::problem;
use hsa_core::verify::{Check, Share, Verdict};
use hsa_core::words::{Sentence, say};
use hsa_core::{LinkRates, MatrixName, Scheme, construct::Draw, region::KeyBound, round::Round};
use hsa_formats::{Reading, Rows};
use serde::{Deserialize, Serialize};
use serde_wasm_bindgen::Serializer;
use std::ops::RangeInclusive;
use wasm_bindgen::JsValue;

/// A hash of the worker's sources, and its first message. Its files keep their names from build
/// to build, so a cache may serve the page a worker that is not its own.
pub const BUILD: &str = env!("HSA_BUILD");

/// A job or an answer as a JavaScript value. Matrices and files become `Uint8Array`s.
pub fn to_message(content: &impl Serialize) -> JsValue {
    // A seed may be too large for a JavaScript number.
    let serializer = Serializer::new().serialize_large_number_types_as_bigints(true);
    content.serialize(&serializer).expect("jobs and answers are plain data")
}

/// Work for a worker.
#[derive(Debug, Serialize, Deserialize)]
pub enum Job {
    /// Build one draw and check a share of its cases.
    Verify {
        design: String,
        seed: u64,
        share: Share,
        seconds: f64,
        wants_draw: bool,
    },
    Play {
        design: String,
        seed: u64,
    },
    Explain {
        design: String,
        seed: u64,
        checks: Vec<Check>,
    },
    Ask {
        design: String,
        seed: u64,
    },
    ShowQuestion {
        design: String,
        seed: u64,
        question: String,
        case: u64,
    },
    /// Bound the keys at these rates, and then look for better designs.
    Advise {
        design: String,
        verdict: Verdict,
        rates: Option<LinkRates>,
    },
    SeekSmallestField {
        design: String,
    },
    SetHomework {
        design: String,
    },
    /// Read the file or the pasted text that comes with the job.
    Import(Target),
    Export {
        design: String,
        seed: u64,
        checks: Vec<Check>,
        form: Form,
    },
    /// Write a worksheet as LaTeX, or else as SVG.
    ExportWorksheet {
        sheet: Box<Worksheet>,
        as_latex: bool,
    },
    /// Run the claims of a problem.
    Judge {
        problem: String,
        seconds: f64,
    },
    ShowClaim {
        problem: String,
        claim: usize,
        case: u64,
    },
    /// Judge these cells of a sweep.
    Sweep {
        problem: String,
        ranges: Ranges,
        cells: Vec<usize>,
    },
    ExportSweep {
        problem: String,
        ranges: Ranges,
        verdicts: Vec<CellVerdict>,
        form: SweepForm,
    },
}

pub type Ranges = Vec<(String, RangeInclusive<i64>)>;
/// A cell's verdict, and the line that fails there.
pub type CellVerdict = (Result<Verdict, problem::Error>, Option<usize>);

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum SweepForm {
    Svg,
    Csv,
    Latex,
}

/// What an import replaces.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Target {
    Design,
    /// The whole design, from a table with these rows.
    Table(Rows),
    /// The whole design, unless the text is a matrix that may be meant for one on screen: it has one
    /// of these sizes, or was pasted among them.
    Pasted {
        sizes: Vec<(usize, usize)>,
        is_among_matrices: bool,
    },
    /// The whole design, from bare numbers in this reading. An encoding matrix may have pieces.
    Reread {
        reading: Reading,
        pieces: Option<usize>,
    },
    Matrix {
        design: String,
        seed: u64,
        name: MatrixName,
    },
    Gradients {
        design: String,
    },
    /// Nothing: the text is wanted for a box.
    Text,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Form {
    Pinned,
    Csv,
    Latex,
    Homework,
    HomeworkAnswers,
    LatexTable,
    LatexMatrix(MatrixName),
    Python,
    Equations,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Imported {
    pub document: String,
    /// What was understood, and what was skipped.
    pub notes: Vec<String>,
    /// Present for bare numbers, which have other readings.
    pub reading: Option<Reading>,
}

/// A worker's message. Each job ends with exactly one that `ends_job`.
#[derive(Debug, Serialize, Deserialize)]
pub enum Answer {
    /// The matrices, ahead of their checks.
    Built(Draw),
    /// The share of all cases that this worker has covered.
    Progress(f64),
    Checked(Vec<Check>),
    Played(Box<Playback>),
    Explained(Vec<CheckCases>),
    Replied(Vec<Reply>),
    Shown(Box<ShownCase>),
    Homework(Homework),
    /// It ends the job unless some line is unfinished.
    Judged(Result<Judgement, problem::Error>),
    /// Cells of a sweep, and whether they are the last.
    Swept(Vec<(usize, CellVerdict)>, bool),
    /// The key chain, ahead of the advice.
    Bounded(KeyBound),
    Advised(Advice),
    /// The limit that an imported design exceeds. It is sent first: such a design is slow to draw.
    TooLarge(String),
    Imported(Imported),
    /// A table does not say what its rows are. This is the question.
    AsksRows(String),
    /// The text is a matrix of this size, which may be a design or a part of this one.
    AsksPlace(usize, usize),
    Exported(#[serde(with = "serde_bytes")] Vec<u8>),
    /// A file, decoded.
    Text(String),
    Refused(String),
}

impl Answer {
    pub fn ends_job(&self) -> bool {
        match self {
            Self::Built(_) | Self::Progress(_) | Self::Bounded(_) | Self::TooLarge(_) => false,
            Self::Judged(Ok(judgement)) => judgement.is_finished(),
            Self::Swept(_, is_last) => *is_last,
            _ => true,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CheckCases {
    /// Its witness, or else a largest case.
    pub typical: WorkedCase,
    /// The cases of the present scenario.
    pub present: Vec<WorkedCase>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Advice {
    pub offers: Vec<Offer>,
    /// Why there are none where the user expects some, or why there may be more.
    pub why_none: Option<Sentence>,
}

impl Advice {
    /// What a search answered, or why it did not.
    pub fn of(answer: Answer) -> Self {
        match answer {
            Answer::Advised(advice) => advice,
            Answer::Refused(cause) => {
                Self { offers: Vec::new(), why_none: Some(say!("No advice: {}.", cause)) }
            }
            _ => Self::default(),
        }
    }
}

/// A proved design, to be loaded with a click.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Offer {
    pub text: Sentence,
    pub rates: Sentence,
    /// The number of keys, if it is the fewest at the same rates.
    pub fewest_keys: Option<usize>,
    pub design: String,
}

/// The answer to `Job::Play`. The page calls it itself for a small scheme.
pub fn play(scheme: &Scheme) -> Answer {
    match Round::play(scheme) {
        Ok(round) => Answer::Played(Playback::new(&round).into()),
        Err(error) => Answer::Refused(error.to_string()),
    }
}

/// The answer to `Job::Explain`. The page calls it itself for a small scheme.
pub fn explain(scheme: &Scheme, checks: &[Check]) -> Answer {
    let working = |check: &Check| CheckCases {
        typical: WorkedCase::of_check(scheme, check),
        present: WorkedCase::of_scenario(scheme, check.name, &scheme.design().scenario),
    };
    Answer::Explained(checks.iter().map(working).collect())
}
