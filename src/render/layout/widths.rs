//! How wide characters are in Times, which the pictures and pages ask for.

use unicode_normalization::char::{decompose_canonical, is_combining_mark};

/// Hundredths of an em, from the space to the tilde.
const UPRIGHT: [u8; 95] = [
    25, 33, 41, 50, 50, 83, 78, 20, 33, 33, 50, 56, 25, 33, 25, 28, 50, 50, 50, 50, 50, 50, 50, 50,
    50, 50, 28, 28, 56, 56, 56, 44, 92, 72, 67, 67, 72, 61, 56, 72, 72, 33, 39, 72, 61, 89, 72, 72,
    56, 72, 67, 56, 61, 72, 72, 94, 72, 72, 61, 33, 28, 33, 47, 50, 33, 44, 50, 44, 50, 44, 33, 50,
    50, 28, 28, 50, 28, 78, 50, 50, 50, 50, 33, 39, 28, 50, 50, 72, 50, 50, 44, 48, 20, 48, 54,
];
const ITALIC: [u8; 95] = [
    25, 33, 42, 50, 50, 83, 78, 20, 33, 33, 50, 68, 25, 33, 25, 28, 50, 50, 50, 50, 50, 50, 50, 50,
    50, 50, 33, 33, 68, 68, 68, 50, 92, 61, 61, 67, 72, 61, 61, 72, 72, 33, 44, 67, 56, 83, 67, 72,
    61, 72, 61, 50, 56, 72, 61, 83, 61, 56, 56, 39, 28, 39, 42, 50, 33, 50, 50, 44, 50, 44, 28, 50,
    50, 28, 28, 44, 28, 72, 50, 50, 50, 50, 39, 39, 28, 50, 44, 67, 44, 44, 39, 40, 28, 40, 54,
];

/// The width of `character` in ems; outside ASCII, an estimate.
pub fn width(character: char, italic: bool) -> f32 {
    let mut base = None;
    decompose_canonical(character, |part| _ = base.get_or_insert(part));
    let hundredths = match base.unwrap_or(character) {
        ascii @ ' '..='~' => (if italic { &ITALIC } else { &UPRIGHT })[ascii as usize - 32],
        mark if is_combining_mark(mark) => 0,
        '⟨' | '⟩' | '⋮' => 40,
        '¬' | '×' | '○' | 'ψ' | '⊢' => 60,
        '←'..='⇿' | '…' | '—' => 100,
        '⟵'..='⟿' => 150,
        '∀'..='⫿' => 72,
        '\u{1100}'..='\u{11ff}' | '\u{2e80}'.. => 100,
        capital if capital.is_uppercase() => 66,
        _ => 52,
    };
    f32::from(hundredths) / 100.0
}
