//! Checking the separators that a declaration gives.

use std::fmt;

use mvlogic_runtime::calculus::Separator;
use mvlogic_runtime::limits;
use mvlogic_runtime::matrix::{Matrix, Term, TermNode, ValueId};

use super::form;
use super::pairs::Witnesses;
use crate::steps::Steps;

/// The work that goes into suggesting a missing separator.
const STEPS: usize = 200_000;

/// The longest formula that is suggested, in symbols.
const SUGGESTION: u32 = 40;

/// Why given separators are not a separating sequence, and how to mend that.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SeparationError {
    message: String,
    separator: Option<usize>,
}

impl SeparationError {
    /// The place of the guilty separator among those given, if one is to blame.
    pub fn separator(&self) -> Option<usize> {
        self.separator
    }
}

impl fmt::Display for SeparationError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for SeparationError {}

/// The identity and then `formulas`, if no two values have the same print under them.
pub fn check(matrix: &Matrix, formulas: &[Term]) -> Result<Vec<Separator>, SeparationError> {
    let mut separators = vec![form::separator(matrix, Term::IDENTITY)];
    for (place, formula) in formulas.iter().enumerate() {
        // Composing numbers the nodes in one way, so that equal formulas are equal terms.
        let formula = form::compose(formula, &Term::IDENTITY);
        if let Some(message) = fault(&formula, &separators) {
            return Err(SeparationError { message, separator: Some(place) });
        }
        separators.push(form::separator(matrix, formula));
    }
    let witnesses = Witnesses::among(matrix, separators.iter().cloned());
    match witnesses.partition.pair() {
        None => Ok(separators),
        Some(pair) => {
            Err(SeparationError { message: gap(matrix, &witnesses, pair), separator: None })
        }
    }
}

fn fault(formula: &Term, earlier: &[Separator]) -> Option<String> {
    Some(if earlier.len() == limits::SEPARATORS {
        let most = limits::SEPARATORS - 1;
        format!("too many separators: give at most {most}, which are enough for any logic")
    } else if *formula == Term::IDENTITY {
        "the identity is always the first separator, θ0; remove it from the list".into()
    } else if !formula.0.contains(&TermNode::Variable(0)) {
        "this separator does not mention its variable, so it tells no values apart; remove it"
            .into()
    } else {
        let place = earlier.iter().position(|separator| separator.formula == *formula)?;
        format!("this separator repeats θ{place}; remove it")
    })
}

fn gap(matrix: &Matrix, witnesses: &Witnesses, pair: [ValueId; 2]) -> String {
    let [x, y] = pair.map(|value| &matrix.value(value).name);
    let advice = match witnesses.separate(matrix, pair, |_| true, &mut Steps::new(STEPS)) {
        Ok(Some(Separator { formula, .. })) if form::size(&formula, 1) <= SUGGESTION => {
            format!("add one that does, such as `|p| {}`, or", as_calls(matrix, &formula))
        }
        Ok(None) => "no formula of this logic does, so".into(),
        _ => "add one that is designated at just one of them, or".into(),
    };
    format!(
        "the separators do not tell `{x}` from `{y}`; {advice} remove `separators` to have them \
         chosen for you"
    )
}

/// `formula` as a declaration writes it, with every connective called by name.
fn as_calls(matrix: &Matrix, formula: &Term) -> String {
    formula.fold(
        |_| "p".to_owned(),
        |id, arguments| format!("{}({})", matrix.connective(id).name, arguments.join(", ")),
    )
}
