from django.core.files.uploadedfile import SimpleUploadedFile

from identities.models import Edition, Withholding
from tests.support.records import make_ship

WITHHELD = "/en/supervision/withheld/"
EDITIONS = "/en/supervision/editions/"


def test_withhold_find_and_release(boss, supervisor):
    file = SimpleUploadedFile("heard.csv", "ISMM\n316000004\n".encode("utf-16"))
    given = {"numbers": "316 000 001\r\n316000002 – 316000003", "file": file, "reason": "=Heard"}
    assert "Withheld: 4." in boss.post(WITHHELD, given, follow=True).text
    assert make_ship().number == "316000005"
    assert "=Heard" in boss.get(WITHHELD, {"number": "316000003"}).text
    assert "not withheld" in boss.get(WITHHELD, {"number": "316000005"}).text
    assert "nine digits" in boss.get(WITHHELD, {"number": "3\0"}).text
    assert b"'=Heard" in boss.get(WITHHELD, {"format": "csv"}).getvalue()

    url = f"{WITHHELD}{Withholding.objects.get(made_by=supervisor).pk}/"
    assert boss.get(url, {"format": "csv"}).getvalue().count(b"31600000") == 4
    assert "Released" in boss.post(url, follow=True).text
    assert make_ship().number == "316000001"


def test_bad_numbers_are_named_and_none_is_withheld(boss):
    file = SimpleUploadedFile("heard.csv", b"MMSI\n316000004\nnone\n")
    page = boss.post(WITHHELD, {"numbers": "316000001\n31600002", "file": file, "reason": "x"}).text
    assert "“31600002”" in page
    assert "heard.csv, row 3" in page
    file = SimpleUploadedFile("photo.png", b"\x89PNG\r\n\x1a\n\0\0")
    assert "photo.png: " in boss.post(WITHHELD, {"file": file, "reason": "x"}).text
    assert "Enter some numbers" in boss.post(WITHHELD, {"reason": "x"}).text
    everything = {"numbers": "000000000-999999999", "reason": "x"}
    assert "the most at one time" in boss.post(WITHHELD, everything).text
    assert not Withholding.objects.exists()


def test_an_edition_is_added_and_a_mistake_removed(boss):
    assert "in the future" in boss.post(EDITIONS, {"published_on": "2999-01-01"}).text
    assert "year-month-day" in boss.post(EDITIONS, {"published_on": "03/04/2019"}).text
    boss.post(EDITIONS, {"published_on": "2019-04-03"})
    remove = f"{EDITIONS}{Edition.objects.get(published_on='2019-04-03').pk}/remove/"
    assert boss.get(remove).status_code == 405
    boss.post(remove)
    assert not Edition.objects.exists()
