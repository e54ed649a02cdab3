//! LaTeX, SVG and HTML, as far as they can be judged without TeX or a browser.
//! `scripts/check-rendering.py` judges the rest.

use std::collections::BTreeSet;

use mvlogic::logics::{cpl, g4, l3, l8, l16, sql};
use mvlogic::render::{self, Document, Format};
use mvlogic::rules::SystemKind;
use mvlogic::{AnyLogic, Engine, Logic, Prover, Query, Tableau};
use roxmltree::{Node, ParsingOptions};

const FORMATS: [Format; 3] = [Format::Latex, Format::Svg, Format::Html];
const THEOREM: &str = "((p -> ~p) -> p) -> p";
const HOSTILE: &str =
    "</title></text><script>alert(1)</script> \\input{x} $&#%_^~\"' ]]> \0\u{ffff}";

fn tableau<L: Logic>(logic: L, engine: Engine, query: &str) -> Tableau {
    Prover::new(logic).engine(engine).tableau(query).unwrap()
}

fn declared(text: &str) -> AnyLogic {
    let declaration = mvlogic_rules::declaration::read(text).unwrap();
    let calculus = mvlogic_rules::extract(&declaration.matrix, &declaration.options).unwrap();
    mvlogic::AnyLogic::tabled(calculus)
}

fn awkward() -> AnyLogic {
    declared(include_str!("awkward.logic"))
}

/// One pigeon too many for the holes, as premises that cannot all hold.
fn pigeons(holes: usize) -> String {
    let mut premises = Vec::new();
    for bird in 0..=holes {
        let places: Vec<String> = (0..holes).map(|hole| format!("p{bird}{hole}")).collect();
        premises.push(places.join(" | "));
        for (other, hole) in (0..bird).flat_map(|other| (0..holes).map(move |hole| (other, hole))) {
            premises.push(format!("~p{bird}{hole} | ~p{other}{hole}"));
        }
    }
    premises.join(", ") + " |-"
}

/// A translation has lemmas where it would repeat a large subproof, which irregular tables make it do.
fn with_lemmas() -> Tableau {
    let translated = (0..200).filter_map(|seed| {
        let (declaration, query) = mvlogic_benches::families::domains::tables(4, 3, 12, seed);
        let logic = mvlogic::load::text("tables.logic", &declaration).unwrap().into_logic();
        Some(tableau(logic, Engine::Branching, &query).proof()?.to_cut_based().tableau().clone())
    });
    translated
        .filter(|proof| proof.measures().lemmas > 0)
        .min_by_key(|proof| proof.measures().size)
        .unwrap()
}

/// Pages are written so as to be XML too, apart from their style and script.
fn with_tree<T>(markup: &str, read: impl FnOnce(Node) -> T) -> T {
    let mut markup = markup.to_owned();
    for tag in ["style", "script"] {
        if let Some(start) = markup.rfind(&format!("<{tag}>")) {
            markup.replace_range(
                start + tag.len() + 2..markup.rfind(&format!("</{tag}>")).unwrap(),
                "",
            );
        }
    }
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    read(roxmltree::Document::parse_with_options(&markup, options).unwrap().root())
}

/// The characters under `node`, without spaces.
fn letters(node: Node) -> String {
    let text: String = node.descendants().filter(Node::is_text).filter_map(|n| n.text()).collect();
    text.replace(|c: char| c.is_whitespace() || c == '\u{200b}', "")
}

/// The letters of each element of a page that has this class.
fn of_class(page: &str, class: &str) -> Vec<String> {
    let has_class =
        |node: &Node| node.attribute("class").is_some_and(|all| all.split(' ').any(|c| c == class));
    with_tree(page, |root| root.descendants().filter(has_class).map(letters).collect())
}

/// Fails unless `file` nests properly and holds only the markup that the renderer writes.
fn assert_well_formed(file: &str, format: Format) {
    if format == Format::Latex {
        return assert_balanced(file);
    }
    let allowed = "svg title rect text tspan path html head meta style body script h1 h2 h3 p div span \
                   i b sub small a button figure figcaption details summary table tr th td";
    with_tree(file, |root| {
        let tags: Vec<&str> =
            root.descendants().filter(Node::is_element).map(|n| n.tag_name().name()).collect();
        assert_eq!(
            tags.iter().find(|&tag| !allowed.split_whitespace().any(|own| own == *tag)),
            None
        );
        assert_eq!(
            tags.iter().filter(|&&tag| tag == "script").count(),
            usize::from(format == Format::Html)
        );
        let ids: BTreeSet<&str> = root.descendants().filter_map(|n| n.attribute("id")).collect();
        for link in root.descendants().filter_map(|n| n.attribute("href").or(n.attribute("src"))) {
            assert!(
                link.strip_prefix('#').is_some_and(|id| ids.contains(id)),
                "{link} leads nowhere"
            );
        }
    });
}

fn assert_balanced(latex: &str) {
    let (preamble, body) = latex.split_once("\\begin{document}").unwrap();
    // For each open group, whether a formula is open in it.
    let (mut characters, mut groups) = (body.chars(), vec![false]);
    while let Some(character) = characters.next() {
        match character {
            '\\' => drop(characters.next()),
            '{' => groups.push(false),
            '}' => assert_eq!(groups.pop(), Some(false)),
            '$' => *groups.last_mut().unwrap() ^= true,
            '%' => assert_eq!(characters.next(), Some('\n'), "a comment swallows text"),
            '#' => panic!("a bare #"),
            '_' | '^' => assert_eq!(groups.last(), Some(&true), "a script outside math"),
            '\n' | ' '..='~' => {}
            other => assert!(preamble.contains(&format!("Character{{{:04X}}}", u32::from(other)))),
        }
    }
    assert_eq!(groups, [false]);
    assert_eq!(latex.matches("\\begin{").count(), latex.matches("\\end{").count());
    assert!(!latex.contains("\\input"));
}

#[test]
fn the_picture_in_the_readme_is_current() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/proof.svg");
    let picture = render::tableau(tableau(l3::Logic, Engine::Branching, THEOREM), Format::Svg);
    if std::env::var_os("UPDATE_PICTURE").is_some() {
        std::fs::write(path, &picture).unwrap();
    }
    let stored = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    assert!(stored == picture, "docs/proof.svg is stale; run this test with UPDATE_PICTURE=1");
}

#[test]
fn every_kind_of_file_is_well_formed() {
    let tableaux = [
        tableau(l3::Logic, Engine::Branching, THEOREM),
        tableau(g4::Logic, Engine::Branching, THEOREM),
        tableau(sql::Logic, Engine::Cut, "case_when(a, b, b) == b"),
        with_lemmas(),
        tableau(l3::Logic, Engine::Branching, "p"),
    ];
    for format in FORMATS {
        tableaux.iter().for_each(|own| assert_well_formed(&render::tableau(own, format), format));
        assert_well_formed(&render::report(&g4::Logic, format), format);
        assert_well_formed(&render::rules(&l3::rules().raw_linear().unwrap(), format), format);
        assert_well_formed(&Document::new("").render(format), format);
    }
}

#[test]
fn a_step_shows_its_rule_and_the_lines_that_it_cites() {
    let proof = tableau(cpl::Logic, Engine::Branching, "p | p |- p");
    let page = render::tableau(&proof, Format::Html);
    assert_eq!(
        of_class(&page, "branch")[0],
        "1.T:p∨p2.F:pT∨(1)3.T:pbothsigns(2,3)×4.T:pbothsigns(2,4)×"
    );
    assert!(
        with_tree(&render::tableau(&proof, Format::Svg), letters).contains("4.T:pbothsigns(2,4)×")
    );
    let latex = render::tableau(&proof, Format::Latex);
    assert!(latex.contains(r"$\mathsf{T}{:}\,p \lor p$") && latex.contains("both signs (2, 4)"));
}

#[test]
fn an_open_tableau_shows_its_countermodel_and_what_its_separators_stand_for() {
    let open = tableau(l3::Logic, Engine::Branching, "~p | p");
    for format in [Format::Svg, Format::Html] {
        let text = with_tree(&render::tableau(&open, format), letters);
        assert!(text.contains("⊭¬p∨p") && text.contains("Countermodel:p=1/2."), "{text}");
        assert!(text.contains("θ1(p)standsfor¬p→p,whichisdesignatedwhenp∈{1/2,1}."), "{text}");
    }
}

#[test]
fn a_tree_cut_into_parts_has_each_line_and_each_leaf_once() {
    let chain: Vec<String> = (0..150).map(|i| format!("p{i} -> p{}", i + 1)).collect();
    let deep = tableau(cpl::Logic, Engine::Branching, &format!("p0, {} |- p150", chain.join(", ")));
    let wide = tableau(l16::Logic, Engine::Branching, "p -> q |- ~q -> ~p");
    for proof in [deep, wide] {
        let (page, measures) = (render::tableau(&proof, Format::Html), proof.measures());
        assert_well_formed(&page, Format::Html);
        assert!(!of_class(&page, "pointer").is_empty());
        let mut numbers: Vec<usize> = of_class(&page, "number")
            .iter()
            .filter_map(|n| n.strip_suffix('.')?.parse().ok())
            .collect();
        numbers.sort_unstable();
        assert_eq!(numbers, Vec::from_iter(1..=measures.size + page.matches(">reread (").count()));
        assert_eq!(of_class(&page, "closed").len(), measures.branches);
        let latex = render::tableau(&proof, Format::Latex);
        assert_eq!(
            latex.split("\\footnotesize").next().unwrap().matches("\\times").count(),
            measures.branches
        );
    }
}

#[test]
fn each_lemma_is_a_fork_with_its_assumptions() {
    let proof = with_lemmas();
    let (page, lemmas) = (render::tableau(&proof, Format::Html), proof.measures().lemmas);
    assert!(lemmas > 0);
    assert_eq!(page.matches(">assumed<").count(), lemmas);
    let captions = of_class(&page, "line");
    assert!((1..=lemmas).all(|number| captions.contains(&format!("lemma{number}"))));
}

#[test]
fn a_proof_too_large_to_draw_is_summarized() {
    let proof = tableau(cpl::Logic, Engine::Cut, &pigeons(5));
    for format in FORMATS {
        let file = render::tableau(&proof, format);
        assert!(
            file.contains("too large to draw") && file.contains(&proof.measures().size.to_string())
        );
        assert!(file.len() < 50_000);
    }
}

#[test]
fn a_huge_formula_is_cut_visibly() {
    let query = format!("p, {}q, {} |- p", "~".repeat(20_000), "x".repeat(20_000));
    let proof = tableau(cpl::Logic, Engine::Branching, &query);
    for (format, dots) in FORMATS.into_iter().zip(["\\ldots", "¬…", "¬…"]) {
        let file = render::tableau(&proof, format);
        assert_well_formed(&file, format);
        assert!(file.contains(dots) && file.len() < 20_000);
    }
}

#[test]
fn a_small_system_is_shown_whole_and_a_huge_one_accounts_for_what_it_omits() {
    let rules = [l3::rules().branching(), l3::rules().sequent(), l8::rules().raw().unwrap()];
    for (system, is_whole) in rules.iter().zip([true, true, false]) {
        let page = render::rules(system, Format::Html);
        let notes = page.split("Rules not shown: ").skip(1);
        let omitted: usize =
            notes.map(|rest| rest.split('.').next().unwrap().parse::<usize>().unwrap()).sum();
        let all: usize = system.sections().iter().map(|(_, statements)| statements.len()).sum();
        assert_eq!(of_class(&page, "rule").len() + omitted, all);
        assert_eq!(omitted == 0, is_whole);
    }
}

#[test]
fn a_report_has_the_tables_and_the_classical_rules_of_each_system() {
    let kinds =
        [SystemKind::Branching, SystemKind::Linear, SystemKind::Sequent, SystemKind::Hilbert];
    let text = with_tree(&render::report_of(&cpl::Logic, &kinds, Format::Html).unwrap(), letters);
    let default = render::report(&cpl::Logic, Format::Html);
    assert!(
        !default.contains("linear")
            && default.matches("sound and complete").count() == 2
            && default.contains("Volpe")
    );
    for rule in ["T:φ→ψT→F:φT:ψ", "T:φ→ψT:φT→T:ψ", "Γ⊢φ,ΔΓ,ψ⊢ΔT→Γ,φ→ψ⊢Δ", "p∨qp,q"]
    {
        assert!(text.contains(rule), "{rule} in {text}");
    }
    let text = with_tree(&render::report(&g4::Logic, Format::Html), letters);
    assert!(text.contains("Thelogicisnotseparable"));
    assert!(
        text.contains(&"φ→ψ 0 1/3 2/3 1  0 1 1 1 1  1/3 0 1 1 1  2/3 0 1/3 1 1".replace(' ', ""))
    );
}

#[test]
fn a_ternary_table_has_a_grid_for_each_first_argument() {
    let logic = declared(
        "mod m { values: [O, I]; designated: [I]; f(a, b, c) = [[[O, I], [O, O]], [[I, I], [O, I]]]; }",
    );
    let text = with_tree(&render::report(&logic, Format::Html), letters);
    assert!(
        text.contains(&"f(O,φ,ψ) O I  O O I  I O O  f(I,φ,ψ) O I  O I I  I O I".replace(' ', ""))
    );
}

#[test]
fn names_stay_text() {
    let logic = awkward();
    let query = Query::new(logic.clone()).conclusion(logic.atom(HOSTILE));
    let mut document = Document::new(HOSTILE);
    document.note(HOSTILE, HOSTILE).verdict(&query, &logic.prove(&query).unwrap());
    document.tableau(tableau(logic.clone(), Engine::Branching, "été_1 %$ 真理 |- ^_ Ω <\\> q"));
    for format in FORMATS {
        assert_well_formed(&document.render(format), format);
        let rules = render::rules(&logic.rules().branching(), format);
        assert_well_formed(&rules, format);
        if format != Format::Latex {
            assert!(with_tree(&rules, letters).contains("<b>&{$#%_\\\""));
            assert!(
                with_tree(&document.render(format), letters).contains("<script>alert(1)</script>")
            );
        }
    }
    let latex = render::report(&logic, Format::Latex);
    assert_balanced(&latex);
    assert!(latex.contains(r#"G\"{o}del"#) && latex.contains("真") && latex.contains("[U+771F]"));
}

#[test]
fn a_declared_form_reaches_latex_alone() {
    let system = awkward();
    for format in FORMATS {
        let file = render::rules(&system.rules().branching(), format);
        for form in [r"\boxplus", r"\frac{1}{2}"] {
            assert_eq!(file.contains(form), format == Format::Latex);
        }
    }
}

#[test]
fn ascii_symbols_are_printed_as_mathematics_unless_two_would_look_alike() {
    let logic = declared(
        r#"mod m { values: [O, I]; designated: [I];
            #[op(prefix = "~")] weak(a) = [I, I];
            #[op(prefix = "!")] strong(a) = [I, O];
            #[op(infix = "->", precedence = 1)] imp(a, b) = [[I, I], [O, I]]; }"#,
    );
    let proof = tableau(logic, Engine::Branching, "!p -> ~p");
    assert_eq!(of_class(&render::tableau(&proof, Format::Html), "display"), ["⊨!p→~p"]);
    assert!(render::tableau(&proof, Format::Latex).contains(r"{!}p \to {\sim}p"));
}

#[test]
fn a_document_keeps_its_answers_in_order() {
    let mut document = Document::new("Exercises");
    for text in ["p |- p", "p | ~p"] {
        let query = Query::parse(l3::Logic, text).unwrap();
        document.verdict(&query, &l3::prove(&query).unwrap());
    }
    let text = with_tree(&document.note("Unknown", "Out of time.").render(Format::Html), letters);
    let places = ["1.Validp⊨p", "2.Invalid⊭p∨¬pCountermodel:p=1/2.", "UnknownOutoftime."]
        .map(|answer| text.find(answer).unwrap_or_else(|| panic!("{answer} in {text}")));
    assert!(places.is_sorted());
}
