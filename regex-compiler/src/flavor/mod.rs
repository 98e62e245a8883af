//! The engines whose patterns we read. A flavor is a [`Profile`] with its table of [`Rules`], in a
//! file of its own. Other code asks those, never which flavor a pattern has.

mod boost;
mod class_rules;
mod count_rules;
mod dotnet;
mod flags;
mod go;
mod java;
mod javascript;
mod jgsoft;
mod pcre;
mod perl;
mod profile;
mod python;
mod rows;
mod ruby;
mod rules;
mod rust;
mod syntax;
mod text_rules;
mod xregexp;

pub(crate) use class_rules::*;
pub(crate) use count_rules::*;
pub(crate) use flags::Flags;
pub(crate) use profile::*;
pub(crate) use rules::*;
pub(crate) use syntax::*;
pub(crate) use text_rules::*;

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
    Javascript,
    Go,
}

impl Flavor {
    pub const ALL: [Self; 16] = [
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
        Self::Javascript,
        Self::Go,
    ];

    pub(crate) fn profile(self) -> &'static Profile {
        match self {
            Self::Pcre => &pcre::PROFILE,
            Self::Perl => &perl::PROFILE,
            Self::Python => &python::PROFILE,
            Self::Dotnet => &dotnet::PROFILE,
            Self::Java => &java::PROFILE,
            Self::Ruby => &ruby::PROFILE,
            Self::Boost => &boost::PROFILE,
            Self::Xregexp => &xregexp::PROFILE,
            Self::Jgsoft => &jgsoft::PROFILE,
            Self::Powergrep => &jgsoft::POWERGREP_PROFILE,
            Self::Php => &pcre::PHP_PROFILE,
            Self::R => &pcre::R_PROFILE,
            Self::Delphi => &pcre::DELPHI_PROFILE,
            Self::Rust => &rust::PROFILE,
            Self::Javascript => &javascript::PROFILE,
            Self::Go => &go::PROFILE,
        }
    }

    /// What follows `flavor =`.
    pub fn name(self) -> &'static str {
        self.profile().name
    }

    /// The rules that our parser reads it by with no option; `None` if `regex-syntax` reads it.
    pub(crate) fn rules(self) -> Option<&'static Rules> {
        match self.profile().grammar {
            Grammar::Rules(rules) | Grammar::ByOption { plain: rules, .. } => Some(rules),
            Grammar::RegexSyntax => None,
        }
    }

    /// The flavor that a user means by another name for it, such as `csharp`.
    pub fn known_as(name: &str) -> Option<Self> {
        let name = name.to_lowercase();
        (Self::ALL.into_iter()).find(|flavor| flavor.profile().known_as.contains(&name.as_str()))
    }

    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|flavor| flavor.name() == name)
    }

    pub fn names() -> impl Iterator<Item = &'static str> {
        Self::ALL.into_iter().map(Self::name)
    }
}
