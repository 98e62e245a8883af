//! The manual. The reference says what each item does, and these pages explain a topic each.
//!
//! Start with [`groups`], or with [`moving`] if you know the `regex` crate.

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        // A doctest takes the page as it is, so that a failure names the page and the line.
        #[cfg_attr(doctest, doc = include_str!(concat!("../", $path)))]
        #[cfg_attr(not(doctest), doc = regex_typed_macros::manual_page!($path))]
        pub mod $name {
            // Cargo builds the documentation again when an included file changes.
            const _: &str = include_str!(concat!("../", $path));
        }
    )*};
}

pages! {
    architecture: "docs/architecture.md",
    errors: "docs/errors.md",
    flavors: "docs/flavors.md",
    groups: "docs/groups.md",
    guarantees: "docs/guarantees.md",
    lexers: "docs/lexers.md",
    moving: "docs/moving.md",
    parsing: "docs/parsing.md",
    performance: "docs/performance.md",
    pieces: "docs/pieces.md",
    replacing: "docs/replacing.md",
    sets: "docs/sets.md",
    streams: "docs/streams.md",
    syntax: "docs/syntax.md",
    targets: "docs/targets.md",
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}
