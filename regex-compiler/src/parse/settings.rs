//! What holds for the whole pattern: the options, and leading settings such as `(*UCP)`.

use super::cursor::Cursor;
use crate::classes::{Casing, Folding};
use crate::diagnostic::{Diagnostic, Report, checked_utf8};
use crate::flavor::{Crlf, Flags, Newline, Rules, Table};
use crate::hir::{EmptyMatches, Encoding};
use crate::options::Options;
use crate::source::Source;
use crate::span::Span;

#[derive(Clone, Copy)]
pub struct Settings {
    pub encoding: Encoding,
    /// The modes at the start of the pattern.
    pub flags: Flags,
    newline: Newline,
    /// What `\R` matches, beside `\r\n`.
    pub linebreaks: &'static str,
    pub empty_matches: EmptyMatches,
    folding: &'static Folding,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Setting {
    Utf,
    Modes(Flags),
    Newline(Newline),
    Linebreaks(&'static str),
    Empty(EmptyMatches),
    TurkishCasing,
    /// It turns off one of PCRE2's optimisations.
    Tuning,
    Limit,
}

const fn only(chars: &'static str, crlf: Crlf) -> Setting {
    Setting::Newline(Newline { chars, crlf })
}

pub(super) const SETTINGS: Table<Setting> = Table(&[&[
    ("(*UTF)", Setting::Utf),
    ("(*UTF8)", Setting::Utf),
    ("(*UCP)", Setting::Modes(Flags::UNICODE)),
    (
        "(*CASELESS_RESTRICT)",
        Setting::Modes(Flags::RESTRICTED_CASE),
    ),
    ("(*TURKISH_CASING)", Setting::TurkishCasing),
    ("(*NOTEMPTY)", Setting::Empty(EmptyMatches::Never)),
    (
        "(*NOTEMPTY_ATSTART)",
        Setting::Empty(EmptyMatches::NotAtStart),
    ),
    ("(*LF)", Setting::Newline(Newline::LF)),
    ("(*CR)", only("\r", Crlf::Unknown)),
    ("(*NUL)", only("\0", Crlf::Unknown)),
    ("(*CRLF)", only("", Crlf::Divisible)),
    ("(*ANYCRLF)", Setting::Newline(Newline::ANY_CRLF)),
    ("(*ANY)", Setting::Newline(Newline::ANY)),
    (
        "(*BSR_ANYCRLF)",
        Setting::Linebreaks(Newline::ANY_CRLF.chars),
    ),
    ("(*BSR_UNICODE)", Setting::Linebreaks(Newline::ANY.chars)),
    ("(*NO_AUTO_POSSESS)", Setting::Tuning),
    ("(*NO_DOTSTAR_ANCHOR)", Setting::Tuning),
    ("(*NO_JIT)", Setting::Tuning),
    ("(*NO_START_OPT)", Setting::Tuning),
    ("(*LIMIT_DEPTH=", Setting::Limit),
    ("(*LIMIT_HEAP=", Setting::Limit),
    ("(*LIMIT_MATCH=", Setting::Limit),
    ("(*LIMIT_RECURSION=", Setting::Limit),
]]);

impl Settings {
    /// Reads the leading settings, and gives a cursor that stands after them.
    pub(super) fn read<'p>(
        source: Source<'p>,
        options: &Options,
        rules: &Rules,
        report: &mut Report,
    ) -> (Self, Cursor<'p>) {
        let mut settings = Self::from_options(source, options, rules);
        let mut cursor = Cursor::new(source, 0);
        let mut turkish = None;
        while rules.modes.settings
            && !options.literal
            && let Some((spelling, setting)) = SETTINGS.find(cursor.rest())
        {
            let start = cursor.at;
            cursor.eat_str(spelling);
            match setting {
                Setting::Utf if settings.encoding == Encoding::Bytes => {
                    settings.encoding = Encoding::Utf8Bytes;
                    settings.flags = settings.flags.with(Flags::UNICODE_CASE);
                }
                Setting::Utf | Setting::Tuning => {}
                Setting::Modes(modes) => settings.flags = settings.flags.with(modes),
                Setting::Newline(newline) => settings.newline = newline,
                Setting::Linebreaks(chars) => settings.linebreaks = chars,
                Setting::Empty(_) if settings.empty_matches == EmptyMatches::Never => {}
                Setting::Empty(empty) => settings.empty_matches = empty,
                Setting::TurkishCasing => turkish = Some(cursor.since(start)),
                Setting::Limit => {
                    cursor.skip_past(')');
                    report.add(
                        Diagnostic::unsupported("a limit in the pattern", cursor.since(start))
                            .help("remove it, and search through `with_limit(steps)`"),
                    );
                }
            }
        }
        if let Some(span) = turkish {
            settings.use_turkish_casing(span, report);
        }
        if settings.encoding == Encoding::Utf8Bytes {
            match checked_utf8(source) {
                Ok(text) => cursor = Cursor::new(Source::Text(text), cursor.at),
                Err(mistake) => report.add(*mistake),
            }
        }
        (settings, cursor)
    }

    fn from_options(source: Source<'_>, options: &Options, rules: &Rules) -> Self {
        let (encoding, mut flags) = match source {
            Source::Text(_) => (Encoding::Utf8, rules.modes.initial),
            // Under `literal`, bytes that are not UTF-8 can only mean themselves.
            Source::Bytes(bytes)
                if rules.text.bytes_are_utf8
                    && (!options.literal || str::from_utf8(bytes).is_ok()) =>
            {
                (Encoding::Utf8Bytes, rules.modes.initial)
            }
            Source::Bytes(_) => (Encoding::Bytes, rules.modes.initial.without(Flags::UNICODE)),
        };
        for (is_on, modes) in [
            (options.case_insensitive, Flags::CASELESS),
            (options.multi_line, Flags::MULTI_LINE),
            (options.dot_matches_new_line, Flags::DOT_ALL),
            (options.ignore_whitespace, Flags::SPACED),
            (options.swap_greed, Flags::SWAP_GREED),
            (options.duplicate_names, Flags::DUPLICATE_NAMES),
            (options.explicit_capture, Flags::EXPLICIT_CAPTURE),
        ] {
            if is_on {
                flags = flags.with(modes);
            }
        }
        if options.unicode {
            flags = flags.with(Flags::UNICODE).without(Flags::ASCII_CLASSES);
        }
        Self {
            encoding,
            flags,
            newline: if options.crlf {
                Newline::ANY_CRLF
            } else {
                rules.text.newline
            },
            linebreaks: Newline::ANY.chars,
            empty_matches: EmptyMatches::Allowed,
            folding: rules.text.folding,
        }
    }

    fn use_turkish_casing(&mut self, span: Span, report: &mut Report) {
        if self.encoding == Encoding::Bytes {
            report.add(
                Diagnostic::new("Turkish casing needs UTF-8", span)
                    .help("use a string literal, or start the pattern with `(*UTF)`"),
            );
        } else if self.flags.has(Flags::RESTRICTED_CASE) {
            report.add(
                Diagnostic::new(
                    "Turkish casing cannot be combined with `(*CASELESS_RESTRICT)`",
                    span,
                )
                .help("remove one of the two"),
            );
        }
        self.folding = &Folding::TURKISH;
    }

    pub fn casing(&self, flags: Flags) -> Casing {
        if !flags.has(Flags::CASELESS) {
            Casing::Exact
        } else if !flags.has(Flags::UNICODE_CASE) {
            Casing::Ascii
        } else if flags.has(Flags::RESTRICTED_CASE) {
            Casing::Unicode(&Folding::RESTRICTED)
        } else {
            Casing::Unicode(self.folding)
        }
    }

    pub fn newline(&self, flags: Flags) -> Newline {
        if flags.has(Flags::UNIX_LINES) {
            Newline::LF
        } else {
            self.newline
        }
    }
}
