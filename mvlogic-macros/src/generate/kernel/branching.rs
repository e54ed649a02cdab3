//! `Kernel::expand`: the B-statements of a connective, one `match` arm each.

use mvlogic_core::calculus::{Calculus, SignedArgument};
use mvlogic_core::matrix::ConnectiveId;
use proc_macro2::TokenStream;
use quote::quote;

use super::{Allowance, destructure, names};

pub fn function(
    calculus: &Calculus,
    id: ConnectiveId,
    allowance: &mut Allowance,
) -> Option<TokenStream> {
    let (connective, rules) =
        (calculus.matrix.connective(id), &calculus.rules[id.index()].branching);
    allowance.take(rules.iter().map(|conclusion| 1 + conclusion.0.len() / 2).sum())?;

    let arguments: Vec<_> = (0..connective.arity).map(names::argument).collect();
    let signed = |SignedArgument { argument, label }| {
        let (label, argument) = (names::label(label), &arguments[usize::from(argument)]);
        quote!(Signed::new(#label, #argument))
    };
    let arms = calculus.labels().zip(rules.iter()).map(|(label, conclusion)| {
        let label = names::label(label);
        let branches = conclusion.branches().map(|branch| {
            let formulas = branch.map(signed);
            quote!(rule.branch(&[#(#formulas),*]);)
        });
        quote!(#label => { #(#branches)* })
    });
    let name = names::function("expand", connective);
    let bindings = destructure(&arguments, &quote!(arguments));
    Some(quote! {
        #[inline]
        fn #name(label: Label, arguments: &[NodeId], rule: &mut Branches) {
            #bindings
            match label {
                #(#arms)*
                _ => no_such_rule(),
            }
        }
    })
}
