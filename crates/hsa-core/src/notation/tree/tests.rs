use super::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const WORDS: &str = r"X W_k N1 k K 2 0.5 ₁,₂ = == <= + - * / ^ _ .. ... , ; : . | ( ) [ ] { } \{ \} H( I( sum_{ prod_{ for in subset let input key field q min( \frac \mathbf \mathcal{T} \\ \begin{array}{l} \end{align} & $ # % // ~ é 𝑋 (4) ? random";

fn texts() -> impl Strategy<Value = String> {
    let words: Vec<&str> = WORDS.split(' ').chain([" ", " ", " ", "\n", "\u{200b}"]).collect();
    let parts = prop::collection::vec(prop::sample::select(words), 0..40);
    prop_oneof![9 => parts.prop_map(|parts| parts.concat()), 1 => any::<String>().prop_map(|text| text.replace('\r', ""))]
}

fn lies_in(inner: Span, outer: Span) -> bool {
    outer.start <= inner.start && inner.start <= inner.end && inner.end <= outer.end
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 4000, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn printing_a_tree_gives_its_text_back(text in texts(), is_design: bool) {
        let tree = Tree::new(&text, if is_design { Dialect::Design } else { Dialect::Problem });
        let printed: String = tree.tokens_from(0).map(|(_, span)| tree.quote(span)).collect();
        prop_assert_eq!(&printed, &text);
        prop_assert!(tree.statements.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start));
        for statement in &tree.statements {
            prop_assert!(statement.walk().all(|node| lies_in(node.span, statement.span)));
        }
        for node in tree.walk() {
            prop_assert!(node.children.iter().all(|child| lies_in(child.span, node.span)));
        }
        // No name is lost between the statements.
        for (_, word) in tree.tokens_from(0).filter(|&(kind, _)| kind == Kind::Word) {
            let mut parts = tree.statements.iter().map(|own| own.span).chain(tree.labels.iter().copied());
            prop_assert!(parts.any(|part| lies_in(word, part)));
        }
    }
}

#[test]
fn a_broken_line_leaves_the_others_whole() {
    let tree =
        Tree::new("X1 = (W1 + \u{303}\nX2 = W2 + )\nH(X | \nlet K = 2\nH(X) = 1", Dialect::Problem);
    let is_broken = |own: &Statement| matches!(own.role, Role::Broken(_));
    let lines: Vec<_> =
        tree.statements.iter().map(|own| (tree.line(own.span.start()), is_broken(own))).collect();
    assert_eq!(lines, [(1, true), (2, true), (3, true), (4, false), (5, false)]);
}
