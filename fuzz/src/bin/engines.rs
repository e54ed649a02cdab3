#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| mvlogic_fuzz::engines(bytes));
