"""What each load code needs to know of a site: the bodies of the load routes, less the geometry."""

from typing import Any

SeismicSite = dict[str, Any]
WindSite = dict[str, Any]
SnowSite = dict[str, Any]
Site = dict[str, Any]  # What belongs to no one action: the place, the user's own combinations.
