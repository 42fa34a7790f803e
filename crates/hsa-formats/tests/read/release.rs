//! A program written against release 05022cf. It must compile, unchanged, in every later one.

use hsa_core::{MatrixName, Watch, judge};
use hsa_formats::{Imported, ReadOptions, Reading, export, link, read_with};

#[test]
fn an_encoding_matrix_is_read_and_exported() {
    let mut options = ReadOptions::default();
    (options.reading, options.field, options.pieces) = (Some(Reading::Encoding), Some(7), Some(1));
    let Imported { design, reading, is_table, .. } = read_with(b"1 0\n0 1\n", options).unwrap();
    assert_eq!((reading, is_table, design.field), (Some(Reading::Encoding), false, Some(7)));
    assert_eq!(link::decode(&link::encode(&design).unwrap()).unwrap(), design);
    let judgement = judge(&design, Watch::unlimited()).unwrap();
    let scheme = judgement.scheme.unwrap();
    assert!(export::equations(&scheme).contains("X2 = W2\n"));
    assert!(export::latex(&design, Some(&scheme), &judgement.report).contains("X_{2} = W_{2}"));
    assert!(export::latex_matrix(&scheme, MatrixName::Y).contains("1 & 0"));
    assert!(export::python(&scheme).contains("Q = 7"));
}
