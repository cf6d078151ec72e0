"""What the other packages' routers build on. `root` mounts them."""

from registry.api.auth import anyone, roles
from registry.api.schemas import InvalidProblem, Problem, errors

__all__ = ["InvalidProblem", "Problem", "anyone", "errors", "roles"]
