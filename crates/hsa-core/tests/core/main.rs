//! The core through its public interface, against an oracle that shares none of its code.

mod advice;
mod building;
mod cases;
mod chain_oracle;
mod chains;
mod cut_figures;
mod cut_oracle;
mod doubts;
mod editing;
mod equations;

mod fewest;
mod files;
mod information;
mod names;
mod offers;
mod oracle;
mod paper;
mod pins;
mod question_text;
mod questions;
mod rates;
mod region;
mod related;
mod rounds;
mod samples;
mod sentences;
mod small_numbers;
mod strips;
mod tall;
mod typing;
mod verdicts;
mod walking;
mod worksheets;
mod written;
mod written_samples;
