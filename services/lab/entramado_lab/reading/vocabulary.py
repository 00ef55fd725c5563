"""What laboratories call their channels and units, in Spanish, English, Portuguese and German."""

import re
import unicodedata

from entramado.units.symbols import Dimension, Unit, find_unit

FORCE, LENGTH, TIME = Dimension(force=1), Dimension(length=1), Dimension(time=1)
DRIFTS = (Dimension(angle=1), Dimension())

# Searched in a name whose words are in lower case, without accents, and parted by blanks.
FORCE_NAME = re.compile(
    r"force|load|carga|fuerza|forca|kraft|last\b|cortante|shear|reac(t|c)|\b(f|p|fx|fy|fz)\b"
)
DISPLACEMENT_NAME = re.compile(
    r"disp|despl|desloc|deflec|deflex|deforma|extens|elonga|alarga|alonga|verschieb|verform"
    r"|durchbieg|weg(\b|aufn)|actua|atuador|slip|desliz|stroke|carrera|recorrido|flecha|lvdt|lvit"
    r"|posi(t|c)|travel|\bdesp\b|deplac"
    r"|ga(u)?ge|transdu|potenci|string ?pot|\b(d|u|delta|top|sill|base|bottom|superior|inferior)\b"
)
# What is measured beside the main channels: a wall's sliding, its uplift, the load on top of it.
SIDE_NAME = re.compile(
    r"vertical|vertikal|uplift|levanta|abheb|\b(base|sill|bottom|inferior|solera|soleira|unten)\b"
    r"|support|apoyo|apoio|auflager|hold ?down|anchor|ancla|ancora|anker|diagonal|reac(t|c)"
)
# A multiplier, as in `Load x 1000` or `Slip 1/100`: the unit beside it is not the numbers' own.
SCALED = re.compile(
    r"(?:(?:\bx|[×*/])\s*10+\b|\b10\s*(?:\^|[⁻²³])\S*|\b1e[-+]?\d+|\b0[.,]0*1)\W*$", re.I
)
DRIFT_NAME = re.compile(r"drift|deriva|distorsi|angle|angulo|winkel|gamma|rota[tc]")
COMMAND_NAME = re.compile(
    r"soll|command|comando|\bcmd\b|consigna|set ?point|target|demand|objetivo|\berror\b|fehler"
)
ACTUATOR_NAME = re.compile(
    r"actua|atuador|stroke|carrera|piston|pistao|kolben|crosshead|traverse|travesa|\b(jack|ram)\b"
)
COMMENT_NAME = re.compile(r"comment|comentario|kommentar|bemerkung|observa|\bnot[ae]s?\b")
TOTAL_NAME = re.compile(r"^(total|sum|max|min|mean|average|media|promedio|soma|mittel|std|desv)")
UNITS_NAME = re.compile(r"unit|unidad|einheit")
NO_READING = re.compile(
    r"[-–—?*#]*|[-+]?(nan|inf\w*)|n/?[ad]|null|none|#.*[!?a]|over\w*|err\w*", re.I
)

_SPELLED = {
    r"newtons?": "N",
    r"kilo ?newtons?": "kN",
    r"kg ?[-_.]? ?f|kilo(gram[oa]?s?|s)( fuerza| force)?": "kgf",
    r"ton ?[-_.]? ?f|tnf": "tf",
    r"pounds?|libras?|lb ?[-_.] ?f": "lbf",
    r"mill?imet(er|re|ro)s?": "mm",
    r"centimet(er|re|ro)s?": "cm",
    r"met(er|re|ro)s?": "m",
    r"pulgadas?|polegadas?|pol": "in",
    r"seconds?|secs|segundos?|sek": "s",
    r"radian(e?s)?": "rad",
}
# Case matters to these: mN is not MN.
_SMALL = {
    "mN": Unit(1e-3, FORCE),
    "gf": Unit(9.80665e-3, FORCE),
    "mrad": Unit(1e-3, DRIFTS[0]),
    "ms": Unit(1e-3, TIME),
    **dict.fromkeys(("um", "µm", "μm"), Unit(1e-3, LENGTH)),
}


def words(name: str) -> str:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name[:200])
    plain = "".join(
        c for c in unicodedata.normalize("NFKD", spaced) if not unicodedata.combining(c)
    )
    return " ".join(re.findall(r"[a-z]+", plain.lower().replace("δ", " delta ")))


def is_named(pattern: re.Pattern[str], name: str | None) -> bool:
    return bool(name and pattern.search(words(name)))


def channel_unit(text: str | None) -> Unit | None:
    text = (text or "").strip().strip("()[]{}").strip()
    if not text or len(text) > 40:
        return None
    if unit := _SMALL.get(text):
        return unit
    plain = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode().lower()
    return find_unit(next((u for form, u in _SPELLED.items() if re.fullmatch(form, plain)), text))
