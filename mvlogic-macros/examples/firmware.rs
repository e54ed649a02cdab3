//! A `no_std` crate that votes among three sensors, under laws that are proved as it compiles.
//!
//! It has its own panic handler, so it would not build if anything brought in `std`.

#![no_std]

mvlogic_macros::values! {
    /// What a sensor says.
    pub mod reading {
        values: [Low, Silent, High];
        designated: [High];

        /// What two of three say, or else `Silent`.
        vote(a, b, c) = max(min(a, b), min(max(a, b), c));

        law any_order: "vote(a, b, c) == vote(b, c, a)";
        law outvotes_one_fault: "vote(a, a, faulty) == a";
        refute ignores_silence: "vote('Silent', a, 'Silent') == a";
    }
}

/// Whether to open the valve.
pub const fn opens([a, b, c]: [reading::Value; 3]) -> bool {
    a.vote(b, c).is_designated()
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
