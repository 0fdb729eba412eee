"""Generated inputs of any size. Each is a dictionary from a file's name to its text."""

from collections.abc import Callable

Files = dict[str, str]


def cards(text: str) -> str:
    """Lines that start in area A."""
    return "".join(f"       {line}\n" for line in text.splitlines())


def each(count: int, line: Callable[[int], str]) -> str:
    return "".join(line(n) + "\n" for n in range(count))


def program(
    data: str = "", procedure: str = "", select: str = "", files: str = "", reports: str = "", name: str = "SAMPLE"
) -> str:
    return cards(
        f"IDENTIFICATION DIVISION.\nPROGRAM-ID. {name}.\nENVIRONMENT DIVISION.\n"
        + (select and f"INPUT-OUTPUT SECTION.\nFILE-CONTROL.\n{select}")
        + "DATA DIVISION.\n"
        + (files and f"FILE SECTION.\n{files}")
        + f"WORKING-STORAGE SECTION.\n77  N PIC 9(7) VALUE 1.\n{data}"
        + (reports and f"REPORT SECTION.\n{reports}")
        + f"PROCEDURE DIVISION.\nMAIN SECTION.\nBEGIN.\n{procedure}    STOP RUN."
    )


def source(*parts: str, **named: str) -> Files:
    return {"A.cbl": program(*parts, **named)}


def deck(text: str) -> str:
    return f"// JOB A\n// OPTION LINK\n// EXEC FCOBOL\n{text}/*\n// EXEC LNKEDT\n// EXEC\n/&\n"


def job(text: str) -> Files:
    return {"a.job": f"// JOB A\n{text}/&\n"}


COBOL85 = {"cbl.toml": "dialect = 'cobol85'\n"}


def paragraphs(lines: int) -> Files:
    count = lines // 8
    record = "01  R{0}.\n    02 A{0} PIC 9(5) VALUE 1.\n    02 B{0} PIC X(5)."
    step = "P{0}.\n    ADD 1 TO A{0}.\n    IF A{0} > N MOVE A{0} TO B{0}\n    ELSE DISPLAY B{0}."
    return source(
        each(count, record.format),
        each(count, "    PERFORM P{}.".format) + "    STOP RUN.\n" + each(count, step.format) + "DONE.\n",
    )


def one_sentence(lines: int) -> Files:
    return source("", each(lines, "    ADD {} TO N".format))


def one_record(lines: int) -> Files:
    field = "    02 F{0} PIC 9 VALUE 1.\n    88 C{0} VALUE 1."
    count = lines // 3
    return source("01  R.\n" + each(count, field.format), each(count, "    IF C{0} ADD F{0} TO N.".format))


def corresponding(lines: int) -> Files:
    fields = each(lines // 2, "    02 F{} PIC 9 VALUE 1.".format)
    return source(f"01  R.\n{fields}01  S.\n{fields}", "    ADD CORRESPONDING R TO S.\n")


def redefinitions(lines: int) -> Files:
    count = lines // 2
    data = "01  R PIC X.\n" + each(count, "01  R{} REDEFINES R PIC X.".format)
    return source(data, each(count, "    MOVE 'A' TO R{}.".format))


def namesakes(lines: int) -> Files:
    count = lines // 5
    return source(
        each(count, "01  G{}.\n    02 X PIC 9 VALUE 1.".format),
        each(count, "S{0} SECTION.\nP.\n    ADD X OF G{0} TO N.".format),
    )


def jumps(lines: int) -> Files:
    count = lines // 4
    step = lambda n: f"P{n}.\n    IF N = 0 GO TO P{n * 7 % count}.\n    IF N = 0 PERFORM P{n // 2} THRU P{n}."
    choice = "    GO TO\n" + each(count, "    P{}".format) + "    DEPENDING ON N.\n"
    return source("", choice + each(count, step))


def nested_performs(lines: int) -> Files:
    count = lines // 2
    chain = each(count, lambda n: f"P{n}.\n    PERFORM P{n + 1}.")
    return source("", f"    PERFORM P0.\n    STOP RUN.\n{chain}P{count}.\n")


def long_lists(lines: int) -> Files:
    count = lines // 3
    data = "77  K PIC 9(7) VALUE 0.\n    88 C VALUE\n" + each(count, lambda n: f"    {2 * n + 1}") + "    .\n"
    condition = "    IF C\n" + each(count, lambda n: f"    OR K = {n + 1}") + "    DISPLAY K.\n"
    return source(data, condition + "    COMPUTE N = 0\n" + "    + K\n" * count + "    .\n")


def books(lines: int) -> Files:
    count = lines // 10
    book = "    ADD 1 TO OLD.\n" * 9
    copies = each(count, "    COPY B{} REPLACING OLD BY N.".format)
    return source("", copies) | {f"B{n}.cpy": cards(book) for n in range(count)}


def basis(lines: int) -> Files:
    text = program("", "    ADD 1 TO N.\n" * (lines // 2))
    numbered = "".join(f"{n + 1:06}{card[6:]}" for n, card in enumerate(text.splitlines(True)))
    inserts = each(lines // 4, lambda n: f"       INSERT {2 * n + 10:06}\n           ADD 2 TO N.")
    return {"OLD.cpy": numbered, "A.cbl": "       BASIS OLD\n" + inserts}


def many_files(lines: int) -> Files:
    count = lines // 4
    return COBOL85 | source(
        select=each(count, "    SELECT F{0} ASSIGN TO D{0}.".format),
        files=each(count, "FD  F{0}.\n01  R{0} PIC X(8).".format),
        procedure=each(count, "    IF N = 0 OPEN OUTPUT F{0} WRITE R{0} CLOSE F{0}.".format),
    )


def report_groups(lines: int) -> Files:
    count = lines // 3
    group = "01  D{} TYPE DETAIL LINE PLUS 1.\n    02 COLUMN 1 PIC 9(7) SOURCE N."
    generates = each(count, "    GENERATE D{}.".format)
    return source(
        select="    SELECT F ASSIGN TO SYS005-UR-1403-S.\n",
        files="FD  F LABEL RECORDS ARE OMITTED REPORT IS R.\n",
        reports="RD  R PAGE 60 LINES.\n" + each(count, group.format),
        procedure=f"    OPEN OUTPUT F. INITIATE R.\n{generates}    TERMINATE R. CLOSE F.\n",
    )


def many_programs(lines: int) -> Files:
    count = lines // 7
    called = "IDENTIFICATION DIVISION.\nPROGRAM-ID. P{0}.\nPROCEDURE DIVISION.\nP.\n    GOBACK.\nEND PROGRAM P{0}."
    main = program("", each(count, "    CALL 'P{}'.".format)) + cards("END PROGRAM SAMPLE.")
    return COBOL85 | {"A.cbl": main + cards(each(count, called.format))}


def mistakes(lines: int) -> Files:
    count = lines // 3
    return source(each(count, "77  ITEM-{} PIC 9Q.".format), each(count, "    ADD ITEN-{0} TO N.\n    MOVE TO.".format))


PROGRAMS = [
    paragraphs, one_sentence, one_record, corresponding, redefinitions, namesakes, jumps, nested_performs,
    long_lists, books, basis, many_files, report_groups, many_programs, mistakes,
]


def many_jobs(lines: int) -> Files:
    return {"a.job": deck(program()) * (lines // 17)}


def one_long_job(lines: int) -> Files:
    step = "// DLBL F{0},'FILE.{0}'\n// EXTENT SYS001\n// ASSGN SYS001,X'192'\n* STEP {0}\n// EXEC DSERV\n/*"
    return job(each(lines // 6, step.format))


def cataloged_books(lines: int) -> Files:
    book = " CATALS C.B{0},1.0\n BKEND\n" + cards("    ADD 1 TO N.\n" * 22) + " BKEND"
    return job("// EXEC MAINT\n" + each(lines // 25, book.format) + "/*\n// EXEC DSERV\n DSPLY SD\n/*\n")


def clusters(lines: int) -> Files:
    return job("// EXEC IDCAMS\n" + each(lines // 50, " DEFINE CLUSTER (NAME (C{}))".format) + " LISTCAT\n/*\n")


def sorted_cards(lines: int) -> Files:
    """Half as many as a data file has, to stay below a deck's limit of lines."""
    return job(
        "// ASSGN SYS002,X'00C'\n// ASSGN SYS001,X'192'\n// DLBL SORTOUT,'OUT'\n// EXEC SORT\n"
        f" SORT FIELDS=(1,8,CH,A)\n RECORD TYPE=F,LENGTH=80\n END\n{records(lines // 2)['data.txt']}/*\n"
    )


DECKS = [many_jobs, one_long_job, cataloged_books, clusters, sorted_cards]


def records(lines: int) -> Files:
    """Twenty for each line of a program, with their keys out of order."""
    return {"data.txt": each(20 * lines, lambda n: f"{n * 7919 % 99999989:08}{n % 100:02}")}


def folder(lines: int) -> Files:
    """A program and a book for each fifty lines of one program."""
    files = {}
    for n in range(lines // 50):
        calls = f"    COPY B{n}.\n    CALL 'P{n // 2}'.\n" + "    ADD 1 TO N.\n" * 100
        files[f"d{n // 10}/P{n}.cbl"] = program("", calls, name=f"P{n}")
        files[f"books/B{n}.cpy"] = cards("    DISPLAY N.")
    return files


def doubling_books() -> Files:
    doubles = {f"B{n}.cpy": cards(f"    COPY B{n + 1}.\n" * 2) for n in range(40)}
    return source("", "    COPY B0.\n") | doubles | {"B40.cpy": cards("    DISPLAY N.")}


def large_book_copied_often() -> Files:
    return source("", "    COPY B.\n" * 1000) | {"B.cpy": cards("    ADD 1 TO N.\n" * 10_000)}


def book_copied_in_many_paragraphs() -> Files:
    book = cards("    ADD 1 TO N.\n" * 10_000)
    return source("", each(1000, "P{}.\n    COPY B.".format)) | {"B.cpy": book}


def comments_copied_often() -> Files:
    return source("", "    COPY B.\n" * 40_000) | {"B.cpy": "      * NO WORD HERE COUNTS\n" * 500_000}


def long_literal_put_in_often() -> Files:
    literal = f"           '{'A' * 60}\n" + f"      -    '{'A' * 60}\n" * 1000 + "      -    'A'.\n"
    text = program("", "    COPY B REPLACING M BY\nLITERAL\n").replace(cards("LITERAL"), literal)
    return {"A.cbl": text, "B.cpy": cards("    DISPLAY M.\n" * 100_000)}


def large_replacement() -> Files:
    copy = "    COPY B REPLACING ==M== BY ==\n" + "    N N N N N N N N N N\n" * 1000 + "    ==.\n"
    return COBOL85 | source("", copy) | {"B.cpy": cards("    ADD 1 TO M.\n" * 10_000)}


def deep_books() -> Files:
    return source("", "    COPY B0.\n") | {f"B{n}.cpy": cards(f"    COPY B{n + 1}.") for n in range(1000)}


def squared_code() -> Files:
    tables = each(2000, "    02 T{} PIC X OCCURS 1 TO 2 DEPENDING ON N.".format)
    return source("01  A.\n" + tables, "    MOVE 'A' TO T1999 (1).\n" * 2000)


def includes(width: int, depth: int) -> Files:
    module = lambda n: f" CATALR M{n}" + f"\n INCLUDE M{n + 1}" * width
    last = f" CATALR M{depth}\n ACTION MAP\n"
    return job(f"// EXEC MAINT\n{each(depth, module)}{last}/*\n// OPTION LINK\n INCLUDE M0\n// EXEC LNKEDT\n")


def self_inserting_book() -> Files:
    return {"system/source/A.SELF": "* $$ SLI SELF\n" * 2} | job("* $$ SLI SELF\n")


# Each input, and what its refusal must say.
PAST_THE_LIMITS: dict[str, tuple[Callable[[], Files], str]] = {
    "a line of 100 MB": (lambda: {"A.cbl": "A" * 10**8}, "limit of 64 MiB"),
    "a line of 60 MB": (lambda: {"A.cbl": "A " * 3 * 10**7 + "\n\n\n"}, "limit of 1 MiB"),
    "60 million lines": (lambda: {"A.cbl": "\n" * 6 * 10**7}, "limit of 2 million"),
    "books 1,000 deep": (deep_books, "50 deep"),
    "40 books that each copy the next twice": (doubling_books, "five million words"),
    "10,000 lines copied 1,000 times": (large_book_copied_often, "five million words"),
    "the same, in 1,000 paragraphs": (book_copied_in_many_paragraphs, "five million words"),
    "500,000 comments copied 40,000 times": (comments_copied_often, "five million words"),
    "a literal of 60 KB put in 100,000 places": (long_literal_put_in_often, "five million words"),
    "10,000 words put in 10,000 places": (large_replacement, "five million words"),
    "100,000 nested IFs": (lambda: source("", "    IF N = 1\n" * 10**5), "500 deep"),
    "100,000 nested parentheses": (
        lambda: source("", "    COMPUTE N =\n" + "    (\n" * 10**5 + "    N\n" + "    )\n" * 10**5),
        "500 deep",
    ),
    "a PICTURE repeat of 20 digits": (lambda: source(f"77  A PIC X({'9' * 20}).\n"), "32767"),
    "3 GB of storage": (lambda: COBOL85 | source(each(200, "01  A{} PIC X(16000000).".format)), "256 MiB"),
    "code that is the square of its source": (squared_code, "4 million operations"),
    "200,000 mistakes": (lambda: mistakes(200_000), "ILA9021I"),
    "INCLUDE cards 100 deep": (lambda: includes(1, 100), "deep"),
    "100 million INCLUDE cards": (lambda: includes(100, 4), "10000"),
    "an SLI book that brings itself in": (self_inserting_book, "1000"),
}
