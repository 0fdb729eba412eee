000100 IDENTIFICATION DIVISION.                                         CARDEDIT
000200 PROGRAM-ID. CARDEDIT.                                            CARDEDIT
000300 INSTALLATION. MILLRACE PUMP WORKS, DATA PROCESSING.              CARDEDIT
000400 DATE-WRITTEN. APRIL 1975.                                        CARDEDIT
000500 REMARKS. LISTS THE TIME CARDS THAT PAYROLL WOULD REJECT, AND ANY CARDEDIT
000600     THAT ARE REPEATED OR OUT OF ORDER, FOR KEYPUNCH TO CORRECT.  CARDEDIT
000700     THE HOURS ON THE GOOD CARDS ARE TOTALED FOR THE TIMEKEEPER.  CARDEDIT
000800*                                                                 CARDEDIT
000900 ENVIRONMENT DIVISION.                                            CARDEDIT
001000 CONFIGURATION SECTION.                                           CARDEDIT
001100 SOURCE-COMPUTER. IBM-370.                                        CARDEDIT
001200 OBJECT-COMPUTER. IBM-370.                                        CARDEDIT
001300 INPUT-OUTPUT SECTION.                                            CARDEDIT
001400 FILE-CONTROL.                                                    CARDEDIT
001500     SELECT CARD-FILE ASSIGN TO SYS004-UR-2540R-S.                CARDEDIT
001600     SELECT EDIT-LIST ASSIGN TO SYS005-UR-1403-S.                 CARDEDIT
001700*                                                                 CARDEDIT
001800 DATA DIVISION.                                                   CARDEDIT
001900 FILE SECTION.                                                    CARDEDIT
002000 FD  CARD-FILE                                                    CARDEDIT
002100     RECORDING MODE IS F                                          CARDEDIT
002200     RECORD CONTAINS 80 CHARACTERS                                CARDEDIT
002300     LABEL RECORDS ARE OMITTED                                    CARDEDIT
002400     DATA RECORD IS TIME-CARD.                                    CARDEDIT
002500 01  TIME-CARD COPY TIMECARD.                                     CARDEDIT
002600 FD  EDIT-LIST                                                    CARDEDIT
002700     RECORDING MODE IS F                                          CARDEDIT
002800     RECORD CONTAINS 133 CHARACTERS                               CARDEDIT
002900     LABEL RECORDS ARE OMITTED                                    CARDEDIT
003000     DATA RECORD IS PRINT-LINE.                                   CARDEDIT
003100 01  PRINT-LINE                  PIC X(133).                      CARDEDIT
003200*                                                                 CARDEDIT
003300 WORKING-STORAGE SECTION.                                         CARDEDIT
003400 77  CARDS-READ                  PIC 9(5)     VALUE ZERO.         CARDEDIT
003500 77  CARDS-REJECTED              PIC 9(5)     VALUE ZERO.         CARDEDIT
003600 77  PAGE-NUMBER                 PIC 999      COMP-3 VALUE ZERO.  CARDEDIT
003700 77  LINES-USED                  PIC 99       COMP-3 VALUE 99.    CARDEDIT
003800     88  PAGE-IS-FULL                         VALUE 50 THRU 99.   CARDEDIT
003900 77  CARD-FAULT                  PIC X(24)    VALUE SPACES.       CARDEDIT
004000     88  CARD-IS-GOOD                         VALUE SPACES.       CARDEDIT
004100 77  GOOD-HOURS                  PIC 9(5)V9   COMP-3 VALUE ZERO.  CARDEDIT
004200 77  LAST-KEY                    PIC X(8)     VALUE LOW-VALUES.   CARDEDIT
004300 01  THIS-KEY.                                                    CARDEDIT
004400     05  KEY-DEPARTMENT          PIC X(3).                        CARDEDIT
004500     05  KEY-EMPLOYEE            PIC X(5).                        CARDEDIT
004600 01  DEPARTMENTS COPY DEPTLIST.                                   CARDEDIT
004700 01  PAGE-HEADING COPY PAGEHEAD.                                  CARDEDIT
004800 01  COLUMN-HEADING.                                              CARDEDIT
004900     05  FILLER                  PIC X(2)     VALUE SPACES.       CARDEDIT
005000     05  FILLER                  PIC X(29)                        CARDEDIT
005100             VALUE 'CARD  COLUMNS 1-40 AS PUNCHED'.               CARDEDIT
005200     05  FILLER                  PIC X(19)    VALUE SPACES.       CARDEDIT
005300     05  FILLER                  PIC X(5)     VALUE 'FAULT'.      CARDEDIT
005400     05  FILLER                  PIC X(21)    VALUE SPACES.       CARDEDIT
005500     05  FILLER                  PIC X(17)                        CARDEDIT
005600             VALUE 'LAST GOOD CARD IN'.                           CARDEDIT
005700     05  FILLER                  PIC X(40)    VALUE SPACES.       CARDEDIT
005800 01  FAULT-LINE.                                                  CARDEDIT
005900     05  FILLER                  PIC X        VALUE SPACES.       CARDEDIT
006000     05  FL-CARD-NUMBER          PIC ZZZZ9.                       CARDEDIT
006100     05  FILLER                  PIC X(2)     VALUE SPACES.       CARDEDIT
006200     05  FL-IMAGE                PIC X(40).                       CARDEDIT
006300     05  FILLER                  PIC X(2)     VALUE SPACES.       CARDEDIT
006400     05  FL-FAULT                PIC X(24).                       CARDEDIT
006500     05  FILLER                  PIC X(2)     VALUE SPACES.       CARDEDIT
006600     05  FL-DEPARTMENT           PIC X(15).                       CARDEDIT
006700     05  FILLER                  PIC X(42)    VALUE SPACES.       CARDEDIT
006800 01  SUMMARY-LINE.                                                CARDEDIT
006900     05  FILLER                  PIC X        VALUE SPACES.       CARDEDIT
007000     05  SL-READ                 PIC ZZZZ9.                       CARDEDIT
007100     05  FILLER                  PIC X(2)     VALUE SPACES.       CARDEDIT
007200     05  FILLER                  PIC X(11)    VALUE 'CARDS READ,'.CARDEDIT
007300     05  FILLER                  PIC X        VALUE SPACES.       CARDEDIT
007400     05  SL-REJECTED             PIC ZZZZ9.                       CARDEDIT
007500     05  FILLER                  PIC X        VALUE SPACES.       CARDEDIT
007600     05  FILLER                  PIC X(20)                        CARDEDIT
007700             VALUE 'IN ERROR. GOOD HOURS'.                        CARDEDIT
007800     05  FILLER                  PIC X        VALUE SPACES.       CARDEDIT
007900     05  SL-HOURS                PIC ZZ,ZZ9.9.                    CARDEDIT
008000     05  FILLER                  PIC X(78)    VALUE SPACES.       CARDEDIT
008100*                                                                 CARDEDIT
008200 PROCEDURE DIVISION.                                              CARDEDIT
008300 100-START-OF-JOB.                                                CARDEDIT
008400     OPEN INPUT CARD-FILE OUTPUT EDIT-LIST.                       CARDEDIT
008500     MOVE 'TIME CARD EDIT' TO HEAD-TITLE.                         CARDEDIT
008600     MOVE SPACES TO FL-DEPARTMENT.                                CARDEDIT
008700*                                                                 CARDEDIT
008800 200-READ-CARD.                                                   CARDEDIT
008900     READ CARD-FILE AT END GO TO 900-END-OF-JOB.                  CARDEDIT
009000     ADD 1 TO CARDS-READ.                                         CARDEDIT
009100     MOVE TIME-CARD TO FL-IMAGE.                                  CARDEDIT
009200     NOTE THE IMAGE IS KEPT FIRST, AS THE TEST MAY MEND THE CARD. CARDEDIT
009300*                                                                 CARDEDIT
009400 300-TEST-CARD. COPY CARDTEST.                                    CARDEDIT
009500*                                                                 CARDEDIT
009600 400-TEST-ORDER.                                                  CARDEDIT
009700     IF NOT CARD-IS-GOOD GO TO 500-LIST-FAULT.                    CARDEDIT
009800     MOVE TC-DEPARTMENT TO KEY-DEPARTMENT.                        CARDEDIT
009900     MOVE TC-EMPLOYEE TO KEY-EMPLOYEE.                            CARDEDIT
010000     IF THIS-KEY GREATER THAN LAST-KEY                            CARDEDIT
010100         MOVE THIS-KEY TO LAST-KEY                                CARDEDIT
010200         MOVE DEPT-NAME (DEPT-X) TO FL-DEPARTMENT                 CARDEDIT
010300         ADD TC-HOURS TO GOOD-HOURS                               CARDEDIT
010400         GO TO 200-READ-CARD.                                     CARDEDIT
010500     IF THIS-KEY EQUAL TO LAST-KEY                                CARDEDIT
010600         MOVE 'SECOND CARD FOR EMPLOYEE' TO CARD-FAULT            CARDEDIT
010700     ELSE                                                         CARDEDIT
010800         MOVE 'OUT OF ORDER' TO CARD-FAULT.                       CARDEDIT
010900*                                                                 CARDEDIT
011000 500-LIST-FAULT.                                                  CARDEDIT
011100     ADD 1 TO CARDS-REJECTED.                                     CARDEDIT
011200     MOVE CARDS-READ TO FL-CARD-NUMBER.                           CARDEDIT
011300     MOVE CARD-FAULT TO FL-FAULT.                                 CARDEDIT
011400     IF PAGE-IS-FULL PERFORM 800-NEW-PAGE.                        CARDEDIT
011500     WRITE PRINT-LINE FROM FAULT-LINE AFTER POSITIONING 1 LINES.  CARDEDIT
011600     ADD 1 TO LINES-USED.                                         CARDEDIT
011700     GO TO 200-READ-CARD.                                         CARDEDIT
011800*                                                                 CARDEDIT
011900 800-NEW-PAGE. COPY NEWPAGE.                                      CARDEDIT
012000*                                                                 CARDEDIT
012100 900-END-OF-JOB.                                                  CARDEDIT
012200     MOVE CARDS-READ TO SL-READ.                                  CARDEDIT
012300     MOVE CARDS-REJECTED TO SL-REJECTED.                          CARDEDIT
012400     MOVE GOOD-HOURS TO SL-HOURS.                                 CARDEDIT
012500     IF PAGE-IS-FULL PERFORM 800-NEW-PAGE.                        CARDEDIT
012600     WRITE PRINT-LINE FROM SUMMARY-LINE AFTER POSITIONING 2 LINES.CARDEDIT
012700     CLOSE CARD-FILE EDIT-LIST.                                   CARDEDIT
012800     IF CARDS-REJECTED GREATER THAN ZERO                          CARDEDIT
012900         DISPLAY 'CARDEDIT - CORRECT THE CARDS BEFORE PAYROLL'    CARDEDIT
013000             UPON CONSOLE.                                        CARDEDIT
013100     STOP RUN.                                                    CARDEDIT
