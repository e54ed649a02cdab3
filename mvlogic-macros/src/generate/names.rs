//! How generated code spells names and numbers.

use mvlogic_core::calculus::Label;
use mvlogic_core::matrix::{Connective, Origin, ValueSet};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};

/// A name from the declaration, raw if it is a keyword.
pub fn ident(name: &str) -> Ident {
    let reserved_in_2024 = name == "gen";
    let plain = Ident::new(name, Span::call_site());
    match syn::parse2(quote!(#plain)) {
        Ok(plain) if !reserved_in_2024 => plain,
        _ => Ident::new_raw(name, Span::call_site()),
    }
}

/// The constant that holds a connective's id.
pub fn id(connective: &Connective) -> TokenStream {
    if connective.origin == Origin::Equation {
        return quote!(EQUATION);
    }
    let name = ident(&connective.name);
    quote!(id::#name)
}

/// The function that does `job` for one connective. The equation's has a form that no declared
/// connective's has.
pub fn function(job: &str, connective: &Connective) -> Ident {
    if connective.origin == Origin::Equation {
        format_ident!("equation_{job}")
    } else {
        format_ident!("{job}_{}", connective.name)
    }
}

/// `a`, `b`, … for the arguments of a connective. There are at most 16, so `r` stays free.
pub fn argument(position: usize) -> Ident {
    format_ident!("{}", char::from(b'a' + position as u8))
}

/// `T1` for `T:θ1`.
pub fn label(label: Label) -> Ident {
    format_ident!("{}{}", label.sign().to_string(), label.separator().0)
}

pub fn number(number: usize) -> Literal {
    Literal::usize_unsuffixed(number)
}

/// A bit mask, in binary if it is short.
pub fn bits(mask: u64) -> Literal {
    let text = if mask < 1 << 8 { format!("{mask:#b}") } else { format!("{mask:#x}") };
    text.parse().expect("a number is a literal")
}

pub fn set(values: ValueSet) -> TokenStream {
    let mask = bits(values.0);
    quote!(ValueSet(#mask))
}
