//! `Kernel::fit`: a matcher for each pattern that gives a formula a more concrete reading.

use mvlogic_core::calculus::{Calculus, FitPattern, Reading};
use mvlogic_core::matrix::{Matrix, Term, TermNode};
use mvlogic_core::syntax::spell_term;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{CONNECTIVE_SIZE, names};
use crate::generate::calculus::Constant;

/// The body of the method, and the matchers that it calls.
pub fn method(calculus: &Calculus) -> (TokenStream, TokenStream) {
    if calculus.fits.iter().map(|fit| fit.pattern.0.len()).sum::<usize>() > CONNECTIVE_SIZE {
        return (quote!(CALCULUS.fit(graph, separator, node)), TokenStream::new());
    }
    let (mut tests, mut matchers) = (TokenStream::new(), TokenStream::new());
    for (position, FitPattern { from, pattern, to }) in calculus.fits.iter().enumerate() {
        let (name, from) = (format_ident!("pattern_{position}"), from.tokens());
        let (inner, fit) = match to {
            Reading::Separator(separator) => {
                let separator = separator.tokens();
                (quote!(inner), quote!(Fit::Proper(#separator, inner)))
            }
            Reading::Intersection(sign) => {
                let sign = sign.tokens();
                (quote!(_), quote!(Fit::Intersection(#sign)))
            }
        };
        tests.extend(quote! {
            if separator == #from {
                if let Some(#inner) = #name(graph, node) {
                    return #fit;
                }
            }
        });
        matchers.extend(matcher(&name, pattern, &calculus.matrix));
    }
    (quote!(#tests Fit::Proper(separator, node)), matchers)
}

/// A function from an instance of `pattern` to what its variable stands for.
fn matcher(name: &Ident, pattern: &Term, matrix: &Matrix) -> TokenStream {
    let node = |position: usize| format_ident!("n{position}");
    let root = node(pattern.0.len() - 1);
    let (mut steps, mut result) = (TokenStream::new(), root.clone());
    let mut bound = vec![false; pattern.0.len()];
    for (position, part) in pattern.0.iter().enumerate().rev() {
        let TermNode::Apply(connective, positions) = part else {
            result = node(position);
            continue;
        };
        // Formulas are shared, so a subformula that occurs again has to be the very same node.
        let mut comparisons = TokenStream::new();
        let mut bind = |(slot, &position): (usize, &u32)| {
            let first = node(position as usize);
            if !std::mem::replace(&mut bound[position as usize], true) {
                return first;
            }
            let again = names::argument(slot);
            comparisons.extend(quote!(if #again != #first { return None; }));
            again
        };
        let arguments: Vec<_> = positions.iter().enumerate().map(&mut bind).collect();
        let (here, id) = (node(position), names::id(matrix.connective(*connective)));
        steps.extend(quote!(let [#(#arguments),*] = graph.split(#here, #id)?; #comparisons));
    }
    let spelt: String = spell_term(matrix, pattern, &["p"]).chars().take(200).collect();
    let doc = format!(" Matches {spelt}");
    quote! {
        #[doc = #doc]
        #[inline]
        fn #name(graph: &Graph, #root: NodeId) -> Option<NodeId> {
            #steps
            Some(#result)
        }
    }
}
