//! The whole worked example.

use super::grid::{Cell, Grid};
use super::text::{self, prose};
use super::{assignment, matrix};
use hsa_core::Work;
use hsa_core::words::{capital, count};
use hsa_core::{
    Check, Construction, Counting, Design, LabelledMatrix, MatrixName, Protect, Replication,
    Report, Scheme, Status,
};

const PREAMBLE: &str = r"% Written by HSA Explorer. Compile with pdflatex.
\documentclass[a4paper]{article}
\usepackage[margin=2cm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt}
\setlength{\tabcolsep}{4pt}
\renewcommand{\arraystretch}{1.25}
\begin{document}
\raggedright
";

const COLUMNS: &str = r"$W_{k,j}$ is piece $j$ of the gradient of dataset $k$, and $N_i$ is a source key.
The relays send $Y = [\mathbf{F}_1 \mid \mathbf{B}_1]\,[W; N]$, where
$\mathbf{F}_1 = \mathbf{S}_1 \mathbf{F}$. The users of cluster $u$ send
$X = \mathbf{S}_2^{(u)} [\mathbf{F}_2^{(u)} \mid \mathbf{B}_2^{(u)}]\,[W; N]$.
$\Sigma_j$ is piece $j$ of the sum, $V_i$ a virtual row, and $Z$ a user's key.
A large matrix continues in blocks.";

/// In points. Three such names still fit across the page.
const WIDEST_NAME: f64 = 145.0;

/// A document for pdfLaTeX: the design, its counting, every matrix, the checks and the verdict.
/// There is no scheme when the design is infeasible.
pub fn latex(design: &Design, scheme: Option<&Scheme>, report: &Report) -> String {
    let mut page = Document(PREAMBLE.into());
    let title = Some(design.title.trim()).filter(|title| !title.is_empty());
    let title = prose(title.unwrap_or("Hierarchical secure aggregation: a worked example"));
    page.paragraph(format!("{{\\LARGE {title}\\par}}"));
    page.assignment(design);
    page.budgets(design);
    // The counting sets the sizes of a built scheme only.
    if let (false, Ok(counting)) = (design.is_written(), Counting::new(design)) {
        page.counting(design, &counting, report);
    }
    if let Some(scheme) = scheme {
        if design.is_written() {
            page.written(scheme, report)
        } else {
            page.matrices(scheme)
        }
        page.section("Checks");
        report.checks.iter().for_each(|check| page.check(scheme, check));
    }
    page.section("Verdict");
    let (verdict, summary) = (capital(report.verdict.word()), prose(&report.summary));
    page.paragraph(format!("\\textbf{{{verdict}.}} {summary}"));
    report.notes.iter().for_each(|note| page.paragraph(prose(note)));
    page.0 + "\\end{document}\n"
}

struct Document(String);

impl Document {
    fn paragraph(&mut self, source: impl AsRef<str>) {
        self.0.extend([source.as_ref(), "\n\n"]);
    }

    fn section(&mut self, title: &str) {
        self.paragraph(format!("\\section{{{title}}}"));
    }

    fn subsection(&mut self, title: &str) {
        self.paragraph(format!("\\subsection*{{{title}}}"));
    }

    /// A row for the relays and one for each cluster.
    fn layers<const N: usize>(&mut self, header: [&str; N], rows: Vec<[String; N]>) {
        let names = ["Relays".into()].into_iter().chain((1..).map(|u| format!("Cluster {u}")));
        let rows = names.zip(rows).map(|(name, row)| {
            [name].into_iter().chain(row).map(Cell::text).collect::<Vec<Cell>>()
        });
        let header = [""].into_iter().chain(header).map(Cell::text).collect();
        self.0 += &Grid::new(1, [header].into_iter().chain(rows).collect()).blocks();
    }

    fn assignment(&mut self, design: &Design) {
        let fits = |name: &str| text::width(name) <= WIDEST_NAME;
        self.section("Assignment");
        self.paragraph(format!(
            "{}, {} and {}. A 1 marks a dataset that the user holds.",
            count(design.datasets.len(), "dataset"),
            count(design.clusters.len(), "relay"),
            count(design.user_ids().count(), "user"),
        ));
        self.0 += &assignment::grid(design, fits).blocks();
        let datasets =
            design.dataset_ids().map(|k| (format!("$D_{{{k}}}$"), design.dataset_label(k)));
        let relays = design.cluster_ids().map(|u| (format!("Relay {u}"), design.cluster_name(u)));
        let users = design.user_ids().map(|user| (format!("User {user}"), design.user_label(user)));
        for (number, name) in datasets.chain(relays).chain(users).filter(|(_, name)| !fits(name)) {
            self.paragraph(format!("{number}: {}", prose(&name)));
        }
    }

    fn budgets(&mut self, design: &Design) {
        let cap = |cap: Option<usize>| cap.map_or("none".into(), |cap| cap.to_string());
        let (late, liars) = (design.relay_stragglers, design.relay_adversaries);
        let mut rows =
            vec![[late.to_string(), liars.to_string(), "–".into(), cap(design.replication)]];
        rows.extend(design.clusters.iter().map(|cluster| {
            let colluders =
                design.total_colluders.map_or(cluster.colluders.to_string(), |_| "–".into());
            let (late, liars) = (cluster.stragglers, cluster.adversaries);
            [late.to_string(), liars.to_string(), colluders, cap(cluster.replication)]
        }));
        self.section("Budgets");
        self.layers(["Stragglers", "Liars", "Colluders", "Replication cap"], rows);
        if let Some(total) = design.total_colluders {
            self.paragraph(format!("Any {} of the network may collude.", count(total, "user")));
        }
        self.paragraph(match design.protect {
            Protect::All if design.trusted_relays => {
                "The relays are trusted. The server must learn only the sum."
            }
            Protect::Relays if design.trusted_relays => {
                "The relays are trusted, so no secrecy is required."
            }
            Protect::All => "The relays must learn nothing, and the server only the sum.",
            Protect::Relays => "The relays must learn nothing. The server may learn more.",
            Protect::None => "No secrecy is required.",
        });
    }

    fn counting(&mut self, design: &Design, counting: &Counting, report: &Report) {
        let row = |layer: &Replication| {
            let margin = layer.replication as i128 - layer.slack as i128;
            let [senders, replication, slack] =
                [layer.senders, layer.replication, layer.slack].map(|number| number.to_string());
            [senders, replication, slack, margin.to_string().replace('-', "−")]
        };
        self.section("Counting");
        self.paragraph(
            "The replication $r$ is the least number of senders that hold a dataset of their \
             layer, after any cap. The slack $s$ is the stragglers plus twice the liars. The \
             margin $r - s$ is $m_1$ for the relays and $m_2^{(u)}$ for cluster $u$, and must be \
             at least 1.",
        );
        let rows = [&counting.relays].into_iter().chain(&counting.clusters).map(row).collect();
        self.layers(["Senders", "Replication", "Slack", "Margin"], rows);
        let (Some(sizes), Some(rates)) = (&counting.sizes, &report.rates) else { return };
        self.paragraph(format!(
            "Pieces per gradient: $m = m_1 \\cdot \\mathrm{{lcm}}_u\\, m_2^{{(u)}} = {}$. \
             Source keys, of one piece each: $n = {}$.",
            sizes.pieces(),
            sizes.keys(),
        ));
        let broken = counting.unmet_conditions(design);
        if !broken.is_empty() {
            let broken = prose(&broken.join("; "));
            self.paragraph(format!("The conditions that promise security are not met: {broken}."));
        }
        self.section("Rates");
        self.paragraph(format!(
            "For each symbol of a gradient, a relay sends $R_1 = 1/m_1$ symbols, and a user of \
             cluster $u$ sends $R_2^{{(u)}} = R_1/m_2^{{(u)}}$. The key rate is $n/m = {}$.",
            rates.key,
        ));
        let rows = [&rates.relay].into_iter().chain(&rates.users).map(|rate| [rate.clone()]);
        self.layers(["Rate"], rows.collect());
    }

    fn matrices(&mut self, scheme: &Scheme) {
        let design = scheme.design();
        let construction = match scheme.plan().construction() {
            Construction::Random => "random",
            Construction::Structured => "structured",
        };
        let pins = if design.matrices.is_empty() { "" } else { " Pinned matrices are as given." };
        self.section("Matrices");
        self.paragraph(format!(
            "The field has $q = {}$ elements, and $\\frac{{a}}{{b}}$ stands for $a b^{{-1}}$ \
             modulo $q$. The construction is {construction}, with seed {}.{pins}",
            scheme.field().order(),
            scheme.seed(),
        ));
        self.paragraph(COLUMNS);
        let relays = [MatrixName::S1, MatrixName::F, MatrixName::F1, MatrixName::B1];
        let clusters = design.cluster_ids().flat_map(|u| {
            [MatrixName::S2(u), MatrixName::F2(u), MatrixName::B2(u), MatrixName::X(u)]
        });
        self.named_matrices(scheme, relays.into_iter().chain(clusters));
    }

    fn written(&mut self, scheme: &Scheme, report: &Report) {
        self.section("Equations");
        self.paragraph(format!("The field has $q = {}$ elements.", scheme.field().order()));
        scheme.equations().iter().for_each(|line| self.paragraph(prose(line)));
        if let Some(rates) = &report.rates {
            self.section("Rates");
            self.paragraph(format!("The key rate is ${}$.", rates.key));
            let rows = [&rates.relay].into_iter().chain(&rates.users).map(|rate| [rate.clone()]);
            self.layers(["Rate"], rows.collect());
        }
        self.section("Rows sent");
        let users = scheme.design().cluster_ids().map(MatrixName::X);
        self.named_matrices(scheme, users.chain([MatrixName::Y]));
    }

    fn named_matrices(&mut self, scheme: &Scheme, names: impl Iterator<Item = MatrixName>) {
        for name in names {
            let sheet = LabelledMatrix::of(scheme, name);
            let (symbol, height, width) =
                (matrix::symbol(name), sheet.rows.len(), sheet.columns.len());
            self.subsection(&format!("${symbol}$ \\normalsize $({height} \\times {width})$"));
            if width == 0 {
                self.paragraph("Empty, since there are no keys.");
            }
            self.sheet(scheme, &sheet);
        }
    }

    fn sheet(&mut self, scheme: &Scheme, sheet: &LabelledMatrix) {
        if !sheet.columns.is_empty() {
            self.0 += &matrix::grid(scheme.field(), sheet).blocks();
        }
    }

    fn check(&mut self, scheme: &Scheme, check: &Check) {
        let status = match check.status {
            Status::Pass => "passes",
            Status::Fail => "fails",
            Status::Unrefuted => "unrefuted",
        };
        let aside = if check.required { "" } else { " (not required)" };
        self.subsection(&format!("{}{aside}: {status}", check.name.title()));
        self.paragraph(prose(&format!(
            "Claim: {} Coverage: {}.",
            check.name.claim(),
            check.coverage()
        )));
        if let Some(witness) = &check.witness {
            self.paragraph(prose(&witness.sentence(scheme.design())));
        }
        let work = Work::of_check(scheme, check);
        let lead = if check.witness.is_some() { "For" } else { "For example," };
        let (case, found, needed) = (prose(&work.case), work.found, work.needed);
        self.paragraph(format!("{lead} {case}: rank {found} found, {needed} needed."));
        self.sheet(scheme, &work.stack);
        work.remarks.iter().for_each(|remark| self.paragraph(prose(remark)));
        if let Some(sheet) = &work.worksheet {
            self.paragraph(prose(&format!("{}. {}", sheet.title, sheet.footnote())));
            self.0 += &matrix::worksheet_grid(sheet).blocks();
        }
    }
}
