//! Checking the separators that a declaration gives.

use mvlogic_core::calculus::Separator;
use mvlogic_core::limits;
use mvlogic_core::matrix::{Matrix, Term, TermNode, ValueId};

use super::pairs::Witnesses;
use super::{form, settled};
use crate::ExtractError;
use crate::fuel::Fuel;

/// The work that goes into suggesting a missing separator.
const STEPS: usize = 200_000;

/// The longest formula that is suggested, in symbols.
const SUGGESTION: u32 = 40;

/// The identity and then `formulas`, if no two values have the same print under them.
pub fn check(matrix: &Matrix, formulas: &[Term]) -> Result<Vec<Separator>, ExtractError> {
    let mut separators = vec![form::separator(matrix, Term::IDENTITY)];
    for (position, formula) in formulas.iter().enumerate() {
        // Composing numbers the nodes in one way, so that equal formulas are equal terms.
        let formula = form::compose(formula, &Term::IDENTITY);
        let unsettled = || {
            let name = &matrix.value(settled::unsettled(matrix, &formula)?).name;
            Some(format!(
                "this separator may be designated or not when its variable is `{name}`; its sign must not depend on a choice"
            ))
        };
        if let Some(message) = fault(&formula, &separators).or_else(unsettled) {
            return Err(ExtractError { message, separator: Some(position) });
        }
        separators.push(form::separator(matrix, formula));
    }
    let witnesses = Witnesses::among(matrix, separators.iter().cloned());
    match witnesses.partition.pair() {
        None => Ok(separators),
        Some(pair) => Err(ExtractError { message: gap(matrix, &witnesses, pair), separator: None }),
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
        let position = earlier.iter().position(|separator| separator.formula == *formula)?;
        format!("this separator repeats θ{position}; remove it")
    })
}

fn gap(matrix: &Matrix, witnesses: &Witnesses, pair: [ValueId; 2]) -> String {
    let [x, y] = pair.map(|value| &matrix.value(value).name);
    let found = matrix
        .is_deterministic()
        .then(|| witnesses.separate(matrix, pair, |_| true, &mut Fuel::new(STEPS)).ok());
    let advice = match found.flatten() {
        Some(Some(Separator { formula, .. })) if form::size(&formula, 1) <= SUGGESTION => {
            format!("add one that does, such as `|p| {}`, or", as_calls(matrix, &formula))
        }
        Some(None) => "no formula of this logic does, so".into(),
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
