//! Repeated classes: scanned at once, and retried by scanning for what must follow.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::choices::Generator;
use super::function::{Function, Speed};
use super::label::Label;
use super::number;
use super::steps::advance;
use crate::analysis::{ByteSet, Class};
use crate::plan::{Count, Expect, Next, Run, RunRole, Step, next_of};

/// Up to this many bytes, a byte loop beats a vector.
const SHORT_RUN: usize = 4;
/// Scanning for what follows pays only if that is rarer than this.
const RARE_ENOUGH: f64 = 0.35;
/// A scan for a byte that is this common stops so often that it tests a second one too.
const COMMON: f64 = 0.025;
/// Near the end of the text, a scan can test a pair for this many fewer positions.
const FARTHEST_OF_PAIR: usize = 4;

impl Function<'_> {
    /// Passes exactly `count` members.
    pub fn take(&mut self, class: &Class, count: usize, fail: &Label) -> TokenStream {
        let wanted = number(count);
        let spend = self
            .spend_bytes(quote!(#wanted))
            .filter(|_| count > SHORT_RUN);
        match (class, count) {
            (_, 0) => TokenStream::new(),
            (Class::Narrow(_), _) => {
                let end = self.extent(class, Some(count));
                let too_few = fail.leave_if(quote!(#end - p < #wanted));
                quote!(#spend #too_few p += #wanted;)
            }
            (_, 1) => {
                let class = self.constants.class(class);
                advance(quote!(#class.step(text, p)), fail)
            }
            _ => {
                let class = self.constants.class(class);
                let advance = advance(quote!(#class.steps(text, p, #wanted)), fail);
                quote!(#spend #advance)
            }
        }
    }

    /// The end of up to `max` members from `p`.
    fn extent(&mut self, class: &Class, max: Option<usize>) -> TokenStream {
        let name = match (class, max) {
            (Class::Open(..), None) => self.constants.bytes(class.sure_bytes()),
            _ => self.constants.class(class),
        };
        match (class, max.map(|max| (max, number(max)))) {
            (Class::Narrow(_) | Class::Open(..), None) if separates_words(class.narrow()) => {
                quote!(#name.brief_run(text, p))
            }
            (_, None) => quote!(#name.run(text, p)),
            (Class::Narrow(_), Some((..=SHORT_RUN, max))) => quote!(#name.short_run(text, p, #max)),
            (_, Some((_, max))) => quote!(#name.run_up_to(text, p, #max)),
        }
    }

    /// Sets `end` to the end of the longest run, or fails. Also returns a position from which every
    /// character boundary up to `end` is the end of a long enough run.
    fn longest(&mut self, run: &Run, fail: &Label) -> (TokenStream, TokenStream) {
        let Count { min, max, .. } = run.count;
        let counts_bytes = match run.class {
            Class::Narrow(_) => true,
            Class::Open(..) => min <= 1 && max.is_none(),
            Class::Mixed(..) => false,
        };
        let (taken, in_bytes) = if counts_bytes { (0, min) } else { (min, 0) };
        let take = self.take(&run.class, taken, fail);
        let extent = self.extent(&run.class, max.map(|max| max - taken));
        let spend = match (max, counts_bytes) {
            (Some(..=SHORT_RUN), _) => None,
            (_, true) => self.spend_scan(quote!(p), quote!(end), Speed::Vectors),
            (_, false) => self.spend_scan(quote!(p), quote!(end), Speed::Characters),
        };
        let skip = (run.role == RunRole::Leading).then(|| quote!(through = end;));
        let least = number(in_bytes);
        let too_few = (in_bytes > 0).then(|| fail.leave_if(quote!(end - p < #least)));
        (
            quote!(#take let end = #extent; #spend #skip #too_few),
            quote!(p + #least),
        )
    }

    pub fn possessive_run(&mut self, run: &Run, fail: &Label) -> TokenStream {
        if run.count.max == Some(run.count.min) {
            return self.take(&run.class, run.count.min, fail);
        }
        let (scan, _) = self.longest(run, fail);
        quote!(#scan p = end;)
    }

    /// The ends from `floor` up to `ceiling`, which is excluded, are still to be tried.
    pub fn greedy_run(&mut self, run: &Run, rest: &[Step], fail: &Label) -> Generator {
        let (floor, ceiling) = (self.name("floor"), self.name("ceiling"));
        let (scan, lowest) = self.longest(run, fail);
        let exhausted = fail.leave_if(quote!(#ceiling <= #floor));
        let next = rare(next_of(rest));
        let retreat = match next {
            Some(next) if next.end == Expect::Yes => {
                let others = self.constants.bytes(!next.bytes);
                quote!(if #ceiling <= text.len() { #ceiling = #others.run_back(text, #floor, #ceiling); })
            }
            Some(next) => {
                let others = self.constants.bytes(!next.bytes);
                match self.pair(rest) {
                    Some(pair) => quote!(#ceiling = #pair.back(#others, text, #floor, #ceiling);),
                    None => {
                        quote!(#ceiling = #others.run_back(text, #floor, Ord::min(#ceiling, text.len()));)
                    }
                }
            }
            None => TokenStream::new(),
        };
        let can_stop_inside = !matches!(run.class, Class::Narrow(_))
            && next.is_none_or(|next| next.bytes.overlaps(ByteSet::CONTINUATION));
        let is_inside = self.is_inside();
        let align = can_stop_inside.then(
            || quote!(while #ceiling > #floor && #is_inside(text, #ceiling - 1) { #ceiling -= 1 }),
        );
        Generator {
            start: quote!(#scan #floor = #lowest; #ceiling = end + 1;),
            next: quote!(#retreat #align #exhausted #ceiling -= 1; p = #ceiling;),
            has_more: quote!(#ceiling > #floor),
            state: vec![floor, ceiling],
        }
    }

    /// `ahead` is the next end to try, or `UNSET` after the last.
    pub fn lazy_run(&mut self, run: &Run, rest: &[Step], fail: &Label) -> Generator {
        let Count { min, max, .. } = run.count;
        let (ahead, take) = (self.name("ahead"), self.take(&run.class, min, fail));
        let exhausted = fail.leave_if(quote!(#ahead == UNSET));
        let mut state = vec![ahead.clone()];
        let mut start = quote!(#take #ahead = p;);
        // No end before a byte that cannot start what follows is worth trying.
        let passed = rare(next_of(rest)).map(|next| passed_bytes(&run.class, next));
        let passed = passed.map(|bytes| self.constants.bytes(bytes));
        let class = self.constants.class(&run.class);
        let step = match run.class {
            Class::Narrow(_) => quote!(if #class.is_at(text, p) { p + 1 } else { UNSET }),
            _ => quote!(#class.step(text, p).unwrap_or(UNSET)),
        };
        let (scan, step) = match max {
            None => (
                passed.map(|passed| self.scan_ahead(run, &passed, rest)),
                step,
            ),
            Some(max) => {
                let (limit, extent) =
                    (self.name("limit"), self.extent(&run.class, Some(max - min)));
                let spend = self.spend_scan(quote!(p), quote!(#limit), Speed::Characters);
                start.extend(quote!(#limit = #extent; #spend));
                let scan = passed.map(|passed| quote!(#passed.run_up_to(text, p, #limit - p)));
                let step = quote!(if p < #limit { #step } else { UNSET });
                state.push(limit);
                (scan, step)
            }
        };
        let spend = self.spend_scan(quote!(#ahead), quote!(p), Speed::Vectors);
        let scan = scan.map(|scan| quote!(p = #scan; #spend));
        let skip = (run.role == RunRole::Leading).then(|| quote!(through = p;));
        let next = quote!(#exhausted p = #ahead; #scan #skip #ahead = #step;);
        Generator {
            start,
            next,
            has_more: quote!(#ahead != UNSET),
            state,
        }
    }

    /// The first end of a lazy run, from `p` on, that is worth trying. `passed` holds the members
    /// that cannot start the rest.
    fn scan_ahead(&mut self, run: &Run, passed: &Ident, rest: &[Step]) -> TokenStream {
        let members = run.class.sure_bytes();
        match self.pair(rest).filter(|_| is_simple(members)) {
            Some(pair) => {
                let class = self.constants.bytes(members);
                quote!(#pair.ahead(#class, #passed, text, p))
            }
            None => quote!(#passed.run(text, p)),
        }
    }

    /// The first byte of the window that opens the rest, and its rarest other, if the first is
    /// common. The first keeps a scan from stopping inside a character.
    fn pair(&mut self, rest: &[Step]) -> Option<TokenStream> {
        let Step::Window(sets) = rest
            .iter()
            .find(|step| !matches!(step, Step::Open(_) | Step::Close(_)))?
        else {
            return None;
        };
        let (mut offset, mut least) = (0, RARE_ENOUGH);
        for (index, set) in sets.iter().enumerate().take(FARTHEST_OF_PAIR + 1).skip(1) {
            if set.frequency() < least && is_simple(*set) {
                (offset, least) = (index, set.frequency());
            }
        }
        if offset == 0 || sets[0].frequency() < COMMON || !is_simple(sets[0]) {
            return None;
        }
        let (first, second) = (
            self.constants.bytes(sets[0]),
            self.constants.bytes(sets[offset]),
        );
        let offset = number(offset);
        Some(quote!(Pair(#first, #offset, #second)))
    }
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

fn rare(next: Option<Next>) -> Option<Next> {
    next.filter(|next| (next.bytes & !ByteSet::NOT_ASCII).frequency() < RARE_ENOUGH)
}

/// The bytes that a lazy run of the class can scan past when `next` must follow it.
fn passed_bytes(class: &Class, next: Next) -> ByteSet {
    // A low surrogate starts with a byte that is inside most characters, so a scan cannot find it.
    if next.bytes.overlaps(ByteSet::CONTINUATION) {
        class.narrow() & !next.bytes
    } else {
        class.sure_bytes() & !next.bytes
    }
}
