"""Each factor of an explanation in plain words."""

from windlex._studies.explanation_terms import Term

_SUBJECTS = {
    "air_density": "The air density is",
    "mean_speed": "The hourly mean speed at the roof, on flat ground, is",
    "profile_shape": "The mean moment, over that of a uniform wind at the roof's speed, is",
    "topography": "The hill multiplies the result by",
    "force_coefficient": "The force coefficient, as one on the pressure at each height, is",
    "gust_loading": "The peak base moment over that of the hourly mean wind is",
    "options": "The factors in the case's options multiply the result by",
    "turbulence": "The turbulence intensity at the roof is",
    "resonance": "The resonant response to that wind, R, is",
    "peak_factor": "The peak factor is",
}
_QUANTITIES = {"base_moment": "moment", "along_peak_acceleration": "acceleration"}


def sentence(
    name: str, quantity: str, ratio: float, ids: tuple[str, str], first: Term, second: Term
) -> str:
    if name == "topography" and first.weight == second.weight == 1:
        return "No hill changes either result."
    numbers = " and ".join(
        f"{term.shown:.4g} {term.unit}".rstrip()
        + f" in {standard}"
        + (f" [{term.source}]" if term.source else "")
        for standard, term in zip(ids, (first, second), strict=True)
    )
    change = 100 * (ratio - 1)
    effect = (
        f"makes {ids[0]}'s {_QUANTITIES[quantity]} {abs(change):.1f} % "
        f"{'higher' if change > 0 else 'lower'}"
    )
    squared = "Squared, that" if name == "mean_speed" else "That"
    if abs(change) < 0.05:
        effect = "changes nothing"
    return f"{_SUBJECTS[name]} {numbers}. {squared} {effect}."
