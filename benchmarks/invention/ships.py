"""One invented ship, as Annex A asks for it."""

from random import Random
from typing import Any

from benchmarks.invention import words
from benchmarks.invention.names import coined, person_name, skewed, vessel_name

_CLASSES = (
    ("PL", "MTB"),
    ("PL", "SLO"),
    ("PL", "YAT"),
    ("FV", "PH"),
    ("FV", "LAN"),
    ("FV", "CHR"),
    ("MM", "TUG"),
    ("MM", "PA"),
)
_RADIOS = ("VHF/DSC", "VHF/DSC, GPS", "VHF/DSC, AIS", "VHF/DSC, GPS, AIS, radar")
_PROVINCES = list(words.PROVINCES)
_POSTAL_LETTERS = "ABCEGHJKLMNPRSTVXY"


def ship_answers(random: Random) -> dict[str, Any]:
    """In the form in which the register stores them."""
    province = skewed(random, _PROVINCES)
    postal_start, areas = words.PROVINCES[province]
    general_class, individual_class = skewed(random, _CLASSES)
    length = round(5 + 30 * random.random() ** 3, 1)
    street = f"{coined(random)} {skewed(random, words.STREETS)}"
    return {
        "name": vessel_name(random),
        "general_class": general_class,
        "individual_class": individual_class,
        "gross_tonnage": round(length**2.5 / 40) + 1,
        "length_m": length,
        "persons": random.randrange(2, 13),
        "radio_model": f"Example VHF {random.randrange(1, 40)}00",
        "radio_installation": skewed(random, _RADIOS),
        "applicant_name": person_name(random),
        "applicant_address": f"{random.randrange(1, 3000)} {street}",
        "applicant_city": f"Port {coined(random)}",
        "applicant_province": province,
        "applicant_postal_code": _postal_code(random, postal_start),
        "applicant_phone": _telephone(random, areas),
        "applicant_email": f"{coined(random).lower()}{random.randrange(100)}@example.org",
        "emergency_name": person_name(random),
        "emergency_phone": _telephone(random, areas),
    }


def _postal_code(random: Random, start: str) -> str:
    digits = f"{random.randrange(1000):03}"
    second, third = random.choices(_POSTAL_LETTERS, k=2)
    return f"{start}{digits[0]}{second} {digits[1]}{third}{digits[2]}"


def _telephone(random: Random, areas: tuple[int, ...]) -> str:
    return f"+1{random.choice(areas)}555{random.randrange(10_000):04}"
