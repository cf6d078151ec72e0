"""The two ships that are asked for, and what the desk's answers hold."""

from tests.support.records import BUYER

PETREL, TERN = "316041028", "316041082"
NOT_IDA = BUYER | {"individual_class": "CHR", "general_class": "FV", "length_m": 19}


def numbers(answer):
    return [item["number"] for item in answer["items"]]


def read_as(answer):
    return " | ".join(f"{clue['kind']} {clue['value']}" for clue in answer["read_as"])
