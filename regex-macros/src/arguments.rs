//! Reads a pattern and the options after it, as every macro takes them, and has them checked.

use proc_macro2::TokenStream;
use regex_typed_compiler::hir::Pattern;
use regex_typed_compiler::{Checked, Options, Rejected};
use syn::Token;
use syn::parse::ParseStream;

use crate::errors::Errors;
use crate::literal::{Literal, Role};
use crate::options::{EXPECTED_OPTION, OptionList, Place, is_at_comma, skip_past_comma};
use crate::warnings::warning;

pub struct Arguments {
    /// `None` if the pattern is not a literal.
    pub literal: Option<Literal>,
    pub list: OptionList,
    /// The path of a piece that it uses and that has errors.
    pub rejected_piece: Option<syn::Path>,
}

/// What is known of a pattern that has errors: the names of its groups.
pub type Names = Vec<String>;

impl Arguments {
    /// Reads up to the end, a `;`, a `=>` or an `if`.
    pub fn parse(input: ParseStream<'_>, place: Place, errors: &mut Errors) -> Self {
        let literal = Literal::parse(input, Role::Pattern, errors);
        let literal = errors.check(literal);
        if literal.is_some() && !is_at_comma(input) {
            let message = if input.peek(Token![|]) {
                "expected one pattern\nhelp: put the `|` inside it"
            } else {
                EXPECTED_OPTION
            };
            errors.add(input.span(), message);
        }
        skip_past_comma(input);
        let mut arguments = Self::of(literal);
        arguments.list.read(input, place, errors);
        arguments
    }

    /// With no options.
    pub fn of(literal: Option<Literal>) -> Self {
        Self {
            literal,
            list: OptionList::default(),
            rejected_piece: None,
        }
    }

    /// The pattern of `skip`, with those options of its type that say how a pattern is read.
    pub fn of_skip(literal: Literal, shared: &OptionList) -> Self {
        let mut list = OptionList::default();
        list.inherit(shared, |name| literal.calls(name));
        (
            list.options.literal,
            list.options.repeated,
            list.options.inputs,
        ) = Default::default();
        Self {
            list,
            ..Self::of(Some(literal))
        }
    }

    pub fn options(&self) -> &Options {
        &self.list.options
    }

    /// Adds the options of its block or its enum.
    pub fn inherit(&mut self, shared: &OptionList) {
        let is_literal = self.list.options.literal || shared.options.literal;
        let literal = self.literal.as_ref().filter(|_| !is_literal);
        (self.list).inherit(shared, |name| literal.is_some_and(|own| own.calls(name)));
    }

    /// The checked pattern, unless it or an option has errors.
    pub fn check(&self, errors: &mut Errors) -> Result<Checked<'_>, Names> {
        self.check_adjusted(errors, |_| {})
    }

    /// As [`check`](Self::check), for a pattern that gets a captures struct.
    pub fn check_for_struct(&self, errors: &mut Errors) -> Result<Checked<'_>, Names> {
        let checked = self.check(errors)?;
        let (Some(mistake), Some(literal)) = (checked.too_many_fields(), &self.literal) else {
            return Ok(checked);
        };
        errors.add(literal.span, literal.render(&mistake));
        Err(Vec::new())
    }

    /// As [`check`](Self::check), with a change to the pattern once it has been read.
    pub fn check_adjusted(
        &self,
        errors: &mut Errors,
        adjust: impl FnOnce(&mut Pattern),
    ) -> Result<Checked<'_>, Names> {
        let literal = self.literal.as_ref().ok_or(Vec::new())?;
        let mut pattern = regex_typed_compiler::read(literal.source(), self.options());
        if let Ok(pattern) = &mut pattern {
            adjust(pattern);
        }
        self.conclude(literal, pattern, errors)
    }

    /// As [`check`](Self::check), for the definition of a piece.
    pub fn check_piece(&self, errors: &mut Errors) -> Result<Checked<'_>, Names> {
        let literal = self.literal.as_ref().ok_or(Vec::new())?;
        let read = regex_typed_compiler::read_piece(literal.source(), self.options());
        self.conclude(literal, read.map(|(_, pattern)| pattern), errors)
    }

    fn conclude<'a>(
        &'a self,
        literal: &'a Literal,
        pattern: Result<Pattern, Rejected>,
        errors: &mut Errors,
    ) -> Result<Checked<'a>, Names> {
        let checked = pattern
            .and_then(|pattern| Checked::new(literal.source(), self.options(), pattern))
            .map_err(|rejected| self.report(literal, rejected, errors))?;
        if let Some(path) = &self.rejected_piece {
            errors.follow(path);
        }
        if errors.is_empty() {
            return Ok(checked);
        }
        let names = checked.pattern.groups.names.into_iter();
        Err(names.map(|name| name.name).collect())
    }

    fn report(&self, literal: &Literal, rejected: Rejected, errors: &mut Errors) -> Names {
        match &self.rejected_piece {
            // What is wrong may be the piece's doing.
            Some(path) => errors.follow(path),
            None if self.list.is_unclear => {}
            None => {
                for diagnostic in &rejected.diagnostics {
                    errors.add(literal.span, literal.render(diagnostic));
                }
            }
        }
        rejected.names
    }

    /// Statements that give the pattern's warnings, and that name what it was read from.
    pub fn notices(&self, checked: &Checked<'_>) -> TokenStream {
        let Some(literal) = &self.literal else {
            return TokenStream::new();
        };
        let mut statements = literal.dependencies.clone();
        for diagnostic in &checked.pattern.warnings {
            statements.extend(warning(literal.span, &literal.render(diagnostic)));
        }
        statements
    }
}

/// Reports each piece of a block's or an enum's `use(...)` that none of its patterns calls.
pub fn check_shared_imports(shared: &OptionList, all: &[&Arguments], errors: &mut Errors) {
    for import in &shared.imports {
        let name = import.name();
        let may_call = |one: &&Arguments| (one.literal.as_ref()).is_none_or(|own| own.calls(&name));
        if !all.iter().any(may_call) {
            let message = format!(
                "the piece `{name}` is listed but never used\n\
                 help: write `(?&{name})` in one of the patterns, or remove it from `use(...)`"
            );
            errors.add(import.name.span(), message);
        }
    }
}
