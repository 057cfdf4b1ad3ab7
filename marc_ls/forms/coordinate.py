"""A longitude, latitude or declination: hdddmmss, as in W0741500, or with decimals."""

from typing import NamedTuple

from marc_ls.forms.form import Part, Reading, Value, form
from marc_ls.syntax.patterns import pattern

_RULE = "malformed-coordinate"
_HEMISPHERES = {"N": "North", "S": "South", "E": "East", "W": "West"}
_LONGITUDES = "det"
_FORMS = (
    # German libraries put spaces between the elements.
    pattern(r"([NSEW+-]?) ?([0-9]{3}) ?([0-9]{2}) ?([0-9]{2}(?:[.,][0-9]+)?)"),
    pattern(r"([NSEW+-]?)([0-9]{3})([0-9]{2}[.,][0-9]+)()"),
    pattern(r"([NSEW+-]?)([0-9]{1,3}[.,][0-9]+)()()"),
)
_AS_PRINTED = pattern(r"([NSEW]) ?([0-9]{1,3})[°⁰º] ?(?:([0-9]{1,2})\D ?(?:([0-9]{1,2})\D{1,2})?)?")
# Not W074150, which has lost a digit somewhere, nor W120000, which may be 12 or 120 degrees.
_UNPADDED = pattern(r"([NS](?=[1-9])|[EW](?=[2-9]))([0-9]{6})")


class Angle(NamedTuple):
    sign: str
    degrees: str
    minutes: str
    seconds: str

    @property
    def elements(self) -> list[float]:
        return [float(each.replace(",", ".") or 0) for each in self[1:]]

    @property
    def size(self) -> float:
        """In degrees north or east."""
        size = sum(each / 60**place for place, each in enumerate(self.elements))
        return -size if self.sign in ("S", "W", "-") else size


@form()
def read(value: Value) -> Reading:
    angle = _angle_in(value.text.strip())
    if not angle or not (angle.sign or "." in value.text):
        meant = _meant(value)
        example = "W0741500" if value.code in _LONGITUDES else "N0404500"
        wanted = meant or f"the hemisphere and seven digits, hdddmmss, such as {example}"
        yield value.flaw(f"is not a coded coordinate: write {wanted}", meant, _RULE)
    elif fault := _fault(value, angle):
        yield value.flaw(fault, rule=_RULE)
    else:
        if lacking := _lacking(value):
            why = f"is the last coordinate, but there is no {lacking}: give all four, $d to $g"
            yield value.flaw(why, rule=_RULE)
        hemispheres = ("West", "East") if value.code in _LONGITUDES else ("South", "North")
        yield Part(angle.sign, _HEMISPHERES.get(angle.sign, hemispheres[angle.sign != "-"]))
        yield from map(Part, angle[1:], ("Degrees", "Minutes", "Seconds"))


def degrees(text: str) -> float | None:
    """North or east, or None if the text is no coordinate."""
    angle = _angle_in(text.strip())
    is_whole = angle and (angle.sign or "." in text) and max(angle.elements[1:]) < 60
    return angle.size if angle and is_whole else None


def _angle_in(text: str) -> Angle | None:
    match = next(filter(None, (each.fullmatch(text) for each in _FORMS)), None)
    return Angle(*match.groups()) if match else None


def _fault(value: Value, angle: Angle) -> str | None:
    is_longitude = value.code in _LONGITUDES
    kind, letters = ("longitude", "EW") if is_longitude else ("latitude", "NS")
    if angle.sign.isalpha() and angle.sign not in letters:
        # A repeated code, which is reported, has put the rest out of step.
        if any(value.codes.count(code) > 1 for code in "defg"):
            return None
        return f"is not a {kind}: start it with {' or '.join(letters)}, or check the subfield code"
    for size, unit in zip(angle.elements[1:], ("minutes", "seconds"), strict=True):
        if size >= 60:
            return f"has {size:g} {unit}, and the most is 59: check the digits"
    # On other worlds, named in $z, longitude may run all the way round.
    most = (360 if "z" in value.codes else 180) if is_longitude else 90
    if abs(angle.size) > most:
        return f"is more than the {most} degrees that a {kind} can be: check the digits"
    return None


def _lacking(value: Value) -> str:
    given = [code for code in value.codes if code in "defg"]
    is_last = value.code == "".join(given)[-1:] and len(set(given)) == len(given)
    return " or ".join(f"${code}" for code in "defg" if is_last and code not in given)


def _meant(value: Value) -> str | None:
    text = value.text.upper().strip(" .")
    if printed := _AS_PRINTED.fullmatch(text):
        text = "".join(map(str.zfill, printed.groups(""), (1, 3, 2, 2)))
    elif unpadded := _UNPADDED.fullmatch(text):
        text = f"{unpadded[1]}0{unpadded[2]}"
    angle = _angle_in(text := text.replace("O", "0"))
    return text if angle and angle.sign and not _fault(value, angle) else None
