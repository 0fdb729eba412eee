//! The web page, read as text.

use std::collections::HashSet;

use cbl_lister::lister_page;
use cbl_project::ListerOptions;

use crate::fixture::{DATE, open, program};
use crate::lister::LETTERS;

pub(crate) fn page(fixture: &str) -> String {
    let (analysis, unit) = open(fixture);
    lister_page(&analysis, unit, ListerOptions::default(), DATE)
}

/// Each text that stands between `open` and the next `close`, in the page's body.
fn between<'p>(page: &'p str, open: &str, close: &str) -> Vec<&'p str> {
    let body = &page[page.find("<body>").unwrap()..page.rfind("<script>").unwrap()];
    body.split(open).skip(1).map(|rest| &rest[..rest.find(close).unwrap()]).collect()
}

fn without_tags(html: &str) -> String {
    let texts = html.split('<').map(|part| part.split_once('>').map_or(part, |(_, text)| text));
    texts.map(str::trim).filter(|text| !text.is_empty()).collect::<Vec<_>>().join(" ")
}

#[track_caller]
pub(crate) fn assert_links_hold(page: &str) {
    let ids = between(page, " id=\"", "\"");
    let distinct: HashSet<_> = ids.iter().collect();
    assert_eq!(distinct.len(), ids.len());
    for link in between(page, " href=\"", "\"") {
        assert!(link == "#top" || distinct.contains(&&link[1..]), "{link}");
    }
}

#[test]
fn every_link_has_its_target_and_nothing_is_fetched() {
    let page = page(LETTERS);
    assert_links_hold(&page);
    assert!(!page.contains("src=") && !page.contains("://") && !page.contains("@import"));
    let row = between(&page, "ADD <a", "</p>")[0];
    assert_eq!(between(&format!("<body>{row}<script>"), "class=\"", "\""), ["U", "C", "X"]);
}

#[test]
fn the_programs_text_stays_text() {
    let text =
        program("77  N PIC X(9) VALUE '</script>'.\n^      *<!-- <img>", "    DISPLAY '\"&lt;' N.");
    let page = page(&text.replace("SAMPLE", "'</title>'"));
    assert_eq!(
        ["</script>", "</title>", "<img", "<!--"].map(|it| page.matches(it).count()),
        [1, 1, 0, 0]
    );
    assert!(page.contains("'&lt;/script&gt;'") && page.contains("'&quot;&amp;lt;'"));
}

#[test]
fn a_byte_map_shows_slack_tables_and_redefinitions() {
    let data = "01  R.\n    05  A PIC X.\n    05  B PIC S9(4) COMP SYNC.\n    05  C REDEFINES B PIC XX.\n\
                \x20   05  T OCCURS 3.\n        10  D PIC 9.\n        10  FILLER PIC X.\n77  N PIC 9.";
    let page = page(&program(data, "    STOP RUN."));
    let maps: Vec<_> =
        between(&page, "<figure>", "</figure>").into_iter().map(without_tags).collect();
    let expected = "R 10 bytes A 0 · X slack 1 B 2–3 · S9(4) COMP T 4–9 × 3 \
                    C 2 bytes, redefines B C 2–3 · XX T 2 bytes, the first of 3 D 4 · 9 FILLER 5 · X";
    assert_eq!(maps, [expected]);
}

#[test]
fn the_diagram_draws_each_procedures_branches_once() {
    let procedure =
        "A.  PERFORM B THRU C. PERFORM B THRU C. GO TO D.\nB.  GO TO A.\nC.  EXIT.\nD.  STOP RUN.";
    let page = page(&program("", procedure));
    let trees = between(&page, "<svg width", "</svg>");
    assert_eq!(trees.iter().map(|it| without_tags(it)).collect::<Vec<_>>(), ["A B thru C D A"]);
    assert_eq!(between(&page, "<path class=\"", "\""), ["perform", "go", "go"]);
    assert_eq!(trees[0].matches("repeated").count(), 1);
}

#[test]
fn the_outline_knows_a_report_group_without_a_name_by_its_type() {
    let data = "REPORT SECTION.\nRD  SALES.\n01  TYPE PAGE HEADING.\n01  SALE TYPE DETAIL.";
    let page = page(&program(data, "    STOP RUN."));
    let links = between(&page, "<a class=\"name\"", "</a>");
    assert_eq!(links.into_iter().map(without_tags).collect::<Vec<_>>(), ["TYPE PH", "SALE"]);
}
