//! What `record::manifest` takes from the renderer. Only the writing of a manifest uses these values.

pub mod report {
    pub mod note {
        #[derive(PartialEq)]
        pub enum Detail {
            Full,
            Brief,
        }

        pub mod fonts {
            pub const FILES: [(&str, &[u8]); 0] = [];
        }
    }

    pub mod templates {
        pub const BUILT_IN: &[(&str, &str)] = &[];
    }
}

/// `typst::utils`
pub mod utils {
    pub struct Version;

    pub fn version() -> Version {
        Version
    }

    impl Version {
        pub fn raw(&self) -> &'static str {
            ""
        }
    }
}
