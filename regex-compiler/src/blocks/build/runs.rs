//! Code for a run, which is a repeated class such as `[a-z]+`.
//!
//! A run is scanned at once. Where it has to give characters back, as in `.*x`, it scans for what must
//! follow.

use super::choices::Generator;
use super::fuel::Speed;
use super::{Builder, P};
use crate::analysis::{ByteSet, Class};
use crate::blocks::compose::{advance, block, is, set, when};
use crate::blocks::expression::Comparison::{AtMost, Greater, Less, Unequal};
use crate::blocks::expression::{Move, Pair, Scan, Test, Value};
use crate::blocks::statement::{Block, Label, Local, Statement};
use crate::hir::Direction;
use crate::plan::{Count, Expect, FirstBytes, Run, RunRole, Step, first_bytes_of};

/// Up to this many bytes, a byte loop beats a vector.
const SHORT_RUN: usize = 4;
/// Scanning for what follows pays only if that is rarer than this.
const RARE_ENOUGH: f64 = 0.35;
/// A scan for a byte that is this common stops so often that it tests a second one too.
const COMMON: f64 = 0.025;
/// Near the end of the text, a scan can test a pair for this many fewer positions.
const FARTHEST_OF_PAIR: usize = 4;

/// Code that scans the longest run, or fails.
struct Longest {
    code: Block,
    end: Local,
    /// Every character boundary from here up to `end` is the end of a long enough run.
    lowest: Value,
}

impl Builder<'_> {
    /// Passes exactly `count` members.
    pub(super) fn take(&mut self, class: &Class, count: usize, fail: Label) -> Block {
        let spend = (count > SHORT_RUN).then(|| self.spend_bytes(count.into()));
        match class {
            _ if count == 0 => Block::new(),
            Class::Narrow(_) => block![
                spend,
                fail.leave_if(is(extent(class, Some(count)), Less, P + count)),
                set(P, P + count),
            ],
            _ => block![spend, advance(Move::Characters(class.clone(), count), fail)],
        }
    }

    fn longest(&mut self, run: &Run, fail: Label) -> Longest {
        let Count { min, max, .. } = run.count;
        let counts_bytes = match run.class {
            Class::Narrow(_) => true,
            Class::Open(..) => min <= 1 && max.is_none(),
            Class::Mixed(..) => false,
        };
        let (taken, in_bytes) = if counts_bytes { (0, min) } else { (min, 0) };
        let end = self.local("end");
        let code = block![
            self.take(&run.class, taken, fail),
            Statement::Let(end, extent(&run.class, max.map(|max| max - taken))),
            match (max, counts_bytes) {
                _ if run.role == RunRole::Closing => Block::new(),
                (Some(..=SHORT_RUN), _) => Block::new(),
                (_, true) => self.spend_scan(P, end, Speed::Vectors),
                (_, false) => self.spend_scan(P, end, Speed::Characters),
            },
            (run.role == RunRole::Leading).then(|| set(Local::THROUGH, end)),
            (in_bytes > 0).then(|| fail.leave_if(is(end - P, Less, in_bytes))),
        ];
        let lowest = P + in_bytes;
        Longest { code, end, lowest }
    }

    pub(super) fn possessive_run(&mut self, run: &Run, fail: Label) -> Block {
        if run.count.max == Some(run.count.min) {
            return self.take(&run.class, run.count.min, fail);
        }
        let Longest { code, end, .. } = self.longest(run, fail);
        block![code, set(P, end)]
    }

    /// The ends from `floor` up to `ceiling`, which is excluded, are still to be tried.
    pub(super) fn greedy_run(&mut self, run: &Run, rest: &[Step], fail: Label) -> Generator {
        let (floor, ceiling) = (self.local("floor"), self.local("ceiling"));
        let Longest { code, end, lowest } = self.longest(run, fail);
        let has_more = is(ceiling, Greater, floor);
        let next = rare(first_bytes_of(rest));
        let retreat = next.map(|next| {
            let (passed, top) = (!next.bytes, Value::from(ceiling));
            let back = |scan: Scan, from| block![set(ceiling, scan.with(&[floor.into(), from]))];
            match (next.end, pair(rest)) {
                (Expect::Yes, _) => when(
                    is(ceiling, AtMost, Value::TextLength),
                    back(Scan::RunBack(passed), top),
                ),
                (Expect::No, Some(pair)) => back(Scan::PairBack { pair, passed }, top),
                (Expect::No, None) => back(Scan::RunBack(passed), top.min(Value::TextLength)),
            }
        });
        let can_stop_inside = !matches!(run.class, Class::Narrow(_))
            && next.is_none_or(|next| next.bytes.overlaps(ByteSet::CONTINUATION));
        let align = can_stop_inside.then(|| {
            let aligned = self.label("align");
            let is_inside = Test::Inside(self.encoding, Box::new(ceiling - 1));
            let body = block![
                aligned.leave_if(!has_more.clone().and(is_inside)),
                set(ceiling, ceiling - 1)
            ];
            Statement::Loop(aligned, body)
        });
        Generator {
            start: block![code, set(floor, lowest), set(ceiling, end + 1)],
            next: block![
                retreat,
                align,
                fail.leave_if(!has_more.clone()),
                set(ceiling, ceiling - 1),
                set(P, ceiling),
            ],
            has_more,
            state: vec![floor, ceiling],
        }
    }

    /// `ahead` is the next end to try, or `UNSET` after the last.
    pub(super) fn lazy_run(&mut self, run: &Run, rest: &[Step], fail: Label) -> Generator {
        let Count { min, max, .. } = run.count;
        let ahead = self.local("ahead");
        let (has_more, mut state) = (is(ahead, Unequal, Value::Unset), vec![ahead]);
        let mut start = block![self.take(&run.class, min, fail), set(ahead, P)];
        // No end before a byte that cannot start what follows is worth trying.
        let passed = rare(first_bytes_of(rest)).map(|next| passed_bytes(&run.class, next));
        let no_more = || block![set(ahead, Value::Unset)];
        let mut step = match run.class {
            Class::Narrow(_) => Statement::If(
                Test::Beside(Direction::Ahead, run.class.clone(), P),
                [block![set(ahead, P + 1)], no_more()],
            ),
            _ => {
                let one = Move::Characters(run.class.clone(), 1);
                Statement::Try(ahead, one, [Block::new(), no_more()])
            }
        };
        let scan = match max {
            None => passed.map(|passed| scan_ahead(run, passed, rest).with(&[P.into()])),
            Some(max) => {
                let limit = self.local("limit");
                start.push(set(limit, extent(&run.class, Some(max - min))));
                start.extend(self.spend_scan(P, limit, Speed::Characters));
                step = Statement::If(is(P, Less, limit), [block![step], no_more()]);
                state.push(limit);
                passed
                    .map(|passed| Scan::RunUpTo(Class::Narrow(passed)).with(&[P.into(), limit - P]))
            }
        };
        let next = block![
            fail.leave_if(!has_more.clone()),
            set(P, ahead),
            scan.map(|scan| block![set(P, scan), self.spend_scan(ahead, P, Speed::Vectors)]),
            (run.role == RunRole::Leading).then(|| set(Local::THROUGH, P)),
            step,
        ];
        Generator {
            start,
            next,
            has_more,
            state,
        }
    }
}

/// The end of up to `max` members from `p`.
fn extent(class: &Class, max: Option<usize>) -> Value {
    let scan = match (class, max) {
        (Class::Narrow(_) | Class::Open(..), None) if separates_words(class.narrow()) => {
            Scan::BriefRun(class.sure_bytes())
        }
        (Class::Open(..), None) => Scan::Run(Class::Narrow(class.sure_bytes())),
        (_, None) => Scan::Run(class.clone()),
        (Class::Narrow(bytes), Some(..=SHORT_RUN)) => Scan::ShortRun(*bytes),
        (_, Some(_)) => Scan::RunUpTo(class.clone()),
    };
    match max {
        Some(max) => scan.with(&[P.into(), max.into()]),
        None => scan.with(&[P.into()]),
    }
}

/// For the first end of a lazy run that is worth trying. `passed` holds the members that cannot
/// start the rest.
fn scan_ahead(run: &Run, passed: ByteSet, rest: &[Step]) -> Scan {
    let class = run.class.passable_bytes();
    match pair(rest).filter(|_| is_simple(class)) {
        Some(pair) => Scan::PairAhead {
            pair,
            class,
            passed,
        },
        None => Scan::Run(Class::Narrow(passed)),
    }
}

/// The first byte of the window that opens the rest, and its rarest other, if the first is
/// common. The first keeps a scan from stopping inside a character.
fn pair(rest: &[Step]) -> Option<Pair> {
    let is_edge = |step: &&Step| matches!(step, Step::Open(_) | Step::Close(_));
    let Step::Window(sets) = rest.iter().find(|step| !is_edge(step))? else {
        return None;
    };
    let (mut offset, mut least) = (0, RARE_ENOUGH);
    for (index, set) in sets.iter().enumerate().take(FARTHEST_OF_PAIR + 1).skip(1) {
        if set.frequency() < least && is_simple(*set) {
            (offset, least) = (index, set.frequency());
        }
    }
    (offset > 0 && sets[0].frequency() >= COMMON && is_simple(sets[0])).then_some(Pair(
        sets[0],
        offset,
        sets[offset],
    ))
}

/// Whether a vector tests the set in a few operations.
fn is_simple(set: ByteSet) -> bool {
    set.ranges().len() <= 4
}

/// Whether the set is like `\s` or `\W`, whose runs mostly have one byte.
fn separates_words(set: ByteSet) -> bool {
    let spaces = ByteSet::range(b'\t', b'\r') | ByteSet::single(b' ');
    let alphanumeric =
        ByteSet::range(b'0', b'9') | ByteSet::range(b'a', b'z') | ByteSet::range(b'A', b'Z');
    set.overlaps(spaces) && !set.overlaps(alphanumeric)
}

fn rare(next: Option<FirstBytes>) -> Option<FirstBytes> {
    next.filter(|next| (next.bytes & !ByteSet::NOT_ASCII).frequency() < RARE_ENOUGH)
}

/// The bytes that a lazy run of the class can scan past when `next` must follow it.
fn passed_bytes(class: &Class, next: FirstBytes) -> ByteSet {
    // A low surrogate starts with a byte that is inside most characters, so a scan cannot find it.
    if next.bytes.overlaps(ByteSet::CONTINUATION) {
        class.narrow() & !next.bytes
    } else {
        class.passable_bytes() & !next.bytes
    }
}
