//! Builds the masks of Teddy: a filter that sorts several prefixes into eight buckets, and looks up
//! each half of a byte in a table of the buckets that allow it.

use super::filter::{Filter, Hit, INDEPENDENCE, MOST_PROBES, OPERATION_TIME, cheapest};
use crate::analysis::{ByteSet, Prefix};
use crate::ordered::{sort, sort_by};

const BUCKETS: usize = 8;

#[derive(Clone, Debug, PartialEq)]
pub struct Nibbles {
    pub offset: usize,
    pub low: [u8; 16],
    pub high: [u8; 16],
}

pub(super) fn teddy_time(offsets: usize) -> f64 {
    (3 + 7 * offsets) as f64 * OPERATION_TIME
}

/// Teddy, if it can take less than `to_beat`.
pub(super) fn buckets(
    prefixes: &[Prefix],
    length: usize,
    hit: Hit,
    to_beat: f64,
) -> Option<(Filter, f64)> {
    let length = length.min(12);
    let prefixes = most_general(prefixes, length);
    let frequencies = |prefix: &&Prefix| (0..length).map(|at| prefix.at(at).frequency()).collect();
    let frequencies: Vec<Vec<f64>> = prefixes.iter().map(frequencies).collect();

    // Choose the offsets as if each prefix had a bucket of its own, and crowding made up the rest.
    let crowding = (prefixes.len() as f64 / BUCKETS as f64).max(1.0).sqrt();
    let (mut offsets, mut rates) = (Vec::new(), vec![1.0; prefixes.len()]);
    let mut time = f64::MAX;
    while offsets.len() < MOST_PROBES {
        let power = if offsets.is_empty() {
            1.0
        } else {
            INDEPENDENCE
        };
        let factor = |row: &[f64], at: usize| {
            (row[at] * if offsets.is_empty() { 1.0 } else { crowding })
                .min(1.0)
                .powf(power)
        };
        let rate = |at: usize| {
            rates
                .iter()
                .zip(&frequencies)
                .map(|(r, row)| r * factor(row, at))
                .sum::<f64>()
        };
        let unused = (0..length).filter(|at| !offsets.contains(at));
        let Some((_, (at, rate))) = cheapest(unused.map(|at| (at, rate(at))), |option| option.1)
        else {
            break;
        };
        if teddy_time(offsets.len() + 1) + rate * hit.0 >= time {
            break;
        }
        time = teddy_time(offsets.len() + 1) + rate * hit.0;
        rates = rates
            .iter()
            .zip(&frequencies)
            .map(|(r, row)| r * factor(row, at))
            .collect();
        offsets.push(at);
    }
    if time >= to_beat * 2.0 {
        return None;
    }
    sort(&mut offsets);

    let mut order: Vec<usize> = (0..prefixes.len()).collect();
    sort_by(&mut order, |&a, &b| rates[b].total_cmp(&rates[a]));
    let mut buckets = [(); BUCKETS].map(|()| Bucket::empty(offsets.len()));
    for prefix in order.into_iter().map(|index| prefixes[index]) {
        let halves: Vec<NibbleSets> = offsets
            .iter()
            .map(|&at| NibbleSets::of(prefix.at(at)))
            .collect();
        let joined = buckets.each_ref().map(|bucket| bucket.with(&halves));
        let growth = joined
            .iter()
            .zip(&buckets)
            .map(|(new, old)| new.rate - old.rate);
        let (index, _) = cheapest(growth, |growth| growth)?;
        buckets[index] = joined[index].clone();
    }
    let table = |column: usize, half: fn(NibbleSets) -> u16| {
        std::array::from_fn(|nibble| {
            let allows = |index: usize| half(buckets[index].columns[column]) >> nibble & 1 != 0;
            (0..BUCKETS)
                .filter(|&index| allows(index))
                .map(|index| 1 << index)
                .sum()
        })
    };
    let tables = offsets.iter().enumerate().map(|(column, &offset)| Nibbles {
        offset,
        low: table(column, |halves| halves.low),
        high: table(column, |halves| halves.high),
    });
    let rate: f64 = buckets.iter().map(|bucket| bucket.rate).sum();
    Some((
        Filter::Buckets(tables.collect()),
        teddy_time(offsets.len()) + rate.min(1.0) * hit.0,
    ))
}

/// Without those that pass nothing which another does not, as `19` beside `\d`.
fn most_general(prefixes: &[Prefix], length: usize) -> Vec<&Prefix> {
    let covers = |a: &Prefix, b: &Prefix| (0..length).all(|at| !b.at(at).overlaps(!a.at(at)));
    let mut kept: Vec<&Prefix> = Vec::new();
    for prefix in prefixes {
        if !kept.iter().any(|known| covers(known, prefix)) {
            kept.retain(|known| !covers(prefix, known));
            kept.push(prefix);
        }
    }
    kept
}

/// A bit for each value that occurs as the low or high half of a byte. A bucket passes every
/// combination of the two.
#[derive(Clone, Copy, Default, PartialEq)]
struct NibbleSets {
    low: u16,
    high: u16,
}

impl NibbleSets {
    fn of(set: ByteSet) -> Self {
        let rows = set.rows();
        let high = (0..16)
            .filter(|&row| rows[row] != 0)
            .map(|row| 1 << row)
            .sum();
        Self {
            low: rows.iter().fold(0, |all, row| all | row),
            high,
        }
    }

    fn frequency(self) -> f64 {
        let row = |row: usize| {
            if self.high >> row & 1 != 0 {
                self.low
            } else {
                0
            }
        };
        ByteSet::from_rows(std::array::from_fn(row)).frequency()
    }
}

#[derive(Clone)]
struct Bucket {
    columns: Vec<NibbleSets>,
    rate: f64,
}

impl Bucket {
    fn empty(columns: usize) -> Self {
        Self {
            columns: vec![NibbleSets::default(); columns],
            rate: 0.0,
        }
    }

    fn with(&self, prefix: &[NibbleSets]) -> Self {
        let unite = |(a, b): (&NibbleSets, &NibbleSets)| NibbleSets {
            low: a.low | b.low,
            high: a.high | b.high,
        };
        let columns: Vec<NibbleSets> = self.columns.iter().zip(prefix).map(unite).collect();
        if columns == self.columns {
            return self.clone();
        }
        let frequencies = columns.iter().map(|halves| halves.frequency());
        let (product, rarest) = frequencies.fold((1.0, 1.0_f64), |(p, r), f| (p * f, r.min(f)));
        Self {
            columns,
            rate: product.powf(INDEPENDENCE) * rarest.powf(1.0 - INDEPENDENCE),
        }
    }
}
