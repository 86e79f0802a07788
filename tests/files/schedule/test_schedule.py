import csv
import datetime
import io
import zipfile

import pytest
import xlsxwriter
from hypothesis import given
from hypothesis import strategies as st
from python_calamine import CalamineWorkbook

from boltgui import InputError, LoadCase, Override, Project, check, load
from boltgui.files.formats import export, export_bytes
from boltgui.files.schedule.merging import merge_connections
from boltgui.files.schedule.preview import preview
from boltgui.files.schedule.reading import Choices
from boltgui.files.templates import example
from tests.files.tables.books import CLEAN, HEADER, ROW, faults, read
from tests.joints import joint, random_joint


def workbook(sheets):
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True, "default_date_format": "d-mmm"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for at, cells in rows.items():
                sheet.write_row(at, 0, cells)
    return out.getvalue()


@pytest.mark.parametrize(
    "data",
    [
        CLEAN,
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        CLEAN.encode("utf-16-le"),
        CLEAN.replace("1/2", "½").encode("cp1252"),
        CLEAN.replace(",", ";").replace(".", ","),
        "sep=;\n" + CLEAN.replace(",", ";"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("us,asd", "ｕｓ,ＡＳＤ").replace("A307", "Ａ３０７").replace("0.105", "1.05E-01"),
        f"{HEADER}\n{'-,' * 8}(in),in,in,ksi,ksi,[lb]\n{ROW}000",
        f"Job 12, bolted joints\n\n{HEADER}\n,,,\n{ROW}\n\n",
        f"{HEADER.upper().replace('_', ' ').replace(',', ' , ')}\n{ROW.upper().replace(',', ' , ')}",
        CLEAN.replace("t_1", "t (mm)")
        .replace("0.105", "2.667")
        .replace("vx", "Vx [lb]")
        .replace(",3\n", ",3000\n"),
        CLEAN.replace(",4,1,", ',4 in,"1""",'),
        CLEAN.replace("vx", "vx,notes,qty").replace(",3\n", ",3,see plan,12\n"),
        workbook(
            {
                "Cover": {0: ["Job"]},
                "Joints": {
                    2: HEADER.split(","),
                    4: ["A", "us", "asd", 0.5, "A307", "both", 2, 2, 0.105, 4, 1, 33, 45, 3],
                },
            }
        ),
    ],
    ids=range(16),
)
def test_a_file_as_people_save_it_gives_the_clean_result(data):
    assert read(data).entries == (joint(),)


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Traverse côté étage", "cp1252"),
        ("Узел крепления прогона", "cp1251"),
        ("母屋とクリップの接合部", "cp932"),
    ],
)
def test_a_windows_code_page_is_read_and_named(name, encoding):
    loaded = read(CLEAN.replace("A,us", f"{name},us").encode(encoding))
    assert loaded.entries[0].mark == name
    assert encoding in loaded.notices[0]


def test_marks_stay_text_and_designations_are_read():
    connection = read(CLEAN.replace("A,us", "007,us").replace("0.105", "54 mil")).entries[0]
    assert (connection.mark, connection.ply_2.t) == ("007", 0.0566)


def test_ply_2_is_as_ply_1_where_that_makes_sense():
    row = read(f"{HEADER},hole_1,hole_d_1,hole_2,steel_2,t_2\n{ROW},oversized,0.6,standard,A36,0.25").entries[
        0
    ]
    assert (row.ply_2.width, row.ply_2.t, row.ply_2.steel, row.ply_2.fy, row.ply_2.hole_d) == (
        4,
        0.25,
        "A36",
        None,
        None,
    )


def test_rows_of_one_mark_are_its_load_cases():
    loaded = read(f"{CLEAN}B{ROW[1:]}\n{ROW[:-1]}2\nA,,,,,,,,,,,,,-1\n")
    assert [(each.mark, [(load.case, load.vx) for load in each.loads]) for each in loaded.entries] == [
        ("A", [("1", 3), ("2", 2), ("3", -1)]),
        ("B", [("1", 3)]),
    ]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (CLEAN.replace(",3\n", ',"1,250"\n'), 'row 2, column vx: "1,250" could mean 1250 or 1.25'),
        (CLEAN.replace(",", ";").replace("0.105", "1/8").replace(";3\n", ";1.250\n"), "1250 or 1.25"),
        (CLEAN.replace(",us,", ",,"), "row 2, column units: us or si is required"),
        (CLEAN.replace(",us,", ",,").replace("t_1", "t (in)"), 'column vx: "3" has no unit'),
        (CLEAN.replace("1/2", "2-Jan"), "row 2, column bolt"),
        (CLEAN.replace("asd", ""), "basis is required"),
        (CLEAN.replace("0.105", "-1"), "(t_1): must be greater than zero"),
        (CLEAN.replace("0.105", ""), "(t_1): is required"),
        (CLEAN + ROW.replace("0.105", "0.06"), "row 3, column t_1: it disagrees with row 2"),
        (CLEAN + ROW.replace("both", ""), "row 3, column washers: it disagrees with row 2"),
        (CLEAN + ",,,,,,,,,,,,,9", "row 3 has loads but no mark"),
        (f"{HEADER},uplift\n{ROW},2", "row 2, column uplift: the column is not known"),
        (f"{HEADER},sheer\n{ROW},double", "perhaps shear"),
        (f"{HEADER},Vx\n{ROW},9", "two columns give vx"),
        (f"{HEADER}\n{ROW},5", "it has no header"),
        (CLEAN.replace("vx", "vx (mm)"), "not a unit of force"),
        (
            workbook(
                {
                    "S": {
                        0: HEADER.split(","),
                        1: ["A", "us", "asd", datetime.date(2026, 1, 2), *ROW.split(",")[4:]],
                    }
                }
            ),
            "is a date",
        ),
    ],
    ids=range(17),
)
def test_what_is_ambiguous_is_named_and_never_guessed(data, message):
    assert message in faults(read(data))
    assert read(data).project.connections == ()


@pytest.mark.parametrize(("value", "cause"), [("#DIV/0!", "a spreadsheet error"), ("", "a formula")])
def test_a_broken_formula_is_not_a_blank_load(value, cause):
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, [*HEADER.split(","), "vy"])
        sheet.write_row(1, 0, ROW.split(","))
        sheet.write_formula(1, 14, "=1/0", None, value)
    assert f"row 2, column vy: the cell holds {cause}" in faults(read(out.getvalue()))


def test_the_user_can_settle_each_ambiguity():
    data = f'{HEADER},P,weight\n{ROW.replace(",us,", ",,")[:-1]},"1,250",9'.replace(
        "0.105", '"0,105"'
    ).replace(",vx", ",old")
    loaded = read(data, Choices("us", ",", {14: ("vx", "kip")}, ("weight",)))
    assert loaded.entries == (joint(vx=1.25),)


def test_one_bad_row_does_not_stop_the_others():
    loaded = read(f"{HEADER}\nB{ROW[1:].replace('33', 'x')}\n{ROW}")
    assert ([each.mark for each in loaded.rejected], loaded.project.connections) == (["B"], (joint(),))


def test_two_sheets_need_a_choice():
    data = workbook({name: {0: HEADER.split(","), 1: [name, *ROW.split(",")[1:]]} for name in "AB"})
    with pytest.raises(InputError, match="several sheets"):
        read(data)
    assert read(data, sheet="B").entries[0].mark == "B"


def bomb():
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b"")
        archive.infolist()[0].file_size = 251 * 2**20
    return out.getvalue()


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: HEADER + "\nx" * 100_002, "100,000 rows"),
        (bomb, "once unzipped"),
        (lambda: workbook({"S": {0: HEADER.split(","), 90_000: ["x"] * 16_000}}), "500 columns"),
        (lambda: workbook({"S": {0: HEADER.split(",")}})[:-200], "damaged"),
        (lambda: f'{HEADER}\n"{ROW}\n{ROW}\n', "unclosed quotation mark"),
        (lambda: "", "empty"),
    ],
)
def test_files_that_are_refused_whole(make, cause):
    with pytest.raises(InputError, match=cause):
        read(make())


@given(
    st.sampled_from([CLEAN.encode(), workbook({"S": {0: HEADER.split(","), 1: ROW.split(",")}})]),
    st.floats(0, 1),
    st.integers(0, 20),
    st.binary(max_size=6) | st.text(max_size=6).map(str.encode),
)
def test_any_damage_gives_results_or_a_clear_error(data, where, length, patch):
    at = int(where * len(data))
    try:
        loaded = read(data[:at] + patch + data[at + length :])
        assert all(check(each).status for each in loaded.project.connections)
        assert all(each.messages for each in loaded.rejected)
    except InputError as error:
        assert str(error)


@pytest.mark.parametrize("ending", [".csv", ".xlsx"])
def test_a_round_trip_changes_nothing(ending, tmp_path):
    connections = [random_joint(seed, mark=f"R{seed}").in_units(["us", "si"][seed % 2]) for seed in range(40)]
    connections += [
        joint(mark=mark, description=mark) for mark in ("007", "=1+1", "'=x", "-A", "@B", "1/2", 'é, "中"')
    ]
    connections += [
        joint(
            mark="own", side_1=0.8, hole_d_1=0.55, steel_2="A36", fy_2=None, fu_2=None, ductility_1="limited"
        ),
        joint(
            mark="none",
            loads=[],
            overrides=[Override(limit_state="pull_over", nominal=1.5, reason='tests, "2026"')],
        ),
        joint(
            mark="cases", loads=[LoadCase(case="-W", vy=1, ex=1 / 3), LoadCase(kind="D", vx=1), LoadCase()]
        ),
    ]
    project = Project(connections=[*connections, *example().connections])
    export(project, tmp_path / f"job{ending}")
    assert load(tmp_path / f"job{ending}").connections == project.connections


def test_exports_carry_results_and_no_formulas():
    project = Project(connections=[joint(mark="=1+1", vx=-6)])
    row = next(csv.DictReader(io.StringIO(export_bytes(project, ".csv").decode("utf-8-sig"))))
    assert (row["mark"], row["vx"], row["status"], row["ratio"]) == ("'=1+1", "-6", "fail", "1.13")
    data = export_bytes(project, ".xlsx")
    assert CalamineWorkbook.from_filelike(io.BytesIO(data)).get_sheet_by_index(0).to_python()[1][0] == "=1+1"
    assert b"<f>" not in zipfile.ZipFile(io.BytesIO(data)).read("xl/worksheets/sheet1.xml")


def test_the_blank_template_is_a_schedule_with_no_rows():
    assert read(export_bytes(Project(), ".xlsx")).entries == ()


def test_importing_again_updates_by_mark():
    project = Project(connections=[joint(mark="kept"), joint(t=0.06, vx=1)])
    shown = preview(project, f"{CLEAN}B{ROW[1:]}".encode(), Choices(), None, None)
    assert [each.mark for each in shown.changes] == ["A", "B"]
    assert shown.changes[0].fields[0] == "t_1 0.06 → 0.105"
    assert merge_connections(project, shown.connections).connections == (
        joint(mark="kept"),
        joint(),
        joint(mark="B"),
    )
