"""Bearer tokens that an organization's own OpenID Connect provider signed."""

import asyncio
import hashlib
import logging
import math
import time
from collections.abc import Sequence
from typing import Any, get_args

import httpx
import jwt

from entramado.errors import Refusal
from entramado.i18n import tr
from entramado.schemas.access import Caller, Role
from entramado.service.auth import unknown_caller
from entramado.service.settings import Provider

log = logging.getLogger(__name__)
_ALGORITHMS = [
    *(f"{kind}{bits}" for kind in ("RS", "PS", "ES") for bits in (256, 384, 512)),
    "EdDSA",
]
_KEEP_SECONDS = 600  # A signing key that the provider withdraws works at most this much longer.
_ASK_AGAIN_SECONDS = 5  # Tokens with made-up key ids cannot make us flood the provider.
_CLOCK_SKEW_SECONDS = 30


class Providers:
    def __init__(self, providers: Sequence[Provider]) -> None:
        self._providers = providers
        self._keys = {provider.issuer: _SigningKeys(provider.issuer) for provider in providers}

    async def bearer(self, token: str) -> Caller:
        try:
            provider = self._provider_of(jwt.decode(token, options={"verify_signature": False}))
            key = await self._keys[provider.issuer].find(
                jwt.get_unverified_header(token).get("kid")
            )
            claims = jwt.decode(
                token,
                key.key,
                _ALGORITHMS,
                audience=provider.audience,
                issuer=provider.issuer,
                leeway=_CLOCK_SKEW_SECONDS,
                options={"require": ["exp", "sub"]},
            )
        except jwt.ExpiredSignatureError:
            raise unknown_caller(tr("This token has expired. Sign in again.")) from None
        except (jwt.PyJWTError, TypeError):  # TypeError: the algorithm is not the key's kind.
            raise unknown_caller(
                tr("This is not a key, nor a token that a known provider signed for this server.")
            ) from None
        subject = claims["sub"]
        if len(subject) > 190:
            subject = hashlib.sha256(subject.encode()).hexdigest()
        name = claims.get("email") or claims.get("preferred_username") or subject
        return Caller(
            organization=provider.organization,
            role=_role(provider, claims),
            subject=f"oidc:{subject}",
            name=str(name)[:200],
        )

    def _provider_of(self, claims: dict[str, Any]) -> Provider:
        for provider in self._providers:
            if claims.get("iss") == provider.issuer and provider.audience in _listed(
                claims.get("aud")
            ):
                return provider
        raise jwt.InvalidIssuerError


def _role(provider: Provider, claims: dict[str, Any]) -> Role:
    """The highest role in the claim, which is named whole or by a path such as `realm.roles`."""
    given: Any = claims
    path = provider.roles_claim
    for name in [path] if path in claims else path.split("."):
        given = given.get(name) if isinstance(given, dict) else None
    roles = [role for role in get_args(Role) if role in _listed(given)]
    if role := roles[-1] if roles else provider.default_role:
        return role
    raise Refusal(
        403, tr("The token's “{claim}” claim holds none of viewer, engineer or admin.", claim=path)
    )


def _listed(claim: Any) -> list[Any]:
    return claim if isinstance(claim, list) else [claim]


class _SigningKeys:
    def __init__(self, issuer: str) -> None:
        self._issuer = issuer
        self._keys: list[jwt.PyJWK] | None = None
        self._asked_at = -math.inf
        self._turn = asyncio.Lock()

    async def find(self, id: str | None) -> jwt.PyJWK:
        async with self._turn:
            patience = _KEEP_SECONDS if self._matching(id) else _ASK_AGAIN_SECONDS
            if time.monotonic() - self._asked_at > patience:
                self._keys = await self._fetch() or self._keys
                self._asked_at = time.monotonic()
        if self._keys is None:
            raise Refusal(503, tr("The identity provider {url} does not answer.", url=self._issuer))
        if key := self._matching(id):
            return key
        raise jwt.InvalidKeyError

    def _matching(self, id: str | None) -> jwt.PyJWK | None:
        signing = (key for key in self._keys or () if key.public_key_use in ("sig", None))
        return next((key for key in signing if id in (key.key_id, None)), None)

    async def _fetch(self) -> list[jwt.PyJWK] | None:
        discovery = f"{self._issuer.rstrip('/')}/.well-known/openid-configuration"
        try:
            # Only a provider on this machine is plain HTTP, and no proxy lies on the way to it.
            async with httpx.AsyncClient(timeout=5, trust_env=discovery[:5] == "https") as client:
                about = (await client.get(discovery)).raise_for_status().json()
                keys = (await client.get(about["jwks_uri"])).raise_for_status().json()
            return jwt.PyJWKSet.from_dict(keys).keys
        except (httpx.HTTPError, jwt.PyJWTError, ValueError, LookupError, TypeError) as error:
            log.error("The identity provider does not answer", extra={"cause": repr(error)})
            return None
