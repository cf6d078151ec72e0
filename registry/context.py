from typing import Any

from django.conf import settings
from django.http import HttpRequest
from django.utils.translation import get_language


def site(request: HttpRequest) -> dict[str, Any]:
    """What the page frame needs."""
    language = get_language()
    # Paths are the same under every language, so the toggle only swaps the prefix.
    prefix = f"/{language}/"
    path = request.get_full_path()
    rest = path.removeprefix(prefix) if path.startswith(prefix) else ""
    return {
        "profile": settings.PROFILE,
        "is_demo": settings.DEMO,
        "page_language": language,
        "other_languages": [
            {"code": code, "name": name, "url": f"/{code}/{rest}"}
            for code, name in settings.LANGUAGES
            if code != language
        ],
    }
