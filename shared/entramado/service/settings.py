"""Settings, read from `ENTRAMADO_*` variables."""

from pathlib import Path
from typing import Annotated, Literal

from platformdirs import user_data_path
from pydantic import BaseModel, ConfigDict, Field
from pydantic_settings import BaseSettings, SettingsConfigDict

from entramado.schemas.access import Role

IN_MEMORY = "sqlite://"
_REQUESTS_PER_MINUTE = 30_000
PeerUrl = Annotated[str, Field(pattern=r"^https?://[^/\s]+/?$")]


class CannotStart(Exception):
    """A fault in the installation, worded for its administrator."""


class Provider(BaseModel):
    """An organization's OpenID Connect provider."""

    model_config = ConfigDict(extra="forbid")

    organization: str = Field(min_length=1, max_length=100)
    issuer: str = Field(pattern=r"^(https://|http://(localhost|127\.0\.0\.1)(:\d+)?(/|$))")
    audience: str
    roles_claim: str = "roles"
    default_role: Role | None = None


class Settings(BaseSettings):
    model_config = SettingsConfigDict(
        env_prefix="ENTRAMADO_", env_ignore_empty=True, hide_input_in_errors=True
    )

    data_dir: Path = Field(default_factory=lambda: user_data_path("entramado", appauthor=False))
    database_url: str | None = None
    redis_url: str | None = Field(None, pattern=r"^(rediss?|unix)://")

    materials_url: PeerUrl | None = None
    loads_url: PeerUrl | None = None
    analysis_url: PeerUrl | None = None
    checks_url: PeerUrl | None = None
    lab_url: PeerUrl | None = None
    projects_url: PeerUrl | None = None
    portal_url: PeerUrl | None = None
    peer_timeout: float = Field(300, gt=0)

    auth: bool = False
    oidc: list[Provider] = []

    max_body_bytes: int = Field(20 * 2**20, gt=0)
    max_batch_bytes: int = Field(128 * 2**20, gt=0)
    max_upload_bytes: int = Field(256 * 2**20, gt=0)
    max_queued_jobs: int = Field(2000, gt=0)
    requests_per_minute: int | None = Field(None, gt=0)

    job_lease_seconds: float = Field(15, gt=0)
    job_timeout_seconds: float = Field(3600, gt=0)
    job_attempts: int = Field(4, gt=0)
    job_retention_hours: float = Field(168, gt=0)
    shutdown_seconds: float = Field(25, ge=0)

    log_level: Literal["debug", "info", "warning", "error"] = "info"

    @property
    def request_rate(self) -> int | None:
        """Requests a minute. A server with no keys has one user, and no limit unless it is set."""
        return self.requests_per_minute or (_REQUESTS_PER_MINUTE if self.auth else None)

    def url_of(self, service: str) -> str | None:
        return getattr(self, f"{service}_url", None)
