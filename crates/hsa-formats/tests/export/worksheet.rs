use crate::{HOSTILE, MAKER, case, design, judged};
use hsa_core::narrate::{Playback, WorkedCase, Worksheet};
use hsa_core::{design::Observer, explain::Subject, round::Round};
use hsa_formats::export::{latex_worksheet, svg_worksheet};
use quick_xml::{Reader, events::Event};
use std::{fs, path::Path};

fn server(name: &str, piece: usize, columns: usize) -> Worksheet {
    let scheme = judged(&design(&case(name))).scheme.unwrap();
    let playback = Playback::new(&Round::play_from(&scheme, [0; 32]).unwrap());
    playback.worksheet(&scheme, Subject::Decoding(Observer::Server, piece), columns)
}

fn witness(name: &str) -> Worksheet {
    let judgement = judged(&design(&case(name)));
    let check = judgement.report.checks.iter().find(|check| check.witness.is_some()).unwrap();
    WorkedCase::of_check(judgement.scheme.as_ref().unwrap(), check).worksheet.unwrap()
}

fn hostile() -> Worksheet {
    let (mut sheet, text) = (server("example-1", 1, 6), HOSTILE.concat() + "\u{ffff}]]>");
    (sheet.title, sheet.captions) = (text.clone().into(), [text.clone().into(), text.into()]);
    sheet.terms[0].words = "<b>&".into();
    sheet
}

fn samples() -> [(&'static str, Worksheet); 6] {
    [
        ("example-1", server("example-1", 1, 24)),
        ("residues", server("example-1-drawn", 0, 8)),
        ("leak", witness("one-key-short")),
        ("wanted", witness("written/one-key-wrong-sign")),
        ("hostile", hostile()),
        ("empty", Worksheet::default()),
    ]
}

fn assert_has(source: &str, parts: &[&str]) {
    for part in parts {
        assert!(source.contains(part), "no `{part}` in:\n{source}");
    }
}

#[test]
fn latex_has_the_groups_the_rule_and_the_captions() {
    let source = latex_worksheet(&server("example-1", 1, 24));
    let groups = r"\multicolumn{6}{c|}{piece 2} & \multicolumn{5}{c}{keys}";
    let first = r"+ 3 $Y_{1}[1]$ & $\cdot$ & $18$ & $24$";
    assert_has(&source, &[MAKER, groups, first, "\\hline\n= 4 $\\Sigma_{2}$", "every key cancels"]);
    assert_has(&latex_worksheet(&witness("written/one-key-wrong-sign")), &["\nwanted: "]);
}

#[test]
fn a_sum_of_residues_stays_a_congruence() {
    let sheet = server("example-1-drawn", 0, 8);
    let footnote = " = 2147483647. 9 more columns folded away.";
    assert_has(
        &latex_worksheet(&sheet),
        &["\\hline\n\\ensuremath{\\equiv} ", "modulo $q$", footnote],
    );
    assert_has(&svg_worksheet(&sheet), &[">≡ <tspan", "modulo q", footnote]);
}

#[test]
fn a_picture_has_colours_marks_and_subscripts() {
    let svg = svg_worksheet(&server("example-1", 1, 24));
    let parts = [r##"#135ea8">10/3<"##, r##"#8a5400">−5<"##, r#"dy="4" font-size="11">5,2<"#];
    assert_has(&svg, &parts);
    assert_eq!([svg.matches("#e4effb").count(), svg.matches("#fdf1d6").count()], [6, 5]);
    assert!(!svg.contains("underline"));
    assert_has(&svg_worksheet(&witness("one-key-short")), &["underline"]);
}

/// Leaves the pictures in `target/tmp/svg` to be looked at.
#[test]
fn a_picture_is_plain_xml_of_a_stated_size() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("svg");
    fs::create_dir_all(&folder).unwrap();
    for (name, sheet) in samples() {
        let svg = svg_worksheet(&sheet);
        fs::write(folder.join(format!("{name}.svg")), &svg).unwrap();
        let size = svg.split_once("viewBox=\"0 0 ").unwrap().1.split_once('"').unwrap().0;
        let (width, height) = size.split_once(' ').unwrap();
        let background = format!(r##"<rect width="{width}" height="{height}" fill="#ffffff"/>"##);
        assert_has(&svg, &[MAKER, &background]);
        assert!(!svg.contains(|c: char| c.is_control() && c != '\n' || c == '\u{ffff}'), "{name}");
        let (mut reader, mut tags) = (Reader::from_str(&svg), 0);
        loop {
            match reader.read_event().unwrap() {
                Event::Start(_) => tags += 1,
                Event::Eof => break,
                _ => {}
            }
        }
        let ours = ["<svg ", "<title>", "<text ", "<tspan "].map(|tag| svg.matches(tag).count());
        assert_eq!(tags, ours.iter().sum::<usize>(), "{name}");
    }
    assert_has(&svg_worksheet(&hostile()), &["(&lt;b&gt;&amp;)"]);
}

#[test]
#[ignore = "needs pdflatex"]
fn latex_compiles_with_no_package() {
    crate::latex::compile_parts("worksheets", &samples().map(|(_, sheet)| latex_worksheet(&sheet)));
}
