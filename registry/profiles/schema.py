"""The keys of a profile file."""

from typing import Annotated, Literal

from django.utils.translation import get_language
from pydantic import BaseModel, ConfigDict, Field


class _Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class Wording(_Section):
    """A text in each language, shown in the reader's."""

    en: str
    fr: str = ""

    def __str__(self) -> str:
        return self.fr if self.fr and get_language() == "fr" else self.en


class PostalCode(_Section):
    label: Wording
    pattern: str
    """Matched against the code in capitals, with spaces and hyphens removed."""
    separator: str = " "
    """Goes between the pattern's groups."""
    example: str


class OfficeSeed(_Section):
    code: Annotated[str, Field(pattern=r"^[A-Z0-9]{2,10}$")]
    name: Annotated[str, Field(max_length=100)]
    provinces: tuple[str, ...] = ()


class Profile(_Section):
    name: Wording
    country: Annotated[str, Field(pattern=r"^[A-Z]{2}$")]
    mids: Annotated[
        tuple[Annotated[str, Field(pattern=r"^[2-7][0-9]{2}$")], ...], Field(min_length=1)
    ]
    itu_symbol: Annotated[str, Field(pattern=r"^[A-Z]{1,3}$")]
    call_sign_series: tuple[Annotated[str, Field(pattern=r"^[A-Z0-9]{3}-[A-Z0-9]{3}$")], ...]
    telephone_region: str
    languages: Annotated[tuple[Literal["en", "fr"], ...], Field(min_length=1)] = ("en",)
    time_zone: str
    dormancy_years: Annotated[int, Field(ge=2, le=100)] = 5
    reserved_numbers: tuple[Annotated[str, Field(pattern=r"^[0-9]{9}$")], ...] = ()

    eligibility: Wording
    """The declaration that every applicant makes."""
    licence_exemption: Wording | None = None
    """When a vessel needs no radio licence."""
    beacon_registry: Wording | None = None
    """The name of the national registry of 406 MHz beacons."""
    fee: Wording | None = None
    """What to pay and where. When set, an application for a number carries a receipt."""
    derive_groups: bool = False
    link_handhelds: bool = False

    company_code_digits: int | None = None
    licence_number_digits: int | None = None
    accounting_authorities: dict[str, Wording] = {}
    province_label: Wording
    provinces: dict[str, Wording] = {}
    postal_code: PostalCode
    offices: Annotated[tuple[OfficeSeed, ...], Field(min_length=1)]
