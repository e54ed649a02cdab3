//! `Kernel::gate`: a compound formula's print, as bitwise operations on those of its arguments.

use mvlogic_core::calculus::{Calculus, Conclusion, SeparatorId, Sign, SignedArgument};
use mvlogic_core::matrix::ConnectiveId;
use mvlogic_core::sorting::Arrange;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{Allowance, destructure, names};

pub fn function(
    calculus: &Calculus,
    id: ConnectiveId,
    allowance: &mut Allowance,
) -> Option<TokenStream> {
    let connective = calculus.matrix.is_deterministic().then(|| calculus.matrix.connective(id))?;
    // The two statements of a separator are complementary, so the shorter one decides both.
    let shorter = calculus.rules[id.index()].branching.chunks_exact(2).map(|pair| {
        let sign = Sign::from(pair[1].0.len() <= pair[0].0.len());
        (sign, &pair[sign as usize])
    });
    allowance.take(shorter.clone().map(|(_, conclusion)| 1 + conclusion.0.len() / 2).sum())?;

    let formulas = shorter.clone().flat_map(|(_, conclusion)| conclusion.branches().flatten());
    let mut inputs = Vec::from_iter(formulas.map(|s| (s.argument, s.label.separator())));
    inputs.arrange(Ord::cmp);
    inputs.dedup();
    let width = names::number(calculus.separators.len());
    let loads = inputs.iter().map(|&(argument, separator)| {
        let (plane, offset) = (plane(argument, separator), names::number(separator.index()));
        let argument = names::argument(argument.into());
        quote!(let #plane = #argument[#offset];)
    });
    let arguments: Vec<_> = (0..connective.arity).map(names::argument).collect();
    let bindings = destructure(&arguments, &quote!(arguments));
    let written = names::number(shorter.len());
    let stores = shorter.enumerate().map(|(position, (sign, conclusion))| {
        let (position, holds) = (names::number(position), disjunction(conclusion));
        if sign == Sign::T {
            quote!(out[#position] = #holds;)
        } else {
            quote!(out[#position] = !(#holds);)
        }
    });
    let name = names::function("gate", connective);
    // An unoptimized build would add up the frames of all that it inlines.
    Some(quote! {
        #[cfg_attr(debug_assertions, inline)]
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn #name<W: Lanes>(arguments: &[NodeId], prints: &[W], out: &mut [W]) {
            #bindings
            #(let #arguments = &prints[#arguments.index() * #width..][..#width];)*
            #(#loads)*
            let out = &mut out[..#written];
            #(#stores)*
        }
    })
}

/// `b2` for the sign of θ2 on the second argument.
fn plane(argument: u8, separator: SeparatorId) -> Ident {
    format_ident!("{}{}", names::argument(argument.into()), separator.0)
}

fn disjunction(conclusion: &Conclusion) -> TokenStream {
    let literal = |SignedArgument { argument, label }| {
        let plane = plane(argument, label.separator());
        if label.sign() == Sign::T { quote!(#plane) } else { quote!(!#plane) }
    };
    let branches = conclusion.branches().map(|branch| {
        let literals = branch.map(literal);
        if literals.len() == 0 { quote!(W::ALL) } else { quote!(#(#literals)&*) }
    });
    if conclusion.0.is_empty() { quote!(W::NONE) } else { quote!(#(#branches)|*) }
}
