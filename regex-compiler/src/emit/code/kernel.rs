//! Prints the uses of the runtime's larger kernels, in place or as calls of a shared function.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{Printer, name};
use crate::analysis::Class;
use crate::blocks::{Kernels, Local, Pair, Scan, Value};
use crate::emit::tokens::number;
use crate::hir::Direction;
use crate::rewrite::WordList;

/// A use of a kernel, whose arguments are classes, the text, and one or two numbers.
struct Kernel<'k> {
    /// Names its shared function.
    role: &'k str,
    classes: &'k [Class],
    output: TokenStream,
    /// The expression for it, given the names of the classes and the numbers.
    call: &'k dyn Fn(&[Ident], &TokenStream) -> TokenStream,
}

impl Printer<'_> {
    fn kernel(&mut self, kernel: Kernel, arguments: &[Value]) -> TokenStream {
        let values = self.values(arguments);
        let mut classes: Vec<_> = (kernel.classes.iter())
            .map(|class| self.constants.class(class))
            .collect();
        let (mut passed, mut parameters) = (TokenStream::new(), TokenStream::new());
        match self.blocks.kernels {
            Kernels::Inlined => return (kernel.call)(&classes, &values),
            Kernels::Called => {}
            Kernels::Unspecialised => {
                for (index, (constant, class)) in classes.iter_mut().zip(kernel.classes).enumerate()
                {
                    passed.extend(quote!(#constant,));
                    *constant = name("class", index + 1);
                    parameters.extend(match class {
                        Class::Narrow(_) => quote!(#constant: &ByteClass,),
                        Class::Open(..) | Class::Mixed(..) => quote!(#constant: &CharClass,),
                    });
                }
            }
        }
        let numbers = &[quote!(at), quote!(bound)][..arguments.len()];
        let body = (kernel.call)(&classes, &quote!(#(#numbers),*));
        let output = kernel.output;
        let definition =
            quote!((#parameters text: &[u8], #(#numbers: usize),*) -> #output { #body });
        let number = self.shared.len() + 1;
        let function = self.shared.get_or_insert(definition.to_string(), || {
            // A local would hide a function of its name.
            let function = format_ident!("{}_kernel{number}", kernel.role);
            self.items
                .extend(quote!(#[inline(never)] fn #function #definition));
            function
        });
        quote!(#function(#passed text, #values))
    }

    /// As an argument. A shared function loads them itself, which spares each of its callers.
    fn last_bytes(&self) -> TokenStream {
        match self.blocks.kernels {
            Kernels::Inlined => quote!(work.last,),
            Kernels::Called | Kernels::Unspecialised => quote!(LastBytes::of(text),),
        }
    }

    pub(super) fn scan(&mut self, scan: &Scan, arguments: &[Value]) -> TokenStream {
        let (role, pair) = match scan {
            Scan::Run(_) => ("run", None),
            Scan::RunUpTo(_) => ("run_up_to", None),
            Scan::BriefRun(_) => ("brief_run", None),
            Scan::ShortRun(_) => ("short_run", None),
            Scan::RunBack(_) => ("run_back", None),
            Scan::PairAhead { pair, .. } => ("ahead", Some(pair)),
            Scan::PairBack { pair, .. } => ("back", Some(pair)),
        };
        let (method, last) = (
            name(role, 0),
            scan.reads_last_bytes().then(|| self.last_bytes()),
        );
        let kernel = Kernel {
            role,
            classes: &scan.classes(),
            output: quote!(usize),
            call: &|classes, values| match (pair, classes) {
                (Some(&Pair(_, offset, _)), [first, second, others @ ..]) => {
                    let offset = number(offset);
                    quote!(Pair(#first, #offset, #second).#method(#(#others,)* text, #last #values))
                }
                _ => quote!(#(#classes)*.#method(text, #last #values)),
            },
        };
        self.kernel(kernel, arguments)
    }

    pub(super) fn beside(&mut self, side: Direction, class: &Class, at: Local) -> TokenStream {
        let role = match side {
            Direction::Ahead => "is_at",
            Direction::Behind | Direction::Backward => "is_before",
        };
        let method = name(role, 0);
        let kernel = Kernel {
            role,
            classes: std::slice::from_ref(class),
            output: quote!(bool),
            call: &|class, at| quote!(#(#class)*.#method(text, #at)),
        };
        match class {
            Class::Narrow(_) => (kernel.call)(&[self.constants.class(class)], &self.local(at)),
            Class::Open(..) | Class::Mixed(..) => self.kernel(kernel, &[at.into()]),
        }
    }

    pub(super) fn marked_boundary(&mut self, classes: &[Class; 2]) -> TokenStream {
        let kernel = Kernel {
            role: "boundary",
            classes,
            output: quote!(bool),
            call: &|classes, at| quote!(at_marked_boundary(text, #at, #(#classes),*)),
        };
        self.kernel(kernel, &[Local::P.into()])
    }

    pub(super) fn characters(&mut self, class: &Class, count: usize) -> TokenStream {
        let last = self.last_bytes();
        let kernel = Kernel {
            role: "step",
            classes: std::slice::from_ref(class),
            output: quote!(Option<usize>),
            call: &|class, values| match count {
                1 => quote!(#(#class)*.step(text, #values)),
                _ => quote!(#(#class)*.steps(text, #last #values)),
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
            role: "word",
            classes: &[],
            output: quote!(Option<(usize, usize)>),
            call: &|_, values| quote!(#table.first(text, #values)),
        };
        self.kernel(kernel, &[from.into(), tried.map_or(0.into(), Value::from)])
    }
}
