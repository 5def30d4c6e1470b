import random

import pytest

from tests.support import ROOT
from windlex import CaseError
from windlex._files.maxima_file import load_annual_maxima

EXAMPLE = ROOT / "examples" / "annual-maxima.csv"
VALUES = [25.3, 31.0, 27.8, 22.4, 29.9, 24.1, 35.6, 26.2, 23.7, 28.5, 30.2, 21.9]
DIRECTIONS = [270, 40, 310, 180, 250, 90, 360, 220, 200, 130, 290, 10]
# By the definitions of the mile, the foot and the nautical mile.
SIZES = {"m/s": 1, "mph": 0.44704, "km/h": 1 / 3.6, "kn": 1852 / 3600, "ft/s": 0.3048}


def sheet(header, row, footer=""):
    """y is the year, v the speed, c that with a decimal comma, d a direction and n a counter."""
    rows = (
        row.format(y=1960 + n, v=v, c=f"{v:g}".replace(".", ","), d=d, n=n, w=round(v * 1.4, 1))
        for n, (v, d) in enumerate(zip(VALUES, DIRECTIONS, strict=True), 1)
    )
    return "".join(f"{line}\n" for line in (header, *rows, footer) if line)


CLEAN = sheet("year,speed [mph]", "{y},{v}")
ONE_COLUMN = sheet("speed [mph]", "{v}")


@pytest.fixture
def load(tmp_path):
    def read(content, **keywords):
        path = tmp_path / "record.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return load_annual_maxima(path, **keywords)

    return read


def check(record, unit, *codes):
    assert record.speeds == pytest.approx([value * SIZES[unit] for value in VALUES])
    assert (record.unit, *(notice.code for notice in record.notices)) == (unit, *codes)


def test_the_example():
    record = load_annual_maxima(EXAMPLE)
    assert (record.column, record.unit, record.notices) == ("speed [mph]", "mph", ())
    assert len(record.speeds) == 33
    assert record.speeds[1954 - 1945] == pytest.approx(78 * SIZES["mph"])


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_any_encoding(load, encoding, newline):
    text = sheet("Année;Vitesse (km/h);Direction (°)", "{y};{c};{d}").replace("\n", newline)
    check(load(text.encode(encoding)), "km/h")


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("year;speed [mph]", "{y};{c}"),
        ("year\tspeed [mph]", "{y}\t{c}"),
        ("year speed [mph]", "{y} {v}"),
        ("year speed [mph]", "{y} {c}"),
        ("Year Max speed (mph)", "{y} {v}"),
        ("Year   Max speed, mph   Dir\n-----------", "  {y}   {v}    {d}"),
        ("| year | speed mph |\n|---|---|", "| {y} | {v} |"),
        ("sep=;\nyear;speed_mph", "{y};{c}"),
        ("  YEAR , SPEED_MPH ", " {y} ,\xa0{v} "),
        ('"year","Speed\n(mph)"', '"{y}","{c}"'),
        ("Annual maxima,,\n,,\nyear,maxSpeedMph,", "{y},{v},\n,,\n"),
        ("Station,13743\nHeight,10\nyear,speed (miles per hour)", "{y},{v}"),
        ("Winds of 1961 to 1972\nyear speed_mph", "{y} {v}"),
        ('# a "quote; and, more\nyear,speed_mph', "{y},{v} # note\n# 1900,50"),
        ("# year,speed_mph", "{y},{v}"),
        ("year,speed\n,mph", "{y},{v}"),
        ("year,speed [mph]\n-,-", "{y},{v}"),
        ("year,speed,unit", "{y},{v},mph"),
        ("year,speed", "{y},{v} mph"),
        ("year,Max 10 min speed (mph)", "{y},{v}"),
        ("", "{y} {v} mph"),
        ("", "{v}MPH"),
        ("Largest speed (mph)", "{v}"),
        ("Largest speed (mph)", "{c}"),
        ("Speed, mph", "{c}"),
        ("speed_mph,year", "{v},{y}"),
        (",year,speed_mph", "{n},{y},{v}"),
        ("#,year,speed_mph", "{n},{y},{v}"),
        ("station,date,gust direction,gust mph,height", "Media,{y}-03-0{n},{d},{v},10"),
        ("season,speed_mph", "{y}/62,{v}"),
        ("year,date,speed_mph", "{y},1/1/1961,{v}"),
        ("year,month,speed_mph", "{y},3,{v}"),
    ],
)
def test_any_layout(load, header, row):
    check(load(sheet(header, row)), "mph")


@pytest.mark.parametrize(
    "row", ["{v}", "{c}", "{y},{v}", "{v},{y}", "{y};{c}", "{y} {c}", "{n},{v}", "{y},{d},{v}"]
)
def test_no_header(load, row):
    check(load(sheet("", row)), "m/s", "assumed_unit")
    check(load(sheet("", row), unit="Knots"), "kn")


@pytest.mark.parametrize(
    ("header", "unit"),
    [
        ("Speed (km/h)", "km/h"),
        ("speed_km_h", "km/h"),
        ("v kph", "km/h"),
        ("gust_kts", "kn"),
        ("speed_ms", "m/s"),
        ("U at 10 m [m s-1]", "m/s"),
        ("Year max, ft/s", "ft/s"),
    ],
)
def test_the_unit_in_the_header(load, header, unit):
    check(load(sheet(f"year;{header}", "{y};{v}")), unit)


@pytest.mark.parametrize("footer", ["Mean,27.2\nMax,35.6", "Total,1800", "Source: the airport"])
def test_a_summary_is_not_a_year(load, footer):
    check(load(f"{CLEAN}\n{footer}"), "mph", "rows_ignored")
    check(load(sheet("label,speed_mph", "row,{v}", footer)), "mph", "rows_ignored")
    check(load(ONE_COLUMN + footer), "mph", "rows_ignored")


@pytest.mark.parametrize("gap", ["", "NA", "#N/A", "-"])
def test_a_year_without_a_speed_is_named(load, gap):
    record = load(CLEAN.replace("1961,", f"1959,{gap}\n1961,") + f"1980,{gap}")
    check(record, "mph", "years_skipped")
    assert "1959, 1980" in record.notices[0].message


@pytest.mark.parametrize("column", ["mean (mph)", " MEAN ", "3", 3])
def test_a_column_is_chosen(load, column):
    check(load(sheet("year,gust (mph),Mean (mph)", "{y},{w},{v}"), column=column), "mph")


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "empty"),
        ("year,speed\n", "no row holds a number"),
        (b"PK\x03\x04\0\0", "save the sheet as CSV"),
        (b"\xd0\xcf\x11\xe0\0", "save the sheet as CSV"),
        (b"\x89PNG\0\0", "not a text file"),
        pytest.param("1\n" * 5_000_001, "over 5,000,000 rows", id="huge"),
        (sheet("year,Albany,Hartford", "{y},{v},{w}"), "column: .*'Albany' or 'Hartford'"),
        (sheet("year,max 1 hour,max 3 s", "{y},{v},{w}"), "choose the column"),
        (sheet("", "{y},{v},{w}"), "could be 2 or 3"),
        (sheet("", "{y}"), r"1 \(years\)"),
        (sheet("", "{y},{n}"), r"2 \(a counter\)"),
        (sheet("year,direction", "{y},{d}"), r"direction \(directions\)"),
        (sheet("year,speed", "1961,{v}"), "row 3, column 'year': .*1961 is also on row 2"),
        (sheet("date,speed", "1961-{n:02}-01,{v}"), "at least 10 years, not 1"),
        (sheet("month,speed", "{n},{v}"), "months without years"),
        (sheet("year,speed,note", "{y},{c}"), "tenths cut off"),
        (sheet("Converted from mph", "{v}"), "mentions mph"),
        (",".join(map(str, VALUES)), "only row 1 holds data"),
        (sheet("year,speed", "{y},{c}"), "row 2: 3 cells.*decimal comma"),
        (sheet("", "{c}5").replace("315", "31,05"), "decimals or a second column"),
        (sheet("year,speed [mph]", "{y},{v} km/h"), "row 2, .*km/h and mph conflict"),
        (sheet("year,speed", "{y},{v}", "1980,60 mph"), "only some rows have a unit"),
        (sheet("year,speed (0.1 m/s)", "{y},{v}"), "not like tenths"),
        (sheet("year,speed cm/s", "{y},{v}"), "'cm/s' is not a unit"),
        (sheet("year,speed (mhp)", "{y},{v}"), "'mhp' is not a known unit"),
        (sheet("Maxima in knots\nyear,speed", "{y},{v}"), "mentions kn"),
        (CLEAN.replace("27.8", "0"), r"row 4, column 'speed \[mph\]': .*marks a gap"),
        (sheet("year,speed", "{y},{v}", "1980,99.9"), "row 14: 99.9 .*marks a gap"),
        (CLEAN.replace("27.8", "27.8*"), r"row 4, .*expected a speed, not '27.8\*'"),
        (ONE_COLUMN.replace("25.3", "2S"), "row 2, .*not '2S'"),
        (ONE_COLUMN.replace("25.3", "about 25"), "row 2, .*not 'about 25'"),
        (CLEAN.replace("1963,", '1963,"'), "row 4: a quotation mark"),
        (CLEAN.replace("1963,", "1963 "), "row 4, .*not separated"),
        (CLEAN + ",27.2", "row 14, column 'year': expected a year"),
        (CLEAN + "Design,40", "row 14, column 'year': expected a year"),
        (ONE_COLUMN + "27.217", "row 14, .*the mean of the rows above"),
        (ONE_COLUMN + "Mean\n27.2", "row 14, .*not 'Mean'"),
        (sheet("year speed dir", "{y} {v} {d}", "1980 40"), "row 14: a cell is missing"),
        ("year,speed\n1961,25\n1962,27", "at least 10 years, not 2"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_an_unclear_file_is_refused(load, content, words):
    with pytest.raises(CaseError, match=rf"record\.csv: .*{words}"):
        load(content)


@pytest.mark.parametrize(
    ("keywords", "words"),
    [
        ({"unit": "km/h"}, "unit: km/h conflicts with the header"),
        ({"unit": "kg"}, "unit: unknown unit 'kg'"),
        ({"column": "year"}, "column: 'year' holds years"),
        ({"column": "sped mph"}, r"did you mean 'speed \[mph\]'"),
    ],
)
def test_a_bad_argument_is_refused(load, keywords, words):
    with pytest.raises(CaseError, match=words):
        load(CLEAN, **keywords)


def test_full_width_digits(load):
    check(load(CLEAN.replace("25.3", "\uff12\uff15\uff0e\uff13")), "mph")


def test_a_missing_file_is_refused(tmp_path):
    with pytest.raises(CaseError, match=r"absent\.csv: cannot be read"):
        load_annual_maxima(tmp_path / "absent.csv")


def test_a_damaged_file_is_read_or_refused_but_never_crashes(load):
    generator = random.Random(0)
    texts = [CLEAN, ONE_COLUMN, sheet("", "{y} {c}"), sheet("a;b", "{y};{c}"), "sep=,\n1,2\n"]
    for _ in range(300):
        characters = list(generator.choice(texts))
        for _ in range(generator.randint(1, 6)):
            characters[generator.randrange(len(characters))] = generator.choice('\n\t ,;"#-e9(²')
        try:
            speeds = load("".join(characters)).speeds
        except CaseError:
            continue
        assert all(1 <= speed <= 200 for speed in speeds)
