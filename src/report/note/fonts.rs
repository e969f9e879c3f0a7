//! The embedded fonts. Typst sees no others, so a note looks the same on every machine.

use std::sync::LazyLock;

use typst::foundations::Bytes;
use typst::text::{Font, FontBook};
use typst::utils::LazyHash;

macro_rules! files {
    ($($name:literal),*) => {
        [$((concat!("fonts/", $name), include_bytes!(concat!("../../../fonts/", $name)) as &[u8])),*]
    };
}

pub static FILES: [(&str, &[u8]); 7] = files![
    "LibertinusSerif-Regular.otf",
    "LibertinusSerif-Bold.otf",
    "LibertinusSerif-Italic.otf",
    "NewCMMath-Book.otf",
    "NewCMMath-Bold.otf",
    "LICENSE-Libertinus.txt",
    "LICENSE-NewComputerModern.txt"
];

pub static FONTS: LazyLock<Vec<Font>> =
    LazyLock::new(|| FILES.iter().filter_map(|(_, bytes)| Font::new(Bytes::new(*bytes), 0)).collect());

pub static BOOK: LazyLock<LazyHash<FontBook>> = LazyLock::new(|| LazyHash::new(FontBook::from_fonts(FONTS.iter())));

static METRICS: LazyLock<Vec<ttf_parser::Face<'static>>> =
    LazyLock::new(|| FILES.iter().filter_map(|(_, bytes)| ttf_parser::Face::parse(bytes, 0).ok()).collect());

/// A font, by its place in [`FILES`].
#[derive(Debug, Clone, Copy)]
pub enum Face {
    Text = 0,
    Bold = 1,
    Math = 3,
}

impl Face {
    /// In em, without kerning.
    pub fn width(self, text: &str) -> f64 {
        let advance = |c: char| {
            let face = METRICS.get(self as usize)?;
            Some(f64::from(face.glyph_hor_advance(face.glyph_index(c)?)?) / f64::from(face.units_per_em()))
        };
        text.chars().map(|c| advance(c).unwrap_or(0.8)).sum()
    }
}

/// PDF/A bars characters for private use, whatever a font has there.
fn is_drawn(c: char) -> bool {
    let is_invisible = matches!(c, '\u{ad}' | '\u{200b}'..='\u{200d}' | '\u{2060}');
    let is_private = matches!(c, '\u{e000}'..='\u{f8ff}' | '\u{f0000}'..);
    c.is_ascii() || is_invisible || (!is_private && FONTS.iter().any(|font| font.info().coverage.contains(c.into())))
}

/// The first character that no font can draw.
pub fn missing_character(text: &str) -> Option<char> {
    text.chars().find(|&c| !is_drawn(c))
}

/// With the code of each character that no font can draw, for a quotation that the user never meant for the note.
pub fn drawable(text: &str) -> String {
    text.chars().map(|c| if is_drawn(c) { c.to_string() } else { format!("[U+{:04X}]", u32::from(c)) }).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_text_fonts_cover_european_latin_greek_and_cyrillic() {
        let letters =
            ('À'..='ž').chain('Ș'..='ț').chain('Α'..='Ρ').chain('Σ'..='ώ').chain('Ѐ'..='џ').chain(['Ґ', 'ґ', 'ẞ']);
        for c in letters {
            assert!(FONTS[..3].iter().all(|font| font.info().coverage.contains(c.into())), "{c}");
        }
    }

    #[test]
    fn a_character_without_a_glyph_is_found() {
        assert_eq!(missing_character("Åsa Δσ Ж 中"), Some('中'));
        assert_eq!(drawable("Δσ 中"), "Δσ [U+4E2D]");
    }
}
