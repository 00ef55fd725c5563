"""Who is calling, and whether they may. Every service asks this itself, of every request."""

import base64
import hmac
import time
from functools import cached_property
from typing import TYPE_CHECKING, get_args

from anyio import to_thread

from entramado.errors import Refusal
from entramado.i18n import Text, tr
from entramado.schemas.access import Caller, Role
from entramado.service import keys
from entramado.service.database import Database
from entramado.service.problems import NO_SUCH_ROUTE
from entramado.service.rates import RateLimit
from entramado.service.settings import Settings
from entramado.service.tables import LOCAL_ORGANIZATION, PEER_SECRET, SecretRow

if TYPE_CHECKING:
    from entramado.service.oidc import Providers

LOCAL = Caller(organization=LOCAL_ORGANIZATION, role="admin", subject="local", name="local")
NOBODY = Caller(organization="", role="viewer", subject="", name="")
_RANK = {role: rank for rank, role in enumerate(get_args(Role))}
_VOUCHER_SECONDS = 300


class Gate:
    def __init__(self, settings: Settings, database: Database) -> None:
        self._settings, self._database = settings, database
        self._rate = RateLimit(settings.request_rate) if settings.request_rate else None
        with database.reading() as session:
            self._secret = session.get_one(SecretRow, PEER_SECRET).value.encode()

    async def admit(self, authorization: str, role: Role) -> Caller:
        """The caller of a public route that needs `role`."""
        caller = await self._identify(authorization) if self._settings.auth else LOCAL
        require_role(caller, role)
        if self._rate:
            self._rate.spend(caller.organization)
        return caller

    def vouch(self, caller: Caller) -> str:
        """A short-lived token with which one service tells another whom it is working for."""
        who = base64.urlsafe_b64encode(caller.model_dump_json().encode()).decode()
        claim = f"{who}.{int(time.time()) + _VOUCHER_SECONDS}"
        return f"{claim}.{self._signature(claim)}"

    def admit_peer(self, authorization: str) -> Caller:
        """The caller of an internal route. For anyone but a peer, there is no such route."""
        if not self._settings.auth:
            return LOCAL
        if caller := self._vouched_for(authorization.removeprefix("Bearer ")):
            return caller
        raise Refusal(404, NO_SUCH_ROUTE)

    def _vouched_for(self, token: str) -> Caller | None:
        claim, _, signature = token.rpartition(".")
        if hmac.compare_digest(signature.encode(), self._signature(claim).encode()):
            who, _, expiry = claim.partition(".")
            if time.time() < int(expiry):
                return Caller.model_validate_json(base64.urlsafe_b64decode(who))
        return None

    async def _identify(self, authorization: str) -> Caller:
        scheme, _, token = authorization.strip().partition(" ")
        if scheme.lower() != "bearer" or not (token := token.strip()):
            raise unknown_caller(tr("Send your key as “Authorization: Bearer KEY”."))
        if caller := self._vouched_for(token):
            return caller
        if self._settings.oidc and not token.startswith(keys.PREFIX):
            return await self._providers.bearer(token)
        if self._database.is_sqlite:  # Its readers never wait.
            caller = self._holder(token)
        else:
            caller = await to_thread.run_sync(self._holder, token)
        if not caller:
            raise unknown_caller(tr("This key is unknown, revoked or expired."))
        return caller

    def _holder(self, key: str) -> Caller | None:
        with self._database.reading() as session:
            return keys.holder(session, key)

    @cached_property
    def _providers(self) -> "Providers":
        from entramado.service.oidc import Providers  # Late: it brings the cryptography library.

        return Providers(self._settings.oidc)

    def _signature(self, claim: str) -> str:
        return hmac.new(self._secret, claim.encode(), "sha256").hexdigest()


def require_role(caller: Caller, role: Role) -> None:
    if _RANK[caller.role] < _RANK[role]:
        raise Refusal(
            403, tr("This needs the role {needed}; yours is {own}.", needed=role, own=caller.role)
        )


def unknown_caller(reason: Text) -> Refusal:
    return Refusal(401, reason, {"WWW-Authenticate": "Bearer"})
