//! Jobs, procedures, files, mounts, and the limits of a deck's reach.

use std::sync::atomic::Ordering;

use cbl_jobs::{Attributes, Change, LibraryKind, Member, Outcome, SystemFolder};

use crate::room::*;

/// A room whose system has the phases PUT and GET for a file called KEPT on SYS010.
fn room_for(device: &str, labels: &str) -> Room {
    let (room, name) = (Room::new(), format!("SYS010-UT-{device}-S-KEPT"));
    room.run(
        &(cataloging("PUT", &writer(&name, labels)) + &cataloging("GET", &lister(&name, labels))),
    )
    .assert_says(&[]);
    room
}

#[test]
fn a_bad_card_is_shown_and_cancels_only_its_job() {
    for (card, cause) in [
        ("// ASGN SYS005,UA", "ASGN is not a job control statement"),
        ("// ASSGN SYSLST,X'00C'", "which is a reader"),
        ("// ASSGN SYS005,X'0A0'", "no device at the address 0A0"),
        ("// DATE 13/13/75", "no such date"),
        ("// MTC REW,X'191'", "not a tape drive"),
        ("// EXEC PROC=NONE", "no procedure NONE"),
        ("// EXEC", "has linked nothing"),
    ] {
        let run =
            run(&format!("// JOB A\n{card}\n// LISTIO ALL\n// JOB B\n{}// EXEC\n", link(&hello())));
        assert_eq!(run.assert_fails(Outcome::Cancelled, cause), 2);
        assert!(run.console.contains(&format!("2 | {card}")) && !run.has_line("// LISTIO"));
        assert!(run.has_line("EOJ A") && run.has_line("EOJ B") && run.said() == ["HELLO"]);
    }
}

#[test]
fn an_abnormal_end_names_the_deck_s_line_and_can_dump() {
    let data =
        "WORKING-STORAGE SECTION.\n01  G.\n    02 N PIC S9 COMP-3.\n77  T PIC X(5) VALUE 'FOUND'.";
    let source = program("P", "", data, ".\n    ADD 1 TO N.\n    STOP RUN.");
    let run = run(&format!("// JOB A\n// OPTION DUMP,NOLIST\n{}// EXEC\n/&", link(&source)));
    run.assert_fails(Outcome::Cancelled, "data exception");
    assert!(
        run.printed.contains("deck.jcl:15)") && run.printed.contains("00C6D6E4 D5C4"),
        "{}",
        run.printed
    );
}

#[test]
fn replies_cards_and_the_communication_region_pass_from_step_to_step() {
    let statements = ".\n    ACCEPT T FROM CONSOLE DISPLAY '>' T.\n    ACCEPT T DISPLAY '>' T.\n    \
                      IF COM-REG = T DISPLAY '>AGAIN'.\n    MOVE T TO COM-REG.\n    STOP RUN.";
    let source = program("P", "", "WORKING-STORAGE SECTION.\n77  T PIC X(11).", statements);
    let run = run(&format!(
        "{}// JOB A\n// EXEC P\nX\nUNREAD\n/*\n// EXEC P\nX\n/*\n/&",
        cataloging("P", &source)
    ));
    run.assert_says(&["FIRST", "X", "SECOND", "X", "AGAIN"]);
    assert_eq!(run.console.matches("C111A AWAITING REPLY\n").count(), 2);
}

#[test]
fn pause_waits_only_for_an_operator_who_can_give_commands() {
    let mut room = Room::new();
    let deck = "// JOB A\n// PAUSE MOUNT IT\n// LISTIO PROG\n// PAUSE\n// LISTIO SYS\n/&";
    room.replies = "ASSGN SYS5\nEXEC\nASSGN SYS005,X'281'\n\nCANCEL\n";
    room.run(deck).assert_says(&[]);
    room.settings.is_attended = true;
    let run = room.run(deck);
    assert_eq!(run.assert_fails(Outcome::Cancelled, "the operator has cancelled"), 4);
    assert!(run.has_line("  SYS005  281") && !run.has_line("  SYSLST"));
    assert!(
        run.console.contains("SYS5 is not valid") && run.console.contains("only stand in the deck")
    );
    room.replies = "";
    room.run(deck).assert_says(&[]);
}

#[test]
fn a_procedure_compiles_links_and_runs_the_deck_s_source() {
    let room = Room::new();
    room.catalog(LibraryKind::Procedure, "COBCLG", &format!("{}// EXEC\n/*\n", link("")));
    let source = writer("SYS005-UR-1403-S", "OMITTED");
    room.run(&format!("// JOB A\n// EXEC PROC=COBCLG\n{source}/*\n>CARD\n/*\n/&"))
        .assert_says(&["CARD"]);
    let run = room.run("// JOB A\n// EXEC PROC=COBCLG\n/&");
    run.assert_fails(Outcome::Errors, "C103I");
}

#[test]
fn a_program_named_errmsg_lists_the_messages() {
    let run = run(&format!("// JOB A\n{}/&", link(&doing("ERRMSG", "EXIT"))));
    run.assert_fails(Outcome::Cancelled, "out of sequence");
    assert!(run.has_line("ILA3001I-E  ") && run.has_line("ILA5011I-W  "));
}

#[test]
fn a_diskette_is_written_and_read() {
    let room = room_for("3540", "STANDARD");
    let labels = "// ASSGN SYS010,X'060'\n// DLBL KEPT,'ANNUAL',76/100,DU\n// EXTENT SYS010,DISK01,1\n// EXTENT SYS010,DISK02,1\n";
    room.run(&format!("// JOB A\n{labels}// EXEC PUT\nX\n/*\n// EXEC GET\n/&")).assert_says(&["X"]);
}

#[test]
fn a_procedure_takes_its_data_from_the_deck_and_can_be_changed() {
    let room = room_for("2314", "STANDARD");
    let card = |text: &str, name: &str| format!("{text:72}{name}\n");
    let cards = [
        card("// DLBL KEPT,'ONE'", "LABEL"),
        card("// EXEC PUT", "PUT"),
        card("// EXEC GET", "GET"),
    ];
    room.catalog(LibraryKind::Procedure, "BOTH", &cards.concat());
    let call = |rest: &str| room.run(&format!("// JOB A\n// EXEC PROC=BOTH{rest}/&"));
    call("\nOLD\n/*\n").assert_says(&["OLD"]);
    let changes = card("// DLBL KEPT,'TWO'", "LABEL  M") + &card("// EXEC GET", "GET    A");
    call(&format!(",OV\n{changes}// OVEND\nNEW\n/*\n")).assert_says(&["NEW", "NEW"]);
    call(&format!(",OV\n{}// OVEND\n", card("//", "PUT    D"))).assert_says(&["OLD"]);
    call(&format!(",OV\n{}// OVEND\n", card("//", "OTHER  D")))
        .assert_fails(Outcome::Cancelled, "no card named OTHER");
    call(",OV\n").assert_fails(Outcome::Cancelled, "OVEND");

    let attributes = Attributes { has_data: true, ..Attributes::default() };
    let member = Member {
        attributes,
        ..Member::new("// DLBL KEPT\n// EXEC PUT\nOWN\n/*\n// EXEC GET\n// EXEC PROC=BOTH\n")
    };
    room.system()
        .library(LibraryKind::Procedure)
        .change(vec![Change::Put("BOTH".into(), member)])
        .unwrap();
    let run = call("\n");
    run.assert_fails(Outcome::Cancelled, "cannot call another");
    assert_eq!(run.said(), ["OWN"]);
}

#[test]
fn a_tape_is_found_by_its_label_on_any_drive() {
    let room = room_for("2400", "STANDARD");
    let job = |drive, id, step| {
        room.run(&format!(
            "// JOB A\n// ASSGN SYS010,{drive}\n// TLBL KEPT,{id}\n// EXEC {step}\n/&"
        ))
    };
    job(280, "'ONE'", "PUT\nFIRST").assert_says(&[]);
    job(280, "'TWO',,T00002", "PUT\nSECOND").assert_says(&[]);
    job(280, "'THREE'", "PUT\nTHIRD").assert_says(&[]);
    job(281, "'ONE'", "GET").assert_says(&["FIRST"]);
    job(282, "'TWO'", "GET").assert_says(&["SECOND"]);
    job(280, "'ONE',,T00002", "GET").assert_fails(Outcome::Cancelled, "TWO");
}

#[test]
fn the_older_label_statements_name_the_same_files() {
    let room = room_for("2314", "STANDARD");
    let dlab = format!("// DLAB '{:44}1PACK01',", "OLD STYLE");
    let labels = format!(
        "// VOL SYS010,KEPT\n{dlab:71}C\n{:15}0001,75001,99365,'0000000000000',SD\n\
         // XTENT 1,0,000010000,000019009,'PACK01',SYS010\n",
        ""
    );
    room.run(&format!("// JOB A\n{labels}// EXEC PUT\nDISK\n/&")).assert_says(&[]);
    room.run("// JOB B\n// DLBL KEPT,'OLD STYLE'\n// EXEC GET\n/&").assert_says(&["DISK"]);
    let tplab = format!(
        "// VOL SYS010,KEPT\n// TPLAB '{:17}REEL0100010001000101 75001 75001'\n",
        "OLD TAPE"
    );
    room.run(&format!("// JOB C\n{tplab}// EXEC PUT\nTAPE\n/&")).assert_says(&[]);
    room.run("// JOB D\n// TLBL KEPT,'OLD TAPE',,REEL01\n// EXEC GET\n/&").assert_says(&["TAPE"]);
}

#[test]
fn standard_labels_outlast_the_run_and_a_missing_label_is_named() {
    let room = room_for("2314", "STANDARD");
    room.run("// JOB A\n// EXEC GET\n/&").assert_fails(Outcome::Cancelled, "no DLBL is named KEPT");
    room.run("// JOB A\n// OPTION STDLABEL\n// DLBL KEPT,'STANDING'\n/&").assert_says(&[]);
    room.run("// JOB A\n// EXEC PUT\nX\n/*\n// EXEC GET\n// ASSGN SYS010,IGN\n// EXEC GET\n/&")
        .assert_says(&["X"]);
    room.run("// JOB A\n// ASSGN SYS010,UA\n// EXEC GET\n/&")
        .assert_fails(Outcome::Cancelled, "SYS010 is unassigned");
    room.run("// JOB A\n// DLBL KEPT,,,VSAM\n// EXEC GET\n/&")
        .assert_fails(Outcome::Cancelled, "type VSAM");
}

#[test]
fn host_files_and_tapes_are_mounted() {
    let mut room = room_for("2400", "OMITTED");
    room.write("cards.txt", "ONE\n/*\nTWO\n");
    room.mount("SYSIPT=", "cards.txt");
    room.mount("281=", "reel.aws");
    let put = "// JOB A\n// ASSGN SYS010,X'281'\n// EXEC PUT\n// MTC FSF,SYS010\n// EXEC PUT\n/&\n";
    room.run(put).assert_says(&[]);
    assert!(room.path("reel.aws").is_file());
    let get = "// JOB B\n// ASSGN SYS010,X'281'\n// MTC FSF,X'281'\n// EXEC GET\n// MTC REW,SYS010\n// EXEC GET\n/&";
    room.run(get).assert_says(&["TWO", "ONE"]);
    room.mount("KEPT=text:", "out.txt");
    room.run("// JOB C\n// EXEC PUT\nTEXT\n/&").assert_says(&[]);
    assert_eq!(room.read("out.txt"), "TEXT\n");
}

#[test]
fn a_deck_cannot_reach_outside() {
    let room = room_for("2314", "STANDARD");
    room.run("// JOB A\n// DLBL KEPT,'../../../OUT'\n// EXTENT ,../..\n// EXEC PUT\nX\n/*\n// EXEC GET\n/&").assert_says(&["X"]);
    assert_eq!(std::fs::read_dir(room.path("")).unwrap().count(), 1);
    room.write("SECRET.cpy", "           DISPLAY '>SECRET'.\n");
    room.write("HELLO.cbl", &hello());
    room.catalog(LibraryKind::Source, "C.OWN", "           DISPLAY '>OWN'.\n");
    let job = |statement: &str| {
        room.run(&format!("// JOB A\n{}// EXEC\n/&", link(&doing("P", statement))))
    };
    job("COPY OWN").assert_says(&["OWN"]);
    for statement in ["COPY SECRET", "COPY '../../SECRET'", "CALL 'HELLO'", "CALL '../../HELLO'"] {
        let run = job(statement);
        assert!(run.report.outcome() == Outcome::Errors && run.said().is_empty(), "{statement}");
    }
}

#[test]
fn sli_brings_job_control_and_data_from_the_library() {
    let room = room_for("2314", "STANDARD");
    room.catalog(LibraryKind::Source, "A.LABELS", "// DLBL KEPT\n");
    room.catalog(LibraryKind::Source, "P.CARDS", "BOOK\n");
    room.catalog(LibraryKind::Source, "A.SELF", "* $$ SLI SELF\n");
    room.run("// JOB A\n* $$ SLI LABELS\n// EXEC PUT\n* $$ SLI P.CARDS\n/*\n// EXEC GET\n/&")
        .assert_says(&["BOOK"]);
    room.run("// JOB A\n* $$ SLI SELF\n/&").assert_fails(Outcome::Cancelled, "more than 1000");
}

#[test]
fn a_run_can_be_stopped_and_its_engine_replaced() {
    let room = Room::new();
    let source = program("P", "", "", ".\nAGAIN.\n    GO TO AGAIN.");
    let mut steps = Vec::new();
    let run = room.run_with(
        &format!("// JOB A\n{}// EXEC\n/&\n// JOB B\n/&", link(&source)),
        &mut |step, machine| {
            steps.push((step.job.to_owned(), step.line));
            machine.cancel_flag().store(true, Ordering::Relaxed);
            machine.run()
        },
    );
    run.assert_fails(Outcome::Cancelled, "its time is up");
    assert_eq!((steps, run.report.jobs.len()), (vec![("A".to_owned(), 15)], 1));
}

#[test]
fn a_system_serves_one_run_and_knows_its_version() {
    let room = Room::new();
    let open = |name| {
        SystemFolder::open(&room.path(name), &mut || false).map(drop).map_err(|it| it.reason)
    };
    let first = room.system();
    assert!(open("system").unwrap_err().contains("another run"));
    let changes =
        vec![Change::Put("C.GOOD".into(), Member::new("X")), Change::Delete("../BAD".into())];
    assert!(first.library(LibraryKind::Source).change(changes).is_err());
    assert_eq!(first.library(LibraryKind::Source).list().unwrap(), []);
    drop(first);
    room.write("system/system.toml", "version = 2");
    assert!(open("system").unwrap_err().contains("needs a later cbl"));
    room.write("other/notes.txt", "");
    assert!(open("other").unwrap_err().contains("not a system"));
}

#[test]
fn a_job_stream_is_read_from_a_drive_and_go_links_and_runs() {
    let mut room = Room::new();
    room.write("stream.jcl", &format!("// JOB INNER\n// EXEC FCOBOL,GO\n{}/*\n/&\n", hello()));
    room.mount("283=text:", "stream.jcl");
    let run = room.run("ASSGN SYSIN,X'283'\n// JOB OUTER\n/&");
    run.assert_says(&["HELLO"]);
    assert_eq!(run.report.jobs.iter().map(|job| &job.name).collect::<Vec<_>>(), ["INNER", "OUTER"]);
}
