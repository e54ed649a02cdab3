//! From a countermodel to the values of the columns, and those as SQL.

mod brackets;
mod picking;
mod select;

use std::collections::BTreeMap;

use mvlogic::Countermodel;
use mvlogic::logics::sql::{
    self,
    Value::{False, Null, True},
};

use crate::answer::Value;
use crate::encoding::order::{Group, Order, pair_atom, region_atom};
use crate::encoding::regions::Region;
use crate::encoding::value_atom;
use crate::terms::{Column, TermId, Terms};
use crate::types::{Datum, Kind, written_time};
pub use brackets::bracketed;
pub use select::select;

/// A value for each column, under which the atoms are as `model` has them; or else the column for which
/// none was found.
pub fn read<'a>(
    terms: &'a Terms,
    order: &Order,
    model: &Countermodel<sql::Logic>,
) -> Result<Vec<Option<Datum>>, &'a Column> {
    let mut data = BTreeMap::new();
    for Group { variables, regions } in &order.groups {
        let is_above = |variable, boundary: usize| {
            model
                .get(&region_atom(variable, boundary))
                .is_some_and(|value| value > [False, Null][boundary % 2])
        };
        let mut members: BTreeMap<usize, Vec<TermId>> = BTreeMap::new();
        for &variable in variables {
            let region =
                (0..regions.len() - 1).take_while(|&boundary| is_above(variable, boundary)).count();
            members.entry(region).or_default().push(variable);
        }
        for (region, members) in members {
            match &regions[region] {
                Region::Point(datum) => {
                    data.extend(members.into_iter().map(|variable| (variable, datum.clone())))
                }
                Region::Gap(ends) => {
                    let levels = levels(&members, order, model);
                    let domains = Vec::from_iter(
                        members.iter().filter_map(|&variable| terms.domain(variable)),
                    );
                    let picked = picking::within(
                        terms.kind(members[0]),
                        ends,
                        1 + levels.iter().max().unwrap_or(&0),
                        &domains,
                    );
                    data.extend(members.into_iter().zip(levels).filter_map(|(variable, level)| {
                        Some((variable, picked.as_ref()?[level].clone()))
                    }));
                }
            }
        }
    }
    let value = |column: &'a Column| match (
        terms.kind(column.term),
        model.get(&value_atom(column.term)).unwrap_or(Null),
    ) {
        (_, Null) if terms.is_nullable(column.term) => Ok(None),
        (Kind::Boolean, value) => Ok(Some(Datum::Boolean(value == True))),
        _ => data
            .get(&column.term)
            .filter(|datum| shown(terms, column, Some(datum)).is_some())
            .cloned()
            .map(Some)
            .ok_or(column),
    };
    terms.columns.iter().map(value).collect()
}

/// For each of `members`, the least number that agrees with how `model` compares them.
fn levels(members: &[TermId], order: &Order, model: &Countermodel<sql::Logic>) -> Vec<usize> {
    let positions = BTreeMap::from_iter(members.iter().copied().zip(0..));
    let mut signs = Vec::new();
    for (&pair, _) in members
        .iter()
        .flat_map(|&first| order.pairs.range([first, first]..[first, TermId(usize::MAX)]))
    {
        let [Some(&a), Some(&b)] = pair.map(|variable| positions.get(&variable)) else { continue };
        signs.push((a, b, model.get(&pair_atom(pair)).unwrap_or(Null)));
    }
    // Members that are equal have one leader.
    let mut leaders = Vec::from_iter(0..members.len());
    let mut equals = vec![Vec::new(); members.len()];
    for &(a, b, _) in signs.iter().filter(|sign| sign.2 == Null) {
        equals[a].push(b);
        equals[b].push(a);
    }
    for first in 0..members.len() {
        let mut pending = std::mem::take(&mut equals[first]);
        while let Some(member) = pending.pop() {
            leaders[member] = first;
            pending.append(&mut equals[member]);
        }
    }
    // A leader is placed once all below it are. Those on a cycle never are, and their row shows nothing.
    let (mut above, mut waits) = (vec![Vec::new(); members.len()], vec![0; members.len()]);
    for (a, b, sign) in signs.into_iter().filter(|sign| sign.2 != Null) {
        let [low, high] = if sign == False { [a, b] } else { [b, a] }.map(|member| leaders[member]);
        above[low].push(high);
        waits[high] += 1;
    }
    let (mut levels, mut ready) = (
        vec![0; members.len()],
        Vec::from_iter((0..members.len()).filter(|&member| waits[member] == 0)),
    );
    while let Some(low) = ready.pop() {
        for &high in &above[low] {
            levels[high] = levels[high].max(levels[low] + 1);
            waits[high] -= 1;
            ready.extend((waits[high] == 0).then_some(high));
        }
    }
    leaders.into_iter().map(|leader| levels[leader]).collect()
}

/// `datum` as a value of `column`, if one can be written.
pub fn shown(terms: &Terms, column: &Column, datum: Option<&Datum>) -> Option<Value> {
    let declared = column.declared.as_ref().map(|column| &column.declared);
    Some(match (terms.kind(column.term), datum) {
        (_, None) => Value::Null,
        (_, Some(Datum::Boolean(truth))) => Value::Boolean(*truth),
        (_, Some(Datum::Text(text))) => Value::Text(text.clone()),
        (Kind::Time, Some(Datum::Number(seconds))) => {
            let is_date = declared.map_or_else(
                || written_time(seconds, false).is_some_and(|time| time.ends_with(" 00:00:00")),
                |declared| declared.is_date(),
            );
            Value::Time(written_time(seconds, is_date)?)
        }
        (Kind::Other, Some(Datum::Number(number))) => {
            let is_uuid = declared.is_some_and(|declared| {
                ["uuid", "uniqueidentifier"].contains(&&*declared.name.to_lowercase())
            });
            Value::Text(
                is_uuid.then(|| {
                    format!("00000000-0000-0000-0000-{:0>12}", number.to_plain_string())
                })?,
            )
        }
        (_, Some(Datum::Number(number))) => Value::Number(number.normalized().to_plain_string()),
    })
}
