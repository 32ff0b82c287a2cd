"""From a platform's own files to marks that it can take back. The people and the files are made up."""

import json
import unicodedata
import zipfile

import pytest
from assignments import answered, files, rows

from rcteach.cli import main
from rcteach.deliver.coursework import handins

PEOPLE = {"01": "Rūta Bandytė", "02": "Їжак Приклад", "03": "Kim Madeup", "04": "Kim Madeup", "05": "Lou Absent"}
QUESTIONS = ["--exercises", "steel-ratio", "yield-force"]
WORKSHEET = (
    '\ufeffIdentifier,"Full name","Email address",Status,Grade,"Maximum Grade","Grade can be changed",'
    '"Last modified (grade)","Feedback comments"\r\n'
    '"Participant 12","Їжак Приклад",s02@example.org,"Submitted, late",{1},10.00,Yes,-,"=Two\r\n""lines"""\r\n'
    '"Participant 11","Rūta Bandytė",S01@example.org,Submitted,{0},10.00,Yes,-,\r\n'
    '"Participant 13","Kim Madeup",s03@example.org,Submitted,{2},10.00,Yes,-,\n'
    '"Participant 14","Kim Madeup",s04@example.org,Submitted,{3},10.00,Yes,-,\r\n'
    '"Participant 15","Lou Absent",s05@example.org,"No submission",,10.00,Yes,-,\r\n'
    '"Participant 16","New Comer",new@example.org,"No submission",,10.00,Yes,-,'
)
CANVAS = (
    "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (76),Beams (77),Current Score\n,,,,,,Manual Posting,\n"
    "    Points Possible,,,,,5.00,3.00,(read only)\n"
    '"Bandytė, Rūta",901,01,rb,A,4.00,{0},80.00\n"Приклад, Їжак",902,02,ip,A,EX,{1},\n'
    '"Madeup, Kim",903,03,km,A,,{2},\n"Madeup, Kim",904,04,km2,A,,{3},\n"Absent, Lou",905,05,la,A,,,\n'
    '"Student, Test",999,,tester,A,,,\n'
)
EMPTY = ("",) * 4


def wrong(right):
    return 2 * right


def start(tmp_path, roster=None):
    roster = roster or '\ufeff"First name","Last name","ID number","Email address"\n' + "".join(
        f"{name.replace(' ', ',')},{id},s{id}@example.org\n" for id, name in PEOPLE.items()
    )
    (tmp_path / "roster.csv").write_bytes(roster.encode())
    assert (
        main(["assign", str(tmp_path / "roster.csv"), "--out", str(tmp_path / "work"), "--seed", "s", *QUESTIONS]) == 0
    )
    changes = {"01": (), "02": (wrong,), "03": (wrong, wrong), "04": ()}
    return {id: answered(tmp_path / "work", id, *change) for id, change in changes.items()}


def mark(tmp_path, contents, gradebook=None, *options):
    with zipfile.ZipFile(tmp_path / "in.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in contents.items():
            archive.writestr(name, content)
    if gradebook is not None:
        (tmp_path / "book.csv").write_bytes(gradebook.encode() if isinstance(gradebook, str) else gradebook)
        options = ("--gradebook", str(tmp_path / "book.csv"), *options)
    return main(["mark", str(tmp_path / "in.zip"), "--assignment", str(tmp_path / "work"), *options])


def results(tmp_path):
    return {row["id"]: (row["status"], row["score"], row["note"]) for row in rows(tmp_path / "work" / "grades.csv")}


def filled(tmp_path):
    return (tmp_path / "work" / "gradebook-filled.csv").read_bytes()


def moodle(books, name=PEOPLE.get):
    return {f"{name(id)}_1{id[1]}_assignsubmission_file/work.ipynb": book for id, book in books.items()}


CLEAN = {
    "01": ("marked", "2", ""),
    "02": ("marked", "1", ""),
    "03": ("marked", "0", ""),
    "04": ("marked", "2", ""),
    "05": ("missing", "", ""),
}


def test_a_whole_round_with_moodle(tmp_path, capsys):
    books = start(tmp_path)
    contents = {
        "Rūta Bandytė_11_assignsubmission_file/01_Rūta-Bandytė.ipynb": books["01"],
        "Rūta Bandytė_11_assignsubmission_file/working.pdf": "%PDF",
        "Rūta Bandytė_11_assignsubmission_file/Thumbs.db": "",
        unicodedata.normalize("NFD", "Їжак Приклад_12_assignsubmission_file_/02_Їжак-Приклад (1).ipynb"): books["02"],
        "Kim Madeup_13_assignsubmission_file_final.ipynb": books["03"],
        "Kim Madeup_14_assignsubmission_file/04_Kim-Madeup.ipynb.json": books["04"],
        "__MACOSX/._final.ipynb": "",
    }
    assert mark(tmp_path, contents, WORKSHEET.format(*EMPTY)) == 0
    assert results(tmp_path) == CLEAN
    assert filled(tmp_path) == WORKSHEET.format("10.00", "5.00", "0.00", "10.00").encode()
    assert (tmp_path / "book.csv").read_bytes() == WORKSHEET.format(*EMPTY).encode()
    said = capsys.readouterr().out
    assert "row 7, New Comer, is not in this assignment" in said and "1 × .pdf" in said and "nobody" not in said
    with zipfile.ZipFile(tmp_path / "work" / "moodle-feedback.zip") as archive:
        pages = {name.split("_", 1)[1]: archive.read(name).decode() for name in archive.namelist()}
    assert len(pages) == 4
    for id in books:
        assert f"Feedback for {PEOPLE[id]} ({id})" in pages[f"1{id[1]}_assignsubmission_file/feedback.html"]


def canvas(books):
    names = {"01": "bandytėrūta_", "02": "прикладїжак_LATE_", "03": "madeupkim_", "04": "madeupkim_"}
    return {f"{names[id]}9{id}_55{id}_{id}_Coursework-1.ipynb": book for id, book in books.items()}


def test_a_whole_round_with_canvas(tmp_path, capsys):
    contents = canvas(start(tmp_path, CANVAS.format(*EMPTY)))
    before = files(tmp_path / "work")
    assert mark(tmp_path, contents, CANVAS.format(*EMPTY)) == 1 and files(tmp_path / "work") == before
    assert "--grade-column with one of 'Quiz (76)', 'Beams (77)'" in capsys.readouterr().err
    assert mark(tmp_path, contents, CANVAS.format(*EMPTY), "--grade-column", "beams") == 0
    assert results(tmp_path) == CLEAN and not (tmp_path / "work" / "moodle-feedback.zip").exists()
    assert filled(tmp_path) == CANVAS.format("3.00", "1.50", "0.00", "3.00").encode()
    assert mark(tmp_path, contents, CANVAS.format("1.00", "EX", '""', "N/A"), "--grade-column", "77") == 0
    assert filled(tmp_path) == CANVAS.format("3.00", "EX", '"0.00"', "N/A").encode()
    said = capsys.readouterr().out
    assert "had 1.00, and now has 3.00" in said and "is 'EX', and stays so; the mark is 1.50" in said


def test_blackboards_receipts_are_no_trouble(tmp_path):
    roster = '"Last Name","First Name","Username","Student ID"\n' + "".join(
        f"{','.join(name.split()[::-1])},user{id},{id}\n" for id, name in PEOPLE.items()
    )
    contents = {}
    for id, book in start(tmp_path, roster).items():
        attempt = f"Week 3_user{id}_attempt_2030-03-01-10-00-00"
        contents |= {f"{attempt}.txt": "Name: …", f"{attempt}_mine.ipynb": book}
    assert mark(tmp_path, contents) == 0 and results(tmp_path) == CLEAN


@pytest.mark.parametrize(
    "path",
    [
        "Їжак Приклад_12_assignsubmission_file/01_Rūta-Bandytė.ipynb",
        "Їжак Приклад_12_assignsubmission_file_01_Rūta-Bandytė.ipynb",
        "прикладїжак_902_5502_01_Rūta-Bandytė.ipynb",
        "someone_902_5502_02_Їжак-Приклад-1.ipynb",
        "Submitted files/Приклад, Їжак/Week 3/Version 1/01_Rūta-Bandytė.ipynb",
        "01_Rūta-Bandytė - Їжак Приклад.ipynb",
        "s02@example.org/work.ipynb",
        unicodedata.normalize("NFD", "late\\02_Їжак-Приклад (2).ipynb"),
    ],
)
def test_a_notebook_under_anothers_name_credits_nobody(tmp_path, path):
    assert mark(tmp_path, {path: start(tmp_path)["01"]}) == 0
    first, second, *_ = results(tmp_path).values()
    assert first[:2] == ("missing", "") and "under another name" in first[2]
    assert second[:2] == ("unusable", "") and "is the notebook of 01" in second[2]


def test_namesakes_who_swap_notebooks_are_told_apart_by_the_worksheet(tmp_path):
    books = start(tmp_path)
    assert mark(tmp_path, moodle({"03": books["04"]}), WORKSHEET.format(*EMPTY)) == 0
    assert [results(tmp_path)[id][0] for id in ("03", "04")] == ["unusable", "missing"]


def test_a_newcomer_who_hands_in_a_friends_notebook_earns_the_friend_nothing(tmp_path, capsys):
    contents = {"New Comer_16_assignsubmission_file/01_Rūta-Bandytė.ipynb": start(tmp_path)["01"]}
    assert mark(tmp_path, contents, WORKSHEET.format(*EMPTY)) == 0
    assert filled(tmp_path) == WORKSHEET.format(*EMPTY).encode() and "belong to nobody" in capsys.readouterr().out


def test_what_else_a_student_may_send(tmp_path):
    books = start(tmp_path)
    contents = {
        "Rūta Bandytė_11_assignsubmission_file/work.pdf": "%PDF",
        "Їжак Приклад_12_assignsubmission_file/work.zip": "PK",
        "Kim Maiden_13_assignsubmission_file/work.ipynb": books["03"],
        "../../04_Kim-Madeup.ipynb": books["04"],
    }
    assert mark(tmp_path, contents) == 0
    found = list(results(tmp_path).values())
    assert [status for status, _, _ in found] == ["unusable", "unusable", "marked", "marked", "missing"]
    assert "no notebook, only" in found[0][2] and "an archive" in found[1][2] and "'Kim Maiden'" in found[2][2]
    assert not list(tmp_path.parent.glob("*.ipynb"))


def test_the_folder_of_the_whole_class_may_have_a_persons_name(tmp_path):
    contents = {f"Lou Absent/{name}": book for name, book in moodle(start(tmp_path)).items()}
    assert mark(tmp_path, contents) == 0 and results(tmp_path) == CLEAN


def test_names_in_utf_8_that_an_archive_does_not_declare(tmp_path):
    name = "01_Rūta-Bandytė.ipynb".encode()
    mark(tmp_path, {"x" * len(name): start(tmp_path)["01"]})
    (tmp_path / "in.zip").write_bytes((tmp_path / "in.zip").read_bytes().replace(b"x" * len(name), name))
    assert main(["mark", str(tmp_path / "in.zip"), "--assignment", str(tmp_path / "work")]) == 0
    assert results(tmp_path)["01"] == CLEAN["01"]


@pytest.mark.parametrize(("limit", "cause"), [("MOST_FILES", "more than 3 files"), ("LARGEST_ARCHIVE", "unpack to")])
def test_an_archive_beyond_a_limit_is_refused(tmp_path, monkeypatch, capsys, limit, cause):
    monkeypatch.setattr(handins, limit, 3)
    assert mark(tmp_path, moodle(start(tmp_path))) == 1 and cause in capsys.readouterr().err
    assert not (tmp_path / "work" / "grades.csv").exists()


def test_a_damaged_member_costs_only_itself(tmp_path, capsys):
    mark(tmp_path, moodle(start(tmp_path)))
    whole, command = (tmp_path / "in.zip").read_bytes(), ["mark", str(tmp_path / "in.zip"), "--assignment"]
    (tmp_path / "in.zip").write_bytes(whole[:200] + bytes(50) + whole[250:])
    assert main([*command, str(tmp_path / "work")]) == 0
    assert "damaged inside" in results(tmp_path)["01"][2] and results(tmp_path)["02"] == CLEAN["02"]
    (tmp_path / "in.zip").write_bytes(whole[:-100])
    assert main([*command, str(tmp_path / "work")]) == 1 and "not a whole .zip" in capsys.readouterr().err


def test_with_a_plain_roster_only_unique_names_and_uploads_match(tmp_path, capsys):
    books = start(tmp_path, "id,name\n" + "".join(f"{id},{name}\n" for id, name in PEOPLE.items()))
    assert mark(tmp_path, {f"{id}.ipynb": book for id, book in books.items()}, WORKSHEET.format(*EMPTY)) == 0
    assert filled(tmp_path) == WORKSHEET.format("10.00", "5.00", "", "").encode()
    said = capsys.readouterr().out
    assert "row 4, Kim Madeup, shares their name" in said and "04 Kim Madeup has a mark, but no row" in said
    assert mark(tmp_path, moodle(books), WORKSHEET.format(*EMPTY)) == 0
    assert filled(tmp_path) == WORKSHEET.format("10.00", "5.00", "0.00", "10.00").encode()


def test_a_name_does_not_overrule_an_address_nor_a_mark_a_lock(tmp_path, capsys):
    other = WORKSHEET.replace("S01@", "other@").replace("{1},10.00,Yes", "{1},10.00,No")
    assert mark(tmp_path, moodle(start(tmp_path)), other.format(*EMPTY)) == 0
    assert filled(tmp_path) == other.format("", "", "0.00", "10.00").encode()
    said = capsys.readouterr().out
    assert "has the name of 01, but is known as other@example.org" in said and "is locked" in said


def test_blind_marking_goes_by_the_uploads(tmp_path):
    sheet = "Identifier,Status,Grade,Maximum grade\n" + "".join(
        f"Participant 1{n + 1},,{{{n}}},2.00\n" for n in range(4)
    )
    assert mark(tmp_path, moodle(start(tmp_path), lambda id: "Participant"), sheet.format(*EMPTY)) == 0
    assert filled(tmp_path) == sheet.format("2.00", "1.00", "0.00", "2.00").encode() and results(tmp_path) == CLEAN


@pytest.mark.parametrize(
    ("delimiter", "encoding", "grade"), [(",", "utf-8", '"7,50"'), (";", "cp1257", "7,50"), ("\t", "utf-16", "7,50")]
)
def test_a_worksheet_in_another_language_keeps_its_encoding_and_decimal_comma(tmp_path, delimiter, encoding, grade):
    sheet = 'Nr|Vardas|Paštas|Būsena|Balas|Daugiausia\nDalyvis11|Rūta Bandytė|s01@example.org||{}|"7,50"\n'
    sheet = sheet.replace("|", delimiter)
    options = ("--grade-column", "Balas", "--encoding", encoding)
    assert mark(tmp_path, moodle(start(tmp_path)), sheet.format("").encode(encoding), *options) == 0
    assert filled(tmp_path) == sheet.format(grade).encode(encoding)


@pytest.mark.parametrize(
    ("sheet", "cause"),
    [
        ("id,name\n1,A\n", "neither a Moodle"),
        (WORKSHEET.replace("Maximum Grade", "Scale"), "on a scale"),
        (WORKSHEET.replace("10.00", ""), "highest grade"),
        (CANVAS.replace(" (76)", "").replace("3.00", "0.00"), "number above 0"),
        ("PK\x03\x04", "a workbook"),
    ],
    ids=lambda value: value[:15],
)
def test_a_gradebook_that_cannot_be_filled_is_refused(tmp_path, capsys, sheet, cause):
    assert mark(tmp_path, moodle(start(tmp_path)), sheet.format(*EMPTY)) == 1 and cause in capsys.readouterr().err


@pytest.mark.parametrize("status", ["Status", "Būsena|Grupė"])
def test_blind_marking_locks_and_drafts_in_another_language(tmp_path, capsys, status):
    group = "|A" * status.count("|")
    sheet = (
        f"ID|{status}|Bewertung|Bestwertung|Bewertung kann geändert werden|Zuletzt geändert\n"
        f"Teilnehmer/in11|Zur Bewertung abgegeben{group}|{{}}|100,000|Ja|-\n"
        f"Teilnehmer/in12|Entwurf (nicht abgegeben){group}|{{}}|100,000|Ja|-\n"
        f"Teilnehmer/in13|Zur Bewertung abgegeben – 3 Tage später{group}|{{}}|100,000|Ja|-\n"
        f"Teilnehmer/in14|Zur Bewertung abgegeben - Bewertet{group}|{{}}|100,000|Nein|-\n"
    ).replace("|", ";")
    contents = moodle(start(tmp_path), lambda id: "Teilnehmerin")
    assert mark(tmp_path, contents) == 0 and results(tmp_path) == CLEAN
    assert mark(tmp_path, contents, sheet.format(*EMPTY), "--grade-column", "Bewertung") == 0
    assert filled(tmp_path) == sheet.format("100,000", "50,000", "0,000", "").encode()
    notes, said = [note for _, _, note in results(tmp_path).values()], capsys.readouterr().out
    assert "Entwurf" in notes[1] and "3 Tage" in notes[2] and notes[0] == notes[3] == ""
    assert "Teilnehmer/in14, is locked" in said and "filled.csv, and after it" in said and "fresh worksheet" in said


def test_moodles_drafts_and_late_work_are_marked_and_listed(tmp_path, capsys):
    sheet = WORKSHEET.replace("Submitted, late", "Submitted for grading - 3 days late").replace("10.00", "100.000")
    sheet = sheet.replace("Submitted,{0}", "Draft (not submitted),{0}")
    assert mark(tmp_path, moodle(start(tmp_path)), sheet.format("", "50.000", "", "")) == 0
    assert filled(tmp_path) == sheet.format("100.000", "50.000", "0.000", "100.000").encode()
    said = capsys.readouterr().out
    assert "Bandytė: marked (Moodle's status is 'Draft" in said and "3 days late" in said and " had " not in said


def test_canvas_anonymous_grading_is_named_as_the_cause(tmp_path, capsys):
    books = start(tmp_path, CANVAS.format(*EMPTY))
    contents = {"anon_aB3x9_7001_cw.ipynb": books["01"], "LATE_anon_901_7002_cw.ipynb": books["02"]}
    assert mark(tmp_path, contents, sheet := CANVAS.format(*["N/A"] * 4), "--grade-column", "77") == 0
    assert [results(tmp_path)[id] for id in ("01", "02")] == [CLEAN["01"], CLEAN["02"]]
    said = capsys.readouterr().out
    assert "anonymous grading" in said and "Canvas's word:\n  02\n" in said and filled(tmp_path) == sheet.encode()


def test_a_notebook_saved_as_text_is_marked(tmp_path):
    assert mark(tmp_path, {"01_Rūta-Bandytė.txt": start(tmp_path)["01"]}) == 0
    assert results(tmp_path)["01"] == CLEAN["01"]


def test_a_student_who_gains_an_id_number_gets_no_second_notebook(tmp_path, capsys):
    path, header = tmp_path / "roster.csv", "First name,Last name,ID number,Email address\n"
    for number in ("", "77"):
        path.write_text(f"{header}Kim,Madeup,{number},kim@example.org\n")
        assert main(["assign", str(path), "--out", str(tmp_path / "work"), "--seed", "s", *QUESTIONS]) == 0
    assert len(json.loads((tmp_path / "work" / "assignment.json").read_bytes())["students"]) == 1
    assert "77 Kim Madeup is there as kim@example.org" in capsys.readouterr().out
