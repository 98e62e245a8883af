//! A stream finds what an iterator does, however its text is cut. PCRE2's partial matching is the reference
//! for how soon it does, and for `valid_up_to`.

use fastrand::Rng;
use regex_typed_compiler::Flavor;
use regex_typed_compiler::groups::GroupNumber;
use regex_typed_compiler::hir::{Encoding, Hir, Look, Verb};
use regex_typed_runtime::api::pattern::{Engine, Untyped};
use regex_typed_runtime::api::{Captures, Regex};
use regex_typed_runtime::search::Anchor;
use regex_typed_runtime::stream::StreamError;

use super::loaded_regex::{Loaded, Task};
use super::{ALL_MIXES, Check, Verdict, prove, prove_of_some};
use crate::engines::{Engine as _, GaveUp, Literal, Optimisations, Oracle, Partial, Pcre2};
use crate::random::Mix;

/// Where each group of a match starts in the whole text, and what it holds.
type Groups = Vec<Option<(u64, Vec<u8>)>>;

fn groups<E: Engine<Text = [u8]>>(offset: u64, captures: &Captures<'_, E>) -> Groups {
    let base = offset - captures.get_match().start() as u64;
    let mut groups = Vec::from_iter(
        captures
            .iter()
            .map(|group| group.map(|it| (base + it.start() as u64, it.as_bytes().to_vec()))),
    );
    groups.truncate(
        groups
            .iter()
            .rposition(Option::is_some)
            .map_or(0, |last| last + 1),
    );
    groups
}

struct Iterate<'t>(&'t [u8]);

impl Task for Iterate<'_> {
    type Output = Vec<Groups>;

    fn run<E: Engine<Text = [u8], Handle = ()>>(self, regex: Regex<Untyped<E>>) -> Vec<Groups> {
        let all = regex.captures_iter(self.0);
        all.map(|found| groups(found.get_match().start() as u64, &found))
            .collect()
    }
}

/// Gives each match with the length of the text that had been pushed, or `None` if it had ended.
struct Feed<'t> {
    chunks: Vec<&'t [u8]>,
    /// The most matches that are taken after each chunk.
    most_taken: usize,
}

impl Task for Feed<'_> {
    type Output = Vec<(Groups, Option<usize>)>;

    fn run<E: Engine<Text = [u8], Handle = ()>>(self, regex: Regex<Untyped<E>>) -> Self::Output {
        let (mut stream, mut all, mut pushed) = (regex.stream(), Vec::new(), 0);
        for chunk in self.chunks {
            stream.push(chunk).unwrap();
            pushed += chunk.len();
            for _ in 0..self.most_taken {
                let Some((offset, found)) = stream.next().unwrap() else {
                    break;
                };
                all.push((groups(offset, &found), Some(pushed)));
            }
        }
        stream.finish();
        while let Some((offset, found)) = stream.next().unwrap() {
            all.push((groups(offset, &found), None));
        }
        all
    }
}

struct ValidUpTo<'t>(&'t [u8]);

impl Task for ValidUpTo<'_> {
    type Output = usize;

    fn run<E: Engine<Text = [u8], Handle = ()>>(self, regex: Regex<Untyped<E>>) -> usize {
        regex.valid_up_to(self.0)
    }
}

fn bytewise(text: &[u8]) -> Feed<'_> {
    Feed {
        chunks: text.chunks(1).collect(),
        most_taken: usize::MAX,
    }
}

fn cut_at_random<'t>(mut text: &'t [u8], rng: &mut Rng) -> Feed<'t> {
    let (mut chunks, longest) = (Vec::new(), [3, 12, 100][rng.usize(..3)]);
    while !text.is_empty() {
        chunks.push(
            text.split_off(..rng.usize(..=longest).min(text.len()))
                .unwrap(),
        );
    }
    let most_taken = [1, usize::MAX, usize::MAX][rng.usize(..3)];
    Feed { chunks, most_taken }
}

/// A stream has no limit on its steps, so it gets only the texts on which the machine is quick.
fn is_quick(loaded: &Loaded, text: &[u8]) -> bool {
    let mut machine = loaded.machine.clone();
    machine.limit = 20_000;
    let shortest = if loaded.is_linear { text.len() } else { 0 };
    let mut prefixes = (shortest..=text.len()).map(|len| &text[..len]);
    prefixes.all(|prefix| !is_readable(loaded, prefix) || machine.find_all(prefix).is_ok())
}

fn is_readable(loaded: &Loaded, text: &[u8]) -> bool {
    matches!(
        loaded.machine.pattern.encoding,
        Encoding::Bytes | Encoding::Utf8Bytes
    ) || str::from_utf8(text).is_ok()
}

fn agrees_however_cut(literal: &Literal, flavor: Flavor) -> Option<Check> {
    let loaded = Loaded::new(literal.read(flavor).ok()?, flavor);
    Some(Box::new(move |text| {
        if !is_readable(loaded, text) || !is_quick(loaded, text) {
            return Verdict::Unknown;
        }
        let (expected, rng) = (
            loaded.run(Iterate(text)),
            &mut Rng::with_seed(text.len() as u64),
        );
        for feed in [
            bytewise(text),
            cut_at_random(text, rng),
            cut_at_random(text, rng),
        ] {
            let lengths = Vec::from_iter(feed.chunks.iter().map(|chunk| chunk.len()));
            let got = Vec::from_iter(loaded.run(feed).into_iter().map(|(groups, _)| groups));
            if got != expected {
                return Verdict::Broken(format!(
                    "  chunks {lengths:?}\n     got {got:?}\nexpected {expected:?}"
                ));
            }
        }
        Verdict::Holds
    }))
}

#[test]
fn a_stream_finds_the_matches_of_an_iterator_however_its_text_is_cut() {
    for mix in ALL_MIXES {
        prove(mix, 60, agrees_however_cut);
    }
}

/// Gives the number of matches under a small `max_buffer`, and the error that ends them.
struct Squeeze<'t>(Vec<&'t [u8]>);

impl Task for Squeeze<'_> {
    type Output = (usize, Result<(), StreamError>);

    fn run<E: Engine<Text = [u8], Handle = ()>>(self, regex: Regex<Untyped<E>>) -> Self::Output {
        let (mut stream, mut matches) = (regex.stream().max_buffer(6), 0);
        let result = self.0.into_iter().chain([&[][..]]).try_for_each(|chunk| {
            stream.push(chunk)?;
            while stream.next()?.is_some() {
                matches += 1;
            }
            Ok(())
        });
        (matches, result)
    }
}

fn fills_up_however_cut(literal: &Literal, flavor: Flavor) -> Option<Check> {
    let loaded = Loaded::new(literal.read(flavor).ok()?, flavor);
    Some(Box::new(move |text| {
        if !is_readable(loaded, text) || !is_quick(loaded, text) {
            return Verdict::Unknown;
        }
        let outcome = |chunks| Ok::<_, GaveUp>(loaded.run(Squeeze(chunks)));
        Verdict::equal(outcome(vec![text]), outcome(bytewise(text).chunks))
    }))
}

#[test]
fn a_stream_exceeds_its_limit_at_one_place_however_its_text_is_cut() {
    for mix in ALL_MIXES {
        prove(mix, 20, fills_up_however_cut);
    }
}

/// The lengths of the prefixes that PCRE2 can be given.
fn prefixes(text: &[u8], encoding: Encoding) -> impl DoubleEndedIterator<Item = usize> {
    (0..=text.len())
        .filter(move |&len| encoding == Encoding::Bytes || str::from_utf8(&text[..len]).is_ok())
}

/// Where PCRE2's partial matching is wrong or uneven. It takes `\R+` on `\r` to be final, and `[\s\S]{2}` on
/// one byte to fail. In a lookbehind of several lengths it can step back too little, and then read ahead. It
/// does not wait for `(?m)^` after a newline, nor before `(*ACCEPT)`, nor for an unset `\1?` as it does for
/// `\1`. It does wait after a `\X` that nothing can extend, and at the end of what `(*scs:` scans.
fn misleads_pcre2(node: &Hir) -> bool {
    match node {
        Hir::Repeat(repeat) => match &repeat.body {
            Hir::Set(set) => set.ranges() == [(0, 0xFF)] && repeat.min > 1,
            Hir::Backreference(_) => repeat.min == 0,
            Hir::Atomic(body) => {
                matches!(&**body, Hir::Alternation(ways) if matches!(ways[..], [Hir::Concat(_), Hir::Set(_)]))
            }
            _ => false,
        },
        Hir::StepBack(step) => step.min < step.max,
        Hir::Grapheme
        | Hir::ScanSubstring(_)
        | Hir::Look(Look::InnerLineStart)
        | Hir::Verb(Verb::Accept, _) => true,
        _ => false,
    }
}

/// With the oracle, which knows where we differ from PCRE2 by design.
fn beside_pcre2(
    literal: &Literal,
    check: impl Fn(&'static Loaded, &[u8]) -> Verdict + 'static,
) -> Option<Check> {
    let loaded = Loaded::new(literal.read(Flavor::Pcre).ok()?, Flavor::Pcre);
    let oracle = Oracle::new(literal, Flavor::Pcre).ok()?;
    if loaded
        .machine
        .pattern
        .root
        .descendants()
        .any(misleads_pcre2)
    {
        return None;
    }
    Some(Box::new(move |text| {
        match is_quick(loaded, text) && oracle.report(text, &loaded.machine).is_ok() {
            true => check(loaded, text),
            false => Verdict::Unknown,
        }
    }))
}

fn is_as_prompt_as_pcre2(literal: &Literal, _: Flavor) -> Option<Check> {
    let pcre2 = Pcre2::new(literal, Optimisations::Off).ok()?;
    beside_pcre2(literal, move |loaded, text| {
        let all = loaded.run(bytewise(text));
        let Some((_, pushed)) = all.first() else {
            return Verdict::Unknown;
        };
        // The longest prefix after which the stream still held its first match back.
        let mut lengths = prefixes(text, loaded.machine.pattern.encoding);
        match lengths.rfind(|&len| 0 < len && pushed.is_none_or(|pushed| len < pushed)) {
            Some(len) if pcre2.partial(&text[..len], Anchor::Anywhere) == Ok(Partial::Match) => {
                Verdict::Broken(format!(
                    "PCRE2 has the match after {len} bytes, and the stream after {pushed:?}"
                ))
            }
            _ => Verdict::Holds,
        }
    })
}

#[test]
fn a_stream_gives_a_match_as_soon_as_pcre2_is_sure_of_it() {
    for mix in [Mix::Everyday, Mix::Nested, Mix::Steered] {
        prove_of_some(mix, 150, is_as_prompt_as_pcre2);
    }
}

/// PCRE2 cannot anchor a partial match at the end, so the pattern has to.
fn to_the_end(literal: &Literal) -> Literal {
    let mut body = literal.as_bytes();
    while body.starts_with(b"(*")
        && !["ACCEPT", "COMMIT", "F", "MARK", "PRUNE", "SKIP", "THEN"]
            .iter()
            .any(|verb| body[2..].starts_with(verb.as_bytes()))
        && body.get(2).is_some_and(u8::is_ascii_uppercase)
    {
        body = &body[body
            .iter()
            .position(|&byte| byte == b')')
            .map_or(body.len(), |end| end + 1)..];
    }
    let settings = &literal.as_bytes()[..literal.as_bytes().len() - body.len()];
    let whole = [settings, b"(?:", body, br")\z"].concat();
    match literal {
        Literal::Text(_) => {
            Literal::Text(String::from_utf8(whole).expect("it was cut after ASCII"))
        }
        Literal::Bytes(_) => Literal::Bytes(whole),
    }
}

fn is_valid_as_far_as_for_pcre2(literal: &Literal, flavor: Flavor) -> Option<Check> {
    // The added anchor would be part of a call, and an anchored PCRE2 stops at a `(*SKIP:name)` with no mark.
    let minds_anchors = |node: &Hir| match node {
        Hir::Call(call) => call.group == GroupNumber::WHOLE,
        _ => matches!(node, Hir::Verb(Verb::SkipTo(_), _)),
    };
    if literal
        .read(flavor)
        .ok()?
        .root
        .descendants()
        .any(minds_anchors)
    {
        return None;
    }
    let pcre2 = Pcre2::new(&to_the_end(literal), Optimisations::Off).ok()?;
    beside_pcre2(literal, move |loaded, text| {
        let longest = || {
            for len in prefixes(text, loaded.machine.pattern.encoding).rev() {
                if pcre2.partial(&text[..len], Anchor::Start)? != Partial::NoMatch {
                    return Ok(len);
                }
            }
            Ok::<_, GaveUp>(0)
        };
        Verdict::equal(Ok(loaded.run(ValidUpTo(text))), longest())
    })
}

#[test]
fn valid_up_to_is_the_longest_partial_match_of_pcre2() {
    for mix in [Mix::Everyday, Mix::Nested, Mix::Tangled, Mix::Steered] {
        prove(mix, 150, is_valid_as_far_as_for_pcre2);
    }
}
