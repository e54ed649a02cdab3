//! The rules as straight-line code: an implementation of `Kernel`.
//!
//! Each method has a function for each connective. Where that would be too long to compile quickly,
//! the method falls back on the same method of the table-driven `CALCULUS`.

mod branching;
mod fit;
mod gate;
mod narrow;

use mvlogic_core::calculus::Calculus;
use mvlogic_core::matrix::{Connective, ConnectiveId, Origin};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::names;

/// The operations that one method may have for one connective, and for all of them.
const CONNECTIVE_SIZE: usize = 1024;
const METHOD_SIZE: usize = 6 * CONNECTIVE_SIZE;

/// What is left of a method's size.
struct Allowance(usize);

impl Allowance {
    /// Takes `size` operations for one connective, unless they are too many.
    fn take(&mut self, size: usize) -> Option<()> {
        self.0 = self.0.checked_sub(size).filter(|_| size <= CONNECTIVE_SIZE)?;
        Some(())
    }
}

/// Writes the function of one connective, under the name that [`names::function`] gives it.
type Writer = fn(&Calculus, ConnectiveId, &mut Allowance) -> Option<TokenStream>;

pub fn items(calculus: &Calculus) -> TokenStream {
    let separators = names::number(calculus.separators.len());
    let labels = calculus.labels().map(|label| {
        let (name, number) = (names::label(label), names::number(label.index()));
        quote!(const #name: Label = Label(#number);)
    });
    let (fit, patterns) = fit::method(calculus);
    let mut functions = TokenStream::new();
    let mut arms =
        |job, write, arguments| dispatch(calculus, job, write, &arguments, &mut functions);
    let expand = arms("expand", branching::function as Writer, quote!(label, arguments, rule));
    let narrow = arms("narrow", narrow::function, quote!(sets));
    let gate = arms("gate", gate::function, quote!(arguments, prints, out));
    quote! {
        #(#labels)*

        struct Specialized;

        static PREPARED: Prepared<Specialized> = Prepared::new(Specialized);

        #[doc(hidden)]
        impl Generated for Logic {
            fn kernel() -> &'static impl Kernel {
                &Specialized
            }
        }

        impl Kernel for Specialized {
            #[inline]
            fn calculus(&self) -> &Calculus {
                &CALCULUS
            }

            #[inline]
            fn separators(&self) -> usize {
                #separators
            }

            #[inline]
            fn fit(&self, graph: &Graph, separator: SeparatorId, node: NodeId) -> Fit {
                #fit
            }

            #[inline]
            fn expand(
                &self,
                label: Label,
                connective: ConnectiveId,
                arguments: &[NodeId],
                rule: &mut Branches,
            ) {
                match connective {
                    #expand
                    _ => CALCULUS.expand(label, connective, arguments, rule),
                }
            }

            #[inline]
            fn narrow(&self, connective: ConnectiveId, sets: &mut [ValueSet]) {
                match connective {
                    #narrow
                    _ => CALCULUS.narrow(connective, sets),
                }
            }

            #[inline(always)]
            fn gate<W: Lanes>(
                &self,
                connective: ConnectiveId,
                arguments: &[NodeId],
                prints: &[W],
                out: &mut [W],
            ) {
                match connective {
                    #gate
                    _ => CALCULUS.gate(connective, arguments, prints, out),
                }
            }
        }

        #patterns
        #functions
    }
}

/// The arms of a method's `match`. The functions that they call are added to `functions`.
fn dispatch(
    calculus: &Calculus,
    job: &str,
    write: Writer,
    arguments: &TokenStream,
    functions: &mut TokenStream,
) -> TokenStream {
    let (mut arms, mut allowance) = (TokenStream::new(), Allowance(METHOD_SIZE));
    // No query holds an added connective, and few hold an order or a value.
    let in_queries = |(_, connective): &(_, &Connective)| {
        matches!(connective.origin, Origin::Declared | Origin::Equation)
    };
    for (id, connective) in calculus.matrix.enumerate().filter(in_queries) {
        if let Some(function) = write(calculus, id, &mut allowance) {
            let (id, name) = (names::id(connective), names::function(job, connective));
            arms.extend(quote!(#id => #name(#arguments),));
            functions.extend(function);
        }
    }
    arms
}

/// `let [a, b] = …` for a slice that has exactly these elements.
fn destructure(names: &[Ident], slice: &TokenStream) -> TokenStream {
    quote!(let [#(#names),*] = *#slice else { wrong_arity() };)
}
