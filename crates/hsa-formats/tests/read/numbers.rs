use crate::assert_refused;
use hsa_core::design::Pinned;
use hsa_formats::{read_gradients, read_matrix};

#[test]
fn a_matrix_reads_in_every_spelling() {
    let expected: Pinned = serde_json::from_str(r#"[[1, "-7/3", 0], [-4, 5, "1/2"]]"#).unwrap();
    for text in [
        "1 -7/3 0\n-4 5 1/2\n",
        "1,-7/3,0\r\n-4, 5, 1 / 2",
        "1\t−7/3\t0\n-4\t+5\t1/2",
        "1;-7/3;0\n-4;5;1/2",
        "1 -7/3 0; -4 5 1/2",
        "F = [1, -7/3, ...\n 0; % first\n -4 5 1/2];",
        "F = np.array([[1., -7/3,\n 0], # first\n [-4.000e+00, 5, \"1/2\"]], dtype=object)",
        "$\\mathbf{S}_2^{(1)} = \\begin{bmatrix} 1 & -\\frac{7}{3} & 0 \\\\ -4 & 5 & \\tfrac12 \\end{bmatrix}$",
        "\\begin{pmatrix*}[r] 1 & \\dfrac{-7}{3} & 0 \\cr - 4 & 5 & 1/2 \\\\ \\end{pmatrix*}",
        "\\left[\\begin{array}{c|cc} 1 & -7/3 & 0 \\\\ \\hline -4 & \\mathbf{5} & 1/2 \\end{array}\\right].",
        "\\begin{bNiceArray}{ccc}[margin] 1 & -7/3 & 0 \\\\ -4 & 5 & 1/2 \\CodeAfter \\tikz \\draw (1-1); \\end{bNiceArray}",
        "1 & -7/3 & 0 \\\\ -4 & 5 & \\frac{1}{2}",
    ] {
        assert_eq!(read_matrix(text).as_ref(), Ok(&expected), "{text}");
    }
}

#[test]
fn a_decimal_entry_is_the_fraction_that_it_equals() {
    let expected = serde_json::from_str(r#"[["1/2", "-5/4", "1/10", "333/1000", "1/40", 2]]"#);
    assert_eq!(read_matrix("0.5 -1.250 .1 0.333 2.5e-2 2.0"), Ok(expected.unwrap()));
}

#[test]
fn a_bad_matrix_is_refused_with_its_place() {
    for (text, message) in [
        ("1 2 3\n4 5 6\n7 8", "row 3: it has 2 numbers, but row 1 has 3"),
        ("1,,3\n4,5,6", "row 1, column 2: it is empty"),
        ("1 0.5.1", "row 1, column 2: `0.5.1`"),
        ("1 1e-30", "row 1, column 2: `1e-30`"),
        ("1 0.1234567890123456789", "row 1, column 2: `0.1234567890123456789`"),
        ("1 2/0", "divides by zero"),
        ("1,000 2,000", "thousands"),
        ("99999999999999999999", "18 digits"),
        ("[1 2; 3 4]'", "follows the matrix"),
        ("np.array([[1, 2]]).T", "follows the matrix"),
        ("[[1, 2], [3", "not closed"),
        ("[[1, 2, ..., 9]]", "`...`"),
        ("\\frac{1}{2}\\begin{bmatrix}1&2\\end{bmatrix}", "before the matrix"),
        ("\\begin{bmatrix}1&2\\end{bmatrix}^T", "after the matrix"),
        ("\\begin{bmatrix}1\\frac12&2\\end{bmatrix}", "row 1, column 1"),
        (" ", "no numbers"),
    ] {
        assert_refused(read_matrix(text), message);
    }
}

#[test]
fn gradients_read_in_every_spelling() {
    for text in [
        "0.1 -2\n.25 30",
        "0.1,-2\n0.25,30",
        "0,1;-2\n0,25;30",
        "0,1\t−2\n0,25\t30",
        "[1e-1 -2; 1/4 3E+1]",
        "array([[ 0.1 , -2.  ],\n [ 0.25, 30.  ]])",
        "\\begin{bmatrix}0.1&-2\\\\\\frac14&30\\end{bmatrix}",
    ] {
        assert_eq!(read_gradients(text).unwrap().rows(), [[0.1, -2.0], [0.25, 30.0]], "{text}");
    }
}

#[test]
fn gradients_are_never_guessed_or_rounded() {
    for (text, message) in [
        ("0,5\n1,5", "line 1: `0,5` may be one number or two"),
        ("0,5 1,5\n2,5 3,5", "may be one number or two"),
        ("1,234;2\n3;4", "decimals or thousands"),
        ("1,000,5\n2,000,6", "thousands"),
        ("9007199254740993", "more digits"),
        ("0.1000000000000000055", "more digits"),
        ("1e999", "more digits"),
        ("1e-999", "more digits"),
        ("1 nan", "row 1, column 2"),
        ("1/3", "not a whole or decimal number"),
    ] {
        assert_refused(read_gradients(text), message);
    }
}
