"""Settings, read from `ENTRAMADO_*` variables."""

from pathlib import Path

from platformdirs import user_data_path
from pydantic import Field
from pydantic_settings import BaseSettings, SettingsConfigDict


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="ENTRAMADO_", env_ignore_empty=True)

    data_dir: Path = Field(default_factory=lambda: user_data_path("entramado", appauthor=False))
    database_url: str | None = None

    materials_url: str | None = None
    loads_url: str | None = None
    analysis_url: str | None = None
    checks_url: str | None = None
    lab_url: str | None = None
    projects_url: str | None = None
    portal_url: str | None = None
    peer_timeout: float = Field(300, gt=0)

    max_body_bytes: int = Field(20 * 2**20, gt=0)

    def url_of(self, service: str) -> str | None:
        return getattr(self, f"{service}_url", None)
