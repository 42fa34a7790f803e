//! No bytes may panic a reader, and whatever is read must be a valid design.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(imported) = hsa_formats::read(bytes) {
        assert_eq!(imported.design.validate(), Ok(()));
    }
    if let Ok(text) = str::from_utf8(bytes) {
        let _ = hsa_formats::read_matrix(text);
        let _ = hsa_formats::read_gradients(text);
        let _ = hsa_formats::link::decode(text);
    }
});
