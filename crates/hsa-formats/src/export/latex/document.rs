//! The whole worked example: a summary, the messages, worksheets, and an appendix.

use super::page::Page;
use super::summary::outcome;
use super::text::set;
use super::{stamp, worksheet};
use crate::export::{MAKER, pieces};
use hsa_core::construct::{Draw, Plan, Scheme};
use hsa_core::design::{Counting, Design, Scenario};
use hsa_core::narrate::{Playback, WorkedCase, Worksheet};
use hsa_core::{Report, explain::StepKind, round::Round, verify::Check};
use itertools::Itertools;
use std::ops::RangeInclusive;

const PREAMBLE: &str = r"% Compile with pdflatex.
\documentclass[a4paper]{article}
\usepackage[margin=2cm]{geometry}
\usepackage{graphicx}
\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt}
\setlength{\tabcolsep}{4pt}
\renewcommand{\arraystretch}{1.25}
% An equation that breaks after a sign, and hangs.
\newcommand{\sends}[1]{{\parskip=3pt\lineskiplimit=2pt\lineskip=2pt\leftskip=4.5em
  \relpenalty=10000\medmuskip=4mu\noindent\hskip-3em$#1$\par}}
% A worksheet stays with the sentence before it.
\makeatletter\@beginparpenalty=10000\makeatother
% Shrinks what is wider than the line.
\newcommand{\fit}[1]{\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{#1}}
";

/// The server's worksheet has as many columns as fit the line, within these bounds.
const COLUMNS: RangeInclusive<usize> = 4..=24;

/// A document for pdfLaTeX: a summary, the messages, the server's worksheet and the questions,
/// with the counting, the matrices and the checks as an appendix.
/// There is no scheme when the design is infeasible.
pub fn latex(design: &Design, scheme: Option<&Scheme>, report: &Report) -> String {
    let mut page = Page::begun();
    let large_table = page.summary(design, report);
    let mut works = Vec::new();
    if let Some(scheme) = scheme {
        works
            .extend(report.checks.iter().map(|check| (check, WorkedCase::of_check(scheme, check))));
        page.paragraph("\\clearpage");
        page.failures(design, &works);
        page.key_chain(design, report);
        page.messages(scheme);
        page.server(scheme);
    }
    page.questions(design, scheme);
    if scheme.is_none() && !design.questions.is_empty() {
        page.paragraph("There is no scheme to answer them.");
    }
    page.paragraph("\\appendix");
    // An infeasible design has little more than its counting, which fits under the summary.
    page.paragraph(if scheme.is_some() { "\\clearpage" } else { "\\bigskip" });
    page.paragraph("{\\LARGE Appendix\\par}\\nopagebreak");
    if let Some(grid) = large_table {
        page.large_table(design, grid);
    }
    // The counting sets the sizes of a built scheme only.
    if let (false, Ok(counting)) = (design.is_written(), Counting::new(design)) {
        page.counting(design, &counting);
    }
    if let Some(scheme) = scheme {
        page.matrices(scheme);
        page.section("Checks");
        works.iter().for_each(|(check, work)| page.check(scheme, check, work));
    }
    page.ended()
}

impl Page {
    pub(super) fn begun() -> Self {
        let mut page = Self(stamp() + PREAMBLE);
        page.paragraph(format!(
            "\\makeatletter\n\\def\\@oddfoot{{\\footnotesize {MAKER}\\hfil\\thepage}}\n\\makeatother\n\
             \\begin{{document}}\n\\raggedright"
));
        page
    }

    pub(super) fn ended(self) -> String {
        self.0 + "\\end{document}\n"
    }
    fn failures(&mut self, design: &Design, works: &[(&Check, WorkedCase)]) {
        let failures =
            works.iter().filter_map(|(check, work)| Some((check, check.witness.as_ref()?, work)));
        for (index, (check, witness, work)) in failures.enumerate() {
            if index == 0 {
                self.section("What fails");
            }
            self.subsection(&outcome(check));
            self.paragraph(set(&witness.sentence(design)));
            work.worksheet.iter().for_each(|sheet| self.worksheet(sheet));
        }
    }

    fn messages(&mut self, scheme: &Scheme) {
        let data = match pieces(scheme) {
            1 => "$W_k$ is the gradient of dataset $k$",
            _ => "$W_{k,j}$ is piece $j$ of the gradient of dataset $k$",
        };
        self.section("Messages");
        self.paragraph(format!(
            "{data}, and each $N$ is a source key. The field has $q = {}$ elements, and \
             $\\frac{{a}}{{b}}$ stands for $a b^{{-1}}$ modulo $q$. A number in brackets counts \
             the rows of a message.",
            scheme.field().order(),
        ));
        self.equations(scheme);
    }

    fn server(&mut self, scheme: &Scheme) {
        self.section("The server's worksheet");
        let Some(sheet) = server_worksheet(scheme) else {
            return self
                .paragraph("\\emph{Left out: a round of this scheme is too large to play.}");
        };
        let sum = if pieces(scheme) == 1 { "$\\Sigma$ is" } else { "$\\Sigma_j$ is piece $j$ of" };
        self.paragraph(format!(
            "In this round nobody is late or lies. Each row is a {}'s message times its weight, \
             and a dot is 0. {sum} the sum. Add up any column to check.\\nopagebreak",
            scheme.design().relay_noun()
        ));
        self.worksheet(&sheet);
    }
}

/// The figure is about the scheme, so the design's own gradients and scenario, which may overflow
/// or leave no sum, are set aside.
fn server_worksheet(scheme: &Scheme) -> Option<Worksheet> {
    let mut design = scheme.design().clone();
    (design.gradients, design.scenario) = (None, Scenario::default());
    design.field = Some(scheme.field().order().into());
    let calm = Draw::of(scheme).into_scheme(&Plan::new(&design).ok()??)?;
    let playback = Playback::new(&Round::play_from(&calm, [0; 32]).ok()?);
    let subjects = playback.replay.subjects(&calm, StepKind::ServerDecodes);
    let subject = playback.replay.first_subject(&calm, &subjects)?;
    let sheets = COLUMNS.rev().map(|columns| playback.worksheet(&calm, subject, columns));
    sheets.find_or_last(|sheet| worksheet::blocks(sheet).len() == 1)
}
