//! The stages, in order, for each module of the input.

use std::fmt::Display;

use mvlogic_rules::declaration::Declaration;
use mvlogic_rules::declaration::syntax::Module;
use mvlogic_rules::extract;
use proc_macro2::{Span, TokenStream, TokenTree};
use syn::{Attribute, Error, LitStr, Result};

use crate::file::File;
use crate::generate::Generator;
use crate::input::{Input, Source};
use crate::laws;

pub fn expand(tokens: TokenStream) -> TokenStream {
    let Input { root, sources, error } = match Input::parse(tokens) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let modules = sources.into_iter().map(|source| match source {
        Source::Module(module) => {
            let error = |&span: &Span, message: &dyn Display| Error::new(span, message);
            logic(&Generator::new(&root, &module, None), Declaration::evaluate(&module), error)
        }
        Source::File(attributes, name) => {
            included(&root, attributes, name).unwrap_or_else(Error::into_compile_error)
        }
    });
    modules.chain(error.map(Error::into_compile_error)).collect()
}

fn included(root: &TokenTree, attributes: Vec<Attribute>, name: LitStr) -> Result<TokenStream> {
    let file = File::open(name)?;
    let declaration = file.declaration();
    let mut module: Module = match file.module() {
        Ok(module) => module,
        Err(error) => return Err(declaration.err().unwrap_or(error)),
    };
    module.attributes.splice(..0, attributes);
    let generator = Generator::new(root, &module, file.path());
    Ok(logic(&generator, declaration, |bytes, message| file.error(bytes, message)))
}

/// The module of a logic, or a stand-in for it, with its errors. `error` reports one at a span.
fn logic<P>(
    generator: &Generator,
    declaration: Result<Declaration<P>>,
    error: impl Fn(&P, &dyn Display) -> Error,
) -> TokenStream {
    let expansion = declaration.and_then(|declaration| {
        let calculus = extract(&declaration.matrix, &declaration.options)
            .map_err(|fault| error(declaration.separator_span(fault.separator), &fault))?;
        let code = generator.module(&calculus, &declaration.laws);
        let broken = laws::broken(calculus, &declaration.laws);
        Ok((code, broken.iter().map(|(span, message)| error(span, message)).collect()))
    });
    let (mut code, errors): (_, Vec<_>) =
        expansion.unwrap_or_else(|error| (generator.stand_in(), vec![error]));
    code.extend(errors.into_iter().map(|error| generator.error(error)));
    code
}
