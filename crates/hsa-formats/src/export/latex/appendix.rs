//! The appendix: the counting, the matrices, and one case of each check.

use super::grid::Grid;
use super::page::Page;
use super::summary::outcome;
use super::text::set;
use super::{assignment, matrix};
use hsa_core::design::{Construction, Counting, Design, MatrixName, Replication};
use hsa_core::words::{Joined, say};
use hsa_core::{Scheme, explain::LabelledMatrix, narrate::WorkedCase, verify::Check};

const COLUMNS: &str = r"The relays send $Y = [\mathbf{F}_1 \mid \mathbf{B}_1]\,[W; N]$, where
$\mathbf{F}_1 = \mathbf{S}_1 \mathbf{F}$. The users of cluster $u$ send
$X = \mathbf{S}_2^{(u)} [\mathbf{F}_2^{(u)} \mid \mathbf{B}_2^{(u)}]\,[W; N]$.
$V_i$ is a virtual row, and $Z$ a user's key.
A large matrix continues in blocks.";

const AT_RATES: &str = r"The design asks for rates of its own. A gradient is cut into $m$ pieces,
the least common multiple of their denominators. A user of cluster $u$ sends $R_2^{(u)} m$ rows. Its
relay sends $R_1 m$, or all that the users on time can bring if that is less.";
const IN_FULL: &str = "The export as Python defines the whole scheme.";

/// A matrix with more entries would fill more than about ten pages, so its corner stands for it.
const MOST_ENTRIES: usize = 3000;
const CORNER: (usize, usize) = (12, 7);
const MOST_CLUSTERS: usize = 8;
/// The most rows and datasets of the table.
const LARGEST_TABLE: (usize, usize) = (132, 64);

impl Page {
    pub fn large_table(&mut self, design: &Design, mut grid: Grid) {
        let (height, width) = (grid.rows.len() - 1, design.datasets.len());
        grid.rows.truncate(1 + LARGEST_TABLE.0);
        grid.rows.iter_mut().for_each(|row| row.truncate(grid.stub + LARGEST_TABLE.1));
        self.section("The table");
        self.paragraph(assignment::legend(design));
        self.shortened(LARGEST_TABLE, (height, width), "The export as CSV has it in full.");
        self.0 += &grid.blocks();
        self.long_names(design);
    }

    fn shortened(&mut self, most: (usize, usize), (height, width): (usize, usize), advice: &str) {
        let (rows, columns) = (most.0.min(height), most.1.min(width));
        if (rows, columns) != (height, width) {
            self.paragraph(format!(
                "\\emph{{Shortened to the first ${rows} \\times {columns}$ of \
                 ${height} \\times {width}$ entries. {advice}}}\\nopagebreak"
            ));
        }
    }

    pub fn counting(&mut self, design: &Design, counting: &Counting) {
        let row = |layer: &Replication| {
            let margin = layer.replication as i128 - layer.slack as i128;
            let [senders, replication, slack] =
                [layer.senders, layer.replication, layer.slack].map(|number| number.to_string());
            vec![senders, replication, slack, margin.to_string().replace('-', "−")]
        };
        self.section("Counting");
        if design.rates.is_some() {
            return self.paragraph(AT_RATES);
        }
        self.paragraph(
            "The replication $r$ is the least number of senders that hold a dataset of their \
             layer, after any cap. The slack $s$ is the stragglers plus twice the liars. The \
             margin $r - s$ is $m_1$ for the relays and $m_2^{(u)}$ for cluster $u$, and must be \
             at least 1.",
        );
        let rows = [&counting.relays].into_iter().chain(&counting.clusters).map(row).collect();
        self.layers(design, &["Senders", "Replication", "Slack", "Margin"], rows);
        let Some(sizes) = &counting.sizes else { return };
        self.paragraph(format!(
            "Pieces per gradient: $m = m_1 \\cdot \\mathrm{{lcm}}_u\\, m_2^{{(u)}} = {}$. \
             Source keys, of one piece each: $n = {}$. A relay's rate is $R_1 = 1/m_1$, and that \
             of a user of cluster $u$ is $R_2^{{(u)}} = R_1/m_2^{{(u)}}$.",
            sizes.pieces(),
            sizes.keys(),
        ));
        let broken = counting.unmet_conditions(design);
        if !broken.is_empty() {
            let broken = set(&broken.joined("; "));
            self.paragraph(format!("The conditions that promise security are not met: {broken}."));
        }
    }

    pub fn matrices(&mut self, scheme: &Scheme) {
        let design = scheme.design();
        let clusters = design.cluster_ids().take(MOST_CLUSTERS);
        if design.is_written() {
            self.section("Rows sent");
            self.named_matrices(scheme, clusters.map(MatrixName::X).chain([MatrixName::Y]));
        } else {
            self.section("Matrices");
            self.construction(scheme);
            let relays = [MatrixName::S1, MatrixName::F, MatrixName::F1, MatrixName::B1];
            let clusters = clusters.flat_map(|u| {
                [MatrixName::S2(u), MatrixName::F2(u), MatrixName::B2(u), MatrixName::X(u)]
            });
            self.named_matrices(scheme, relays.into_iter().chain(clusters));
        }
        if design.clusters.len() > MOST_CLUSTERS {
            self.paragraph(format!(
                "\\emph{{Shortened to the first {MOST_CLUSTERS} of {} clusters. {IN_FULL}}}",
                design.clusters.len(),
            ));
        }
    }

    fn construction(&mut self, scheme: &Scheme) {
        let construction = match scheme.plan().construction() {
            Construction::Random => "is random",
            Construction::Structured => "is structured",
        };
        let design = scheme.design();
        let construction =
            if design.small_numbers { "chooses small numbers" } else { construction };
        let pins = if design.matrices.is_empty() { "" } else { " Pinned matrices are as given." };
        let seed = scheme.seed();
        self.paragraph(format!("The construction {construction}, with seed {seed}.{pins}"));
        self.paragraph(COLUMNS);
    }

    fn named_matrices(&mut self, scheme: &Scheme, names: impl Iterator<Item = MatrixName>) {
        for name in names {
            let sheet = LabelledMatrix::of(scheme, name);
            let (symbol, height, width) =
                (matrix::symbol(name), sheet.rows.len(), sheet.columns.len());
            self.subsection(&format!("${symbol}$ \\normalsize $({height} \\times {width})$"));
            if height == 0 {
                self.paragraph("Empty, since this cluster is idle.");
            } else if width == 0 {
                self.paragraph("Empty, since there are no keys.");
            }
            self.sheet(scheme, &sheet);
        }
    }

    fn sheet(&mut self, scheme: &Scheme, sheet: &LabelledMatrix) {
        let size = (sheet.rows.len(), sheet.columns.len());
        let shown = if size.0 * size.1 > MOST_ENTRIES { CORNER } else { size };
        self.shortened(shown, size, IN_FULL);
        if size.0 * size.1 > 0 {
            self.0 += &matrix::grid(scheme.field(), sheet, shown).blocks();
        }
    }

    pub fn check(&mut self, scheme: &Scheme, check: &Check, work: &WorkedCase) {
        self.subsection(&outcome(check));
        self.paragraph(set(&say!(
            "Claim: {} Coverage: {}.",
            check.name.claim(scheme.design()),
            check.coverage(scheme.design())
        )));
        let lead = if check.witness.is_some() { "For" } else { "For example," };
        let (case, found, needed) = (set(&work.case), work.found, work.needed);
        self.paragraph(format!("{lead} {case}: rank {found} found, {needed} needed."));
        self.sheet(scheme, &work.stack);
        self.paragraph(set(&work.remark));
    }
}
