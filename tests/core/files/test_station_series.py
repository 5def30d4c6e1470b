"""Stations' own files: scaled units, codes for gaps, and a row for each month, day or hour."""

from datetime import date, timedelta

import pytest

from tests.table_support import WORKBOOKS, save
from windlex import CaseError, load_annual_maxima, load_case
from windlex._files.maxima import read_maxima

KNOT = 1852 / 3600
PEAKS = dict(zip(range(2001, 2013), [54, 64, 58, 56, 57, 53, 78, 61, 60, 73, 51, 66], strict=True))
DAYS = [date(2001, 1, 1) + timedelta(n) for n in range(4383)]
MONTHS = [day for day in DAYS if day.day == 1]


def gust(day):
    """Each year's storm comes on 1 March."""
    return PEAKS[day.year] if (day.month, day.day) == (3, 1) else 20 + day.toordinal() % 23


def series(header, row, days=DAYS, value=gust):
    return "\n".join([header, *(row.format(d=day, v=value(day)) for day in days)])


def yearly(header, row):
    return series(header, row, [date(year, 3, 1) for year in PEAKS])


@pytest.fixture
def load(tmp_path):
    def read(content, **keywords):
        (tmp_path / "station.txt").write_text(content, "utf-8")
        return read_maxima(tmp_path / "station.txt", **keywords)

    return read


def check(record, size, *codes, peaks=None):
    assert record.speeds == pytest.approx([each * size for each in peaks or PEAKS.values()])
    assert [notice.code for notice in record.notices] == list(codes)


@pytest.mark.parametrize(
    ("header", "row", "days"),
    [
        ("date,rain,gust (kn)", "{d},1.5,{v}", DAYS),
        ("Datum;Böe [kn]", "{d:%d.%m.%Y};{v},0", DAYS),
        ("DATE,gust_kn", '"{d:%m/%d/%Y}","{v}"', DAYS),
        ("date,gust_kn", "{d:%m/%d/%Y},{v}", MONTHS),
        ("date,gust_kn", "{d:%d-%b-%y},{v}", MONTHS),
        ("date,gust_kn", "{d:%y/%m/%d},{v}", DAYS),
        ("Month,gust_kn", "{d:%b-%y},{v}", MONTHS),
        ("Дата;Порыв, узлы", "{d:%d.%m.%y};{v}", MONTHS),
        ("", "{d:%Y %m %d} 00 5 kn\n{d:%Y %m %d} 12 {v} kn", DAYS),
        ("Kew\n日付,gust(kn),gust(kn),gust(kn)\n,,dir,\n,,,flag", "{d},{v},N,8", MONTHS),
        ("month,gust_kn", "{d:%Y-%m},{v}", MONTHS[::-1]),
        ("year,month,rain (mm),gust_kn", "{d:%Y},{d:%b},3,{v}", MONTHS),
        ("STATIONS_ID;MESS_DATUM;FX [kn];eor", "  1975;{d:%Y%m%d};  {v};eor", DAYS),
        ("#YY  MM DD hh mm WDIR GST\n#yr  mo dy hr mn degT kn", "{d:%Y %m %d} 12 50 270 {v}", DAYS),
        ("time,gust_kn", "{d} 00:00,5\n{d}T12:00:00Z,{v}", DAYS),
        ("# STN,YYYYMMDD,HH,gust_kn\n#", "260,{d:%Y%m%d},1,5\n260,{d:%Y%m%d},13,{v}", DAYS),
        (
            "Station Name: Example\nStation Height: 71 M\nLatitude:53.4 ,Longitude: -6.2\n\n"
            "date: - 00 to 00 utc\nhg: - Highest Gust (knot)\n\ndate,ind,hg",
            "{d:%d-%b-%Y},0,{v}",
            DAYS,
        ),
    ],
)
def test_each_years_largest_is_taken(load, header, row, days):
    check(load(series(header, row, days)), KNOT, "maxima_from_series")


@pytest.mark.parametrize("kind", WORKBOOKS)
def test_a_column_for_each_month(tmp_path, kind):
    rows = [[year, *(gust(day) for day in MONTHS if day.year == year)] for year in PEAKS]
    header = ["Year", *(f"{day:%b}" for day in MONTHS[:12])]
    path = save(tmp_path, kind, [["Opened in", 1990]], [["Year", *range(1, 13)], *rows])
    check(load_annual_maxima(path, unit="kn"), KNOT, "maxima_from_series")
    path = save(tmp_path, kind, [[*header, "Annual"], *([*row, max(row[1:])] for row in rows)])
    with pytest.raises(CaseError, match=r"'Jan', .*'Dec' or 'Annual'"):
        load_annual_maxima(path, unit="kn")


def test_a_year_with_too_many_gaps_is_left_out_and_named(load):
    """36 days are under a tenth of a year, and 37 are over."""

    def value(day):
        lost = {2002: 36, 2007: 37}.get(day.year, 0)
        return -999 if (date(day.year, 12, 31) - day).days < lost else gust(day)

    text = series("date,gust_kn", "{d},{v}", value=value)
    kept = [peak for year, peak in PEAKS.items() if year != 2007]
    check(record := load(text), KNOT, "maxima_from_series", "years_skipped", peaks=kept)
    assert "2007 (89 %, largest 78 kn). One of them holds the largest" in record.notices[1].message
    check(load(text, coverage="80 %"), KNOT, "maxima_from_series")


def test_years_from_july_to_june(load):
    dates = [date(year - (year % 3 == 0), 11 if year % 3 == 0 else 2, 9) for year in PEAKS]
    text = "date,gust_kn\n" + "".join(
        f"{d},{v}\n" for d, v in zip(dates, PEAKS.values(), strict=True)
    )
    check(load(text), KNOT, "wind_years")
    record = load(series("date,gust_kn", "{d},{v}"), year_start="July")
    check(record, KNOT, "maxima_from_series", "years_skipped", peaks=list(PEAKS.values())[1:])
    assert "2000/01 (49 %, largest 54 kn)" in record.notices[1].message


@pytest.mark.parametrize(
    ("header", "keywords"),
    [
        ("# DD = direction; FXX = largest gust (in 0.1 m/s)\n# STN,YYYYMMDD,FXX", {}),
        ("# FXX: gust in tenths of m/s\nSTN,DATE,FXX", {"column": "FXX", "unit": "m/s"}),
        ("STN,DATE,gust (1/10 m/s)", {}),
        ("STN,DATE,FXX", {"column": "FXX", "unit": "0.1 m/s"}),
    ],
)
def test_tenths(load, header, keywords):
    check(record := load(yearly(header, "999,{d:%Y%m%d},{v}0"), **keywords), 1)
    assert "in 0.1 m/s" in record.account[0]


def test_a_case_takes_a_series_only_of_gusts(tmp_path):
    wind = "annual_maxima = 'a.csv'\nreturn_period = 50\naveraging = 3"
    (tmp_path / "case.toml").write_text(f"[wind]\n{wind}\n[site]\nterrain = 'open'")
    (tmp_path / "a.csv").write_text(series("date,gust (m/s)", "{d},{v}", MONTHS))
    assert load_case(tmp_path / "case.toml").wind.annual_maxima == tuple(PEAKS.values())
    (tmp_path / "a.csv").write_text(series("date,wind (m/s)", "{d},{v}", MONTHS))
    with pytest.raises(CaseError, match="does not say that it holds gusts"):
        load_case(tmp_path / "case.toml")


def test_titles_that_describe_the_columns(load):
    titles = "12 YEARS AT 2 SITES\nHEIGHT = 10 (1960 TO 1985)\nCOLUMN 1 = FASTEST MILE (MPH)\n"
    record = load(yearly(f"{titles}\nY   X\n------", " {v}  {d:%Y}"))
    check(record, 0.44704)
    assert "Left out: rows 1 to 3 (above the header)." in record.account


@pytest.mark.parametrize(
    ("code", "gap"), [("-999", None), ("999.9", None), ("M", "M"), ("-1.0", -1)]
)
def test_a_code_for_a_gap(load, code, gap):
    record = load(yearly("year,gust_kn", "{d:%Y},{v}") + f"\n2013,{code}", gap=gap)
    check(record, KNOT, "years_skipped")
    assert f"({code} marks a gap): 2013" in record.notices[0].message


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (series("stn,date,gust_kn", "1,{d},{v}\n2,{d},30", MONTHS), "row 3, .*one station's"),
        (series("date,gust_kn", "{d},{v}", DAYS[::20]), "only 0 of 12 have 90 %.*`coverage`"),
        (series("date,gust_kn", "{d},{v}").replace(",21", ",99.9"), "99.9 is the largest.*`gap`"),
        (yearly("# Wind in 0.1 m/s\nyear,FXX", "{d:%Y},1{v}"), "mentions 0.1 m/s; give `unit`"),
        (
            yearly("year,gust_ms", "{d:%Y},{v}").replace("2008", "# now in knots\n2008"),
            "row 9, .*kn",
        ),
        (yearly("year,gust", "{d:%Y},{v}0"), "If the numbers are tenths"),
    ],
    ids=lambda value: value[:20],
)
def test_an_unclear_series_is_refused(load, text, cause):
    with pytest.raises(CaseError, match=cause):
        load(text)
