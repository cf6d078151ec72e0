import re
from io import BytesIO

import openpyxl
import pytest
from allauth.mfa.models import Authenticator

from registry.accounts.models import Office, Role, User
from registry.mail.models import Message
from tests.support.people import api, make_user, signed_in

STAFF = "/en/supervision/staff/"
LISTS = ["", "staff/", "offices/", "editions/", "withheld/", "jobs/"]


@pytest.mark.parametrize("path", LISTS)
def test_lists_are_for_supervisors_and_can_be_downloaded(boss, officer, rescuer, owner, path):
    url = f"/en/supervision/{path}"
    assert "format=xlsx" in boss.get(url).text or path in ("editions/", "withheld/")
    workbook = boss.get(url, {"format": "xlsx"}).getvalue()
    header = boss.get(url, {"format": "csv"}).getvalue().decode("utf-8-sig")
    assert header.startswith(openpyxl.load_workbook(BytesIO(workbook)).active["A1"].value)
    for user in (officer, rescuer, owner):
        assert signed_in(user).get(url, {"format": "csv"}).status_code == 403


def test_a_new_member_is_mailed_a_link_that_sets_their_password(boss, client):
    office = Office.objects.last()
    given = {"email": "New@Example.org", "role": "officer", "office": office.pk, "language": "en"}
    assert boss.post(STAFF, given).status_code == 302
    link = re.search(r"/en/\S+", Message.objects.get(to="new@example.org").body)[0]
    password = "seven invented gannets"
    client.post(client.get(link).url, {"password1": password, "password2": password})
    user = User.objects.get(email="new@example.org", role=Role.OFFICER, office=office)
    assert user.check_password(password)
    assert "already has an account" in boss.post(STAFF, given).text


def test_an_owner_who_is_appointed_keeps_no_old_way_in(boss, owner):
    session, _token = signed_in(owner), api(owner)
    boss.post(STAFF, {"email": owner.email, "role": "supervisor", "language": "en"})
    owner.refresh_from_db()
    assert owner.is_supervisor
    assert session.get(STAFF).status_code == 302
    assert not owner.tokens.get().is_live


def test_deactivating_ends_the_sessions_at_once(boss):
    other = make_user("other", Role.SUPERVISOR)
    session = signed_in(other)
    assert session.get(STAFF).status_code == 200
    boss.post(f"{STAFF}{other.pk}/", {"role": "supervisor"})
    assert session.get(STAFF).status_code == 302
    assert "Make the account active" in boss.post(f"{STAFF}{other.pk}/link/", follow=True).text


@pytest.mark.parametrize("change", [{"role": "supervisor"}, {"role": "officer", "is_active": "on"}])
def test_the_last_supervisor_cannot_be_locked_out(boss, supervisor, change):
    make_user("former", Role.SUPERVISOR, is_active=False)
    assert "last supervisor" in boss.post(f"{STAFF}{supervisor.pk}/", change).text
    assert boss.get(STAFF).status_code == 200
    successor = make_user("successor", Role.SUPERVISOR)
    assert boss.post(f"{STAFF}{supervisor.pk}/", change).status_code == 302
    assert User.objects.get(role=Role.SUPERVISOR, is_active=True) == successor


def test_a_second_factor_is_reset_for_others_only(boss, supervisor, officer):
    for user in (supervisor, officer):
        Authenticator.objects.get_or_create(user=user, type="totp", defaults={"data": {}})
    assert "Reset two-step" in boss.get(f"{STAFF}{officer.pk}/").text
    assert boss.post(f"{STAFF}{officer.pk}/second-factor/").status_code == 302
    assert boss.post(f"{STAFF}{supervisor.pk}/second-factor/").status_code == 404
    assert Authenticator.objects.get().user == supervisor


def test_a_province_moves_to_a_new_office(boss):
    given = {"code": "nfl", "name": "St. John’s", "provinces": ["NL"]}
    boss.post("/en/supervision/offices/new/", given)
    assert Office.serving("NL").code == "NFL"
    assert Office.objects.get(code="ATL").provinces == ["NB", "NS", "PE"]


def test_a_refused_office_takes_no_province(boss):
    url = f"/en/supervision/offices/{Office.objects.get(code='ONT').pk}/"
    refused = boss.post(url, {"code": "QUE", "name": "Both", "provinces": ["QC"]})
    assert "Another office has that code" in refused.text
    assert Office.serving("QC").name == "Montréal"
    page = boss.post(url, {"code": "ONT", "name": "Ottawa"}, follow=True).text
    assert "Ottawa" in page
    assert "go to Halifax: Ontario" in page
