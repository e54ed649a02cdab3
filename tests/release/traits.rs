//! Traits of the public types that cannot be derived, whose loss `scripts/compare-api.py` may miss.
//! A breach fails to compile.

use std::error::Error;
use std::fmt::Display;
use std::str::FromStr;

use mvlogic::logics::l3::Logic as L3;
use mvlogic::{Tableau, bivalent, export, json, load, rules, solver, workbench};

macro_rules! implement {
    ($bound:path, in $module:ident: $($name:ident $(<$argument:ty>)?),+) => {
        const _: () = {
            const fn implements<T: $bound>() {}
            $(implements::<$module::$name $(<$argument>)?>();)+
        };
    };
}

implement!(Error, in mvlogic: Error);
implement!(Error, in bivalent: Violation);
implement!(Error, in load: LoadError);
implement!(Error, in rules: TooLarge);

implement!(FromStr<Err = mvlogic::Error>, in mvlogic: Formula<L3>, Query<L3>);
implement!(FromStr<Err = mvlogic::Error>, in solver: Solver);
implement!(AsRef<Tableau>, in mvlogic: Proof, Tableau);

implement!(Display, in mvlogic: AnyValue, Formula<L3>, Query<L3>, Verdict<L3>, Countermodel<L3>);
implement!(Display, in mvlogic: Proof, Tableau, Measures, Sign);
implement!(Display, in bivalent: Bivaluation<L3>, Separated<L3>);
implement!(Display, in export: Cnf<L3>, SmtLib<L3>);
implement!(Display, in json: StoredProof, VerdictLine<L3>);
implement!(Display, in rules: Rules, System, SystemKind, Separator, Print, Rule, SignedArgument);
implement!(Display, in rules: Statement, Schema, SignedSchema, Sequent, SequentRule);
implement!(Display, in rules: Unobtainable, Intersection, Extension, AddedConnective);
implement!(Display, in workbench: Comparison, RuleCheck, Derivability, Difference, Isomorphism);
implement!(Display, in workbench: Completeness, Definition, DualConnective, Reduction, TruthTable);
implement!(Display, in workbench: Description, ConnectiveEntry, Evaluation, Outcome, TruthFunction);
