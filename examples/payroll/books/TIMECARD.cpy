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
