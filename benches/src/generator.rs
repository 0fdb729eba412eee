//! Writes a large stock-keeping program and its books, in COBOL that GnuCOBOL accepts too.

use std::fs;
use std::io;
use std::path::Path;

use crate::PROGRAM;

const DEPOTS: usize = 16;
const SHELVES: usize = 12;

/// One record, and the paragraphs that work on it.
const LINES_FOR_A_PART: usize = 7 + 9 * STEPS_FOR_A_PART;
const STEPS_FOR_A_PART: usize = 5;

pub(crate) fn write(lines: usize, folder: &Path) -> io::Result<()> {
    let parts = (lines / LINES_FOR_A_PART).max(1);
    let steps = parts * STEPS_FOR_A_PART;
    let mut text = String::from(
        "IDENTIFICATION DIVISION.\nPROGRAM-ID. BIG.\nENVIRONMENT DIVISION.\n\
         DATA DIVISION.\nWORKING-STORAGE SECTION.\n",
    );
    for depot in 0..DEPOTS {
        fs::write(folder.join(format!("DEPOT{depot}.cpy")), cards(&book(depot)))?;
        text += &format!("    COPY DEPOT{depot} REPLACING KEEPER BY KEEPER-{depot}.\n");
    }
    text.extend((0..parts).map(record));
    text += "PROCEDURE DIVISION.\n";
    text.extend((0..steps).map(|step| paragraph(step, steps, parts)));
    text += &format!("STEP-{steps}.\n    EXIT.\nEND-OF-JOB.\n    STOP RUN.\n");
    fs::write(folder.join(PROGRAM), cards(&text))
}

fn book(depot: usize) -> String {
    let shelf = |shelf| format!("    05  SHELF-{depot}-{shelf} PIC X(6).\n");
    let shelves: String = (0..SHELVES).map(shelf).collect();
    format!("01  DEPOT-{depot}.\n    05  KEEPER PIC X(20).\n{shelves}")
}

fn record(part: usize) -> String {
    format!(
        "01  PART-{part}.
    05  ON-HAND-{part} PIC S9(7) COMP-3 VALUE ZERO.
    05  PRICE-{part} PIC S9(5)V99 COMP-3 VALUE +1.25.
    05  WORTH-{part} PIC S9(13)V99 COMP-3.
    05  BIN-{part} PIC X(6) OCCURS 4 TIMES.
    05  STATE-{part} PIC X.
        88  SHORT-{part} VALUE 'S'.
"
    )
}

fn paragraph(step: usize, steps: usize, parts: usize) -> String {
    let (part, other) = (step % parts, (step * 31 + 5) % parts);
    let (depot, shelf) = (step % DEPOTS, step / DEPOTS % SHELVES);
    let later = (step + 7).min(steps);
    format!(
        "STEP-{step}.
    SUBTRACT 1 FROM ON-HAND-{other}.
    MULTIPLY ON-HAND-{part} BY PRICE-{other} GIVING WORTH-{part}.
    MOVE SHELF-{depot}-{shelf} TO BIN-{part} (3).
    IF ON-HAND-{part} IS NEGATIVE OR SHORT-{other}
        MOVE 'S' TO STATE-{part}
        DISPLAY 'ASK ' KEEPER-{depot} IN DEPOT-{depot}
    ELSE
        PERFORM STEP-{later}.
"
    )
}

fn cards(text: &str) -> String {
    let card = |(index, line)| format!("{:06} {line:65}STOCK\n", (index + 1) % 1_000_000);
    text.lines().enumerate().map(card).collect()
}
