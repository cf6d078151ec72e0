import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from babel.messages.pofile import read_po

LOCALE = Path(__file__).resolve().parents[2] / "locale"
PLACEHOLDER = r"%\(\w+\)[a-z]|%[sd%]|\{\w*\}"
MARKUP_OR_OPTION = r"</?\w+>|(?<!\w)--[a-z-]+|(?<=<code>)[^<]+"


def read(folder):
    with (folder / "fr/LC_MESSAGES/django.po").open("rb") as file:
        return read_po(file, abort_invalid=True)


@pytest.fixture(scope="module")
def catalogue():
    return read(LOCALE)


@pytest.fixture(scope="module")
def pairs(catalogue):
    """Each English text with its French, the singular and the plural apart."""
    found = []
    for message in catalogue:
        if message.pluralizable:
            found += zip(message.id, message.string, strict=True)
        elif message.id:
            found.append((message.id, message.string))
    return found


@pytest.mark.skipif(not shutil.which("xgettext"), reason="GNU gettext is not installed")
def test_the_catalogue_holds_exactly_what_the_source_marks(catalogue, tmp_path):
    subprocess.run([sys.executable, LOCALE / "extract.py", tmp_path], check=True)
    marked, held = ({(m.context, m.id) for m in each} for each in (read(tmp_path), catalogue))
    assert not marked - held, "Run `make messages` and translate these."
    assert not held - marked, "Run `make messages` to drop these."
    assert not catalogue.obsolete


def test_every_message_is_translated(catalogue, pairs):
    assert [english for english, french in pairs if not french.strip()] == []
    assert [message.id for message in catalogue if message.fuzzy] == []


@pytest.mark.parametrize("kept", [PLACEHOLDER, MARKUP_OR_OPTION], ids=["placeholders", "markup"])
def test_a_translation_keeps_what_is_not_language(pairs, kept):
    def parts(text):
        return sorted(re.findall(kept, text))

    assert [french for english, french in pairs if parts(english) != parts(french)] == []


def test_typography_is_canadian_french(pairs):
    wrong = re.compile(r"['“”]|«(?!\xa0)|(?<!\xa0)»|(?<!\xa0)(?<!Authorization):(\s|$)|\w\s[;!?]")
    assert [french for _, french in pairs if wrong.search(french)] == []


@pytest.mark.parametrize(
    ("term", "translation"),
    [
        ("MMSI", "ISMM"),
        ("DSC", "ASN"),
        ("ITU", "UIT"),
        ("EPIRB", "RLS"),
        ("AIS", "SIA"),
        ("IMO", "OMI"),
        ("parent ship", "navire de base"),
        ("call sign", "indicatif"),
        ("district office", "bureau de district"),
        ("rescuer", "sauveteur"),
    ],
)
def test_the_glossary_is_kept(pairs, term, translation):
    # A word in quotation marks is one that the reader must find as it is.
    using = [pair for pair in pairs if re.search(rf"(?<!“)\b{term}s?\b", pair[0], re.IGNORECASE)]
    assert using
    assert [french for _, french in using if translation.lower() not in french.lower()] == []
