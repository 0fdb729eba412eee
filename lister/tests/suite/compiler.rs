//! The compiler's listing.

use cbl_lister::{Sections, compiler_listing};

use crate::fixture::{DATE, open, pages_with, program};

fn listing(fixture: &str) -> String {
    let (analysis, unit) = open(fixture);
    compiler_listing(&analysis, unit, Sections::default(), DATE)
}

fn with_options(options: &str, procedure: &str) -> String {
    listing(&format!("^ CBL {options}\n{}", program("77  N PIC 9 VALUE 0.", procedure)))
}

#[test]
fn cards_are_numbered_and_marked() {
    let data = "COPY SHOWN.\nCOPY HIDDEN SUPPRESS.\n^000200 77  C PIC X.\n^000100 77  D PIC X.";
    let text = program(data, "    SKIP2\n    STOP RUN.")
        + "\n--- SHOWN.cpy\n^000900 77  A PIC X.\n--- HIDDEN.cpy\n77  B PIC X.";
    let page = pages_with(&listing(&text), "COPY SHOWN").remove(0);
    let expected = [
        "00006          COPY SHOWN.",
        "00007 C 000900 77  A PIC X.",
        "00008          COPY HIDDEN SUPPRESS.",
        "00010   000200 77  C PIC X.",
        "00011** 000100 77  D PIC X.",
        "00012          PROCEDURE DIVISION.",
        "",
        "",
        "00013              STOP RUN.",
    ];
    assert_eq!(page.lines().skip(5).collect::<Vec<_>>(), expected);
    assert!(!listing(&format!("^ CBL NOSEQ\n{text}")).contains("00011**"));
}

#[test]
fn inserted_cards_are_marked() {
    let book = program("77  N PIC 9.", "^000100     DISPLAY N.\n^000200     STOP RUN.");
    let text =
        listing(&format!("^BASIS OLD\n^INSERT 000100\n    ADD 1 TO N.\n--- OLD.cbl\n{book}"));
    assert!(
        text.contains("00008   000100     DISPLAY N.\n00009 I            ADD 1 TO N.\n"),
        "{text}"
    );
}

#[test]
fn the_date_replaces_the_text_of_date_compiled() {
    let text = program("", "    STOP RUN.")
        .replace("SAMPLE.", "SAMPLE.\nDATE-COMPILED. SOME\n    DAY SOON.\nREMARKS. KEPT.");
    let expected = "DATE-COMPILED. 10/31/75\n00004\n00005          REMARKS. KEPT.";
    assert!(listing(&text).contains(expected), "{}", listing(&text));
}

#[test]
fn pages_break_when_full_and_on_request() {
    let moves = "    MOVE 1 TO N.\n".repeat(60);
    let procedure =
        format!("{moves}    EJECT\n    EJECT\n    DISPLAY N.\n^      /LAST\n    STOP RUN.");
    let text = with_options("SPACE1", &procedure);
    let pages: Vec<Vec<_>> = text.split('\x0c').map(|page| page.lines().collect()).collect();
    assert_eq!(pages[..4].iter().map(Vec::len).collect::<Vec<_>>(), [56, 18, 4, 5]);
    assert_eq!((&pages[2][0][..14], &pages[2][0][112..]), ("     3  SAMPLE", DATE));
    assert!(with_options("SPACE3", "    STOP RUN.").contains("SAMPLE.\n\n\n00003"));
}

#[test]
fn the_glossary_has_each_kind_of_entry() {
    let text = listing(include_str!("programs/glossary.txt"));
    insta::assert_snapshot!(pages_with(&text, "SOURCE NAME").join("\n"));
}

#[test]
fn verbs_are_counted_and_indexed() {
    let procedure = "    IF N = 0 DISPLAY N.\n    DISPLAY N.\n    STOP RUN.";
    let row = format!(" {:33}000002", "DISPLAY");
    assert!(with_options("VERBSUM", procedure).contains(&format!("{row}\n")));
    assert!(with_options("VERBREF", procedure).contains(&format!("{row}     000008 000009\n")));
    assert!(!with_options("NOVERBSUM", procedure).contains(&row));
}

#[test]
fn options_choose_the_messages_and_cross_references() {
    let (warned, wrong) = ("    DISPLAY N .\n", "    DISPLAY LOST.\n");
    let shown = |options, procedure: &str| {
        let text = with_options(options, &format!("{procedure}    STOP RUN."));
        ["ILA1080I-W", "ILA3001I-E", "DATA NAMES", "OCCURS"].map(|part| text.contains(part))
    };
    let both = format!("{warned}{wrong}");
    assert_eq!(shown("VERBSUM", &both), [true, true, true, true]);
    assert_eq!(shown("VERBSUM,FLAGE", &both), [false, true, true, true]);
    assert_eq!(shown("VERBSUM,SXREF,SYNTAX", &both), [true, true, false, false]);
    assert_eq!(shown("VERBSUM,SXREF,CSYNTAX", &both), [false, true, false, false]);
    assert_eq!(shown("VERBSUM,CSYNTAX", warned), [true, false, true, true]);
}

#[test]
fn flags_have_their_own_page_and_advice_has_none() {
    let text = with_options("LVL=A,FLAGE", "A.  EXHIBIT NAMED N. STOP RUN.\nB.  DISPLAY LOST.");
    assert!(pages_with(&text, "FIPS FLAGS")[0].contains("\n 00008  ILA8002I-W     "), "{text}");
    assert!(!pages_with(&text, "ERROR MESSAGE")[0].contains("ILA8"));
    let unreachable = with_options("FLAGW", "A.  STOP RUN.\nB.  DISPLAY N.");
    assert!(!unreachable.contains("ERROR MESSAGE"), "{unreachable}");
}

#[test]
fn control_characters_do_not_reach_the_terminal() {
    assert!(with_options("SEQ", "    DISPLAY '\x1b[2J'.").contains("'\u{fffd}[2J'"));
}

#[test]
fn clist_adds_nothing_of_its_own_beside_the_backends_lines() {
    let lines = |option: &str| {
        listing(&format!("^ CBL {option}\n{}", program("", "    STOP RUN."))).lines().count()
    };
    assert_eq!(lines("CLIST"), lines("NOCLIST"));
}

#[test]
fn the_count_of_verbs_takes_in_the_paragraphs() {
    let procedure = "    MOVE 1 TO N.\nONE.\n    ADD 1 TO N.\nTWO.\n    STOP RUN.";
    assert!(with_options("LIB", procedure).contains("NO OF VERBS = 5\n"));
}
