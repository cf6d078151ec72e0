import re
from datetime import timedelta

import pytest
from django.core.management import CommandError, call_command
from django.test import Client
from django.utils import timezone

from registry.accounts.models import Token, User
from registry.mail.models import Message
from tests.platform.accounts import ACCOUNT, is_signed_in, last_link, last_mail, sign_in
from tests.support.people import PASSWORD, make_user, signed_in
from tests.support.smtp import link_in

pytestmark = pytest.mark.django_db

NEW_PASSWORD = {"password1": "harbour seal sunrise", "password2": "harbour seal sunrise"}


def sign_up(client, email, language="en", **fields):
    form = {"email": email, "password1": PASSWORD, **fields}
    return client.post(f"/{language}/accounts/signup/", form, follow=True)


def test_confirming_the_address_signs_in_and_goes_on_to_the_destination(client):
    sign_up(client, "Ana@Example.org", next="/en/accounts/tokens/", role="supervisor")
    link = last_link("ana@example.org")
    assert not is_signed_in(sign_in("ana@example.org"))
    assert client.get(link).status_code == 200
    assert not is_signed_in(client)

    assert client.post(link).url == "/en/accounts/tokens/"
    assert is_signed_in(client)
    assert User.objects.get().role == "owner"


@pytest.mark.parametrize("destination", ["//[", "http://[x", "https://example.org/", "//localhost"])
def test_a_destination_elsewhere_is_dropped(client, owner, destination):
    assert client.get(ACCOUNT + "login/", {"next": destination}).status_code == 200
    form = {"login": owner.email, "password": PASSWORD, "next": destination}
    assert client.post(ACCOUNT + "login/", form).url == "/en/start/"


def test_a_link_opened_on_another_device_keeps_the_destination(client):
    sign_up(client, "ana@example.org", next="/en/accounts/tokens/")
    arrival = Client().post(last_link("ana@example.org"), follow=True)
    assert arrival.redirect_chain[-1][0] == "/en/accounts/login/?next=/en/accounts/tokens/"


@pytest.mark.parametrize("path", ["signup/", "password/reset/", "login/"])
def test_no_form_reveals_who_has_an_account(owner, path):
    def seen(email):
        form = {"email": email, "password1": PASSWORD, "login": email, "password": "wrong"}
        answer = Client().post(ACCOUNT + path, form, follow=True)
        page = re.sub(r'value="[^"]*"', "", answer.text)
        return answer.status_code, answer.redirect_chain, page

    assert seen(owner.email) == seen("nobody@example.org")
    assert Message.objects.count() == (0 if path == "login/" else 2)


@pytest.mark.parametrize(
    "fields",
    [{"password1": "short"}, {"email": "a\0@example.org"}, {"email": "a" * 250 + "@example.org"}],
)
def test_a_bad_sign_up_is_explained(client, fields):
    answer = sign_up(client, **{"email": "ana@example.org"} | fields)
    assert "There is a problem" in answer.text
    assert not User.objects.exists()


@pytest.mark.parametrize(
    "text", ["\0", "a\0@example.org", "a\r\nb", "{{ x }}", pytest.param("é" * 3000, id="long")]
)
def test_no_text_breaks_an_account_form(owner, text):
    fields = ("login", "email", "password", "password1", "oldpassword", "code", "name", "next")
    form = dict.fromkeys(fields, text)
    for path in ("login/", "signup/", "password/reset/", "logout/"):
        assert Client().post(ACCOUNT + path, form).status_code < 500
    client = sign_in(owner.email)
    client.get(ACCOUNT + "two-step/app/activate/")
    for path in ("tokens/", "password/change/", "reauthenticate/", "two-step/app/activate/"):
        assert client.post(ACCOUNT + path, form).status_code < 500
    for action in ("action_add", "action_send", "action_remove", "action_primary"):
        assert client.post(ACCOUNT + "email/", form | {action: ""}).status_code < 500


def test_a_reset_link_ignores_the_host_header_and_works_once(client, settings):
    user = make_user("ana", language="fr")
    client.post(ACCOUNT + "password/reset/", {"email": user.email}, headers={"Host": "localhost"})
    link = last_link(user.email)
    assert link.startswith(f"{settings.BASE_URL}/fr/")

    client.post(client.get(link).url, NEW_PASSWORD | {"next": ACCOUNT})

    assert is_signed_in(client)
    assert is_signed_in(sign_in(user.email, NEW_PASSWORD["password1"]))
    assert Client().get(link, follow=True).context["token_fail"]


def test_changing_the_password_ends_other_sessions_and_is_mailed(owner):
    here, elsewhere = sign_in(owner.email), sign_in(owner.email)
    here.post(ACCOUNT + "password/change/", NEW_PASSWORD | {"oldpassword": PASSWORD})
    assert (is_signed_in(here), is_signed_in(elsewhere)) == (True, False)
    assert "password was changed" in last_mail(owner.email).body


def test_a_new_address_takes_over_once_confirmed_even_from_a_squatter(owner):
    sign_up(Client(), "new@example.org")
    client = sign_in(owner.email)
    client.post(ACCOUNT + "email/", {"email": "new@example.org", "action_add": ""})
    assert User.objects.get(pk=owner.pk).email == owner.email

    client.post(last_link("new@example.org"), {"next": ACCOUNT})

    assert User.objects.get().email == "new@example.org"
    assert "address of your account was changed" in last_mail(owner.email).body


def test_an_older_session_must_give_the_password_to_change_the_address(owner, time_machine):
    client = sign_in(owner.email)
    time_machine.move_to(timezone.now() + timedelta(minutes=6))
    asked = client.post(ACCOUNT + "email/", {"email": "new@example.org", "action_add": ""})
    assert not Message.objects.exists()
    client.post(asked.url, {"password": PASSWORD})
    assert last_mail("new@example.org")


def test_someone_elses_address_cannot_be_taken(owner, stranger):
    client = sign_in(owner.email)
    answer = client.post(ACCOUNT + "email/", {"email": stranger.email, "action_add": ""})
    assert answer.status_code == 302
    client.post(last_link(stranger.email), {"next": ACCOUNT})
    assert set(User.objects.values_list("email", flat=True)) == {owner.email, stranger.email}


def test_the_language_follows_sign_up_sign_in_and_forms_but_not_reading(client):
    def language():
        return User.objects.get().language

    sign_up(client, "ana@example.org", "fr", next=ACCOUNT)
    assert language() == "fr"
    client.post(last_link("ana@example.org"))
    client = sign_in("ana@example.org")
    client.get("/fr/accounts/")
    assert language() == "en"
    client.post("/fr/accounts/tokens/")
    assert language() == "fr"


@pytest.mark.usefixtures("limits_on")
def test_guessing_is_limited_and_does_not_lock_the_owner_out(owner):
    guesses = [sign_in(owner.email, "wrong", REMOTE_ADDR="192.0.2.9").answer for _ in range(6)]
    assert [guess.status_code for guess in guesses] == [200] * 5 + [429]
    assert guesses[-1]["Retry-After"] == "300"
    assert is_signed_in(sign_in(owner.email))


@pytest.mark.usefixtures("limits_on")
@pytest.mark.parametrize(("path", "allowed"), [("signup/", 10), ("password/reset/", 5)])
def test_sign_up_and_reset_are_limited(path, allowed, time_machine):
    time_machine.move_to("2030-01-01", tick=False)
    form = {"email": "ana@example.org", "password1": PASSWORD}
    answers = [Client().post(ACCOUNT + path, form) for _ in range(allowed + 1)]
    assert [answer.status_code for answer in answers] == [302] * allowed + [429]
    assert answers[-1]["Retry-After"] == "60"


def test_add_user_prints_a_link_that_sets_the_password(client, capsys):
    call_command("add_user", "Ana@example.org", "--role=owner")
    client.post(client.get(link_in(capsys.readouterr().out)).url, NEW_PASSWORD | {"next": ACCOUNT})
    assert is_signed_in(sign_in("ana@example.org", NEW_PASSWORD["password1"]))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["add_user", "OWNER@example.org", "--role=owner"], "already has an account"),
        (["add_user", "nonsense", "--role=owner"], "is not an e-mail address"),
        (["add_user", "a@example.org", "--role=officer", "--office=X"], "The offices are ATL"),
        (["add_token", "a@example.org"], "has no account"),
    ],
)
def test_account_commands_name_the_cause(owner, arguments, cause):
    with pytest.raises(CommandError, match=cause):
        call_command(*arguments)
    assert User.objects.count() == 1


def test_a_token_is_shown_once_and_only_its_owner_revokes_it(owner, stranger):
    client = signed_in(owner)
    token = client.post(ACCOUNT + "tokens/", {"name": "Fleet", "days": 30}).context["token"]
    listing = client.get(ACCOUNT + "tokens/").text
    assert ("Fleet" in listing, token in listing) == (True, False)
    stored = Token.objects.get()
    assert round((stored.expires_at - stored.created_at).total_seconds() / 86400) == 30

    revoke = f"{ACCOUNT}tokens/{stored.pk}/revoke/"
    assert signed_in(stranger).post(revoke).status_code == 404
    assert Token.objects.get().is_live
    assert "Fleet" not in client.post(revoke, follow=True).text
    assert not Token.objects.get().is_live
