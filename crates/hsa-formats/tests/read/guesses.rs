//! Inputs that can mean two things are asked about, and the others are read as meant.

use crate::{assert_noted, assert_refused, imported};
use hsa_core::{Design, Error};
use hsa_formats::{ReadOptions, Rows, read, read_matrix, read_with};

fn table(design: &Design) -> String {
    let held =
        |user| String::from_iter(design.holdings(user).iter().map(|dataset| dataset.to_string()));
    Vec::from_iter(design.user_ids().map(held)).join(" ")
}

fn with_rows(text: &str, rows: Rows) -> Design {
    let mut options = ReadOptions::default();
    options.rows = Some(rows);
    read_with(text.as_bytes(), options).unwrap().design
}

#[test]
fn labels_that_do_not_say_who_holds_what_are_asked_about() {
    for text in [
        "ID   REPLICAS\n1    [1, 2]\n2    [2]\n3    [1]",
        "key,placement\na,\"1, 2\"\nb,2\nc,1",
        "id: replicas\n1: 1, 2\n2: 2\n3: 1",
        "| Name | Where |\n|---|---|\n| a | east, west |\n| b | west |\n| c | east |",
        ",east,west\na,1,1\nb,0,1\nc,1,0",
        "a: worker 1, worker 2\nb: worker 2\nc: worker 1",
        "Block 1: nodes 1, 2\nBlock 2: nodes 2\nBlock 3: nodes 1",
    ] {
        assert!(matches!(read(text.as_bytes()), Err(Error::RowsUnsaid(_))), "{text}");
        assert_eq!(table(&with_rows(text, Rows::Users)), "12 2 1", "{text}");
        assert_eq!(table(&with_rows(text, Rows::Datasets)), "13 12", "{text}");
    }
    assert_eq!(table(&with_rows("1 1\n0 1\n1 0", Rows::Datasets)), "13 12");
    let named = with_rows("key,placement\na,\"east, west\"\nb,west", Rows::Datasets);
    assert_eq!((&named.datasets[1][..], &named.clusters[1].user_names[0][..]), ("b", "west"));
}

#[test]
fn a_choice_that_the_labels_contradict_is_refused() {
    let mut options = ReadOptions::default();
    options.rows = Some(Rows::Datasets);
    for text in ["user,D1,D2\na,1,0", "user,datasets\na,\"1, 2\""] {
        assert_refused(read_with(text.as_bytes(), options), "the labels say what the rows are");
    }
}

#[test]
fn any_label_that_says_so_is_enough() {
    for text in [
        "Client,Replicas\n1,\"1, 2\"\n2,2\n3,1",
        "ID,Classes\n1,\"1, 2\"\n2,2\n3,1",
        "ID,Stuff\n1,\"D1, D2\"\n2,D2\n3,D1",
        "Hospital,east,west\na,1,1\nb,0,1\nc,1,0",
        ",node1,node2,node3\na,1,0,1\nb,1,1,0",
    ] {
        assert_eq!(table(&imported(text).design), "12 2 1", "{text}");
    }
}

#[test]
fn numbers_that_are_mostly_passed_over_are_no_datasets() {
    for text in
        ["{0: [[0, 40], [1, 25]], 1: [[1, 31]]}", "client,dataset\n1,120\n2,340", "A: 1, 9\nB: 2"]
    {
        assert_refused(read(text.as_bytes()), "are passed over");
    }
    assert_noted(&imported("A: 1, 2\nB: 3, 5"), "No line mentions D4");
    assert_noted(&imported("A: 0, 1, 2\nB: 3, 5"), "No line mentions 4, so nobody holds D5");
}

#[test]
fn a_column_of_ticks_is_a_dataset_whatever_its_heading() {
    for text in [
        "user,Labs,Notes\na,✓,✓\nb,,✓\nc,✓,",
        "Site,Labs,Comments\na,1,1\nb,0,1\nc,1,",
        "user,Labs,Count\na,x,x\nb,,x\nc,x,",
    ] {
        assert_eq!(table(&imported(text).design), "12 2 1", "{text}");
    }
    assert_refused(read(b"user,Labs,Notes\na,1,*\nb,1,\nc,1,"), "`Notes` has marks");
    assert_eq!(table(&imported("user,Labs,Notes\na,1,-\nb,1,is new here").design), "1 1");
}

#[test]
fn a_long_decimal_is_the_small_fraction_whose_double_it_is() {
    let entry = |text: &str| read_matrix(text).unwrap().0[0][0].parts();
    for (above, below) in [(1, 3), (-2, 3), (22, 7), (1, 999), (355, 113), (10, 11), (1000, 3)] {
        let value = above as f64 / below as f64;
        for text in [value.to_string(), format!("{value:.14e}"), format!("{value:.18e}")] {
            assert_eq!(entry(&text), (above, below), "{text}");
        }
    }
    assert_eq!(entry("0.333"), (333, 1000));
    assert_eq!(entry("0.123456789012347"), (123456789012347, 10i64.pow(15)));
}

#[test]
fn sets_in_latex_are_lists() {
    for text in [
        r"\mathcal{S}_1 = \{1, 2\} \\ \mathcal{S}_2 = \{2\} \\ \mathcal{S}_3 = \{1\}",
        "\\begin{align*}\n\\mathcal{K}_{1} &= \\{1,2\\}, \\\\\n\\mathcal{K}_{2} &= \\{2\\}, \\\\ % ours\n\\mathcal{K}_{3} &= \\left\\{1\\right\\}.\n\\end{align*}",
        r"\[ A = \{D_1, D_2\}, \quad B = \{D_2\}, \quad C = \{D_1\} \]",
    ] {
        assert_eq!(table(&imported(text).design), "12 2 1", "{text}");
    }
    assert!(read(br"S_1 = \{1\} \cup \{2\} \\ S_2 = \{1, \dots, 3\}").is_err());
}
