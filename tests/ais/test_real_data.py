from collections import Counter

from django.core.management import call_command

from tests.ais.logs import findings_in, static

AS_SENT = {
    "316014090": "BELLE_CARNELL",
    "316005448": "F/V VIKING STORM",
    "316001759": "CCGS NEOCALIGUS",
    "316001125": "SENA 2",
    "316005668": "CANADIAN 1",
    "316003850": "GULF SPIRIT",
    "316001023": "EJ SAFRIK",
    "316002956": "OCEAN MARAUDER",
}


def test_real_logs_against_canadas_register(shared, check):
    data = shared / "data"
    call_command("import_register", str(data / "canada-ised-register.csv"))

    def by_number(name):
        return {each["number"]: each for each in findings_in(data / name)}

    found = by_number("ais-uscg-2006.nmea")
    snow_drift = found.pop("316003447")
    assert (snow_drift["heard"], snow_drift["registered"]) == ("CFG7266", "CFN7140")
    assert found.keys().isdisjoint(("316005669", "316005668"))
    ours = Counter(
        (n[:3], f["finding"]) for n, f in found.items() if n.startswith(("316", "00316"))
    )
    assert ours == {("316", "unassigned"): 80, ("003", "unassigned"): 6}

    found = by_number("ais-aisparser.nmea")
    assert "316001821" not in found
    assert found["111111111"]["messages"] == 464
    assert "factory default" in found["111111111"]["note"]

    assert {f["finding"] for f in by_number("ais-noaa-2023.csv").values()} <= {
        "unassigned",
        "impossible",
    }
    assert "316003587" not in by_number("ais-noaa-2023.csv")
    assert by_number("ais-libais.nmea")["993161005"]["heard"] == "WCWCP ODAS"

    [found] = check(*(static(*each) for each in AS_SENT.items()))
    assert (found["heard"], found["registered"]) == ("OCEAN MARAUDER", "ENTERTAINER")
