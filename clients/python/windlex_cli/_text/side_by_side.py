"""How the standards describe the wind, side by side, as in Holmes's Tables 1 to 3."""

from collections.abc import Sequence

from windlex import StandardInfo
from windlex._physics import ROUGHNESS_LENGTH
from windlex_cli._text.layout import paragraph, prose_table

_ABSENT = "-"


def side_by_side(standards: Sequence[StandardInfo], width: int) -> str:
    profiles = [["", "Law", "Near the ground", "Terrains", "Change of terrain", "Storms"]]
    terrains: list[list[str]] = [["", *ROUGHNESS_LENGTH, "others"]]
    hills = [["", "Term", "Symbol", "Acts on", "Relation"]]
    for each in standards:
        storms = [storm for storm in ("cyclone", "downburst") if storm in each.allows_for]
        profiles.append(
            [
                each.id,
                each.profile_law or _ABSENT,
                _near_the_ground(each),
                str(len(each.terrains)),
                "yes" if "fetch" in each.allows_for else "no",
                ", ".join(storms) or _ABSENT,
            ]
        )
        mapped = [each.terrain_map.get(general) for general in ROUGHNESS_LENGTH]
        others = [_category(each, n) for n in each.options["terrain"].choices if n not in mapped]
        terrains.append(
            [each.id, *(_category(each, name) for name in mapped), ", ".join(others) or _ABSENT]
        )
        factor = each.topographic_factor
        described = [factor.name, factor.symbol, factor.acts_on, factor.relation] if factor else []
        hills.append([each.id, *(described or [_ABSENT] * 4)])
    sections = {
        "Profiles": profiles,
        "Terrain categories, with the exponent of the mean speed (a) or the roughness length in m "
        "(z0)": terrains,
        "Topography, where M is the multiplier on speed": hills,
    }
    return "\n\n".join(
        f"{paragraph(title, width)}\n{prose_table(rows, width)}" for title, rows in sections.items()
    )


def _near_the_ground(standard: StandardInfo) -> str:
    rules = {
        "displaced": "displacement" in standard.provides,
        "constant": any(each.minimum_height for each in standard.terrains.values()),
    }
    return ", ".join(name for name, applies in rules.items() if applies) or _ABSENT


def _category(standard: StandardInfo, name: str | None) -> str:
    if name is None:
        return _ABSENT
    terrain = standard.terrains[name]
    numbers = {"a": terrain.exponent, "z0": terrain.roughness_length}
    return " ".join([name, *(f"{key}={value:.3g}" for key, value in numbers.items() if value)])
