//! Every kernel, on every instruction set, against a byte-by-byte reading of what it promises.
//! Each text lies against a guard page.

use std::vec::Vec;

use super::any_byte::any_byte_with;
use super::lanes::lanes_match_with;
use super::vector::guard::at_each_edge;
use super::vector::portable::Portable;
use super::vector::{Baseline, NarrowVectors};
use super::{
    Block, ByteClass, Filter, Filtered, LastBytes, Nibbles, Pair, Probe, hash_slot, next_block,
};

const LETTER: ByteClass = ByteClass::of(b"az", 0x20, b"");
const NOT_QUOTE: ByteClass = ByteClass::except(b"\"\"", 0, b"");
const EXTREMES: ByteClass = ByteClass::of(b"\x00\x01\x7f\x80\xfe\xff", 0, b"");
const ALMOST_ALL: ByteClass = ByteClass::of(b"\x00\xfe", 0, b"");
const CLASSES: [ByteClass; 4] = [LETTER, NOT_QUOTE, EXTREMES, ALMOST_ALL];

/// Texts of every length up to two blocks, and some longer, each mostly of one byte.
fn texts() -> impl Iterator<Item = Vec<u8>> {
    const BYTES: &[u8] = b"aZ\"@[`{\x00\x02\x7f\x80\xfe\xffb";
    let mut state = 1_u32;
    let mut random = move |bound: usize| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (state >> 8) as usize % bound
    };
    (0..170)
        .chain((170..420).step_by(5))
        .flat_map(|len| [2, 40].map(|odds| (len, odds)))
        .map(move |(len, odds)| {
            let usual = BYTES[random(BYTES.len())];
            (0..len)
                .map(|_| {
                    if random(odds) == 0 {
                        BYTES[random(BYTES.len())]
                    } else {
                        usual
                    }
                })
                .collect()
        })
}

fn for_each_text(mut check: impl FnMut(&[u8])) {
    texts().for_each(|text| at_each_edge(&text, &mut check));
}

#[test]
#[cfg(any(
    target_arch = "x86_64",
    target_arch = "aarch64",
    target_arch = "wasm32"
))]
fn the_target_has_its_own_kernels() {
    let name = core::any::type_name::<Baseline>();
    assert!(!name.ends_with("Portable"), "this build has {name}");
}

fn check_runs(set: impl NarrowVectors) {
    for_each_text(|text| {
        for (class, at) in CLASSES
            .iter()
            .flat_map(|c| (0..=text.len()).map(move |at| (c, at)))
        {
            let last = set.load_last(text);
            let end = at + text[at..].iter().take_while(|&&b| class.has(b)).count();
            assert_eq!(
                class.run_with(set, text, last, at, None),
                end,
                "{text:?} from {at}"
            );
            assert_eq!(class.run_in_loop(text, at), end);
            assert_eq!(class.brief_run(text, LastBytes::of(text), at), end);
            let limit = text.len().min(at + 20);
            assert_eq!(
                class.run_with(set, text, last, at, Some(limit)).min(limit),
                end.min(limit)
            );
            let start = at
                - text[..at]
                    .iter()
                    .rev()
                    .take_while(|&&b| class.has(b))
                    .count();
            for floor in [0, at / 2, at] {
                assert_eq!(
                    class.run_back_with(set, text, last, floor, at),
                    start.max(floor)
                );
            }
        }
    });
}

#[test]
fn runs_end_at_the_first_outsider() {
    check_runs(Baseline);
    check_runs(Portable);
}

#[test]
fn a_scan_stops_at_the_first_of_three_bytes() {
    let wanted = [b'"', 0xFF, 0];
    for_each_text(|text| {
        for at in 0..=text.len() {
            let end = at
                + text[at..]
                    .iter()
                    .take_while(|b| !wanted.contains(b))
                    .count();
            assert_eq!(any_byte_with(Baseline, text, at, wanted), end);
            assert_eq!(any_byte_with(Portable, text, at, wanted), end);
        }
    });
}

#[test]
fn each_lane_has_its_own_ranges() {
    let ranges = [
        *b"0000000000000\x80a-",
        [9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 127, 5, 0],
    ]
    .concat();
    for lane in 0..16 {
        for byte in 0..=u8::MAX {
            let mut window = *b"0123456789012\xf0c-";
            window[lane] = byte;
            let expected = byte.wrapping_sub(ranges[lane]) <= ranges[16 + lane];
            at_each_edge(&window, |window| {
                assert_eq!(lanes_match_with(Baseline, window, &ranges), expected);
                assert_eq!(lanes_match_with(Portable, window, &ranges), expected);
            });
        }
    }
}

#[test]
fn a_short_window_fills_the_lanes_from_both_ends() {
    let ranges = [[b'0'; 16], [9; 16]].concat();
    for (len, odd) in (8..16).flat_map(|len| (0..=len).map(move |odd| (len, odd))) {
        let window = Vec::from_iter((0..len).map(|at| if at == odd { b':' } else { b'9' }));
        at_each_edge(&window, |window| {
            assert_eq!(lanes_match_with(Baseline, window, &ranges), odd == len);
        });
    }
}

fn holds(filter: &Filter, text: &[u8], at: usize) -> bool {
    match filter {
        Filter::Probes(probes) => probes.iter().all(|probe| probe.1.is_at(text, at + probe.0)),
        Filter::Run(class, len) => (at..at + len).all(|at| class.is_at(text, at)),
        Filter::Hashed(length, table) => text.get(at..at + length).is_some_and(|bytes| {
            let word = bytes
                .iter()
                .rev()
                .fold(0, |word, &byte| word << 8 | u64::from(byte | 0x20));
            table[hash_slot(word, table.len())] == 1
        }),
        Filter::HashedAfter(class, length, table) => {
            class.is_at(text, at) && holds(&Filter::Hashed(*length, table), text, at + 1)
        }
        Filter::Buckets(tables) => {
            let buckets = |Nibbles(offset, low, high): &Nibbles| {
                text.get(at + offset)
                    .map_or(0, |&b| low[b as usize & 15] & high[b as usize >> 4])
            };
            tables.iter().map(buckets).fold(0xFF, |a, b| a & b) != 0
        }
    }
}

fn check_filters(next_block: impl Fn(&Filter, &[u8], usize) -> Block) {
    const LOW: &[u8; 16] = &[4, 1, 3, 0, 0, 0, 0, 0, 0, 0, 2, 0, 0, 0, 4, 4];
    const HIGH: &[u8; 16] = &[0, 0, 2, 0, 0, 2, 1, 0, 4, 0, 0, 0, 0, 0, 0, 4];
    const FILTERS: &[Filter] = &[
        Filter::Probes(&[Probe(0, EXTREMES)]),
        Filter::Probes(&[Probe(1, NOT_QUOTE), Probe(3, LETTER), Probe(31, ALMOST_ALL)]),
        Filter::Probes(&[Probe(2, EXTREMES), Probe(3, LETTER)]),
        Filter::Hashed(3, &[0, 1, 0, 0]),
        Filter::Hashed(8, &[0, 0, 0, 0, 0, 1, 0, 0]),
        Filter::HashedAfter(NOT_QUOTE, 3, &[0, 1, 0, 0]),
        Filter::HashedAfter(LETTER, 8, &[0, 1]),
        Filter::Run(LETTER, 7),
        Filter::Run(NOT_QUOTE, 32),
        Filter::Buckets(&[Nibbles(0, LOW, HIGH), Nibbles(5, LOW, HIGH)]),
    ];
    for_each_text(|text| {
        for filter in FILTERS {
            let (mut found, mut from) = (Vec::new(), 0);
            while let Block {
                base,
                hits: hits @ 1..,
            } = next_block(filter, text, from)
            {
                found.extend(
                    (0..64)
                        .filter(|bit| hits >> bit & 1 != 0)
                        .map(|bit| base + bit),
                );
                from = found[found.len() - 1] + 1;
            }
            let expected: Vec<_> = (0..text.len())
                .filter(|&at| holds(filter, text, at))
                .collect();
            assert_eq!(found, expected, "{filter:?} in {text:?}");
        }
    });
}

#[test]
fn filters_find_exactly_their_positions() {
    check_filters(|filter, text, from| filter.next_block_narrow(Baseline, text, from));
    check_filters(|filter, text, from| filter.next_block_narrow(Portable, text, from));
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(avx2) = super::vector::x86::Avx2::detect() {
        check_filters(|filter, text, from| filter.next_block_avx2(avx2, text, from));
    }
}

fn check_walks<F: Filtered>() {
    for_each_text(|text| {
        for jump in [1, 7, 33, 64, 65, 128, 129] {
            let (mut block, mut from) = (Block::NONE, 0);
            while from <= text.len() {
                let expected = (from..text.len()).find(|&at| holds(&F::FILTER, text, at));
                let found = block.next(text, from, &F::FILTER, next_block::<F>);
                assert_eq!(found, expected, "from {from} by {jump} in {text:?}");
                from = found.unwrap_or(from) + jump;
            }
        }
    });
}

#[test]
fn a_walk_over_blocks_finds_the_next_hit_after_any_jump() {
    struct Pair;
    impl Filtered for Pair {
        const FILTER: Filter = Filter::Probes(&[Probe(2, EXTREMES), Probe(3, LETTER)]);
    }
    struct LongRun;
    impl Filtered for LongRun {
        const FILTER: Filter = Filter::Run(NOT_QUOTE, 32);
    }
    check_walks::<Pair>();
    check_walks::<LongRun>();
}

fn check_pairs(set: impl NarrowVectors, offset: usize) {
    const QUOTE: ByteClass = ByteClass::of(b"\"\"", 0, b"");
    const PASSED: ByteClass = ByteClass::except(b"\"\"\xff\xff", 0, b"");
    for_each_text(|text| {
        let pair = Pair(&QUOTE, offset, &LETTER);
        let holds = |at: usize| QUOTE.is_at(text, at) && LETTER.is_at(text, at + offset);
        for at in 0..=text.len() {
            // A scan may stop short of the pair, but only where its first byte stands.
            let end = pair.ahead_with(set, &ALMOST_ALL, &PASSED, text, set.load_last(text), at);
            let is_passable = |at| !holds(at) && ALMOST_ALL.is_at(text, at);
            assert!((at..end).all(is_passable), "{text:?} from {at}");
            assert!(end >= at && !PASSED.is_at(text, end), "{text:?} from {at}");

            let floor = at / 3;
            let after = pair.back_with(set, &NOT_QUOTE, text, floor, at + 1);
            assert!(!(after..=at).any(holds), "{text:?} back from {at}");
            let stops_well = after > floor && QUOTE.is_before(text, after);
            assert!(
                after <= at + 1 && (after == floor || stops_well),
                "{text:?} back from {at}"
            );
        }
    });
}

#[test]
fn a_scan_for_a_pair_passes_none() {
    for offset in [1, 4] {
        check_pairs(Baseline, offset);
        check_pairs(Portable, offset);
    }
}
