//! What patterns match and what the methods return, through the public API alone.

/// The text of each group of the first match.
macro_rules! groups {
    ($regex:expr, $text:expr) => {
        $regex.captures($text).map_or_else(Vec::new, |c| {
            c.iter().map(|group| group.map(|m| m.as_str())).collect()
        })
    };
}

/// The text of every match.
macro_rules! all {
    ($regex:expr, $text:expr) => {
        $regex
            .find_iter($text)
            .map(|m| m.as_str())
            .collect::<Vec<_>>()
    };
}

/// The start and end of every match.
macro_rules! spans {
    ($regex:expr, $text:expr) => {
        $regex
            .find_iter($text)
            .map(|m| (m.start(), m.end()))
            .collect::<Vec<_>>()
    };
}

/// Calls a macro with the name of each flavor.
macro_rules! in_every_flavor {
    ($check:ident) => {
        in_every_flavor!($check: pcre perl python dotnet java ruby boost xregexp jgsoft powergrep php r delphi rust javascript go)
    };
    ($check:ident: $($flavor:ident)*) => { $($check!($flavor);)* };
}

mod arms;
mod automaton;
mod automaton_alone;
mod bytes;
mod counted;
mod declarations;
mod derive;
mod derive_fields;
mod erased;
mod fields;
mod files;
mod flavors;
mod go;
mod groups;
mod growth;
mod inputs;
mod iteration;
mod javascript;
mod large;
mod lexer_growth;
mod lexers;
mod many_patterns;
mod memory;
mod methods;
mod optimisations;
mod pieces;
mod repeated;
mod replacing;
mod safety;
mod script_runs;
mod sets;
mod stream_io;
mod stream_limits;
mod streams;
mod syntax;
mod templates;
mod utf16;
mod valid_up_to;
mod verbs;
