use crate::{assert_noted, assert_refused, case, imported, small};
use hsa_formats::read;
use std::io::{Cursor, Write};
use zip::{ZipWriter, write::SimpleFileOptions};

/// The XML of a sheet with these rows, and these merged ranges.
pub fn sheet(rows: &[Vec<String>], merged: &[&str]) -> String {
    let cell = |text: &String| match text.as_str() {
        "" => "<c/>".into(),
        _ if text.starts_with('<') => text.clone(),
        _ if text.parse::<u32>().is_ok() => format!("<c><v>{text}</v></c>"),
        _ => format!("<c t=\"inlineStr\"><is><t>{text}</t></is></c>"),
    };
    let row = |row: &Vec<String>| format!("<row>{}</row>", String::from_iter(row.iter().map(cell)));
    let rows = String::from_iter(rows.iter().map(row));
    let merged = String::from_iter(merged.iter().map(|at| format!("<mergeCell ref=\"{at}\"/>")));
    format!("<worksheet><sheetData>{rows}</sheetData><mergeCells>{merged}</mergeCells></worksheet>")
}

pub fn workbook(sheets: &[String]) -> Vec<u8> {
    workbook_with(sheets, &[])
}

/// A workbook with further parts, each a name and its content.
fn workbook_with(sheets: &[String], others: &[(&str, &str)]) -> Vec<u8> {
    const TYPES: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let link = |id, kind, to: &str| {
        format!("<Relationship Id=\"r{id}\" Type=\"{TYPES}/{kind}\" Target=\"{to}\"/>")
    };
    let links = |links: String| format!("<Relationships>{links}</Relationships>");
    let each = |line: &dyn Fn(usize) -> String| String::from_iter((0..sheets.len()).map(line));
    let list = each(&|i| format!("<sheet name=\"S{i}\" sheetId=\"{i}\" r:id=\"r{i}\"/>"));
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let mut add = |name: &str, xml: &str| {
        zip.start_file(name, SimpleFileOptions::default()).unwrap();
        zip.write_all(xml.as_bytes()).unwrap();
    };
    add("_rels/.rels", &links(link(0, "officeDocument", "xl/workbook.xml")));
    add(
        "xl/workbook.xml",
        &format!("<workbook xmlns:r=\"{TYPES}\"><sheets>{list}</sheets></workbook>"),
    );
    add(
        "xl/_rels/workbook.xml.rels",
        &links(each(&|i| link(i, "worksheet", &format!("worksheets/{i}.xml")))),
    );
    sheets.iter().enumerate().for_each(|(i, xml)| add(&format!("xl/worksheets/{i}.xml"), xml));
    others.iter().for_each(|(name, xml)| add(name, xml));
    zip.finish().unwrap().into_inner()
}

fn rows(text: &str) -> Vec<Vec<String>> {
    text.lines().map(|line| line.split(',').map(Into::into).collect()).collect()
}

#[test]
fn merged_cells_and_a_cover_sheet_are_understood() {
    let table = rows("Plan\n\nrelay,user,D1,D2,D3\n1,1,x,,x\n,2,,x\n2,1,,x");
    let sheets = [sheet(&rows("Read me"), &[]), sheet(&table, &["A1:E1", "A4:A5", "D6:E6"])];
    let opened = imported(workbook(&sheets));
    assert_eq!(opened.design, small());
    assert_noted(&opened, "Only the sheet `S1`");
}

#[test]
fn a_faulty_sheet_is_not_passed_over() {
    let sheets =
        ["maybe", "1"].map(|mark| sheet(&rows(&format!("relay,user,D1\n1,1,{mark}")), &[]));
    assert_refused(read(&workbook(&sheets)), "sheet `S0`, line 2, column D1");
}

#[test]
fn a_formula_counts_by_its_saved_value() {
    let with = |cell| workbook(&[sheet(&rows(&format!("relay,user,D1,D2\n1,1,x,{cell}")), &[])]);
    let held = |cell| imported(with(cell)).design.clusters[0].users[0].len();
    assert_eq!(held("<c><f>A2</f><v>1</v></c>"), 2);
    assert_eq!(held("<c t=\"str\"><f>Z9</f><v></v></c>"), 1);
    assert_refused(read(&with("<c><f>A2</f><v/></c>")), "no saved value");
}

#[test]
fn formulas_that_were_never_calculated_are_refused() {
    let placeholders = read(&case("tables/bad-uncomputed-formulas.xlsx"));
    assert_refused(placeholders, "line 2, column 3: its formula was never calculated");
    let with =
        |text: &str| workbook(&[sheet(&rows(&text.replace('?', "<c><f>A2</f><v/></c>")), &[])]);
    for text in ["user,Scans,Labs\nA,1,?", "user,Scans,?\nA,1,1"] {
        assert_refused(read(&with(text)), "column 3: its formula was never calculated");
    }
    let totals =
        with("relay,user,D1,D2,D3,Total\n1,1,1,0,1,?\n1,2,0,1,0,?\n2,1,0,1,1,?\nTotal,,?,?,?,?");
    assert_eq!(imported(totals).design, small());
    let calculated =
        with("relay,user,D1,D2,D3\n1,1,1,<c><f>1-1</f><v>0</v></c>,1\n1,2,0,1,0\n2,1,0,1,1");
    assert_eq!(imported(calculated).design, small());
}

#[test]
fn hidden_rows_and_columns_are_read() {
    let shown = sheet(&rows("relay,user,D1,D2,D3\n1,1,1,0,1\n1,2,0,1,0\n2,1,0,1,1"), &[]);
    let columns =
        r#"<cols><col min="1" max="1" hidden="false"/><col min="4" max="99" hidden="1"/></cols>"#;
    let hidden = shown
        .replace("<sheetData>", &format!("{columns}<sheetData>"))
        .replace("<row><c><v>2", "<row hidden=\"true\"><c><v>2");
    assert_eq!(imported(workbook(&[hidden])).design, small());
}

#[test]
fn a_far_cell_or_a_vast_merge_is_refused() {
    let far = sheet(&rows("relay,user,D1\n1,1,1\n<c r=\"XFD1048576\"><v>1</v></c>"), &[]);
    assert_refused(read(&workbook(&[far])), "the limit is 4,096 columns");
    let merged = sheet(&rows("x"), &["A1:ZZ1048576"]);
    assert_refused(read(&workbook(&[merged])), "too large");
}

#[test]
fn a_workbook_that_unpacks_past_the_limit_is_refused_even_if_it_lies() {
    let mut bytes = workbook(&[" ".repeat(25 << 20)]);
    assert_refused(read(&bytes), "24 MB for a workbook of up to 1 MB");
    let noise = String::from_iter((0..600_000u64).map(|at| (at * at * at % 9_999_991).to_string()));
    assert_refused(read(&workbook(&[noise, " ".repeat(65 << 20)])), "64 MB for a workbook once");
    let entry = bytes.windows(4).rposition(|window| window == b"PK\x01\x02").unwrap();
    bytes[entry + 24..entry + 28].copy_from_slice(&100u32.to_le_bytes());
    assert_refused(read(&bytes), "workbook");
}

#[test]
fn every_part_counts_towards_the_limit() {
    let table = [sheet(&rows("relay,user,D1,D2,D3\n1,1,1,0,1\n1,2,0,1,0\n2,1,0,1,1"), &[])];
    let vast_theme = workbook_with(&table, &[("xl/theme/theme1.xml", &" ".repeat(65 << 20))]);
    assert_refused(read(&vast_theme), "MB for a workbook");
}

#[test]
fn a_date_is_never_taken_for_a_number() {
    let styles = r#"<styleSheet><numFmts><numFmt numFmtId="164" formatCode="d\-mmm"/>
        <numFmt numFmtId="165" formatCode="[Red]0 &quot;days&quot;"/></numFmts>
        <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
        <cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>"#;
    let open = |texts: &str, style: usize| {
        let text = |cell: &str| format!("<c t=\"inlineStr\"><is><t>{cell}</t></is></c>");
        let cell = |cell: &str| match cell {
            "" => "<c s=\"1\"/>".into(),
            "@" => format!("<c s=\"{style}\"><v>2</v></c>"),
            _ => text(cell),
        };
        let rows = texts
            .lines()
            .map(|line| format!("<row>{}</row>", line.split(',').map(cell).collect::<String>()));
        let sheet =
            format!("<worksheet><sheetData>{}</sheetData></worksheet>", rows.collect::<String>());
        read(&workbook_with(&[sheet], &[("xl/styles.xml", styles)]))
    };
    assert_refused(open("1,1,\n3,@", 1), "line 2, column 2: it is a date");
    assert_eq!(open("1,1,\n3,@", 2).unwrap().design.equations.unwrap()[1], "X2 = 3 W1 + 2 W2");
    for table in
        ["user,datasets\nA,@", "user,dataset\nA,@", "user,D1\nA,@", "user,@\nA,1", "user,D1\n@,1"]
    {
        assert_refused(open(table, 1), "a date");
    }
    assert!(open("Saved on,@\nuser,dataset,added\nA,1,@", 1).unwrap().is_table);
}

fn with_comment(xml: &str) -> String {
    xml.replacen("sheetData>", "sheetData><!-- -->", 1)
}

#[test]
fn a_sheet_reads_the_same_however_its_xml_is_spelt() {
    let text =
        |at: &str, text: &str| format!("<c r=\"{at}\" t=\"inlineStr\"><is><t>{text}</t></is></c>");
    let one = |at: &str| format!("<c r=\"{at}\" s=\"2\"><v>1</v></c>");
    let header = ["relay", "user", "D1", "D2", "D3"].iter().zip(["B2", "C2", "D2", "E2", "AA2"]);
    let header = String::from_iter(header.map(|(label, at)| text(at, label)));
    let rows = [
        format!("<row r=\"1\"/><row r=\"2\" spans=\"2:27\">{header}</row>"),
        format!(
            "<row>{}{}{}<c r=\"E3\" s=\"1\"/>{}</row>",
            one("B3"),
            one("C3"),
            one("D3"),
            one("AA3")
        ),
        format!("<row r=\"7\">{}<c><v>2</v></c><c/><c><f>B3&lt;2</f><v>1</v></c></row>", one("B7")),
        format!(
            "<row><c/><c><v>2</v></c>{}<c r=\"E8\"><f t=\"shared\" si=\"0\"/><v>1</v></c>{}</row>",
            one("C8"),
            text("AA8", "x")
        ),
    ];
    let plain = format!("<worksheet><sheetData>{}</sheetData></worksheet>", rows.concat());
    let prefixed = plain.replace('<', "<x:").replace("<x:/", "</x:");
    for xml in [
        with_comment(&plain),
        plain.replace("><c", ">\n  <c").replace("><v", ">\n    <v"),
        plain.replace('"', "'"),
        plain
            .replace("r=\"D3\" s=\"2\"", "s=\"2\" r=\"D3\"")
            .replace("r=\"AA3\" s=\"2\"", "s=\"2\" r=\"AA3\""),
        plain.replace("r=\"7\"", "ht=\"9\" r=\"7\""),
        plain.replace("s=\"1\"/", "s=\"1\" a=\"/>\"/"),
        plain.replace("<t>x</t>", "<t>x</t><!-- </c> -->"),
        plain.replace("<sheetData>", "<!-- <sheetData></sheetData> --><sheetData>"),
        plain.replace("<sheetData>", "<sheetPr codeName=\"sheetData\"/><sheetData>"),
        plain.replace("<sheetData>", "<!-- <sheetData/> --><sheetData>"),
        format!("<?xml version=\"1.0\"?><?note <sheetData/> ?>{plain}"),
        plain.replace("\"AA", "\"aa"),
        prefixed,
        plain,
    ] {
        assert_eq!(imported(workbook(std::slice::from_ref(&xml))).design, small(), "{xml}");
        let faulty = xml.replace(">x<", ">maybe<");
        assert_refused(read(&workbook(&[faulty])), "line 8, column D3");
    }
}

#[test]
fn a_large_sheet_of_other_data_is_passed_over_but_a_table_with_an_index_is_read_whole() {
    let numbers = |row: usize| (0..200).map(|at| (row * 200 + at + 2).to_string()).collect();
    let data = sheet(&Vec::from_iter((0..400).map(numbers)), &[]);
    let pair = |at: usize| format!("{at},1,{},D{}\n", at / 1000 + 1, at % 1000 + 1);
    let pairs = format!("index,relay,user,dataset\n{}", String::from_iter((0..70_000).map(pair)));
    let opened = imported(workbook(&[data, sheet(&rows(&pairs), &[])]));
    assert_noted(&opened, "Only the sheet `S1`");
    assert_eq!(opened.design, imported(pairs).design);
    assert_eq!(
        opened.design.clusters[0].users.iter().map(Vec::len).collect::<Vec<_>>(),
        [1000; 70]
    );
}

#[test]
fn a_long_text_counts_in_each_cell_that_it_is_spread_over() {
    let long = "a".repeat(30_000);
    let repeated = format!("1.{}", "0".repeat(30_000));
    let cell = format!("<c t=\"inlineStr\"><is><t>{repeated}</t></is></c>");
    let merged = sheet(&[vec![cell]], &["A1:Z100"]);
    assert_refused(read(&workbook(&[merged])), "(64 MB) in a file");
    let (above, tall) =
        ("a & & \\\\".repeat(1500), format!("& \\multirow{{-1500}}{{*}}{{{long}}}"));
    let tabular = format!("\\begin{{tabular}}{{ccc}}{above}a {tall}{tall}\\end{{tabular}}");
    assert_refused(read(tabular.as_bytes()), "(64 MB) in a file");
}

#[test]
fn styles_that_would_fill_the_memory_are_refused() {
    let styles = format!("<styleSheet><cellXfs>{}</cellXfs></styleSheet>", "<xf/>".repeat(4 << 20));
    let file = workbook_with(&[sheet(&[], &[])], &[("xl/styles.xml", &styles)]);
    assert_refused(read(&file), "16 MB for a workbook's styles");
}
