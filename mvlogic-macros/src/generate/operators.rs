//! Rust's `!`, `&`, `|` and `^`, for a logic that has those symbols.

use mvlogic_core::matrix::{Fixity, Matrix};
use mvlogic_rules::declaration::syntax::Definition;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Generator;
use super::surface::is_function;

/// Each operator with its trait, and the symbols that call for it, best first.
const OPERATORS: [(char, &str, &[&str]); 4] = [
    ('!', "Not", &["!", "~", "¬"]),
    ('&', "BitAnd", &["&", "∧"]),
    ('|', "BitOr", &["|", "∨"]),
    ('^', "BitXor", &["^", "⊻"]),
];

impl Generator<'_> {
    pub(super) fn operators(&self, matrix: Option<&Matrix>) -> TokenStream {
        let implementation = |(rust, name, symbols): (char, &str, &[&str])| {
            let arity = if rust == '!' { 1 } else { 2 };
            let definition = symbols.iter().find_map(|symbol| self.written(symbol, arity))?;
            let function = &definition.name;
            let (method, name) =
                (format_ident!("{}", name.to_lowercase()), format_ident!("{name}"));
            let other = Vec::from_iter((arity == 2).then(|| quote!(other)));
            let assignment = (arity == 2).then(|| {
                let (name, method) =
                    (format_ident!("{name}Assign"), format_ident!("{method}_assign"));
                quote! {
                    impl ops::#name for Value {
                        #[inline]
                        fn #method(&mut self, other: Self) {
                            *self = Self::#function(*self, other);
                        }
                    }
                }
            });
            let on_formulas = self.root.map(|_| {
                quote! {
                    #[doc(hidden)]
                    impl Symbol<#rust> for Logic {
                        const OPERATOR: Operator = operator::#function;
                    }
                }
            });
            if matrix.is_some_and(|matrix| !is_function(definition, matrix)) {
                return on_formulas;
            }
            Some(quote! {
                impl ops::#name for Value {
                    type Output = Self;

                    #[inline]
                    fn #method(self #(, #other: Self)*) -> Self {
                        Self::#function(self #(, #other)*)
                    }
                }

                #assignment
                #on_formulas
            })
        };
        OPERATORS.into_iter().filter_map(implementation).collect()
    }

    /// The prefix or infix definition with `symbol` and so many arguments.
    fn written(&self, symbol: &str, arity: usize) -> Option<&Definition> {
        self.surface.definitions.iter().copied().find(|Definition { op, parameters, .. }| {
            parameters.len() == arity
                && op.fixity != Fixity::Postfix
                && op.symbols.iter().any(|written| written.value().trim() == symbol)
        })
    }
}
