//! From the LaTeX of one cell to the text that it prints.

/// The source that is still to be read.
pub(super) struct Cursor<'a>(pub &'a str);

impl<'a> Cursor<'a> {
    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.0.split_at(length);
        self.0 = rest;
        taken
    }

    fn letter(&mut self) -> &'a str {
        self.take(self.0.chars().next().map_or(0, char::len_utf8))
    }

    /// The name after a backslash.
    pub fn command(&mut self) -> &'a str {
        match self.0.bytes().take_while(u8::is_ascii_alphabetic).count() {
            0 => self.letter(),
            length => self.take(length),
        }
    }

    /// What stands between these brackets, if they come next. Unclosed, they run to the end.
    fn between(&mut self, open: char, close: u8) -> Option<&'a str> {
        let inner = self.0.trim_start().strip_prefix(open)?;
        let (mut depth, mut escaped) = (0usize, false);
        let end = inner.bytes().position(|byte| {
            match byte {
                _ if escaped => escaped = false,
                b'\\' => escaped = true,
                _ if byte == close && depth == 0 => return true,
                b'{' => depth += 1,
                b'}' => depth = depth.saturating_sub(1),
                _ => {}
            }
            false
        });
        self.0 = end.map_or("", |end| &inner[end + 1..]);
        Some(&inner[..end.unwrap_or(inner.len())])
    }

    pub fn option(&mut self) -> Option<&'a str> {
        self.between('[', b']')
    }

    pub fn argument(&mut self) -> &'a str {
        self.between('{', b'}').unwrap_or_else(|| {
            self.0 = self.0.trim_start();
            let start = self.0;
            if self.letter() == "\\" {
                self.command();
            }
            &start[..start.len() - self.0.len()]
        })
    }
}

/// A cell's text, and how far it reaches. A negative height reaches upwards.
pub(crate) struct Cell {
    pub text: String,
    pub columns: usize,
    pub rows: isize,
    /// Whether `\null` opens it, which says that a name follows.
    is_name: bool,
}

pub(crate) fn plain(source: &str) -> Cell {
    let mut cell = Cell { text: String::new(), columns: 1, rows: 1, is_name: false };
    cell.print(source.trim(), 0);
    cell.text.truncate(cell.text.trim_end().len());
    // A leading apostrophe marks a name and is dropped later, so a printed one is doubled.
    if cell.is_name && !cell.text.is_empty() || cell.text.starts_with('\'') {
        cell.text.insert(0, '\'');
    }
    cell
}

/// How many arguments a command has that print nothing.
fn silent_arguments(command: &str) -> Option<usize> {
    Some(match command {
        "hline" | "toprule" | "midrule" | "bottomrule" | "hdashline" | "addlinespace"
        | "endhead" | "endfirsthead" | "endfoot" | "endlastfoot" | "makecell" | "thead"
        | "shortstack" | "Hline" => 0,
        "cline" | "cmidrule" | "cdashline" | "hhline" | "rowcolor" | "cellcolor" | "color"
        | "textcolor" | "colorbox" | "vspace" | "hspace" | "phantom" | "vphantom" | "hphantom"
        | "label" | "caption" | "noalign" | "rotatebox" | "parbox" | "footnote" | "Xhline"
        | "end" | "raisebox" | "scalebox" => 1,
        "rule" | "begin" | "setlength" | "renewcommand" => 2,
        "specialrule" => 3,
        _ => return None,
    })
}

const GREEK: &str = "\
    αalpha βbeta γgamma δdelta εvarepsilon εepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu \
    νnu ξxi πpi ρrho ςvarsigma σsigma τtau υupsilon φvarphi φphi χchi ψpsi ωomega ΓGamma ΔDelta \
    ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega";

fn symbol(command: &str) -> Option<&'static str> {
    Some(match command {
        "checkmark" | "Checkmark" | "CheckmarkBold" | "cmark" | "surd" | "tick" | "faCheck" => "✓",
        "times" | "xmark" | "XSolidBrush" | "texttimes" => "×",
        "bullet" | "textbullet" | "blacksquare" | "ast" | "star" => "•",
        "circ" | "square" | "Box" => "○",
        "cdot" => "·",
        "dots" | "ldots" | "cdots" | "vdots" | "ddots" => "…",
        "Dc" | "Dcal" | "cD" | "calD" => "D",
        "textbackslash" | "backslash" => "\\",
        "textasciitilde" => "~",
        "textasciicircum" => "^",
        "textless" => "<",
        "textgreater" => ">",
        "textbar" => "|",
        "textquotedbl" => "\"",

        "textquotesingle" => "'",
        "textasciigrave" => "`",
        "textunderscore" => "_",
        "textendash" => "–",
        "textemdash" => "—",
        "ss" => "ß",
        "o" => "ø",
        "emptyset" | "varnothing" => "∅",
        "," | ";" | ":" | " " | "\n" | "\\" | "quad" | "qquad" | "newline" => " ",
        "!" | "(" | ")" | "/" | "-" | "left" | "right" | "bf" | "it" | "rm" | "sf" | "tt"
        | "em" | "cal" | "bfseries" | "itshape" | "centering" | "small" | "footnotesize"
        | "scriptsize" | "tiny" | "large" | "displaystyle" | "textstyle" | "scriptstyle"
        | "relax" | "strut" | "text" | "textbf" | "textit" | "textrm" | "textsf" | "texttt"
        | "textsc" | "textnormal" | "emph" | "underline" | "mbox" | "mathcal" | "mathscr"
        | "mathbf" | "mathrm" | "mathsf" | "mathit" | "mathbb" | "bm" | "boldsymbol"
        | "ensuremath" | "boxed" => "",
        _ => {
            return GREEK.split(' ').find_map(|entry| {
                entry
                    .strip_suffix(command)
                    .filter(|letter| letter.chars().count() == 1 && !letter.is_ascii())
            });
        }
    })
}

fn accented(accent: &str, letter: &str) -> Option<char> {
    let (bare, marked) = match accent {
        "'" => ("aeiouyAEIOU", "áéíóúýÁÉÍÓÚ"),
        "`" => ("aeiouAEIOU", "àèìòùÀÈÌÒÙ"),
        "\"" => ("aeiouAEIOU", "äëïöüÄËÏÖÜ"),
        "^" => ("aeiouAEIOU", "âêîôûÂÊÎÔÛ"),
        "~" => ("anoANO", "ãñõÃÑÕ"),
        _ => ("cC", "çÇ"),
    };
    marked.chars().nth(bare.find(letter).filter(|_| letter.len() == 1)?)
}

impl Cell {
    fn print(&mut self, source: &str, depth: usize) {
        // No table nests this deep, and deeper recursion could overflow the stack.
        if depth > 8 {
            return self.text.push('…');
        }
        let mut cursor = Cursor(source);
        loop {
            match cursor.letter() {
                "" => return,
                "\\" => self.command(&mut cursor, depth + 1),
                "{" | "}" | "$" | "_" => {}
                "~" | " " | "\n" | "\r" | "\t" => self.space(),
                letter => self.text.push_str(letter),
            }
        }
    }

    fn space(&mut self) {
        if !self.text.is_empty() && !self.text.ends_with(' ') {
            self.text.push(' ');
        }
    }

    fn command(&mut self, cursor: &mut Cursor<'_>, depth: usize) {
        match cursor.command() {
            "null" => self.is_name |= self.text.is_empty(),
            "multicolumn" => {
                self.columns = cursor.argument().trim().parse().unwrap_or(1).max(1);
                cursor.argument();
            }
            "multirow" => {
                cursor.option();
                self.rows = cursor.argument().trim().parse().unwrap_or(1);
                cursor.option();
                cursor.argument();
                cursor.option();
            }
            "diagbox" | "backslashbox" | "slashbox" => {
                cursor.option();
                self.print(cursor.argument(), depth);
                while let Some(part) = cursor.between('{', b'}') {
                    self.text.push('\\');
                    self.print(part, depth);
                }
            }
            "frac" | "tfrac" | "dfrac" | "nicefrac" | "sfrac" => {
                // 1\frac{1}{2} must not become 11/2.
                if self.text.trim_end().ends_with(|letter: char| letter.is_ascii_digit()) {
                    self.text.push('·');
                }
                self.print(cursor.argument(), depth);
                self.text.push('/');
                self.print(cursor.argument(), depth);
                if cursor.0.trim_start().starts_with(|letter: char| letter.is_ascii_digit()) {
                    self.text.push('·');
                }
            }
            "char" => {
                let digits = cursor.0.bytes().take_while(u8::is_ascii_digit).count();
                self.text.push(cursor.take(digits).parse::<u8>().map_or('?', char::from));
            }

            "ding" => self.text.push(match cursor.argument() {
                "51" | "52" => '✓',
                "53" | "54" | "55" | "56" => '×',
                _ => '?',
            }),
            accent @ ("'" | "`" | "\"" | "^" | "~" | "c") => {
                let letter = cursor.argument();
                match accented(accent, letter) {
                    Some(letter) => self.text.push(letter),
                    None if letter.is_empty() => self.text.push_str(accent),
                    None => self.print(letter, depth),
                }
            }
            escaped @ ("&" | "%" | "$" | "#" | "_" | "{" | "}") => self.text.push_str(escaped),
            name => match (silent_arguments(name), symbol(name)) {
                (Some(count), _) => {
                    cursor.0 = cursor.0.strip_prefix('*').unwrap_or(cursor.0);
                    cursor.option();
                    if name == "cmidrule" {
                        cursor.between('(', b')');
                    }
                    for _ in 0..count {
                        cursor.argument();
                    }
                }
                (_, Some(" ")) => self.space(),
                (_, Some(symbol)) => self.text.push_str(symbol),
                // An unknown macro stays, so that it is refused by name and not read as a blank.
                _ => self.text.extend(["\\", name]),
            },
        }
    }
}
