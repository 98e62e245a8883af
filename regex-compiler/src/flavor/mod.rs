//! The engines whose patterns we read. A flavor is a [`FlavorSpec`] with its table of [`Rules`], in a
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
mod python;
mod rows;
mod ruby;
mod rules;
mod rust;
mod spec;
mod syntax;
mod text_rules;
mod xregexp;

pub(crate) use class_rules::*;
pub(crate) use count_rules::*;
pub(crate) use flags::Flags;
pub(crate) use rules::*;
pub(crate) use spec::*;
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

    pub(crate) fn spec(self) -> &'static FlavorSpec {
        match self {
            Self::Pcre => &pcre::SPEC,
            Self::Perl => &perl::SPEC,
            Self::Python => &python::SPEC,
            Self::Dotnet => &dotnet::SPEC,
            Self::Java => &java::SPEC,
            Self::Ruby => &ruby::SPEC,
            Self::Boost => &boost::SPEC,
            Self::Xregexp => &xregexp::SPEC,
            Self::Jgsoft => &jgsoft::SPEC,
            Self::Powergrep => &jgsoft::POWERGREP_SPEC,
            Self::Php => &pcre::PHP_SPEC,
            Self::R => &pcre::R_SPEC,
            Self::Delphi => &pcre::DELPHI_SPEC,
            Self::Rust => &rust::SPEC,
            Self::Javascript => &javascript::SPEC,
            Self::Go => &go::SPEC,
        }
    }

    /// What follows `flavor =`.
    pub fn name(self) -> &'static str {
        self.spec().name
    }

    /// The rules that our parser reads it by with no option; `None` if `regex-syntax` reads it.
    pub(crate) fn rules(self) -> Option<&'static Rules> {
        match self.spec().grammar {
            Grammar::Rules(rules) | Grammar::ByOption { plain: rules, .. } => Some(rules),
            Grammar::RegexSyntax => None,
        }
    }

    /// The flavor that a user means by another name for it, such as `csharp`.
    pub fn known_as(name: &str) -> Option<Self> {
        let name = name.to_lowercase();
        (Self::ALL.into_iter()).find(|flavor| flavor.spec().known_as.contains(&name.as_str()))
    }

    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|flavor| flavor.name() == name)
    }

    pub fn names() -> impl Iterator<Item = &'static str> {
        Self::ALL.into_iter().map(Self::name)
    }
}
