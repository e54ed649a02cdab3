//! `verilog` against Icarus Verilog, and `xacml` against the standard's algorithms.

use fastrand::Rng;
use mvlogic::Logic;
use mvlogic::logics::{verilog, xacml};

use crate::programs::run;

/// An expression with few brackets, as Verilog and as a query write it.
fn expression(rng: &mut Rng, depth: usize) -> [String; 2] {
    const LEAVES: [&str; 10] = ["a", "b", "c", "a", "b", "c", "1'b0", "1'b1", "1'bx", "1'bZ"];
    const INFIX: [&str; 10] = ["&", "|", "^", "~^", "^~", "&&", "||", "!=", "===", "!=="];
    if depth == 0 {
        return [LEAVES[rng.usize(..10)]; 2].map(str::to_owned);
    }
    let [x, y, z] = [(); 3].map(|()| expression(rng, rng.clone().usize(..depth)));
    match rng.usize(..14) {
        10 => x.map(|x| format!("~({x})")),
        11 => x.map(|x| format!("!({x})")),
        12 => [format!("(({}) == ({}))", x[0], y[0]), format!("eq({}, {})", x[1], y[1])],
        13 => [
            format!("({} ? {} : {})", x[0], y[0], z[0]),
            format!("mux({}, {}, {})", x[1], y[1], z[1]),
        ],
        infix => [0, 1].map(|side| format!("{} {} {}", x[side], INFIX[infix], y[side])),
    }
}

#[test]
fn verilog_evaluates_as_icarus_does() {
    let rng = &mut Rng::with_seed(1364);
    let mut expressions = Vec::from_iter((0..400).map(|round| expression(rng, 1 + round % 4)));
    expressions.push(["c ? a : b".into(), "mux(c, a, b)".into()]);
    expressions.extend(
        ["nand", "nor", "xnor"].map(|gate| [format!("{gate}_out"), format!("{gate}(a, b)")]),
    );
    expressions.push(["buf_out".into(), "buf(a)".into()]);
    let shown = String::from_iter(
        expressions.iter().map(|[text, _]| format!("r = {text}; $write(\"%b\", r);\n")),
    );
    let module = format!(
        "module m; reg a, b, c, r; reg [3:0] v = 4'bzx10; integer i; wire nand_out, nor_out, xnor_out, buf_out;
         nand (nand_out, a, b); nor (nor_out, a, b); xnor (xnor_out, a, b); buf (buf_out, a);
         initial for (i = 0; i < 64; i = i + 1) begin
         #1 a = v[i % 4]; b = v[i / 4 % 4]; c = v[i / 16]; #1 {shown} $display; end endmodule"
    );
    let Some(compiled) = run("iverilog", &["-o", "/dev/stdout", "/dev/stdin"], &module) else {
        return;
    };
    let folder = std::env::temp_dir().join(format!("mvlogic-verilog-{}", std::process::id()));
    std::fs::write(&folder, compiled).unwrap();
    let printed = run("vvp", &[folder.to_str().unwrap()], "").unwrap();
    std::fs::remove_file(folder).unwrap();
    assert_eq!(printed.lines().count(), 64);
    for (position, [_, text]) in expressions.iter().enumerate() {
        let formula = verilog::Logic.parse(text).unwrap();
        for (row, line) in printed.lines().enumerate() {
            let value = formula.evaluate(|atom| {
                Some(verilog::Value::ALL[row >> (2 * (atom.as_bytes()[0] - b'a')) & 3])
            });
            assert_eq!(value, line[position..=position].parse(), "{text} in row {row}");
        }
    }
}

use xacml::Value::{
    self, Deny, IndeterminateD, IndeterminateDP, IndeterminateP, NotApplicable, Permit,
};

/// Appendix C.2 and C.4 of the standard: the first `winner` ends the loop, and flags decide after it.
fn overrides(
    decisions: &[Value],
    [winner, loser]: [Value; 2],
    [may_win, may_lose]: [Value; 2],
) -> Value {
    let seen = |decision| decisions.contains(&decision);
    match () {
        () if seen(winner) => winner,
        () if seen(IndeterminateDP) => IndeterminateDP,
        () if seen(may_win) && (seen(may_lose) || seen(loser)) => IndeterminateDP,
        () if seen(may_win) => may_win,
        () if seen(loser) => loser,
        () if seen(may_lose) => may_lose,
        () => NotApplicable,
    }
}

/// The algorithm of appendix C that has this name, on a whole list.
fn combine(name: &str, decisions: &[Value]) -> Value {
    let applicable =
        Vec::from_iter(decisions.iter().copied().filter(|&decision| decision != NotApplicable));
    match (name.trim_start_matches("ordered_"), &applicable[..]) {
        ("deny_overrides", _) => {
            overrides(decisions, [Deny, Permit], [IndeterminateD, IndeterminateP])
        }
        ("permit_overrides", _) => {
            overrides(decisions, [Permit, Deny], [IndeterminateP, IndeterminateD])
        }
        ("deny_unless_permit", _) => {
            if decisions.contains(&Permit) {
                Permit
            } else {
                Deny
            }
        }
        ("permit_unless_deny", _) => {
            if decisions.contains(&Deny) {
                Deny
            } else {
                Permit
            }
        }
        (_, []) => NotApplicable,
        ("first_applicable", &[first @ (Permit | Deny), ..])
        | ("only_one_applicable", &[first @ (Permit | Deny)]) => first,
        _ => IndeterminateDP,
    }
}

#[test]
fn xacml_combines_every_list_of_up_to_four_decisions_as_the_standard_does() {
    let description = mvlogic::workbench::describe(&xacml::Logic);
    assert_eq!(description.connectives().len(), 8);
    for (algorithm, length) in
        description.connectives().iter().flat_map(|c| [2, 3, 4].map(|length| (c.name(), length)))
    {
        let formula = xacml::Logic
            .parse(&format!("{algorithm}({})", ["a", "b", "c", "d"][..length].join(", ")))
            .unwrap();
        for number in 0..6usize.pow(length as u32) {
            let decisions = Vec::from_iter(
                (0..length as u32).map(|place| Value::ALL[number / 6usize.pow(place) % 6]),
            );
            let found =
                formula.evaluate(|atom| Some(decisions[usize::from(atom.as_bytes()[0] - b'a')]));
            assert_eq!(found, Ok(combine(algorithm, &decisions)), "{algorithm} of {decisions:?}");
        }
    }
}
