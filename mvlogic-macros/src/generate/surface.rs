//! The names that a module shows. They come from the syntax alone, so that a declaration with an
//! error still has them.

use std::collections::HashSet;

use mvlogic_core::matrix::Matrix;
use mvlogic_rules::declaration::syntax::{Definition, Module, ValueEntry};
use mvlogic_rules::declaration::{GENERATED, value_names};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::Attribute;
use syn::ext::IdentExt;

use super::names;

/// The values and definitions of a module, without any whose name is taken.
pub struct Surface<'a> {
    pub values: Vec<(Ident, &'a ValueEntry)>,
    pub definitions: Vec<&'a Definition>,
}

impl<'a> Surface<'a> {
    pub fn new(module: &'a Module) -> Self {
        let mut taken = HashSet::from(["ALL", "is_designated"].map(str::to_owned));
        let mut values = module.values.as_ref().map_or(Vec::new(), |list| {
            let as_written =
                |_| list.entries.iter().map(|entry| (entry.first.clone(), entry)).collect();
            value_names(list).unwrap_or_else(as_written)
        });
        values.retain(|(name, _)| taken.insert(name.unraw().to_string()));
        taken.extend(GENERATED.map(str::to_owned));
        let definitions = module.definitions.iter();
        let definitions = definitions.filter(|d| taken.insert(d.name.unraw().to_string()));
        Self { values, definitions: definitions.collect() }
    }
}

/// The parameters as the user named them, where those names can stand in a pattern.
pub fn parameters(definition: &Definition) -> Vec<Ident> {
    let written: Vec<_> = definition.parameters.iter().map(|p| p.unraw().to_string()).collect();
    let is_plain = |name: &String| name.starts_with(char::is_lowercase);
    if written.iter().all(is_plain) && HashSet::<_>::from_iter(&written).len() == written.len() {
        written.iter().map(|name| names::ident(name)).collect()
    } else {
        (0..written.len()).map(|position| format_ident!("x{position}")).collect()
    }
}

/// The user's attributes, with `summary` as a paragraph after the user's own documentation.
pub fn documented(attributes: &[Attribute], summary: &str) -> TokenStream {
    let has_own = attributes.iter().any(|attribute| attribute.path().is_ident("doc"));
    let (gap, summary) = (has_own.then(|| quote!(#[doc = ""])), format!(" {summary}"));
    let attributes = attributes.iter().filter(|attribute| !attribute.path().is_ident("mirrors"));
    quote!(#(#attributes)* #gap #[doc = #summary])
}

/// Whether `definition` has one value at each row.
pub fn is_function(definition: &Definition, matrix: &Matrix) -> bool {
    let name = definition.name.unraw();
    matrix.declared().all(|(_, connective)| name != connective.name || connective.is_function())
        && matrix
            .abbreviations
            .iter()
            .all(|short| name != short.name || short.body.is_function(matrix))
}
