//! The type `Logic`, and the functions that build formulas and prove them.
//!
//! Each function is generic or inline, so a logic that nobody uses instantiates no engine.

use mvlogic_core::matrix::Matrix;
use mvlogic_rules::declaration::syntax::Definition;
use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;

use super::surface::{documented, parameters};
use super::{Generator, names};

impl Generator<'_> {
    /// What stands in the module itself, beside the user's imports, so every path is absolute.
    pub(super) fn functions(&self, matrix: Option<&Matrix>) -> TokenStream {
        let root = self.root;
        let constructors = self.surface.definitions.iter().map(|d| self.constructor(d, matrix));
        quote! {
            /// This logic as a value, for a `Prover` or any function that takes a logic.
            #[derive(
                ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug,
                ::core::default::Default, ::core::cmp::PartialEq, ::core::cmp::Eq,
                ::core::hash::Hash
            )]
            pub struct Logic;

            /// A formula of this logic.
            pub type Formula = #root::Formula<Logic>;

            /// The atom called `name`.
            #[inline]
            #[must_use]
            pub fn atom(name: &::core::primitive::str) -> Formula {
                #root::Logic::atom(&Logic, name)
            }

            #(#constructors)*

            /// Finds a proof of `query`, which is text or a formula, or else a countermodel.
            ///
            /// # Errors
            /// If the query is faulty, or the proof outgrows the default budget of memory.
            pub fn prove(
                query: impl #root::IntoQuery<Logic>,
            ) -> ::core::result::Result<#root::Verdict<Logic>, #root::Error> {
                #root::Logic::prove(&Logic, query)
            }

            /// Whether `query` is valid, by the fastest means.
            ///
            /// # Errors
            /// If the query is faulty, or the search outgrows the default budget of memory.
            pub fn decide(
                query: impl #root::IntoQuery<Logic>,
            ) -> ::core::result::Result<::core::primitive::bool, #root::Error> {
                #root::Logic::decide(&Logic, query)
            }

            /// The separators and rules. They print as stable text, fit for a snapshot test.
            #[inline]
            #[must_use]
            pub fn rules() -> #root::__private::Rules<'static> {
                #root::Logic::rules(&Logic)
            }
        }
    }

    fn constructor(&self, definition: &Definition, matrix: Option<&Matrix>) -> TokenStream {
        let (root, name, parameters) = (self.root, &definition.name, parameters(definition));
        let call = Vec::from_iter(parameters.iter().map(|p| p.unraw().to_string())).join(", ");
        let attributes =
            documented(&definition.attributes, &format!("The formula `{}({call})`.", name.unraw()));
        let body = Self::body(matrix.map(|_| {
            let arguments = quote!([#(#parameters.into()),*]);
            quote!(#root::__private::operate(Logic, generated::operator::#name, #arguments))
        }));
        quote! {
            #attributes
            #[inline]
            #[must_use]
            pub fn #name(#(#parameters: impl ::core::convert::Into<Formula>),*) -> Formula {
                #body
            }
        }
    }

    pub(super) fn logic_impl(&self, matrix: Option<&Matrix>) -> TokenStream {
        let root = self.root;
        let names = self.surface.definitions.iter().map(|definition| &definition.name);
        let operators = self.surface.definitions.iter().map(|d| operator(d, matrix));
        let erase = Self::body(matrix.map(|_| quote!(generated(&PREPARED))));
        let calculus = Self::body(matrix.map(|_| quote!(&CALCULUS)));
        quote! {
                    pub mod operator {
                        use super::Operator;

                        #(pub const #names: Operator = #operators;)*
                    }

                    impl ::core::convert::From<Value> for super::Formula {
        #[inline]
        fn from(value: Value) -> Self {
        literal(Logic, ValueId(value as u8))
        }
        }

        impl #root::Logic for Logic {
                        type Value = Value;

                        #[inline]
                        fn erase(&self) -> AnyLogic {
                            #erase
                        }

                        #[inline]
                        fn calculus(&self) -> &Calculus {
                            #calculus
                        }

                        #[inline]
                        fn value(&self, id: ValueId) -> Value {
                            Value::ALL[id.index()]
                        }

                        #[inline]
                        fn value_id(&self, value: &Value) -> Option<ValueId> {
                            Some(ValueId(*value as u8))
                        }
                    }
                }
    }
}

/// What `definition` is in the matrix. In a stand-in anything will do.
fn operator(definition: &Definition, matrix: Option<&Matrix>) -> TokenStream {
    let name = &definition.name;
    let Some(matrix) = matrix else { return quote!(Operator::Abbreviation(0)) };
    match matrix.abbreviations.iter().position(|abbreviation| name.unraw() == abbreviation.name) {
        Some(position) => {
            let position = names::number(position);
            quote!(Operator::Abbreviation(#position))
        }
        None => quote!(Operator::Connective(super::id::#name)),
    }
}
