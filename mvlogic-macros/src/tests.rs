use proc_macro2::TokenStream;
use quote::quote;

/// What the macro makes of `input` in a crate that calls `mvlogic` by another name.
fn expansion(input: &TokenStream) -> String {
    let _turn = crate::file::take_turn();
    prettyplease::unparse(
        &syn::parse2(crate::expand::expand(quote!(renamed; #input), true)).unwrap(),
    )
}

#[test]
fn the_code_of_the_papers_first_logic_is_as_reviewed() {
    let code = expansion(&quote! {
        /// Łukasiewicz's three-valued logic.
        pub mod l3 {
            values: [F, U, T];
            designated: [T];
            separators: [|p| imp(not(p), p)];

            #[op(prefix = "~")]
            not(a) = [T, U, F];

            #[op(infix = "->", precedence = 2, right)]
            imp(a, b) = [[T, T, T], [U, T, T], [F, U, T]];

            #[op(abbreviation)]
            possibly(a) = imp(not(a), a);

            law contraposition: "p -> q == ~q -> ~p";
        }
    });
    assert!(!code.contains("mvlogic"));
    insta::assert_snapshot!("l3", code);
}

#[test]
fn the_linear_rules_of_a_chain_collapse_into_two_lookups_for_each_place() {
    let code = expansion(&quote! {
        mod l16 { values: [V0..=V15]; designated: [V15]; imp(a, b) = min(V15, V15 - a + b); }
    });
    let function = code.split("fn narrow_imp").nth(1).unwrap().split("fn ").next().unwrap();
    assert_eq!(function.matches("static ").count(), 6);
    assert!(!function.contains("when("));
}

#[test]
fn an_included_file_becomes_a_dependency_of_the_crate() {
    let code = expansion(&quote!(include!("tests/ui/files/ragged.logic");));
    let path = code.split("include_bytes!(").nth(1).unwrap().split('"').nth(1).unwrap();
    assert!(std::path::Path::new(path).is_absolute() && path.ends_with("ragged.logic"));
}

#[test]
fn a_declaration_with_any_one_word_lost_or_doubled_still_expands() {
    let words: Vec<_> = r#"values : [ F = "0" , V1 ..= V2 ] ; designated : [ V2 ] ;
        order o : [ F < V1 < V2 ] ; separators : [ | p | not ( p ) ] ;
        # [ op ( prefix = "~" , alias = [ "!" ] ) ] not ( a ) = [ V2 , V1 , F ] ;
        # [ op ( abbreviation ) ] id ( a ) = not ( not ( a ) ) ; law l : "p == ~~p" ;
        f ( a , b ) = match ( a , b ) {
            ( F | V1 , x ) if x > 0 => x - 1 , _ => o . meet ( a , b ) } ;"#
        .split_whitespace()
        .collect();
    let code = |words: &[&str]| {
        let input = format!("mod m {{ {} }}", words.join(" ")).parse().ok()?;
        Some(expansion(&input))
    };
    assert!(!code(&words).unwrap().contains("compile_error"));
    for place in 0..words.len() {
        let (lost, doubled) = (&words[place + 1..], &words[place..]);
        for parts in [[&words[..place], lost], [&words[..=place], doubled]] {
            if let Some(code) = code(&parts.concat()) {
                assert!(
                    code.contains("pub fn prove") && code.matches("compile_error").count() <= 1
                );
            }
        }
    }
}
