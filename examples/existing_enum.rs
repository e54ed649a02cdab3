//! Finds the wrong row in a hand-written enum's function, and proves the laws of the mended one.

#[derive(Clone, Copy, Debug, PartialEq)]
enum Tri {
    No,
    Maybe,
    Yes,
}

fn hasty_and(a: Tri, b: Tri) -> Tri {
    match (a, b) {
        (Tri::Yes, other) | (other, Tri::Yes) => other,
        (Tri::No, _) => Tri::No,
        _ => Tri::Maybe,
    }
}

fn and(a: Tri, b: Tri) -> Tri {
    if b == Tri::No { b } else { hasty_and(a, b) }
}

fn main() -> Result<(), mvlogic::Error> {
    let with =
        |and| mvlogic::from_fns("tri", [Tri::No, Tri::Maybe, Tri::Yes]).binary("and", and).build();

    let verdict = with(hasty_and as fn(_, _) -> _)?.prove("a & 'No' == 'No'")?;
    println!("{verdict}");
    assert_eq!(verdict.countermodel().and_then(|model| model.get("a")), Some(Tri::Maybe));

    let tri = with(and)?;
    for law in
        ["a & 'No' == 'No'", "a & 'Yes' == a", "a & b == b & a", "a & (b & c) == (a & b) & c"]
    {
        tri.assert_valid(law);
    }
    Ok(())
}
