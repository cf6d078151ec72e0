from django.utils.translation import gettext_lazy as _

from identities.ais import _uploads
from identities.ais._settling import close_settled
from identities.ais._traffic import NUMBERS_A_QUERY
from identities.models import AisFinding, AisLog, AisLogState
from registry.jobs import job, start_soon


@job("check-ais-log", _("Check an uploaded AIS log"), retries=0)
def check_ais_log(pk: int) -> None:
    _uploads.work_on(pk)


@job("resume-ais-logs", _("Resume checks of AIS logs"), retries=0)
def resume_ais_logs() -> None:
    for row in AisLog.objects.filter(state=AisLogState.CHECKING):
        if _uploads.per_cent_read(row) is None:
            start_soon(check_ais_log, row.pk)


@job("close-ais-findings", _("Close AIS findings that the register now agrees with"))
def close_ais_findings() -> None:
    close_settled(AisFinding.objects.standing().iterator(NUMBERS_A_QUERY))
