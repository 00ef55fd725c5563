"""The one way to answer with a file."""

import re
import unicodedata
from typing import Any
from urllib.parse import quote

from fastapi import Response

# A report or a plot holds users' words. It may style and draw itself, and nothing more.
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:"
_LONGEST_STEM = 100


def download(content: bytes | str, name: str, media_type: str, inline: bool = False) -> Response:
    """`name` may hold anything that a user typed. An `inline` file opens in the browser."""
    stem, dot, extension = name.rpartition(".") if "." in name else (name, "", "")
    name = (_plain(stem)[:_LONGEST_STEM] or "entramado") + dot + _plain(extension)[:20]
    unaccented = "".join(
        c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c)
    )
    fallback = re.sub(r"[^A-Za-z0-9 ._()-]", "_", unaccented)
    disposition = f'{"inline" if inline else "attachment"}; filename="{fallback}"'
    if fallback != name:
        disposition += f"; filename*=UTF-8''{quote(name, safe='')}"
    headers = {"Content-Disposition": disposition}
    if media_type != "application/pdf":  # Browsers' PDF viewers do not start under a policy.
        headers["Content-Security-Policy"] = _POLICY
    return Response(content, media_type=media_type, headers=headers)


def offers(*media_types: str) -> dict[int | str, dict[str, Any]]:
    """As `responses`: the kinds of file that a route answers with."""
    file = {"schema": {"type": "string", "format": "binary"}}
    return {200: {"description": "The file.", "content": dict.fromkeys(media_types, file)}}


def _plain(words: str) -> str:
    printable = "".join(c if c.isprintable() else " " for c in words)
    return " ".join(re.sub(r'[\\/:*?"<>|]', " ", printable).split()).strip(". ")
