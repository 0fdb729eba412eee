000100 01  TAX-PARAMETERS.                                              TAXPARM
000200*    SET BY THE CALLER OF PAYTAX.                                 TAXPARM
000300     05  TX-GROSS                PIC S9(5)V99 COMP-3.             TAXPARM
000400     05  TX-EXEMPTIONS           PIC S99      COMP-3.             TAXPARM
000500     05  TX-MARITAL-STATUS       PIC X.                           TAXPARM
000600*    SET BY PAYTAX.                                               TAXPARM
000700     05  TX-INCOME-TAX           PIC S9(5)V99 COMP-3.             TAXPARM
000800     05  TX-FICA                 PIC S9(5)V99 COMP-3.             TAXPARM
