from registry.accounts.models import Role

PASSWORD = "nmid-demo"


def sign_ins() -> list[tuple[Role, str, str]]:
    """Each role's e-mail address and password in the demo."""
    return [(role, f"{role}@example.org", PASSWORD) for role in Role]
