//! A logic's separators and proof systems, as data and as text.
//!
//! [`Logic::rules`](crate::Logic::rules), or the function `rules` of a logic's module, gives the
//! [`Rules`] from which everything here is reached.
//!
//! ```
//! use mvlogic::logics::{cpl, l3};
//!
//! let rules = l3::rules();
//! assert_eq!(rules.separators()[1].formula(), "~p -> p");
//! assert_eq!(rules.separators()[1].accepts(), ["U", "T"]);
//!
//! let branching = rules.branching();
//! let rule = branching.rules().iter().find(|rule| rule.connective() == "imp").unwrap();
//! assert_eq!(rule.to_string(), "F:imp(a, b)  =>  T:a, F:b | T:θ1(a), F:θ1(b)");
//! assert_eq!(rule.statement().sequent().conclusion().to_string(), "Γ |- imp(a, b), Δ");
//!
//! // Classical logic needs no separator but the identity.
//! assert_eq!(cpl::rules().separators().len(), 1);
//! ```

#[doc(hidden)]
pub use mvlogic_runtime::statements::Subject;
pub use mvlogic_runtime::statements::{
    AddedConnective, Extension, Intersection, Print, Rule, Rules, Schema, Separator, Sequent,
    SequentRule, SignedArgument, SignedSchema, Statement, System, SystemKind, TooLarge,
    Unobtainable,
};
