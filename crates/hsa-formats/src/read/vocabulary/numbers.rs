//! The spellings of a number: whole, decimal, with an exponent, or a fraction.

/// A decimal as its sign, its significant digits and the power of ten that multiplies them.
pub(crate) fn decimal(text: &str) -> Option<(bool, String, i32)> {
    let negative = text.strip_prefix(['-', '−', '–']);
    let text = negative.or(text.strip_prefix('+')).unwrap_or(text).trim_start();
    let (mantissa, power) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = [whole, places].concat();
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let kept = digits.trim_end_matches('0');
    let power = i32::from(power.parse::<i16>().ok()?) + (digits.len() - kept.len()) as i32;
    Some(match kept.trim_start_matches('0') {
        "" => (false, "0".into(), 0),
        kept => (negative.is_some(), kept.into(), power - places.len() as i32),
    })
}

/// An integer, also as `3.0` or `3.000e+00`.
pub(crate) fn whole(text: &str) -> Option<i64> {
    text.parse().ok().or_else(|| {
        let (negative, digits, power) = decimal(text)?;
        let size =
            digits.parse::<i64>().ok()?.checked_mul(10i64.checked_pow(power.try_into().ok()?)?)?;
        Some(if negative { -size } else { size })
    })
}

/// Whether the text is an integer, a decimal or a fraction.
pub(crate) fn is_number(text: &str) -> bool {
    fraction(text).is_some() || decimal(&text.replacen(',', ".", 1)).is_some()
}

/// `2.5e-2` as `0.025`, which is how an entry is spelt.
pub(crate) fn without_exponent(text: &str) -> Option<String> {
    let (negative, digits, power) = decimal(text)?;
    let places = usize::try_from(-power).ok().filter(|&places| places <= 18)?;
    let digits = format!("{digits:0>places$}");
    let (whole, places) = digits.split_at(digits.len() - places);
    Some(format!("{}0{whole}.{places}", if negative { "-" } else { "" }))
}

pub(crate) fn fraction(cell: &str) -> Option<(i64, i64)> {
    let (above, below) = cell.split_once('/').unwrap_or((cell, "1"));
    Some((whole(above.trim())?, whole(below.trim())?))
}

/// The small fraction that a long decimal stands for, as 0.3333333333333333 does for 1/3.
pub(crate) fn fraction_of_double(text: &str) -> Option<(i64, i64)> {
    /// Spreadsheets write 15 digits, less the last ones that are 0.
    const LEAST_DIGITS: usize = 12;
    const TOLERANCE: f64 = 5.1e-15;
    /// With numerator times denominator below this, hardly any decimal matches by chance.
    const LARGEST: f64 = 1e9;
    let (negative, digits, power) =
        decimal(text).filter(|own| own.1.len() >= LEAST_DIGITS && own.2 < 0)?;
    let value: f64 = format!("{digits}e{power}").parse().ok()?;
    // The last two convergents of its continued fraction.
    let (mut before, mut last, mut rest) = ((0.0, 1.0), (1.0, 0.0), value);
    loop {
        let whole = rest.floor();
        (before, last) = (last, (whole * last.0 + before.0, whole * last.1 + before.1));
        if !(..=LARGEST).contains(&(last.0 * last.1)) {
            return None;
        } else if (last.0 / last.1 - value).abs() <= TOLERANCE * value {
            return Some((last.0 as i64 * if negative { -1 } else { 1 }, last.1 as i64));
        }
        rest = 1.0 / (rest - whole);
    }
}
