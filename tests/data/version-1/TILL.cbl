       IDENTIFICATION DIVISION.
       PROGRAM-ID. TILL.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       77  CALLS                PIC 9 VALUE 0.
       77  SHOWN                PIC 9.99.
       LINKAGE SECTION.
       77  N                    PIC 99 COMP.
       PROCEDURE DIVISION USING N.
           ADD 1 TO CALLS N.
           COMPUTE SHOWN = FUNCTION SQRT (N) + FUNCTION NUMVAL ('1')
               + FUNCTION MOD (N 2).
           DISPLAY FUNCTION REVERSE ('LLAC') ' ' CALLS ' ' SHOWN.
           GOBACK.
