//! The names that `\p{...}` takes.

use super::named::lookup;
use super::{NamedClass, class};
use crate::hir::{CharSet, surrogate};

const CATEGORIES: [&str; 37] = [
    "C", "Cc", "Cf", "Cn", "Co", "Cs", "L", "Ll", "Lm", "Lo", "Lt", "Lu", "M", "Mc", "Me", "Mn",
    "N", "Nd", "Nl", "No", "P", "Pc", "Pd", "Pe", "Pf", "Pi", "Po", "Ps", "S", "Sc", "Sk", "Sm",
    "So", "Z", "Zl", "Zp", "Zs",
];

/// One flavor's property names.
#[derive(Clone, Copy)]
pub struct PropertyNames {
    pub spelling: Spelling,
    /// Whether `\pL` needs no braces.
    pub single_letter: bool,
    /// Whether `\p{^L}` negates.
    pub caret: bool,
    /// The flavor's own names, which are tried first.
    pub own: &'static [&'static [(&'static str, NamedClass)]],
    /// Each prefix, with the kind of name that can follow it. They are tried in order.
    pub forms: &'static [(&'static str, Family)],
    pub widened: &'static [Widening],
}

/// Classes of one case, and the class that they become when case is ignored.
pub type Widening = (&'static [&'static str], &'static str);

pub const ASCII_CASES: Widening = (&["[a-z]", "[A-Z]"], "[A-Za-z]");
pub const BINARY_CASES: Widening = (&[r"\p{Lowercase}", r"\p{Uppercase}"], r"\p{Cased}");
pub const CATEGORY_CASES: Widening = (&[r"\p{Ll}", r"\p{Lu}", r"\p{Lt}"], r"\p{LC}");

/// How closely a name must follow the tables.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spelling {
    /// Case, spaces, hyphens and underscores do not count, and `:` is `=`.
    Loose,
    /// Prefixes, two-letter categories and the flavor's own names are exact.
    Exact,
    /// Prefixes are exact, and what follows is in `aliases.txt`. That has the categories, the scripts
    /// and ECMAScript's binary properties, as the Unicode Character Database spells them.
    Canonical,
}

/// A kind of property name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Family {
    /// `Lu`
    ShortCategory,
    /// `Lu` or `Uppercase_Letter`
    Category,
    /// Those, and `cntrl`, `digit` and `punct`.
    CategoryOrAlias,
    /// `Greek` or `Grek`
    Script,
    /// `Greek`
    LongScript,
    /// The script, and all that is used with it.
    ScriptExtensions,
    /// The property itself, in which `Common` lacks what is used with only a few scripts.
    ExtensionsAlone,
    /// `Alphabetic`
    Binary,
    /// The Unicode reading of one of these POSIX classes.
    UnicodePosix(&'static [(&'static str, NamedClass)]),
    AsciiPosix(&'static [(&'static str, NamedClass)]),
    /// Any other `key=value`, which the engine may have and we do not.
    OtherKeys,
    /// `BasicLatin`
    Block,
    /// One of the blocks that .NET has, in its exact spelling.
    DotnetBlock,
    /// One of these binary properties.
    BinaryAmong(&'static [&'static str]),
    /// One that the engine has and we lack the data for.
    Unsupported(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PropertyError {
    Unknown,
    /// It holds what to call the property.
    Unsupported(&'static str),
}

impl PropertyNames {
    /// The members of the property. `unicode` picks the reading of the flavor's own names.
    pub fn members(&self, name: &str, unicode: bool) -> Result<CharSet, PropertyError> {
        let name = self.spelling.normalise(name);
        let mut own = self.own.iter().copied().flatten();
        if let Some((_, class)) = own.find(|(own, _)| self.spelling.equates(own, &name)) {
            return Ok(class.members(unicode));
        }
        for &(prefix, family) in self.forms {
            let Some(value) = name.strip_prefix(prefix) else {
                continue;
            };
            let members = match family {
                Family::Unsupported(kind) => return Err(PropertyError::Unsupported(kind)),
                _ if self.spelling == Spelling::Canonical
                    && !aliases().any(|name| name == value) =>
                {
                    None
                }
                Family::ShortCategory => CATEGORIES
                    .into_iter()
                    .find(|short| self.spelling.equates(short, value))
                    .and_then(category),
                Family::Category => category(value).filter(|_| !is_pseudo_category(value)),
                Family::CategoryOrAlias => category(value),
                Family::Script => script(value),
                Family::LongScript => script(value).filter(|_| is_long_script_name(value)),
                Family::ScriptExtensions => script_extensions(value),
                Family::ExtensionsAlone => query("scx=", value).or_else(|| script(value)),
                Family::Binary => binary(value),
                Family::UnicodePosix(classes) | Family::AsciiPosix(classes) => classes
                    .iter()
                    .find(|row| row.0 == value)
                    .map(|row| row.1.members(matches!(family, Family::UnicodePosix(_)))),
                Family::OtherKeys => match value.split_once('=') {
                    Some((key, _))
                        if !self
                            .forms
                            .iter()
                            .any(|form| form.0.strip_suffix('=') == Some(key)) =>
                    {
                        return Err(PropertyError::Unsupported("this kind of property"));
                    }
                    _ => None,
                },
                Family::BinaryAmong(known) => known
                    .iter()
                    .find(|known| loosen(known) == loosen(value))
                    .and_then(|name| binary(name)),
                Family::Block => block(|name, _| loosen(name) == loosen(value)),
                Family::DotnetBlock => block(|name, is_in_dotnet| is_in_dotnet && name == value),
            };
            if let Some(members) = members {
                return Ok(members);
            }
        }
        Err(PropertyError::Unknown)
    }

    /// The names that a misspelt one is compared with.
    pub fn suggestions(&self) -> impl Iterator<Item = &'static str> {
        let everyday = [
            "Alphabetic",
            "Arabic",
            "Cyrillic",
            "Devanagari",
            "Emoji",
            "Greek",
            "Han",
            "Hangul",
            "Hebrew",
            "Hiragana",
            "Katakana",
            "Latin",
            "Lowercase",
            "Thai",
            "Uppercase",
            "White_Space",
        ];
        let own = self.own.iter().copied().flatten().map(|row| row.0);
        CATEGORIES
            .into_iter()
            .chain(own)
            .chain(everyday)
            .filter(|name| self.members(name, false).is_ok())
    }

    /// This flavor's name for what another flavor calls `name`.
    pub fn respell(&self, name: &str) -> Option<String> {
        let value = name.rsplit(['=', ':']).next()?;
        let value = value.strip_prefix("Is").unwrap_or(value);
        if let Some(members) = category(value) {
            let is_same = |short: &&str| category(short).as_ref() == Some(&members);
            return CATEGORIES.into_iter().find(is_same).map(str::to_owned);
        }
        let loose = loosen(value);
        let alias = aliases()
            .find(|alias| loosen(alias) == loose)
            .unwrap_or(value);
        [
            value.to_owned(),
            format!("Is{value}"),
            alias.to_owned(),
            format!("Script={alias}"),
        ]
        .into_iter()
        .find(|name| self.members(name, false).is_ok())
    }
}

impl Spelling {
    fn normalise(self, name: &str) -> String {
        match self {
            Self::Exact | Self::Canonical => name.to_owned(),
            Self::Loose => loosen(name).replace(':', "="),
        }
    }

    fn equates(self, listed: &str, normalised: &str) -> bool {
        match self {
            Self::Exact | Self::Canonical => listed == normalised,
            Self::Loose => listed.eq_ignore_ascii_case(normalised),
        }
    }
}

fn aliases() -> impl Iterator<Item = &'static str> {
    include_str!("aliases.txt").split_ascii_whitespace()
}

fn loosen(name: &str) -> String {
    name.chars()
        .filter(|c| !matches!(c, ' ' | '\t'..='\r' | '-' | '_'))
        .map(|c| c.to_ascii_lowercase())
        .collect()
}

/// Asks `regex-syntax`, which would let an `Is` prefix and stray characters pass.
fn query(key: &str, value: &str) -> Option<CharSet> {
    let value = loosen(value);
    let is_plain = value
        .bytes()
        .all(|byte| byte.is_ascii_alphanumeric() || byte == b'.');
    (is_plain && !value.starts_with("is")).then(|| lookup(&format!(r"\p{{{key}{value}}}")))?
}

fn category(name: &str) -> Option<CharSet> {
    match loosen(name).as_str() {
        "cs" | "surrogate" => Some(surrogate::all()),
        "c" | "other" => Some(class(r"\pC").union(&surrogate::all())),
        _ => query("gc=", name),
    }
}

fn script(name: &str) -> Option<CharSet> {
    match loosen(name).as_str() {
        "unknown" | "zzzz" => Some(class(r"[\p{Cn}\p{Co}]")),
        _ => query("sc=", name),
    }
}

/// Whether the name of a script is neither a code of four letters nor `Unknown`.
fn is_long_script_name(name: &str) -> bool {
    const FOUR_LETTERS: [&str; 9] = [
        "ahom", "cham", "kawi", "lisu", "miao", "modi", "newa", "thai", "toto",
    ];
    let name = loosen(name);
    name != "unknown" && (name.len() != 4 || FOUR_LETTERS.contains(&name.as_str()))
}

/// The script, and the characters of other scripts that are also used with it.
fn script_extensions(name: &str) -> Option<CharSet> {
    let script = script(name)?;
    Some(match query("scx=", name) {
        Some(extensions) => script.union(&extensions),
        None => script,
    })
}

fn binary(name: &str) -> Option<CharSet> {
    // These only serve to derive other properties, and no engine offers them.
    const CONTRIBUTORY: [&str; 10] = [
        "hyphen", "oalpha", "odi", "ogrext", "oidc", "oids", "olower", "omath", "oupper", "other",
    ];
    let loose = loosen(name);
    let is_contributory = CONTRIBUTORY.iter().any(|known| loose.starts_with(known));
    query("", name)
        .filter(|_| !is_contributory && category(name).is_none() && script(name).is_none())
}

/// `regex-syntax` counts these among the general categories; flavors that have them list them.
fn is_pseudo_category(name: &str) -> bool {
    matches!(
        loosen(name).as_str(),
        "any" | "ascii" | "assigned" | "cntrl" | "digit" | "punct"
    )
}

fn block(is_wanted: impl Fn(&str, bool) -> bool) -> Option<CharSet> {
    include_str!("blocks.txt").lines().find_map(|line| {
        let mut fields = line.split(' ');
        let mut code = || u32::from_str_radix(fields.next()?, 16).ok();
        let (first, last) = (code()?, code()?);
        is_wanted(fields.next()?, fields.next().is_some()).then(|| CharSet::range(first, last))
    })
}
