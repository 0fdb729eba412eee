000100 IDENTIFICATION DIVISION.                                         PAYTAX
000200 PROGRAM-ID. PAYTAX.                                              PAYTAX
000300 INSTALLATION. MILLRACE PUMP WORKS, DATA PROCESSING.              PAYTAX
000400 DATE-WRITTEN. MARCH 1975.                                        PAYTAX
000500 REMARKS. CALLED ONCE FOR EACH EMPLOYEE. FIGURES THE INCOME TAX   PAYTAX
000600     AND FICA TO BE WITHHELD FROM ONE WEEK OF GROSS PAY.          PAYTAX
000700*                                                                 PAYTAX
000800 ENVIRONMENT DIVISION.                                            PAYTAX
000900 CONFIGURATION SECTION.                                           PAYTAX
001000 SOURCE-COMPUTER. IBM-370.                                        PAYTAX
001100 OBJECT-COMPUTER. IBM-370.                                        PAYTAX
001200*                                                                 PAYTAX
001300 DATA DIVISION.                                                   PAYTAX
001400 WORKING-STORAGE SECTION.                                         PAYTAX
001500 77  EXEMPTION-AMOUNT            PIC S99V99   COMP-3 VALUE +14.40.PAYTAX
001600 77  FICA-RATE                   PIC SV9(4)   COMP-3 VALUE +.0585.PAYTAX
001700 77  TAXABLE-PAY                 PIC S9(5)V99 COMP-3 VALUE +0.    PAYTAX
001800 01  WITHHOLDING-SCHEDULE.                                        PAYTAX
001900*    STATUS, FLOOR IN DOLLARS, TAX AT THE FLOOR, PERCENT ABOVE.   PAYTAX
002000*    FOR EACH STATUS THE HIGHEST BRACKET COMES FIRST.             PAYTAX
002100     05  BRACKET-VALUES.                                          PAYTAX
002200         10  FILLER  PIC X(13)  VALUE 'M 350 5500 28'.            PAYTAX
002300         10  FILLER  PIC X(13)  VALUE 'M 150 1500 20'.            PAYTAX
002400         10  FILLER  PIC X(13)  VALUE 'M 050 0000 15'.            PAYTAX
002500         10  FILLER  PIC X(13)  VALUE 'S 250 4125 28'.            PAYTAX
002600         10  FILLER  PIC X(13)  VALUE 'S 100 1125 20'.            PAYTAX
002700         10  FILLER  PIC X(13)  VALUE 'S 025 0000 15'.            PAYTAX
002800     05  BRACKET-TABLE REDEFINES BRACKET-VALUES.                  PAYTAX
002900         10  BRACKET OCCURS 6 TIMES INDEXED BY BR-X.              PAYTAX
003000             15  BR-STATUS       PIC X.                           PAYTAX
003100             15  FILLER          PIC X.                           PAYTAX
003200             15  BR-FLOOR        PIC 999.                         PAYTAX
003300             15  FILLER          PIC X.                           PAYTAX
003400             15  BR-BASE-TAX     PIC 99V99.                       PAYTAX
003500             15  FILLER          PIC X.                           PAYTAX
003600             15  BR-RATE         PIC V99.                         PAYTAX
003700*                                                                 PAYTAX
003800 LINKAGE SECTION.                                                 PAYTAX
003900 01  TAX-AREA COPY TAXPARM.                                       PAYTAX
004000*                                                                 PAYTAX
004100 PROCEDURE DIVISION USING TAX-AREA.                               PAYTAX
004200 100-FIGURE-FICA.                                                 PAYTAX
004300     MULTIPLY TX-GROSS BY FICA-RATE GIVING TX-FICA ROUNDED.       PAYTAX
004400*                                                                 PAYTAX
004500 200-FIGURE-INCOME-TAX.                                           PAYTAX
004600     COMPUTE TAXABLE-PAY =                                        PAYTAX
004700         TX-GROSS - TX-EXEMPTIONS * EXEMPTION-AMOUNT.             PAYTAX
004800     NOTE NOTHING IS WITHHELD BELOW THE LOWEST BRACKET.           PAYTAX
004900     SET BR-X TO 1.                                               PAYTAX
005000     SEARCH BRACKET                                               PAYTAX
005100         AT END                                                   PAYTAX
005200             MOVE ZERO TO TX-INCOME-TAX                           PAYTAX
005300         WHEN BR-STATUS (BR-X) = TX-MARITAL-STATUS                PAYTAX
005400                 AND TAXABLE-PAY NOT LESS THAN BR-FLOOR (BR-X)    PAYTAX
005500             COMPUTE TX-INCOME-TAX ROUNDED = BR-BASE-TAX (BR-X) + PAYTAX
005600                 (TAXABLE-PAY - BR-FLOOR (BR-X)) * BR-RATE (BR-X).PAYTAX
005700*                                                                 PAYTAX
005800 900-RETURN-TO-CALLER.                                            PAYTAX
005900     GOBACK.                                                      PAYTAX
