//! The design's questions, as typed, with their answers.

use super::page::Page;
use super::text::prose;
use hsa_core::Scheme;
use hsa_core::design::{Design, is_question, split_comment};

/// The answer with its ranks, or why there is none.
fn answer(scheme: &Scheme, line: &str) -> String {
    match scheme.ask(line) {
        Ok(answer) => format!(
            "\\textbf{{{}}}\\quad {}",
            prose(&answer.outcome()),
            prose(&format!("({})", answer.working()))
        ),
        Err(error) => format!("\\emph{{{}}}", prose(&format!("Not answered: {error}."))),
    }
}

impl Page {
    pub fn questions(&mut self, design: &Design, scheme: Option<&Scheme>) {
        if design.questions.is_empty() {
            return;
        }
        self.section("Questions");
        if scheme.is_some() {
            self.paragraph("Each answer is in gradients, and comes from ranks that count pieces.");
        }
        for line in &design.questions {
            let (question, comment) = split_comment(line);
            let comment = prose(comment.trim_start_matches(['#', '%', '/']).trim());
            if !is_question(line) {
                self.paragraph(format!("\\emph{{{comment}}}\\nopagebreak"));
                continue;
            }
            let answer = scheme.map(|scheme| {
                format!("\\nopagebreak\\newline\\null\\qquad {}", answer(scheme, line))
            });
            self.paragraph(format!(
                "\\texttt{{{}}}\\quad \\emph{{{comment}}}{}",
                prose(question.trim()),
                answer.unwrap_or_default()
            ));
        }
    }
}
