//! The spellings of a number: whole, decimal, with an exponent, or a fraction.

use hsa_core::design::Decimal;

/// An integer, also as `3.0` or `3.000e+00`.
pub(crate) fn whole(text: &str) -> Option<i64> {
    let exact = || Decimal::parse(text)?.to_ratio().filter(|ratio| ratio.is_integer());
    text.parse().ok().or_else(|| Some(exact()?.to_integer()))
}

/// Whether the text is an integer, a decimal or a fraction.
pub(crate) fn is_number(text: &str) -> bool {
    fraction(text).is_some() || Decimal::parse(&text.replacen(',', ".", 1)).is_some()
}

pub(crate) fn fraction(cell: &str) -> Option<(i64, i64)> {
    let (above, below) = cell.split_once('/').unwrap_or((cell, "1"));
    Some((whole(above.trim())?, whole(below.trim())?))
}

/// The small fraction that a long decimal stands for, as 0.3333333333333333 does for 1/3.
pub(crate) fn fraction_of_double(text: &str) -> Option<(i64, i64)> {
    /// Spreadsheets write 15 digits, less the last ones that are 0. This has 12.
    const LEAST_DIGITS: i128 = 100_000_000_000;
    const TOLERANCE: f64 = 5.1e-15;
    /// With numerator times denominator below this, hardly any decimal matches by chance.
    const LARGEST: f64 = 1e9;
    let given =
        Decimal::parse(text).filter(|own| own.digits.abs() >= LEAST_DIGITS && own.exponent < 0)?;
    let value = given.to_f64().abs();
    // The last two convergents of its continued fraction.
    let (mut before, mut last, mut rest) = ((0.0, 1.0), (1.0, 0.0), value);
    loop {
        let whole = rest.floor();
        (before, last) = (last, (whole * last.0 + before.0, whole * last.1 + before.1));
        if !(..=LARGEST).contains(&(last.0 * last.1)) {
            return None;
        } else if (last.0 / last.1 - value).abs() <= TOLERANCE * value {
            return Some((last.0 as i64 * given.digits.signum() as i64, last.1 as i64));
        }
        rest = 1.0 / (rest - whole);
    }
}
