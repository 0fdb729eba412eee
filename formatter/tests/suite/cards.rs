//! Sequence numbers, columns 73-80, line ends, ranges and edits.

use cbl_formatter::{Edit, Options, Reason, apply, format, format_lines, renumber};

use crate::fixture::{context, deck};

#[track_caller]
fn formatted(text: &str, options: &Options) -> String {
    let formatted = format(text, context(), options).unwrap();
    assert_eq!(apply(text, &formatted.edits(text)), formatted.text);
    assert_eq!(format(&formatted.text, context(), options).unwrap().text, formatted.text);
    formatted.text
}

#[track_caller]
fn check(before: &[&str], after: &[&str]) {
    assert_eq!(formatted(&deck(before), &Options::default()), deck(after));
}

#[test]
fn a_new_card_takes_a_free_number_or_none() {
    check(
        &["000100 A. EXIT.|DECK", "000200 B. GO TO A. EXIT.|DECK", "000202 C. EXIT.", "000203*"],
        &[
            "000100 A.|DECK",
            "000110     EXIT.|DECK",
            "000200 B.|DECK",
            "000201     GO TO A.|DECK",
            "           EXIT.|DECK",
            "000202 C.",
            "           EXIT.",
            "000203*",
        ],
    );
    check(&["0010   A. EXIT.", "0020  *"], &["0010   A.", "0011       EXIT.", "0020  *"]);
}

#[test]
fn a_number_that_a_stray_card_has_is_not_free() {
    check(
        &["000010 A. EXIT.", "000020*", "000011*"],
        &["000010 A.", "000012     EXIT.", "000020*", "000011*"],
    );
}

#[test]
fn an_emptied_card_is_used_before_a_new_one() {
    check(
        &["000100     IF A GO", "000200     TO B.", "000300     GO", "000400     TO C."],
        &["000100     IF A", "000200       GO TO B.", "000300     GO TO C."],
    );
}

#[test]
fn words_stay_under_their_change_tag() {
    check(
        &["           MOVE 1", "        TO A|FIX 12/3", "JK0175   B. EXIT."],
        &["           MOVE 1", "                 TO A|FIX 12/3", "JK0175 B.", "JK0175     EXIT."],
    );
}

#[test]
fn serial_numbers_in_73_to_80_are_not_repeated() {
    check(
        &["       A. GO TO B.|00000100", "           GO|00000200", "           TO A.|00000300"],
        &["       A.|00000100", "           GO TO B.", "           GO TO A.|00000200"],
    );
}

#[test]
fn cards_need_never_be_joined() {
    let options = Options { join_cards: false, ..Options::default() };
    assert_eq!(
        formatted(&deck(&["000100       MOVE  1", "000200     TO A."]), &options),
        deck(&["000100     MOVE 1", "000200           TO A."]),
    );
}

#[test]
fn line_ends_and_a_missing_last_one_are_kept() {
    for end in ["\n", "\r\n", "\r"] {
        let after = format!("      *{end}       A.{end}           EXIT.");
        assert_eq!(formatted(&format!("      *{end}\tA. EXIT."), &Options::default()), after);
    }
    assert_eq!(formatted("", &Options::default()), "");
}

#[test]
fn texts_that_are_no_plain_source_stay_whole() {
    let long = format!("{:70}TO SOME-OTHER-NAME.", "           MOVE  A TO B");
    for (lines, reason) in [
        (&["BASIS PAY", "INSERT 000100", "000110  MOVE  1 TO A."][..], Reason::UpdateDeck),
        (&["// EXEC MAINT", " CATALS C.A", "       A.  EXIT.", "/*"], Reason::JobDeck),
        (&["PROCEDURE DIVISION.", "    MOVE 1 TO A.", "       GO  TO B."], Reason::NotCards),
        (&[&long.replace("TO SOME", ". SOME")], Reason::PastMargin),
    ] {
        let result = format(&deck(lines), context(), &Options::default()).unwrap();
        assert_eq!((result.text, &result.skipped[0].reason), (deck(lines), &reason));
    }
}

#[test]
fn only_the_programs_of_a_job_deck_are_formatted_and_renumbered() {
    let job = |source: &str| {
        let step = format!("// EXEC  FCOBOL   NOTE\r\n{source}/*\r\n");
        format!("// JOB A\r\n{step}// EXEC\r\n           MOVE  A  TO B.\r\n/*\r\n{step}/&")
    };
    let source = " CBL LIB\r\n       PROCEDURE DIVISION.\r\n       A.  MOVE  1 TO B. EXIT.\r\n";
    let (options, text) = (Options::default(), job(source));
    let alone = formatted(source, &options);
    assert_ne!(alone, source);
    assert_eq!(formatted(&text, &options), job(&alone));
    assert_eq!(renumber(&text, context()), Ok(job(&renumber(source, context()).unwrap())));
    let first = format_lines(&text, context(), &options, 0..7).unwrap();
    assert_eq!(apply(&text, &first.edits(&text)), text.replacen(source, &alone, 1));
}

#[test]
fn a_range_grows_to_whole_statements_and_no_further() {
    let text =
        deck(&["           IF  A", "           GO", "           TO B", "           GO  TO C."]);
    let result = format_lines(&text, context(), &Options::default(), 2..3).unwrap();
    assert_eq!(
        result.text,
        deck(&["           IF  A", "             GO TO B", "           GO  TO C."])
    );
}

#[test]
fn edits_touch_only_what_differs() {
    let text = "000100     GO  TO A.\n000200     EXIT.\n000300      STOP RUN.\n";
    let edits = format(text, context(), &Options::default()).unwrap().edits(text);
    assert_eq!(edits, [14..15, 49..50].map(|range| Edit { range, text: String::new() }));
}

#[test]
fn renumbering_counts_statements_in_tens() {
    let mut before = vec![" CBL APOST", "      * WHY", "77     A.|KEPT", "\t   READ F", ""];
    before.extend(["             AT END", "               GO TO A."]);
    before.extend(["      *"; 10]);
    before.push("           IF B GO TO A ELSE EXIT.");
    before.push("       C.");
    let text = renumber(&deck(&before), context()).unwrap();
    let numbers: Vec<_> = text.lines().map(|line| &line[..6]).collect();
    assert_eq!(
        numbers[..7],
        [" CBL A", "000001", "000010", "000020", "000021", "000022", "000030"]
    );
    assert_eq!(numbers[16..], ["000040", "000041", "000080"]);
    assert!(text.contains(&deck(&["000010 A.|KEPT", "000020     READ F"])));
}
