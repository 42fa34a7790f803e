//! The design's questions, as typed, with their answers.

use super::page::Page;
use super::text::prose;
use hsa_core::design::{Design, is_question, split_comment};
use hsa_core::{Error, Scheme, Watch, judge::Answer};

/// An export has no clock. So many readings of a watch take some seconds.
const READINGS: u32 = 1 << 17;

/// The answer with its ranks, or why there is none.
fn answer(answer: Result<Option<Answer>, Error>) -> Option<String> {
    Some(match answer.transpose()? {
        Ok(answer) => {
            let working =
                Some(answer.working()).filter(|own| !own.is_empty()).map(|own| format!("({own})"));
            format!(
                "\\textbf{{{}}}\\quad {}",
                prose(&answer.outcome()),
                prose(&working.unwrap_or_default())
            )
        }
        Err(error) => format!("\\emph{{{}}}", prose(&format!("Not answered: {error}."))),
    })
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
        let answers = scheme.map(|scheme| {
            Watch::counted(READINGS, |watch| scheme.answers(&design.questions, watch))
        });
        let mut answers = answers.into_iter().flatten();
        for line in &design.questions {
            let ((question, comment), own) = (split_comment(line), answers.next());
            let comment = prose(comment.trim_start_matches(['#', '%', '/']).trim());
            if !is_question(line) {
                self.paragraph(format!("\\emph{{{comment}}}\\nopagebreak"));
                continue;
            }
            let answer = own
                .and_then(answer)
                .map(|own| format!("\\nopagebreak\\newline\\null\\qquad {own}"));
            self.paragraph(format!(
                "\\texttt{{{}}}\\quad \\emph{{{comment}}}{}",
                prose(question.trim()),
                answer.unwrap_or_default()
            ));
        }
    }
}
