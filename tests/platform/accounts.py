"""Steps that the account tests share."""

import base64
import hmac
import time

from django.test import Client

from registry.mail.models import Message
from tests.support.people import PASSWORD
from tests.support.smtp import link_in

ACCOUNT = "/en/accounts/"


def sign_in(email, password=PASSWORD, client=None, language="en", **extra):
    client = client or Client()
    form = {"login": email, "password": password, "next": ACCOUNT}
    client.answer = client.post(f"/{language}/accounts/login/", form, **extra)
    return client


def is_signed_in(client):
    return client.get(ACCOUNT).status_code == 200


def last_mail(to):
    return Message.objects.filter(to=to).latest("pk")


def last_link(to):
    return link_in(last_mail(to).body)


def app_code(key, ahead=0):
    """What an authenticator app shows (RFC 6238), this many turns from now."""
    turn = int(time.time()) // 30 + ahead
    digest = hmac.digest(base64.b32decode(key), turn.to_bytes(8), "sha1")
    start = digest[-1] & 15
    return f"{(int.from_bytes(digest[start : start + 4]) & 0x7FFFFFFF) % 10**6:06}"
