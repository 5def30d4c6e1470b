"""What a result says that its numbers rest on."""

import pytest
from pydantic import ValidationError

import windlex
from tests.support import run_plugin, tower
from windlex.plugin import Source, Terrain
from windlex_report._tables.remarks import bases

DESCRIPTION = {
    "basic_averaging": 3,
    "air_density": 1.2,
    "terrains": {"any": Terrain()},
    "terrain_map": {"city": "any"},
    "sources": {
        "gust": Source(citation="4.1", status="confirmed", basis="text"),
        "tall_buildings": Source.unconfirmed("4.2", "Recalled.", "recall"),
        "silent": Source(citation="4.3", status="confirmed"),
    },
}


def gust(basic_speed, height, report):
    report.cite("tall_buildings", where=height > 100)
    report.cite("silent", where=height > 200)
    return basic_speed


def result(height):
    return run_plugin(DESCRIPTION, tower(building={"height": height}), gust=gust)


def test_a_result_names_only_the_sources_that_it_used():
    assert result(50).basis == {"gust": "text"}
    assert result(250).basis == {"gust": "text", "tall_buildings": "recall", "silent": "unstated"}
    assert windlex.Result.model_validate_json(result(150).model_dump_json()) == result(150)


def test_people_get_it_in_words():
    assert [each.text for each in bases([result(150)])] == [
        "The standard's text. For tall buildings: a language model's recall, seen nowhere."
    ]


def test_recall_cannot_be_called_confirmed():
    with pytest.raises(ValidationError, match="recall"):
        Source(citation="4.2", status="confirmed", basis="recall")
