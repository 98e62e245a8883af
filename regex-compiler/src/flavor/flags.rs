//! The modes that options and `(?...)` switch.

/// A set of modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Flags(u32);

impl Flags {
    pub const NONE: Self = Self(0);
    pub const CASELESS: Self = Self(1);
    pub const MULTI_LINE: Self = Self(1 << 1);
    pub const DOT_ALL: Self = Self(1 << 2);
    /// White space and `#` comments are ignored.
    pub const SPACED: Self = Self(1 << 3);
    /// Blanks are ignored in classes too: `(?xx)`.
    pub const SPACED_CLASSES: Self = Self(1 << 4);
    pub const EXPLICIT_CAPTURE: Self = Self(1 << 5);
    pub const DUPLICATE_NAMES: Self = Self(1 << 6);
    pub const SWAP_GREED: Self = Self(1 << 7);
    /// Only `\n` ends a line, whatever the flavor's convention.
    pub const UNIX_LINES: Self = Self(1 << 8);
    /// Letters outside ASCII have another case.
    pub const UNICODE_CASE: Self = Self(1 << 9);
    /// An ASCII letter never equals one outside ASCII.
    pub const RESTRICTED_CASE: Self = Self(1 << 10);
    /// Classes are Unicode, except those that one of the `ASCII_` modes holds back.
    pub const UNICODE_CLASSES: Self = Self(1 << 11);
    pub const ASCII_DIGIT: Self = Self(1 << 12);
    pub const ASCII_SPACE: Self = Self(1 << 13);
    pub const ASCII_WORD: Self = Self(1 << 14);
    pub const ASCII_BOUNDARY: Self = Self(1 << 15);
    pub const ASCII_POSIX: Self = Self(1 << 16);
    pub const ASCII_POSIX_DIGIT: Self = Self(1 << 17);

    pub const UNICODE: Self = Self::UNICODE_CLASSES.with(Self::UNICODE_CASE);
    pub const ASCII_SHORTHANDS: Self = Self::ASCII_DIGIT
        .with(Self::ASCII_SPACE)
        .with(Self::ASCII_WORD);
    pub const ASCII_CLASSES: Self = Self::ASCII_SHORTHANDS
        .with(Self::ASCII_BOUNDARY)
        .with(Self::ASCII_POSIX)
        .with(Self::ASCII_POSIX_DIGIT);

    pub const fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// Whether any of `modes` is on.
    pub const fn has(self, modes: Self) -> bool {
        self.0 & modes.0 != 0
    }

    /// Whether the class that `held_back_by` governs is Unicode.
    pub const fn is_unicode(self, held_back_by: Self) -> bool {
        self.has(Self::UNICODE_CLASSES) && !self.has(held_back_by)
    }
}
