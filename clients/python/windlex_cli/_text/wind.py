"""Conversions, gusts and audits as text for people."""

from windlex import Audit, Conversion, Gust
from windlex._base import SPEED
from windlex_cli._text.layout import paragraph, step_line, table
from windlex_report._tables import duration, figure


def conversion(answer: Conversion, given: str, unit: str, traced: bool, width: int) -> str:
    time = duration(float(f"{answer.averaging:.4g}"))
    basis = (
        f"Averaged over {time}, at {answer.height:.4g} m, over a roughness length of "
        f"{answer.roughness_length:g} m: {figure(answer.ratio)} times the given {given}."
    )
    lines = [f"{figure(answer.speed / SPEED.factors[unit])} {unit}", paragraph(basis, width)]
    if traced:
        lines += ["", "Working in SI", *(step_line(step, width) for step in answer.trace)]
    return "\n".join(lines)


def gust(answer: Gust, width: int) -> str:
    quantities = {
        "Equivalent duration, s": answer.duration,
        "Equivalent frontal area, m²": answer.area,
        "Peak factor": answer.peak_factor,
        "Gust factor": answer.gust_factor,
        "Share of the fluctuation left": answer.filtered_share,
        "Cycling rate, Hz": answer.cycling_rate,
    }
    rows = [[label, figure(value)] for label, value in quantities.items() if value is not None]
    note = (
        f"For a mean of {answer.mean_speed:.4g} m/s over {duration(answer.period)}, and a length "
        f"scale of {answer.length_scale:.4g} m. The peak factor is on the unfiltered turbulence."
    )
    return f"{table(rows, width)}\n\n{paragraph(note, width)}"


def audit(answer: Audit, width: int) -> str:
    if answer.error or answer.not_provided:
        reasons = [f"{part}: {why}" for part, why in sorted(answer.not_provided.items())]
        lines = [paragraph(each, width, "  ", "    ") for each in reasons or [answer.error or ""]]
        return "\n".join([f"{answer.standard} cannot be audited.", *lines])
    cells = {
        (each.height, each.terrain): f"{'' if each.in_range else '*'}{each.ratio:.3f}"
        for each in answer.points
    }
    heights = dict.fromkeys(each.height for each in answer.points)
    terrains = dict.fromkeys(each.terrain for each in answer.points)
    rows = [["Height, m", *terrains]]
    rows += [[f"{z:.6g}", *(cells.get((z, name), "-") for name in terrains)] for z in heights]
    title = (
        f"{answer.standard}: gust over mean speed, divided by 1 + g I with g = "
        f"{answer.peak_factor:.3g}. It is 1 where the three profiles agree."
    )
    verdict = "No height is within the standard's range."
    if worst := answer.worst:
        verdict = (
            f"Worst departure: {100 * (worst.ratio - 1):+z.1f} %, in terrain {worst.terrain} at "
            f"{worst.height:.6g} m."
        )
    if not all(each.in_range for each in answer.points):
        verdict += " Heights marked * are outside the standard's range, and do not count."
    return "\n\n".join((paragraph(title, width), table(rows, width), paragraph(verdict, width)))
