"""The titles that the codes share."""

from entramado.i18n import tr

CHECKS = {
    "tension": tr("Tension"),
    "compression": tr("Compression"),
    "bending": tr("Bending"),
    "shear": tr("Shear"),
    "bearing": tr("Bearing"),
    "interaction": tr("Combined stresses"),
    "deflection": tr("Deflection"),
    "vibration": tr("Floor vibration"),
    "slenderness": tr("Slenderness"),
    "notch": tr("Notch depth"),
    "net_section": tr("Net section"),
    "temperature": tr("Service temperature"),
    "moisture": tr("Service moisture"),
    "material": tr("Scope of the material"),
    "effective_length": tr("Effective length factor"),
}

UTILIZATION = tr("Utilization")
DURATION = tr("Load duration factor")
MOISTURE = tr("Moisture factor")
SIZE_FACTOR = tr("Size factor")
LOAD_SHARING = tr("Load sharing factor")
RESISTANCE_FACTOR = tr("Resistance factor")
BEARING_FACTOR = tr("Bearing length factor")
NOTCH_FACTOR = tr("Notch factor")
CREEP = tr("Creep factor")

REFERENCE = {
    "fb": tr("Reference bending strength"),
    "ft": tr("Reference tension strength"),
    "fc": tr("Reference compression strength"),
    "fc_perp": tr("Reference strength across the grain"),
    "fv": tr("Reference shear strength"),
    "e": tr("Reference modulus of elasticity"),
    "e_min": tr("Reference modulus for stability"),
}
DESIGN = {
    "fb": tr("Design bending strength"),
    "ft": tr("Design tension strength"),
    "fc": tr("Design compression strength"),
    "fc_perp": tr("Design strength across the grain"),
    "fv": tr("Design shear strength"),
    "e": tr("Design modulus of elasticity"),
    "e_min": tr("Design modulus for stability"),
}
AT_AN_ANGLE = tr("Design strength at an angle to the grain")
BEFORE_BUCKLING = tr("Design strength before buckling")

BENDING_STRESS = tr("Bending stress")
COMPRESSION_STRESS = tr("Compression stress")
BENDING_CAPACITY = tr("Bending capacity")
TENSION_CAPACITY = tr("Tension capacity")
COMPRESSION_CAPACITY = tr("Compression capacity")
SHEAR_CAPACITY = tr("Shear capacity")
BEARING_CAPACITY = tr("Bearing capacity")

COLUMN_SLENDERNESS = tr("Column slenderness")
BEAM_SLENDERNESS = tr("Beam slenderness")
TRANSITION = tr("Slenderness at which buckling turns elastic")
LATERAL_LENGTH = tr("Effective length for lateral buckling")
COLUMN_CRITICAL = tr("Critical buckling stress")
BEAM_CRITICAL = tr("Critical bending stress")
COLUMN_STABILITY = tr("Column stability factor")
BEAM_STABILITY = tr("Beam stability factor")
CRITICAL_RATIO = tr("Critical stress over strength")
STRAIGHTNESS = tr("Straightness coefficient")
MARGIN = tr("Margin against buckling")
TENSION_EDGE = tr("Utilization at the tension edge")
COMPRESSION_EDGE = tr("Utilization at the compression edge")
IN_PLANE = tr("Utilization in this plane")
REMAINING_DEPTH = tr("Depth left at the notch")
