use proptest::prelude::*;

use super::*;
use crate::calc::tests::{arithmetic, random_lines, seeded};
use crate::calc::{Digits, UnitSystem};
use crate::report::wording::Wording;

/// Typst's math as a reader takes it: a fraction groups its two parts, and an underline groups nothing.
fn as_read(math: &str) -> String {
    let spelled = [("\\(", "⟨"), ("\\)", "⟩"), ("\\, thick", "‚"), ("\\/", "/"), ("⋅", "*"), ("−", "-"), ("\"", "")];
    let mut rest = &*spelled.iter().fold(math.to_owned(), |math, (from, to)| math.replace(from, to));
    let (mut read, mut closers) = (String::new(), Vec::new());
    while let Some(c) = rest.chars().next() {
        let groups = [("frac(", "((", "))"), ("underline(", "", ""), ("op(", "", ""), ("(", "(", ")")];
        if let Some((name, opener, closer)) = groups.into_iter().find(|(name, ..)| rest.starts_with(name)) {
            read += opener;
            closers.push(closer);
            rest = &rest[name.len()..];
            continue;
        }
        read += match c {
            ')' => closers.pop().unwrap(),
            ',' => ") / (",
            '‚' => ",",
            '⟨' => "(",
            '⟩' => ")",
            _ => &rest[..c.len_utf8()],
        };
        rest = &rest[c.len_utf8()..];
    }
    read
}

proptest! {
    #![proptest_config(seeded(3000))]

    /// With little room, fractions and brackets take the forms that can break.
    #[test]
    fn the_typeset_numbers_give_the_printed_result(work in random_lines(), room in prop::sample::select(vec![12.0, 30.0])) {
        let (digits, line) = (Digits::fit(&work, UnitSystem::Si), work.steps.len() - 1);
        let setter = Setter { voice: Voice { wording: Wording::english(), digits: &digits }, line, with_numbers: true, room };
        let math = Row { pieces: setter.pieces(work.steps[line].formula().unwrap()), binding: Binding::Sum }.math();
        prop_assume!(!math.contains("\\|"));
        let result = digits.step(line);
        let by_hand = arithmetic::evaluate(as_read(&math).trim(), &|name| panic!("{name} in {math}"));
        prop_assert!((by_hand - result.value).abs() <= arithmetic::last_digit(&result.to_string()), "{math} = {result}");
    }
}
