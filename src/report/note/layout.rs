//! Runs Typst's layout until page numbers and links have settled.

use comemo::{Constraint, Track};
use typst::World;
use typst::diag::{At, SourceResult};
use typst::engine::{Engine, Route, Sink, Traced};
use typst::foundations::{Content, StyleChain};
use typst::introspection::{Introspector, MAX_ITERS};
use typst::layout::{FrameItem, GroupItem, Point};
use typst::model::{Document, DocumentInfo};
use typst::syntax::Span;
use typst::utils::Protected;
use typst_layout::{Page, PagedDocument};

/// What `typst::compile` gives, but with `finished` printed onto the last sheets after every round. So the contents,
/// the links and the bookmarks find what stands on those pages as if it had been in the source.
pub fn lay_out(world: &dyn World, finished: &[Page]) -> SourceResult<PagedDocument> {
    let source = world.source(world.main()).at(Span::detached())?;
    let (untraced, mut sink) = (Traced::default(), Sink::new());
    let route = Route::default();
    let module =
        typst_eval::eval(world.track(), world.library(), untraced.track(), sink.track_mut(), route.track(), &source)?;
    let content = module.content();

    let mut document = PagedDocument::new(finished.into(), DocumentInfo::default());
    for _ in 0..MAX_ITERS {
        let asked = Constraint::new();
        sink = Sink::new();
        let next = round(world, &content, &document, &asked, &mut sink)?;
        document = printed_on(next, finished);
        if asked.validate(&**document.introspector() as &dyn Introspector) {
            break;
        }
    }
    // A link that finds no target is an error only in the last round.
    let errors = sink.delayed();
    if errors.is_empty() { Ok(document) } else { Err(errors) }
}

/// Answers the content's questions from the `previous` round, and notes them in `asked`.
fn round<'a>(
    world: &dyn World,
    content: &Content,
    previous: &'a PagedDocument,
    asked: &'a Constraint<<dyn Introspector + 'a as Track>::Call>,
    sink: &mut Sink,
) -> SourceResult<PagedDocument> {
    let (library, untraced) = (world.library(), Traced::default());
    let answers: &dyn Introspector = &**previous.introspector();
    let mut engine = Engine {
        world: world.track(),
        library,
        introspector: Protected::new(answers.track_with(asked)),
        traced: untraced.track(),
        sink: sink.track_mut(),
        route: Route::default(),
    };
    typst_layout::layout_document(&mut engine, content, StyleChain::new(&library.styles))
}

fn printed_on(sheets: PagedDocument, finished: &[Page]) -> PagedDocument {
    if finished.is_empty() {
        return sheets;
    }
    let mut pages = sheets.pages().to_vec();
    for (sheet, page) in pages.iter_mut().rev().zip(finished.iter().rev()) {
        // Between the head and the foot, which is the order in which a viewer selects text.
        let head = sheet.frame.items().take_while(|(at, _)| at.y < sheet.frame.height() / 2.0).count();
        sheet.frame.insert(head, Point::zero(), FrameItem::Group(GroupItem::new(page.frame.clone())));
    }
    PagedDocument::new(pages.into(), sheets.info().clone())
}
