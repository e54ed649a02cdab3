//! Faults in included files.

mvlogic::logic! {
    include!("files/missing.logic");
    include!("files/ragged.logic");
    include!("files/false_law.logic");
    include!("files/unclosed.logic");
    include!("files/binary.logic");
    include!("files/inseparable.logic");
}

mvlogic::logic! { include "files/ragged.logic"; }

fn main() {
    assert!(ragged::decide(ragged::not(ragged::atom("p"))).is_ok());
}
