"""Users, roles, offices, API tokens and the access rule."""
