000100 IDENTIFICATION DIVISION.                                         PAYROLL
000200 PROGRAM-ID. PAYROLL.                                             PAYROLL
000300 INSTALLATION. MILLRACE PUMP WORKS, DATA PROCESSING.              PAYROLL
000400 DATE-WRITTEN. MARCH 1975.                                        PAYROLL
000500 REMARKS. PRINTS THE WEEKLY REGISTER FOR HOURLY EMPLOYEES, WITH   PAYROLL
000600     A TOTAL FOR EACH DEPARTMENT. THE TIME CARDS MUST BE IN       PAYROLL
000700     DEPARTMENT ORDER, SO RUN CARDEDIT FIRST. PAYTAX FIGURES      PAYROLL
000800     THE DEDUCTIONS.                                              PAYROLL
000900*                                                                 PAYROLL
001000 ENVIRONMENT DIVISION.                                            PAYROLL
001100 CONFIGURATION SECTION.                                           PAYROLL
001200 SOURCE-COMPUTER. IBM-370.                                        PAYROLL
001300 OBJECT-COMPUTER. IBM-370.                                        PAYROLL
001400 INPUT-OUTPUT SECTION.                                            PAYROLL
001500 FILE-CONTROL.                                                    PAYROLL
001600     SELECT CARD-FILE ASSIGN TO SYS004-UR-2540R-S.                PAYROLL
001700     SELECT REGISTER-FILE ASSIGN TO SYS005-UR-1403-S.             PAYROLL
001800*                                                                 PAYROLL
001900 DATA DIVISION.                                                   PAYROLL
002000 FILE SECTION.                                                    PAYROLL
002100 FD  CARD-FILE                                                    PAYROLL
002200     RECORDING MODE IS F                                          PAYROLL
002300     RECORD CONTAINS 80 CHARACTERS                                PAYROLL
002400     LABEL RECORDS ARE OMITTED                                    PAYROLL
002500     DATA RECORD IS TIME-CARD.                                    PAYROLL
002600 01  TIME-CARD COPY TIMECARD.                                     PAYROLL
002700 FD  REGISTER-FILE                                                PAYROLL
002800     RECORDING MODE IS F                                          PAYROLL
002900     RECORD CONTAINS 133 CHARACTERS                               PAYROLL
003000     LABEL RECORDS ARE OMITTED                                    PAYROLL
003100     DATA RECORD IS PRINT-LINE.                                   PAYROLL
003200 01  PRINT-LINE                  PIC X(133).                      PAYROLL
003300*                                                                 PAYROLL
003400 WORKING-STORAGE SECTION.                                         PAYROLL
003500 77  CARDS-READ                  PIC 9(5)     VALUE ZERO.         PAYROLL
003600 77  CARDS-REJECTED              PIC 9(5)     VALUE ZERO.         PAYROLL
003700 77  PAGE-NUMBER                 PIC 999      COMP-3 VALUE ZERO.  PAYROLL
003800 77  LINES-USED                  PIC 99       COMP-3 VALUE 99.    PAYROLL
003900     88  PAGE-IS-FULL                         VALUE 50 THRU 99.   PAYROLL
004000 77  CARD-FAULT                  PIC X(24)    VALUE SPACES.       PAYROLL
004100     88  CARD-IS-GOOD                         VALUE SPACES.       PAYROLL
004200 77  THIS-DEPARTMENT             PIC X(3)     VALUE SPACES.       PAYROLL
004300     88  NO-DEPARTMENT-YET                    VALUE SPACES.       PAYROLL
004400 77  THIS-DEPARTMENT-NAME        PIC X(15)    VALUE SPACES.       PAYROLL
004500 77  STANDARD-WEEK               PIC S99V9    COMP-3 VALUE +40.0. PAYROLL
004600 77  PAID-HOURS                  PIC S999V99  COMP-3 VALUE +0.    PAYROLL
004700 77  NET-PAY                     PIC S9(5)V99 COMP-3 VALUE +0.    PAYROLL
004800 01  DEPARTMENTS COPY DEPTLIST.                                   PAYROLL
004900 01  TAX-AREA COPY TAXPARM.                                       PAYROLL
005000 01  COMPANY-TOTALS COPY TOTALS.                                  PAYROLL
005100 01  DEPARTMENT-TOTALS COPY TOTALS                                PAYROLL
005200         REPLACING TOTAL-HOURS BY DEPT-HOURS                      PAYROLL
005300                   TOTAL-GROSS BY DEPT-GROSS                      PAYROLL
005400                   TOTAL-TAX   BY DEPT-TAX                        PAYROLL
005500                   TOTAL-FICA  BY DEPT-FICA                       PAYROLL
005600                   TOTAL-NET   BY DEPT-NET.                       PAYROLL
005700 01  PAGE-HEADING COPY PAGEHEAD.                                  PAYROLL
005800 01  COLUMN-HEADING.                                              PAYROLL
005900     05  FILLER                  PIC X        VALUE SPACES.       PAYROLL
006000     05  FILLER                  PIC X(17)                        PAYROLL
006100             VALUE 'DEPT  EMPL.  NAME'.                           PAYROLL
006200     05  FILLER                  PIC X(19)    VALUE SPACES.       PAYROLL
006300     05  FILLER                  PIC X(14)                        PAYROLL
006400             VALUE 'RATE     HOURS'.                              PAYROLL
006500     05  FILLER                  PIC X(8)     VALUE SPACES.       PAYROLL
006600     05  FILLER                  PIC X(33)                        PAYROLL
006700             VALUE 'GROSS    INCOME TAX          FICA'.           PAYROLL
006800     05  FILLER                  PIC X(9)     VALUE SPACES.       PAYROLL
006900     05  FILLER                  PIC X(7)     VALUE 'NET PAY'.    PAYROLL
007000     05  FILLER                  PIC X(25)    VALUE SPACES.       PAYROLL
007100 01  PAY-LINE.                                                    PAYROLL
007200     05  FILLER                  PIC X        VALUE SPACES.       PAYROLL
007300     05  PL-DEPARTMENT           PIC X(3).                        PAYROLL
007400     05  FILLER                  PIC X(3)     VALUE SPACES.       PAYROLL
007500     05  PL-EMPLOYEE             PIC X(5).                        PAYROLL
007600     05  FILLER                  PIC X(2)     VALUE SPACES.       PAYROLL
007700     05  PL-NAME                 PIC X(20).                       PAYROLL
007800     05  FILLER                  PIC X(2)     VALUE SPACES.       PAYROLL
007900     05  PL-RATE                 PIC ZZ.99.                       PAYROLL
008000     05  FILLER                  PIC X(6)     VALUE SPACES.       PAYROLL
008100     05  PL-HOURS                PIC ZZ.9.                        PAYROLL
008200     05  FILLER                  PIC X(4)     VALUE SPACES.       PAYROLL
008300     05  PL-GROSS                PIC ZZ,ZZZ.99-.                  PAYROLL
008400     05  FILLER                  PIC X(4)     VALUE SPACES.       PAYROLL
008500     05  PL-TAX                  PIC ZZ,ZZZ.99-.                  PAYROLL
008600     05  FILLER                  PIC X(4)     VALUE SPACES.       PAYROLL
008700     05  PL-FICA                 PIC ZZ,ZZZ.99-.                  PAYROLL
008800     05  FILLER                  PIC X(6)     VALUE SPACES.       PAYROLL
008900     05  PL-NET                  PIC ZZ,ZZZ.99-.                  PAYROLL
009000     05  FILLER                  PIC X(24)    VALUE SPACES.       PAYROLL
009100 01  REJECT-LINE.                                                 PAYROLL
009200     05  FILLER                  PIC X(7)     VALUE SPACES.       PAYROLL
009300     05  RL-EMPLOYEE             PIC X(5).                        PAYROLL
009400     05  FILLER                  PIC X(2)     VALUE SPACES.       PAYROLL
009500     05  RL-NAME                 PIC X(20).                       PAYROLL
009600     05  FILLER                  PIC X(2)     VALUE SPACES.       PAYROLL
009700     05  FILLER                  PIC X(13)                        PAYROLL
009800             VALUE '** NOT PAID -'.                               PAYROLL
009900     05  FILLER                  PIC X        VALUE SPACES.       PAYROLL
010000     05  RL-FAULT                PIC X(24).                       PAYROLL
010100     05  FILLER                  PIC X(59)    VALUE SPACES.       PAYROLL
010200 01  TOTAL-LINE.                                                  PAYROLL
010300     05  FILLER                  PIC X(14)    VALUE SPACES.       PAYROLL
010400     05  FILLER                  PIC X(5)     VALUE 'TOTAL'.      PAYROLL
010500     05  FILLER                  PIC X        VALUE SPACES.       PAYROLL
010600     05  TL-NAME                 PIC X(15).                       PAYROLL
010700     05  FILLER                  PIC X(8)     VALUE SPACES.       PAYROLL
010800     05  TL-HOURS                PIC ZZ,ZZZ.9-.                   PAYROLL
010900     05  TL-GROSS                PIC Z,ZZZ,ZZZ.99-.               PAYROLL
011000     05  FILLER                  PIC X        VALUE SPACES.       PAYROLL
011100     05  TL-TAX                  PIC Z,ZZZ,ZZZ.99-.               PAYROLL
011200     05  FILLER                  PIC X        VALUE SPACES.       PAYROLL
011300     05  TL-FICA                 PIC Z,ZZZ,ZZZ.99-.               PAYROLL
011400     05  FILLER                  PIC X(2)     VALUE SPACES.       PAYROLL
011500     05  TL-NET                  PIC $$,$$$,$$$.99-.              PAYROLL
011600     05  FILLER                  PIC X(24)    VALUE SPACES.       PAYROLL
011700*                                                                 PAYROLL
011800 PROCEDURE DIVISION.                                              PAYROLL
011900 100-START-OF-JOB.                                                PAYROLL
012000     OPEN INPUT CARD-FILE OUTPUT REGISTER-FILE.                   PAYROLL
012100     MOVE 'WEEKLY PAYROLL REGISTER' TO HEAD-TITLE.                PAYROLL
012200*                                                                 PAYROLL
012300 200-READ-CARD.                                                   PAYROLL
012400     READ CARD-FILE AT END GO TO 900-END-OF-JOB.                  PAYROLL
012500     ADD 1 TO CARDS-READ.                                         PAYROLL
012600     PERFORM 300-TEST-CARD THRU 300-EXIT.                         PAYROLL
012700     IF NOT CARD-IS-GOOD                                          PAYROLL
012800         PERFORM 350-REJECT-CARD                                  PAYROLL
012900         GO TO 200-READ-CARD.                                     PAYROLL
013000     IF TC-DEPARTMENT NOT EQUAL TO THIS-DEPARTMENT                PAYROLL
013100         PERFORM 600-DEPARTMENT-TOTAL THRU 600-EXIT               PAYROLL
013200         MOVE TC-DEPARTMENT TO THIS-DEPARTMENT                    PAYROLL
013300         MOVE DEPT-NAME (DEPT-X) TO THIS-DEPARTMENT-NAME.         PAYROLL
013400     PERFORM 400-FIGURE-PAY.                                      PAYROLL
013500     PERFORM 500-PRINT-PAY.                                       PAYROLL
013600     GO TO 200-READ-CARD.                                         PAYROLL
013700*                                                                 PAYROLL
013800 300-TEST-CARD. COPY CARDTEST.                                    PAYROLL
013900 300-EXIT.                                                        PAYROLL
014000     EXIT.                                                        PAYROLL
014100*                                                                 PAYROLL
014200 350-REJECT-CARD.                                                 PAYROLL
014300     ADD 1 TO CARDS-REJECTED.                                     PAYROLL
014400     MOVE TC-EMPLOYEE TO RL-EMPLOYEE.                             PAYROLL
014500     MOVE TC-NAME TO RL-NAME.                                     PAYROLL
014600     MOVE CARD-FAULT TO RL-FAULT.                                 PAYROLL
014700     IF PAGE-IS-FULL PERFORM 800-NEW-PAGE.                        PAYROLL
014800     WRITE PRINT-LINE FROM REJECT-LINE AFTER POSITIONING 1 LINES. PAYROLL
014900     ADD 1 TO LINES-USED.                                         PAYROLL
015000*                                                                 PAYROLL
015100 400-FIGURE-PAY.                                                  PAYROLL
015200     MOVE TC-HOURS TO PAID-HOURS.                                 PAYROLL
015300     NOTE HOURS PAST THE STANDARD WEEK EARN TIME AND A HALF.      PAYROLL
015400     IF TC-HOURS GREATER THAN STANDARD-WEEK                       PAYROLL
015500         COMPUTE PAID-HOURS =                                     PAYROLL
015600             STANDARD-WEEK + (TC-HOURS - STANDARD-WEEK) * 1.5.    PAYROLL
015700     MULTIPLY PAID-HOURS BY TC-RATE GIVING TX-GROSS ROUNDED.      PAYROLL
015800     MOVE TC-EXEMPTIONS TO TX-EXEMPTIONS.                         PAYROLL
015900     MOVE TC-MARITAL-STATUS TO TX-MARITAL-STATUS.                 PAYROLL
016000     CALL 'PAYTAX' USING TAX-AREA.                                PAYROLL
016100     SUBTRACT TX-INCOME-TAX TX-FICA FROM TX-GROSS GIVING NET-PAY. PAYROLL
016200     ADD TC-HOURS TO DEPT-HOURS TOTAL-HOURS.                      PAYROLL
016300     ADD TX-GROSS TO DEPT-GROSS TOTAL-GROSS.                      PAYROLL
016400     ADD TX-INCOME-TAX TO DEPT-TAX TOTAL-TAX.                     PAYROLL
016500     ADD TX-FICA TO DEPT-FICA TOTAL-FICA.                         PAYROLL
016600     ADD NET-PAY TO DEPT-NET TOTAL-NET.                           PAYROLL
016700*                                                                 PAYROLL
016800 500-PRINT-PAY.                                                   PAYROLL
016900     MOVE TC-DEPARTMENT TO PL-DEPARTMENT.                         PAYROLL
017000     MOVE TC-EMPLOYEE TO PL-EMPLOYEE.                             PAYROLL
017100     MOVE TC-NAME TO PL-NAME.                                     PAYROLL
017200     MOVE TC-RATE TO PL-RATE.                                     PAYROLL
017300     MOVE TC-HOURS TO PL-HOURS.                                   PAYROLL
017400     MOVE TX-GROSS TO PL-GROSS.                                   PAYROLL
017500     MOVE TX-INCOME-TAX TO PL-TAX.                                PAYROLL
017600     MOVE TX-FICA TO PL-FICA.                                     PAYROLL
017700     MOVE NET-PAY TO PL-NET.                                      PAYROLL
017800     IF PAGE-IS-FULL PERFORM 800-NEW-PAGE.                        PAYROLL
017900     WRITE PRINT-LINE FROM PAY-LINE AFTER POSITIONING 1 LINES.    PAYROLL
018000     ADD 1 TO LINES-USED.                                         PAYROLL
018100*                                                                 PAYROLL
018200 600-DEPARTMENT-TOTAL.                                            PAYROLL
018300     IF NO-DEPARTMENT-YET GO TO 600-EXIT.                         PAYROLL
018400     MOVE THIS-DEPARTMENT-NAME TO TL-NAME.                        PAYROLL
018500     MOVE DEPT-HOURS TO TL-HOURS.                                 PAYROLL
018600     MOVE DEPT-GROSS TO TL-GROSS.                                 PAYROLL
018700     MOVE DEPT-TAX TO TL-TAX.                                     PAYROLL
018800     MOVE DEPT-FICA TO TL-FICA.                                   PAYROLL
018900     MOVE DEPT-NET TO TL-NET.                                     PAYROLL
019000     PERFORM 700-PRINT-TOTAL.                                     PAYROLL
019100     MOVE ZEROS TO DEPT-HOURS DEPT-GROSS DEPT-TAX DEPT-FICA       PAYROLL
019200         DEPT-NET.                                                PAYROLL
019300 600-EXIT.                                                        PAYROLL
019400     EXIT.                                                        PAYROLL
019500*                                                                 PAYROLL
019600 700-PRINT-TOTAL.                                                 PAYROLL
019700     IF PAGE-IS-FULL PERFORM 800-NEW-PAGE.                        PAYROLL
019800     WRITE PRINT-LINE FROM TOTAL-LINE AFTER POSITIONING 2 LINES.  PAYROLL
019900     MOVE SPACES TO PRINT-LINE.                                   PAYROLL
020000     WRITE PRINT-LINE AFTER POSITIONING 1 LINES.                  PAYROLL
020100     ADD 3 TO LINES-USED.                                         PAYROLL
020200*                                                                 PAYROLL
020300 800-NEW-PAGE. COPY NEWPAGE.                                      PAYROLL
020400*                                                                 PAYROLL
020500 900-END-OF-JOB.                                                  PAYROLL
020600     PERFORM 600-DEPARTMENT-TOTAL THRU 600-EXIT.                  PAYROLL
020700     MOVE 'ALL DEPARTMENTS' TO TL-NAME.                           PAYROLL
020800     MOVE TOTAL-HOURS TO TL-HOURS.                                PAYROLL
020900     MOVE TOTAL-GROSS TO TL-GROSS.                                PAYROLL
021000     MOVE TOTAL-TAX TO TL-TAX.                                    PAYROLL
021100     MOVE TOTAL-FICA TO TL-FICA.                                  PAYROLL
021200     MOVE TOTAL-NET TO TL-NET.                                    PAYROLL
021300     PERFORM 700-PRINT-TOTAL.                                     PAYROLL
021400     CLOSE CARD-FILE REGISTER-FILE.                               PAYROLL
021500     EXHIBIT NAMED CARDS-READ CARDS-REJECTED.                     PAYROLL
021600     STOP RUN.                                                    PAYROLL
