//! The rates that a design asks for, in exact fractions.

use super::bounded::{self, Bounded};
use super::entry::Entry;
use super::error::{Error, Fault, Place};
use super::ids::ClusterId;
use super::limits::{self, Limit};
use crate::words::{Joined, Say, Sentence, Symbol, say};
use itertools::Itertools;
use num_bigint::BigUint;
use num_integer::Integer;
use num_rational::Ratio;
use num_traits::{One, ToPrimitive};
use serde::de::{self, value::MapAccessDeserializer};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::{fmt, str::FromStr};

/// Symbols sent for each symbol of a gradient. It parses from, and prints as, `1/3`.
pub type Rate = Ratio<BigUint>;

/// A rate to six decimals, to draw it by.
pub fn approximately(rate: &Rate) -> f64 {
    (rate.numer() * 1_000_000u32 / rate.denom()).to_f64().unwrap_or(0.0) / 1e6
}

/// The most that a relay may send, and the most that a user of each cluster may.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(into = "RatesFile", from = "RatesFile")]
pub struct LinkRates {
    /// R1.
    pub relay: Rate,
    /// R2 of each cluster.
    pub users: Vec<Rate>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Rates {
    #[serde(flatten)]
    pub links: LinkRates,
    /// n/m: symbols of source key for each symbol of a gradient.
    #[serde(serialize_with = "as_text")]
    pub key: Rate,
}

/// A fraction, in a string.
pub(crate) fn as_text<S: Serializer>(
    value: &impl fmt::Display,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_str(value)
}

pub(crate) fn from_text<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Rate, D::Error> {
    String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
}

/// The links that share one rate, written `"relay"` or as a cluster's number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub enum Link {
    /// From the relays to the server: R1.
    #[serde(rename = "relay")]
    Relays,
    /// From the users of a cluster to their relay: its R2.
    #[serde(untagged)]
    Users(ClusterId),
}

/// The rates to build at, in place of the paper's.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RateChoice {
    /// The least rates of the table and the budgets, as they are after any edit.
    Least,
    Given(LinkRates),
}

impl LinkRates {
    pub(crate) fn ones(clusters: usize) -> Self {
        Self { relay: Rate::one(), users: vec![Rate::one(); clusters] }
    }

    /// Reads R1 and then the R2 of each cluster, as `1, 1/3, 1/2`. One R2 serves for all clusters.
    pub fn parse(text: &str, clusters: usize) -> Result<Self, Error> {
        let invalid = |cause: String| Error::Invalid { place: "rates".into(), cause };
        let rates = text
            .split([',', ';'])
            .map(|text| WrittenRate::from_str(text.trim()).map(|rate| rate.0));
        let mut users: Vec<Rate> = rates.try_collect().map_err(invalid)?;
        let relay = users.remove(0);
        if let [each] = &users[..] {
            users = vec![each.clone(); clusters];
        }
        let rates = Self { relay, users };
        rates.validate(clusters).map(|()| rates)
    }

    /// Refuses them unless there is an R2 for each of so many clusters.
    pub(crate) fn validate(&self, clusters: usize) -> Result<(), Error> {
        let given = self.users.len();
        Fault::RateCount(given, clusters).unless(given == clusters, Place::Field("rates"))
    }

    /// R1, then each R2.
    pub fn iter(&self) -> impl Iterator<Item = (Link, &Rate)> + Clone {
        let clusters = (0..).map(|u| Link::Users(ClusterId(u)));
        [(Link::Relays, &self.relay)].into_iter().chain(clusters.zip(&self.users))
    }

    pub fn of(&self, link: Link) -> &Rate {
        match link {
            Link::Relays => &self.relay,
            Link::Users(u) => &self.users[u.0],
        }
    }

    pub fn with(&self, link: Link, rate: Rate) -> Self {
        let mut rates = self.clone();
        *match link {
            Link::Relays => &mut rates.relay,
            Link::Users(u) => &mut rates.users[u.0],
        } = rate;
        rates
    }

    /// These with one rate, which is above 0, lowered by so little that only the cuts that carry
    /// exactly 1 can fall short. Any other has one of their `pieces` to spare.
    pub(crate) fn slightly_lower(&self, link: Link, pieces: &BigUint) -> Self {
        let little = Rate::new(1u32.into(), pieces * (2 * limits::USERS.most));
        self.with(link, self.of(link) - little)
    }

    /// The fewest pieces of a gradient in which every rate is whole: m.
    pub(crate) fn pieces(&self) -> BigUint {
        self.iter()
            .map(|(_, rate)| rate.denom())
            .unique()
            .fold(BigUint::one(), |lcm, below| lcm.lcm(below))
    }

    /// m, R1·m and each R2·m.
    pub(crate) fn in_pieces(&self) -> (BigUint, BigUint, Vec<BigUint>) {
        let pieces = self.pieces();
        let whole = |rate: &Rate| &pieces / rate.denom() * rate.numer();
        let (relay, users) = (whole(&self.relay), self.users.iter().map(whole).collect());
        (pieces, relay, users)
    }

    /// As [`parse`](Self::parse) reads them.
    pub fn to_list(&self) -> String {
        self.iter().map(|(_, rate)| rate).join(", ")
    }
}

impl Link {
    pub fn symbol(self) -> Symbol {
        match self {
            Self::Relays => Symbol::new('R', 1),
            Self::Users(u) => Symbol { above: format!("({u})"), ..Symbol::new('R', 2) },
        }
    }
}

/// "R1 = 1; R2 = 1/3, 1/2". Many equal rates in a row are given once, with their number.
impl Say for LinkRates {
    fn say(&self) -> Sentence {
        let runs = self.users.iter().dedup_with_count().map(|(times, rate)| match times {
            ..=3 => std::iter::repeat_n(rate, times).join(", "),
            _ if times == self.users.len() => format!("{rate} each"),
            _ => format!("{rate} ({times} times)"),
        });
        say!("$R1$ = {}; $R2$ = {}", self.relay, runs.joined(", "))
    }
}

impl fmt::Display for LinkRates {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.say().fmt(f)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct RatesFile {
    relay: WrittenRate,
    #[serde(deserialize_with = "bounded::list")]
    users: Vec<WrittenRate>,
}

impl From<LinkRates> for RatesFile {
    fn from(LinkRates { relay, users }: LinkRates) -> Self {
        Self { relay: WrittenRate(relay), users: users.into_iter().map(WrittenRate).collect() }
    }
}

impl From<RatesFile> for LinkRates {
    fn from(RatesFile { relay, users }: RatesFile) -> Self {
        Self { relay: relay.0, users: users.into_iter().map(|rate| rate.0).collect() }
    }
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(into = "String", try_from = "Entry")]
struct WrittenRate(Rate);

impl Bounded for WrittenRate {
    const COUNT: Limit = limits::RELAYS;
}

impl From<WrittenRate> for String {
    fn from(rate: WrittenRate) -> Self {
        rate.0.to_string()
    }
}

impl TryFrom<Entry> for WrittenRate {
    type Error = String;

    fn try_from(entry: Entry) -> Result<Self, String> {
        let (above, below) = entry.parts();
        let above =
            u64::try_from(above).map_err(|_| Fault::NegativeRate(entry.to_string()).to_string())?;
        Ok(Self(Rate::new(above.into(), below.unsigned_abs().into())))
    }
}

impl FromStr for WrittenRate {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        text.parse::<Entry>()?.try_into()
    }
}

impl Serialize for RateChoice {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Least => serializer.serialize_str("least"),
            Self::Given(rates) => rates.serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for RateChoice {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ChoiceVisitor)
    }
}

struct ChoiceVisitor;

impl<'de> de::Visitor<'de> for ChoiceVisitor {
    type Value = RateChoice;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(r#""least", or rates such as {"relay": "1", "users": ["1/3", "1/2"]}"#)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<RateChoice, E> {
        (text == "least")
            .then_some(RateChoice::Least)
            .ok_or_else(|| E::invalid_value(de::Unexpected::Str(text), &self))
    }

    fn visit_map<A: de::MapAccess<'de>>(self, map: A) -> Result<RateChoice, A::Error> {
        LinkRates::deserialize(MapAccessDeserializer::new(map)).map(RateChoice::Given)
    }
}
