//! Numbers that look like the labels of values.

use mvlogic_core::matrix::{Matrix, TruthValue};
use proc_macro2::Span;

use super::Defined;
use crate::declaration::syntax::{Binary, Expression, Form, Pattern};

/// A number that stands for a value, and is the label of another than the one of that rank.
pub fn label(matrix: &Matrix, _: &[Defined<'_>], defined: &Defined<'_>) -> Option<(Span, String)> {
    for part in &defined.parts {
        if let Form::Binary(Binary::Divide, sides) = &part.form
            && let (Form::Number(above), Form::Number(below)) = (&sides[0].form, &sides[1].form)
            && let Some(meant) =
                matrix.values.iter().find(|value| value.shown() == format!("{above}/{below}"))
        {
            return Some((
                part.span,
                format!(
                    "`{above}/{below}` divides ranks here; for the value with that label, write `{}`",
                    meant.name
                ),
            ));
        }
    }
    let mut values = vec![&defined.written.body];
    for part in &defined.parts {
        add_values(part, &mut values);
    }
    let ends_in_a_number = |value: &TruthValue| value.name.ends_with(|c: char| c.is_ascii_digit());
    let are_numbered = matrix.values.iter().all(ends_in_a_number);
    values.into_iter().find_map(|value| {
        let Form::Number(number) = value.form else { return None };
        let is_called = |value: &TruthValue| match &value.label {
            Some(label) => label.parse() == Ok(number as f64),
            None => are_numbered && value.name.trim_start_matches(|c: char| !c.is_ascii_digit()).parse() == Ok(number),
        };
        let meant = &matrix.values.iter().find(|value| is_called(value))?.name;
        let read = matrix.values.get(number as usize).map_or("no value", |value| &value.name);
        let message = format!("a number is a rank, so `{number}` is {read} here and not {meant}; for that value, write `{meant}`");
        (read != meant).then_some((value.span, message))
    })
}

/// Adds the parts of `whole` that stand for values, and not for amounts.
fn add_values<'a>(whole: &'a Expression, values: &mut Vec<&'a Expression>) {
    use Binary::{AtLeast, AtMost, Equal, Greater, Less, Subtract, Unequal};
    let is_plain = |part: &Expression| !matches!(part.form, Form::Binary(..));
    match &whole.form {
        Form::Call(name, _) if name == "abs" => {}
        Form::Call(_, parts) => values.extend(parts),
        Form::If(parts) => values.extend(&parts[1..]),
        Form::Binary(Equal | Unequal | AtMost | AtLeast | Less | Greater, sides)
            if sides.iter().all(is_plain) =>
        {
            values.extend(&sides[..])
        }
        // `-a` is kept as `0 - a`.
        Form::Binary(Subtract, sides) if !matches!(sides[0].form, Form::Number(0)) => {
            values.push(&sides[0])
        }
        Form::Match(subject, arms) => {
            values.extend(arms.iter().map(|arm| &arm.result));
            let is_about_values = is_plain(subject) && subject.parts().into_iter().all(is_plain);
            let mut patterns =
                Vec::from_iter(arms.iter().map(|arm| &arm.pattern).filter(|_| is_about_values));
            while let Some(pattern) = patterns.pop() {
                match pattern {
                    Pattern::Any => {}
                    Pattern::One(only) => values.push(only),
                    Pattern::Range(ends) => values.extend(&ends[..]),
                    Pattern::Tuple(_, parts) | Pattern::Either(_, parts) => patterns.extend(parts),
                }
            }
        }
        _ => {}
    }
}
