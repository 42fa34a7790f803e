//! Encodings, design files and links.

use crate::{assert_noted, assert_refused, case, design, example, imported};
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use hsa_formats::{link, read};

fn encodings(text: &str) -> [Vec<u8>; 3] {
    let marked = format!("\u{feff}{text}");
    let utf16 = |order: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(order).collect();
    [marked.clone().into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)]
}

#[test]
fn utf_32_and_unmarked_utf_16_are_refused_with_the_way_out() {
    for text in ["relay,user,D1\n1,1,1".into(), example().to_json()] {
        let [_, little, big] = encodings(&text);
        let utf32 = |order: fn(u32) -> [u8; 4]| {
            Vec::from_iter(format!("\u{feff}{text}").chars().map(u32::from).flat_map(order))
        };
        for bytes in [&little[2..], &big[2..], &utf32(u32::to_le_bytes), &utf32(u32::to_be_bytes)] {
            assert_refused(
                read(bytes),
                "UTF-32 or UTF-16 without a byte-order mark; save it as UTF-8",
            );
        }
    }
}

#[test]
fn a_table_from_a_chinese_excel_keeps_its_names_and_marks() {
    let text = "relay,user,影像数据,化验结果\r\n北京,第一医院,是,否\r\n上海,第二医院,√,是\r\n";
    let table = imported(encoding_rs::GBK.encode(text).0);
    assert_eq!(table.design, imported(text).design);
    assert_noted(&table, "GBK");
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
        assert_noted(&opened, "not UTF-8, and was read as windows-125");
    }
    assert_refused(read(b"\xef\xbb\xbfrelay,user,D1\nZ\xfc,1,1"), "UTF-8 text, but is damaged");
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

fn saved(name: &str) -> hsa_core::Design {
    imported(case(&format!("format-1/{name}.json"))).design
}

#[test]
fn the_files_and_the_links_of_format_1_still_open() {
    let linked = ["design", "rates", "rates-pinned", "least-rates", "equations"];
    for name in linked.into_iter().chain(["total-colluders", "least-rates-pinned"]) {
        let value = |json: &[u8]| serde_json::from_slice::<serde_json::Value>(json).unwrap();
        let file = case(&format!("format-1/{name}.json"));
        assert_eq!(value(saved(name).to_json().as_bytes()), value(&file), "{name}");
    }
    for name in linked {
        let text = String::from_utf8(case(&format!("format-1/{name}.link.txt"))).unwrap();
        assert_eq!(link::decode(text.trim()), Ok(saved(name).into()), "{name}");
    }
}

#[test]
fn the_link_of_a_problem_still_opens() {
    let problem =
        hsa_formats::read_problem(&case("format-1/problem.json")).unwrap().unwrap().into();
    let text = String::from_utf8(case("format-1/problem.link.txt")).unwrap();
    assert_eq!(link::decode(text.trim()).as_ref(), Ok(&problem));
    assert_eq!(link::decode(&link::encode(&problem).unwrap()), Ok(problem));
}

#[test]
fn a_saved_design_gives_the_matrices_that_it_gave_in_its_release() {
    for name in ["rates", "least-rates"] {
        let judged = hsa_core::judge(&saved(name), hsa_core::Watch::unlimited()).unwrap();
        assert_eq!(judged.scheme.unwrap().pinned(), saved(&format!("{name}-pinned")), "{name}");
    }
}

#[test]
fn a_damaged_link_never_passes_for_another_design() {
    let text = link::encode(&example().into()).unwrap();
    for at in 0..text.len() {
        assert_refused(link::decode(&text[..at]), "damaged");
        let other = if &text[at..=at] == "A" { "B" } else { "A" };
        let changed = link::decode(&[&text[..at], other, &text[at + 1..]].concat());
        assert!(changed.is_err() || changed == Ok(example().into()), "{at}");
    }
}

#[test]
fn a_link_has_a_limit_both_ways() {
    let bomb = miniz_oxide::deflate::compress_to_vec_zlib(&vec![b' '; 4 << 20], 6);
    assert_refused(link::decode(&URL_SAFE_NO_PAD.encode(bomb)), "the limit is 1 MB");
    let mut large = design(r#"{"datasets": 1, "clusters": [{"users": [[1]]}]}"#);
    large.title = "a".repeat(1 << 20);
    assert_eq!(link::encode(&large.into()), None);
}
