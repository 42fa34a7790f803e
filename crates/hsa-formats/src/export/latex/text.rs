//! Any text as LaTeX that prints it, under pdfLaTeX's default fonts.

use hsa_core::words::{Part, Say, Sentence, Symbol};

/// In letters. More than this would fill pages, and at last TeX's memory.
const LONGEST: usize = 2000;
/// A longer word in a paragraph may break.
const LONGEST_WORD: usize = 24;
/// In points: four letters that the fonts lack, which `prose` keeps together.
pub const WIDEST_UNBROKEN: f64 = 216.0;

/// Latin letters that the default font encoding cannot build.
const MISSING_LATIN: &str = "ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SYMBOLS: &str = "\
    α\\alpha β\\beta γ\\gamma δ\\delta ε\\varepsilon ζ\\zeta η\\eta θ\\theta ι\\iota κ\\kappa \
    λ\\lambda μ\\mu ν\\nu ξ\\xi π\\pi ρ\\rho ς\\varsigma σ\\sigma τ\\tau υ\\upsilon φ\\varphi \
    χ\\chi ψ\\psi ω\\omega Γ\\Gamma Δ\\Delta Θ\\Theta Λ\\Lambda Ξ\\Xi Π\\Pi Σ\\Sigma \
    Υ\\Upsilon Φ\\Phi Ψ\\Psi Ω\\Omega −- ·\\cdot ×\\times ÷\\div ≤\\le ≥\\ge ≠\\ne ≡\\equiv →\\to";

/// Text for a table's cell.
pub fn escape(text: &str) -> String {
    let mut source = String::new();
    for next in text.chars().take(LONGEST) {
        // A doubled one would join into a dash or a quotation mark.
        if matches!(next, '-' | '\'') && source.ends_with(next) {
            source += "{}";
        }
        source += &letter(next);
    }
    source.extend(ellipsis(text));
    source
}

/// Text for a paragraph, which can always be broken into lines.
pub fn prose(text: &str) -> String {
    let kept: String = text.chars().take(LONGEST).collect();
    let words = kept.split(char::is_whitespace).map(|word| {
        let letters: Vec<char> = word.chars().collect();
        let size = if width(word) > 6.0 * LONGEST_WORD as f64 { 4 } else { letters.len().max(1) };
        let parts = letters.chunks(size).map(|part| escape(&String::from_iter(part)));
        parts.collect::<Vec<_>>().join("\\allowbreak{}")
    });
    words.chain(ellipsis(text)).collect::<Vec<_>>().join(" ")
}

/// A sentence for a paragraph.
pub fn set(sentence: &Sentence) -> String {
    let part = |part: &Part| match part {
        Part::Words(text) | Part::Name(text) => prose(text),
        Part::Variable(..) => prose(&part.say().plain()),
        Part::Symbol(own) => format!("${}$", symbol(own)),
        Part::List(count, items) => prose(&format!("{count} [{}]", items.plain())),
    };
    sentence.parts().iter().map(part).collect()
}

/// Symbols with the program's own numbers and signs between them, as one formula.
pub fn formula(sentence: &Sentence) -> String {
    let sign = |sign: char| math(sign).unwrap_or_else(|| sign.into());
    let part = |part: &Part| match part {
        Part::Symbol(own) => symbol(own),
        _ => part.say().plain().chars().map(sign).collect(),
    };
    format!("${}$", sentence.parts().iter().map(part).collect::<String>())
}

/// A symbol, for a formula.
pub fn symbol(symbol: &Symbol) -> String {
    symbol.with_scripts().replace('Σ', "\\Sigma")
}

fn ellipsis(text: &str) -> Option<String> {
    text.chars().nth(LONGEST).map(|_| "\\ldots{}".into())
}

fn letter(letter: char) -> String {
    spelling(letter).unwrap_or_else(|| format!("{{[U+{:04X}]}}", u32::from(letter)))
}

/// `None` for a letter that the fonts lack.
fn spelling(letter: char) -> Option<String> {
    Some(match letter {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{letter}"),
        // Bare, these would be options of the `\\` before them, or make ligatures.
        '[' | ']' | '*' | '`' => format!("{{{letter}}}"),
        '\\' => "\\textbackslash{}".into(),
        '<' => "\\textless{}".into(),
        '>' => "\\textgreater{}".into(),
        '|' => "\\textbar{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '"' => "\\texttt{\\char34}".into(),
        '…' => "\\ldots{}".into(),
        _ if letter.is_whitespace() => " ".into(),
        '!'..='~' | '‘' | '’' | '“' | '”' | '–' | '—' | 'Ș'..='ț' => letter.into(),
        'À'..='ſ' if letter.is_alphabetic() && !MISSING_LATIN.contains(letter) => letter.into(),
        _ => format!("\\ensuremath{{{}}}", math(letter)?),
    })
}

/// A letter that only a formula has.
fn math(letter: char) -> Option<String> {
    let power = SUPERSCRIPTS.chars().position(|raised| raised == letter);
    let symbol = || SYMBOLS.split(' ').find_map(|entry| entry.strip_prefix(letter));
    power.map(|power| format!("^{power}")).or_else(|| symbol().map(Into::into))
}

/// An upper estimate in points, at the size of the document's tables.
pub fn width(text: &str) -> f64 {
    let width = |letter: char| match letter {
        'm' | 'w' => 7.8,
        '0'..='9' | 'a'..='z' | ' ' | '(' | ')' | ',' | '.' | '/' => 5.2,
        _ if spelling(letter).is_some() => 9.6,
        _ => 54.0,
    };
    text.chars().map(width).sum()
}
