//! A decimal number, exactly as it is written.

use num_rational::Ratio;

/// `digits · 10^exponent`. The digits end in no 0, unless they are 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Decimal {
    pub digits: i128,
    pub exponent: i32,
}

impl Decimal {
    /// Reads `3`, `−0.25` or `2.5e-2`, with up to 38 significant digits.
    pub fn parse(text: &str) -> Option<Self> {
        let negative = text.strip_prefix(['-', '−', '–']);
        let text = negative.or(text.strip_prefix('+')).unwrap_or(text).trim_start();
        let (mantissa, power) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let (all, power) = ([whole, places].concat(), power.parse::<i16>().ok()?);
        if all.is_empty() || !all.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let kept = all.trim_end_matches('0');
        if kept.is_empty() {
            return Some(Self::default());
        }
        let digits = kept.parse::<i128>().ok()? * if negative.is_some() { -1 } else { 1 };
        Some(Self { digits, exponent: i32::from(power) + whole.len() as i32 - kept.len() as i32 })
    }

    /// The shortest decimal that names a finite double.
    pub fn of(value: f64) -> Self {
        Self::parse(&format!("{value:e}")).unwrap_or_default()
    }

    pub fn to_f64(self) -> f64 {
        format!("{}e{}", self.digits, self.exponent).parse().unwrap_or(f64::NAN)
    }

    /// In its lowest terms, if its digits and its power of ten each fit 64 bits.
    pub fn to_ratio(self) -> Option<Ratio<i64>> {
        let digits = i64::try_from(self.digits).ok().filter(|&digits| digits != i64::MIN)?;
        let power = 10i64.checked_pow(self.exponent.unsigned_abs())?;
        Some(if self.exponent < 0 {
            Ratio::new(digits, power)
        } else {
            digits.checked_mul(power)?.into()
        })
    }

    /// Times 10^decimals, and rounded half away from zero. What is too large for any field stays so.
    pub(super) fn scaled(self, decimals: u32) -> i128 {
        let shift = (self.exponent + decimals as i32).clamp(-30, 12);
        let (digits, power) = (self.digits, 10i128.pow(shift.unsigned_abs()));
        if shift >= 0 { digits * power } else { (digits + digits.signum() * power / 2) / power }
    }
}
