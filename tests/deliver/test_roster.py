import openpyxl
import pytest

from rcteach.deliver.coursework.roster import read_roster

LITHUANIAN = [("007", "Ąžuolas Pavyzdys"), ("0120", "Eglė Bandytė-Šimtė")]
UKRAINIAN = [("007", "Їжак Приклад"), ("0120", "Євгенія Зразок")]


def read(tmp_path, content, **options):
    (tmp_path / "class.csv").write_bytes(content.encode() if isinstance(content, str) else content)
    return pairs(tmp_path / "class.csv", **options)


def pairs(path, **options):
    return [(student.id, student.name) for student in read_roster(path, **options)]


def workbook(tmp_path, **sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title == "Old" else "visible"
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "class.xlsx")
    return tmp_path / "class.xlsx"


def text(rows, delimiter=",", header=("id", "name")):
    return "".join(delimiter.join(row) + "\r\n" for row in (header, *rows))


@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize(
    ("rows", "encoding"),
    [
        (LITHUANIAN, name)
        for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1257", "cp775", "iso-8859-13")
    ]
    + [(UKRAINIAN, name) for name in ("utf-8", "utf-16", "cp1251", "koi8-u")],
)
def test_each_way_of_saving_reads_alike(tmp_path, rows, encoding, delimiter):
    assert read(tmp_path, text(rows, delimiter).encode(encoding)) == rows


@pytest.mark.parametrize(
    "content",
    [
        "Class list, autumn\n\n;;\n ID ; Name ;Group\n007;Ąžuolas Pavyzdys;A\n;;\n\nID;Name;Group\n0120; "
        "Eglė\u00a0Bandytė-Šimtė ;B\n\n",
        'sep=,\rNAME,Id\r"Ąžuolas\nPavyzdys", "007"\rEglė Bandytė-Šimtė,0120,,',
        "id,name\n007,A\u0328z\u030cuolas Pavyzdys\u200b\n0120,Eglė Bandytė-Šimtė\n\x1a",
    ],
)
def test_untidy_files_read_alike(tmp_path, content):
    assert read(tmp_path, content) == LITHUANIAN


def test_other_columns_by_option(tmp_path):
    content = "Pavardė;Kodas;Vardas\nPavyzdys;007;Ąžuolas\nBandytė-Šimtė;0120;Eglė\n"
    assert read(tmp_path, content, id_column="kodas", name_columns=["Vardas", "Pavardė"]) == LITHUANIAN


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes only"])
    sheet = book.create_sheet()
    for row in (
        ["Class list"],
        [],
        [None, "Id", "NAME"],
        [None, 7, LITHUANIAN[0][1]],
        [],
        [None, *LITHUANIAN[1]],
        [None, 55.0, "=1+1"],
    ):
        sheet.append(row)
    sheet["B4"].number_format = "000"
    book.save(tmp_path / "class.xlsx")
    assert pairs(tmp_path / "class.xlsx") == [*LITHUANIAN, ("55", "=1+1")]


def test_an_ambiguous_code_page_is_not_guessed(tmp_path):
    content = text([("1", "ЗРАЗОК ПРИКЛАД")]).encode("cp1251")
    with pytest.raises(ValueError, match="ambiguous.*--encoding cp1251 reads 'ЗРАЗОК ПРИКЛАД'"):
        read(tmp_path, content)
    assert read(tmp_path, content, encoding="cp1251") == [("1", "ЗРАЗОК ПРИКЛАД")]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("Title\nid,name\na7,A\n\n8,B\nA7,C\n", "rows 3 and 6 have the same id, 'A7'"),
        ("id,name\n1,A\n,B\n", "row 3 has no id"),
        ("id,name\n1,Sample, Ann\n", "row 2 has more cells"),
        ('id,name\n1,"Ann\n2,Bob\n3,Cat\n', "quote"),
        ("id,name\n1.2E+11,A\n", "a spreadsheet has rounded"),
        ("id,name\n1,A\n2,#N/A\n", "row 3 has #N/A, a spreadsheet's error"),
        ("id,first name,last name\n1,A,#REF!\n", "row 2 has #REF!"),
        ("id,name\n#VALUE!,A\n", "row 2 has #VALUE!"),
        ("code,student\n1,A\n", "--id-column"),
        ("id,name,name\n1,A,B\n", "two columns"),
        ("", "no row has the headers"),
        ("id,name\n", "lists 0 students"),
        ("id,name\n" + "".join(f"{n},A\n" for n in range(5001)), "5001 students"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0", "old .xls"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_roster_that_cannot_be_trusted_is_refused_with_its_cause(tmp_path, content, cause):
    with pytest.raises(ValueError, match=cause):
        read(tmp_path, content)


@pytest.mark.parametrize(
    "content",
    [
        '\ufeff"id","name"\n"007","Ąžuolas Pavyzdys"\n"0120","Eglė Bandytė-Šimtė"\n',
        '\ufeff"First name","Last name","ID number","Email address",Groups\n'
        "Ąžuolas,Pavyzdys,007,a@example.org,\nEglė,Bandytė-Šimtė,0120,e@example.org,B\n",
        '\ufeffIdentifier,"Full name","ID number",Status,Grade\n'
        '"Participant 8","Ąžuolas Pavyzdys",007,,\n"Participant 9","Eglė Bandytė-Šimtė",0120,,\n',
        "LastName;FirstName;ID;SIS User ID;Section;Quiz (1)\n    Points Possible;;;;;4,00\n"
        "Pavyzdys;Ąžuolas;61;007;A;\nBandytė-Šimtė;Eglė;62;0120;A;\n",
        '\ufeff"Last Name","First Name","Username","Student ID"\n'
        '"Pavyzdys","Ąžuolas","apav","007"\n"Bandytė-Šimtė","Eglė","eban","0120"\n',
    ],
    ids=["quoted", "moodle", "moodle's worksheet", "canvas", "blackboard"],
)
def test_a_platforms_export_needs_no_options(tmp_path, content):
    assert read(tmp_path, content) == LITHUANIAN


def test_canvas_rows_that_are_not_students_are_named(tmp_path):
    content = (
        "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (1),Current Score\n,,,,,Muted,\n"
        '    Points Possible,,,,,4.00,(read only)\n"Sample, Ann",61,007,ann,A,,\n"Sample, Bob",62,,bob,A,,\n'
        f'"Student, Test",63,,{"5e" * 20},A,,\n'
    )
    said = []
    assert read(tmp_path, content, say=said.append) == [("007", "Ann Sample"), ("62", "Bob Sample")]
    assert [line for line in said if line.startswith("Skipped")] == [
        "Skipped row 2: it is Canvas's posting policy.",
        "Skipped row 3: it is Canvas's Points Possible.",
        "Skipped row 6: it is Canvas's test student.",
    ]
    assert any("Bob Sample has no SIS User ID" in line for line in said)


def test_moodle_participants_without_a_number_are_never_passed_in_silence(tmp_path):
    header, said = "First name,Last name,ID number,Email address,Groups\n", []
    rows = "Ann,Sample,007,ann@example.org,A\nBob,Sample,,bob@example.org,A\nTess,Tutor,,tess@example.org,\n"
    assert read(tmp_path, header + rows, say=said.append) == [("007", "Ann Sample"), ("bob@example.org", "Bob Sample")]
    assert "Bob Sample has no ID number" in said[1] and "Skipped row 4: Tess Tutor" in said[2]
    assert [id for id, _ in read(tmp_path, header + rows.replace("007", ""))] == [
        f"{name}@example.org" for name in ("ann", "bob", "tess")
    ]


def test_every_sheet_of_a_workbook_is_read_or_named(tmp_path):
    header, said = ("id", "name"), []
    first, second = LITHUANIAN
    path = workbook(
        tmp_path,
        A=[header, first],
        B=[header[::-1], second[::-1], first[::-1]],
        C=[("9", "Cat")],
        Old=[header, ("1", "Gone")],
    )
    assert pairs(path, say=said.append) == LITHUANIAN
    for words in (
        "2 students from the sheet 'B'",
        "also in row 2 of the sheet 'A'",
        "sheet 'C': none",
        "'Old': it is hid",
    ):
        assert any(words in line for line in said), words
    with pytest.raises(ValueError, match="2 of the sheet 'A' and 2 of the sheet 'B' have the same id"):
        pairs(workbook(tmp_path, A=[header, first], B=[header, ("007", "Another Sample")]))
    with pytest.raises(ValueError, match="row 2 of the sheet 'A' has #N/A"):
        pairs(workbook(tmp_path, A=[header, ("1", "#N/A")]))


@pytest.mark.parametrize("name", ["José Muñoz", "Irène Sample"])
def test_the_western_code_page_is_offered(tmp_path, name):
    (path := tmp_path / "roster.csv").write_bytes(f"id,name\n1,{name}\n".encode("cp1252"))
    said = []
    try:
        read_roster(path, say=said.append)
    except ValueError as refusal:
        said.append(str(refusal))
    assert f"--encoding cp1252 reads '{name.split()[0]}" in said[0]
    assert read_roster(path, encoding="cp1252")[0].name == name
