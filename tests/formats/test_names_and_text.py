import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from identities.formats.errors import Invalid
from identities.formats.names import name_key, person_key
from identities.formats.text import clean_line, clean_prose, without_contact_details

SAME_VESSEL = {
    "SEAWREN": ["Sea Wren", "F/V Sea-Wren", "M.V. SEAWREN", "Sea Wren (The)", "the M/Y Séa Wren"],
    "SEAWREN2": ["Sea Wren II", "Sea Wren No. 2", "Sea Wren #2", "Sea Wren n° II", "Sea Wren NO2"],
    "SALTANDTAR": ["Salt & Tar", "Salt’n’Tar", "Salt 'n Tar", "Salt et Tar", "salt and tar"],
    "SAINTELMO": ["St. Elmo", "Saint-Elmo", "S/V St Elmo"],
    "CAPTAINSGIG": ["Captain's Gig", "Captains Gig"],
    "CAPTAINWREN": ["Capt. Wren", "Cap'n Wren"],
    "MYWREN": ["My Wren"],
    "NOWREN": ["No Wren"],
    "WRENM1": ["Wren M. I", "Wren M No 1"],
    "THE": ["The"],
    "FV": ["F/V"],
}


@pytest.mark.parametrize("key", SAME_VESSEL)
def test_spellings_of_a_vessels_name_meet(key):
    assert {name_key(name) for name in SAME_VESSEL[key]} == {key}


@given(
    st.text()
    | st.lists(st.sampled_from(["THE", "F/V", "NO", "I", "1", "'N'", "M/S"])).map(" ".join)
)
def test_a_key_is_plain_stable_and_never_lost(name):
    key = name_key(name)
    assert re.fullmatch("[A-Z0-9]+" if any(map(str.isalnum, name)) else "[A-Z0-9]*", key)
    assert name_key(key) == key


def test_a_persons_names_may_come_in_either_order():
    assert person_key("O’Sample, Zoé-Anne") == person_key("zoe anne OSample")
    assert person_key("Sample, Zoe") != person_key("Sample, Joe")


def test_cleaning_keeps_only_what_can_be_seen():
    typed = "\ufeff Ze\u200b\u0301phyr\xa0\t one \r\n\u202etwo\n"
    assert clean_line(typed) == "Zéphyr one two"
    assert clean_prose(typed) == "Zéphyr one\ntwo"


@pytest.mark.parametrize("character", ["\x00", "\x1b", "\x7f", "\ud800", "\uffff"])
def test_control_characters_are_refused_by_name(character):
    with pytest.raises(Invalid, match=f"{ord(character):04X}"):
        clean_line(f"a{character}b")


@pytest.mark.parametrize(
    ("typed", "kept"),
    [
        ("VHF, cell (902) 555-0101 ext. 4, radar", "VHF, cell, radar"),
        ("SATPH9025550101 19.5 m", "SATPH 19.5 m"),
        ("GX2100 902\u2013555\u20130101", "GX2100"),
        ("cell555-0101 VHF", "cell VHF"),
        ("Iridium +8816 555 01010", "Iridium"),
        ("VHF 01 99 00 12 34", "VHF"),
        ("VHF <skipper@example.org>", "VHF"),
        ("MF 1605-4000 kHz, RD68, 19.81 m", "MF 1605-4000 kHz, RD68, 19.81 m"),
    ],
)
def test_contact_details_are_taken_out_of_free_text(typed, kept):
    assert without_contact_details(typed) == kept
