//! The engines whose patterns we read. A flavor is a table of [`Rules`], in a file of its own.

mod boost;
mod class_rules;
mod dotnet;
mod flags;
mod java;
mod jgsoft;
mod pcre;
mod perl;
mod python;
mod rows;
mod ruby;
mod rules;
mod syntax;
mod xregexp;

pub(crate) use class_rules::*;
pub(crate) use flags::Flags;
pub(crate) use rules::*;
pub(crate) use syntax::*;

/// The engine whose syntax and meaning a pattern has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Flavor {
    #[default]
    Pcre,
    Perl,
    Python,
    Dotnet,
    Java,
    Ruby,
    Boost,
    Xregexp,
    Jgsoft,
    Powergrep,
    Php,
    R,
    Delphi,
    Rust,
}

impl Flavor {
    pub const ALL: [Self; 14] = [
        Self::Pcre,
        Self::Perl,
        Self::Python,
        Self::Dotnet,
        Self::Java,
        Self::Ruby,
        Self::Boost,
        Self::Xregexp,
        Self::Jgsoft,
        Self::Powergrep,
        Self::Php,
        Self::R,
        Self::Delphi,
        Self::Rust,
    ];

    /// What follows `flavor =`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Pcre => "pcre",
            Self::Perl => "perl",
            Self::Python => "python",
            Self::Dotnet => "dotnet",
            Self::Java => "java",
            Self::Ruby => "ruby",
            Self::Boost => "boost",
            Self::Xregexp => "xregexp",
            Self::Jgsoft => "jgsoft",
            Self::Powergrep => "powergrep",
            Self::Php => "php",
            Self::R => "r",
            Self::Delphi => "delphi",
            Self::Rust => "rust",
        }
    }

    /// The rules that our parser reads it by; `None` for the flavor that `regex-syntax` reads.
    pub(crate) fn rules(self) -> Option<&'static Rules> {
        Some(match self {
            Self::Pcre | Self::Delphi => &pcre::PCRE,
            Self::Php => &pcre::PHP,
            Self::R => &pcre::R,
            Self::Perl => &perl::PERL,
            Self::Python => &python::PYTHON,
            Self::Dotnet => &dotnet::DOTNET,
            Self::Java => &java::JAVA,
            Self::Ruby => &ruby::RUBY,
            Self::Boost => &boost::BOOST,
            Self::Xregexp => &xregexp::XREGEXP,
            Self::Jgsoft => &jgsoft::JGSOFT,
            Self::Powergrep => &jgsoft::POWERGREP,
            Self::Rust => return None,
        })
    }

    /// Whether it accepts no pattern that the flavor it is built on rejects.
    pub(crate) fn is_variant(self) -> bool {
        matches!(self, Self::Php | Self::R | Self::Delphi | Self::Powergrep)
    }

    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|flavor| flavor.name() == name)
    }

    pub fn names() -> impl Iterator<Item = &'static str> {
        Self::ALL.into_iter().map(Self::name)
    }
}
