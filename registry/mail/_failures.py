"""Why a message did not go, and so whether and when to try again."""

import smtplib
import ssl
from dataclasses import dataclass
from datetime import timedelta

from registry.mail._smtp import Unanswered

LONGEST_WAIT = timedelta(hours=1)
MOST_UNANSWERED = 3
_LONGEST_REPLY = 300
_SIGN_IN_FIRST = 530


@dataclass(frozen=True)
class Failure:
    cause: str
    """Holds nothing personal, so it may be logged."""
    code: int = 0
    reply: str = ""
    """The server's own words, which may quote an address."""
    is_permanent: bool = False
    is_unanswered: bool = False
    is_unreachable: bool = False

    @property
    def text(self) -> str:
        return f"{self.code} {self.reply}".strip() if self.code else self.cause

    @property
    def wants_sign_in(self) -> bool:
        return self.code == _SIGN_IN_FIRST


def failure_of(error: OSError | ValueError) -> Failure:
    match error:
        case smtplib.SMTPRecipientsRefused():
            return _answered(*next(iter(error.recipients.values())))
        case smtplib.SMTPResponseException():
            return _answered(error.smtp_code, error.smtp_error)
        case Unanswered():
            cause = "The mail server took the whole message and gave no answer"
            return Failure(cause, is_unanswered=True)
        case ssl.SSLCertVerificationError():
            return Failure(f"The mail server's certificate is not trusted: {error.verify_message}")
        case ssl.SSLError():
            return Failure(f"TLS with the mail server failed: {error.reason}")
        case smtplib.SMTPServerDisconnected():
            return Failure("The mail server hung up or fell silent")
        case smtplib.SMTPException():
            return Failure(str(error).rstrip("."))
        case OSError():
            cause = f"The mail server cannot be reached: {error.strerror or type(error).__name__}"
            return Failure(cause, is_unreachable=True)
    return Failure("The address or subject cannot be written in an e-mail", is_permanent=True)


def backed_off(first: timedelta, failures: int, longest: timedelta = LONGEST_WAIT) -> timedelta:
    """The wait doubles with each earlier failure."""
    return min(first * (1 << min(failures, 10)), longest)


def _answered(code: int, reply: bytes | str) -> Failure:
    words = reply.decode(errors="replace") if isinstance(reply, bytes) else reply
    words = " ".join(words.replace("\0", " ").split())[:_LONGEST_REPLY]
    return Failure(f"The mail server answered {code}", code, words, 500 <= code < 600)
