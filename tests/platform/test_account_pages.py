"""The account pages in Chromium, under the real content policy."""

import pytest

from registry.accounts.models import Role
from registry.accounts.users import add_user
from tests.platform.accounts import app_code, last_link
from tests.support.people import PASSWORD

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture
def page(new_page, live_server, settings, tmp_path):
    settings.BASE_URL, settings.DATA_DIR = live_server.url, tmp_path
    page = new_page(base_url=live_server.url, viewport={"width": 320, "height": 640})
    complaints = []
    page.on("console", lambda message: complaints.append(message.text))
    yield page
    assert not [text for text in complaints if "Content Security Policy" in text]


def check(page, heading):
    assert page.inner_text("h1") == heading


def press(page, name):
    with page.expect_navigation():
        page.get_by_role("button", name=name, exact=True).click()


def test_an_owner_signs_up_and_arrives_where_they_were_going(page):
    page.goto("/en/accounts/tokens/")
    page.get_by_role("link", name="Create an account").click()
    page.get_by_label("E-mail address").fill("ana@example.org")
    press(page, "Create account")
    check(page, "Create an account")
    page.get_by_label("New password").fill(PASSWORD)
    press(page, "Create account")

    page.goto(last_link("ana@example.org"))
    press(page, "Confirm")
    page.get_by_label("Name").fill("Fleet list")
    press(page, "Create token")
    assert page.inner_text("#new-token").startswith("nmid_")
    page.goto("/en/accounts/tokens/")
    check(page, "API tokens")


def test_an_officer_sets_a_password_and_a_second_factor(page):
    user, link = add_user("officer@example.org", Role.OFFICER)
    page.goto(link)
    page.get_by_label("New password", exact=True).fill(PASSWORD)
    page.get_by_label("New password again").fill(PASSWORD)
    press(page, "Save password")
    check(page, "Set up two-step sign-in")
    key = page.inner_text("#totp-key")
    page.get_by_label("Code", exact=True).fill(app_code(key))
    press(page, "Turn on")
    check(page, "Recovery codes")

    page.get_by_role("link", name="Sign out").click()
    press(page, "Sign out")
    page.goto("/en/accounts/")
    page.get_by_label("E-mail address").fill(user.email)
    page.get_by_label("Password").fill(PASSWORD)
    press(page, "Sign in")
    page.get_by_label("Code").fill(app_code(key, ahead=1))
    press(page, "Sign in")
    check(page, "Your account")
