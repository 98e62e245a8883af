//! Prints the uses of the runtime's larger kernels, in place or as calls of a shared function.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::{Printer, name};
use crate::analysis::Class;
use crate::blocks::{Kernels, Local, Pair, Scan, Value};
use crate::emit::tokens::number;
use crate::hir::Direction;
use crate::rewrite::WordList;

/// A use of a kernel, whose arguments are the text and one or two numbers.
struct Kernel<'k> {
    /// Names its shared function.
    role: &'k str,
    output: TokenStream,
    /// Whether `call` names `last`.
    reads_last_bytes: bool,
    /// The expression for it, given the numbers.
    call: &'k dyn Fn(&TokenStream) -> TokenStream,
}

impl Printer<'_> {
    fn kernel(&mut self, kernel: Kernel, arguments: &[Value]) -> TokenStream {
        let values = self.values(arguments);
        if self.blocks.kernels == Kernels::Inlined {
            return (kernel.call)(&values);
        }
        let parameters = [quote!(at), quote!(bound)];
        let parameters = &parameters[..arguments.len()];
        let body = (kernel.call)(&quote!(#(#parameters),*));
        let number = self.shared.len() + 1;
        let function = self.shared.get_or_insert(body.to_string(), || {
            let (function, output) = (name(kernel.role, number), kernel.output);
            let last = (kernel.reads_last_bytes).then(|| quote!(let last = LastBytes::of(text);));
            self.items.extend(quote! {
                #[inline(never)]
                fn #function(text: &[u8], #(#parameters: usize),*) -> #output { #last #body }
            });
            function
        });
        quote!(#function(text, #values))
    }

    pub(super) fn scan(&mut self, scan: &Scan, arguments: &[Value]) -> TokenStream {
        let mut bytes = |bytes| self.constants.bytes(bytes).into_token_stream();
        let mut pair = |Pair(first, offset, second)| {
            let (first, offset, second) = (bytes(first), number(offset), bytes(second));
            quote!(Pair(#first, #offset, #second))
        };
        let (receiver, method, classes) = match scan {
            Scan::Run(class) => (self.class(class), "run", vec![]),
            Scan::RunUpTo(class) => (self.class(class), "run_up_to", vec![]),
            Scan::BriefRun(set) => (bytes(*set), "brief_run", vec![]),
            Scan::ShortRun(set) => (bytes(*set), "short_run", vec![]),
            Scan::RunBack(set) => (bytes(*set), "run_back", vec![]),
            &Scan::PairAhead {
                pair: wanted,
                class,
                passed,
            } => (pair(wanted), "ahead", vec![bytes(class), bytes(passed)]),
            &Scan::PairBack {
                pair: wanted,
                passed,
            } => (pair(wanted), "back", vec![bytes(passed)]),
        };
        let (role, method) = (method, name(method, 0));
        let last = scan.reads_last_bytes().then(|| quote!(last,));
        let kernel = Kernel {
            role,
            output: quote!(usize),
            reads_last_bytes: scan.reads_last_bytes(),
            call: &|values| quote!(#receiver.#method(#(#classes,)* text, #last #values)),
        };
        self.kernel(kernel, arguments)
    }

    fn class(&mut self, class: &Class) -> TokenStream {
        self.constants.class(class).into_token_stream()
    }

    pub(super) fn beside(&mut self, side: Direction, class: &Class, at: Local) -> TokenStream {
        let role = match side {
            Direction::Ahead => "is_at",
            Direction::Behind | Direction::Backward => "is_before",
        };
        let (receiver, method) = (self.class(class), name(role, 0));
        let call = &|at: &TokenStream| quote!(#receiver.#method(text, #at));
        match class {
            Class::Narrow(_) => call(&self.local(at)),
            Class::Open(..) | Class::Mixed(..) => self.kernel(test(role, call), &[at.into()]),
        }
    }

    pub(super) fn marked_boundary(&mut self, [word, marks]: &[Class; 2]) -> TokenStream {
        let (word, marks) = (self.class(word), self.class(marks));
        let call = &|at: &TokenStream| quote!(at_marked_boundary(text, #at, #word, #marks));
        self.kernel(test("at_boundary", call), &[Local::P.into()])
    }

    pub(super) fn characters(&mut self, class: &Class, count: usize) -> TokenStream {
        let class = self.class(class);
        let kernel = Kernel {
            role: "step",
            output: quote!(Option<usize>),
            reads_last_bytes: count > 1,
            call: &|values| match count {
                1 => quote!(#class.step(text, #values)),
                _ => quote!(#class.steps(text, last, #values)),
            },
        };
        let arguments = [Local::P.into(), count.into()];
        self.kernel(kernel, &arguments[..count.min(2)])
    }

    pub(super) fn word(
        &mut self,
        list: &WordList,
        from: Local,
        tried: Option<Local>,
    ) -> TokenStream {
        let table = self.constants.words(list);
        let kernel = Kernel {
            role: "first_word",
            output: quote!(Option<(usize, usize)>),
            reads_last_bytes: false,
            call: &|values| quote!(#table.first(text, #values)),
        };
        self.kernel(kernel, &[from.into(), tried.map_or(0.into(), Value::from)])
    }
}

fn test<'k>(role: &'k str, call: &'k dyn Fn(&TokenStream) -> TokenStream) -> Kernel<'k> {
    Kernel {
        role,
        output: quote!(bool),
        reads_last_bytes: false,
        call,
    }
}
