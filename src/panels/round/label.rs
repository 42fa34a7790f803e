//! Fitting a name into a party's box. SVG text neither wraps nor clips, so its width is estimated.

/// The largest type of a name, and its smaller type, in the diagram's units.
const SIZES: (f64, f64) = (14.0, 12.0);
/// What a box keeps clear on both sides together.
const PADDING: f64 = 6.0;

#[derive(Clone, Default, PartialEq)]
pub struct Label {
    pub text: String,
    /// Whether it needs the smaller type.
    pub is_tight: bool,
    pub is_cut: bool,
    /// The width of its box.
    pub width: f64,
}

fn ems(text: &str) -> f64 {
    let letter = |letter: char| match letter {
        'f' | 'i' | 'j' | 'l' | 'r' | 't' | 'I' | ' ' | '(' | ')' | ',' | '.' => 0.31,
        'm' | 'w' | 'M' | 'W' => 0.83,
        '0'..='9' | 'a'..='z' => 0.53,
        '\0'..'\u{1100}' => 0.65,
        _ => 1.0,
    };
    text.chars().map(letter).sum()
}

impl Label {
    /// A box grows from `least` to `most`. Then the type shrinks, and then the name is cut.
    pub fn new(name: &str, least: f64, most: f64) -> Self {
        let needed = ems(name) * SIZES.0 + PADDING;
        let fits = |text: &str| ems(text) * SIZES.1 + PADDING <= most;
        let cuts = name.char_indices().map(|(end, _)| format!("{}…", &name[..end]));
        let cut =
            (!fits(name)).then(|| cuts.take_while(|cut| fits(cut)).last().unwrap_or_default());
        Self {
            is_tight: needed > most,
            is_cut: cut.is_some(),
            text: cut.unwrap_or_else(|| name.into()),
            width: needed.max(least).min(most),
        }
    }
}
