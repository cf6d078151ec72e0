"""Adds someone in each role, and gives the headers by which they are known."""

from django.conf import settings
from django.test import Client

from registry.accounts.models import Office, Role, User
from registry.accounts.tokens import issue_token


def run() -> dict[str, dict[str, str]]:
    users = {
        role.value: User.objects.create_user(
            f"{role}@example.org", role=role, office=Office.objects.first()
        )
        for role in Role
    }
    return {
        "tokens": {role: f"Authorization: Bearer {issue_token(u)}" for role, u in users.items()},
        "sessions": {role: f"Cookie: {_session(user)}" for role, user in users.items()},
    }


def _session(user: User) -> str:
    browser = Client()
    browser.force_login(user)
    return f"{settings.SESSION_COOKIE_NAME}={browser.cookies[settings.SESSION_COOKIE_NAME].value}"
