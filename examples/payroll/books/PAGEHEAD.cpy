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
