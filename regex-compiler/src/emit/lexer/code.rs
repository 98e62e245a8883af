//! Prints the code of a lexer's DFA. Each block is an expression for the token.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::analysis::ByteSet;
use crate::automaton::encode_halves;
use crate::emit::constants::Constants;
use crate::emit::tokens::number;
use crate::lexer::KeywordsBuf;
use crate::lexer::code::{Characters, End, LexerCode, StateCode, Successor, Way};

/// Up to this many ways are tested in turn, and more are looked up.
const MOST_TESTED: usize = 3;
/// A way that takes this share of all bytes is tested before the others are looked up. A processor
/// guesses such a branch better than it does the target of a jump.
const COMMON: f64 = 0.1;

struct Printer<'p> {
    constants: &'p mut Constants,
    has_keywords: bool,
    symbols: usize,
    /// The heads that are jumped to.
    jumps: Vec<usize>,
    jump_count: usize,
}

/// `Lexer::read`.
pub(super) fn function(code: &LexerCode, constants: &mut Constants) -> TokenStream {
    let mut printer = Printer {
        constants,
        has_keywords: code.keywords.is_some(),
        symbols: code.symbols,
        jumps: Vec::new(),
        jump_count: 0,
    };
    let first = (code.starts.len() == 1).then(|| printer.block(&code.heads[0]));
    if first.is_none() {
        printer.jumps.extend(0..code.heads.len());
    }
    let (mut arms, jumps_before) = (Vec::new(), printer.jump_count);
    while let Some(&head) = printer.jumps.get(arms.len()) {
        let (label, block) = (number(head), printer.block(&code.heads[head]));
        let label = if arms.is_empty() {
            quote!(_)
        } else {
            quote!(#label)
        };
        arms.push(quote!(#label => { #block }));
    }
    arms.reverse();
    let starts = code.starts.iter().map(|&start| number(start));
    let start = match &first {
        // The first state stands outside the loop, so that most tokens never enter that.
        Some(first) => quote!('jump: { let token = { #first }; return token; }),
        None => quote!([#(#starts),*][usize::from(reader.class_before(TOKENS.0))]),
    };
    let body = match first {
        Some(first) if arms.is_empty() => first,
        _ if printer.jump_count == jumps_before => {
            quote!(let state: usize = #start; match state { #(#arms)* })
        }
        _ => quote! {
            let mut state: usize = #start;
            loop { state = 'jump: { let token = match state { #(#arms)* }; return token; }; }
        },
    };
    let keywords = code.keywords.as_ref().map(keywords);
    quote! {
        #[inline(always)]
        fn read(reader: &mut lexer::Reader<'_>) -> Option<lexer::Token> { #keywords #body }
    }
}

fn keywords(keywords: &KeywordsBuf) -> TokenStream {
    let [shifts, keys, variants, folds] = [
        &keywords.shifts[..],
        &keywords.keys,
        &keywords.variants,
        &keywords.folds,
    ]
    .map(Literal::byte_string);
    let factor = keywords.factor;
    quote! {
        const KEYWORDS: &Keywords<'static> =
            &Keywords { factor: #factor, shifts: #shifts, keys: #keys, variants: #variants, folds: #folds };
    }
}

impl Printer<'_> {
    fn block(&mut self, block: &StateCode) -> TokenStream {
        let run = block.run.as_ref().map(|run| self.run(run));
        let mut choice = self.end(block.otherwise);
        if block.ways.len() > MOST_TESTED
            || block.ways.iter().any(|(taken, _)| !taken.wide.is_empty())
        {
            choice = self.looked_up(&block.ways, &choice);
        } else if !block.ways.is_empty() {
            choice = quote!({ #choice });
            for (taken, way) in block.ways.iter().rev() {
                let (class, way) = (self.constants.bytes(taken.bytes), self.way(taken, way));
                choice = quote!(if reader.is_at(#class) { #way } else #choice);
            }
        }
        quote!(#run #choice)
    }

    fn run(&mut self, run: &Characters) -> TokenStream {
        let class = self.constants.bytes(run.bytes);
        if run.wide.is_empty() {
            return quote!(reader.pass_run(#class););
        }
        let mut wide = vec![0; self.symbols];
        run.wide.iter().for_each(|&symbol| wide[symbol] = 1);
        let wide = Literal::byte_string(&wide);
        quote!(reader.pass_mixed_run(#class, TOKENS.0, #wide);)
    }

    /// The tokens that end with the next byte take one way, which spares the processor a guess.
    fn looked_up(&mut self, ways: &[(Characters, Way)], otherwise: &TokenStream) -> TokenStream {
        let (mut numbers, mut wide, mut variants) = ([0; 256], vec![0; self.symbols], [0; 128]);
        let (mut arms, mut last_byte, mut tests) = (Vec::new(), None, TokenStream::new());
        for (taken, way) in ways {
            let own = match way {
                Way::LastByte(_) => *last_byte.get_or_insert_with(|| {
                    arms.push(TokenStream::new());
                    arms.len()
                }),
                Way::End(_) | Way::On(..) => {
                    arms.push(self.way(taken, way));
                    arms.len()
                }
            };
            for (low, high) in taken.bytes.ranges() {
                numbers[low.into()..=high.into()].fill(own as u8);
                if let Way::LastByte(variant) = way {
                    variants[low.into()..=high.into()].fill(*variant as u16);
                }
            }
            taken
                .wide
                .iter()
                .for_each(|&symbol| wide[symbol] = own as u8);
            if (taken.bytes & !ByteSet::NOT_ASCII).frequency() >= COMMON {
                let (class, own) = (self.constants.bytes(taken.bytes), number(own));
                tests.extend(quote!(if reader.is_at(#class) { #own } else));
            }
        }
        if let Some(own) = last_byte {
            let variants = Literal::byte_string(&encode_halves(&variants));
            arms[own - 1] = quote!(reader.last_byte(#variants));
        }
        let [numbers, by_symbol] = [&numbers[..], &wide].map(Literal::byte_string);
        let mut way = match wide.iter().any(|&own| own != 0) {
            true => quote!(reader.way_of_character(#numbers, TOKENS.0, #by_symbol)),
            false => quote!(reader.way(#numbers)),
        };
        if !tests.is_empty() {
            way = quote!(#tests { #way });
        }
        let numbers = (1..=arms.len()).map(number);
        quote!(match #way { #(#numbers => { #arms })* _ => { #otherwise } })
    }

    fn way(&mut self, taken: &Characters, way: &Way) -> TokenStream {
        let (noted, next) = match way {
            Way::End(end) => return self.end(*end),
            Way::LastByte(variant) => {
                let token = self.end(End::Token(*variant));
                return quote!(reader.pass_byte(); #token);
            }
            Way::On(noted, next) => (noted.map(number), next),
        };
        let note = noted.map(|variant| quote!(reader.note(#variant);));
        let pass = match taken.is_ascii() {
            true => quote!(reader.pass_byte();),
            false => quote!(reader.pass_character();),
        };
        let next = match next {
            Successor::Here(block) => self.block(block),
            Successor::Head(head) => {
                self.jumps
                    .extend((!self.jumps.contains(head)).then_some(*head));
                self.jump_count += 1;
                let head = number(*head);
                quote!(break 'jump #head)
            }
        };
        quote!(#note #pass #next)
    }

    fn end(&self, end: End) -> TokenStream {
        match end {
            End::Token(variant) => {
                let variant = number(variant);
                quote!(reader.token(#variant))
            }
            End::Name(variant) => {
                let variant = number(variant);
                quote!(reader.name(#variant, KEYWORDS))
            }
            End::Noted if self.has_keywords => quote!(reader.noted_name(KEYWORDS)),
            End::Noted => quote!(reader.noted()),
            End::Undecided => quote!(None),
        }
    }
}
