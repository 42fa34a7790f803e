//! Fitting a name into some room. SVG text neither wraps nor clips, so its width is estimated.

/// The type of the flow, as in the style sheet.
const SIZE: f64 = 13.5;

/// About how wide a text is in the flow's type. It errs on the wide side.
pub fn text_width(text: impl ToString) -> f64 {
    let ems = |letter: char| match letter {
        'f' | 'i' | 'j' | 'l' | 'r' | 't' | 'I' | ' ' | '(' | ')' | ',' | '.' => 0.32,
        'm' | 'w' | 'M' | 'W' => 0.86,
        '0'..='9' | 'a'..='z' => 0.54,
        '\0'..='\u{ff}' => 0.67,
        '\u{200e}' => 0.0,
        // These come from one of the system's faces.
        '\u{100}'..'\u{1100}' => 0.9,
        _ => 1.0,
    };
    text.to_string().chars().map(ems).sum::<f64>() * SIZE
}

/// A text in lines that fit. A longer word is cut short.
pub fn wrapped(text: &str, room: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if text_width(format!("{line} {word}")) <= room => line.extend([" ", word]),
            _ => lines.push(fitted(word, room)),
        }
    }
    lines
}

/// The text, or as much of it as fits with an ellipsis.
pub fn fitted(text: impl ToString, room: f64) -> String {
    let text = text.to_string();
    if text_width(&text) <= room {
        return text;
    }
    let cuts = text.char_indices().map(|(end, _)| format!("{}…", &text[..end]));
    cuts.take_while(|cut| text_width(cut) <= room).last().unwrap_or_default()
}
