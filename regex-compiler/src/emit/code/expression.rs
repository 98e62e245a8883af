//! Prints values, tests and moves.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Printer;
use crate::blocks::{Anchor, Comparison, Half, Move, Operator, PathLengths, Place, Test, Value};
use crate::emit::tokens::{number, text_length};
use crate::hir::{Encoding, Fold};

impl Printer<'_> {
    pub(super) fn place(&self, place: Place) -> TokenStream {
        match place {
            Place::Local(local) => self.local(local),
            Place::Slot(pair, half) => {
                let (pair, half) = (number(pair), number(usize::from(half == Half::End)));
                quote!(slots.0[#pair][#half])
            }
        }
    }

    pub(super) fn value(&mut self, value: &Value) -> TokenStream {
        match value {
            Value::Number(value) => text_length(*value),
            Value::Unset => quote!(UNSET),
            Value::Place(place) => self.place(*place),
            Value::TextLength => quote!(text.len()),
            Value::WantedLength => quote!(wanted.len()),
            Value::SearchStart => quote!(work.query.start),
            Value::Origin => quote!(work.query.origin),
            Value::ListEnd => quote!(stack.limit()),
            Value::Binary(operator, values) => {
                let left = self.value(&values[0]);
                let right = match operator {
                    Operator::Plus | Operator::Minus => self.operand(&values[1]),
                    Operator::Min | Operator::Max => self.value(&values[1]),
                };
                match operator {
                    Operator::Plus => quote!(#left + #right),
                    Operator::Minus => quote!(#left - #right),
                    Operator::Min => quote!(Ord::min(#left, #right)),
                    Operator::Max => quote!(Ord::max(#left, #right)),
                }
            }
            Value::OneIf(test) => {
                let test = self.test(test);
                quote!(usize::from(#test))
            }
            Value::Lookup(table) => {
                let table = Literal::byte_string(table);
                quote!(#table[peek(text, p) as usize])
            }
            Value::Scan(scan, arguments) => self.scan(scan, arguments),
        }
    }

    /// In parentheses, if an operator beside it would otherwise take it apart.
    pub(super) fn operand(&mut self, value: &Value) -> TokenStream {
        let tokens = self.value(value);
        match value {
            Value::Binary(Operator::Plus | Operator::Minus, _) => quote!((#tokens)),
            _ => tokens,
        }
    }

    pub(super) fn values(&mut self, values: &[Value]) -> TokenStream {
        let values = values.iter().map(|value| self.value(value));
        quote!(#(#values),*)
    }

    pub(super) fn test(&mut self, test: &Test) -> TokenStream {
        match test {
            Test::Captures => quote!(CAPTURES),
            Test::Compare(comparison, values) => {
                let (left, right) = (self.value(&values[0]), self.value(&values[1]));
                let sign = match comparison {
                    Comparison::Equal => quote!(==),
                    Comparison::Unequal => quote!(!=),
                    Comparison::Less => quote!(<),
                    Comparison::AtLeast => quote!(>=),
                    Comparison::Greater => quote!(>),
                    Comparison::AtMost => quote!(<=),
                };
                quote!(#left #sign #right)
            }
            Test::Not(test) => {
                let test = self.enclosed(test);
                quote!(!#test)
            }
            Test::All(tests) => self.joined(tests, &quote!(&&)),
            Test::Any(tests) => self.joined(tests, &quote!(||)),
            Test::Differ(tests) => self.joined(&**tests, &quote!(^)),
            Test::Literal(bytes) => match bytes[..] {
                [byte] => {
                    let byte = Literal::byte_character(byte);
                    quote!(has_byte(text, p, #byte))
                }
                _ => {
                    let bytes = Literal::byte_string(bytes);
                    quote!(has_literal(text, p, #bytes))
                }
            },
            Test::Beside(side, class, at) => self.beside(*side, class, *at),
            Test::At(Anchor::EndOrFinalNewline) => quote!(at_end_or_final_newline(text, p)),
            Test::At(Anchor::LineStart) => quote!(at_line_start(text, p)),
            Test::At(Anchor::LineEnd) => quote!(at_line_end(text, p)),
            Test::Inside(encoding, at) => {
                let (is_inside, at) = (is_inside(*encoding), self.value(at));
                quote!(#is_inside(text, #at))
            }
            Test::MarkedBoundary(classes) => self.marked_boundary(classes),
            Test::BesideMark(classes) => {
                let [word, marks] = classes.each_ref().map(|class| self.constants.class(class));
                quote!(beside_mark(text, p, #word, #marks))
            }
            Test::ScriptRun(from) => {
                let (program, from) = (self.constants.program(), self.local(*from));
                quote!(#program.is_script_run(&text[#from..p]))
            }
            Test::SplitsCharacter(pair) => {
                let pair = number(*pair);
                quote!(splits_character(text, slots.0[#pair]))
            }
            Test::GoalRefuses => quote!(work.goal.refuses(text, start, p)),
            Test::OutOfFuel => quote!(work.fuel < 0),
            Test::TooDeep => quote!(work.is_too_deep(depth)),
            Test::WantsFirstEnd => quote!(wanted == Wanted::First || !stack.is_listing()),
            Test::AddsEnd => quote!(stack.add(heights, p)),
        }
    }

    fn enclosed(&mut self, test: &Test) -> TokenStream {
        let tokens = self.test(test);
        match test {
            Test::Compare(..)
            | Test::All(_)
            | Test::Any(_)
            | Test::Differ(_)
            | Test::OutOfFuel
            | Test::WantsFirstEnd => quote!((#tokens)),
            _ => tokens,
        }
    }

    fn joined(&mut self, tests: &[Test], operator: &TokenStream) -> TokenStream {
        let mut tokens = TokenStream::new();
        for (index, test) in tests.iter().enumerate() {
            tokens.extend((index > 0).then(|| operator.clone()));
            tokens.extend(match test {
                Test::Compare(..) | Test::OutOfFuel => self.test(test),
                _ => self.enclosed(test),
            });
        }
        tokens
    }

    /// An `Option` of the move's end.
    pub(super) fn way(&mut self, way: &Move) -> TokenStream {
        match way {
            Move::Characters(class, count) => self.characters(class, *count),
            Move::Back {
                encoding,
                from,
                count,
            } => {
                let (from, count) = (self.local(*from), self.value(count));
                match (encoding, is_inside(*encoding)) {
                    (Encoding::Bytes, _) => quote!(usize::checked_sub(#from, #count)),
                    (_, is_inside) => quote!(characters_back(text, #from, #count, #is_inside)),
                }
            }
            Move::Word { list, from, tried } => self.word(list, *from, *tried),
            Move::Path {
                offsets,
                tables,
                lengths,
            } => {
                let (offsets, tables) = (number(*offsets), Literal::byte_string(tables));
                let (function, lengths) = match *lengths {
                    PathLengths::All(length) => (quote!(any_path), number(length)),
                    PathLengths::Each(lengths) => (quote!(first_path), number(lengths)),
                };
                quote!(#function::<#offsets>(text, p, #tables, #lengths))
            }
            Move::Same(Fold::Exact) => quote!(same_text(text, p, wanted)),
            Move::Same(Fold::Ascii) => quote!(same_ascii_letters(text, p, wanted)),
            Move::Same(Fold::Unicode) => quote!(same_letters(text, p, wanted)),
            Move::Same(Fold::Restricted) => quote!(same_letters_restricted(text, p, wanted)),
            Move::SameSpan(pair) => {
                let pair = number(*pair);
                quote!(same_span(text, p, slots.0[#pair][0], wanted))
            }
            Move::ListedEnd { entry, limit } => {
                let (entry, limit) = (self.local(*entry), self.local(*limit));
                quote!(stack.end_at(#entry, #limit))
            }
        }
    }
}

/// The function that tells whether a position is one at which nothing can start or end.
fn is_inside(encoding: Encoding) -> TokenStream {
    match encoding {
        Encoding::Utf16 => quote!(is_inside_unit),
        Encoding::Utf8Bytes => quote!(is_inside_valid_character),
        Encoding::Utf8 | Encoding::Bytes => quote!(is_inside_character),
    }
}
