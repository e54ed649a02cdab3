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
    let tri = mvlogic::from_fns("tri", [Tri::No, Tri::Maybe, Tri::Yes]);
    let tri = tri.binary("hasty_and", hasty_and).binary("and", and).build()?;
    assert_eq!(tri.prove("hasty_and(a, 'No') == 'No'")?.to_string(), "invalid: a = Maybe");
    for law in ["a & 'No' == 'No'", "a & 'Yes' == a", "a & b == b & a", "a&(b&c) == (a&b)&c"] {
        tri.assert_valid(law);
    }
    Ok(())
}
