"""Who is really calling. Forwarded headers count only from NMID_TRUSTED_PROXIES."""

from ipaddress import IPv4Address, IPv6Address, ip_address

from django.conf import settings
from django.http import HttpRequest

Address = IPv4Address | IPv6Address


def client_network(request: HttpRequest) -> str:
    """The caller's IPv4 address, or the IPv6 /64 in which they can pick any address."""
    address = _parse(request.META.get("REMOTE_ADDR", ""))
    # Each proxy appends its own caller. Whatever lies left of the first stranger is hearsay.
    hops = request.META.get("HTTP_X_FORWARDED_FOR", "").split(",")
    while hops and _is_trusted(address) and (earlier := _parse(hops.pop())):
        address = earlier
    if isinstance(address, IPv6Address):
        return str(IPv6Address(int(address) >> 64 << 64))
    return str(address)


def came_over_plain_http(request: HttpRequest) -> bool:
    """Whether a trusted proxy says that the caller used no TLS."""
    return request.META.get("HTTP_X_FORWARDED_PROTO") == "http" and _is_trusted(
        _parse(request.META.get("REMOTE_ADDR", ""))
    )


def _is_trusted(address: Address | None) -> bool:
    return address is not None and any(address in proxy for proxy in settings.TRUSTED_PROXIES)


def _parse(text: str) -> Address | None:
    try:
        address = ip_address(text.strip())
    except ValueError:
        return None
    return getattr(address, "ipv4_mapped", None) or address
