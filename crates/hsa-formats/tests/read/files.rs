//! Encodings, design files and links.

use crate::{assert_noted, assert_refused, case, design, example, imported};
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use hsa_formats::{link, read};

fn encodings(text: &str) -> [Vec<u8>; 6] {
    let marked = format!("\u{feff}{text}");
    [
        marked.clone().into_bytes(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.chars().flat_map(|letter| u32::from(letter).to_le_bytes()).collect(),
    ]
}

#[test]
fn tables_and_design_files_open_in_every_encoding() {
    for bytes in encodings(str::from_utf8(&case("tables/grid-transposed.tsv")).unwrap()) {
        assert_eq!(imported(bytes).design, example());
    }
    for bytes in encodings(&example().to_json()) {
        let file = imported(bytes);
        assert_eq!((file.design, file.is_table, file.notes.len()), (example(), false, 0));
    }
}

#[test]
fn a_legacy_code_page_is_read_with_a_note() {
    let table = imported(b"relay,user,D1\nZ\xfcrich,1,1");
    let file =
        imported(b"{\"datasets\":1,\"clusters\":[{\"name\":\"Z\xfcrich\",\"users\":[[1]]}]}");
    for opened in [table, file] {
        assert_eq!(opened.design.clusters[0].name, "Zürich");
        assert_noted(&opened, "Windows-1252");
    }
    assert_refused(read(b"relay,user,D1\nZ\xc3\xbc\xfc,1,1"), "byte 18 is not UTF-8");
}

#[test]
fn a_broken_design_file_gets_its_own_error() {
    let file = example().to_json();
    for broken in [
        &file[..40],
        &file[1..],
        &file.replace("clusters", "clusers"),
        &format!("[{file}]"),
        &file.replace('"', "'"),
        &file.replace('"', ""),
        "{",
        "{}",
        "{\"dataset\": 3}",
        "{\"users\": [[1, 2]]}",
    ] {
        assert_eq!(
            read(broken.as_bytes()).unwrap_err(),
            hsa_core::Design::from_json(broken).unwrap_err()
        );
    }
}

#[test]
fn other_files_are_named_for_what_they_are() {
    assert_refused(read(b" \n"), "empty");
    assert_refused(read(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"), "not text");
    assert_refused(read(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"), "save it as xlsx");
    assert_refused(read(&case("tables/grid.xlsx")[..900]), "not a readable xlsx");
}

#[test]
fn the_files_and_the_link_of_format_1_still_open() {
    for name in ["design.json", "total-colluders.json"] {
        let file = case(&format!("format-1/{name}"));
        let value = |json: &[u8]| serde_json::from_slice::<serde_json::Value>(json).unwrap();
        assert_eq!(value(imported(&file).design.to_json().as_bytes()), value(&file), "{name}");
    }
    let text = String::from_utf8(case("format-1/link.txt")).unwrap();
    assert_eq!(link::decode(text.trim()), Ok(imported(case("format-1/design.json")).design));
}

#[test]
fn a_damaged_link_never_passes_for_another_design() {
    let text = link::encode(&example()).unwrap();
    for at in 0..text.len() {
        assert_refused(link::decode(&text[..at]), "damaged");
        let other = if &text[at..=at] == "A" { "B" } else { "A" };
        let changed = link::decode(&[&text[..at], other, &text[at + 1..]].concat());
        assert!(changed.is_err() || changed == Ok(example()), "{at}");
    }
}

#[test]
fn a_link_has_a_limit_both_ways() {
    let bomb = miniz_oxide::deflate::compress_to_vec_zlib(&vec![b' '; 4 << 20], 6);
    assert_refused(link::decode(&URL_SAFE_NO_PAD.encode(bomb)), "the limit is 1 MB");
    let mut large = design(r#"{"datasets": 1, "clusters": [{"users": [[1]]}]}"#);
    large.title = "a".repeat(1 << 20);
    assert_eq!(link::encode(&large), None);
}
