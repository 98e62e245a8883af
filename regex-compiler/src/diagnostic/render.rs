//! Draws a diagnostic. Stable Rust cannot point inside a literal, so the message shows the line.

use std::fmt::Write;
use std::ops::Range;

use super::{Diagnostic, Label};
use crate::ordered::sort_by;
use crate::source::Source;

/// The most bytes of one line that are shown.
const WINDOW: usize = 72;
/// How much of a cut line is shown before the first mark.
const LEAD: usize = 20;
const CUT: &str = "...";

/// A part of a pattern that was read from a file.
#[derive(Clone, Debug)]
pub struct Included {
    pub name: String,
    pub range: Range<usize>,
    /// The lines of the file that come before it.
    pub lines_before: usize,
}

#[derive(Clone, Copy)]
struct Mark<'d> {
    label: &'d Label,
    stroke: &'static str,
}

impl Diagnostic {
    /// The text of the compile error. The compiler puts `error: ` before it and indents the rest.
    pub fn render(&self, source: Source<'_>) -> String {
        self.render_with_files(source, &[])
    }

    /// The same, with the name of its file before each line that has one.
    pub fn render_with_files(&self, source: Source<'_>, files: &[Included]) -> String {
        let mut marks: Vec<Mark<'_>> = [(&self.secondary, "-"), (&self.primary, "^")]
            .into_iter()
            .filter_map(|(label, stroke)| label.as_ref().map(|label| Mark { label, stroke }))
            .collect();
        sort_by(&mut marks, |a, b| {
            a.label.span.start.cmp(&b.label.span.start)
        });

        let mut out = self.message.clone();
        let page = Page(source, files);
        match marks[..] {
            [first, second] if !page.shows_together(first, second) => {
                page.draw(&mut out, &[first]);
                page.draw(&mut out, &[second]);
            }
            _ => page.draw(&mut out, &marks),
        }
        if let Some(help) = &self.help {
            let _ = write!(out, "\nhelp: {help}");
        }
        if let Some(note) = &self.note {
            let _ = write!(out, "\nnote: {note}");
        }
        out
    }
}

struct Page<'p>(Source<'p>, &'p [Included]);

impl Page<'_> {
    fn line_around(&self, offset: usize) -> Range<usize> {
        let bytes = self.0.as_bytes();
        let (before, after) = bytes.split_at(offset.min(bytes.len()));
        let is_newline = |&byte: &u8| byte == b'\n';
        let start = before.iter().rposition(is_newline).map_or(0, |at| at + 1);
        let rest = after.iter().position(is_newline).unwrap_or(after.len());
        let end = before.len() + rest;
        match bytes[..bytes.len().min(end + 1)].ends_with(b"\r\n") && end > offset {
            true => start..end - 1,
            false => start..end,
        }
    }

    /// What tells a reader where the line that holds `offset` is.
    fn address(&self, offset: usize) -> String {
        let bytes = self.0.as_bytes();
        let offset = offset.min(bytes.len());
        let line_from = |start: usize| bytes[start..offset].split(|&byte| byte == b'\n').count();
        let holds = |file: &&Included| (file.range.start..=file.range.end).contains(&offset);
        match self.1.iter().rfind(holds) {
            Some(file) => format!(
                "{}:{}: ",
                file.name,
                file.lines_before + line_from(file.range.start)
            ),
            None if bytes.contains(&b'\n') => format!("line {}: ", line_from(0)),
            None => String::new(),
        }
    }

    /// The part of the line that is shown for a mark at `offset`.
    fn window(&self, offset: usize) -> Range<usize> {
        let line = self.line_around(offset);
        if line.len() <= WINDOW {
            return line;
        }
        let start = offset
            .saturating_sub(LEAD)
            .clamp(line.start, line.end - WINDOW);
        self.floor(start)..self.floor(start + WINDOW)
    }

    fn floor(&self, offset: usize) -> usize {
        match self.0 {
            Source::Text(text) => (0..=offset).rfind(|&at| text.is_char_boundary(at)),
            Source::Bytes(_) => Some(offset),
        }
        .unwrap_or(0)
    }

    fn shows_together(&self, first: Mark<'_>, second: Mark<'_>) -> bool {
        let window = self.window(first.label.span.start);
        second.label.span.start <= window.end && second.label.span.end <= window.end
    }

    /// The text of `range`, with what a terminal cannot show in one place spelt out.
    fn show(&self, range: Range<usize>) -> String {
        let range = self.floor(range.start)..self.floor(range.end);
        let mut shown = String::new();
        match self.0 {
            Source::Text(text) => {
                for c in text[range].chars() {
                    match c {
                        '\t' => shown.push(' '),
                        _ if c.is_control() => shown.extend(c.escape_default()),
                        _ => shown.push(c),
                    }
                }
            }
            Source::Bytes(bytes) => {
                for &byte in &bytes[range] {
                    match byte {
                        b'\t' => shown.push(' '),
                        b' '..=b'~' => shown.push(char::from(byte)),
                        _ => shown.push_str(&format!("\\x{byte:02x}")),
                    }
                }
            }
        }
        shown
    }

    fn columns(&self, range: Range<usize>) -> usize {
        self.show(range).chars().map(columns_of).sum()
    }

    /// Draws one window with its marks, which are in pattern order.
    fn draw(&self, out: &mut String, marks: &[Mark<'_>]) {
        let Some(first) = marks.first() else { return };
        let line = self.line_around(first.label.span.start);
        let window = self.window(first.label.span.start);

        let mut margin = format!("  {}", self.address(first.label.span.start));
        if window.start > line.start {
            margin.push_str(CUT);
        }
        let tail = if window.end < line.end { CUT } else { "" };
        let _ = write!(out, "\n{margin}{}{tail}", self.show(window.clone()));

        let mut used = None;
        for mark in marks {
            let start = mark.label.span.start.clamp(window.start, window.end);
            let end = mark.label.span.end.clamp(start, window.end);
            let indent: usize = margin.chars().map(columns_of).sum();
            let column = indent + self.columns(window.start..start);
            let strokes = mark.stroke.repeat(self.columns(start..end).max(1));
            let drawn = format!("{strokes} {}", mark.label.text);
            let drawn = drawn.trim_end();
            let gap = match used {
                Some(used) if used < column => column - used,
                _ => {
                    out.push('\n');
                    column
                }
            };
            let _ = write!(out, "{:gap$}{drawn}", "");
            used = Some(column + drawn.chars().count());
        }
    }
}

/// How many columns a terminal gives to `c`, for the common marks and wide scripts.
fn columns_of(c: char) -> usize {
    match u32::from(c) {
        0x300..=0x36F | 0x200B..=0x200F | 0xFE00..=0xFE0F => 0,
        0x1100..=0x115F
        | 0x2E80..=0xA4CF
        | 0xAC00..=0xD7A3
        | 0xF900..=0xFAFF
        | 0xFF00..=0xFF60
        | 0x1F300..=0x1FAFF
        | 0x20000..=0x3FFFD => 2,
        _ => 1,
    }
}
