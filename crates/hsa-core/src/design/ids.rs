//! Indices of clusters, users and datasets. They count from 0 in memory and from 1 in every
//! file and text.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::fmt;

macro_rules! index {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
        #[serde(into = "usize")]
        pub struct $name(pub usize);

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                super::bounded::whole::<D, usize>(deserializer)?.try_into().map_err(de::Error::custom)
            }
        }

        impl TryFrom<usize> for $name {
            type Error = &'static str;

            fn try_from(number: usize) -> Result<Self, Self::Error> {
                number.checked_sub(1).map(Self).ok_or("numbers count from 1, so 0 names nothing")
            }
        }

        impl From<$name> for usize {
            fn from(index: $name) -> usize {
                index.0 + 1
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                usize::from(*self).fmt(f)
            }
        }
    };
}

index! {
    /// A cluster and its relay: the paper's u.
    ClusterId
}
index! {
    /// A user's place in its cluster: the paper's v.
    Seat
}
index! {
    /// A dataset: the paper's k.
    DatasetId
}

/// User (u,v), written `[u, v]` in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(expecting = "a user as [cluster, user]")]
pub struct UserId(pub ClusterId, pub Seat);

impl fmt::Display for UserId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({},{})", self.0, self.1)
    }
}

/// A party that receives messages, written `"server"` or as a relay's number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Observer {
    Relay(ClusterId),
    Server,
}

impl Observer {
    pub(crate) fn cluster(self) -> Option<ClusterId> {
        if let Self::Relay(cluster) = self { Some(cluster) } else { None }
    }
}

impl Serialize for Observer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Relay(cluster) => cluster.serialize(serializer),
            Self::Server => serializer.serialize_str("server"),
        }
    }
}

impl<'de> Deserialize<'de> for Observer {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ObserverVisitor)
    }
}

struct ObserverVisitor;

impl de::Visitor<'_> for ObserverVisitor {
    type Value = Observer;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("\"server\" or a relay's number")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Observer, E> {
        match text {
            "server" => Ok(Observer::Server),
            _ => Err(E::invalid_value(de::Unexpected::Str(text), &self)),
        }
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<Observer, E> {
        let number = usize::try_from(number).map_err(E::custom)?;
        ClusterId::try_from(number).map(Observer::Relay).map_err(E::custom)
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<Observer, E> {
        let wrong = |_| E::invalid_value(de::Unexpected::Signed(number), &self);
        let number = u64::try_from(number).map_err(wrong)?;
        self.visit_u64(number)
    }
}
