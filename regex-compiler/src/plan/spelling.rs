//! Steps written as a pattern again, for the comments in generated code.
//!
//! It shows them as they were rewritten: a count that never gives back is possessive, and branches
//! share their first characters. It is for reading, and need not parse.

use super::step::*;
use crate::analysis::{ByteSet, Class};
use crate::groups::GroupNumber;
use crate::hir::{Direction, Greed, Look};

/// In characters.
const LONGEST: usize = 80;
const MOST_WIDE_RANGES: usize = 3;

/// What the sequence's first step stands for. `None` where the step's code says as much.
pub fn of_first(sequence: &[Step]) -> Option<String> {
    let mut text = String::new();
    match sequence.first()? {
        Step::Open(_) | Step::Close(_) | Step::Rewind(_) | Step::ExpectAt(_) => return None,
        // The step that remembers its place has shown a lookaround.
        Step::Not(_) | Step::MeetGoal => return None,
        Step::Window(sets) => write_window(sets, &[], &mut text),
        _ => write_first(sequence, &mut text),
    };
    if let Some((end, _)) = text.char_indices().nth(LONGEST) {
        text.replace_range(end.., "...");
    }
    Some(text)
}

fn write_sequence(mut sequence: &[Step], text: &mut String) {
    // A character takes at most four bytes.
    while !sequence.is_empty() && text.len() <= 4 * LONGEST {
        sequence = &sequence[write_first(sequence, text)..];
    }
}

fn write_branches(open: &str, branches: &[Vec<Step>], text: &mut String) {
    text.push_str(open);
    for (index, sequence) in branches.iter().enumerate() {
        text.push_str(if index > 0 { "|" } else { "" });
        write_sequence(sequence, text);
    }
    text.push(')');
}

/// Returns how many steps it has written.
fn write_first(sequence: &[Step], text: &mut String) -> usize {
    let step = &sequence[0];
    match step {
        Step::Window(sets) => return write_window(sets, &sequence[1..], text),
        Step::Remember(place) => return write_assertion(*place, &sequence[1..], text),
        Step::Not(inner) => write_branches(
            if looks_behind(inner) { "(?<!" } else { "(?!" },
            step.sequences(),
            text,
        ),
        Step::Atomic(_) | Step::Branches(_, Retry::Never) => {
            write_branches("(?>", step.sequences(), text)
        }
        Step::Branches(branches, Retry::OnFailure) => write_branches("(?:", branches, text),
        Step::Loop(repeat) => {
            write_branches("(?:", step.sequences(), text);
            text.push_str(&count(repeat.count));
        }
        _ => text.push_str(&leaf(step)),
    }
    1
}

fn leaf(step: &Step) -> String {
    let sign = |expect: &Expect| if *expect == Expect::Yes { '=' } else { '!' };
    match step {
        Step::Char(set) => class(set),
        Step::Run(run) => class(&run.class) + &count(run.count),
        Step::Words(list, _) => format!("(?#one of {} words)", list.words.len()),
        Step::Backreference(reference) => format!(r"\g{{{}}}", numbers(&reference.groups)),
        Step::Input(input) => format!("(?#input {})", input.index),
        Step::Call(group, _) => format!("(?{})", group.0),
        Step::Back(back) if back.min == back.max => format!("(?#{} back)", back.min),
        Step::Back(back) => format!("(?#{} to {} back)", back.min, back.max),
        Step::Peek(Direction::Ahead, set, expect) => format!("(?{}{})", sign(expect), class(set)),
        Step::Peek(_, set, expect) => format!("(?<{}{})", sign(expect), class(set)),
        Step::AnySet(groups, Expect::Yes) => format!("(?({})|(*FAIL))", numbers(groups)),
        Step::AnySet(groups, Expect::No) => format!("(?({})(*FAIL))", numbers(groups)),
        Step::Unset(groups) => format!("(?#unset {})", numbers(groups)),
        Step::Look(at) => look(at).into(),
        Step::Exit(NextStart::Usual) => "(*PRUNE)(*FAIL)".into(),
        Step::Exit(NextStart::Here) => "(*SKIP)(*FAIL)".into(),
        Step::Exit(NextStart::Nowhere) => "(*COMMIT)(*FAIL)".into(),
        Step::Accept(_) => "(*ACCEPT)".into(),
        Step::Mark(_) => "(*MARK)".into(),
        Step::HandOver => "(?#for the fallback)".into(),
        Step::ScriptRun(_) => "(?#a script run ends)".into(),
        Step::ResetStart => r"\K".into(),
        Step::Open(_) => "(".into(),
        Step::Close(_) => ")".into(),
        Step::MeetGoal | Step::ExpectAt(_) | Step::Rewind(_) => String::new(),
        Step::Window(_)
        | Step::Remember(_)
        | Step::Not(_)
        | Step::Atomic(_)
        | Step::Branches(..)
        | Step::Loop(_) => unreachable!("these are written with the steps that belong to them"),
    }
}

/// The edges of groups that lie inside a window come after it.
fn write_window(sets: &[ByteSet], after: &[Step], text: &mut String) -> usize {
    let (mut pieces, mut steps): (Vec<_>, _) = (sets.iter().map(|set| bytes(*set)).collect(), 1);
    let literal: Vec<u8> = sets
        .iter()
        .map(|set| set.as_single().unwrap_or(0))
        .collect();
    for (index, c) in str::from_utf8(&literal).unwrap_or("").char_indices() {
        if !c.is_ascii() {
            pieces[index..index + c.len_utf8()].fill(String::new());
            pieces[index].push(c);
        }
    }
    for step in after {
        let (Step::Open(edge) | Step::Close(edge)) = step else {
            break;
        };
        if edge.back == 0 {
            break;
        }
        pieces[sets.len() - edge.back - 1].push_str(&leaf(step));
        steps += 1;
    }
    text.extend(pieces);
    steps
}

/// What lies between remembering a place and its last use.
fn write_assertion(place: Variable, after: &[Step], text: &mut String) -> usize {
    let ends = |step: &Step| matches!(step, Step::Rewind(at) | Step::ScriptRun(at) if *at == place);
    let inside = &after[..after.iter().position(ends).unwrap_or(0)];
    let open = match (inside, after.get(inside.len())) {
        (_, Some(Step::ScriptRun(_))) => "(*script_run:",
        ([Step::Not(_)], _) => "",
        _ if looks_behind(inside) => "(?<=",
        _ => "(?=",
    };
    text.push_str(open);
    write_sequence(inside, text);
    text.push_str(if open.is_empty() { "" } else { ")" });
    (inside.len() + 2).min(after.len() + 1)
}

fn looks_behind(sequence: &[Step]) -> bool {
    match sequence {
        [Step::Atomic(sequence)] => looks_behind(sequence),
        _ => matches!(sequence.last(), Some(Step::ExpectAt(_))),
    }
}

fn numbers(groups: &[GroupNumber]) -> String {
    let numbers: Vec<_> = groups.iter().map(|group| group.0.to_string()).collect();
    numbers.join(",")
}

fn look(look: &Look) -> &'static str {
    match look {
        Look::Start => r"\A",
        Look::End => r"\z",
        Look::EndOrFinalNewline => "$",
        Look::LineStart | Look::InnerLineStart => "(?m:^)",
        Look::LineEnd => "(?m:$)",
        Look::SearchStart => r"\G",
        Look::Boundary(_) | Look::MarkedBoundary { .. } => r"\b",
        Look::NotBoundary(_) | Look::NotMarkedBoundary { .. } => r"\B",
    }
}

fn count(Count { min, max, order }: Count) -> String {
    let times = match (min, max) {
        (_, Some(max)) if min == max => return format!("{{{min}}}"),
        (0, None) => "*".into(),
        (1, None) => "+".into(),
        (0, Some(1)) => "?".into(),
        (_, None) => format!("{{{min},}}"),
        (_, Some(max)) => format!("{{{min},{max}}}"),
    };
    times
        + match order {
            None => "+",
            Some(Greed::Lazy) => "?",
            Some(Greed::Greedy) => "",
        }
}

fn class(class: &Class) -> String {
    let Class::Mixed(set, _) = class else {
        return bytes(class.sure_bytes());
    };
    let mut text = format!("[{}", members(class.narrow()));
    let mut wide = set.ranges().iter().filter(|range| range.1 > 0x7F);
    for &(low, high) in wide.by_ref().take(MOST_WIDE_RANGES) {
        text += &format!(r"\x{{{:X}}}", low.max(0x80));
        if high > low {
            text += &format!(r"-\x{{{high:X}}}");
        }
    }
    text + if wide.next().is_some() { "...]" } else { "]" }
}

fn bytes(set: ByteSet) -> String {
    let digit = ByteSet::range(b'0', b'9');
    let letter = ByteSet::range(b'a', b'z') | ByteSet::range(b'A', b'Z');
    for (named, name, opposite) in [
        (digit, r"\d", r"\D"),
        (digit | letter | ByteSet::single(b'_'), r"\w", r"\W"),
        (
            ByteSet::range(b'\t', b'\r') | ByteSet::single(b' '),
            r"\s",
            r"\S",
        ),
        (ByteSet::single(b'\n'), r"\n", "."),
        (ByteSet::EMPTY, "(*FAIL)", "(?s:.)"),
    ] {
        if set == named || set == !named {
            return if set == named { name } else { opposite }.into();
        }
    }
    match set.as_single() {
        Some(b' ') => "[ ]".into(),
        Some(single) => escaped(single, br"\.+*?()|[]{}^$"),
        None if set.contains(0) && set.contains(u8::MAX) => format!("[^{}]", members(!set)),
        None => format!("[{}]", members(set)),
    }
}

fn members(set: ByteSet) -> String {
    let (mut text, special) = (String::new(), br"\[]^-");
    for (low, high) in set.ranges() {
        text += &escaped(low, special);
        text += if high - low > 1 { "-" } else { "" };
        if high > low {
            text += &escaped(high, special);
        }
    }
    text
}

fn escaped(byte: u8, special: &[u8]) -> String {
    match byte {
        _ if special.contains(&byte) => format!(r"\{}", char::from(byte)),
        b' '..=b'~' => char::from(byte).into(),
        _ => byte.escape_ascii().to_string(),
    }
}
