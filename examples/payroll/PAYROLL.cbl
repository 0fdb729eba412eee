000100 IDENTIFICATION DIVISION.                                         PAYROLL
000200 PROGRAM-ID. PAYROLL.                                             PAYROLL
000300 INSTALLATION. MILLRACE PUMP WORKS, DATA PROCESSING.              PAYROLL
000400 DATE-WRITTEN. MARCH 1975.                                        PAYROLL
000500 REMARKS. SORTS THE TIME CARDS OF THE HOURLY EMPLOYEES, POSTS     PAYROLL
000600     THEIR PAY TO THE MASTER FILE, AND PRINTS THE WEEKLY REGISTER PAYROLL
000700     WITH A TOTAL FOR EACH DEPARTMENT. RUN CARDEDIT FIRST. PAYTAX PAYROLL
000800     FIGURES THE DEDUCTIONS.                                      PAYROLL
000900*                                                                 PAYROLL
001000 ENVIRONMENT DIVISION.                                            PAYROLL
001100 CONFIGURATION SECTION.                                           PAYROLL
001200 SOURCE-COMPUTER. IBM-370.                                        PAYROLL
001300 OBJECT-COMPUTER. IBM-370.                                        PAYROLL
001400 INPUT-OUTPUT SECTION.                                            PAYROLL
001500 FILE-CONTROL.                                                    PAYROLL
001600     SELECT CARD-FILE ASSIGN TO SYS004-UR-2540R-S.                PAYROLL
001700     SELECT REGISTER-FILE ASSIGN TO SYS005-UR-1403-S.             PAYROLL
001800     SELECT SORT-FILE ASSIGN TO SYS001-UT-3330-S-SORTWK1.         PAYROLL
001900     SELECT MASTER-FILE ASSIGN TO SYS010-PAYMAST                  PAYROLL
002000         ORGANIZATION IS INDEXED                                  PAYROLL
002100         ACCESS MODE IS RANDOM                                    PAYROLL
002200         RECORD KEY IS MR-EMPLOYEE                                PAYROLL
002300         FILE STATUS IS MASTER-STATUS.                            PAYROLL
002400*                                                                 PAYROLL
002500 DATA DIVISION.                                                   PAYROLL
002600 FILE SECTION.                                                    PAYROLL
002700 FD  CARD-FILE                                                    PAYROLL
002800     RECORDING MODE IS F                                          PAYROLL
002900     RECORD CONTAINS 80 CHARACTERS                                PAYROLL
003000     LABEL RECORDS ARE OMITTED                                    PAYROLL
003100     DATA RECORD IS CARD-IMAGE.                                   PAYROLL
003200 01  CARD-IMAGE                  PIC X(80).                       PAYROLL
003300 FD  REGISTER-FILE                                                PAYROLL
003400     RECORDING MODE IS F                                          PAYROLL
003500     RECORD CONTAINS 133 CHARACTERS                               PAYROLL
003600     LABEL RECORDS ARE OMITTED                                    PAYROLL
003700     REPORT IS PAY-REGISTER.                                      PAYROLL
003800 SD  SORT-FILE                                                    PAYROLL
003900     DATA RECORD IS TIME-CARD.                                    PAYROLL
004000 01  TIME-CARD COPY TIMECARD.                                     PAYROLL
004100 FD  MASTER-FILE                                                  PAYROLL
004200     LABEL RECORDS ARE STANDARD                                   PAYROLL
004300     DATA RECORD IS MASTER-RECORD.                                PAYROLL
004400 01  MASTER-RECORD COPY EMPMAST.                                  PAYROLL
004500*                                                                 PAYROLL
004600 WORKING-STORAGE SECTION.                                         PAYROLL
004700 77  CARDS-READ                  PIC 9(5)     VALUE ZERO.         PAYROLL
004800 77  CARDS-REJECTED              PIC 9(5)     VALUE ZERO.         PAYROLL
004900 77  CARD-FAULT                  PIC X(24)    VALUE SPACES.       PAYROLL
005000     88  CARD-IS-GOOD                         VALUE SPACES.       PAYROLL
005100 77  MASTER-STATUS               PIC XX       VALUE '00'.         PAYROLL
005200     88  MASTER-IS-GOOD                       VALUE '00'.         PAYROLL
005300     88  EMPLOYEE-IS-NEW                      VALUE '23'.         PAYROLL
005400     88  MASTER-IS-MISSING                    VALUE '95'.         PAYROLL
005500 77  STANDARD-WEEK               PIC S99V9    COMP-3 VALUE +40.0. PAYROLL
005600 77  PAID-HOURS                  PIC S999V99  COMP-3 VALUE +0.    PAYROLL
005700 77  NET-PAY                     PIC S9(5)V99 COMP-3 VALUE +0.    PAYROLL
005800 77  REGISTER-TITLE              PIC X(35)    VALUE SPACES.       PAYROLL
005900 01  THIS-DEPARTMENT.                                             PAYROLL
006000     05  THIS-NUMBER             PIC X(3).                        PAYROLL
006100     05  THIS-NAME               PIC X(15).                       PAYROLL
006200         88  DEPARTMENT-IS-UNKNOWN            VALUE SPACES.       PAYROLL
006300 01  DEPARTMENTS COPY DEPTLIST.                                   PAYROLL
006400 01  TAX-AREA COPY TAXPARM                                        PAYROLL
006500         REPLACING TX-GROSS      BY GROSS-PAY                     PAYROLL
006600                   TX-INCOME-TAX BY INCOME-TAX.                   PAYROLL
006700*                                                                 PAYROLL
006800 REPORT SECTION.                                                  PAYROLL
006900 RD  PAY-REGISTER                                                 PAYROLL
007000     CONTROLS ARE FINAL THIS-DEPARTMENT                           PAYROLL
007100     PAGE LIMIT IS 60 LINES                                       PAYROLL
007200     HEADING 1 FIRST DETAIL 5 LAST DETAIL 51 FOOTING 56.          PAYROLL
007300 01  TYPE IS PAGE HEADING.                                        PAYROLL
007400     05  LINE 1.                                                  PAYROLL
007500         10  COLUMN 1    PIC X(19)    VALUE 'MILLRACE PUMP WORKS'.PAYROLL
007600         10  COLUMN 26   PIC X(35)    SOURCE REGISTER-TITLE.      PAYROLL
007700         10  COLUMN 68   PIC X(8)     SOURCE CURRENT-DATE.        PAYROLL
007800         10  COLUMN 79   PIC X(4)     VALUE 'PAGE'.               PAYROLL
007900         10  COLUMN 83   PIC ZZ9      SOURCE PAGE-COUNTER.        PAYROLL
008000     05  LINE 3.                                                  PAYROLL
008100         10  COLUMN 1    PIC X(11)    VALUE 'EMPL. NAME'.         PAYROLL
008200         10  COLUMN 26   PIC X(5)     VALUE 'HOURS'.              PAYROLL
008300         10  COLUMN 36   PIC X(5)     VALUE 'GROSS'.              PAYROLL
008400         10  COLUMN 43   PIC X(8)     VALUE 'INC. TAX'.           PAYROLL
008500         10  COLUMN 57   PIC X(4)     VALUE 'FICA'.               PAYROLL
008600         10  COLUMN 66   PIC X(7)     VALUE 'NET PAY'.            PAYROLL
008700         10  COLUMN 76   PIC X(10)    VALUE 'YEAR GROSS'.         PAYROLL
008800 01  TYPE IS CONTROL HEADING THIS-DEPARTMENT LINE PLUS 2.         PAYROLL
008900     05  COLUMN 1        PIC X(5)     VALUE 'DEPT.'.              PAYROLL
009000     05  COLUMN 7        PIC X(3)     SOURCE THIS-NUMBER.         PAYROLL
009100     05  COLUMN 11       PIC X(15)    SOURCE THIS-NAME.           PAYROLL
009200 01  PAY-LINE TYPE IS DETAIL LINE PLUS 1.                         PAYROLL
009300     05  COLUMN 1        PIC X(5)     SOURCE TC-EMPLOYEE.         PAYROLL
009400     05  COLUMN 7        PIC X(20)    SOURCE TC-NAME.             PAYROLL
009500     05  COLUMN 27       PIC ZZ.9     SOURCE TC-HOURS.            PAYROLL
009600     05  COLUMN 32       PIC ZZ,ZZZ.99  SOURCE GROSS-PAY.         PAYROLL
009700     05  COLUMN 42       PIC ZZ,ZZZ.99  SOURCE INCOME-TAX.        PAYROLL
009800     05  COLUMN 52       PIC ZZ,ZZZ.99  SOURCE TX-FICA.           PAYROLL
009900     05  COLUMN 64       PIC ZZ,ZZZ.99  SOURCE NET-PAY.           PAYROLL
010000     05  COLUMN 76       PIC ZZZ,ZZZ.99 SOURCE MR-GROSS.          PAYROLL
010100 01  REJECT-LINE TYPE IS DETAIL LINE PLUS 1.                      PAYROLL
010200     05  COLUMN 1        PIC X(5)     SOURCE TC-EMPLOYEE.         PAYROLL
010300     05  COLUMN 7        PIC X(20)    SOURCE TC-NAME.             PAYROLL
010400     05  COLUMN 27       PIC X(13)    VALUE '** NOT PAID -'.      PAYROLL
010500     05  COLUMN 41       PIC X(24)    SOURCE CARD-FAULT.          PAYROLL
010600 01  DEPT-TOTAL TYPE IS CONTROL FOOTING THIS-DEPARTMENT           PAYROLL
010700         LINE PLUS 1.                                             PAYROLL
010800     05  COLUMN 1        PIC X(5)     VALUE 'TOTAL'.              PAYROLL
010900     05  COLUMN 7        PIC X(15)    SOURCE THIS-NAME.           PAYROLL
011000     05  DEPT-HOURS COLUMN 23 PIC ZZ,ZZZ.9   SUM TC-HOURS.        PAYROLL
011100     05  DEPT-GROSS COLUMN 32 PIC ZZ,ZZZ.99  SUM GROSS-PAY.       PAYROLL
011200     05  DEPT-TAX   COLUMN 42 PIC ZZ,ZZZ.99  SUM INCOME-TAX.      PAYROLL
011300     05  DEPT-FICA  COLUMN 52 PIC ZZ,ZZZ.99  SUM TX-FICA.         PAYROLL
011400     05  DEPT-NET   COLUMN 64 PIC ZZ,ZZZ.99  SUM NET-PAY.         PAYROLL
011500 01  TYPE IS CONTROL FOOTING FINAL LINE PLUS 2.                   PAYROLL
011600     05  COLUMN 1        PIC X(21)  VALUE 'TOTAL ALL DEPARTMENTS'.PAYROLL
011700     05  COLUMN 23       PIC ZZ,ZZZ.9    SUM DEPT-HOURS.          PAYROLL
011800     05  COLUMN 32       PIC ZZ,ZZZ.99   SUM DEPT-GROSS.          PAYROLL
011900     05  COLUMN 42       PIC ZZ,ZZZ.99   SUM DEPT-TAX.            PAYROLL
012000     05  COLUMN 52       PIC ZZ,ZZZ.99   SUM DEPT-FICA.           PAYROLL
012100     05  COLUMN 62       PIC $$$$,$$$.99 SUM DEPT-NET.            PAYROLL
012200*                                                                 PAYROLL
012300 PROCEDURE DIVISION.                                              PAYROLL
012400 DECLARATIVES.                                                    PAYROLL
012500 DEPT-TOTAL-CHECK SECTION. USE BEFORE REPORTING DEPT-TOTAL.       PAYROLL
012600 010-SKIP-UNKNOWN.                                                PAYROLL
012700     IF DEPARTMENT-IS-UNKNOWN MOVE 1 TO PRINT-SWITCH.             PAYROLL
012800 END DECLARATIVES.                                                PAYROLL
012900*                                                                 PAYROLL
013000 MAIN-LINE SECTION.                                               PAYROLL
013100 100-START-OF-JOB.                                                PAYROLL
013200     MOVE 'WEEKLY PAYROLL REGISTER' TO REGISTER-TITLE.            PAYROLL
013300     OPEN I-O MASTER-FILE.                                        PAYROLL
013400     NOTE THE FIRST RUN OF THE YEAR STARTS A NEW MASTER FILE.     PAYROLL
013500     IF MASTER-IS-MISSING                                         PAYROLL
013600         OPEN OUTPUT MASTER-FILE                                  PAYROLL
013700         PERFORM CHECK-MASTER                                     PAYROLL
013800         CLOSE MASTER-FILE                                        PAYROLL
013900         OPEN I-O MASTER-FILE.                                    PAYROLL
014000     PERFORM CHECK-MASTER.                                        PAYROLL
014100     OPEN OUTPUT REGISTER-FILE.                                   PAYROLL
014200     INITIATE PAY-REGISTER.                                       PAYROLL
014300     SORT SORT-FILE ON ASCENDING KEY TC-DEPARTMENT TC-NAME        PAYROLL
014400         USING CARD-FILE                                          PAYROLL
014500         OUTPUT PROCEDURE IS PAY-EMPLOYEES.                       PAYROLL
014600     GO TO END-OF-JOB.                                            PAYROLL
014700*                                                                 PAYROLL
014800 PAY-EMPLOYEES SECTION.                                           PAYROLL
014900 200-NEXT-CARD.                                                   PAYROLL
015000     RETURN SORT-FILE AT END GO TO 600-EXIT.                      PAYROLL
015100     ADD 1 TO CARDS-READ.                                         PAYROLL
015200*                                                                 PAYROLL
015300 300-TEST-CARD. COPY CARDTEST.                                    PAYROLL
015400*                                                                 PAYROLL
015500 350-FIND-DEPARTMENT.                                             PAYROLL
015600     MOVE TC-DEPARTMENT TO THIS-DEPARTMENT.                       PAYROLL
015700     SET DEPT-X TO 1.                                             PAYROLL
015800     SEARCH DEPT-ENTRY                                            PAYROLL
015900         WHEN DEPT-NUMBER (DEPT-X) = THIS-NUMBER                  PAYROLL
016000             MOVE DEPT-NAME (DEPT-X) TO THIS-NAME.                PAYROLL
016100     IF NOT CARD-IS-GOOD                                          PAYROLL
016200         ADD 1 TO CARDS-REJECTED                                  PAYROLL
016300         GENERATE REJECT-LINE                                     PAYROLL
016400         GO TO 200-NEXT-CARD.                                     PAYROLL
016500*                                                                 PAYROLL
016600 400-FIGURE-PAY.                                                  PAYROLL
016700     MOVE TC-HOURS TO PAID-HOURS.                                 PAYROLL
016800     NOTE HOURS PAST THE STANDARD WEEK EARN TIME AND A HALF.      PAYROLL
016900     IF TC-HOURS GREATER THAN STANDARD-WEEK                       PAYROLL
017000         COMPUTE PAID-HOURS =                                     PAYROLL
017100             STANDARD-WEEK + (TC-HOURS - STANDARD-WEEK) * 1.5.    PAYROLL
017200     MULTIPLY PAID-HOURS BY TC-RATE GIVING GROSS-PAY ROUNDED.     PAYROLL
017300     MOVE TC-EXEMPTIONS TO TX-EXEMPTIONS.                         PAYROLL
017400     MOVE TC-MARITAL-STATUS TO TX-MARITAL-STATUS.                 PAYROLL
017500     CALL 'PAYTAX' USING TAX-AREA.                                PAYROLL
017600     SUBTRACT INCOME-TAX TX-FICA FROM GROSS-PAY GIVING NET-PAY.   PAYROLL
017700*                                                                 PAYROLL
017800 500-POST-MASTER.                                                 PAYROLL
017900     MOVE TC-EMPLOYEE TO MR-EMPLOYEE.                             PAYROLL
018000     READ MASTER-FILE INVALID KEY                                 PAYROLL
018100         MOVE TC-EMPLOYEE TO MR-EMPLOYEE                          PAYROLL
018200         MOVE ZERO TO MR-GROSS MR-INCOME-TAX MR-FICA.             PAYROLL
018300     IF NOT EMPLOYEE-IS-NEW PERFORM CHECK-MASTER.                 PAYROLL
018400     MOVE TC-NAME TO MR-NAME.                                     PAYROLL
018500     MOVE TC-DEPARTMENT TO MR-DEPARTMENT.                         PAYROLL
018600     ADD GROSS-PAY TO MR-GROSS.                                   PAYROLL
018700     ADD INCOME-TAX TO MR-INCOME-TAX.                             PAYROLL
018800     ADD TX-FICA TO MR-FICA.                                      PAYROLL
018900     GENERATE PAY-LINE.                                           PAYROLL
019000     IF EMPLOYEE-IS-NEW                                           PAYROLL
019100         WRITE MASTER-RECORD                                      PAYROLL
019200     ELSE                                                         PAYROLL
019300         REWRITE MASTER-RECORD.                                   PAYROLL
019400     PERFORM CHECK-MASTER.                                        PAYROLL
019500     GO TO 200-NEXT-CARD.                                         PAYROLL
019600*                                                                 PAYROLL
019700 600-EXIT.                                                        PAYROLL
019800     EXIT.                                                        PAYROLL
019900*                                                                 PAYROLL
020000 CHECK-MASTER SECTION.                                            PAYROLL
020100 700-TEST-STATUS.                                                 PAYROLL
020200     IF NOT MASTER-IS-GOOD                                        PAYROLL
020300         DISPLAY 'PAYROLL - MASTER FILE STATUS ' MASTER-STATUS    PAYROLL
020400             UPON CONSOLE                                         PAYROLL
020500         STOP RUN.                                                PAYROLL
020600*                                                                 PAYROLL
020700 END-OF-JOB SECTION.                                              PAYROLL
020800 900-CLOSE-FILES.                                                 PAYROLL
020900     TERMINATE PAY-REGISTER.                                      PAYROLL
021000     CLOSE REGISTER-FILE MASTER-FILE.                             PAYROLL
021100     PERFORM CHECK-MASTER.                                        PAYROLL
021200     EXHIBIT NAMED CARDS-READ CARDS-REJECTED.                     PAYROLL
021300     STOP RUN.                                                    PAYROLL
