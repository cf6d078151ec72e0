"""The access rule of an operation. Only a token identifies a caller: a session never does."""

from django.contrib.auth.models import AnonymousUser
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from ninja.security.base import AuthBase

from registry.accounts.models import Role, User
from registry.accounts.tokens import token_user


class BearerToken(AuthBase):
    openapi_type = "http"
    openapi_scheme = "bearer"

    def __init__(self, allowed: frozenset[str] | None) -> None:
        super().__init__()
        self.roles = allowed

    def __call__(self, request: HttpRequest) -> User | AnonymousUser | None:
        """Sets `request.user`. Returning None answers 401."""
        request.user = AnonymousUser()
        header = request.META.get("HTTP_AUTHORIZATION")
        if not header:
            return request.user if self.roles is None else None
        scheme, _, token = header.partition(" ")
        user = token_user(token.strip()) if scheme.lower() == "bearer" else None
        if user is None:
            return None
        if self.roles is not None and user.role not in self.roles:
            raise PermissionDenied
        request.user = user
        return user


def roles(*allowed: Role) -> BearerToken:
    return BearerToken(frozenset(allowed))


anyone = BearerToken(None)
"""No token is needed, but one that is sent must be good."""
