//! A sentence is a list of typed parts. The page, the terminal and LaTeX each set it in their own
//! way, and none of them has to find a symbol or a name in its text.

use super::{Symbol, capital};
use num_bigint::BigUint;
use num_rational::Ratio;
use serde::{Deserialize, Serialize, Serializer};
use std::{fmt, ops::Add};

/// A sentence from a template, in which each `{}` takes the next part and `$R1$` is a symbol.
///
/// ```
/// use hsa_core::words::{Part, say};
///
/// let sentence = say!("$R2(1)$ is {} for {}.", 2usize, Part::Name("Ann M".into()));
/// assert_eq!((sentence.parts().len(), &*sentence.plain()), (4, "R2(1) is 2 for Ann M."));
/// ```
#[macro_export]
macro_rules! say {
    ($template:literal $(, $part:expr)* $(,)?) => {{
        // This has the compiler count the holes.
        let _ = format_args!(concat!($template) $(, stringify!($part))*);
        $crate::words::Sentence::fill($template, &[$(&$part),*])
    }};
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Part {
    Words(String),
    Symbol(Symbol),
    /// What a user has called a party or a dataset.
    Name(String),
    /// A variable of a problem: its word, and its indices with commas between.
    Variable(String, String),
    /// A count such as "9 users", and the long list that it stands for.
    List(String, Sentence),
}

/// No two [`Part::Words`] in it are neighbours, and none is empty.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sentence(Vec<Part>);

/// What can stand in a sentence.
pub trait Say {
    fn say(&self) -> Sentence;
}

impl Sentence {
    /// See [`say!`](crate::say). A template is always the program's own text, never a user's.
    pub fn fill(template: &str, parts: &[&dyn Say]) -> Self {
        let mut sentence = Self::default();
        for (hole, text) in template.split("{}").enumerate() {
            for (at, piece) in text.split('$').enumerate() {
                sentence.push(if at % 2 == 0 {
                    Part::Words(piece.into())
                } else {
                    Part::Symbol(Symbol::spelt(piece))
                });
            }
            sentence = sentence + parts.get(hole);
        }
        sentence
    }

    fn push(&mut self, part: Part) {
        match (self.0.last_mut(), part) {
            (_, Part::Words(words)) if words.is_empty() => {}
            (Some(Part::Words(last)), Part::Words(words)) => *last += &words,
            (_, part) => self.0.push(part),
        }
    }

    pub fn parts(&self) -> &[Part] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// With a capital, unless it starts with a name or a symbol.
    pub fn capital(mut self) -> Self {
        if let Some(Part::Words(words)) = self.0.first_mut() {
            *words = capital(words);
        }
        self
    }

    /// With only the counts of its long lists, for a place that has no room for them.
    pub fn brief(&self) -> Self {
        self.0
            .iter()
            .map(|part| if let Part::List(count, _) = part { count.say() } else { part.say() })
            .joined("")
    }

    /// Its text, with every name just as it was given.
    pub fn plain(&self) -> String {
        self.text(str::to_string)
    }

    fn text(&self, name: fn(&str) -> String) -> String {
        let text = |part: &Part| match part {
            Part::Words(words) => words.clone(),
            Part::Symbol(symbol) => symbol.to_string(),
            Part::Name(given) => name(given),
            Part::Variable(word, index) if index.bytes().all(|own| own.is_ascii_digit()) => {
                format!("{word}{index}")
            }
            Part::Variable(word, index) => format!("{word}({index})"),
            Part::List(count, items) => format!("{count} [{}]", items.text(name)),
        };
        self.0.iter().map(text).collect()
    }

    /// For JSON that other programs read.
    pub(crate) fn serialize_plain<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.plain())
    }
}

/// Its text for a reader. A name in a right-to-left script stands between left-to-right marks, or it
/// would carry the numbers beside it along.
impl fmt::Display for Sentence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text(|name| {
            let is_right_to_left = |letter: char| {
                matches!(u32::from(letter), 0x590..0x900 | 0xfb1d..0xfe00 | 0xfe70..0xff00 | 0x10800..0x11000 | 0x1e800..0x1f000)
            };
            if name.contains(is_right_to_left) { format!("\u{200e}{name}\u{200e}") } else { name.into() }
        }))
    }
}

impl From<Part> for Sentence {
    fn from(part: Part) -> Self {
        let mut sentence = Self::default();
        sentence.push(part);
        sentence
    }
}

/// Text is words, whatever is in it.
impl From<&str> for Sentence {
    fn from(words: &str) -> Self {
        Part::Words(words.into()).into()
    }
}

impl From<String> for Sentence {
    fn from(words: String) -> Self {
        Part::Words(words).into()
    }
}

impl<T: Say> Add<T> for Sentence {
    type Output = Self;

    fn add(mut self, next: T) -> Self {
        next.say().0.into_iter().for_each(|part| self.push(part));
        self
    }
}

/// `join` for what can stand in a sentence.
pub trait Joined: IntoIterator<Item: Say> + Sized {
    /// Those that are not empty, with a separator between each two.
    fn joined(self, separator: &str) -> Sentence {
        let items = self.into_iter().map(|item| item.say()).filter(|item| !item.is_empty());
        items.reduce(|all, item| all + separator + item).unwrap_or_default()
    }
}

impl<T: IntoIterator<Item: Say>> Joined for T {}

/// Implements [`Say`] for some types, by one expression in a value of them.
macro_rules! said_as {
    ($($kind:ty),+ => |$value:ident| $sentence:expr) => {
        $(impl $crate::words::Say for $kind {
            fn say(&self) -> $crate::words::Sentence {
                let $value = self;
                $sentence
            }
        })+
    };
}
pub(crate) use said_as;

said_as!(str, String, usize, u32, u64, BigUint, Ratio<BigUint> => |text| text.to_string().into());
said_as!(Sentence => |sentence| sentence.clone());
said_as!(Part => |part| part.clone().into());
said_as!(Symbol => |symbol| Part::Symbol(symbol.clone()).into());

impl<T: Say + ?Sized> Say for &T {
    fn say(&self) -> Sentence {
        T::say(self)
    }
}

/// `None` says nothing.
impl<T: Say> Say for Option<T> {
    fn say(&self) -> Sentence {
        self.as_ref().map(T::say).unwrap_or_default()
    }
}
