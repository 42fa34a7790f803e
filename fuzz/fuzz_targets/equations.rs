//! No text may panic the grammar or a chosen reading, and equations that are read must give a plan.
#![no_main]

use hsa_core::{Design, Plan};
use hsa_formats::{ReadOptions, Reading};

libfuzzer_sys::fuzz_target!(|text: &str| {
    // Called directly, since a file reaches the grammar only if it looks like equations.
    if let Ok((design, _)) = Design::from_equations(text, None, None) {
        assert_eq!(Plan::new(&design).err(), None);
    }
    for reading in [None, Some(Reading::Grid), Some(Reading::Lists), Some(Reading::Encoding)] {
        let mut options = ReadOptions::default();
        options.reading = reading;
        if let Ok(imported) = hsa_formats::read_with(text.as_bytes(), options) {
            assert_eq!(imported.design.validate(), Ok(()));
            assert!(reading.is_none() || imported.reading == reading);
        }
    }
});
