//! The steps that match in at most one way. Each moves `p` on, or leaves `fail`.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::captures::behind;
use super::function::{Function, variable};
use super::label::Label;
use super::number;
use crate::analysis::Class;
use crate::hir::{Direction, Encoding, Look};
use crate::plan::{Expect, NextStart, Step};

impl Function<'_> {
    pub fn step(&mut self, step: &Step, fail: &Label) -> TokenStream {
        if let Some((name, value)) = remembered(step) {
            return quote!(let #name = #value;);
        }
        match step {
            Step::Window(sets) => self.window(sets, fail),
            Step::Char(class) => self.take(class, 1, fail),
            Step::Run(run) => self.possessive_run(run, fail),
            Step::Words(words, _) => {
                let (table, fail) = (
                    self.constants.words(words, self.pattern.encoding),
                    fail.leave(),
                );
                quote!(match #table.first(text, p, 0) { Some((_, end)) => p = end, None => #fail })
            }
            Step::Backreference(reference) => self.backreference(reference, fail),
            Step::Input(input) => self.input(input, fail),
            Step::Call(group, _) => self.call(*group, fail),
            Step::Back(back) => {
                let count = number(back.min as usize);
                let spend = self.spend_bytes(quote!(#count));
                let advance = advance(self.back(&quote!(p), &quote!(#count)), fail);
                quote!(#spend #advance)
            }
            Step::Look(look) => {
                let holds = self.look(look);
                fail.leave_if(quote!(!(#holds)))
            }
            Step::Peek(direction, class, expect) => {
                let class = self.constants.class(class);
                let side = if *direction == Direction::Ahead {
                    quote!(is_at)
                } else {
                    quote!(is_before)
                };
                expecting(quote!(#class.#side(text, p)), *expect, fail)
            }
            Step::AnySet(groups, expect) => {
                let groups = groups.iter().map(|group| number(group.index()));
                expecting(
                    quote!((false #(|| slots.0[#groups][1] != UNSET)*)),
                    *expect,
                    fail,
                )
            }
            Step::Not(row) => self.not(row, fail),
            Step::MeetGoal => fail.leave_if(quote!(work.goal.refuses(text, start, p))),
            // A bare `return` would make the code after it unreachable, which rustc reports.
            Step::Exit(next) => {
                let through = match next {
                    NextStart::Usual => quote!(start),
                    NextStart::Here => quote!(Ord::max(p, start + 1) - 1),
                    NextStart::Nowhere => quote!(text.len()),
                };
                quote! {
                    if true {
                        *slots = <Self::Slots as Store>::unset(Self::GROUPS);
                        return Attempt::FailedThrough(#through);
                    }
                }
            }
            Step::Accept(open) => {
                let mut code = TokenStream::new();
                for edge in open.iter().rev() {
                    code.extend(self.close(edge));
                }
                let matched = &self.matched;
                quote!(if true { #code #matched })
            }
            Step::Mark(mark) => {
                let (pair, mark) = (number(self.extra_pair()), number(mark.0 as usize));
                quote!(if CAPTURES { slots.0[#pair][0] = #mark; })
            }
            Step::HandOver => {
                let give_up = self.give_up();
                quote!(if true #give_up)
            }
            Step::Close(edge) => self.close(edge),
            Step::ResetStart => quote!(slots.0[0][0] = p;),
            Step::Unset(groups) => {
                let groups = groups.iter().map(|group| number(group.index()));
                quote!(#(slots.0[#groups] = [UNSET; 2];)*)
            }
            Step::ExpectAt(place) => {
                let place = variable(*place);
                fail.leave_if(quote!(p != #place))
            }
            Step::ScriptRun(place) => {
                let (program, place) = (self.constants.program(), variable(*place));
                let spend = self.spend_bytes(quote!(p - #place));
                let test = fail.leave_if(quote!(!#program.is_script_run(&text[#place..p])));
                quote!(#spend #test)
            }
            Step::Rewind(place) => {
                let place = variable(*place);
                quote!(p = #place;)
            }
            Step::Atomic(row) => {
                let done = self.label("atomic");
                let row = self.row(row, fail, &|_| done.leave());
                done.block(row)
            }
            Step::Branches(rows, _) => self.first_branch(rows, fail),
            Step::Loop(repeat) => self.possessive_loop(repeat, fail),
            Step::Open(_) | Step::Remember(_) => unreachable!("these only remember a position"),
        }
    }

    /// The code for an attempt's first step if it is `\b` or `(?<!\w)`, and the steps that are left.
    /// Where it fails inside a word it fails up to the word's end, so the search goes on there.
    pub fn opening_assertion<'s>(&mut self, steps: &'s [Step]) -> (TokenStream, &'s [Step]) {
        let (word, fails, through) = match steps.first() {
            Some(Step::Look(look @ (Look::Boundary(word) | Look::MarkedBoundary { word, .. }))) => {
                let holds = self.look(look);
                let through = quote!(Ord::max(end, p + 1) - 1);
                (
                    Class::new(word, self.pattern.encoding),
                    quote!(!(#holds)),
                    through,
                )
            }
            Some(Step::Peek(Direction::Behind, word, Expect::No)) => {
                let name = self.constants.class(word);
                (word.clone(), quote!(#name.is_before(text, p)), quote!(end))
            }
            _ => return (TokenStream::new(), steps),
        };
        let name = self.constants.class(&word);
        let end = match word {
            Class::Narrow(_) => quote!(#name.run(text, p)),
            // An attempt can start inside a character, where a run would decode nonsense.
            _ => quote!(if is_inside_character(text, p) { p } else { #name.run(text, p) }),
        };
        let code = quote!(if #fails { let end = #end; return Attempt::FailedThrough(#through) });
        (code, &steps[1..])
    }

    /// An `Option` of the position `count` characters before `from`.
    pub fn back(&self, from: &TokenStream, count: &TokenStream) -> TokenStream {
        match self.pattern.encoding {
            Encoding::Bytes => quote!(usize::checked_sub(#from, #count)),
            _ => {
                let is_inside = self.is_inside();
                quote!(characters_back(text, #from, #count, #is_inside))
            }
        }
    }

    /// The function that tells whether a position is one at which nothing can start or end.
    pub fn is_inside(&self) -> TokenStream {
        match self.pattern.encoding {
            Encoding::Utf16 => quote!(is_inside_unit),
            Encoding::Utf8Bytes => quote!(is_inside_valid_character),
            Encoding::Utf8 | Encoding::Bytes => quote!(is_inside_character),
        }
    }

    fn look(&mut self, look: &Look) -> TokenStream {
        let mut sides = |set| {
            let word = self
                .constants
                .class(&Class::new(set, self.pattern.encoding));
            quote!(#word.is_before(text, p) ^ #word.is_at(text, p))
        };
        match look {
            Look::Start => quote!(p == 0),
            Look::End => quote!(p == text.len()),
            Look::EndOrFinalNewline => quote!(at_end_or_final_newline(text, p)),
            Look::LineStart => quote!(at_line_start(text, p)),
            Look::InnerLineStart => quote!(at_line_start(text, p) && (p == 0 || p < text.len())),
            Look::LineEnd => quote!(at_line_end(text, p)),
            Look::SearchStart => quote!(p == work.query.origin),
            Look::Boundary(set) => sides(set),
            Look::NotBoundary(set) => {
                let boundary = sides(set);
                quote!(!(#boundary))
            }
            Look::NotMarkedBoundary { word, marks } => {
                let (word, marks, doubt) = (word.clone(), marks.clone(), None);
                let boundary = self.look(&Look::MarkedBoundary { word, marks, doubt });
                quote!(!#boundary)
            }
            Look::MarkedBoundary { word, marks, doubt } => {
                let [word, marks] = [word, marks].map(|set| {
                    self.constants
                        .class(&Class::new(set, self.pattern.encoding))
                });
                match doubt {
                    None => quote!(at_marked_boundary(text, p, #word, #marks)),
                    Some(Direction::Ahead) => {
                        quote!(!#marks.is_at(text, p) || beside_mark(text, p, #word, #marks))
                    }
                    Some(_) => {
                        quote!(!#marks.is_before(text, p) || beside_mark(text, p, #word, #marks))
                    }
                }
            }
        }
    }

    /// The position is left anywhere: a rewind always follows.
    fn not(&mut self, row: &[Step], fail: &Label) -> TokenStream {
        let (save, restore) = self.snapshot(&self.written(row));
        let absent = self.label("absent");
        let row = self.row(row, &absent, &|_| {
            let fail = fail.leave();
            quote!(#restore #fail)
        });
        let row = absent.block(row);
        quote!(#save #row #restore)
    }
}

/// The variable that a step sets, and its value.
pub(super) fn remembered(step: &Step) -> Option<(Ident, TokenStream)> {
    match step {
        Step::Open(edge) => Some((variable(edge.start), behind(edge.back))),
        Step::Remember(place) => Some((variable(*place), quote!(p))),
        _ => None,
    }
}

/// Moves to the position in an `Option`, or fails.
pub(super) fn advance(position: TokenStream, fail: &Label) -> TokenStream {
    let fail = fail.leave();
    quote!(match #position { Some(end) => p = end, None => #fail })
}

fn expecting(test: TokenStream, expect: Expect, fail: &Label) -> TokenStream {
    fail.leave_if(if expect == Expect::Yes {
        quote!(!#test)
    } else {
        test
    })
}
