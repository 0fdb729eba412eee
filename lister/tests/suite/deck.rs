//! The Lister's output deck.

use cbl_lister::lister_deck;
use cbl_project::ListerOptions;

use crate::fixture::{open, program};

fn punched(deck: bool, copypch: bool) -> Vec<String> {
    let procedure = "^000100     MOVE 1 TO N.\n\n^000200     DISPLAY N.\n^000300     STOP RUN.";
    let (analysis, unit) = open(&format!(
        "^BASIS OLD\n^DELETE 000200\n^      *NEW\n    ADD 1 TO N. DISPLAY M.\n--- OLD.cbl\n{}\n\
         --- FIELDS.cpy\n77 N PIC 9. 77 M PIC 9.",
        program("COPY FIELDS.", procedure)
    ));
    let options = ListerOptions { deck, copypch, ..ListerOptions::default() };
    let text = lister_deck(&analysis, unit, options).unwrap();
    text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

#[test]
fn updates_are_applied_and_cards_take_the_listings_numbers() {
    let expected = [
        "000050 WORKING-STORAGE SECTION.",
        "000051 COPY FIELDS.",
        "000080 PROCEDURE DIVISION.",
        "000090 MOVE 1 TO N.",
        "000091*NEW",
        "000100 ADD 1 TO N.",
        "000110 DISPLAY M.",
        "000120 STOP RUN.",
    ];
    assert_eq!(punched(true, false)[4..], expected);
}

#[test]
fn copypch_puts_the_books_in_the_deck() {
    let expected = ["000060 77 N PIC 9.", "000070 77 M PIC 9.", "000080 PROCEDURE DIVISION."];
    assert_eq!(punched(true, true)[5..8], expected);
}

#[test]
fn copypch_alone_punches_the_books() {
    let expected =
        ["CATALS C.FIELDS", "BKEND C.FIELDS", "000010 77 N PIC 9.", "000020 77 M PIC 9.", "BKEND"];
    assert_eq!(punched(false, true), expected);
}
