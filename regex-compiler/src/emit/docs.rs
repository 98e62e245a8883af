//! The documentation of a captures struct, of its fields, and of a piece.

use super::info::readable;
use crate::checked::Checked;
use crate::fields::Presence;
use crate::source::Source;

/// Groups nest, so quoting each in full could take far more room than the pattern.
const LONGEST_SUB_PATTERN: usize = 400;
const MOST_SUB_PATTERNS: usize = 8;

pub fn of_struct(checked: &Checked<'_>) -> String {
    let pattern = code_block(&readable(checked.source.as_bytes()));
    format!(" \n The captures of this pattern:\n\n{pattern}")
}

/// `options` are spelt as the user would.
pub fn piece_doc(source: Source<'_>, options: &[String]) -> String {
    let pattern = code_block(&readable(source.as_bytes()));
    let options = match options {
        [] => String::new(),
        _ => format!("\n\n Its options are `{}`.", options.join(", ")),
    };
    format!(" \n A piece of a pattern, for the `use(...)` option:\n\n{pattern}{options}")
}

pub fn of_field(checked: &Checked<'_>, name: usize) -> String {
    let table = &checked.pattern.groups;
    let numbers = &table.names[name].numbers;
    let noun = if numbers.len() == 1 {
        "Group"
    } else {
        "Groups"
    };
    let listed: Vec<_> = numbers.iter().map(|group| group.0.to_string()).collect();
    let note = match checked.fields.named[name].presence {
        Presence::Always => "",
        Presence::Optional => ", if set",
        Presence::Repeated => ", every capture in order",
    };
    let definitions = numbers
        .iter()
        .flat_map(|group| &table.groups[group.index()].definitions);
    let sub_patterns: Vec<_> = definitions
        .take(MOST_SUB_PATTERNS)
        .map(|span| shortened(readable(&checked.source.as_bytes()[span.start..span.end])))
        .collect();
    let sub_patterns = code_block(&sub_patterns.join("\n"));
    format!(" {noun} {}{note}:\n\n{sub_patterns}", listed.join(", "))
}

fn shortened(mut text: String) -> String {
    if text.len() > LONGEST_SUB_PATTERN {
        let end = (0..=LONGEST_SUB_PATTERN).rfind(|&at| text.is_char_boundary(at));
        text.truncate(end.unwrap_or(0));
        text.push_str("...");
    }
    text
}

/// Each line starts with a space, as those of the user's `///` comments do.
fn code_block(text: &str) -> String {
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run.max(2) + 1);
    format!(" {fence}text\n {}\n {fence}", text.replace('\n', "\n "))
}
