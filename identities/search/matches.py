"""Why a record was found."""

from dataclasses import dataclass
from functools import cached_property

from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _

from identities.models import Assignment

_LOOSE = ("_start", "_part", "_end", "_typo", "filter", "pattern", "sender")


class Match(TextChoices):
    NUMBER = "number", _("This number")
    DSC_ADDRESS = "dsc_address", _("The number in this DSC address")
    NUMBER_IN_BEACON = "number_in_beacon", _("The number coded in this beacon ID")
    CALL_SIGN_IN_BEACON = "call_sign_in_beacon", _("The call sign coded in this beacon ID")
    CALL_SIGN = "call_sign", _("Call sign")
    NAME = "name", _("Name")
    VESSEL_NUMBER = "official_number", _("Official number")
    IMO_NUMBER = "imo_number", _("IMO number")
    BEACON = "beacon", _("Beacon ID")
    INMARSAT = "inmarsat_number", _("Inmarsat number")
    PHONE = "telephone", _("A contact’s telephone")
    OWNER = "owner", _("Owner’s name")
    CONTACT = "contact", _("A contact’s name")
    EMAIL = "email", _("An e-mail address")
    REFERENCE = "reference", _("Application reference")
    FORMER_NAME = "former_name", _("Former name")
    FORMER_CALL_SIGN = "former_call_sign", _("Former call sign")

    NUMBER_START = "number_start", _("Start of the number")
    NAME_START = "name_start", _("Start of the name")
    CALL_SIGN_START = "call_sign_start", _("Start of the call sign")
    FORMER_NAME_START = "former_name_start", _("Start of a former name")
    NAME_PART = "name_part", _("Part of the name")
    FORMER_NAME_PART = "former_name_part", _("Part of a former name")
    OWNER_PART = "owner_part", _("Part of the owner’s name")
    NAME_TYPO = "name_typo", _("Name, with one letter different")
    FORMER_NAME_TYPO = "former_name_typo", _("Former name, with one letter different")
    CALL_SIGN_TYPO = "call_sign_typo", _("Call sign, with one character different")
    OWNER_TYPO = "owner_typo", _("Owner’s name, with one letter different")
    CONTACT_PART = "contact_part", _("Part of a contact’s name")
    CONTACT_TYPO = "contact_typo", _("A contact’s name, with one letter different")
    PHONE_END = "telephone_end", _("The end of a contact’s telephone")
    SENDER = "sender", _("Sent the call, and is not the casualty")
    FILTER = "filter", _("Fits the filters")

    PATTERN = "pattern", _("Fits the digits that you have")
    GUESS_AIS = "guess_ais", _("Heard on AIS with this number")
    GUESS_READING = "guess_reading", _("The number, if its letters are digits")
    GUESS_ZEROS = "guess_zeros", _("The number, if it lost its leading zeros")
    GUESS_SWAP = "guess_swap", _("Two digits swapped")
    GUESS_DIGIT = "guess_digit", _("One digit different")
    GUESS_BEACON = "guess_beacon", _("Beacon ID, with one character different")
    GUESS_SEQUEL = "guess_name_figures", _("Name, but for the figures at its end")
    GUESS_SOUND = "guess_name_sound", _("Sounds like the name")
    GUESS_TYPOS = "guess_name_typos", _("Name, with two slips")
    GUESS_ORDER = "guess_name_order", _("Name, with its words in another order")
    GUESS_WORD = "guess_name_word", _("Name, with a word more or less")
    GUESS_FORMER_NAME = "guess_name_former", _("Like a former name")
    GUESS_DESCRIPTION = "guess_description", _("Fits the description")

    @cached_property
    def is_guess(self) -> bool:
        return self.value.startswith("guess_")

    @cached_property
    def is_exact(self) -> bool:
        loose = self.value.endswith(_LOOSE)
        return not loose and not self.is_guess

    @cached_property
    def is_guess_at_number(self) -> bool:
        return self.is_guess and not self.value.startswith(("guess_name", "guess_description"))

    @cached_property
    def names_a_person(self) -> bool:
        return self.value.startswith(("owner", "contact", "email"))


BY_NUMBER = (Match.NUMBER, Match.DSC_ADDRESS)


@dataclass(frozen=True)
class Hit:
    record: Assignment
    match: Match
