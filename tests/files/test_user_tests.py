import pytest

from boltgui.evidence.specimens import SOURCES, all_rows
from boltgui.files.user_tests import read_tests
from boltgui.model.about import resource


def test_a_bad_row_of_the_users_tests_is_named_and_the_rest_load(tmp_path):
    rows = [
        "T1;si;single;none;12;1,5;420;80;40;15,2;bearing",
        "T2;si;single;none;12;abc;420;80;40;15;bearing",
        "T3;si;single;none;12;1,5;420;80;4;15;bearing",
    ]
    (tmp_path / "own.csv").write_text(
        "\n".join(["id;units;shear;washers;d;t;fu;width;end;p_ult;mode", *rows])
    )
    tests, bad, _ = read_tests(tmp_path / "own.csv")
    assert [(each.id, each.p_ult) for each in tests] == [("T1", 15200)]
    assert [each.split(":")[0] for each in bad] == ["row 3, column t", "row 4, column end"]


@pytest.mark.parametrize("name", SOURCES)
def test_the_shipped_specimens_load_as_a_users_file_would(name):
    tests, bad, _ = read_tests(resource(f"specimens/{name}.csv"))
    shipped = [each._replace(source=tests[0].source) for each in all_rows() if each.source == SOURCES[name]]
    assert (tests, bad) == (shipped, [])


def test_the_users_tests_may_end_in_a_total(tmp_path):
    path = tmp_path / "own.csv"
    path.write_text(
        "id,units,shear,washers,d,t,fu,width,end,p_ult,mode\n"
        "T1,si,single,none,12,1.5,420,80,40,15,bearing\nTotal,,,,,,,,,15,"
    )
    tests, bad, _ = read_tests(path)
    assert ([each.id for each in tests], bad) == (["T1"], [])
