import pytest
from allauth.mfa.models import Authenticator
from django.core.management import call_command
from django.urls import reverse

from registry.accounts.models import READERS, Role
from tests.platform.accounts import ACCOUNT, app_code, is_signed_in, last_link, sign_in
from tests.support.people import make_user

pytestmark = pytest.mark.django_db

SET_UP = "/en/accounts/two-step/app/activate/"
ENTER_CODE = "/en/accounts/two-step/authenticate/"


@pytest.fixture(autouse=True)
def forget_used_codes(settings, tmp_path):
    settings.DATA_DIR = tmp_path


@pytest.fixture(autouse=True)
def commit_at_once(monkeypatch):
    """allauth signals on commit, which outside a test's transaction is within the request."""
    monkeypatch.setattr("django.db.transaction.on_commit", lambda action: action())


def set_up_app(client):
    key = client.get(SET_UP).context["form"].secret
    client.post(SET_UP, {"code": app_code(key)})
    return key


@pytest.mark.parametrize("role", READERS)
def test_a_password_alone_opens_no_page(role):
    client = sign_in(make_user("ana", role).email)
    for path in (ACCOUNT, ACCOUNT + "tokens/", "/en/api/"):
        assert client.get(path).url == SET_UP
    assert client.post(ACCOUNT + "tokens/", {"name": "x", "days": 30}).url == SET_UP
    set_up_app(client)
    assert is_signed_in(client)


def test_the_demo_needs_no_second_factor(officer, settings):
    settings.DEMO = True
    assert is_signed_in(sign_in(officer.email))


def test_an_owner_made_officer_must_set_one_up(owner):
    client = sign_in(owner.email)
    assert is_signed_in(client)
    owner.role = Role.OFFICER
    owner.save()
    assert client.get(ACCOUNT).url == SET_UP


def test_setting_up_in_one_session_does_not_admit_another(officer):
    thief = sign_in(officer.email)
    set_up_app(sign_in(officer.email))
    assert thief.get(ACCOUNT).url.startswith(reverse("account_login"))


def test_sign_in_takes_a_code_or_a_recovery_code_once(officer):
    key = set_up_app(sign_in(officer.email))
    recovery = Authenticator.objects.get(type="recovery_codes").wrap().get_unused_codes()[0]

    def admits(code):
        client = sign_in(officer.email)
        client.post(ENTER_CODE, {"code": code})
        return is_signed_in(client)

    codes = ["wrong", app_code(key, ahead=1), recovery]
    assert [admits(code) for code in codes] == [False, True, True]
    assert [admits(code) for code in codes] == [False, False, False]


def test_resetting_the_password_does_not_skip_the_code(client, officer):
    set_up_app(sign_in(officer.email))
    client.post(ACCOUNT + "password/reset/", {"email": officer.email})
    form = dict.fromkeys(("password1", "password2"), "harbour seal sunrise")
    assert client.post(client.get(last_link(officer.email)).url, form).url == ENTER_CODE
    assert not is_signed_in(client)


def test_turning_it_off_demands_a_new_one(officer):
    client = sign_in(officer.email)
    set_up_app(client)
    client.post(reverse("mfa_deactivate_totp"))
    assert client.get(ACCOUNT).url == SET_UP


def test_a_reset_ends_sessions_and_starts_again(officer, owner):
    lost_telephone, bystander = sign_in(officer.email), sign_in(owner.email)
    set_up_app(lost_telephone)

    call_command("reset_second_factor", officer.email)

    assert (is_signed_in(lost_telephone), is_signed_in(bystander)) == (False, True)
    assert sign_in(officer.email).get(ACCOUNT).url == SET_UP


def test_a_code_can_confirm_that_it_is_you(officer):
    client = sign_in(officer.email)
    key = set_up_app(client)
    page = reverse("mfa_reauthenticate")
    assert "Use your password instead" in client.get(page).text
    assert client.post(page, {"code": app_code(key, ahead=1), "next": ACCOUNT}).url == ACCOUNT
