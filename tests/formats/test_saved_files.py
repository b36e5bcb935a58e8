"""Files as people save them give the result of the clean file."""

import codecs
import json

import pytest

import lcg

JSON = {
    "variables": {
        "x": {"type": "int", "domain": [[1, 9]], "ann": [{"id": "note", "args": [{"string": "café"}]}]}
    },
    "constraints": [{"id": "int_le", "args": [5, "x"]}],
    "solve": {"method": "minimize", "objective": "x"},
}
CLEAN = {  # each has the optimum 5
    "fzn": "% café\nvar 1..9: x;\nconstraint int_le(5, x);\nsolve minimize x;\n",
    "json": json.dumps(JSON, indent=1, ensure_ascii=False) + "\n",
    "opb": "* #variable= 2 #constraint= 1\n* café\nmin: +5 x1 +7 x2 ;\n+1 x1 +1 x2 >= 1 ;\n",
    "wbo": "* café\nsoft: 99 ;\n[5] +1 x1 >= 1 ;\n[7] +1 x2 >= 1 ;\n-1 x1 -1 x2 >= -1 ;\n",
    "wcnf": "c café\np wcnf 2 3 99\n99 -1 -2 0\n5 1 0\n7 2 0\n",
    "mps": "* café\nROWS\n N c\nCOLUMNS\n x c 2.5\nBOUNDS\n LI b x 2\nENDATA\n",
    "lp": "\\ café\nMinimize\n 2.5 x\nSubject To\n x >= 1.5\nGeneral\n x\nEnd\n",
    "cnf": "c café\np cnf 2 2\n1 2 0\n-1 0\n",
}
SAVINGS = {
    "mark": lambda text: codecs.BOM_UTF8 + text.encode(),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be": lambda text: text.encode("utf-16-be"),
    "latin-1": lambda text: text.encode("latin-1"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "tabs": lambda text: text.replace(" ", "\t").encode(),
    "blank lines": lambda text: ("\n \n" + text.replace("\n", "\n\n")).encode(),
    "no final newline": lambda text: text.rstrip().encode(),
}


@pytest.mark.parametrize("suffix", CLEAN)
def test_every_way_of_saving(tmp_path, suffix):
    for name, save in SAVINGS.items():
        (path := tmp_path / f"mon modèle {name}.{suffix.upper()}").write_bytes(save(CLEAN[suffix]))
        model = lcg.read(path)
        result = model.solve()
        assert (
            result[model.variables] == {"1": False, "2": True} if suffix == "cnf" else result.objective == 5
        ), name


@pytest.mark.filterwarnings("ignore:.*the header declares")
@pytest.mark.parametrize(
    ("text", "optimum"),
    [
        ("min: +5 x1 +7 x2;\n+1 x1 +1 x2>=1;", 5),
        ("min: 5 x1 7 x2 ;\n1 x1\n  1 x2\n >= 1\n;", 5),
        ("* #variable= 1 #constraint= 0\nmin: +5 north +7 south_2 ;\n+1 north +1 south_2 >= 1 ;", 5),
        ("min: +2 x1 +7 x2 +3 x1 +0 x3 ;\n+1 x1 +0 x3 +2 x2 +1 x1 >= 2 ;", 5),
        ("min: ;\n+1 x1 >= 1 ;", 0),
    ],
)
def test_opb_as_people_type_it(tmp_path, text, optimum):
    (tmp_path / "m.opb").write_text(text)
    result = lcg.read(tmp_path / "m.opb").solve()
    assert (result.status, result.objective) == ("optimal", optimum)


def test_python_sees_warnings_unused_variables_and_long_costs(tmp_path):
    (tmp_path / "m.opb").write_text(f"* #variable= 3 #constraint= 0\nmax: {3**90} x1 +1 ~x3 ;\nx1 >= 1 ;")
    with pytest.warns(UserWarning, match="m.opb: the header declares 0 constraints"):
        model = lcg.read(tmp_path / "m.opb")
    assert (sorted(model.variables), model.solve().objective) == (["x1", "x2", "x3"], 3**90 + 1)


@pytest.mark.parametrize("suffix", ["fzn", "json", "opb", "wcnf", "cnf"])
def test_a_truncated_file_is_an_error(tmp_path, suffix):
    """From the end of the header on, in the formats that have one."""
    text = CLEAN[suffix].rstrip()
    for end in range(text.index("\n", text.index("p ") if "cnf" in suffix else 0), len(text)):
        (tmp_path / f"m.{suffix}").write_text(text[:end], encoding="utf-8")
        with pytest.raises(lcg.ModelError):
            lcg.read(tmp_path / f"m.{suffix}")


@pytest.mark.parametrize(
    ("name", "text", "advice"),
    [
        ("data.dzn", "% sizes\nn = 3;\n", "MiniZinc data"),
        ("queens.xml", '<instance format="XCSP3">', "CPMpy"),
        ("sum.smt2", "(set-logic QF_LIA)\n", "pylcg reads FlatZinc, OPB"),
    ],
)
def test_another_format_gets_advice(tmp_path, name, text, advice):
    (tmp_path / name).write_text(text)
    with pytest.raises(lcg.ModelError, match=advice):
        lcg.read(tmp_path / name)
