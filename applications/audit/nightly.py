from itertools import islice

from django.utils.translation import gettext_lazy as _

from applications.audit import breaches
from registry.jobs import ExplainedFailure, job

_BREACHES_SHOWN = 10


# A breach does not mend itself, so trying again would only load the database.
@job("audit", _("Audit the register"), retries=0)
def audit_register() -> None:
    found = breaches()
    first = [str(breach) for breach in islice(found, _BREACHES_SHOWN)]
    if more := sum(1 for _breach in found):
        first.append(f"And {more} more, which `nmid audit` lists.")
    if first:
        raise ExplainedFailure("\n".join(first))
