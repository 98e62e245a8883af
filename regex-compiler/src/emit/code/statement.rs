//! Prints statements.

use proc_macro2::{Literal, Punct, Spacing, TokenStream};
use quote::quote;

use super::{Function, Printer, fragment_name, name, routine_name};
use crate::blocks::{
    Block, ByteTest, Effect, Ends, FragmentCall, Jump, Label, Local, Move, Operator, Outcome,
    Place, RoutineCall, Statement, Value, Wanted,
};
use crate::emit::tokens::number;

/// A longer chain of `&&` is a deep expression, and rustc recurses over it.
const LONGEST_CHAIN: usize = 16;

impl Printer<'_> {
    /// A function's block, which can end in its result.
    pub(super) fn body(&mut self, block: &[Statement]) -> TokenStream {
        let [rest @ .., Statement::Jump(Jump::Return(outcome))] = block else {
            return self.block(block);
        };
        let (rest, outcome) = (self.block(rest), self.outcome(*outcome));
        quote!(#rest #outcome)
    }

    fn block(&mut self, block: &[Statement]) -> TokenStream {
        let mut tokens = TokenStream::new();
        for statement in block {
            tokens.extend(self.statement(statement));
        }
        tokens
    }

    /// Each statement that can hold others is printed by a function of its own, so that deep code
    /// takes little of the macro's stack.
    fn statement(&mut self, statement: &Statement) -> TokenStream {
        match statement {
            Statement::Labelled(to, block) => labelled(*to, None, self.block(block)),
            Statement::Loop(to, block) => labelled(*to, Some(quote!(loop)), self.block(block)),
            _ => self.shallow(statement),
        }
    }

    fn shallow(&mut self, statement: &Statement) -> TokenStream {
        match statement {
            Statement::Comment(text) => quote!(comment!(#text);),
            Statement::Let(local, value) => {
                let (local, value) = (self.local(*local), self.value(value));
                quote!(let #local = #value;)
            }
            Statement::LetMut(local, value) => {
                let (local, value) = (self.local(*local), self.value(value));
                quote!(let mut #local: usize = #value;)
            }
            Statement::Set(place, value) => self.set(*place, value),
            Statement::SetPair(pair, values) => {
                let (pair, values) = (number(*pair), self.values(values));
                quote!(slots.0[#pair] = [#values];)
            }
            Statement::Save(copy, pairs) => save(&self.local(*copy), pairs),
            Statement::Restore(copy, pairs) => restore(&self.local(*copy), pairs),
            Statement::Push(top, words) => {
                let (top, words) = (self.local(*top), self.values(words));
                quote!(stack.push(&mut #top, [#words]);)
            }
            Statement::Pop(top, places) => {
                let (top, places) = (self.local(*top), places.iter().map(|to| self.place(*to)));
                quote!([#(#places),*] = stack.pop(&mut #top);)
            }
            Statement::Spend(Value::Number(amount), shift) => {
                let steps = number(amount >> shift);
                quote!(work.fuel -= #steps;)
            }
            Statement::Spend(amount, shift) => {
                let (amount, shift) = (self.operand(amount), number(*shift as usize));
                quote!(work.fuel -= #amount as isize >> #shift;)
            }
            Statement::ReadTo(position) => {
                let position = self.value(position);
                quote!(work.read_to(#position);)
            }
            Statement::Effect(effect) => self.effect(*effect),
            Statement::If(test, [yes, no]) => {
                let (test, yes) = (self.test(test), self.block(yes));
                let no = (!no.is_empty()).then(|| self.block(no)).into_iter();
                quote!(if #test { #yes } #(else { #no })*)
            }
            Statement::Switch(value, arms) => self.switch(value, arms),
            Statement::Labelled(..) | Statement::Loop(..) => self.statement(statement),
            Statement::Jump(jump) => {
                let jump = self.jump(*jump);
                quote!(#jump;)
            }
            Statement::Try(end, way, arms) => self.try_move(*end, way, arms),
            Statement::Window(length, tests, fail) => self.window(*length, tests, *fail),
            Statement::WithWanted(Wanted::Group(pair), block) => {
                let (pair, block) = (number(*pair), self.block(block));
                quote!(if let Some(wanted) = captured(text, slots.0[#pair]) { #block })
            }
            Statement::WithWanted(Wanted::Input(index), block) => {
                let (index, block) = (number(*index), self.block(block));
                quote!({ let wanted = work.query.inputs[#index]; #block })
            }
            Statement::Call(call, arms) => self.call_routine(call, arms),
            Statement::Fragment(call) => self.call_fragment(call),
        }
    }

    fn set(&mut self, place: Place, value: &Value) -> TokenStream {
        let (operator, value) = match value {
            Value::Binary(operator, values) if matches!(values[0], Value::Place(old) if old == place) => {
                match operator {
                    Operator::Plus => (quote!(+=), &values[1]),
                    Operator::Minus => (quote!(-=), &values[1]),
                    Operator::Min | Operator::Max => (quote!(=), value),
                }
            }
            _ => (quote!(=), value),
        };
        let (place, value) = (self.place(place), self.value(value));
        quote!(#place #operator #value;)
    }

    fn effect(&self, effect: Effect) -> TokenStream {
        match effect {
            Effect::Record(group) => {
                let group = number(group);
                quote!(slots.record(#group);)
            }
            Effect::UnsetSlots => {
                let (slots, groups) = (self.slots, number(self.groups));
                quote!(*slots = <#slots as Store>::unset(#groups);)
            }
            Effect::KeepCharactersWhole => quote!(keep_characters_whole::<CAPTURES>(text, slots);),
            Effect::BeginCalls => quote!(work.begin_calls();),
            Effect::ClearEnds => quote!(stack.clear();),
            Effect::StartListing => quote!(stack.start_listing();),
            Effect::StopListing => quote!(stack.stop_listing();),
        }
    }

    fn jump(&self, jump: Jump) -> TokenStream {
        let (keyword, target) = match jump {
            Jump::Break(to) => (quote!(break), label(to)),
            Jump::Continue(to) => (quote!(continue), label(to)),
            Jump::Return(outcome) => (quote!(return), self.outcome(outcome)),
        };
        quote!(#keyword #target)
    }

    fn outcome(&self, outcome: Outcome) -> TokenStream {
        match outcome {
            Outcome::Matched => quote!(Attempt::Matched),
            Outcome::FailedThrough => quote!(Attempt::FailedThrough(through)),
            Outcome::GaveUp if matches!(self.function, Function::Routine) => quote!(Called::GaveUp),
            Outcome::GaveUp => quote!(Attempt::GaveUp),
            Outcome::Ended => quote!(Called::EndedAt(p)),
            Outcome::FirstEnd => quote!(stack.first(heights, p)),
            Outcome::Failed => quote!(Called::Failed),
            Outcome::Finished => quote!(stack.finish(heights)),
            Outcome::Exit(exit) => {
                let exit = number(exit);
                quote!((p, #exit))
            }
        }
    }

    /// An arm of a `match`, from its `=>` on.
    fn arm(&mut self, block: &Block) -> TokenStream {
        if let [Statement::Jump(jump)] = block[..] {
            let jump = self.jump(jump);
            return quote!(=> #jump,);
        }
        let block = self.block(block);
        quote!(=> { #block })
    }

    fn switch(&mut self, value: &Value, arms: &[Block]) -> TokenStream {
        let (value, mut tokens) = (self.value(value), TokenStream::new());
        for (index, block) in arms.iter().enumerate() {
            let (case, arm) = (number(index), self.arm(block));
            tokens.extend(match index + 1 == arms.len() {
                true => quote!(_ #arm),
                false => quote!(#case #arm),
            });
        }
        quote!(match #value { #tokens })
    }

    fn try_move(&mut self, end: Local, way: &Move, [yes, no]: &[Block; 2]) -> TokenStream {
        let mut end = self.local(end);
        if let Move::Word { tried, .. } = way {
            let tried = tried.map_or(quote!(_), |tried| self.local(tried));
            end = quote!((#tried, #end));
        }
        let (way, yes, no) = (self.way(way), self.block(yes), self.arm(no));
        match yes.is_empty() {
            true => quote!(match #way { Some(end) => #end = end, None #no }),
            false => quote!(match #way { Some(end) => { #end = end; #yes } None #no }),
        }
    }

    fn window(&mut self, length: usize, tests: &[ByteTest], fail: Jump) -> TokenStream {
        let (length, fail) = (number(length), self.jump(fail));
        let mut tokens = quote!(let Some(bytes) = window::<#length>(text, p) else { #fail };);
        for tests in tests.chunks(LONGEST_CHAIN) {
            let tests = tests.iter().map(|test| match test {
                ByteTest::Is(index, byte) => {
                    let (index, byte) = (number(*index), Literal::byte_character(*byte));
                    quote!(bytes[#index] == #byte)
                }
                ByteTest::In(index, set) => {
                    let (index, class) = (number(*index), self.constants.bytes(*set));
                    quote!(#class.has(bytes[#index]))
                }
                ByteTest::Lanes(from, to, ranges) => {
                    let (from, to) = (number(*from), number(*to));
                    let ranges = Literal::byte_string(ranges);
                    quote!(lanes_match(&bytes[#from..#to], #ranges))
                }
            });
            tokens.extend(quote!(if !(#(#tests)&&*) { #fail; }));
        }
        tokens
    }

    fn call_routine(&mut self, call: &RoutineCall, arms: &[Block; 4]) -> TokenStream {
        let (name, result) = (routine_name(call.group), self.local(call.result));
        let [from, top, depth] = [&call.from, &call.top, &call.depth].map(|v| self.value(v));
        let ends = match call.ends {
            Ends::First => quote!(First),
            Ends::Any => quote!(Any),
        };
        let [ended, listed, failed, gave_up] = arms.each_ref().map(|block| self.arm(block));
        quote! {
            match #name(text, #from, slots, work, stack, (#top, #depth), Wanted::#ends) {
                Called::EndedAt(#result) #ended
                Called::Listed(#result) #listed
                Called::Failed #failed
                Called::GaveUp #gave_up
            }
        }
    }

    fn call_fragment(&self, FragmentCall { fragment, exit }: &FragmentCall) -> TokenStream {
        let (name, exit) = (fragment_name(fragment), self.local(*exit));
        let captures = fragment.tests_captures.then(|| quote!(::<CAPTURES>));
        let array = |locals: &[Local], prefix: TokenStream| {
            let names = locals.iter().map(|&local| self.local(local));
            (!locals.is_empty()).then(|| quote!(, [#(#prefix #names),*]))
        };
        let (copied, borrowed) = (
            array(&fragment.copied, quote!()),
            array(&fragment.borrowed, quote!(&mut)),
        );
        quote! {
            let (end, #exit) = #name #captures(text, p, slots, work, stack #copied #borrowed);
            p = end;
        }
    }
}

fn label(label: Label) -> TokenStream {
    let (tick, name) = (
        Punct::new('\'', Spacing::Joint),
        name(label.role, label.number),
    );
    quote!(#tick #name)
}

fn labelled(to: Label, keyword: Option<TokenStream>, block: TokenStream) -> TokenStream {
    let label = label(to);
    quote!(#label: #keyword { #block })
}

pub(super) fn save(copy: &TokenStream, pairs: &[usize]) -> TokenStream {
    let pairs = pairs.iter().copied().map(number);
    quote!(let #copy = [#(slots.0[#pairs]),*];)
}

pub(super) fn restore(copy: &TokenStream, pairs: &[usize]) -> TokenStream {
    let (places, pairs) = (
        (0..pairs.len()).map(number),
        pairs.iter().copied().map(number),
    );
    quote!(#(slots.0[#pairs] = #copy[#places];)*)
}
