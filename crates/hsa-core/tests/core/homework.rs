//! Homework, solved from its sheet alone and compared with the sheet of answers.

use crate::oracle::{Oracle, inverse, rank};
use crate::samples::{Dice, case};
use crate::verdicts::designs;
use hsa_core::design::{ClusterId, Design, Observer, RateChoice, Seat, UserId};
use hsa_core::explain::Unfit;
use hsa_core::narrate::{Block, Homework, Table};
use hsa_core::{Watch, algebra::Field, judge::settle, words::Sentence};
use itertools::Itertools;

fn set(design: &Design) -> Result<Homework, Unfit> {
    Homework::new(design, Watch::unlimited())
}

/// Each numbered text, with the table that follows it.
fn numbered(sheet: &[Block]) -> Vec<(String, Option<&Table>)> {
    let table =
        |at: usize| if let Some(Block::Tables(own)) = sheet.get(at) { own.first() } else { None };
    let text = |(at, block): (usize, &Block)| match block {
        Block::Numbered(_, text) => Some((text.plain(), table(at + 1))),
        _ => None,
    };
    sheet.iter().enumerate().filter_map(text).collect()
}

fn between<'a>(text: &'a str, before: &str, after: &str) -> &'a str {
    text.split_once(before).unwrap().1.split(after).next().unwrap()
}

/// What a student has on paper.
struct Paper {
    q: u64,
    tables: Vec<Table>,
}

impl Paper {
    fn new(sheet: &[Block]) -> Self {
        let Block::Paragraph(problem) = &sheet[1] else { panic!() };
        let q = problem
            .plain()
            .split_once("modulo q = ")
            .map(|own| own.1.replace([',', '.'], "").parse().unwrap());
        let tables = sheet.iter().find_map(|block| {
            if let Block::Tables(own) = block { Some(own.clone()) } else { None }
        });
        Self { q: q.unwrap_or(Field::MAX_ORDER.into()), tables: tables.unwrap() }
    }

    fn residue(&self, text: &str) -> u64 {
        let text = text.replace('−', "-");
        let (above, below) = text.split_once('/').unwrap_or((&text, "1"));
        let [above, below] =
            [above, below].map(|own| own.parse::<i64>().unwrap().rem_euclid(self.q as i64) as u64);
        above * inverse(self.q, below) % self.q
    }

    fn table(&self, title: &str) -> &Table {
        self.tables
            .iter()
            .find(|table| table.title.plain().split(" (*").next() == Some(title))
            .unwrap()
    }

    /// The rows with their names, and the columns whose heading is wanted.
    fn rows(&self, table: &Table, is_wanted: impl Fn(&str) -> bool) -> Vec<(String, Vec<u64>)> {
        let columns = table.rows[0]
            .iter()
            .positions(|own| !own.is_empty() && is_wanted(&own.plain()))
            .collect_vec();
        let row = |row: &Vec<Sentence>| {
            (row[0].plain(), columns.iter().map(|&at| self.residue(&row[at].plain())).collect())
        };
        table.rows[1..].iter().map(row).collect()
    }

    /// The answer's entries meet the equations, and no others do.
    fn check_entries(&self, answer: &str) {
        let (f, holdings) = (self.table("F"), self.table("Who holds what"));
        let mixer = self.rows(self.table("S1"), |_| true);
        for column in 1..f.rows[0].len() {
            let texts = f.rows[1..].iter().map(|row| row[column].plain()).collect_vec();
            let blanks =
                texts.iter().positions(|text| text.starts_with(char::is_lowercase)).collect_vec();
            if blanks.is_empty() {
                continue;
            }
            let number = |text: &str| {
                text.split(|own: char| !own.is_ascii_digit())
                    .find(|own| !own.is_empty())
                    .unwrap()
                    .to_string()
            };
            let dataset: usize = number(&f.rows[0][column].plain()).parse().unwrap();
            let holders = holdings.rows[1..]
                .iter()
                .filter(|row| !row[dataset].is_empty())
                .map(|row| number(&row[0].plain()))
                .collect_vec();
            let equations = mixer
                .iter()
                .filter(|row| !holders.contains(&number(&row.0)))
                .map(|row| &row.1)
                .collect_vec();
            let value = |at: usize| match blanks.contains(&at) {
                true => self.residue(
                    between(answer, &format!("{} = ", texts[at]), " ").trim_end_matches([',', '.']),
                ),
                false => self.residue(&texts[at]),
            };
            for equation in &equations {
                assert_eq!(
                    crate::oracle::dot(self.q, equation, (0..texts.len()).map(value)),
                    0,
                    "{answer}"
                );
            }
            let on_blanks = equations
                .iter()
                .map(|row| blanks.iter().map(|&at| row[at]).collect())
                .collect_vec();
            assert_eq!(rank(self.q, &on_blanks), blanks.len(), "{answer}");
        }
    }

    fn check_weights(&self, question: &str, given: Option<&Table>, answer: &str) {
        let aim = between(question, " gets ", " from");
        let name = if aim.starts_with('Σ') {
            "S1".into()
        } else {
            format!("S2({})", aim[1..].split('[').next().unwrap())
        };
        let table = given.unwrap_or_else(|| self.table(&name));
        let rows = self.rows(table, |_| true);
        let wanted = match given {
            Some(_) => rows.iter().rfind(|row| row.0 == aim).unwrap().1.clone(),
            None => table.rows[0][1..].iter().map(|own| (own.plain() == aim).into()).collect(),
        };
        if answer.starts_with("There are none") {
            let mut sent = rows
                .into_iter()
                .filter(|row| !row.0.starts_with(&aim[..aim.chars().next().unwrap().len_utf8()]))
                .map(|row| row.1)
                .collect_vec();
            let before = rank(self.q, &sent);
            sent.push(wanted);
            return assert!(rank(self.q, &sent) > before, "{question}");
        }
        let weight = |row: &(String, Vec<u64>)| {
            let (before, _) = [",", " and", "."]
                .iter()
                .find_map(|end| answer.split_once(&format!(" for {}{end}", row.0)))?;
            Some(self.residue(before.rsplit(' ').next()?))
        };
        let weights = rows.iter().map(|row| weight(row).unwrap_or(0)).collect_vec();
        let total = (0..wanted.len())
            .map(|at| crate::oracle::dot(self.q, &weights, rows.iter().map(|row| row.1[at])));
        assert_eq!(total.collect_vec(), wanted, "{question} {answer}");
    }

    /// The leak by its definition, from the rows and the words of the question.
    fn leak(&self, question: &str, table: &Table) -> usize {
        let known =
            question.split_once("beyond").map_or("", |own| own.1.split('?').next().unwrap());
        let columns = table.rows[0][1..].iter().map(Sentence::plain).collect_vec();
        let indices = |name: &str| {
            name[1..].trim_matches(['(', ')']).split(',').map(String::from).collect_vec()
        };
        let row = |has: &dyn Fn(&str) -> bool| {
            columns.iter().map(|name| u64::from(name.starts_with('W') && has(name))).collect_vec()
        };
        let is_known = |name: &&String| {
            known.split([' ', ',', '[', ']']).contains(&&*format!("D{}", indices(name)[0]))
        };
        let mut given =
            columns.iter().filter(is_known).map(|own| row(&|name| name == own)).collect_vec();
        if known.contains("the sum") {
            given.extend(
                columns.iter().map(|own| row(&|name| indices(name).get(1) == indices(own).get(1))),
            );
        }
        let rows = |is_wanted: fn(&str) -> bool| {
            self.rows(table, is_wanted).into_iter().map(|row| row.1).collect_vec()
        };
        rank(self.q, &[rows(|_| true), given.clone()].concat())
            - rank(self.q, &given)
            - rank(self.q, &rows(|name| !name.starts_with('W')))
    }
}

/// Gives the kinds of answer that it met.
fn solve(homework: &Homework) -> Vec<&'static str> {
    let (paper, questions) = (Paper::new(&homework.questions), numbered(&homework.questions));
    assert!((4..=5).contains(&questions.len()), "{questions:?}");
    let check = |((question, table), (answer, _)): ((String, Option<&Table>), (String, _))| {
        if question.starts_with("Find the blank") {
            paper.check_entries(&answer);
            "entries"
        } else if question.starts_with("Find the weights") {
            paper.check_weights(&question, table, &answer);
            if answer.starts_with("Take") { "weights" } else { "no weights" }
        } else if let Some(table) = table {
            let leak = paper.leak(&question, table);
            assert!(
                answer.starts_with(&if leak == 0 {
                    "No.".into()
                } else {
                    format!("Yes, {leak} piece")
                }),
                "{answer}"
            );
            if leak == 0 { "secret" } else { "leak" }
        } else {
            "cut"
        }
    };
    questions.into_iter().zip_eq(numbered(&homework.answers)).map(check).collect()
}

#[test]
fn the_papers_example_has_the_papers_entries_and_its_secrecy_cut() {
    let homework = set(&case("example-1")).unwrap();
    assert_eq!(solve(&homework), ["entries", "weights", "weights", "secret", "cut"]);
    let answers = numbered(&homework.answers);
    assert!(answers[0].0.starts_with("a = −1, b = 1"), "{}", answers[0].0);
    let equations = answers[0].1.unwrap().rows[1..].iter().map(|row| row[1].plain()).collect_vec();
    assert_eq!(
        equations,
        ["2 + 3·a + b = 0", "1 + 3·a + 2·b = 0", "1 + 2·c + d = 0", "5 + c + 2·d = 0"]
    );
    // D6 has the equations of D1, so its entries would give a and b away.
    let first_row =
        Paper::new(&homework.questions).table("F").rows[3].iter().map(Sentence::plain).join(" ");
    assert_eq!(first_row, "V1 a 1 3 2 c * * 2 3 2 * *");
    let eliminated = answers[3].1.unwrap();
    assert!((1..=5).all(|at| eliminated.rows[at][1..=at].iter().map(Sentence::plain).join("")
        == "0".repeat(at - 1) + "1"));
    assert!(
        answers[4].0.starts_with("To R2(1) = 1. Relay 2 hears its own users"),
        "{}",
        answers[4].0
    );
    assert!(!homework.is_redrawn);
}

#[test]
fn every_sheet_can_be_solved_from_the_paper_alone() {
    let mut kinds = Vec::new();
    for mut dice in (0..designs() / 4).map(Dice::new) {
        let design = match dice.below(4) {
            0 => dice.design_at_rates(true),
            1 => dice.any_scheme().pinned(),
            _ => dice.any_design(),
        };
        kinds.extend(set(&design).iter().flat_map(solve));
    }
    for name in ["written/ring-masks", "written/uses-what-it-lacks"] {
        kinds.extend(solve(&set(&case(name)).unwrap()));
    }
    let counts = kinds.into_iter().counts();
    assert!(counts.len() == 6 && counts.values().all(|&count| count > 2), "{counts:?}");
}

#[test]
fn a_design_that_leaks_is_asked_about_its_leak_and_its_sheet_does_not_tell() {
    let mut design = case("one-key-short");
    (design.title, design.datasets[0]) = ("It leaks".into(), "Leaky".into());
    let homework = set(&design).unwrap();
    assert!(solve(&homework).contains(&"leak"));
    let sheet = format!("{:?}", homework.questions).to_lowercase();
    assert!(["leak", "fail", "short", "rank"].iter().all(|word| !sheet.contains(word)), "{sheet}");
    design.small_numbers = homework.is_redrawn;
    let scheme = settle(&design, Watch::unlimited()).unwrap().unwrap();
    assert!(numbered(&homework.questions)[3].0.starts_with("Relay 1 with user (2,1)"));
    assert_eq!(
        Oracle::new(&scheme).leak(Observer::Relay(ClusterId(0)), &[UserId(ClusterId(1), Seat(0))]),
        1
    );
}

#[test]
fn a_design_that_sets_no_homework_says_why() {
    assert!(matches!(set(&case("too-many-stragglers")), Err(Unfit::Infeasible)));
    assert!(matches!(set(&case("bench/fleet")), Err(Unfit::TooLarge)));
    let (long, _) =
        Design::from_equations("X1 = W1 + 123457 N1, X2 = W2 - 123457 N1", None, None).unwrap();
    assert!(matches!(set(&long), Err(Unfit::LongNumbers)));
}

#[test]
fn a_design_with_long_numbers_is_drawn_again_in_a_small_field() {
    let mut uniform = case("example-1").released();
    (uniform.field, uniform.small_numbers) = (Some(1_000_003), false);
    let mut least = case("region/sharing");
    least.rates = Some(RateChoice::Least);
    for design in [uniform, least] {
        let homework = set(&design).unwrap();
        assert!(homework.is_redrawn && Paper::new(&homework.questions).q <= 101);
        assert!(solve(&homework).contains(&"secret"));
    }
}
