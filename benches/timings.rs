//! Each workload by itself, with divan's statistics and filters.

#[expect(dead_code, unused_imports, reason = "only `ratios` compares columns")]
mod workloads;

use workloads::{TABLES, Work};

/// Every cell, under the name `table/row/column`.
fn cells() -> impl Iterator<Item = (String, Work)> {
    TABLES.into_iter().flat_map(|(name, table)| {
        let table = table();
        table.rows.into_iter().flat_map(move |(row, cells)| {
            let named = move |(cell, (column, _)): (Option<Work>, &(&str, _))| {
                Some((format!("{name}/{row}/{column}"), cell?))
            };
            cells.into_iter().zip(table.columns).filter_map(named)
        })
    })
}

#[divan::bench(args = cells().map(|(name, _)| name), sample_count = 3, sample_size = 1)]
fn workload(bencher: divan::Bencher<'_, '_>, name: &str) {
    let (_, work) = cells().find(|(other, _)| other == name).expect("the name is that of a cell");
    bencher.with_inputs(work).bench_local_values(|run| run());
}

fn main() {
    divan::main();
}
