"""The accounts that a drill acts through."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Person:
    email: str
    password: str
    token: str
    session: str
    app_key: str


# Run by `nmid shell`, in the installation.
ADD_THEM = """
import json
from allauth.mfa.totp.internal.auth import TOTP, generate_totp_secret
from registry.accounts.tokens import issue_token
from tests.support.people import PASSWORD, make_user, signed_in

def add(name, role):
    user, app_key = make_user(name, role), generate_totp_secret()
    TOTP.activate(user, app_key)
    session = signed_in(user).cookies["sessionid"].value
    token = issue_token(user)
    return dict(email=user.email, password=PASSWORD, token=token, session=session, app_key=app_key)

people = {role: add(role, role) for role in ("owner", "officer", "supervisor", "rescuer")}
print(json.dumps(people | {"operator": add("operator", "owner")}))
"""
