// JOB BOOKS     PUT THE BOOKS IN THE SOURCE STATEMENT LIBRARY
// EXEC MAINT
 CATALS C.CARDTEST
 BKEND C.CARDTEST
000100*    TEST TIME-CARD. A GOOD CARD LEAVES CARD-FAULT BLANK AND      CARDTEST
000200*    DEPT-X AT ITS DEPARTMENT. AMONG THE FIGURES, THE LETTERS     CARDTEST
000300*    O AND I ARE TAKEN AS 0 AND 1, AND A BLANK COLUMN AS 0.       CARDTEST
000400     TRANSFORM TC-FIGURES CHARACTERS FROM 'OI' TO '01'.           CARDTEST
000500     EXAMINE TC-FIGURES REPLACING ALL ' ' BY '0'.                 CARDTEST
000600     SET DEPT-X TO 1.                                             CARDTEST
000700     SEARCH DEPT-ENTRY                                            CARDTEST
000800         AT END                                                   CARDTEST
000900             MOVE 'NO SUCH DEPARTMENT' TO CARD-FAULT              CARDTEST
001000         WHEN DEPT-NUMBER (DEPT-X) = TC-DEPARTMENT                CARDTEST
001100             MOVE SPACES TO CARD-FAULT.                           CARDTEST
001200     IF NOT TC-IS-TIME-CARD                                       CARDTEST
001300         MOVE 'NOT A TIME CARD' TO CARD-FAULT                     CARDTEST
001400     ELSE IF TC-EMPLOYEE NOT NUMERIC                              CARDTEST
001500         MOVE 'BAD EMPLOYEE NUMBER' TO CARD-FAULT                 CARDTEST
001600     ELSE IF TC-NAME = SPACES                                     CARDTEST
001700         MOVE 'NAME IS MISSING' TO CARD-FAULT                     CARDTEST
001800     ELSE IF TC-HOURS NOT NUMERIC OR TC-RATE NOT NUMERIC          CARDTEST
001900             OR TC-EXEMPTIONS NOT NUMERIC                         CARDTEST
002000         MOVE 'FIGURES NOT NUMERIC' TO CARD-FAULT                 CARDTEST
002100     ELSE IF TC-HOURS GREATER THAN 80                             CARDTEST
002200         MOVE 'MORE THAN 80 HOURS' TO CARD-FAULT                  CARDTEST
002300     ELSE IF TC-RATE = ZERO                                       CARDTEST
002400         MOVE 'RATE IS MISSING' TO CARD-FAULT                     CARDTEST
002500     ELSE IF NOT TC-STATUS-IS-VALID                               CARDTEST
002600         MOVE 'STATUS IS NOT M OR S' TO CARD-FAULT.               CARDTEST
 BKEND
 CATALS C.DEPTLIST
 BKEND C.DEPTLIST
000100 01  DEPARTMENT-LIST.                                             DEPTLIST
000200*    TO ADD A DEPARTMENT, ADD A FILLER AND RAISE THE OCCURS.      DEPTLIST
000300     05  DEPT-VALUES.                                             DEPTLIST
000400         10  FILLER  PIC X(18)  VALUE '110FOUNDRY'.               DEPTLIST
000500         10  FILLER  PIC X(18)  VALUE '120MACHINE SHOP'.          DEPTLIST
000600         10  FILLER  PIC X(18)  VALUE '130ASSEMBLY'.              DEPTLIST
000700         10  FILLER  PIC X(18)  VALUE '210SHIPPING'.              DEPTLIST
000800         10  FILLER  PIC X(18)  VALUE '310MAINTENANCE'.           DEPTLIST
000900         10  FILLER  PIC X(18)  VALUE '410GENERAL OFFICE'.        DEPTLIST
001000     05  DEPT-TABLE REDEFINES DEPT-VALUES.                        DEPTLIST
001100         10  DEPT-ENTRY OCCURS 6 TIMES INDEXED BY DEPT-X.         DEPTLIST
001200             15  DEPT-NUMBER     PIC X(3).                        DEPTLIST
001300             15  DEPT-NAME       PIC X(15).                       DEPTLIST
 BKEND
 CATALS C.EMPMAST
 BKEND C.EMPMAST
000100 01  MASTER-LAYOUT.                                               EMPMAST
000200*    ONE RECORD FOR EACH EMPLOYEE WHO HAS BEEN PAID THIS YEAR.    EMPMAST
000300     05  MR-EMPLOYEE             PIC X(5).                        EMPMAST
000400     05  MR-NAME                 PIC X(20).                       EMPMAST
000500     05  MR-DEPARTMENT           PIC X(3).                        EMPMAST
000600     05  MR-YEAR-TO-DATE.                                         EMPMAST
000700         10  MR-GROSS            PIC S9(7)V99 COMP-3.             EMPMAST
000800         10  MR-INCOME-TAX       PIC S9(7)V99 COMP-3.             EMPMAST
000900         10  MR-FICA             PIC S9(7)V99 COMP-3.             EMPMAST
 BKEND
 CATALS C.NEWPAGE
 BKEND C.NEWPAGE
000100*    SKIP TO A NEW PAGE AND PRINT ITS HEADINGS.                   NEWPAGE
000200     ADD 1 TO PAGE-NUMBER.                                        NEWPAGE
000300     MOVE PAGE-NUMBER TO HEAD-PAGE.                               NEWPAGE
000400     MOVE CURRENT-DATE TO HEAD-DATE.                              NEWPAGE
000500     WRITE PRINT-LINE FROM PAGE-HEADING AFTER POSITIONING 0 LINES.NEWPAGE
000600     WRITE PRINT-LINE FROM COLUMN-HEADING                         NEWPAGE
000700         AFTER POSITIONING 2 LINES.                               NEWPAGE
000800     MOVE SPACES TO PRINT-LINE.                                   NEWPAGE
000900     WRITE PRINT-LINE AFTER POSITIONING 1 LINES.                  NEWPAGE
001000     MOVE 4 TO LINES-USED.                                        NEWPAGE
 BKEND
 CATALS C.PAGEHEAD
 BKEND C.PAGEHEAD
000100 01  PAGE-HEADING-LAYOUT.                                         PAGEHEAD
000200*    THE FIRST BYTE OF A PRINT LINE IS FOR CARRIAGE CONTROL.      PAGEHEAD
000300     05  FILLER                  PIC X        VALUE SPACES.       PAGEHEAD
000400     05  FILLER                  PIC X(19)                        PAGEHEAD
000500             VALUE 'MILLRACE PUMP WORKS'.                         PAGEHEAD
000600     05  FILLER                  PIC X(15)    VALUE SPACES.       PAGEHEAD
000700     05  HEAD-TITLE              PIC X(40).                       PAGEHEAD
000800     05  FILLER                  PIC X(13)    VALUE SPACES.       PAGEHEAD
000900     05  HEAD-DATE               PIC X(8).                        PAGEHEAD
001000     05  FILLER                  PIC X(5)     VALUE SPACES.       PAGEHEAD
001100     05  FILLER                  PIC X(4)     VALUE 'PAGE'.       PAGEHEAD
001200     05  FILLER                  PIC X        VALUE SPACES.       PAGEHEAD
001300     05  HEAD-PAGE               PIC ZZ9.                         PAGEHEAD
001400     05  FILLER                  PIC X(24)    VALUE SPACES.       PAGEHEAD
 BKEND
 CATALS C.TAXPARM
 BKEND C.TAXPARM
000100 01  TAX-PARAMETERS.                                              TAXPARM
000200*    SET BY THE CALLER OF PAYTAX.                                 TAXPARM
000300     05  TX-GROSS                PIC S9(5)V99 COMP-3.             TAXPARM
000400     05  TX-EXEMPTIONS           PIC S99      COMP-3.             TAXPARM
000500     05  TX-MARITAL-STATUS       PIC X.                           TAXPARM
000600*    SET BY PAYTAX.                                               TAXPARM
000700     05  TX-INCOME-TAX           PIC S9(5)V99 COMP-3.             TAXPARM
000800     05  TX-FICA                 PIC S9(5)V99 COMP-3.             TAXPARM
 BKEND
 CATALS C.TIMECARD
 BKEND C.TIMECARD
000100 01  TIME-CARD-LAYOUT.                                            TIMECARD
000200*    ONE CARD FOR EACH EMPLOYEE EACH WEEK, IN DEPARTMENT ORDER.   TIMECARD
000300     05  TC-CODE                 PIC X.                           TIMECARD
000400         88  TC-IS-TIME-CARD                  VALUE 'T'.          TIMECARD
000500     05  TC-EMPLOYEE             PIC X(5).                        TIMECARD
000600     05  TC-NAME                 PIC X(20).                       TIMECARD
000700     05  TC-DEPARTMENT           PIC X(3).                        TIMECARD
000800     05  TC-FIGURES.                                              TIMECARD
000900         10  TC-HOURS            PIC 99V9.                        TIMECARD
001000         10  TC-RATE             PIC 99V99.                       TIMECARD
001100         10  TC-EXEMPTIONS       PIC 99.                          TIMECARD
001200     05  TC-MARITAL-STATUS       PIC X.                           TIMECARD
001300         88  TC-STATUS-IS-VALID               VALUE 'M' 'S'.      TIMECARD
001400     05  FILLER                  PIC X(41).                       TIMECARD
 BKEND
/*
// EXEC DSERV
 DSPLYS SD
/*
/&
