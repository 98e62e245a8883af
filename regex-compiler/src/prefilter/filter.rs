//! Chooses the cheapest filter that passes every prefix.

use regex_typed_runtime::prefilter::Tail;
use regex_typed_runtime::scan::{MOST_UNROLLED, hash_slot};

use super::teddy::{Nibbles, buckets, teddy_time};
use crate::analysis::{ByteSet, Detail, Prefix, Width, literal_prefixes, narrow_bytes, prefixes};
use crate::hir::{AroundKind, Direction, Encoding, Hir};
use crate::ordered::sort;
use crate::rewrite::as_peek;

/// One vector operation, for each byte of text.
pub(super) const OPERATION_TIME: f64 = 0.003;
/// Hashing, for each byte of text.
const HASH_TIME: f64 = 0.35;
/// The table of a scan is kept sparse up to this many bytes, which fit in a processor's first cache.
/// With one slot in 64 taken, nearly every line of a text has a false hit.
const SPARSE_TABLE: usize = 1 << 15;
/// The attempts where a short text ends before a filter does, for each of its bytes.
const TAIL_TIME: f64 = 0.15;
/// A class in a filter is widened to this many ranges.
const MOST_RANGES: usize = 5;
pub(super) const MOST_PROBES: usize = 4;
const _: () = assert!(MOST_PROBES <= MOST_UNROLLED);
/// Neighbouring bytes of real text are not independent, so a further test removes less than its
/// frequency promises. Its frequency is raised to this power.
pub(super) const INDEPENDENCE: f64 = 0.75;

/// The same for a byte that makes up much of a literal, as in `=====>`. Where it occurs, it repeats.
const FILLER_INDEPENDENCE: f64 = 0.1;

/// The compile-time twin of the runtime's `Filter`, which documents each kind.
#[derive(Clone, Debug, PartialEq)]
pub enum Filter {
    Probes(Vec<(usize, ByteSet)>),
    Run(ByteSet, usize),
    Buckets(Vec<Nibbles>),
    Hashed(usize, Vec<u8>),
    HashedAfter(ByteSet, usize, Vec<u8>),
}

impl Filter {
    /// The highest offset that it reads before it can hold.
    fn reach(&self) -> usize {
        match self {
            Self::Probes(probes) => probes.last().map_or(0, |probe| probe.0),
            Self::Buckets(tables) => tables.last().map_or(0, |table| table.offset),
            Self::Run(_, length) | Self::Hashed(length, _) => length - 1,
            Self::HashedAfter(_, length, _) => *length,
        }
    }
}

/// The time that each position which passes the filter will cost.
#[derive(Clone, Copy)]
pub(super) struct Hit(pub f64);

/// What a filter looks for: the start of a sequence of nodes, after some bytes that lead up to it.
#[derive(Clone, Copy)]
pub(super) struct Target<'t> {
    pub lead: &'t [ByteSet],
    pub sequence: &'t [&'t Hir],
    pub encoding: Encoding,
    /// The filter may look at this many bytes even if some matches are shorter.
    pub least_reach: usize,
    pub alignment: Alignment,
}

/// Where a filter holds for a sequence that starts with a low surrogate.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Alignment {
    Sequence,
    /// Two bytes earlier. A low surrogate starts with a byte that is inside most characters, so a
    /// filter for it would stop all over a text in Greek or Chinese.
    Character,
}

impl Target<'_> {
    fn prefixes(self, detail: Detail) -> Vec<Prefix> {
        let mut all = prefixes(self.sequence, self.encoding, detail);
        if self.alignment == Alignment::Character {
            let mut whole = Vec::new();
            for prefix in &mut all {
                if !prefix.bytes.is_empty() && prefix.at(0).overlaps(ByteSet::CONTINUATION) {
                    let mut pair = prefix.clone();
                    let high_surrogate = [ByteSet::range(0xF0, 0xF4), ByteSet::CONTINUATION];
                    pair.bytes[0] = ByteSet::CONTINUATION;
                    pair.bytes.splice(..0, high_surrogate);
                    whole.push(pair);
                    prefix.bytes[0] = prefix.bytes[0] & !ByteSet::CONTINUATION;
                }
            }
            all.append(&mut whole);
        }
        all.iter_mut()
            .for_each(|prefix| drop(prefix.bytes.splice(..0, self.lead.iter().copied())));
        all
    }

    /// The bytes that can follow a match, if the sequence ends as with `\b` or `(?!\d)`.
    fn trail(self) -> Option<ByteSet> {
        match self.sequence.last()? {
            Hir::Around(last)
                if (last.direction, last.kind) == (Direction::Ahead, AroundKind::Negative) =>
            {
                Some(!narrow_bytes(as_peek(last)?, self.encoding))
            }
            _ => None,
        }
    }

    /// Whether a match can lie where the text is too short for the filter.
    pub fn tail(self, filter: &Filter) -> Tail {
        match filter.reach() < self.length() {
            true => Tail::Skipped,
            false => Tail::Tried,
        }
    }

    /// How many bytes every match has.
    fn length(self) -> usize {
        let widths = self
            .sequence
            .iter()
            .take(64)
            .map(|node| Width::of(node, self.encoding).min);
        self.lead.len() + widths.sum::<usize>()
    }
}

/// The best filter and its time for each byte. Costly analyses stop once they exceed `to_beat`.
pub(super) fn best_filter(target: Target, hit: Hit, to_beat: f64) -> Option<(Filter, f64)> {
    let prefixes = target.prefixes(Detail::Long);
    let length = target
        .length()
        .min(prefixes.iter().map(|prefix| prefix.bytes.len()).max()?);
    let columns = columns_of(&prefixes, length);
    let mut best = (None, to_beat);
    let mut consider = |rival: Option<(Filter, f64)>| {
        if let Some((filter, time)) = rival.filter(|rival| rival.1 < best.1) {
            best = (Some(filter), time);
        }
        best.1
    };
    consider(probes(&columns, hit));
    let mut least = consider(run(&columns, hit));
    if least > teddy_time(2) && length > 0 {
        let merged = prefixes.iter().any(|prefix| prefix.merged);
        let mut distinct = if merged {
            target.prefixes(Detail::Distinct)
        } else {
            prefixes
        };
        least = consider(buckets(
            &distinct,
            length.max(target.least_reach),
            hit,
            least,
        ));
        // Most of the `s` in a text do not end a word, as `\w+s\b` needs.
        if let Some(trail) = target.trail().filter(|_| least > 2.0 * TAIL_TIME) {
            for prefix in &mut distinct {
                prefix.end_before(trail);
            }
            let with_tail = |(filter, time)| (filter, time + TAIL_TIME);
            least = consider(probes(&columns_of(&distinct, length + 1), hit).map(with_tail));
            least = consider(buckets(&distinct, length + 3, hit, least - TAIL_TIME).map(with_tail));
        }
    }
    match *target.lead {
        [] if least > HASH_TIME => {
            let words = Words::hashed(target.sequence, length, target.encoding, Probed::AllAlong);
            consider(words.map(|words| words.anywhere(hit)));
        }
        [lead] if least > HASH_TIME / 2.0 && target.alignment == Alignment::Sequence => {
            let length = length.saturating_sub(1);
            let words = Words::hashed(target.sequence, length, target.encoding, Probed::AllAlong);
            consider(words.map(|words| words.after(lead, hit)));
        }
        _ => {}
    }
    Some((best.0?, best.1))
}

/// The bytes that can stand at each offset.
fn columns_of(prefixes: &[Prefix], length: usize) -> Vec<ByteSet> {
    let mut columns = vec![ByteSet::EMPTY; length];
    for prefix in prefixes {
        for (offset, column) in columns.iter_mut().enumerate() {
            *column = *column | prefix.at(offset);
        }
    }
    columns
}

/// The set as a filter tests it, the operations that takes, and the chance that a byte passes.
fn as_tested(set: ByteSet) -> (ByteSet, f64, f64) {
    let fewest = |set: ByteSet| {
        let ranges = set.case_folded().unwrap_or(set).ranges();
        ranges
            .iter()
            .map(|(low, high)| if low == high { 2 } else { 3 })
            .sum::<usize>()
    };
    let operations = fewest(set).min(fewest(!set));
    if operations <= 3 * MOST_RANGES {
        (set, 1.0 + operations as f64, set.frequency())
    } else {
        // The wider set may no longer show the text's script, and so look rarer.
        let wider = set.widened(MOST_RANGES);
        (
            wider,
            3.0 * MOST_RANGES as f64,
            wider.frequency().max(set.frequency()),
        )
    }
}

fn probes(columns: &[ByteSet], hit: Hit) -> Option<(Filter, f64)> {
    let tested = columns.iter().map(|&column| as_tested(column));
    let mut unused: Vec<_> = tested
        .enumerate()
        .map(|(offset, (set, work, frequency))| (offset, set, work, frequency))
        .collect();
    let is_filler = |set: ByteSet| {
        let count = columns.iter().filter(|&&column| column == set).count();
        matches!(set.ranges()[..], [(low, high)] if low == high)
            && count >= 4
            && 3 * count > columns.len()
    };
    let (mut chosen, mut rate, mut scan) = (Vec::<(usize, ByteSet)>::new(), 1.0, 0.0);
    while chosen.len() < MOST_PROBES {
        let with = |&(offset, set, work, frequency): &(usize, ByteSet, f64, f64)| {
            let distance = chosen.iter().map(|probe| probe.0.abs_diff(offset)).min();
            let power = distance.map_or(1.0, |d| {
                if chosen.iter().any(|probe| probe.1 == set) && is_filler(set) {
                    FILLER_INDEPENDENCE
                } else if d < 3 {
                    INDEPENDENCE
                } else {
                    INDEPENDENCE + 0.1
                }
            });
            (scan + work * OPERATION_TIME, rate * frequency.powf(power))
        };
        let time = |(scan, rate): (f64, f64)| scan + rate * hit.0;
        let Some((index, outcome)) = cheapest(unused.iter().map(with), time) else {
            break;
        };
        // The guess about one byte can be far off for some text, so a second is always worth having.
        let insures = chosen.len() == 1 && outcome.1 < rate * 0.25;
        if time(outcome) >= time((scan, rate)) && !insures {
            break;
        }
        let (offset, set, ..) = unused.swap_remove(index);
        chosen.push((offset, set));
        (scan, rate) = outcome;
    }
    sort(&mut chosen);
    (!chosen.is_empty()).then_some((Filter::Probes(chosen), scan + rate * hit.0))
}

pub(super) fn cheapest<T: Copy>(
    options: impl Iterator<Item = T>,
    time: impl Fn(T) -> f64,
) -> Option<(usize, T)> {
    options
        .enumerate()
        .min_by(|a, b| time(a.1).total_cmp(&time(b.1)))
}

fn run(columns: &[ByteSet], hit: Hit) -> Option<(Filter, f64)> {
    let all = columns
        .iter()
        .fold(ByteSet::EMPTY, |all, &column| all | column);
    let (set, work, frequency) = as_tested(all);
    let rate = frequency.powf(columns.len() as f64 * INDEPENDENCE);
    let scan = (work + 4.0) * OPERATION_TIME * 64.0 / (65 - columns.len()) as f64;
    (columns.len() > 2).then_some((Filter::Run(set, columns.len()), scan + rate * hit.0))
}

/// For matches of at least `length` bytes, if those are spelt out.
pub(super) fn hash_of_first_bytes(
    sequence: &[&Hir],
    length: usize,
    encoding: Encoding,
) -> Option<Filter> {
    let Words { length, table, .. } = Words::hashed(sequence, length, encoding, Probed::Once)?;
    Some(Filter::Hashed(length, table))
}

/// A table of the first bytes of many words.
struct Words {
    length: usize,
    table: Vec<u8>,
    /// The share of the positions that pass.
    rate: f64,
}

/// Where in a text a table is looked at.
#[derive(Clone, Copy)]
enum Probed {
    Once,
    AllAlong,
}

impl Words {
    fn hashed(
        sequence: &[&Hir],
        length: usize,
        encoding: Encoding,
        probed: Probed,
    ) -> Option<Self> {
        let spell = |length| Some((length, literal_prefixes(sequence, length, encoding)?));
        let length = Some(length).filter(|&length| length >= 3)?;
        let (length, words) = spell(length.min(8)).or_else(|| spell(4).filter(|_| length > 4))?;
        let largest = (1 << 16).max(8 * words.len().next_power_of_two());
        let slots = match probed {
            Probed::Once => 64 * words.len(),
            Probed::AllAlong => (64 * words.len()).max(SPARSE_TABLE.min(512 * words.len())),
        };
        let mut table = vec![0; slots.next_power_of_two().clamp(1 << 10, largest)];
        for &word in &words {
            let slot = hash_slot(word, table.len());
            table[slot] = 1;
        }
        // Real words that start alike, and collisions.
        let rate = words.len() as f64 * (0.1_f64.powi(length as i32) + 1.0 / table.len() as f64);
        Some(Self {
            length,
            table,
            rate,
        })
    }

    fn anywhere(self, hit: Hit) -> (Filter, f64) {
        (
            Filter::Hashed(self.length, self.table),
            HASH_TIME + self.rate * hit.0,
        )
    }

    fn after(self, lead: ByteSet, hit: Hit) -> (Filter, f64) {
        let (lead, work, frequency) = as_tested(lead);
        // Half of the words of a text are too short to pass, however long the list is.
        let rate = self.rate / (2.0 + 2.0 * self.rate);
        let time = work * OPERATION_TIME + frequency * (2.0 * HASH_TIME + rate * hit.0);
        (Filter::HashedAfter(lead, self.length, self.table), time)
    }
}
