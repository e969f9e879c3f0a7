use super::*;
use crate::calc::plot::{Axis, Pen, Scale};
use crate::calc::{Digits, NUMBER, STRESS, UnitSystem, Worksheet, text, words};
use crate::project::header::Language;
use crate::report::templates::Templates;
use crate::report::wording::Wording;

fn plot(ranges: (f64, f64), name: &str) -> Plot {
    Plot {
        caption: words("fatigue.caption-tests"),
        size: Size::Large,
        x: Axis::new("fatigue.axis-cycles", NUMBER, Scale::Logarithmic, (1e4, 1e7)),
        y: Axis::new("fatigue.axis-stress", STRESS, Scale::Linear, ranges),
        series: vec![Marks::Line(Pen::Dashed, vec![(1.0, ranges.1), (1e20, ranges.0)]).named(text(name))],
        callouts: Vec::new(),
    }
}

fn drawn(plot: &Plot, language: Language, system: UnitSystem) -> String {
    let (work, wording) = (Worksheet::default(), Wording::load(language, &Templates::default()).unwrap());
    svg(plot, Voice { wording: &wording, digits: &Digits::fit(&work, system) }).unwrap()
}

fn texts(svg: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    texts.map(|node| node.text().unwrap().trim().to_owned()).collect()
}

#[test]
fn cycles_are_powers_of_ten_and_names_stay_text() {
    let name = "<b>&amp; \"x\"</text>";
    let svg = drawn(&plot((0.0, 100.0), name), Language::English, UnitSystem::Si);
    assert!(svg.starts_with("<svg width=\"490pt\""));
    let texts = texts(&svg);
    assert_eq!(texts[..8], ["10", "4", "10", "5", "10", "6", "10", "7"]);
    assert_eq!(texts.last().unwrap(), name);
}

#[test]
fn an_axis_is_round_in_the_units_and_the_language_of_the_note() {
    // 20 N/mm² are 2.9 ksi.
    let texts = texts(&drawn(&plot((0.0, 20.0), "a"), Language::German, UnitSystem::Us));
    assert_eq!(texts[8..15], ["0", "0,5", "1", "1,5", "2", "2,5", "3"]);
    assert!(texts.contains(&"[ksi]".to_owned()));
}

#[test]
fn odd_spans_give_a_small_plot_within_its_bounds() {
    let spans =
        [(5.0, 5.0), (0.0, 0.0), (f64::NAN, 1.0), (f64::INFINITY, f64::NEG_INFINITY), (1e-300, 1e300), (-1e18, 1e18)];
    for (span, scale) in spans.into_iter().flat_map(|span| [(span, Scale::Linear), (span, Scale::Logarithmic)]) {
        let mut plot = plot(span, "a");
        plot.y.scale = scale;
        let svg = drawn(&plot, Language::English, UnitSystem::Si);
        let document = roxmltree::Document::parse(&svg).unwrap();
        let points = document.descendants().filter_map(|node| node.attribute("points"));
        let mut coordinates =
            points.flat_map(|points| points.trim().split([' ', ','])).map(|number| number.parse().unwrap());
        assert!(svg.len() < 60_000 && coordinates.all(|pixel: i32| (0..=9800).contains(&pixel)), "{span:?}");
    }
}

#[test]
fn labels_of_one_point_touch_neither_each_other_nor_its_line() {
    let line = [(0.0, 50.0), (400.0, 150.0)];
    let mut placer = Placer::new(Rect { left: 0.0, right: 400.0, top: 0.0, bottom: 200.0 });
    placer.avoid_line(&line);
    let places: Vec<Rect> = (0..3).map(|_| placer.beside((200.0, 100.0), (60.0, 9.0)).unwrap()).collect();
    for (index, place) in places.iter().enumerate() {
        assert!(place.cut(line[0], line[1]).is_none() && places[..index].iter().all(|other| !other.overlaps(*place)));
    }
}

#[test]
fn crowded_names_spread_about_their_middle_and_stay_in_bounds() {
    assert_eq!(
        labels::stacked(&[10.0, 49.0, 50.0, 51.0, 99.0, 100.0], 6.0, (0.0, 100.0)),
        [10.0, 44.0, 50.0, 56.0, 94.0, 100.0]
    );
}
