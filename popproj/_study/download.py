"""Fetches one publisher's file, whole or not at all."""

import os
import re
import ssl
import uuid
from collections.abc import Callable
from pathlib import Path
from time import sleep
from urllib.parse import unquote
from urllib.request import getproxies, proxy_bypass

import urllib3

from popproj._errors import PopprojError

ATTEMPTS = 4
FIRST_PAUSE_SECONDS = 1.0
LONGEST_PAUSE_SECONDS = 60.0
TIMEOUT = urllib3.Timeout(connect=15, read=60)

_CHUNK_BYTES = 64 * 1024
_PASSING_STATUSES = {408, 425, 429, 500, 502, 503, 504}
_WEB_PAGE = re.compile(rb"(\xef\xbb\xbf)?\s*<[!?a-z]", re.IGNORECASE)
_SIGNATURES = {".xlsx": b"PK", ".zip": b"PK", ".gz": b"\x1f\x8b", ".parquet": b"PAR1"}
_PROXY_LOGIN = (
    "the proxy needs a login, or did not accept yours (407). "
    "Put it in https_proxy and http_proxy, as in http://NAME:PASSWORD@HOST:PORT"
)

Progress = Callable[[int, int | None], None]


class _Failure(Exception):
    """Why an attempt failed, and whether another might not."""

    def __init__(self, reason: str, *, passing: bool = False, retry_after: float = 0) -> None:
        super().__init__(reason)
        self.passing = passing
        self.retry_after = retry_after


def download_file(url: str, destination: Path, on_progress: Progress | None = None) -> None:
    """Save `url` as `destination`. `on_progress` gets the bytes so far, and the total if it is known."""
    partial = destination.with_name(f".{uuid.uuid4().hex}.part")
    try:
        destination.parent.mkdir(parents=True, exist_ok=True)
        try:
            _fetch_with_retries(url, partial, on_progress)
            _check_content(partial, destination.suffix.lower())
            partial.replace(destination)
        finally:
            partial.unlink(missing_ok=True)
    except _Failure as failure:
        advice = "Try again later, or" if failure.passing else "You can also"
        raise PopprojError(
            f"Could not download {url}: {failure}. "
            f"{advice} get the file with a browser and save it as {destination}."
        ) from failure
    except OSError as error:
        raise PopprojError(
            f"Could not save {destination}: {error.strerror}. Name another folder with --data."
        ) from error


def _fetch_with_retries(url: str, partial: Path, on_progress: Progress | None) -> None:
    # urllib3's own retries end once the headers arrive, and would not cover a body that breaks off.
    for attempt in range(1, ATTEMPTS + 1):
        try:
            _fetch(url, partial, on_progress)
            return
        except _Failure as failure:
            if not failure.passing:
                raise
            if attempt == ATTEMPTS:
                raise _Failure(f"{failure} (tried {ATTEMPTS} times)", passing=True) from failure
            pause = max(FIRST_PAUSE_SECONDS * 2 ** (attempt - 1), failure.retry_after)
            sleep(min(pause, LONGEST_PAUSE_SECONDS))


def _fetch(url: str, partial: Path, on_progress: Progress | None) -> None:
    redirects_only = urllib3.Retry(connect=0, read=0, other=0, redirect=5, respect_retry_after_header=False)
    try:
        with (
            _pool_for(url) as pool,
            pool.request(
                "GET", url, preload_content=False, timeout=TIMEOUT, retries=redirects_only
            ) as response,
        ):
            _check_status(response)
            total, received = response.length_remaining, 0
            with partial.open("wb") as file:
                for chunk in response.stream(_CHUNK_BYTES):
                    received += file.write(chunk)
                    if on_progress:
                        on_progress(received, total)
                file.flush()
                os.fsync(file.fileno())
    except urllib3.exceptions.HTTPError as error:
        raise _describe(error) from error


def _pool_for(url: str) -> urllib3.PoolManager:
    """Connections that honour http_proxy, https_proxy and no_proxy."""
    address = urllib3.util.parse_url(url)
    if address.scheme not in ("http", "https") or not address.host:
        raise _Failure("it is not an http or https address")
    headers = {"User-Agent": "popproj"}
    proxies = getproxies()
    proxy = proxies.get(address.scheme) or proxies.get("all")
    if not proxy or proxy_bypass(address.netloc or ""):
        return urllib3.PoolManager(headers=headers)
    try:
        through = urllib3.util.parse_url(proxy if "://" in proxy else f"http://{proxy}")
        login = urllib3.make_headers(proxy_basic_auth=unquote(through.auth)) if through.auth else None
        return urllib3.ProxyManager(through._replace(auth=None).url, headers=headers, proxy_headers=login)
    except urllib3.exceptions.HTTPError:
        # urllib3's message would repeat the address, with any password in it.
        raise _Failure("the proxy in your environment is not an http or https address") from None


def _check_status(response: urllib3.BaseHTTPResponse) -> None:
    if response.status == 407:
        raise _Failure(_PROXY_LOGIN)
    if response.status != 200:
        retry_after = response.headers.get("Retry-After", "")
        raise _Failure(
            f"the server answered {response.status} {response.reason}",
            passing=response.status in _PASSING_STATUSES,
            retry_after=int(retry_after) if retry_after.isdecimal() else 0,
        )


def _describe(error: Exception) -> _Failure:
    if isinstance(error, urllib3.exceptions.MaxRetryError) and error.reason:
        error = error.reason
    cause = error.original_error if isinstance(error, urllib3.exceptions.ProxyError) else error
    if untrusted := next(
        (each for each in cause.args if isinstance(each, ssl.SSLCertVerificationError)), None
    ):
        return _Failure(
            f"the certificate is not trusted ({untrusted.verify_message}). If your network inspects secure "
            "connections, set SSL_CERT_FILE to a file that holds its certificate"
        )
    if refusal := re.match(r"Tunnel connection failed: ((\d{3}).*)", str(cause)):
        if refusal[2] == "407":
            return _Failure(_PROXY_LOGIN)
        return _Failure(f"the proxy answered {refusal[1]}", passing=int(refusal[2]) in _PASSING_STATUSES)
    match error:
        case urllib3.exceptions.ProxyError():
            return _Failure("the proxy in your environment did not connect", passing=True)
        case urllib3.exceptions.NewConnectionError():
            return _Failure("the server could not be reached", passing=True)
        case urllib3.exceptions.TimeoutError():
            return _Failure("the server did not answer in time", passing=True)
        case urllib3.exceptions.ProtocolError():
            return _Failure("the connection broke before the file was complete", passing=True)
        case urllib3.exceptions.SSLError():
            return _Failure(f"the secure connection failed ({error})", passing=True)
    return _Failure(str(error))


def _check_content(partial: Path, suffix: str) -> None:
    """Firewalls and moved sites often send an error page as if it were the file."""
    with partial.open("rb") as file:
        start = file.read(1024)
    if not start:
        raise _Failure("the server sent an empty file")
    if _WEB_PAGE.match(start):
        raise _Failure("the server sent a web page instead of the file")
    if suffix != ".json" and start.lstrip().startswith(b'{"'):
        raise _Failure("the server sent an error message instead of the file")
    if not start.startswith(_SIGNATURES.get(suffix, b"")):
        raise _Failure(f"what the server sent is not a {suffix} file")
