//! Files of queries on several threads.

use std::io::{self, Read, Write};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Barrier, mpsc};

use mvlogic::Prover;
use mvlogic::batch::Batch;
use mvlogic::logics::l3;

fn batch(jobs: usize) -> Batch<l3::Logic> {
    Batch::new(Prover::new(l3::Logic)).jobs(jobs)
}

#[test]
fn answers_come_in_input_order_on_any_number_of_threads() {
    let cases = include_str!("../data/cases/l3.txt").repeat(12);
    let stated = cases.lines().zip(1..).map(|(line, n)| (n.to_string(), line.ends_with("# valid")));
    let stated = Vec::from_iter(stated);
    for jobs in [1, 2, 7] {
        let mut found = Vec::new();
        let run = batch(jobs).run(
            cases.as_bytes(),
            |prover, line, text| {
                text.push_str(&line.number().to_string());
                prover.decide(line.text().unwrap()).unwrap()
            },
            |answers| {
                found.extend(answers.map(|(text, is_valid)| (text.to_owned(), is_valid)));
                ControlFlow::Continue(())
            },
        );
        run.unwrap();
        assert!(found == stated, "{jobs} jobs");
    }
}

/// Each of the last three lines waits for the other two, so the run ends only if they are spread.
#[test]
fn slow_neighbours_are_spread_over_the_threads() {
    let (input, together) = ("p\n".repeat(100) + "q\nq\nq\n", Barrier::new(3));
    let mut leaders = 0;
    let run = batch(3).run(
        input.as_bytes(),
        |_, line, _| line.number() > 100 && together.wait().is_leader(),
        |answers| {
            leaders += answers.filter(|&(_, is_leader)| is_leader).count();
            ControlFlow::Continue(())
        },
    );
    assert_eq!((run.ok(), leaders), (Some(()), 1));
}

/// The second line waits until the first line's answer has been received.
#[test]
fn a_slow_query_does_not_hold_back_earlier_answers() {
    let (together, mut received) = (Barrier::new(2), Vec::new());
    let run = batch(1).run(
        "p\nq\n".as_bytes(),
        |_, line, _| (line.number() == 2).then(|| together.wait()).map_or(1, |_| 2),
        |answers| {
            received.extend(answers.map(|(_, number)| number));
            (received == [1]).then(|| together.wait());
            ControlFlow::Continue(())
        },
    );
    assert_eq!((run.ok(), received), (Some(()), vec![1, 2]));
}

#[test]
fn a_line_from_a_pipe_is_answered_before_the_next_is_sent() {
    let ((reader, mut writer), (sender, verdicts)) = (io::pipe().unwrap(), mpsc::channel());
    std::thread::scope(|scope| {
        scope.spawn(move || {
            batch(2).run(
                reader,
                |prover, line, _| prover.decide(line.text().unwrap()).unwrap(),
                |answers| {
                    answers.for_each(|(_, is_valid)| sender.send(is_valid).unwrap());
                    ControlFlow::Continue(())
                },
            )
        });
        for (query, is_valid) in [("p", false), ("p -> p", true), ("p | ~p", false)] {
            writeln!(writer, "{query}").unwrap();
            assert_eq!(verdicts.recv(), Ok(is_valid));
        }
        drop(writer);
    });
}

/// The line `p`, again and again.
struct Endless;

impl Read for Endless {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        buffer.chunks_exact_mut(2).for_each(|line| line.copy_from_slice(b"p\n"));
        Ok(buffer.len() & !1)
    }
}

#[test]
fn an_endless_input_is_read_only_a_little_ahead_and_ends_with_the_receiver() {
    let (answered, mut received, mut most_ahead) = (AtomicUsize::new(0), 0, 0);
    let run = batch(2).run(
        Endless,
        |_, _, _| answered.fetch_add(1, Ordering::Relaxed),
        |answers| {
            received += answers.count();
            most_ahead = most_ahead.max(answered.load(Ordering::Relaxed) - received);
            if received < 100_000 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        },
    );
    assert!(run.is_ok() && most_ahead < 20_000, "{most_ahead}");
}

#[test]
fn long_answers_all_arrive() {
    let (long, mut lengths) = ("x".repeat(3 << 20), Vec::new());
    let run = batch(3).run(
        "p\n".repeat(9).as_bytes(),
        |_, line, text| text.push_str(&long.repeat(line.number() % 3)),
        |answers| {
            lengths.extend(answers.map(|(text, ())| text.len() / long.len()));
            ControlFlow::Continue(())
        },
    );
    assert_eq!((run.ok(), lengths), (Some(()), [1, 2, 0].repeat(3)));
}

#[test]
#[should_panic = "the caller's own fault"]
fn a_panic_in_an_answer_ends_the_run() {
    let _ = batch(2).run(
        Endless,
        |_, line, _| assert!(line.number() != 5000, "the caller's own fault"),
        |_| ControlFlow::Continue(()),
    );
}
