//! A prefilter as text.

use std::fmt::{self, Display, Formatter};

use super::{ByteRun, Filter, Prefilter};

impl Display for Prefilter {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (literal, way): (&dyn Display, _) = match self {
            Self::Everywhere => return f.write_str("everywhere, since no filter would pay"),
            Self::Once => return f.write_str("only where the search does, since it is anchored"),
            Self::OnceIf(first, last) => {
                f.write_str("only where the search does")?;
                first
                    .iter()
                    .try_for_each(|filter| write!(f, ", at {filter}"))?;
                return last
                    .iter()
                    .try_for_each(|last| write!(f, ", if the text ends in {last:?}"));
            }
            Self::At(filter) => return write!(f, "at {filter}"),
            Self::AtCharacter(filter) => {
                return write!(f, "at {filter}, and between the halves there");
            }
            Self::After(filter, _, lead) => return write!(f, "at +{lead} from {filter}"),
            Self::Before(filter, _, way, _) => (filter, way),
            Self::BeforeLineEnd(filter, way, _) => (
                &format!("the end of the text, or of a line at +1 from {filter}"),
                way,
            ),
            Self::BeforeEnd(_, way, _) => (&"the end of the text", way),
        };
        write!(f, "from {literal}, back over")?;
        way.iter().try_for_each(|ByteRun { bytes, width }| {
            let max = width.max.map_or(String::new(), |max| max.to_string());
            write!(f, " {bytes:?}{{{},{max}}}", width.min)
        })?;
        match self {
            Self::Before(.., Some(passed))
            | Self::BeforeLineEnd(.., Some(passed))
            | Self::BeforeEnd(.., Some(passed)) => {
                write!(f, ", on to {:?}", !*passed)
            }
            _ => Ok(()),
        }
    }
}

impl Display for Filter {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Probes(probes) => {
                let each = probes
                    .iter()
                    .map(|(offset, set)| format!("{set:?} at +{offset}"));
                write!(
                    f,
                    "the rarest bytes ({})",
                    each.collect::<Vec<_>>().join(", ")
                )
            }
            Self::Run(set, length) => write!(f, "a run of {length} of {set:?}"),
            Self::Hashed(length, _) => write!(f, "the hits of a hash of {length} bytes"),
            Self::HashedAfter(set, length, _) => {
                write!(f, "the hits of a hash of {length} bytes after {set:?}")
            }
            Self::Buckets(tables) => {
                let offsets: Vec<_> = tables.iter().map(|table| table.offset).collect();
                write!(f, "the hits of Teddy on offsets {offsets:?}")
            }
        }
    }
}
