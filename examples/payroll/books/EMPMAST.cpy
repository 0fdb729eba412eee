000100 01  MASTER-LAYOUT.                                               EMPMAST
000200*    ONE RECORD FOR EACH EMPLOYEE WHO HAS BEEN PAID THIS YEAR.    EMPMAST
000300     05  MR-EMPLOYEE             PIC X(5).                        EMPMAST
000400     05  MR-NAME                 PIC X(20).                       EMPMAST
000500     05  MR-DEPARTMENT           PIC X(3).                        EMPMAST
000600     05  MR-YEAR-TO-DATE.                                         EMPMAST
000700         10  MR-GROSS            PIC S9(7)V99 COMP-3.             EMPMAST
000800         10  MR-INCOME-TAX       PIC S9(7)V99 COMP-3.             EMPMAST
000900         10  MR-FICA             PIC S9(7)V99 COMP-3.             EMPMAST
