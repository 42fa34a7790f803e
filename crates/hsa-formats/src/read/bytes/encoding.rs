//! Bytes to text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use hsa_core::Error;
use std::borrow::Cow;

/// The detector reads this far past the first byte that is not UTF-8, as it is slow on a whole file.
const SAMPLE: usize = 1 << 16;

/// The text of a file, and a note if its encoding had to be guessed.
pub fn decode(bytes: &[u8]) -> Result<(Cow<'_, str>, Option<String>), Error> {
    let guess = str::from_utf8(bytes).err().map(|fault| {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(&bytes[..bytes.len().min(fault.valid_up_to() + SAMPLE)], false);
        detector.guess(None, Utf8Detection::Deny)
    });
    // A byte-order mark overrules the guess.
    let (text, encoding, is_damaged) = guess.unwrap_or(encoding_rs::UTF_8).decode(bytes);
    let name = encoding.name();
    if text.contains('\0') {
        let cause =
            "it is not text, or it is UTF-32 or UTF-16 without a byte-order mark; save it as UTF-8";
        return Err(Error::Syntax(cause.into()));
    } else if is_damaged {
        return Err(Error::Syntax(format!(
            "it seems to be {name} text, but is damaged; save it as UTF-8"
        )));
    }
    let note =
        format!("it is not UTF-8, and was read as {name}; if a name looks wrong, save it as UTF-8");
    Ok((text, (guess == Some(encoding)).then_some(note)))
}
