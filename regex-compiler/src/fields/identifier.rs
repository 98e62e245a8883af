//! From the name of a group to the name of its field.

use crate::ordered::Set;
use proc_macro2::{Ident, Span};

/// The names that cannot be identifiers even in raw form.
const RESERVED: [&str; 5] = ["self", "Self", "super", "crate", "_"];

/// The field for a group's name, without any `r#`; `None` if no identifier can spell it.
pub fn field_identifier(name: &str) -> Option<String> {
    if RESERVED.contains(&name) {
        return Some(format!("{name}_"));
    }
    let mut characters = name.chars();
    let first = characters.next()?;
    let is_identifier = (first == '_' || unicode_ident::is_xid_start(first))
        && characters.all(unicode_ident::is_xid_continue);
    // The compiler normalises identifiers, so two spellings of one letter give the same field.
    is_identifier.then(|| Ident::new(name, Span::call_site()).to_string())
}

/// The fields for the names of a rejected pattern, among which there may be clashes.
pub fn distinct_identifiers(names: &[String]) -> Set<String> {
    names
        .iter()
        .filter_map(|name| field_identifier(name))
        .collect()
}
